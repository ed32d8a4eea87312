"""score in PyTorch against NumPy, its derivatives, and what it refuses. ScoreTest compares it with the evaluator."""

from __future__ import annotations

import dataclasses
import itertools
import os
import subprocess
import sys
from typing import Any

import beambench as bb
import numpy as np
import pytest
from numpy.typing import NDArray

Arrays = dict[str, NDArray[Any]]

BATCH, K, NR, NT, NRF = 2, 3, 3, 6, 3
DELAYS = {"architecture": "delay-lines", "delay_lines": 4, "max_delay_s": 1e-10}
OBJECTIVES = ["link", "hybrid-receiver", "sum-rate"]
HARDWARE = ["fully-connected", "fixed-sub-connected", "delay-lines"]


@pytest.fixture
def torch() -> Any:
    module = pytest.importorskip("torch")
    module.set_num_threads(1)
    return module


def task(objective: str = "link", snr_db: float = 5, **hardware: Any) -> bb.Problem:
    architecture = hardware.setdefault("architecture", "fully-connected")
    return bb.Problem(
        rf_chains=NRF,
        streams=NR if objective == "sum-rate" else 2,
        snr_db=snr_db,
        tx_array=(NT, 1),
        rx_array=(NR, 1),
        frequencies_hz=300e9 + 10e9 * np.arange(-1, 2),
        hardware=DELAYS | hardware if architecture == "delay-lines" else hardware,
        objective={"name": objective},
        options={},
        training={},
        rng=np.random.default_rng(1),
    )


def channels(problem: bb.Problem) -> NDArray[Any]:
    return problem.rng.normal(size=(BATCH, K, NR, NT, 2)) @ np.array([1, 1j])


def settings(problem: bb.Problem) -> Arrays:
    """Random phases, and delays as shares of the longest."""
    drawn = {"analog": problem.rng.uniform(-3, 3, (BATCH, NT, NRF))}
    if problem.objective["name"] == "hybrid-receiver":
        drawn["analog_combiner"] = problem.rng.uniform(-3, 3, (BATCH, NR, NRF))
    if problem.hardware["architecture"] == "delay-lines":
        drawn["delays_s"] = problem.rng.uniform(0.1, 0.9, (BATCH, 4, NRF))
    return drawn


