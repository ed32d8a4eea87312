"""Reads a design in any form that a script may return, and checks that it has the arrays which its task needs."""

from __future__ import annotations

import math
from typing import Any

import numpy as np

from . import _contract
from ._problem import Problem
from ._score_arrays import Array, is_tensor, library

SPELLINGS = {
    "analog": ("analog", "frf", "fa", "fanalog"),
    "digital": ("digital", "fbb", "fd", "fdigital"),
    "analog_combiner": ("analogcombiner", "wrf"),
    "digital_combiner": ("digitalcombiner", "wbb"),
    "delays_s": ("delayss",),
}
"""What each array may be called, in lower case and without underscores."""


def as_array(name: str, value: Any) -> Array:
    """A tensor as it is, and anything else in NumPy. It must be finite."""
    array = value if is_tensor(value) else np.asarray(value)
    if not is_tensor(array) and array.dtype.kind not in "biufc":
        raise ValueError(f"{name} must be an array of numbers, not {type(value).__name__}")
    if not library(array).isfinite(array).all():
        raise ValueError(f"{name} holds NaN or infinity")
    return array


def by_name(design: Any) -> dict[str, Array]:
    """The arrays of one array, a tuple, a named tuple or a dict, under our own names."""
    arrays: dict[str, Array] = {}
    for key, value in _contract.by_name(design).items():
        if value is None:
            continue
        plain = str(key).replace("_", "").lower()
        name = next((name for name, spellings in SPELLINGS.items() if plain in spellings), None)
        if name is None:
            raise ValueError(f'the design has "{key}", and score knows only {", ".join(SPELLINGS)}')
        if name in arrays:
            raise ValueError(f'the design has "{key}", which is a second {name}')
        arrays[name] = as_array(name, value)
    return arrays


def shapes(design: dict[str, Array], problem: Problem, subcarriers: int) -> dict[str, dict[str, int]]:
    """The axes of each array that counts in this task, for one channel."""
    antennas, chains = {"Nt": math.prod(problem.tx_array)}, {"NRF": problem.rf_chains}
    band, streams = {"K": subcarriers}, {"Ns": problem.streams}
    if problem.hardware["architecture"] == "fully-digital":
        return {"digital": band | antennas | streams}
    wanted = {"analog": antennas | chains, "digital": band | chains | streams}
    if problem.hardware["architecture"] == "delay-lines":
        wanted["delays_s"] = {"D": problem.hardware["delay_lines"]} | chains
    if problem.objective["name"] == "hybrid-receiver":
        receivers = math.prod(problem.rx_array)
        rx_chains = {"chains": problem.objective.get("rx_chains") or min(problem.rf_chains, receivers)}
        wanted["analog_combiner"] = {"Nr": receivers} | rx_chains
        if "digital" in design:
            wanted["digital_combiner"] = band | rx_chains | streams
    return wanted


def check_shape(name: str, array: Array, axes: dict[str, int], batch: tuple[int, ...]) -> None:
    """The last axes must be the given ones. Those before must broadcast with the batch's, and be no more than those."""
    shape = tuple(array.shape)
    if shape[-len(axes) :] != tuple(axes.values()):
        raise ValueError(
            f"{name} has the shape {list(shape)}, and must end in {list(axes.values())}: [{', '.join(axes)}]"
        )
    leading = shape[: -len(axes)]
    if len(leading) > len(batch) or any(a != b and 1 not in (a, b) for a, b in zip(leading[::-1], batch[::-1])):
        raise ValueError(f"{name} has the leading axes {list(leading)}, which do not fit those of h, {list(batch)}")


def read(given: Any, problem: Problem, h: Array) -> dict[str, Array]:
    """The design's arrays by name, each of the right shape for the channels h [..., K, Nr, Nt]."""
    design = by_name(given)
    wanted = shapes(design, problem, h.shape[-3])
    required = next(iter(wanted))
    if required not in design:
        raise ValueError(f'the design has no {required}; give it as {{"{required}": ...}}')
    if "analog_combiner" in wanted and "analog_combiner" not in design:
        raise ValueError(
            "score does not cover a hybrid receiver without analog_combiner, for which the evaluator would call the"
            ' script again; give {"analog": ..., "analog_combiner": ...}'
        )
    for name, array in design.items():
        if name not in wanted:
            raise ValueError(f"{name} has no effect on this design and task; only {', '.join(wanted)} can have")
        check_shape(name, array, wanted[name], tuple(h.shape[:-3]))
    if "delays_s" in design and h.shape[-3] != len(problem.frequencies_hz):
        raise ValueError(f"delay lines need all {len(problem.frequencies_hz)} subcarriers, and h has {h.shape[-3]}")
    return design
