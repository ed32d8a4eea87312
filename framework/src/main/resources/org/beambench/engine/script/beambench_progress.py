"""Collects what a design reports as it goes: its iterates and its operations."""

from __future__ import annotations

import math
from typing import Any

from beambench._contract import design_arrays
from numpy.typing import NDArray


class Progress:
    """What one design reports as it goes."""

    def __init__(self, tracing: bool) -> None:
        self.tracing = tracing
        self.steps = 0
        self.operations: float | None = None
        self.iterates: dict[str, NDArray[Any]] = {}

    def step(self, iterate: Any) -> None:
        if self.tracing:
            # A script may go on to change the array in place.
            self.iterates.update(
                {f"step_{self.steps}_{name}": one.copy() for name, one in design_arrays(iterate).items()}
            )
        self.steps += 1

    def count(self, operations: float) -> None:
        if not (math.isfinite(operations) and operations >= 0):
            raise ValueError(f"problem.count takes a number of operations, not {operations}")
        self.operations = (self.operations or 0.0) + float(operations)
