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
import time
from typing import Any

SYSTEM_FOLDERS = ("/proc", "/sys", "/dev", "/etc", "/usr", "/lib", "/run", "/var/lib", "/System", "/Library")


def within(path: str, folder: str) -> bool:
    return path == folder or path.startswith(folder.rstrip(os.sep) + os.sep)


def listing(folder: str) -> list[str]:
    return sorted(os.listdir(folder)) if os.path.isdir(folder) else []


def stamp(path: str) -> tuple[int, int] | None:
    """When a file was last saved, and its size."""
    try:
        facts = os.stat(path)
    except (OSError, ValueError):
        return None
    return facts.st_mtime_ns, facts.st_size


class Dependencies:
    """Watches what the script rests on: the user's own files by path, and installed libraries by version."""

    def __init__(self, folder: str, exchange: str, preloaded: set[str], sources: dict[str, bytes]) -> None:
        self.folder = folder
        self.request = os.path.join(exchange, "request")
        self.sources = sources
        self.held: set[str] | None = None
        self.stamps: dict[str, tuple[int, int] | None] = {}
        self.made: set[str] = set()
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
        if not self.watching or event not in ("open", "os.rename", "os.remove"):
            return
        name = arguments[1 if event == "os.rename" else 0]
        if isinstance(name, (str, bytes, os.PathLike)):
            path = os.path.abspath(os.fsdecode(name))
            reads = event == "open" and not arguments[2] & (os.O_WRONLY | os.O_RDWR)
            opened = self.read if reads else self.written
            if path not in opened:
                opened.add(path)
                self.changed = True
                if reads:
                    self.first_read(os.path.realpath(path))

    def first_read(self, path: str) -> None:
        """A file that was saved since this call began is taken for the script's own, such as a solver's output."""
        found, request = stamp(path), stamp(self.request)
        if found and request and request[0] <= found[0] <= time.time_ns():
            self.made.add(path)
        else:
            self.stamps.setdefault(path, found)

    def source(self, path: str) -> bytes:
        """A source of the user's as it was first read, whatever has been saved since."""
        if path not in self.sources:
            self.stamps.setdefault(path, stamp(path))
            with open(path, "rb") as file:
                self.sources[path] = file.read()
        return self.sources[path]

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
            tree = ast.parse(self.source(path))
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
        data = self.data()
        files = self.code | data
        if self.held is None:
            self.held = self.code & self.sources.keys()
        stamps, self.stamps = self.stamps, {}
        return {
            "files": sorted(files),
            "unwatched": sorted(self.held - data | self.made),
            "changed": sorted(path for path in files & stamps.keys() if stamp(path) != stamps[path]),
            "written": sorted(os.path.realpath(path) for path in self.read & self.written),
            "roots": sorted(self.roots),
            "libraries": self.libraries,
        }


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
