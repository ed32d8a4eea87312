"""A task gives by hand what a run computes."""

import json
import pickle
from pathlib import Path

import beambench as bb
import numpy as np
import pytest

SMALL = {
    "scenario": {"tx_antennas": 8, "subcarriers": 4},
    "test": {"channels": 4},
    "validation": {"channels": 3},
    "training": {"channels": 20, "epochs": 2},
}
NOISY = {**SMALL, "hardware": {"estimation_error_db": -5, "phase_bits": 2}}
SPY = """
import pickle, numpy

def keep(name, *values):
    with open(name, "ab") as file:
        pickle.dump(values, file)

def train(channels, problem):
    keep("train.pickle", channels, problem.seen, problem.validation.channels, problem.validation.seen)
    return {"w": 1}

def design(h, problem):
    keep("design.pickle", h, {key: value for key, value in vars(problem).items() if not callable(value)})
    return numpy.exp(1j * numpy.angle(h[0].conj().T))
"""
pytestmark = pytest.mark.usefixtures("folder")


def beams(h):
    return np.exp(1j * np.angle(h[:, 0].conj().swapaxes(1, 2)))


def scores(results, series):
    return results.channels.query("series == @series and metric == 'se'").value.to_numpy()


@pytest.fixture(scope="module")
def plain(folder):
    return bb.task(SMALL)


@pytest.fixture(scope="module")
def noisy(folder):
    return bb.task(NOISY)


@pytest.fixture(scope="module")
def spied(folder):
    Path("spy.py").write_text(SPY)
    return bb.run({**NOISY, "series": {"spy": {"script": "spy.py"}, "mannet": {}}}, threads=1)


def test_channels_are_those_that_the_verb_writes(noisy, cli):
    Path("noisy.yaml").write_text(json.dumps({**NOISY, "series": ["mannet"]}))
    assert cli("channels", "noisy.yaml", "--out", "h.npz").returncode == 0
    with np.load("h.npz") as written:
        np.testing.assert_array_equal(noisy.channels(), written["test"])
        np.testing.assert_array_equal(noisy.seen(), written["seen"])
        np.testing.assert_array_equal(noisy.channels("train"), written["train"])
        np.testing.assert_array_equal(noisy.channels("test", 7)[:4], written["test"])


def test_problem_and_sets_are_what_a_script_gets(noisy, spied):
    h, given = pickle.loads(Path("design.pickle").read_bytes())
    np.testing.assert_array_equal(h, noisy.seen()[0])
    assert given.pop("rng").random() == noisy.problem.rng.random()
    for key in given.keys() - {"seen", "weights"}:
        assert repr(getattr(noisy.problem, key)) == repr(given[key]), key
    sets = [get(which) for which in ("train", "validation") for get in (noisy.channels, noisy.seen)]
    np.testing.assert_equal(sets, list(pickle.loads(Path("train.pickle").read_bytes())))


def test_evaluate_equals_a_run_under_an_estimation_error(noisy, spied):
    h, seen = noisy.channels(), noisy.seen()
    np.testing.assert_array_equal(noisy.evaluate(h, beams(seen), seen=seen), scores(spied, "spy"))


def test_a_learned_design_reuses_the_runs_model(noisy, spied, capsys):
    h, seen = noisy.channels(), noisy.seen()
    design = noisy.design("mannet", seen)
    np.testing.assert_allclose(noisy.evaluate(h, design, seen=seen), scores(spied, "mannet"), rtol=1e-12)
    assert capsys.readouterr().err.startswith("Using the model of run")


@pytest.mark.parametrize(
    ("settings", "names"),
    [
        ({}, ["omp", "mo-altmin", "mannet-1", "sc-fixed", "dbf", "delay-phase"]),
        ({"objective": "hybrid-receiver", "scenario.rx_antennas": 4}, ["mo-altmin"]),
        ({"objective": "sum-rate"}, ["user-beams"]),
    ],
)
def test_designs_equal_a_runs_in_any_order(settings, names):
    """OMP needs each channel's paths, and MO-AltMin its own random start, although an array holds neither."""
    order = [3, 0, 2]
    results = bb.run({**SMALL, "series": names}, set=settings, workspace="runs")
    for name in names:
        task = bb.task({**SMALL, "series": names}, set=settings, series=name)
        h = task.channels()[order]
        design = task.design(name, h)
        np.testing.assert_allclose(task.evaluate(h, design), scores(results, name)[order], rtol=1e-10, err_msg=name)


