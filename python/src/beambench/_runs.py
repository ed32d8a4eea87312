"""The verbs run, compare and list runs, with their tables as DataFrames."""

from __future__ import annotations

import io
import json
import os
import re
import tempfile
from collections.abc import Iterable, Mapping
from functools import cached_property
from pathlib import Path
from typing import IO, Any

import pandas as pd

from ._arguments import File, Spec, assignments, flags, reference, several
from ._java import REPLY, BadInputError, Jvm

TEXT_COLUMNS = ("series", "metric", "run_id", "channel_hash")
REAL_COLUMNS = ("x", "panel", "mean", "ci_low", "ci_high", "value")
NUMERIC_SETTING = re.compile(r"(scenario|hardware|channel_model|test|validation|training|options|trained_on)\..*")
NUMBER = re.compile(r"-?(0|[1-9]\d*)(\.\d+)?([eE][-+]?\d+)?")


class Results:
    """One finished experiment. A notebook shows its figure.

    Attributes:
        id: the experiment's id.
        run_id: the id of this run of it.
        report: the report's page.
        summary: each point's means and intervals, as in the report's data/ID.csv.
    """

    def __init__(self, reply: dict[str, Any], workspace: Path) -> None:
        self.id: str = reply["id"]
        self.run_id: str = reply["run"]
        self.report = Path(reply["report"])
        self.summary = read_csv(io.StringIO(reply["summary"])) if "summary" in reply else pd.DataFrame()
        self._figure: str | None = reply.get("figure")
        self._workspace = workspace

    @cached_property
    def channels(self) -> pd.DataFrame:
        """Every channel's values, as `export --results` writes them."""
        with tempfile.TemporaryDirectory() as folder:
            file = Path(folder, "channels.csv")
            command("export", flags(results=self.run_id, workspace=self._workspace), str(file))
            return read_csv(file)

    def _repr_svg_(self) -> str | None:
        return self._figure

    def __repr__(self) -> str:
        return f"<Results of {self.id}, run {self.run_id}: {self.report}>"


def run(
    spec: Spec,
    *,
    set: Mapping[str, Any] | None = None,
    workspace: File = "results",
    quick: bool = False,
    force: bool = False,
    threads: int | None = None,
    plugins: File | Iterable[File] = (),
    script_timeout: int | None = None,
) -> Results:
    """Runs an experiment as `beambench run` does. `spec` is its id, the path of its file, or its keys as a dict."""
    folder = Path(workspace).absolute()
    options = flags(
        set=assignments(set),
        workspace=workspace,
        quick=bool(quick),
        force=bool(force),
        threads=threads,
        plugin=several(plugins),
        script_timeout=script_timeout,
        reply=True,
    )
    _, replied, reply = command("run", options, reference(spec)).partition(REPLY)
    if not replied:
        raise BadInputError(f"run {spec} was repeated, but it is no experiment; runs() has its results")
    return Results(json.loads(reply.partition("\n")[0]), folder)


def compare(baseline: str, candidate: str, *, by: str | None = None, workspace: File = "results") -> pd.DataFrame:
    """Compares two logged series or runs as `beambench compare` does, with a row for each point."""
    table = listing("compare", flags(by=by, workspace=workspace), baseline, candidate)
    table["paired"] = table["paired"] == "true"
    return table


def runs(
    *, where: str | Iterable[str] = (), columns: str | Iterable[str] = (), workspace: File = "results"
) -> pd.DataFrame:
    """The logged runs, as `beambench list runs` gives them. `where` holds conditions such as "se>10"."""
    table = listing("list", flags(where=several(where), columns=several(columns), workspace=workspace), "runs")
    for key in filter(NUMERIC_SETTING.fullmatch, table.columns):
        if all(isinstance(value, str) and (not value or NUMBER.fullmatch(value)) for value in table[key]):
            table[key] = pd.Series([json.loads(value) if value else float("nan") for value in table[key]])
    return table


def command(verb: str, options: list[str], *parameters: str) -> str:
    """Runs a command to its end, and returns its standard output."""
    with tempfile.TemporaryFile() as output:
        jvm = Jvm([verb, *options, "--", *parameters], output=output.fileno())
        try:
            jvm.receive()
            jvm.check(jvm.wait())
        finally:
            jvm.stop()
        output.seek(0)
        return output.read().decode(errors="replace").replace(os.linesep, "\n")


def listing(verb: str, options: list[str], *parameters: str) -> pd.DataFrame:
    """A table, through JSON, which tells numbers from text. Java's own options may print lines before it."""
    printed = command(verb, [*options, "--format=json"], *parameters)
    rows = json.loads("[ " + ("\n" + printed).rpartition("\n[ ")[2])
    if not rows:
        header = command(verb, [*options, "--format=csv"], *parameters).splitlines()[-1]
        return pd.read_csv(io.StringIO(header))
    return pd.DataFrame(
        {
            key: pd.Series([row[key] for row in rows], dtype=None if isinstance(first, str) or key == "n" else float)
            for key, first in rows[0].items()
        }
    )


def read_csv(source: Path | IO[str]) -> pd.DataFrame:
    """Left to itself, pandas would take an id such as 12e345 for a number, and a series named NA for a gap."""
    return pd.read_csv(
        source,
        dtype=dict.fromkeys(TEXT_COLUMNS, str),
        keep_default_na=False,
        converters=dict.fromkeys(REAL_COLUMNS, lambda cell: float(cell or "nan")),
    )
