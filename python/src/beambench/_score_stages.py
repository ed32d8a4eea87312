"""The default digital stages. Each takes channels E whose inputs are orthonormal and whose noise has the power 1."""

from __future__ import annotations

import numpy as np

from ._score_arrays import Array, constant, library, like, variation
from ._score_linalg import (
    adjoint,
    diagonal,
    dual_rows,
    identity,
    invariant_basis,
    power,
    present,
    reciprocal,
    unit_columns,
)


def fill(floors: Array, usable: Array, budget: int) -> Array:
    """The powers max(0, μ - floor) [..., n] that sum to the budget, for floors [..., n]. Only usable ones get any."""
    xp = library(floors)
    # Floors are measured from the lowest, so that at a very low SNR the budget is not lost in rounding.
    lowest = xp.amin(xp.where(usable, constant(floors), np.inf), -1)[..., None]
    floors = xp.where(usable, floors - lowest, 0)
    active = usable
    for _ in range(floors.shape[-1]):
        count = like(floors, active.sum(-1)[..., None])
        level = (budget + (active * floors).sum(-1)[..., None]) * reciprocal(count, count > 0)
        active = active & (floors < level)
    return active * (level - floors)


def water_filling(channels: Array, streams: int) -> Array:
    """The precoders P [..., NRF, Ns] that maximise det(I + PᴴEᴴEP) under ‖P‖² = Ns, for E [..., Nr, NRF].

    Let V span the modes of A = EᴴE that get power. Then P = V L, where L Lᴴ = μI - (VᴴAV)⁻¹. That holds in any basis of
    the span, so modes may meet. Without any gain, the first mode takes all.
    """
    xp = library(channels)
    # In single precision, the eigenvalues of A would hold rounding errors that get power from about 40 dB on.
    _, values, right = xp.linalg.svd(constant(channels))
    gains = values**2 @ like(values, np.eye(values.shape[-1], channels.shape[-1]))
    order = like(gains, np.arange(gains.shape[-1]))
    usable = present(gains) & (order < streams)
    powers = fill(reciprocal(gains, usable), usable | (order == 0), streams)
    active = powers > 0
    vectors = invariant_basis(adjoint(channels) @ channels, gains, adjoint(right), active)[..., :streams]
    powers, active = powers[..., :streams], active[..., :streams]

    # A single active mode has the whole budget whatever its gain, so only several have a share that varies.
    count = like(gains, active.sum(-1)[..., None])
    sharing = like(gains, active & (count > 1))
    modes = channels @ (vectors * sharing[..., None, :])
    floors = variation(xp.linalg.inv(adjoint(modes) @ modes + diagonal(1 - sharing)))
    level = (floors * identity(floors)).sum((-2, -1))[..., None] / count
    covariance = diagonal(xp.where(active, powers, 1) + sharing * level) - floors
    return vectors @ xp.linalg.cholesky(covariance) * active[..., None, :]


def zero_forcing(channels: Array) -> Array:
    """The precoders P [..., NRF, U] for which E P is diagonal, with water-filled powers, for E [..., U, NRF].

    Column u is √p d / ‖d‖, where d is column u of E⁺ and ‖d‖² its floor. Of users whose channels are dependent, the
    last is not served. If none can be, the first input takes all.
    """
    users, chains = channels.shape[-2:]
    duals = adjoint(dual_rows(channels))
    floors = power(duals).sum(-2)
    powers = fill(floors, floors > 0, users)
    amplitudes = reciprocal(powers, powers > 0, -0.5)
    first = np.zeros((chains, users))
    first[0, 0] = users**0.5
    unreached = ~(powers > 0).any(-1)
    return unit_columns(duals) * amplitudes[..., None, :] + unreached[..., None, None] * like(channels, first)
