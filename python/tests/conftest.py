"""The client's tests compare it with the command line of the same installation, on a small link."""

from __future__ import annotations

import os
import subprocess
import sys
from pathlib import Path
from typing import Callable

import pytest

# These commands end before the optimising compiler would pay, and nobody looks at their PDFs.
os.environ["BEAMBENCH_OPTS"] = "-XX:TieredStopAtLevel=1 -Dbeambench.pictures=false"


@pytest.fixture(scope="session")
def cli() -> Callable[..., subprocess.CompletedProcess[str]]:
    def run(*arguments: str, cwd: Path | None = None) -> subprocess.CompletedProcess[str]:
        command = [sys.executable, "-m", "beambench", *arguments]
        return subprocess.run(command, cwd=cwd, capture_output=True, encoding="utf-8", check=False, timeout=300)

    return run


@pytest.fixture(scope="module")
def folder(tmp_path_factory: pytest.TempPathFactory):
    """The working folder of one file's tests."""
    path = tmp_path_factory.mktemp("a user's földer")
    with pytest.MonkeyPatch.context() as patch:
        patch.chdir(path)
        yield path
