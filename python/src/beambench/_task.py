"""One task's channels, designs and scores, from a JVM that stays alive. ServeVerb.java is the other side."""

from __future__ import annotations

import itertools
import operator
import os
import shutil
import threading
import weakref
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._arguments import File, Spec, assignments, flags, reference, several
from ._contract import ContractError, design_arrays, settings_and_seed, to_numpy
from ._java import RUNNING, BadInputError, BeambenchError, Jvm, variables
from ._problem import Problem

SETS = ("test", "train", "validation")
MAX_CHANNELS = 1_000_000
NUMBERS = itertools.count()

Arrays = Sequence[tuple[str, NDArray[Any]]]


class Server:
    """The JVM of all tasks with one working folder and the same flags. After Ctrl-C, the next call starts a new one."""

    def __init__(self, directory: str, options: tuple[str, ...]) -> None:
        self.directory = directory
        self.options = options
        self.lock = threading.RLock()
        self.jvm: Jvm | None = None
        self.folder: Path | None = None
        self.opened: set[int] = set()
        self.closed: list[int] = []

    def start(self) -> None:
        """Starts the JVM, unless it runs."""
        if self.jvm is not None and self.jvm in RUNNING:
            if self.jvm.process.poll() is None:
                return
            self.stop()
        self.opened.clear()
        self.folder = None
        self.jvm = Jvm(["serve", *self.options], directory=self.directory)
        weakref.finalize(self, self.jvm.stop)
        self.folder = Path(self.exchange(None)["folder"])

    def stop(self) -> None:
        if self.jvm is not None:
            self.jvm.stop()
        if self.folder is not None:
            shutil.rmtree(self.folder, ignore_errors=True)  # Java has removed it, unless it was killed.

    def exchange(self, request: dict[str, Any] | None) -> dict[str, Any]:
        assert self.jvm is not None
        try:
            if request is not None:
                self.jvm.send(request)
            answer = self.jvm.receive()
            if answer is None:
                self.jvm.check(self.jvm.wait() or 1)
            assert answer is not None
        except BaseException:
            # Its answer would be taken for that of the next request.
            self.stop()
            raise
        self.jvm.check(answer["status"])
        return answer

    def call(self, request: dict[str, Any], arrays: Arrays = ()) -> dict[str, Any]:
        """Sends a request, and returns the answer with its arrays by name. ArrayFolder.java describes their files."""
        assert self.folder is not None
        try:
            entries = []
            for number, (name, array) in enumerate(arrays):
                kind = np.dtype("<c16" if array.dtype.kind == "c" else "<f8")
                with open(self.folder / f"array-{number}", "wb") as file:
                    np.ascontiguousarray(array, kind).tofile(file)
                entries.append({"name": name, "shape": array.shape, "type": kind.name})
            closed = [self.closed.pop() for _ in range(len(self.closed))]
            answer = self.exchange({"seen": False, **request, "arrays": entries, "closed": closed})
            answer["arrays"] = {
                entry["name"]: np.fromfile(
                    self.folder / f"array-{number}", np.dtype(entry["type"]).newbyteorder("<")
                ).reshape(entry["shape"])
                for number, entry in enumerate(answer.get("arrays", []), len(entries))
            }
            return answer
        finally:
            for path in self.folder.glob("array-*") if self.folder.is_dir() else ():
                path.unlink(missing_ok=True)


SERVERS: weakref.WeakValueDictionary[tuple[str, tuple[str, ...]], Server] = weakref.WeakValueDictionary()

# The last one stays warm even while no task uses it.
LATEST: list[Server] = []