def design(xp: Any, problem: bb.Problem, drawn: dict[str, Any]) -> dict[str, Any]:
    def wired(phases: Any) -> Any:
        blocks = np.eye(NRF, dtype=bool).repeat(phases.shape[-2] // NRF, 0)
        return xp.exp(1j * phases) * xp.asarray(blocks | ("sub" not in problem.hardware["architecture"]))

    return {name: one * 1e-10 if name == "delays_s" else wired(one) for name, one in drawn.items()}


def assert_derivatives(
    torch: Any, problem: bb.Problem, drawn: Arrays, h: NDArray[Any], seen: Any = None, order: int = 2
) -> None:
    """Holds the derivatives up to that order to finite differences."""

    def scored(*leaves: Any) -> Any:
        return bb.score(h, design(torch, problem, dict(zip(drawn, leaves))), problem, seen)

    leaves = [torch.tensor(one, requires_grad=True) for one in drawn.values()]
    torch.manual_seed(1)
    assert torch.autograd.gradcheck(scored, leaves, atol=1e-7, rtol=1e-5, fast_mode=True)
    assert order == 1 or torch.autograd.gradgradcheck(scored, leaves, atol=1e-6, rtol=1e-5, fast_mode=True)


@pytest.mark.parametrize(
    ("objective", "architecture", "bits"), list(itertools.product(OBJECTIVES, HARDWARE, [None, 1]))
)
def test_pytorch_equals_numpy_in_both_precisions(torch: Any, objective: str, architecture: str, bits: Any) -> None:
    problem = task(objective, architecture=architecture, phase_bits=bits)
    h, seen, arrays = channels(problem), channels(problem), design(np, problem, settings(problem))
    expected = bb.score(h, arrays, problem, seen)
    double = bb.score(h, {name: torch.tensor(one) for name, one in arrays.items()}, problem, seen)
    narrow = {name: one.astype("f4" if name == "delays_s" else "c8") for name, one in arrays.items()}
    single = bb.score(h, {name: torch.tensor(one) for name, one in narrow.items()}, problem, seen)
    single_numpy = bb.score(h.astype("c8"), narrow, problem, seen.astype("c8"))
    assert (double.dtype, single.dtype, single_numpy.dtype) == (torch.float64, torch.float32, np.float32)
    np.testing.assert_allclose(double.numpy(), expected, atol=1e-11, rtol=0)
    np.testing.assert_allclose([single.numpy(), single_numpy], [expected] * 2, atol=1e-4, rtol=0)


@pytest.mark.parametrize("objective", OBJECTIVES)
def test_leading_axes_broadcast_and_equal_single_calls(objective: str) -> None:
    problem = task(objective, architecture="delay-lines")
    h, arrays = channels(problem), design(np, problem, settings(problem))
    singly = [[bb.score(one, {k: v[i] for k, v in arrays.items()}, problem) for i in range(BATCH)] for one in h]
    np.testing.assert_allclose(bb.score(h[:, None], arrays, problem), singly, rtol=1e-12)


@pytest.mark.parametrize(
    ("objective", "architecture", "snr_db", "estimated"),
    list(itertools.product(OBJECTIVES, HARDWARE, [-15, 10], [False, True])),
)
def test_derivatives_equal_finite_differences(
    torch: Any, objective: str, architecture: str, snr_db: float, estimated: bool
) -> None:
    """At -15 dB some streams have no power."""
    problem = task(objective, snr_db, architecture=architecture)
    h = channels(problem)
    assert_derivatives(torch, problem, settings(problem), h, h + channels(problem) / 2 if estimated else None)


@pytest.mark.parametrize("objective", OBJECTIVES)
@pytest.mark.parametrize("gains", [(2, 2, 1), (2, 0.01, 0.01), (2, 0, 0)], ids=["active", "idle", "zero"])
def test_derivatives_are_right_where_singular_values_meet(torch: Any, objective: str, gains: Any) -> None:
    """The analog stages are columns of a DFT, so their own singular values meet as well."""
    problem = task(objective)
    drawn = {
        name: 2 * np.pi * np.outer(range(len(one[0])), range(NRF)) / len(one[0])
        for name, one in settings(problem).items()
    }
    seen = np.broadcast_to(np.diag(gains) @ np.exp(-1j * drawn["analog"].T), (BATCH, K, NR, NT))
    assert_derivatives(torch, problem, drawn, seen)
    assert_derivatives(torch, problem, drawn, seen + channels(problem) / 2, seen)


@pytest.mark.parametrize("objective", OBJECTIVES)
@pytest.mark.parametrize("precision", ["float32", "float64"])
def test_a_zero_channel_has_no_score_and_no_gradient(torch: Any, objective: str, precision: str) -> None:
    problem = task(objective)
    leaves = {k: torch.tensor(v.astype(precision), requires_grad=True) for k, v in settings(problem).items()}
    scores = bb.score(0 * channels(problem), design(torch, problem, leaves), problem)
    assert not scores.any()
    assert not any(one.any() for one in torch.autograd.grad(scores.sum(), list(leaves.values())))


@pytest.mark.parametrize("objective", ["link", "sum-rate"])
def test_equal_columns_count_once_and_have_the_gradient_of_that_rank(torch: Any, objective: str) -> None:
    problem = task(objective)
    h, column = channels(problem), problem.rng.uniform(-3, 3, (NT, 1))
    gains = abs(h @ np.exp(1j * column))[..., 0] ** 2 / NT
    served = gains.sum(-1) if objective == "link" else gains[..., 0]
    for precision, tolerance in (("f8", 1e-12), ("f4", 1e-5)):
        analog = torch.exp(1j * torch.tensor(column.astype(precision))).expand(NT, NRF)
        np.testing.assert_allclose(bb.score(h, analog, problem), np.log2(1 + 10**0.5 * served).mean(-1), tolerance)
    assert_derivatives(torch, problem, {"analog": column.repeat(NRF, 1)}, h, order=1)


@pytest.mark.parametrize("objective", OBJECTIVES)
@pytest.mark.parametrize("error", [0, 0.1])
def test_single_precision_holds_for_one_path_at_70_db(objective: str, error: float) -> None:
    problem = task(objective, 70)
    h, arrays = channels(problem)[..., :1] * channels(problem)[..., :1, :], design(np, problem, settings(problem))
    seen = h + error * channels(problem)
    single = bb.score(h.astype("c8"), {k: v.astype("c8") for k, v in arrays.items()}, problem, seen.astype("c8"))
    np.testing.assert_allclose(single, bb.score(h, arrays, problem, seen), atol=1e-4, rtol=0)


def test_a_tie_for_the_last_stream_has_a_finite_gradient(torch: Any) -> None:
    analog = torch.tensor(np.fft.fft(np.eye(NT))[:, :NRF], requires_grad=True)
    bb.score(analog.detach().mH.expand(K, NR, NT), analog, task()).backward()
    assert analog.grad.abs().max() < 1e-12  # These beams are the best, so nothing gains to first order.


@pytest.mark.parametrize("objective", OBJECTIVES)
def test_rounding_passes_the_gradient_of_the_rounded_design(torch: Any, objective: str) -> None:
    """A phase can only turn, so the gradients are compared along the circle."""
    problem = task(objective, architecture="delay-lines", phase_bits=4, delay_step_s=1e-11)
    h, drawn = channels(problem), settings(problem)
    steps = {name: 0.1 if name == "delays_s" else np.pi / 8 for name in drawn}
    levels = {
        name: torch.tensor(np.rint(drawn[name] / step) * step, requires_grad=True) for name, step in steps.items()
    }
    rounded = design(torch, problem, levels)
    expected = torch.autograd.grad(
        bb.score(h, rounded, task(objective, architecture="delay-lines")).sum(),
        list(levels.values()),
        retain_graph=True,
    )
    given = {name: torch.tensor(one, requires_grad=True) for name, one in design(np, problem, drawn).items()}
    through = torch.autograd.grad(bb.score(h, given, problem).sum(), list(given.values()))
    assert expected[0].abs().max() > 0.01
    torch.testing.assert_close(torch.autograd.grad(list(rounded.values()), list(levels.values()), through), expected)


@pytest.mark.parametrize("own_digital", [False, True])
def test_with_one_bit_the_gradient_keeps_the_best_signs(torch: Any, own_digital: bool) -> None:
    """For one real channel vector the best signs are its own, also those of its weak entries."""
    problem = dataclasses.replace(task(phase_bits=1), rf_chains=1, streams=1, rx_array=(1, 1))
    h = np.array([3, -2, 0.1, -0.1, 1, 0.2])
    analog = torch.tensor(np.sign(h)[:, None] + 0j, requires_grad=True)
    digital = np.full((1, 1, 1), NT**-0.5) if own_digital else None
    bb.score(h[None, None], (analog, digital), problem).backward()
    np.testing.assert_array_equal(analog.grad.real.sign()[:, 0], np.sign(h))


def test_a_phase_between_two_levels_gets_a_warning() -> None:
    problem = task(phase_bits=2)
    with pytest.warns(UserWarning, match="midway"):
        bb.score(channels(problem), np.full((NT, NRF), np.exp(0.25j * np.pi)), problem)


ONES = np.ones((NT, NRF))
BLOCKS = np.eye(NRF).repeat(2, 0)
IN_TRAINING = dataclasses.replace(task(estimation_error_db=0), validation=bb.Validation(ONES, ONES))


@pytest.mark.parametrize(
    ("problem", "given", "message"),
    [
        (task("secrecy"), ONES, "does not cover the objective secrecy"),
        (task(architecture="lens"), ONES, "does not cover the hardware lens"),
        (task("hybrid-receiver"), ONES, "does not cover a hybrid receiver without analog_combiner"),
        (IN_TRAINING, ONES, "pass those of problem.seen"),
        (task(), ONES / 2, r"analog\[0, 0\] has the modulus 0.5"),
        (task(), BLOCKS, r"analog\[0, 1\] has the modulus 0,"),
        (task(), ONES * np.nan, "analog holds NaN"),
        (task(), ONES.T, r"must end in \[6, 3\]: \[Nt, NRF\]"),
        (task(), np.ones((5, NT, NRF)), r"leading axes \[5\]"),
        (task(), np.ones((2, 2, NT, NRF)), r"leading axes \[2, 2\]"),
        (task(), (ONES, ONES, ONES), "tuple of 3"),
        (task(), {"analog": ONES, "F_RF": ONES}, "a second analog"),
        (task(), {"analog": ONES, "gains": ONES}, 'has "gains"'),
        (task(), {"analog": ONES, "delays_s": ONES}, "delays_s has no effect"),
        (task(), (ONES, np.ones((K, NRF, 2))), "has the power 108, not Ns = 2"),
        (task(architecture="fully-digital"), ONES, "has no digital"),
        (task(architecture="fixed-sub-connected"), BLOCKS[::-1], "outside that chain's fixed sub-array"),
        (task(architecture="dynamic-sub-connected"), ONES, "connected to 3 chains"),
        (task(architecture="dynamic-sub-connected"), ONES * [1, 0, 0], "drives 6 antennas, not 2"),
        (task(architecture="delay-lines"), {"analog": ONES, "delays_s": ONES[:4]}, "outside 0 to max_delay_s"),
    ],
)
def test_it_refuses_with_the_reason(problem: bb.Problem, given: Any, message: str) -> None:
    with pytest.raises(ValueError, match=message):
        bb.score(channels(problem), given, problem)


def test_numpy_alone_does_not_import_pytorch() -> None:
    code = (
        "import sys, test_score as t; t.bb.score(t.channels(t.task()), t.ONES, t.task()); print('torch' in sys.modules)"
    )
    environment = os.environ | {"PYTHONPATH": os.pathsep.join([os.path.dirname(__file__), *sys.path])}
    assert subprocess.check_output([sys.executable, "-c", code], env=environment, text=True).strip() == "False"
