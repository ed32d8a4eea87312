"""Turns what a script returns or reports into named arrays."""

from __future__ import annotations

import math
from typing import Any

import numpy as np
from numpy.typing import NDArray

TUPLE_ORDER = ("analog", "digital", "analog_combiner", "digital_combiner")


class ContractError(Exception):
    """The script did something that the contract does not allow. The message says all, so no traceback is shown."""


def by_name(result: Any) -> dict[Any, Any]:
    """The arrays that design returned: one, a tuple, a named tuple or a dict."""
    if hasattr(result, "_asdict") or hasattr(result, "items"):
        return dict(result._asdict() if hasattr(result, "_asdict") else result.items())
    if result is None:
        raise ContractError("design must return the analog precoder, a tuple or a dict, not NoneType")
    if not isinstance(result, tuple):
        return {"analog": result}
    if len(result) not in (1, 2, len(TUPLE_ORDER)):
        raise ContractError(
            f"design returned a tuple of {len(result)}; it may be (analog, digital) or ({', '.join(TUPLE_ORDER)}),"
            " and anything else needs a dict"
        )
    return dict(zip(TUPLE_ORDER, result))


def to_numpy(name: str, value: Any) -> NDArray[Any]:
    """Takes NumPy, PyTorch and JAX arrays, lists and numbers."""
    if hasattr(value, "detach") and hasattr(value, "resolve_conj"):
        value = value.detach().cpu().resolve_conj().resolve_neg()
        value = value.float() if str(value.dtype) == "torch.bfloat16" else value
    array = np.asarray(value)
    if array.dtype.kind not in "biufc":
        raise ContractError(f"{name} must be an array of numbers, not {type(value).__name__}")
    return array


def design_arrays(result: Any) -> dict[str, NDArray[Any]]:
    return {str(name): to_numpy(name, value) for name, value in by_name(result).items() if value is not None}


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