class Task:
    """All that a design does not choose, at one point of a spec. `task` makes one.

    Attributes:
        problem: what a script's design gets with the first test channel, but for `seen` and `weights`.
    """

    def __init__(self, server: Server, source: dict[str, Any]) -> None:
        self._server = server
        self._source = source
        self._environment = variables()
        self._number = next(NUMBERS)
        self._held: dict[str, int] = {}
        weakref.finalize(self, server.closed.append, self._number)
        with server.lock:
            server.start()
            answer = self._open()
            server.opened.add(self._number)
        self._identity = answer["identity"]
        settings, seed = settings_and_seed(answer["posed"]["problem"])
        self.problem = Problem(
            **settings,
            frequencies_hz=np.array(answer["posed"]["frequencies_hz"], float),
            rng=np.random.default_rng(seed),
        )

    def channels(self, which: str = "test", count: int | None = None) -> NDArray[np.complex128]:
        """The true channels of "test", "train" or "validation", [n, K, Nr, Nt]: the spec's number, or `count`."""
        return self._channels(which, count, seen=False)

    def seen(self, which: str = "test", count: int | None = None) -> NDArray[np.complex128]:
        """What a design is given for each of the same `channels`: its estimate, or without an error the channel."""
        return self._channels(which, count, seen=True)

    def design(self, name: str, h: Any) -> dict[str, NDArray[Any]]:
        """Designs with an algorithm or a series of the spec, from the channels or estimates h, [n, K, Nr, Nt].

        Returns analog, digital, and any delays and combiners, each with a first axis of n. A learned design first
        trains its model, unless the workspace has it.
        """
        return self._call({"operation": "design", "name": str(name)}, [("h", numbers("h", h))])

    def evaluate(self, h: Any, design: Any, *, seen: Any = None) -> NDArray[np.float64]:
        """Each channel's score, [n], as a run checks and computes it.

        Args:
            h: the true channels, [n, K, Nr, Nt].
            design: the analog precoders, a tuple or a dict, as a script returns them but with a first axis of n.
            seen: what the digital stage is made from. A task with an estimation error needs it.
        """
        channels = [("h", numbers("h", h))] + ([] if seen is None else [("seen", numbers("seen", seen))])
        try:
            arrays = design_arrays(design)
        except (ContractError, ValueError) as error:
            raise BadInputError(str(error)) from None
        return self._call({"operation": "evaluate", "seen": seen is not None}, [*channels, *arrays.items()])["score"]

    def _channels(self, which: str, count: int | None, seen: bool) -> NDArray[np.complex128]:
        if not isinstance(which, str) or which not in SETS:
            raise BadInputError(f'the set of channels must be "test", "train" or "validation", not {which!r}')
        if count is not None:
            if isinstance(count, bool) or not hasattr(count, "__index__") or not 1 <= count <= MAX_CHANNELS:
                raise BadInputError(f"count must be a whole number from 1 to {MAX_CHANNELS:,}, not {count!r}")
            count = operator.index(count)
        h = self._call({"operation": "channels", "name": which, "count": count, "seen": seen})["h"]
        self._held[which] = max(len(h), self._held.get(which, 0))
        return h

    def _open(self) -> dict[str, Any]:
        return self._server.call(
            {
                "operation": "open",
                "task": self._number,
                "source": self._source,
                "environment": self._environment,
                "held": self._held,
            }
        )

    def _call(self, request: dict[str, Any], arrays: Arrays = ()) -> dict[str, NDArray[Any]]:
        with self._server.lock:
            self._server.start()
            if self._number not in self._server.opened:
                if self._open()["identity"] != self._identity:
                    raise BeambenchError("the task's spec or channel file has changed since; make the task again")
                self._server.opened.add(self._number)
            made: dict[str, NDArray[Any]] = self._server.call({**request, "task": self._number}, arrays)["arrays"]
            return made

    def __repr__(self) -> str:
        return f"<Task of {' '.join([self._source['spec'], *self._source['overrides']])}>"


def numbers(name: str, value: Any) -> NDArray[Any]:
    try:
        return to_numpy(name, value)
    except (ContractError, ValueError) as error:
        raise BadInputError(str(error)) from None


def task(
    spec: Spec,
    *,
    set: Mapping[str, Any] | None = None,
    series: str | None = None,
    workspace: File = "results",
    quick: bool = False,
    threads: int | None = None,
    plugins: File | Iterable[File] = (),
) -> Task:
    """The task at one point of a spec: an id, a path or a dict. Where it has several points, `set` chooses one.

    It is the task that a script would get if it were added to the spec, unless `series` names one whose hardware,
    options and training count instead. Models are kept in the workspace.
    """
    source = {"spec": reference(spec), "overrides": assignments(set), "quick": bool(quick), "series": series}
    key = os.getcwd(), tuple(flags(workspace=workspace, threads=threads, plugin=several(plugins)))
    LATEST[:] = [SERVERS.setdefault(key, Server(*key))]
    return Task(SERVERS[key], source)
