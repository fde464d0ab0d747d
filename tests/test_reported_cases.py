"""Files in the layouts that users have reported, each beside its right result."""

import json

import numpy as np
import pytest
import soundfile
from support import need, run, soomp

UNREAD = {"atc-stub": "AliveCor ATC", "dicom-stub": "DICOM", "scp-stub": "SCP-ECG"}
WARNINGS = {
    "arduino-leads-off": "30 line(s)",
    "edf-cut-short": "cut short",
    "edf-odd-version": "bytes that EDF does not allow",
    "matlab-v4-alone": "rm.hea is missing",
    "wfdb-folder-in-names": "old_folder",
}
CASES = [
    *UNREAD,
    *WARNINGS,
    *("beats-mouse", "beats-small-beside-ectopic", "biosppy-labels", "cr-basis-float-text"),
    *("flac-streamed", "matlab-v5", "numpy-npy", "opensignals-columns", "phone-m4a"),
    *("unnamed-unix-time-column", "voice-note-opus", "vorbis-six-channels"),
]


def decoded_by_a_peer(sound, wav):
    if sound.suffix == ".ogg":  # ffmpeg drops the end of this one.
        return soundfile.read(sound)[0]
    run("ffmpeg", "-i", sound, "-c:a", "pcm_f32le", wav)
    return soundfile.read(wav)[0]


@pytest.mark.parametrize("case", CASES)
def test_a_reported_case_gives_what_is_expected(data, case, tmp_path):
    folder = data.parent / "formats/cases" / case
    need(folder.exists(), "the reported cases")
    expected = json.loads((folder / "expected.json").read_text())
    source = [folder / expected["file"], *expected.get("args", [])]
    done = soomp("convert", *source, "-o", tmp_path / "a.csv", check=case not in UNREAD)
    if case in UNREAD:
        assert done.returncode == 1
        assert UNREAD[case] in done.stderr
        assert "CSV or EDF" in done.stderr
        return
    assert WARNINGS.get(case, "") in done.stderr
    if "beats" in expected:
        beats = json.loads(soomp("beats", *source, "--json").stdout)["beats"]
        assert beats == pytest.approx(expected["beats"], abs=2)

    packed = tmp_path / "a.secg"
    soomp("compress", *source, "-o", packed, "--prdn", 50, "--method", "wavelet")
    info = json.loads(soomp("info", packed, "--json").stdout)
    names = [lead["name"] for lead in info["leads"]]
    index = names.index(expected.get("lead", names[0]))
    found = {"leads": names, "channels": len(names), "lead count": len(names)}
    found |= info["leads"][index]
    for key in expected.keys() - {"file", "args", "note", "first", "beats", "lead"}:
        assert found[key] == expected[key], key
    values = np.genfromtxt(tmp_path / "a.csv", delimiter=",", skip_header=1)[:, 1:]
    if "first" in expected:
        assert values[:3, index] == pytest.approx(expected["first"], abs=1e-8)
    elif "beats" in expected:
        assert values[:, index] == pytest.approx(np.loadtxt(source[0], skiprows=2), abs=1e-8)
    else:
        theirs = decoded_by_a_peer(source[0], tmp_path / "theirs.wav")
        assert values == pytest.approx(theirs[: len(values)], abs=1e-4)
    if case == "cr-basis-float-text":
        assert found["bits"] == 9
