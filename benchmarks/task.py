"""Times the Python package's task on 100 channels of the paper's size. docs/python.md has the results."""

from __future__ import annotations

import statistics
import tempfile
import time
from typing import Any, Callable

import beambench as bb

REPEATS = 7


def measure(name: str, call: Callable[[], Any]) -> Any:
    seconds = []
    for _ in range(1 + REPEATS):
        start = time.perf_counter()
        result = call()
        seconds.append(time.perf_counter() - start)
    print(f"| `{name}` | {seconds[0]:.2f} | {seconds[1]:.2f} | {statistics.median(seconds[1:]):.2f} |", flush=True)
    return result


def main() -> None:
    print("| Seconds for | First call | Second | Median after the first |\n| --- | --- | --- | --- |")
    with tempfile.TemporaryDirectory() as workspace:
        task = measure("task", lambda: bb.task("fig5a", set={"scenario.snr_db": 10}, workspace=workspace))
        h = measure("channels", lambda: task.channels("test", 100))
        design = measure('design("omp")', lambda: task.design("omp", h))
        measure('design("mannet")', lambda: task.design("mannet", h))
        measure("evaluate", lambda: task.evaluate(h, design["analog"]))


if __name__ == "__main__":
    main()