def test_evaluate_takes_what_a_script_may_return(plain):
    h = plain.channels()
    design = plain.design("rate-ascent", h)
    analog, digital = design["analog"], design["digital"]
    expected = plain.evaluate(h, design)
    for same in (analog, list(analog), (analog, digital), {"F_RF": analog, "F_BB": digital}):
        np.testing.assert_allclose(plain.evaluate(h, same), expected, rtol=1e-10)
    np.testing.assert_allclose(plain.evaluate(h.astype("c8"), analog.astype("c8")), expected, rtol=1e-5)
    with pytest.warns(UserWarning, match="analog"):
        np.testing.assert_allclose(plain.evaluate(h, analog / np.sqrt(8)), expected, rtol=1e-10)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda task, h: task.evaluate(h[0], beams(h)), r"\[n, 4, 2, 8\] was expected.*h\[None\]"),
        (lambda task, h: task.evaluate(h, beams(h)[:3]), "must count the 4 channels"),
        (lambda task, h: task.evaluate(h, beams(h), seen=h[:2]), "must count the 4 channels"),
        (lambda task, h: task.evaluate(h, beams(h)[:, :4]), r"\[8, 2\] was expected"),
        (lambda task, h: task.evaluate(h, h[:, 0].swapaxes(1, 2)), "modulus"),
        (lambda task, h: task.evaluate(h * np.nan, beams(h)), "h holds NaN"),
        (lambda task, h: task.evaluate(h, {"analgo": beams(h)}), "did you mean"),
        (lambda task, h: task.evaluate(h, None), "NoneType"),
        (lambda task, h: task.design("manet", h), "did you mean"),
        (lambda task, h: task.channels("training"), '"train"'),
        (lambda task, h: task.channels("test", 0), "count must be"),
        (lambda task, h: bb.task(SMALL, set={"series.mannet.options.iteration": 1}), "did you mean"),
        (lambda task, h: bb.task(SMALL, set={"training.channels": 0}), "channels must be"),
        (lambda task, h: bb.task("fig3"), "scores no designs"),
        (lambda task, h: bb.task("fig5a"), r'choose it with set=\{"scenario.snr_db": 5\}'),
    ],
)
def test_a_fault_is_named_and_leaves_the_task_usable(plain, call, message):
    h = plain.channels()
    with pytest.raises(bb.BeambenchError, match=message):
        call(plain, h)
    np.testing.assert_array_equal(plain.channels(), h)


def test_truth_and_estimate_cannot_be_mixed_up_unnoticed(noisy):
    h, seen = noisy.channels(), noisy.seen()
    with pytest.raises(bb.BadInputError, match="seen="):
        noisy.evaluate(h, beams(seen))
    with pytest.warns(UserWarning, match="was given true channels"):
        noisy.design("mo-altmin", h)
    with pytest.warns(UserWarning, match="h holds estimates"):
        noisy.evaluate(seen, beams(seen), seen=seen)
    with pytest.warns(UserWarning, match="other channels"):
        noisy.evaluate(h, beams(seen), seen=noisy.seen("train", 4))


def test_only_foreign_channels_lack_their_paths(plain, recwarn):
    h = plain.channels()
    with pytest.warns(UserWarning, match="instead of the true paths"):
        plain.design("omp", 2 * h)
    plain.design("omp", h)
    assert not recwarn


def test_set_chooses_a_point_of_a_bundled_spec():
    problem = bb.task("fig5a", set={"scenario.snr_db": -5, "hardware.phase_bits": np.int64(1)}, quick=True).problem
    assert (problem.snr_db, problem.hardware["phase_bits"], problem.tx_array) == (-5, 1, (8, 4))


def test_a_file_gives_no_more_channels_than_it_has(plain):
    np.save("own.npy", plain.channels("test", 6))
    task = bb.task({"channels": {"file": "own.npy", "normalize": "none"}})
    np.testing.assert_array_equal(task.channels(), np.load("own.npy"))
    with pytest.raises(bb.BadInputError, match="6 test channels, not 7"):
        task.channels("test", 7)
    with pytest.raises(bb.BadInputError, match=r"channels\.split"):
        task.channels("train")


def test_a_batched_script_designs_for_the_channels_that_it_is_given():
    Path("many.py").write_text(
        "import numpy as np\n"
        "def design_batch(h, problem):\n"
        "    return np.exp(1j * np.angle((h - h.mean(0))[:, 0].conj().swapaxes(1, 2)))\n"
    )
    task = bb.task({**SMALL, "series": {"many": {"script": "many.py"}}})
    h = task.channels("train", 3)
    assert np.allclose(task.design("many", h)["analog"], beams(h - h.mean(0)))


def test_a_new_task_has_the_environment_of_its_time(monkeypatch):
    Path("model.py").write_text(
        "import os, numpy\ndef draw(problem):\n    return numpy.full((4, 2, 8), float(os.environ.get('GAIN', 1)))\n"
    )
    spec = {**SMALL, "channel_model": {"script": "model.py"}}
    first = bb.task(spec)
    monkeypatch.setenv("GAIN", "2")
    assert (bb.task(spec).channels().mean(), first.channels().mean()) == (2, 1)
