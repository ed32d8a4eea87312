"""The task's objective in NumPy or PyTorch, to train on. ScoreTest holds it to the evaluator's values."""

from __future__ import annotations

import math
from typing import Any

from ._problem import Problem
from ._score_arrays import Array, common_model, library, like
from ._score_design import as_array, check_shape, read
from ._score_hardware import check, realise
from ._score_linalg import adjoint, identity, orthonormal, power, unit_columns
from ._score_stages import water_filling, zero_forcing

OBJECTIVES = ("link", "hybrid-receiver", "sum-rate")
HARDWARE = ("fully-connected", "fixed-sub-connected", "dynamic-sub-connected", "fully-digital", "delay-lines")


def score(h: Array, analog: Any, problem: Problem, seen: Array | None = None) -> Array:
    """The score that the evaluator gives a design, in bit/s/Hz, with gradients if an argument is a PyTorch tensor.

    Phases and delays are rounded as the hardware does, and gradients pass straight through that. Without digital
    precoders, water-filling completes the design, or zero-forcing for several users. docs/score.md has the rules.

    Args:
        h: the true channels, [..., K, Nr, Nt].
        analog: the analog precoders, [..., Nt, NRF], or a dict or tuple as a script's design returns it.
        problem: the task, as a script is given it.
        seen: the estimates that the digital stage is made from, in the shape of h. The default is h.

    Returns:
        One score for each channel, [...].

    Raises:
        ValueError: if the design breaks a limit of the hardware, or if the task is not covered.
    """
    check_task(problem, seen)
    channels = read_channels(h, seen, problem)
    design = read(analog, problem, channels[0])
    check(design, problem)
    model = common_model([*design.values(), *channels])
    amplitude = math.sqrt(10 ** (problem.snr_db / 10) / problem.streams)
    signals = received([amplitude * like(model, one) for one in channels], realise(model, design, problem), problem)
    rates = sum_rate(signals) if problem.objective["name"] == "sum-rate" else link_rate(signals)
    return rates.mean(-1) / math.log(2)


def check_task(problem: Problem, seen: Array | None) -> None:
    for kind, name, covered in (
        ("objective", problem.objective.get("name"), OBJECTIVES),
        ("hardware", problem.hardware.get("architecture"), HARDWARE),
    ):
        if name not in covered:
            raise ValueError(f"score does not cover the {kind} {name}, only {', '.join(covered)}")
    training = problem.validation is not None
    if training and seen is None and problem.hardware.get("estimation_error_db") is not None:
        raise ValueError(
            "this task has an estimation error, so the evaluator makes the digital stage from estimates; pass those"
            " of problem.seen as seen=, or seen=h to make it from h"
        )


def read_channels(h: Array, seen: Array | None, problem: Problem) -> list[Array]:
    """The true channels, and after them the estimates if there are any."""
    truth = as_array("h", h)
    if truth.ndim < 3:
        raise ValueError(f"h has the shape {list(truth.shape)}, and must be [..., K, Nr, Nt]")
    axes = {"K": truth.shape[-3], "Nr": math.prod(problem.rx_array), "Nt": math.prod(problem.tx_array)}
    check_shape("h", truth, axes, tuple(truth.shape[:-3]))
    if seen is None or seen is h:
        return [truth]
    estimate = as_array("seen", seen)
    if tuple(estimate.shape) != tuple(truth.shape):
        raise ValueError(f"seen has the shape {list(estimate.shape)}, and h has {list(truth.shape)}")
    return [truth, estimate]


def received(channels: list[Array], design: dict[str, Array], problem: Problem) -> Array:
    """E = H[k] F_RF[k] F_BB[k], [..., K, Nr, Ns]. A hybrid receiver gets QᴴE, where Q is a basis of its combiner.

    The channels are scaled so that the noise has the power 1. E is for the first, and missing stages suit the last.
    """
    digital = design.get("digital")
    if "analog" not in design:
        return channels[0] @ digital
    rounded = problem.hardware.get("phase_bits") is not None  # See rounded_phases.
    beams = orthonormal(design["analog"], constant_norms=rounded) if digital is None else design["analog"]
    effective = [one @ beams for one in channels]
    if "analog_combiner" in design:
        front = adjoint(orthonormal(design["analog_combiner"], constant_norms=rounded))
        effective = [front @ one for one in effective]
    if digital is None:
        users = problem.objective["name"] == "sum-rate"
        digital = zero_forcing(effective[-1]) if users else water_filling(effective[-1], problem.streams)
    if "analog_combiner" not in design:
        return effective[0] @ digital
    if "digital_combiner" in design:
        combiner = front @ design["analog_combiner"] @ design["digital_combiner"]
    else:
        combiner = effective[-1] @ digital
    return adjoint(orthonormal(unit_columns(combiner))) @ effective[0] @ digital


def link_rate(signals: Array) -> Array:
    """ln det(I + EᴴE), [...], for E [..., r, Ns].

    That matrix is RᴴR, where Q R is E above I. Forming it would lose the I in single precision at a high SNR.
    """
    xp = library(signals)
    unit = xp.broadcast_to(identity(signals), (*signals.shape[:-2], signals.shape[-1], signals.shape[-1]))
    triangle = xp.linalg.qr(xp.concatenate([signals, unit], -2))[1]
    return xp.log(power(triangle.diagonal(0, -2, -1))).sum(-1)


def sum_rate(signals: Array) -> Array:
    """Σu ln(1 + |E[u, u]|² / (1 + Σv≠u |E[u, v]|²)), [...], for E [..., U, U]."""
    powers = power(signals)
    own = identity(powers)
    return library(powers).log1p((powers * own).sum(-1) / (1 + (powers * (1 - own)).sum(-1))).sum(-1)
