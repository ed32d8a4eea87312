"""Lets a script import from the package that its folder is, as `from .sizes import CHAINS` does."""

from __future__ import annotations

import importlib.machinery
import importlib.util
import os
import sys
from collections.abc import Sequence
from types import ModuleType

from beambench_dependencies import find

INIT = "__init__.py"


class OwnPackage:
    """Finds that one package. Putting its parent folder on the path would bring in all that lies beside it."""

    def __init__(self, folder: str) -> None:
        self.top = folder
        names = [os.path.basename(folder)]
        while names[0].isidentifier() and os.path.isfile(os.path.join(os.path.dirname(self.top), INIT)):
            self.top = os.path.dirname(self.top)
            names.insert(0, os.path.basename(self.top))
        if not names[0].isidentifier() or find(names[0]) is not None:
            names[0] = "_script_package"
        self.name = ".".join(names)
        self.used = False
        sys.meta_path.append(self)

    def find_spec(
        self, name: str, path: Sequence[str] | None, target: ModuleType | None = None
    ) -> importlib.machinery.ModuleSpec | None:
        if name != self.name.partition(".")[0]:
            return None
        self.used = True
        first = os.path.join(self.top, INIT)
        if os.path.isfile(first):
            return importlib.util.spec_from_file_location(name, first, submodule_search_locations=[self.top])
        spec = importlib.machinery.ModuleSpec(name, None, is_package=True)
        spec.submodule_search_locations = [self.top]
        return spec

    def module(self, entry: str) -> ModuleType:
        """An empty module for a script in the folder, from which relative imports work."""
        module = ModuleType(os.path.splitext(os.path.basename(entry))[0])
        self.adopt(module, entry)
        return module

    def adopt(self, module: ModuleType, entry: str) -> None:
        module.__file__ = entry
        module.__package__ = self.name
        module.__spec__ = importlib.machinery.ModuleSpec(f"{self.name}.{module.__name__}", None)


class ScriptFinder(importlib.machinery.SourceFileLoader):
    """Imports the script in a process that it has spawned, as the worker did."""

    def __init__(self, entry: str) -> None:
        super().__init__(os.path.splitext(os.path.basename(entry))[0], entry)
        self.package = OwnPackage(os.path.dirname(entry))
        sys.dont_write_bytecode = True

    def find_spec(
        self, name: str, path: Sequence[str] | None, target: ModuleType | None = None
    ) -> importlib.machinery.ModuleSpec | None:
        return importlib.machinery.ModuleSpec(name, self) if name == self.name else None

    def exec_module(self, module: ModuleType) -> None:
        self.package.adopt(module, self.path)
        super().exec_module(module)
