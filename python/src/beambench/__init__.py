"""A benchmark for wideband hybrid beamforming. docs/python.md is the guide.

A script's worker gets this file and the modules that it imports from the jar, so they may need nothing but NumPy. The
client's modules are therefore loaded at their first use.
"""

from typing import TYPE_CHECKING

from ._problem import Problem, Validation
from ._score import score

_CLIENT = {
    "BadInputError": "_java",
    "BeambenchError": "_java",
    "Results": "_runs",
    "Task": "_task",
    "compare": "_runs",
    "run": "_runs",
    "runs": "_runs",
    "task": "_task",
}

if TYPE_CHECKING:
    from ._java import BadInputError, BeambenchError
    from ._runs import Results, compare, run, runs
    from ._task import Task, task
else:

    def __getattr__(name):
        if name not in _CLIENT:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        import importlib.util
        import pkgutil

        module = f"{__name__}.{_CLIENT[name]}"
        if importlib.util.find_spec(module) is None:
            # This is a worker's copy, and the interpreter may have a whole one.
            __path__[:] = pkgutil.extend_path(__path__, __name__)
        if importlib.util.find_spec(module) is None:
            raise ImportError(f"beambench.{name} needs the Python package to be installed, as docs/python.md explains")
        return getattr(importlib.import_module(module), name)

    def __dir__():
        return sorted({*globals(), *_CLIENT})


__all__ = [
    "BadInputError",
    "BeambenchError",
    "Problem",
    "Results",
    "Task",
    "Validation",
    "compare",
    "run",
    "runs",
    "score",
    "task",
]
