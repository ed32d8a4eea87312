"""Seeds the global random generators of the libraries that a script uses, whenever it imports them."""

from __future__ import annotations

import importlib.machinery
import random
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from types import ModuleType
from typing import Any, Callable

import numpy as np


@contextmanager
def plain_generators_kept() -> Iterator[None]:
    """Importing or seeding Keras moves Python's and NumPy's generators, which would set one call apart."""
    python_state, numpy_state = random.getstate(), np.random.get_state()  # noqa: NPY002
    try:
        yield
    finally:
        random.setstate(python_state)
        np.random.set_state(numpy_state)  # noqa: NPY002


def seed_keras(keras: Any, seed: int) -> None:
    if hasattr(keras.utils, "set_random_seed"):
        with plain_generators_kept():
            keras.utils.set_random_seed(seed & 0xFFFFFFFF)


def seed_tensorflow(tensorflow: Any, seed: int) -> None:
    tensorflow.random.set_seed(seed)
    tensorflow.random.get_global_generator().reset_from_seed(seed)


# Keras comes first, since it seeds its backend too.
SEEDERS: dict[str, Callable[[Any, int], None]] = {
    "keras": seed_keras,
    "tensorflow": seed_tensorflow,
    "torch": lambda torch, seed: torch.manual_seed(seed),  # This reaches CUDA and MPS, also before they start.
    "cupy": lambda cupy, seed: cupy.random.seed(seed),
}


class Seeds:
    """Importing a library early would keep the script from configuring it first, so this waits among the finders."""

    def __init__(self) -> None:
        self.seed = 0
        self.seeded: set[str] = set()
        self.importing = 0
        sys.meta_path.insert(0, self)

    def start(self, seed: int) -> np.random.Generator:
        """Seeds all for one call of the script, and returns that call's own generator."""
        self.seed = seed
        self.seeded.clear()
        random.seed(seed)
        np.random.seed([seed >> 32, seed & 0xFFFFFFFF])  # noqa: NPY002
        self.seed_libraries()
        return np.random.default_rng(seed)

    def seed_libraries(self) -> None:
        for name, seeder in SEEDERS.items():
            if sys.modules.get(name) is not None and name not in self.seeded:
                self.seeded.add(name)
                seeder(sys.modules[name], self.seed)

    def find_spec(
        self, name: str, path: Sequence[str] | None, target: ModuleType | None = None
    ) -> importlib.machinery.ModuleSpec | None:
        if name not in SEEDERS:
            return None
        others = (finder.find_spec(name, path, target) for finder in sys.meta_path if finder is not self)
        spec = next(filter(None, others), None)
        if spec is not None and isinstance(spec.loader, importlib.machinery.SourceFileLoader):
            execute = spec.loader.exec_module
            spec.loader.exec_module = lambda module: self.imported(execute, module)  # type: ignore[method-assign]
        return spec

    def imported(self, execute: Callable[[ModuleType], None], module: ModuleType) -> None:
        """These libraries import each other, and none can be seeded until the outermost is whole."""
        self.importing += 1
        try:
            with plain_generators_kept():
                execute(module)
        finally:
            self.importing -= 1
        if module.__name__ == "torch":
            module.set_num_threads(1)
        if not self.importing:
            self.seed_libraries()
