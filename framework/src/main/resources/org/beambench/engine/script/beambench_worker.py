"""Runs a user's design and train functions for beambench. It needs only NumPy.

Messages go through two files in the folder BEAMBENCH_EXCHANGE, so standard output is the script's own. Mailbox.java
describes their layout.
"""

from __future__ import annotations

import base64
import faulthandler
import importlib.machinery
import json
import math
import os
import platform
import signal
import struct
import sys
import threading
import time
import traceback
from types import CodeType, ModuleType
from typing import Any, BinaryIO, Callable

import numpy as np
from beambench import Problem, Validation
from beambench._contract import ContractError, design_arrays, settings_and_seed, to_numpy
from beambench_dependencies import Dependencies, version_of
from beambench_imports import OwnPackage
from beambench_seeds import Seeds
from numpy.typing import NDArray

Arrays = dict[str, NDArray[Any]]
Message = dict[str, Any]

EXCHANGE = os.path.realpath(os.environ["BEAMBENCH_EXCHANGE"])
PRELOADED = set(sys.modules) - {"numpy"}
HALVES = "-halves"


class Mailbox:
    """The worker's side of the two files."""

    def __init__(self) -> None:
        self.requests: BinaryIO = open(os.path.join(EXCHANGE, "request"), "rb", buffering=0)  # noqa: SIM115
        self.replies: BinaryIO = open(os.path.join(EXCHANGE, "reply"), "r+b")  # noqa: SIM115
        self.number = 0.0

    def receive(self) -> tuple[Message, Arrays]:
        self.number += 1
        start = time.monotonic()
        while True:
            self.requests.seek(0)
            if self.requests.read(8) == struct.pack("<d", self.number):
                break
            time.sleep(min(0.02, 2e-5 + (time.monotonic() - start) / 50))
        header: Message = json.loads(self.requests.read(int(struct.unpack("<d", self.requests.read(8))[0])))
        arrays = {}
        for entry in header["arrays"]:
            kind = entry["type"]
            values = np.empty(entry["shape"], "<c16" if kind.startswith("complex") or kind.endswith(HALVES) else "<f8")
            self.fill(values.reshape(-1).view(np.uint8).data)
            if kind.endswith(HALVES):
                values = values.reshape(-1).view("<f8").astype("<u4").view("<u8").reshape(entry["shape"])
            arrays[entry["name"]] = values.astype(kind.removesuffix(HALVES), copy=False)
        return header, arrays

    def fill(self, buffer: memoryview) -> None:
        while len(buffer):
            count = self.requests.readinto(buffer)  # type: ignore[attr-defined]
            if not count:
                raise EOFError("the request was cut short")
            buffer = buffer[count:]

    def send(self, header: Message, arrays: Arrays) -> None:
        header["arrays"] = [
            {"name": name, "shape": one.shape, "type": one.dtype.name + HALVES * needs_halves(one)}
            for name, one in arrays.items()
        ]
        text = json.dumps(header).encode()
        self.replies.seek(8)
        self.replies.write(struct.pack("<d", len(text)) + text)
        for one in arrays.values():
            values = one.astype("<u8").reshape(-1).view("<u4") if needs_halves(one) else one
            self.replies.write(values.astype("<c16" if one.dtype.kind == "c" else "<f8").tobytes())
        self.replies.seek(0)
        self.replies.write(struct.pack("<d", self.number))
        self.replies.flush()


def needs_halves(array: NDArray[Any]) -> bool:
    """Whether it has an integer that a double cannot hold."""
    return array.dtype.kind in "iu" and array.size > 0 and max(int(array.max()), -int(array.min())) > 2**53


