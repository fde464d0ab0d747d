"""A recording as NumPy arrays."""

import json
import os
import re
import subprocess
import tempfile
import warnings
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from soomp._java import SoompError, command_line, environment

__all__ = ["Recording", "SoompError", "read"]


@dataclass(frozen=True, eq=False)
class Recording:
    """Leads of one rate.

    Attributes:
        samples: samples × leads, in physical units, with NaN in a gap.
        rate: samples a second.
        names: the name of each lead.
        units: the unit of each lead, such as "mV"; empty if the file has none.
        synthetic: whether the file says that soomp made the signal up.
    """

    samples: NDArray[np.float64]
    rate: float
    names: list[str]
    units: list[str]
    synthetic: bool


def read(
    path: str | os.PathLike[str],
    leads: str | int | Iterable[str | int] | None = None,
    rate: float | None = None,
) -> Recording:
    """Reads a .secg file, or a recording in any other format that soomp knows.

    Args:
        path: the file.
        leads: the leads to read, by name or by index from 0; all unless given.
        rate: the sampling rate of a file that states none.

    Raises:
        SoompError: if the file cannot be read, or if the leads differ in rate or length. Nothing is
            resampled: the message lists the leads, so that you can read those of each rate apart.
    """
    options = [] if rate is None else [f"--rate={rate}"]
    if leads is not None:
        chosen = leads if isinstance(leads, Iterable) and not isinstance(leads, str) else [leads]
        if not (named := [f"--lead={lead}" for lead in chosen]):
            raise SoompError("name at least one lead")
        options += named
    with tempfile.TemporaryDirectory() as folder:
        command = command_line("soomp.cli.PythonBridge", *options, "--", os.fspath(path), folder)
        done = subprocess.run(
            command, env=environment(), capture_output=True, text=True, errors="replace"
        )
        if done.returncode != 0:
            raise SoompError((done.stderr + done.stdout).strip().removeprefix("soomp: "))
        facts = json.loads(Path(folder, "facts.json").read_text("utf-8"))
        values = np.fromfile(Path(folder, "samples"), "<f8")
    printed = re.findall("^soomp: warning: (.*)", done.stderr, re.MULTILINE)
    for warning in facts.pop("warnings") + printed:
        warnings.warn(warning, stacklevel=2)
    return Recording(values.reshape(-1, len(facts["names"])), **facts)
