"""compress, decompress, info and beats, judged by the wfdb package in this other process."""

import json
import shutil

import numpy as np
import pytest
import wfdb
from records import copy_start
from support import soomp
from wfdb.processing import compare_annotations

BEAT_LABELS = set("NLRBAaJSVrFejnE/fQ?")


def prdn(original, decoded):
    return 100 * np.linalg.norm(original - decoded) / np.linalg.norm(original - original.mean())


def stored(record):
    return wfdb.rdrecord(record, physical=False).d_signal.astype(float)


def annotated_beats(record):
    labels = wfdb.rdann(str(record), "atr")
    return labels.sample[[symbol in BEAT_LABELS for symbol in labels.symbol]]


@pytest.fixture(scope="module")
def short(data, tmp_path_factory):
    """A folder with the first two minutes of record 119, as `short`, and those as `short.secg`."""
    folder = tmp_path_factory.mktemp("short")
    copy_start(data / "mitdb/119", folder / "short", seconds=120)
    soomp("compress", "short", "-o", "short.secg", "--prdn", 8, cwd=folder)
    return folder


@pytest.mark.parametrize("method", ["best", "paper", "wavelet"])
def test_every_lead_comes_back_within_its_target_and_the_report_is_true(short, method, tmp_path):
    options = ["--prdn", 7, "--method", method, "--json"]
    done = soomp("compress", short / "short", "-o", "a.secg", *options, cwd=tmp_path)
    soomp("decompress", "a.secg", "-o", "a.hea", cwd=tmp_path)
    report, original, decoded = (
        json.loads(done.stdout),
        stored(short / "short"),
        stored(tmp_path / "a"),
    )
    for lead, said in enumerate(report["leads"]):
        assert said["prdn"] == pytest.approx(prdn(original[:, lead], decoded[:, lead]))
        assert 6.8 < said["prdn"] <= 7
        errors = original[:, lead] - decoded[:, lead]
        assert said["maxError"] == pytest.approx(abs(errors).max() / 200)
        worst = np.sqrt(np.convolve(errors**2, np.ones(180) / 180, "valid").max())
        assert method != "best" or worst <= 2.25 * 0.07 * original[:, lead].std()
    size = (tmp_path / "a.secg").stat().st_size
    assert report["cr"] == pytest.approx(original.size * 11 / 8 / size)
    assert sum(report["bits"].values()) == 8 * size
    before, after = wfdb.rdheader(short / "short"), wfdb.rdheader(tmp_path / "a")
    for field in ("fs", "sig_name", "units", "adc_gain", "baseline"):
        assert getattr(after, field) == getattr(before, field)
    assert after.fmt == ["16", "16"]


@pytest.mark.parametrize(("options", "bound"), [("--lossless", 0), ("--max-error 0.025", 0.025)])
def test_no_sample_of_twelve_leads_exceeds_its_bound(data, options, bound, tmp_path):
    done = soomp("compress", data / "ludb/60", "-o", "a.secg", *options.split(), cwd=tmp_path)
    soomp("decompress", "a.secg", "-o", "a.hea", cwd=tmp_path)
    original, decoded = wfdb.rdrecord(data / "ludb/60"), wfdb.rdrecord(tmp_path / "a")
    assert 0.9 * bound <= abs(original.p_signal - decoded.p_signal).max() <= bound * (1 + 1e-9)
    assert "largest error" in done.stdout
    assert ("Annotations, comments" in done.stdout) == (bound == 0)


def test_a_time_range_is_that_part_of_the_whole(short, tmp_path):
    soomp("decompress", short / "short.secg", "-o", tmp_path / "all.hea")
    part = ["--from", 10, "--to", 20, "--lead", "V1"]
    soomp("decompress", short / "short.secg", "-o", tmp_path / "part.hea", *part)
    assert np.array_equal(stored(tmp_path / "part")[:, 0], stored(tmp_path / "all")[3600:7200, 1])


def test_info_tells_what_a_file_holds(short):
    info = json.loads(soomp("info", short / "short.secg", "--json").stdout)
    assert (info["method"], info["bytes"]) == ("best", (short / "short.secg").stat().st_size)
    assert [(lead["name"], lead["samples"]) for lead in info["leads"]] == [
        ("MLII", 43_200),
        ("V1", 43_200),
    ]
    assert "timing" in soomp("info", short / "short.secg").stdout


