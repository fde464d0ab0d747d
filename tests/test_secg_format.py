"""Released files keep decoding, and the format page is enough to write a decoder from."""

import os

import numpy as np
import pytest
import secg_reference
import wfdb
from numpy.testing import assert_allclose, assert_array_equal
from records import copy_start
from support import ROOT, USUAL_COMMAND, in_release, soomp

GOLDEN = sorted((ROOT / "tests" / "golden").glob("v*/*.secg"))


def decompress(file, folder, *options, env=None):
    soomp("decompress", file, *options, "-o", folder / "out.hea", env=env)
    record = wfdb.rdrecord(folder / "out", physical=False)
    return np.where(np.isnan(record.dac()), np.nan, record.d_signal)


@pytest.mark.parametrize("file", GOLDEN, ids=lambda file: f"{file.parent.name}/{file.stem}")
def test_the_second_decoder_gives_the_golden_samples(file):
    """GoldenFilesTest asks the same of the library."""
    lines = file.with_suffix(".txt").read_text().splitlines()
    for lead, line in zip(secg_reference.decode(file.read_bytes()), lines, strict=True):
        length, stride, *expected = map(float, line.split())
        assert len(lead["samples"]) == length
        exact = file.stem.startswith("exact")
        assert_allclose(lead["samples"][:: int(stride)], expected, rtol=0, atol=0 if exact else 1)


@pytest.mark.parametrize(
    ("record", "seconds", "options"),
    [
        ("mitdb/208", 240, "--prdn 15"),
        in_release("mitdb/208", 240, "--prdn 20 --method paper"),
        in_release("mitdb/208", 60, "--prdn 20 --method wavelet --max-error 0.2"),
        in_release("mitdb/208", 60, "--max-error 0.05"),
        ("mitdb/208", 15, "--lossless"),
        ("ludb/77", 10, "--prdn 5"),
    ],
)
def test_a_new_file_follows_the_page_and_decodes_alike_everywhere(
    record, seconds, options, data, tmp_path
):
    copy_start(data / record, tmp_path / "in", seconds=seconds)
    file = tmp_path / "in.secg"
    soomp("compress", tmp_path / "in", *options.split(), "-o", file)
    leads = secg_reference.decode(file.read_bytes())
    ours = decompress(file, tmp_path, env=USUAL_COMMAND)
    assert_allclose(ours.T, [lead["samples"] for lead in leads], rtol=0, atol=1)
    source = wfdb.rdheader(tmp_path / "in")
    assert [lead["gain"] for lead in leads] == source.adc_gain
    assert [lead["name"] for lead in leads] == source.sig_name
    other_jdk = {"JAVA_HOME": os.environ.get("SOOMP_TEST_JDK") or os.environ.get("JAVA_HOME")}
    plain = {"SOOMP_JAVA_OPTS": "-Dsoomp.vector=false"}
    assert_array_equal(decompress(file, tmp_path, env=other_jdk | plain), ours)
