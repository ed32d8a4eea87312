"""Builds the jar with Maven, and puts it into the wheel with the launchers and the licences, as in the archive."""

from __future__ import annotations

import os
import shutil
import subprocess
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

# Each file of the checkout, and its place in the package's folder _product.
PRODUCT = {
    "beambench": "beambench",
    "beambench.cmd": "beambench.cmd",
    "LICENSE": "LICENSE",
    "experiments/target/beambench.jar": "lib/beambench.jar",
    "experiments/target/licenses": "licenses",
    "experiments/target/generated-sources/license/THIRD-PARTY.txt": "licenses/THIRD-PARTY.txt",
}


class JarHook(BuildHookInterface):
    """BEAMBENCH_REUSE_JAR=1 takes what "mvn package" has left, and builds nothing."""

    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        if version == "editable":
            return  # The checkout's launcher builds the jar whenever it is stale.
        checkout = Path(self.root).parent
        if os.environ.get("BEAMBENCH_REUSE_JAR") != "1":
            self.build_jar(checkout)
        for source, place in PRODUCT.items():
            if not (checkout / source).exists():
                self.app.abort(f'{checkout / source} is missing; run "mvn package", or unset BEAMBENCH_REUSE_JAR')
            build_data["force_include"][str(checkout / source)] = f"beambench/_product/{place}"

    def build_jar(self, checkout: Path) -> None:
        maven = shutil.which("mvn")
        if maven is None:
            self.app.abort("building beambench needs a JDK, 17 or newer, and Maven on the PATH; a built wheel does not")
            return
        # Maven does not notice a deleted resource, such as an experiment.
        shutil.rmtree(checkout / "experiments/target/classes/registry", ignore_errors=True)
        command = [maven, "--batch-mode", "--quiet", "-Dmaven.test.skip=true", "package"]
        if subprocess.run(command, cwd=checkout, stdin=subprocess.DEVNULL, check=False).returncode != 0:
            self.app.abort("Maven could not build the jar; its messages are above")