def test_a_size_is_met(short, tmp_path):
    soomp("compress", short / "short", "--lead", 0, "--size", 900, "-o", tmp_path / "a.secg")
    assert 840 <= (tmp_path / "a.secg").stat().st_size <= 900


def test_a_folder_goes_on_past_a_bad_record(short, tmp_path):
    shutil.copytree(short, tmp_path / "in", ignore=shutil.ignore_patterns("*.secg"))
    (tmp_path / "in/bad.hea").write_text("bad 1 360 1000\nbad.dat 16\n")
    (tmp_path / "in/bad.dat").write_bytes(bytes(100))
    done = soomp("compress", "in", "-o", "out", "--prdn", 8, cwd=tmp_path, check=False)
    assert done.returncode == 1
    assert "bad.hea" in done.stderr
    assert [line.split()[1] for line in done.stdout.splitlines()[2:]] == ["bad.hea", "short.hea"]
    assert [file.name for file in (tmp_path / "out").iterdir()] == ["short.secg"]
    assert (tmp_path / "out/short.secg").read_bytes() == (short / "short.secg").read_bytes()


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("compress short -o x.secg", "give one target"),
        ("compress short -o x.secg --prdn -1", "-1"),
        ("compress short -o x.secg --max-error -2", "-2"),
        ("compress short -o x.secg --lossless --prdn 5", "no other target"),
        ("compress short -o x.secg --prdn 5 --lead V9", "V9"),
        ("compress short -o short.dat --prdn 5", "short.dat"),
        ("compress absent -o x.secg --prdn 5", "absent"),
        ("decompress short.dat -o x.hea", ".secg"),
        ("decompress cut.secg -o x.hea", "truncated"),
    ],
)
def test_a_fault_is_one_line_and_changes_no_file(short, tmp_path, arguments, cause):
    shutil.copytree(short, tmp_path, dirs_exist_ok=True)
    (tmp_path / "cut.secg").write_bytes((short / "short.secg").read_bytes()[:-10])
    before = {file: file.read_bytes() for file in tmp_path.iterdir()}
    done = soomp(*arguments.split(), cwd=tmp_path, check=False)
    assert (done.returncode != 0, done.stdout, done.stderr.count("\n")) == (True, "", 1)
    assert cause in done.stderr
    assert {file: file.read_bytes() for file in tmp_path.iterdir()} == before


def test_beats_are_where_the_cardiologists_put_them(data):
    found = np.array(soomp("beats", data / "mitdb/223", "--lead", "MLII").stdout.split(), int)
    score = compare_annotations(annotated_beats(data / "mitdb/223"), found, 54)
    assert min(score.sensitivity, score.positive_predictivity) >= 0.995


def test_a_lead_without_beats_is_passed_over_unless_it_was_named(short, tmp_path):
    ecg = stored(short / "short")[:3600, 0]
    columns = np.column_stack([np.arange(3600) % 16, np.zeros(3600), ecg])
    np.savetxt(tmp_path / "a.csv", columns, "%d", ",", header="fs=360\nseq,off,A1", comments="")
    taken = soomp("beats", tmp_path / "a.csv")
    assert taken.stdout == soomp("beats", tmp_path / "a.csv", "--lead", "A1").stdout != ""
    assert "took lead 2, A1" in taken.stderr
    named = soomp("beats", tmp_path / "a.csv", "--lead", "off")
    assert named.stdout == ""
    assert "no beats in lead off" in named.stderr


@pytest.mark.release
def test_no_annotated_beat_exceeds_its_bound(data, tmp_path):
    record = data / "mitdb/208"
    options = ["--lead", 0, "--prdn", 10, "--max-beat-prdn", 20]
    soomp("compress", record, "-o", tmp_path / "a.secg", *options)
    soomp("decompress", tmp_path / "a.secg", "-o", tmp_path / "a.hea")
    original, decoded = stored(record)[:, 0], stored(tmp_path / "a")[:, 0]
    peaks = annotated_beats(record)
    cuts = peaks[1:] - np.diff(peaks) // 3
    assert prdn(original, decoded) <= 10
    assert max(map(prdn, np.split(original, cuts), np.split(decoded, cuts))) <= 20