class Runner:
    """Holds the user's module, and answers requests."""

    def __init__(self, request: Message) -> None:
        self.entry: str = request["entry"]
        folder = os.path.dirname(self.entry)
        os.chdir(folder)
        sys.path[0:1] = [folder, *request["roots"]]
        sys.argv = [self.entry]
        sources = {path: base64.b64decode(text) for path, text in request["sources"].items()}
        self.dependencies = Dependencies(os.path.realpath(folder), EXCHANGE, PRELOADED, sources)
        self.package = OwnPackage(folder)
        self.seeds = Seeds()
        self.module = ModuleType(os.path.splitext(os.path.basename(self.entry))[0])
        self.weights: Arrays = {}

    def load(self) -> Message:
        self.compile_own_files_afresh()
        self.dependencies.note(self.module.__name__, self.entry)
        self.dependencies.scan(self.entry, self.package.name)
        self.seeds.start(0)
        self.module.__file__ = self.entry
        self.module.__package__ = self.package.name
        self.module.__spec__ = importlib.machinery.ModuleSpec(f"{self.package.name}.{self.module.__name__}", None)
        sys.modules.setdefault(self.module.__name__, self.module)
        code = compile(self.dependencies.source(self.entry), self.entry, "exec", dont_inherit=True)
        self.watched(lambda: exec(code, self.module.__dict__))
        if not callable(getattr(self.module, "design", None)):
            raise ContractError("it has no function design(h, problem)")
        ignores = getattr(self.module, "TRAIN_IGNORES", [])
        return {
            "trains": hasattr(self.module, "train"),
            "ignores": [ignores] if isinstance(ignores, str) else [str(word) for word in ignores],
            "interpreter": "Python " + platform.python_version(),
            "python_package": self.package.name if self.package.used else None,
        }

    def compile_own_files_afresh(self) -> None:
        """Cached bytecode goes by a file's size and second, so it can miss an edit. It would also litter the folder."""
        loader = importlib.machinery.SourceFileLoader
        cached = loader.get_code

        def get_code(one: importlib.machinery.SourceFileLoader, name: str) -> CodeType | None:
            if self.dependencies.local(os.path.realpath(one.path)):
                return one.source_to_code(self.dependencies.source(os.path.abspath(one.path)), one.path)
            return cached(one, name)

        loader.get_code = get_code  # type: ignore[method-assign,assignment]

    def watched(self, work: Callable[[], Any]) -> Any:
        self.dependencies.watching = True
        try:
            return work()
        finally:
            self.dependencies.watching = False

    def problem(self, request: Message, arrays: Arrays, log: Callable[[str, Any], None]) -> Problem:
        if request["new_weights"]:
            self.weights = {name[len("weights.") :]: one for name, one in arrays.items() if name.startswith("weights.")}
        settings, seed = settings_and_seed(request["problem"])
        weights = {name: one.copy() for name, one in self.weights.items()}
        given = arrays["h"] if "h" in arrays else arrays["channels"]
        held_out = arrays.get("validation_channels", given[:0])
        return Problem(
            **settings,
            frequencies_hz=arrays["frequencies_hz"],
            weights=weights,
            rng=self.seeds.start(seed),
            log=log,
            seen=arrays.get("seen", given),
            validation=None if "h" in arrays else Validation(held_out, arrays.get("validation_seen", held_out)),
        )

    def design(self, request: Message, arrays: Arrays) -> tuple[Message, Arrays]:
        problem = self.problem(request, arrays, lambda name, value: print(name, value))
        start = time.perf_counter()
        result = self.watched(lambda: self.module.design(arrays["h"], problem))
        # The time includes this, since PyTorch and JAX may not have finished until it is done.
        outputs = design_arrays(result)
        return {"seconds": time.perf_counter() - start}, outputs

    def train(self, request: Message, arrays: Arrays) -> tuple[Message, Arrays]:
        with open(os.path.join(EXCHANGE, "curves"), "a", encoding="utf-8", buffering=1) as curves:

            def log(name: str, value: Any) -> None:
                number = float(to_numpy(name, value).item())
                if not math.isfinite(number):
                    raise ValueError(f"{name} is {number}")
                curves.write(f"{number!r} {' '.join(str(name).split())}\n")

            problem = self.problem(request, arrays, log)
            result = self.watched(lambda: self.module.train(arrays.pop("channels"), problem))
        if not hasattr(result, "items"):
            raise ContractError(f"train must return a dict of named arrays, not {type(result).__name__}")
        return {}, {str(name): to_numpy(name, value) for name, value in result.items()}

    def answer(self, request: Message, arrays: Arrays) -> tuple[Message, Arrays]:
        if request["operation"] == "load":
            return self.load(), {}
        if request["operation"] == "versions":
            return {"versions": {name: version_of(name) for name in request["libraries"]}}, {}
        return self.design(request, arrays) if request["operation"] == "design" else self.train(request, arrays)


def describe(error: BaseException) -> Message:
    """The exception in a line, and the user's own part of its traceback."""
    if isinstance(error, ContractError):
        return {"error": str(error)}
    frames = error.__traceback__
    while frames is not None and frames.tb_frame.f_code.co_filename == __file__:
        frames = frames.tb_next
    summary = f"{type(error).__name__}: {error}"
    if isinstance(error, ImportError):
        summary += f" (the interpreter is {sys.executable}; BEAMBENCH_PYTHON chooses another)"
    return {"error": summary, "traceback": "".join(traceback.format_exception(type(error), error, frames))}


def die_with_the_parent() -> None:
    os.read(0, 1)
    os._exit(1)


def main() -> None:
    faulthandler.enable()
    if sys.platform == "win32":
        threading.Thread(target=die_with_the_parent, daemon=True).start()
    else:
        faulthandler.register(signal.SIGTERM, chain=True)  # Shows where a script hung.
    mailbox = Mailbox()
    request, arrays = mailbox.receive()
    runner = Runner(request)
    while True:
        try:
            header, outputs = runner.answer(request, arrays)
        except BaseException as error:  # A script may also call sys.exit.
            header, outputs = describe(error), {}
        header.update(runner.dependencies.report())
        del arrays
        mailbox.send(header, outputs)
        request, arrays = mailbox.receive()


if __name__ == "__main__":
    main()
