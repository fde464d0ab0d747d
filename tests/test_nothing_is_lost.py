"""No command loses a file that soomp did not write, and no failed write goes unreported."""

import shutil
import stat
from pathlib import Path

import numpy as np
import pytest
import soundfile
import wfdb
from records import copy_start
from support import ROOT, need, run, soomp


@pytest.fixture(scope="module")
def originals(data, tmp_path_factory):
    """A minute of record 100, that as `100.secg`, and a tone."""
    folder = tmp_path_factory.mktemp("originals")
    copy_start(data / "mitdb/100", folder / "100", seconds=60)
    soomp("compress", "100", "-o", "100.secg", "--prdn", 10, "--lead", 0, cwd=folder)
    soundfile.write(folder / "tone.wav", np.sin(np.arange(4096) / 9) / 2, 8000)
    return folder


@pytest.fixture
def here(originals, tmp_path):
    return shutil.copytree(originals, tmp_path / "here")


def test_a_record_that_is_decoded_over_still_opens_where_it_was_set_aside(here, originals):
    done = soomp("decompress", "100.secg", "-o", "100.hea", cwd=here)
    assert done.stderr.count("set-aside/1") == 1
    for name in ("100.hea", "100.dat", "100.atr"):
        assert (here / "set-aside/1" / name).read_bytes() == (originals / name).read_bytes()
    assert wfdb.rdrecord(here / "set-aside/1/100").sig_name == ["MLII", "V5"]
    assert wfdb.rdrecord(here / "100").sig_name == ["MLII"]


@pytest.mark.parametrize(
    ("command", "victim"),
    [
        ("compress 100 --method wavelet --prdn 9 -o old.secg", "old.secg"),
        ("decompress 100.secg -o results.hea", "results.dat"),
        ("convert 100 -o old.edf", "old.edf"),
        ("approximate tone.wav --snr 10 -o old.wav", "old.wav"),
    ],
)
def test_a_foreign_file_is_kept_once_unless_forced(here, command, victim):
    old = here / victim
    old.write_text("years of work")
    old.chmod(0o600)
    assert "set-aside/1" in soomp(*command.split(), cwd=here).stderr
    assert stat.S_IMODE(old.stat().st_mode) == 0o600
    assert "set-aside" not in soomp(*command.split(), cwd=here).stderr
    old.write_text("scrap")
    assert "set-aside" not in soomp(*command.split(), "--force", cwd=here).stderr
    assert old.read_bytes() != b"scrap"
    assert [file.read_text() for file in here.glob("set-aside/*/*")] == ["years of work"]


@pytest.mark.parametrize("command", ["beats 100", "info 100.secg --json", "--help"])
def test_a_full_disk_behind_standard_output_is_an_error(here, command):
    need(Path("/dev/full").exists(), "/dev/full")
    script = f'"$0" {command} >/dev/full'
    done = run("sh", "-c", script, ROOT / "soomp", cwd=here, check=False)
    assert (done.returncode, done.stderr.count("\n")) == (1, 1)
    assert "standard output" in done.stderr


def test_a_full_heap_is_one_line_that_names_the_setting(data, tmp_path):
    arguments = ["compress", data / "mitdb/100", "-o", tmp_path / "a.secg", "--prdn", 5]
    done = soomp(*arguments, env={"SOOMP_JAVA_OPTS": "-Xmx24m"}, check=False)
    assert (done.returncode, done.stderr.count("\n")) == (1, 1)
    assert "SOOMP_JAVA_OPTS" in done.stderr
    assert not list(tmp_path.iterdir())


def test_a_record_that_cannot_have_the_name_of_its_file_says_so(here):
    assert (
        "100_decoded" in soomp("decompress", "100.secg", "-o", "100.decoded.hea", cwd=here).stderr
    )
