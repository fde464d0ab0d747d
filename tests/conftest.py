"""Fixtures that all tests share."""

import os
from pathlib import Path

import pytest
from support import need


@pytest.fixture(scope="session")
def data() -> Path:
    """The folder of real recordings."""
    folder = os.environ.get("SOOMP_DATA", "")
    need(bool(folder) and Path(folder, "mitdb").is_dir(), "real recordings in SOOMP_DATA")
    return Path(folder).resolve()
