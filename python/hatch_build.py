"""Builds the Java program, and puts it into the wheel or the source archive."""

import shutil
import subprocess
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

PARTS = ("bin", "lib", "examples", "licenses")


class ProgramHook(BuildHookInterface[Any]):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        project = Path(self.root)
        # A source archive brings the program along, as it lacks the Java sources.
        home = project / "program"
        if not home.is_dir():
            home = build_program(project.parent)
        target = "program" if self.target_name == "sdist" else "admm_runtime/program"
        if version != "editable":
            build_data["force_include"].update({str(home / part): f"{target}/{part}" for part in PARTS})


def build_program(checkout: Path) -> Path:
    if not (checkout / "pom.xml").is_file():
        raise RuntimeError(f"{checkout} is not a checkout of admm. Build from the whole repository, or use a wheel.")
    maven = shutil.which("mvn")
    if maven is None:
        raise RuntimeError("Building admm-runtime needs Maven and a JDK 17 or newer. A built wheel needs only Java.")
    goals = ["-pl", "cli", "-am", "-Dquick", "-Dmaven.test.skip=true", "package"]
    subprocess.run([maven, "-q", "-B", *goals], cwd=checkout, stdin=subprocess.DEVNULL, check=True)
    return checkout / "cli/target/quick/home"
