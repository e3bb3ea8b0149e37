"""Getting solvers ready. numba compiles each once per installation; later starts load it from disk."""

import sys
import threading
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from time import monotonic
from typing import Any

from filelock import FileLock

from solvers.contract import Model, News, Path, Problem
from solvers.contract.fingerprint import fingerprint
from wagelab.cache import cache_folder
from wagelab.catalogue import load_model, model_ids

_ready: set[str] = set()
_locks = {name: threading.Lock() for name in model_ids()}
_compiling: dict[str, float] = {}
"""When each model that is being compiled just now began."""


def progress() -> str:
    """What is being compiled, in words, or nothing."""
    return " ".join(
        f"Compiling the {name} solver, which happens once: {monotonic() - start:.0f} s so far."
        for name, start in list(_compiling.items())
    )


def all_ready() -> bool:
    return _ready.issuperset(model_ids())


@contextmanager
def _reporting(model: Model) -> Iterator[None]:
    """Tell stderr, and whoever asks for `progress`, of each of the model's functions that numba compiles."""
    if "numba" not in sys.modules:  # This model has nothing to compile.
        yield
        return
    from numba.core import event

    class Reporter(event.Listener):
        def on_start(self, compiling: Any) -> None:
            function = compiling.data["dispatcher"].py_func
            if function.__qualname__.endswith(fingerprint(model.id)):
                if model.id not in _compiling:
                    print(f"Compiling the {model.id} solver. This happens once.", file=sys.stderr, flush=True)
                seconds = monotonic() - _compiling.setdefault(model.id, monotonic())
                print(f"{seconds:4.0f} s  {function.__name__.replace('_', ' ')}", file=sys.stderr, flush=True)

        def on_end(self, compiled: Any) -> None:
            pass

    try:
        with event.install_listener("numba:compile", Reporter()):
            yield
    finally:
        _compiling.pop(model.id, None)


def make_ready(model: Model) -> None:
    """Solve a small problem once. Other threads and processes wait for that, and do not compile it again."""
    with _locks[model.id], ExitStack() as stack:
        if model.id in _ready:
            return
        with suppress(OSError):  # Without a writable folder, processes that start together each compile.
            stack.enter_context(FileLock(cache_folder() / f"{model.id}.lock"))
        shock = model.shocks[0]
        with _reporting(model):
            model.solve(
                Problem(model.preset_values(), "fast", 1, (News(0, {shock.id: Path((shock.size,))}),))
            )
        _ready.add(model.id)


def warm_in_background() -> None:
    """One model after another, the quick ones first, since numba compiles one function at a time."""
    # Imported here and not in the thread, because numba's import is not safe in threads.
    models = sorted(map(load_model, model_ids()), key=lambda model: model.slow)

    def warm() -> None:
        for model in models:
            make_ready(model)

    threading.Thread(target=warm, daemon=True).start()
