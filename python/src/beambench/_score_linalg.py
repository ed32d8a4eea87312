"""Linear algebra on stacks of matrices, with derivatives that stay finite where singular values meet or vanish.

The derivative of a singular vector or an eigenvector divides by the gap to its neighbours. So factorisations are taken
of constants here. They only choose coordinates, in which smooth formulas carry the derivatives.
"""

from __future__ import annotations

import numpy as np

from ._score_arrays import Array, constant, library, like, variation

NEGLIGIBLE = 1e-8
"""A direction this much weaker than the strongest, in power, counts as lost. The evaluator has the same limit."""

DEPENDENT = 1e-11
"""A row with at most this share of its power outside the span of earlier rows is inside it, as in the evaluator."""


def adjoint(matrices: Array) -> Array:
    return matrices.conj().swapaxes(-1, -2)


def power(entries: Array) -> Array:
    """|x|² of each entry."""
    return entries.real**2 + entries.imag**2


def identity(matrices: Array) -> Array:
    """The identity [c, c] for matrices [..., r, c]."""
    return like(matrices, np.eye(matrices.shape[-1]))


def diagonal(values: Array) -> Array:
    """The matrices [..., n, n] that have the values [..., n] on their diagonals."""
    return values[..., None] * identity(values)


def present(powers: Array) -> Array:
    """Where a power can be divided by, also in a derivative, which divides by its square."""
    return powers > library(powers).finfo(powers.dtype).tiny ** 0.5


def reciprocal(values: Array, where: Array, exponent: float = 1) -> Array:
    """x^-exponent where asked, and 0 elsewhere. The other entries are never divided by, so they give no NaN."""
    return where * library(values).where(where, values, 1) ** -exponent


def unit_columns(matrices: Array) -> Array:
    """Scales each column of [..., r, c] that is not zero to unit norm."""
    powers = power(matrices).sum(-2)[..., None, :]
    return matrices * reciprocal(powers, present(powers), 0.5)


def orthonormal(matrices: Array, constant_norms: bool = False) -> Array:
    """An orthonormal basis [..., r, c] of the span of F [..., r, c], r ≥ c, with a zero column for each lost direction.

    With F = U S Vᴴ held constant, B = F V S⁺ is that basis at this point. B L⁻ᴴ with L Lᴴ = BᴴB is one near it too.
    With constant_norms, the diagonal of FᴴF in that product has no derivative.
    """
    linalg = library(matrices).linalg
    _, values, right = linalg.svd(constant(matrices), full_matrices=False)
    kept = values > NEGLIGIBLE**0.5 * values[..., :1]
    whitening = adjoint(right) * reciprocal(values, kept)[..., None, :]
    basis = matrices @ whitening
    gram = adjoint(basis) @ basis + diagonal(like(values, ~kept))
    if constant_norms:
        gram = gram - adjoint(whitening) @ (variation(power(matrices).sum(-2))[..., None] * whitening)
    return basis @ adjoint(linalg.inv(linalg.cholesky(gram)))


def invariant_basis(grams: Array, values: Array, vectors: Array, chosen: Array) -> Array:
    """Gives constant eigenvectors V [..., n, n] of A the first two derivatives of the span of the chosen ones [..., n].

    A step turns V by exp(X), where X[i, j] = (VᴴAV)[i, j] / (λj - λi) if just one of i and j is chosen. Each step gains
    an order. Where such a pair meets, the span jumps and has no derivative, so that pair is not turned.
    """
    gaps = values[..., None, :] - values[..., :, None]
    apart = abs(gaps) > 16 * library(values).finfo(values.dtype).eps * values[..., :1, None]
    rates = reciprocal(gaps, (chosen[..., None, :] != chosen[..., :, None]) & apart & present(abs(gaps)))
    if not rates.any():
        return vectors
    for _ in range(2):
        turn = rates * variation(adjoint(vectors) @ grams @ vectors)
        vectors = vectors + vectors @ (turn + turn @ turn / 2)
    return vectors


def dual_rows(rows: Array) -> Array:
    """The shortest rows D [..., r, c] with E Dᴴ = I, for E [..., r, c], by Greville's recursion.

    A row of E that depends on those before it is left out, and its dual is zero. E Eᴴ is never formed, since single
    precision could not tell such a row from it.
    """
    basis = duals = library(rows).zeros_like(rows)
    places = like(rows, np.eye(rows.shape[-2]))
    for index in range(rows.shape[-2]):
        row = rest = rows[..., index : index + 1, :]
        for _ in range(2):  # The second pass removes the rounding errors of the first.
            rest = rest - rest @ adjoint(basis) @ basis
        size = power(rest).sum(-1)[..., None]
        kept = (size > DEPENDENT * power(row).sum(-1)[..., None]) & present(size)
        place = places[:, index : index + 1]
        basis = basis + place * rest * reciprocal(size, kept, 0.5)
        duals = duals + (place - duals @ adjoint(row)) * rest * reciprocal(size, kept)
    return duals
