"""Runs a user's functions for beambench. It needs only NumPy.

Messages go through files, so standard output is the script's own.
"""

from __future__ import annotations

import base64
import ctypes
import dis
import faulthandler
import importlib.machinery
import math
import os
import platform
import signal
import sys
import threading
import time
import traceback
from types import CodeType
from typing import Any, Callable

from beambench._contract import ContractError, design_arrays, settings_and_seed, to_numpy
from beambench._problem import Outcome, Problem, Validation
from beambench_dependencies import Dependencies, version_of
from beambench_imports import OwnPackage, ScriptFinder
from beambench_mailbox import EXCHANGE, Arrays, Mailbox, Message
from beambench_progress import Progress
from beambench_seeds import Seeds

PRELOADED = set(sys.modules) - {"numpy"}
SIGNATURES = {"design": "design(h, problem)", "draw": "draw(problem)", "measure": "measure(outcome, problem)"}


class Runner:
    """Holds the user's module, and answers requests."""

    def __init__(self, request: Message) -> None:
        self.entry: str = request["entry"]
        folder = os.path.dirname(self.entry)
        os.chdir(folder)
        self.function: str = request.get("part", "design")
        sys.path[0:1] = [folder, *request["roots"]]
        # A process that the script spawns imports this file again, and then the script.
        sys.path.append(EXCHANGE)
        os.environ["BEAMBENCH_SCRIPT"] = self.entry
        sys.argv = [self.entry]
        sources = {path: base64.b64decode(text) for path, text in request["sources"].items()}
        self.dependencies = Dependencies(os.path.realpath(folder), EXCHANGE, PRELOADED, sources)
        self.package = OwnPackage(folder)
        self.seeds = Seeds()
        self.module = self.package.module(self.entry)
        self.weights: Arrays = {}

    def load(self) -> Message:
        self.compile_own_files_afresh()
        self.dependencies.note(self.module.__name__, self.entry)
        self.dependencies.scan(self.entry, self.package.name)
        self.seeds.start(0)
        sys.modules.setdefault(self.module.__name__, self.module)
        code = compile(self.dependencies.source(self.entry), self.entry, "exec", dont_inherit=True)
        self.watched(lambda: exec(code, self.module.__dict__))
        batched = self.function == "design" and hasattr(self.module, "design_batch")
        self.main: Any = getattr(self.module, "design_batch" if batched else self.function, None)
        if not callable(self.main):
            raise ContractError(f"it has no function {SIGNATURES[self.function]}")
        return {
            "batched": batched,
            "architectures": self.words("ARCHITECTURES"),
            "trains": self.function == "design" and hasattr(self.module, "train"),
            "ignores": self.words("TRAIN_IGNORES"),
            "interpreter": "Python " + platform.python_version(),
            "python_package": self.package.name if self.package.used else None,
        }

    def words(self, name: str) -> list[str]:
        given = getattr(self.module, name, [])
        return [given] if isinstance(given, str) else [str(word) for word in given]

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

    def problem(self, request: Message, arrays: Arrays, **fields: Any) -> Problem:
        if request["new_weights"]:
            self.weights = {name[len("weights.") :]: one for name, one in arrays.items() if name.startswith("weights.")}
        settings, seed = settings_and_seed(request["problem"])
        weights = {name: one.copy() for name, one in self.weights.items()}
        rng = self.seeds.start(seed)
        return Problem(**settings, **fields, frequencies_hz=arrays["frequencies_hz"], weights=weights, rng=rng)

    def design(self, request: Message, arrays: Arrays) -> tuple[Message, Arrays]:
        progress = Progress(request["tracing"])
        problem = self.problem(request, arrays, seen=arrays["h"], step=progress.step, count=progress.count)
        start = time.perf_counter()
        result = self.watched(lambda: self.main(arrays["h"], problem))
        # The time includes this, since PyTorch and JAX may not have finished until it is done.
        outputs = design_arrays(result)
        header = {"seconds": time.perf_counter() - start, "steps": progress.steps, "operations": progress.operations}
        return header, {**outputs, **progress.iterates}

    def train(self, request: Message, arrays: Arrays) -> tuple[Message, Arrays]:
        channels = arrays["channels"]
        held_out = arrays.get("validation_channels", channels[:0])
        validation = Validation(held_out, arrays.get("validation_seen", held_out))
        with open(os.path.join(EXCHANGE, "curves"), "a", encoding="utf-8", buffering=1) as curves:

            def log(name: str, value: Any) -> None:
                number = float(to_numpy(name, value).item())
                curves.write(f"{number if math.isfinite(number) else 'NaN'} {' '.join(str(name).split())}\n")

            problem = self.problem(request, arrays, log=log, seen=arrays.get("seen", channels), validation=validation)
            result = self.watched(lambda: self.module.train(channels, problem))
        if not hasattr(result, "items"):
            raise ContractError(f"train must return a dict of named arrays, not {type(result).__name__}")
        return {}, {str(name): to_numpy(name, value) for name, value in result.items()}

    def draw(self, request: Message, arrays: Arrays) -> tuple[Message, Arrays]:
        problem = self.problem(request, arrays)
        return {}, {"h": to_numpy("the channel", self.watched(lambda: self.main(problem)))}

    def measure(self, request: Message, arrays: Arrays) -> tuple[Message, Arrays]:
        problem = self.problem(request, arrays, seen=arrays["seen"])
        outcome = Outcome(arrays["h"], arrays["seen"], arrays["precoder"], arrays.get("analog"), arrays["se"].item())
        value = self.watched(lambda: self.main(outcome, problem))
        return {}, {} if value is None else {"value": to_numpy("the measure", value)}

    def answer(self, request: Message, arrays: Arrays) -> tuple[Message, Arrays]:
        operation = request["operation"]
        if operation == "load":
            return self.load(), {}
        if operation == "versions":
            return {"versions": {name: version_of(name) for name in request["libraries"]}}, {}
        calls = {"design": self.design, "train": self.train, "draw": self.draw, "measure": self.measure}
        try:
            return calls[operation](request, arrays)
        except NotImplementedError as error:
            if self.function == "design" and self.declines(error):
                return {"declined": str(error)}, {}
            raise

    def declines(self, error: NotImplementedError) -> bool:
        """Only the user's own raise, with a reason, does. PyTorch raises the same for an operator that it lacks."""
        last = error.__traceback__
        while last is not None and last.tb_next is not None:
            last = last.tb_next
        if last is None or not str(error):
            return False
        code = last.tb_frame.f_code
        raised = dis.opname[code.co_code[last.tb_lasti]] == "RAISE_VARARGS"
        return raised and self.dependencies.local(os.path.realpath(code.co_filename))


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
    """Waits for the parent's process. A thread that waited on standard input would hang the import of SciPy."""
    if sys.platform == "win32":
        kernel = ctypes.WinDLL("kernel32")
        kernel.OpenProcess.restype = ctypes.c_void_p
        synchronize, forever = 0x00100000, 0xFFFFFFFF
        parent = kernel.OpenProcess(synchronize, False, int(os.environ["BEAMBENCH_PARENT"]))
        if parent:
            kernel.WaitForSingleObject(ctypes.c_void_p(parent), ctypes.c_uint32(forever))
            os._exit(1)


def no_debugger(*_: Any, **__: Any) -> None:
    raise ContractError("breakpoint() has no terminal here; call the function yourself, on a beambench.task")


def main() -> None:
    faulthandler.enable()
    if sys.platform == "win32":
        os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
        threading.Thread(target=die_with_the_parent, daemon=True).start()
    else:
        faulthandler.register(signal.SIGTERM, chain=True)  # Shows where a script hung.
    sys.breakpointhook = no_debugger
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
elif __name__ == "__mp_main__":
    sys.meta_path.insert(0, ScriptFinder(os.environ["BEAMBENCH_SCRIPT"]))
