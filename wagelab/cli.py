"""The `wagelab` command. Each subcommand imports what it needs, so that `--help` is instant."""

import json
import sys
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

import click

import wagelab
from wagelab.checks import InputError, one_of, quoted

BAD_INPUT, NO_SOLUTION = 2, 3
_json_option = click.option("--json", "as_json", is_flag=True, help="Print JSON instead of a table.")


def _show(answer: dict[str, Any], as_json: bool, to_text: Callable[[dict[str, Any]], str]) -> None:
    click.echo(json.dumps(answer, allow_nan=False) if as_json else to_text(answer))


@click.group(invoke_without_command=True, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(wagelab.__version__, prog_name="wagelab")
@click.pass_context
def command(context: click.Context) -> None:
    """Policy experiments in labour-market models. With no command, open the dashboard in a browser."""
    if context.invoked_subcommand is None:
        wagelab.serve(open_browser=True)


@command.command()
@click.option("--host", help="Address to listen on.  [default: 127.0.0.1]")
@click.option("--port", type=int, help="Port to listen on.  [default: 8050]")
@click.option("--workers", type=int, help="Number of processes.  [default: 1]")
def serve(host: str | None, port: int | None, workers: int | None) -> None:
    """Serve the dashboard and the HTTP API."""
    wagelab.serve(host, port, workers)


@command.command()
@_json_option
def models(as_json: bool) -> None:
    """List the models."""
    from wagelab.tables import models_text

    _show(wagelab.models(), as_json, models_text)


@command.command()
@click.argument("model")
@_json_option
def describe(model: str, as_json: bool) -> None:
    """List a model's parameters, presets, shocks and experiments."""
    from wagelab.tables import describe_text

    _show(wagelab.describe(model), as_json, describe_text)


@command.command()
@click.argument("model")
@_json_option
def replicate(model: str, as_json: bool) -> None:
    """Set the paper's published numbers beside ours."""
    from wagelab.tables import replicate_text

    _show(wagelab.replicate(model), as_json, replicate_text)


def _starting_point(source: str, experiment: str | None) -> "wagelab.Scenario":
    from wagelab.catalogue import model_ids

    if source not in model_ids() and (Path(source).suffix or Path(source).exists()):
        if experiment:
            raise InputError("--experiment goes with a model's id, not with a file.")
        return wagelab.Scenario.load(source)
    model = one_of(source, model_ids(), "model")
    return wagelab.Scenario.experiment(model, experiment) if experiment else wagelab.Scenario(model)


def _settings(pairs: tuple[str, ...]) -> dict[str, str]:
    for pair in pairs:
        if "=" not in pair:
            raise InputError(f"--set takes ID=VALUE, such as inflation_target=0.04; got {quoted(pair)}.")
    return {name.strip(): value.strip() for name, _, value in (pair.partition("=") for pair in pairs)}


def _shocks(
    ids: tuple[str, ...], sizes: tuple[str, ...], half_lives: tuple[str, ...]
) -> list[dict[str, Any]]:
    if len(sizes) != len(ids) or len(half_lives) not in (0, len(ids)):
        raise InputError(
            "Each --shock ID needs one --size X. Give --half-life N for all of them or for none."
        )
    return [
        {"id": name, "size": size, "half_life": half_life}
        for name, size, half_life in zip(ids, sizes, half_lives or [None] * len(ids), strict=True)
    ]


@command.command()
@click.argument("source", metavar="MODEL|FILE")
@click.option("--experiment", metavar="ID", help="Start from a ready-made scenario.")
@click.option("--preset", metavar="ID", help="Start from this set of parameters.")
@click.option("--set", "pairs", metavar="ID=VALUE", multiple=True, help="Change a parameter. 0.04 means 4%.")
@click.option("--grid", metavar="NAME", help="fast, standard or fine.")
@click.option("--shock", metavar="ID", multiple=True, help="Hit the economy with this shock.")
@click.option("--size", metavar="X", multiple=True, help="The shock in period 0. -0.01 means 1% down.")
@click.option("--half-life", metavar="N", multiple=True, help="In periods. 0 is one period only.")
@click.option("--horizon", metavar="N", help="Periods of responses.")
@click.option(
    "--out", type=Path, metavar="FILE", help="Also write the result (.json) or a Dynare file (.mod)."
)
@click.option("--no-cache", is_flag=True, help="Solve afresh.")
@_json_option
def run(source: str, out: Path | None, no_cache: bool, as_json: bool, **options: Any) -> None:
    """Solve a model, or the scenario in a JSON file."""
    from wagelab.export import check_ending, export
    from wagelab.jobs import seldom
    from wagelab.tables import result_text

    start = _starting_point(source, options["experiment"])
    added = _shocks(options["shock"], options["size"], options["half_life"])
    scenario = replace(
        start,
        set={**start.set, **_settings(options["pairs"])},
        shocks=[shock for shock in start.shocks if shock["id"] not in options["shock"]] + added,
        **{name: options[name] for name in ("preset", "grid", "horizon") if options[name] is not None},
    )
    if out:
        check_ending(out)
    result = wagelab.run(scenario, cache=not no_cache, progress=seldom(partial(click.echo, err=True), 1.0))
    if out and not export(result, out):
        click.echo(f"{out} was not written, since the scenario has no steady state.", err=True)
    click.echo(result.to_json() if as_json else result_text(result))
    if result.status != "solved":
        sys.exit(NO_SOLUTION)


def main() -> None:
    if hasattr(sys.stdout, "reconfigure"):
        sys.stdout.reconfigure(errors="replace")  # Not every console has Greek letters.
    try:
        command(prog_name="wagelab", standalone_mode=False)
    except (InputError, click.ClickException) as error:
        message = error.format_message() if isinstance(error, click.ClickException) else str(error)
        click.echo("wagelab: " + " ".join(message.split()), err=True)
        sys.exit(BAD_INPUT)
    except click.Abort:
        sys.exit(130)
