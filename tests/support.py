"""Runs the product as a user does."""

import functools
import os
import re
import subprocess
from collections.abc import Mapping
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parent.parent
CLI_JAR = ROOT / ".soomp" / "soomp.jar"
KERNEL_JAR = ROOT / ".soomp" / "soomp-kernel.jar"
VERSION = re.findall("<revision>(.+)</revision>", (ROOT / "pom.xml").read_text("utf-8"))[0]
# The version and the commit of each earlier release, the latest first.
RELEASES = re.findall(r"^([\d.]+) (\w+)$", (ROOT / "releases.txt").read_text("utf-8"), re.M)
VERSIONS = [VERSION, *sorted({version for version, _ in RELEASES})]
# As in a small container, such as Binder's. This collector also leaves a core to other tests.
SMALL_JVM = "-Xmx1g -XX:+UseSerialGC"
# Most tests compute little, and the optimising JIT would take a third to a half of their time.
QUICK_JIT = "-XX:TieredStopAtLevel=1"
QUICK_COMMAND = {"SOOMP_JAVA_OPTS": f"{QUICK_JIT} -XX:+UseSerialGC -Dsoomp.vector=false"}
USUAL_COMMAND = {"SOOMP_JAVA_OPTS": None}
# These compute for long, hand the options on to a kernel, or report on them.
AS_USUAL = ("tables", "bench", "lab", "site", "--version")
Changes = Mapping[str, object]


def in_release(*values: object) -> object:
    """A case of a test that runs only with --release."""
    return pytest.param(*values, marks=pytest.mark.release)


def need(present: bool, what: str) -> None:
    """Skips a test that lacks something, except in CI, where nothing may be missing."""
    if not present:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(f"needs {what}")


def environment(changes: Changes | None = None) -> dict[str, str]:
    """This process's environment with some variables changed; None removes one."""
    merged = {**os.environ, **(changes or {})}
    return {name: str(value) for name, value in merged.items() if value is not None}


def run(
    *command: object, cwd: Path = ROOT, env: Changes | None = None, check: bool = True
) -> subprocess.CompletedProcess[str]:
    """Runs a program, which must succeed unless `check` is off."""
    done = subprocess.run(
        [str(word) for word in command],
        cwd=cwd,
        env=environment(env),
        stdin=subprocess.DEVNULL,
        capture_output=True,
        encoding="utf-8",
        timeout=3600,
    )
    assert not check or done.returncode == 0, f"{command} failed:\n{done.stdout}{done.stderr}"
    return done


def soomp(
    *arguments: object, cwd: Path = ROOT, env: Changes | None = None, check: bool = True
) -> subprocess.CompletedProcess[str]:
    """Runs the launcher. Only with `USUAL_COMMAND` in `env` does it use the Vector API."""
    if not set(AS_USUAL) & set(map(str, arguments[:1])):
        env = {**QUICK_COMMAND, **(env or {})}
    return run(ROOT / "soomp", *arguments, cwd=cwd, env=env, check=check)


@functools.cache
def cli_jar() -> Path:
    """The jar of the command line, which the launcher has built if it was out of date."""
    soomp("--version")
    return CLI_JAR
