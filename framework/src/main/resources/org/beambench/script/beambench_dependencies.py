"""Finds the files and libraries that a user's script depends on. A change to any recomputes its runs."""

from __future__ import annotations

import ast
import hashlib
import importlib.machinery
import importlib.util
import os
import re
import site
import sys
import sysconfig
from typing import Any

SYSTEM_FOLDERS = ("/proc", "/sys", "/dev", "/etc", "/usr", "/lib", "/run", "/var/lib", "/System", "/Library")


def within(path: str, folder: str) -> bool:
    return path == folder or path.startswith(folder.rstrip(os.sep) + os.sep)


def listing(folder: str) -> list[str]:
    return sorted(os.listdir(folder)) if os.path.isdir(folder) else []


class Dependencies:
    """Watches what the script rests on: the user's own files by path, and installed libraries by version."""

    def __init__(self, folder: str, exchange: str, preloaded: set[str]) -> None:
        self.folder = folder
        paths = sysconfig.get_paths()
        installed = [paths[key] for key in ("stdlib", "platstdlib", "purelib", "platlib")]
        installed += [*site.getsitepackages(), site.getusersitepackages(), exchange]
        installed += [
            entry
            for entry in sys.path
            if entry != folder and any(name.endswith(".dist-info") for name in listing(entry))
        ]
        self.installed = [os.path.realpath(entry) for entry in installed]
        self.standard = os.path.realpath(paths["stdlib"])
        self.code: set[str] = set()
        self.roots: set[str] = set()
        self.read: set[str] = set()
        self.written: set[str] = set()
        self.libraries: dict[str, str] = {}
        self.seen = set(preloaded)
        self.watching = False
        self.changed = True
        self.module_count = 0
        sys.addaudithook(self.hear)

    def local(self, path: str) -> bool:
        return not any(within(path, entry) for entry in self.installed)

    def hear(self, event: str, arguments: tuple[Any, ...]) -> None:
        if event == "open" and self.watching and isinstance(arguments[0], (str, bytes, os.PathLike)):
            path = os.path.abspath(os.fsdecode(arguments[0]))
            opened = self.written if arguments[2] & (os.O_WRONLY | os.O_RDWR) else self.read
            self.changed |= path not in opened
            opened.add(path)

    def data(self) -> set[str]:
        """The files that the script read and did not write. Those of the system, and hidden ones, are not its own."""
        paths = {os.path.realpath(path) for path in self.read - self.written if os.path.isfile(path)}
        return {
            path
            for path in paths
            if self.local(path)
            and not path.endswith(".pyc")
            and (
                within(path, self.folder)
                or not (os.sep + "." in path or any(within(path, entry) for entry in SYSTEM_FOLDERS))
            )
        }

    def note(self, name: str, origin: str) -> bool:
        """Records a module's file, and tells whether it is a source of the user's that was not known."""
        path = os.path.abspath(origin)
        top = name.partition(".")[0]
        if not self.local(os.path.realpath(path)):
            packaged = "-packages" in path or not within(os.path.realpath(path), self.standard)
            if packaged and top not in self.libraries and not top.startswith("_"):
                self.libraries[top] = version_of(top)
            return False
        if path in self.code or not os.path.isfile(path):
            return False
        self.code.add(path)
        self.roots.update(entry for entry in sys.path if entry and within(path, os.path.abspath(entry)))
        return path.endswith(".py")

    def scan(self, path: str, package: str) -> None:
        """Follows every import in a source without running it, those inside functions too."""
        try:
            with open(path, "rb") as source:
                tree = ast.parse(source.read())
        except (OSError, SyntaxError, ValueError):
            return  # Running the file reports this, with a traceback.
        for node in ast.walk(tree):
            if isinstance(node, ast.Import):
                for alias in node.names:
                    self.follow(alias.name)
            elif isinstance(node, ast.ImportFrom):
                parents = package.split(".")[: len(package.split(".")) - node.level + 1] if node.level else []
                for alias in node.names:
                    self.follow(".".join(filter(None, [*parents, node.module, alias.name])))

    def follow(self, name: str) -> None:
        search = None
        parts = name.split(".")
        for depth in range(1, len(parts) + 1):
            prefix = ".".join(parts[:depth])
            spec = find(prefix) if depth == 1 else importlib.machinery.PathFinder.find_spec(parts[depth - 1], search)
            if spec is None:
                return
            search = list(spec.submodule_search_locations or [])
            if spec.has_location and spec.origin and self.note(prefix, spec.origin):
                self.scan(spec.origin, prefix if search else prefix.rpartition(".")[0])
            if not search or parts[0] in self.libraries:
                return

    def report(self) -> dict[str, Any]:
        """All that was loaded so far, if anything is new since the last report."""
        if not self.changed and self.module_count == len(sys.modules):
            return {}
        for name, module in list(sys.modules.items()):
            origin = None if name in self.seen else getattr(module, "__dict__", {}).get("__file__")
            self.seen.add(name)
            if isinstance(origin, str) and os.path.isabs(origin) and self.note(name, origin):
                self.scan(origin, module.__package__ or "")
        self.changed = False
        self.module_count = len(sys.modules)
        return {"files": sorted(self.code | self.data()), "roots": sorted(self.roots), "libraries": self.libraries}


def find(name: str) -> importlib.machinery.ModuleSpec | None:
    try:
        return importlib.util.find_spec(name)
    except (ImportError, ValueError):
        return None


def version_of(name: str) -> str:
    """A library's version, without importing it. One that has no record of its version is known by its first file."""
    spec = find(name)
    place = spec and (next(iter(spec.submodule_search_locations or []), None) or spec.origin)
    if not spec or not place:
        return "absent"
    folder = os.path.dirname(place)
    versions = []
    for entry in listing(folder):
        record = re.fullmatch(r"([^-]+)-([^-]+).*\.(dist|egg)-info", entry)
        if record and (record[1].lower() == name.lower() or name in top_levels(os.path.join(folder, entry))):
            versions.append(record[2])
    if versions or not spec.origin or not os.path.isfile(spec.origin):
        return "+".join(versions) or "unknown"
    with open(spec.origin, "rb") as first:
        return "#" + hashlib.sha256(first.read()).hexdigest()[:12]


TOP_LEVELS: dict[str, set[str]] = {}


def top_levels(record: str) -> set[str]:
    """The packages that a distribution installed, as scikit-learn installs sklearn."""
    if record not in TOP_LEVELS:
        TOP_LEVELS[record] = set()
        for name in ("top_level.txt", "RECORD"):
            if os.path.isfile(os.path.join(record, name)):
                with open(os.path.join(record, name), encoding="utf-8", errors="replace") as lines:
                    TOP_LEVELS[record] = {re.split(r"[/,.\n]", line, maxsplit=1)[0] for line in lines}
                break
    return TOP_LEVELS[record]
