"""What the built-in hardware allows, and what it makes of a design.

Limits are checked and levels are chosen in NumPy and in double precision, whatever the design is in. So a design in
single precision meets the same decisions as in the evaluator.
"""

from __future__ import annotations

import math
import warnings
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._problem import Problem
from ._score_arrays import Array, library, like, on_host, variation
from ._score_linalg import power

TOLERANCE = 1e-6
"""The evaluator's, which is loose enough for single precision. Powers get ten times as much."""


def check(design: dict[str, Array], problem: Problem) -> None:
    """Raises a ValueError that names the first broken limit: modulus, wiring, range of delays or power."""
    values = {name: on_host(array) for name, array in design.items()}
    for name in ("analog", "analog_combiner"):
        if name in values:
            check_wiring(name, abs(values[name]), problem.hardware["architecture"])
    if "delays_s" in values:
        delays, longest = values["delays_s"], problem.hardware["max_delay_s"]
        if np.iscomplexobj(delays):
            raise ValueError("delays_s must be real")
        outside = (delays < -TOLERANCE * longest) | (delays > (1 + TOLERANCE) * longest)
        refuse(outside, "delays_s{} is {:.7g} s, outside 0 to max_delay_s = " + str(longest), delays)
    if "digital" in values:
        whole = values["digital"]
        if "analog" in values:
            whole = response(values["analog"].astype(complex), values.get("delays_s"), problem) @ whole
        powers = power(whole).sum((-2, -1))
        message = "the precoder of digital{} has the power {:.7g}, not Ns = " + str(problem.streams)
        refuse(abs(powers / problem.streams - 1) > 10 * TOLERANCE, message, powers)


def check_wiring(name: str, moduli: NDArray[Any], architecture: str) -> None:
    """Checks the moduli [..., antennas, chains] of one end's phase shifters."""
    antennas, chains = moduli.shape[-2:]
    sub_connected = architecture.endswith("sub-connected")
    connected = (moduli != 0) | (not sub_connected)
    message = name + "{} has the modulus {:.7g}, not 1; use exp(1j * phases), or divide by the modulus"
    refuse(connected & (abs(moduli - 1) > TOLERANCE), message, moduli)
    if architecture == "fixed-sub-connected":
        outside = np.arange(antennas)[:, None] * chains // antennas != np.arange(chains)
        refuse(connected & outside, name + "{} lies outside that chain's fixed sub-array, and must be 0", moduli)
    if sub_connected:
        fed, driven = connected.sum(-1), connected.sum(-2)
        refuse(fed != 1, f"in {name}, antenna {{}} is connected to {{}} chains, not 1", fed)
        message = f"in {name}, chain {{}} drives {{}} antennas, not {antennas / chains:g}"
        refuse(driven * chains != antennas, message, driven)


def refuse(broken: NDArray[Any], message: str, values: NDArray[Any]) -> None:
    """Raises the message, filled with the index and the value of the first entry that is broken, if any is."""
    if broken.any():
        index = np.argwhere(broken)[0].tolist()
        raise ValueError(message.format(index, values[tuple(index)]))


def rounded_phases(model: Array, analog: Array, bits: int | None) -> Array:
    """Turns each entry to the nearest of 2^bits phases, and gives it the model's type. A zero stays zero.

    The gradient passes straight through in the complex plane, not in the angle. With one bit only the real part can
    change, and the derivative in the angle at ±1 says nothing about that. No change of level changes a column's
    norm, so callers hold those norms constant. Otherwise the gradient would push each weak entry to the other level,
    whichever it has.
    """
    if bits is None:
        return like(model, analog)
    values = on_host(analog)
    step = 2 * math.pi / 2**bits
    levels = np.angle(values) / step
    if ((abs(levels % 1 - 0.5) * step < 1e-15) & (values.real != 0)).any():
        warnings.warn("a phase lies midway between two levels, and the evaluator may take the other", stacklevel=4)
    return like(model, abs(values) * np.exp(1j * step * np.rint(levels))) + variation(like(model, analog))


def rounded_delays(model: Array, delays: Array, hardware: dict[str, Any]) -> Array:
    """Takes each delay to the nearest step within the range. The gradient passes straight through."""
    step = hardware.get("delay_step_s")
    if step is None:
        return like(model.real, delays)
    steps = np.clip(np.rint(on_host(delays) / step), 0, math.floor(hardware["max_delay_s"] / step + 1e-9))
    return like(model.real, step * steps) + variation(like(model.real, delays))


def response(analog: Array, delays: Array | None, problem: Problem) -> Array:
    """F_RF[k][i, n] = A[i, n] exp(-j 2π (f_k - f_c) t[⌊iD/Nt⌋, n]), for A [..., Nt, NRF] and t [..., D, NRF].

    The result is [..., K, Nt, NRF], or [..., 1, Nt, NRF] without delays. The carrier f_c is the middle of the band.
    """
    if delays is None:
        return analog[..., None, :, :]
    frequencies = np.asarray(problem.frequencies_hz, float)
    offsets = like(delays, frequencies - (frequencies[0] + frequencies[-1]) / 2)
    turns = library(delays).exp(-2j * math.pi * (offsets[:, None, None] * delays[..., None, :, :]))
    antennas = analog.shape[-2]
    lines = [antenna * delays.shape[-2] // antennas for antenna in range(antennas)]
    return analog[..., None, :, :] * turns[..., lines, :]


def realise(model: Array, design: dict[str, Array], problem: Problem) -> dict[str, Array]:
    """The design as the hardware carries it out, in the model's type. Both analog stages gain an axis for the band.

    Rounding changes the power, so own digital precoders are then scaled back to ‖F_RF[k] F_BB[k]‖² = Ns.
    """
    bits = problem.hardware.get("phase_bits")
    delays = rounded_delays(model, design["delays_s"], problem.hardware) if "delays_s" in design else None
    realised: dict[str, Array] = {
        name: like(model, design[name]) for name in ("digital", "digital_combiner") if name in design
    }
    if "analog_combiner" in design:
        realised["analog_combiner"] = response(rounded_phases(model, design["analog_combiner"], bits), None, problem)
    if "analog" in design:
        realised["analog"] = response(rounded_phases(model, design["analog"], bits), delays, problem)
        if "digital" in design and (bits is not None or delays is not None):
            powers = power(realised["analog"] @ realised["digital"]).sum((-2, -1))
            if bits is not None:
                norms = power(realised["analog"]).sum(-2)
                powers = powers - (variation(norms) * power(realised["digital"]).sum(-1)).sum(-1)
            if not (powers > 0).all():
                raise ValueError("after rounding, the analog precoder cancels the digital one, and no power is sent")
            realised["digital"] = realised["digital"] * (problem.streams / powers)[..., None, None] ** 0.5
    return realised
