"""run, compare and runs."""

import io
import json
import sys
from pathlib import Path

import beambench as bb
import numpy as np
import pandas as pd
import pytest

SMALL = {"scenario": {"tx_antennas": 8, "subcarriers": 4}, "test": {"channels": 4}}
LABEL = "a: 'b' # \"c\" {d} ü 📡 $HOME"
SPEC = {
    **SMALL,
    "id": "007",
    "sweep": {"key": "scenario.snr_db", "values": np.array([0, 10])},
    "series": {"NA": {"algorithm": "omp", "label": LABEL}, "1e5": {"algorithm": "dbf"}},
}
pytestmark = pytest.mark.usefixtures("folder")


def as_text(text):
    return pd.read_csv(io.StringIO(text), dtype=str, keep_default_na=False)


def assert_same(table, written):
    assert list(table.columns) == list(written.columns)
    for key in table:
        numeric = table[key].dtype.kind in "if"
        expected = [float(cell or "nan") for cell in written[key]] if numeric else list(written[key])
        np.testing.assert_equal(list(table[key]), expected)


@pytest.fixture(scope="module")
def results(folder):
    return bb.run(SPEC)


def test_summary_is_the_reports_table_with_names_as_text(results):
    assert_same(results.summary, as_text(Path("results/report/data/007.csv").read_text()))
    assert set(results.summary.series) == {"NA", "1e5"}
    assert results.summary["mean"].dtype == float
    assert results.id == "007"
    assert results.report.is_file()


def test_channels_are_those_that_export_writes(results, cli):
    assert cli("export", "--results", "007", "long.csv").returncode == 0
    assert_same(results.channels, as_text(Path("long.csv").read_text()))
    assert results.channels.value.dtype == float


def test_a_notebook_gets_the_figure_with_the_users_own_text(results):
    assert results._repr_svg_() == Path("results/report/figures/007.svg").read_text(encoding="utf-8")
    assert "# " in results._repr_svg_()
    assert "{d} ü 📡 $HOME" in results._repr_svg_()


def test_compare_gives_the_command_lines_table(results, cli):
    table = bb.compare("007:NA", "007:1e5")
    written = as_text(cli("compare", "007:NA", "007:1e5", "--format", "csv").stdout)
    assert_same(table.drop(columns="paired"), written.drop(columns="paired"))
    assert table.paired.tolist() == [True, True]


def test_runs_selects_and_keeps_ids_as_text(results):
    table = bb.runs(where="series=1e5", columns=["id", "experiment", "series", "se", "scenario.snr_db"])
    own = results.summary.query("series == '1e5' and metric == 'se'")
    assert sorted(table.id) == sorted(own.run_id)
    assert sorted(table.se) == sorted(own["mean"])
    assert sorted(table["scenario.snr_db"]) == [0, 10]
    assert {*table.series, *table.experiment} == {"1e5", "007"}


def test_an_empty_workspace_has_columns_and_no_rows():
    table = bb.runs(workspace="nothing")
    assert table.empty
    assert "status" in table.columns


def test_bad_input_raises_the_command_lines_message(cli):
    with pytest.raises(bb.BadInputError) as raised:
        bb.run("fig5a", set={"scenario.snr": 3})
    assert cli("run", "fig5a", "--set", "scenario.snr=3").stderr.endswith(f"beambench: {raised.value}\n")


def test_a_path_runs_its_script_in_this_interpreter_with_text_as_text(capsys):
    Path("own").mkdir()
    Path("own/idea.py").write_text(
        "import json, sys, numpy, beambench\n"
        "def design(h, problem):\n"
        "    with open('told.json', 'w') as file:\n"
        "        json.dump([sys.prefix, problem.options, callable(beambench.task)], file)\n"
        "    return numpy.exp(1j * numpy.angle(h[0].conj().T))\n"
    )
    Path("own/-idea.yaml").write_text(json.dumps({**SMALL, "series": {"idea": {"script": "idea.py"}}}))
    options = {"a": "007", "b": "no", "label": "[x, y]", "c": 1e-7, "d": [1, "2"], "e": True, "phase_bits": 1}
    settings = {f"series.idea.options.{key}": value for key, value in options.items()}

    with pytest.warns(UserWarning, match="options.phase_bits only reaches idea.py") as warned:
        results = bb.run(Path("own/-idea.yaml"), set={**settings, "series.idea.label": "no: [1]"}, workspace="w")

    assert json.loads(Path("own/told.json").read_text()) == [sys.prefix, options, True]
    assert "no: [1]" in results._repr_svg_()
    assert warned[0].filename == __file__
    assert "1 runs computed" in capsys.readouterr().err


def test_a_failed_run_raises_with_the_scripts_traceback():
    Path("broken.py").write_text("def design(h, problem):\n    raise KeyError('gone')\n")
    with pytest.raises(bb.BeambenchError, match=r"(?s)FAILED .*KeyError: 'gone'.*line 2, in design") as raised:
        bb.run({**SMALL, "series": {"broken": {"script": "broken.py"}}}, workspace="failed")
    assert not isinstance(raised.value, bb.BadInputError)
