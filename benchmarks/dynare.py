"""Runs an exported file in real Dynare, under Octave. The tests use it too."""

import csv
import shutil
import subprocess
import tempfile
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from solvers.contract import Array

MISSING = "needs Dynare and Octave: apt-get install dynare octave"


def available() -> bool:
    return all(shutil.which(program) for program in ("octave", "dynare-preprocessor"))


@dataclass(frozen=True)
class DynareRun:
    responses: dict[str, Array]
    """Empty if the scenario has no shocks."""
    steady_state: dict[str, float]
    answer: Array
    """The Octave variable `answer`, if the extra statements set it."""


class DynareError(RuntimeError):
    """Dynare refused a file. The message is the end of its output."""


def run_dynare(text: str, then: str = "") -> DynareRun:
    """Run a file as it is, and `then` further Octave statements in the same session."""
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "economy.mod").write_text(text, encoding="utf-8")
        (folder / "session.m").write_text(f"dynare economy\nanswer = [];\n{then}\n{_SAVE}", encoding="utf-8")
        command: Sequence[str] = ["octave", "--no-gui", "--no-window-system", "--quiet", "session.m"]
        finished = subprocess.run(command, cwd=folder, capture_output=True, text=True, timeout=600)
        if not (folder / "answer.txt").exists():
            raise DynareError(finished.stdout[-2000:] + finished.stderr[-2000:])
        levels = _columns(folder / "steady_state.csv")
        return DynareRun(
            responses=_columns(folder / "economy_responses.csv"),
            steady_state={variable: float(column[0]) for variable, column in levels.items()},
            answer=np.array((folder / "answer.txt").read_text().split(), dtype=float),
        )


def _columns(table: Path) -> dict[str, Array]:
    if not table.exists():
        return {}
    names, *rows = csv.reader(table.read_text().splitlines())
    return dict(zip(names, np.array(rows, dtype=float).T, strict=True))


_SAVE = """\
file = fopen('steady_state.csv', 'w');
fprintf(file, '%s\\n', strjoin(M_.endo_names', ','));
fprintf(file, '%s\\n', sprintf('%.17g,', oo_.steady_state)(1:end - 1));
fclose(file);
file = fopen('answer.txt', 'w');
fprintf(file, '%.17g\\n', answer);
fclose(file);
"""
