"""Released files keep decoding, and the format page is enough to write a decoder from."""

import os

import numpy as np
import pytest
import secg_reference
import wfdb
from numpy.testing import assert_allclose
from support import ROOT, USUAL_COMMAND, soomp

GOLDEN = sorted((ROOT / "tests" / "golden").glob("v*/*.secg"))


def decompress(file, folder, lead, env=None):
    soomp("decompress", file, "--lead", lead, "-o", folder / "out.hea", env=env)
    record = wfdb.rdrecord(folder / "out", physical=False)
    return np.where(np.isnan(record.dac()[:, 0]), np.nan, record.d_signal[:, 0]), record


@pytest.mark.parametrize("file", GOLDEN, ids=lambda file: f"{file.parent.name}/{file.stem}")
def test_both_decoders_give_the_golden_samples(file, tmp_path):
    lines = file.with_suffix(".txt").read_text().splitlines()
    leads = secg_reference.decode(file.read_bytes())
    for index, (lead, line) in enumerate(zip(leads, lines, strict=True)):
        length, stride, *expected = map(float, line.split())
        samples, record = decompress(file, tmp_path, index)
        assert len(samples) == length
        assert (record.fs, record.adc_gain[0]) == (lead["rate"], lead["gain"])
        assert_allclose(samples[:: int(stride)], expected, rtol=0, atol=1)
        assert_allclose(samples, lead["samples"], rtol=0, atol=1)


@pytest.mark.parametrize("method", ["best", "paper", "wavelet"])
def test_a_new_file_follows_the_page_and_decodes_alike_everywhere(method, data, tmp_path):
    file = tmp_path / "208.secg"
    soomp("compress", data / "mitdb/208", "--lead", 0, "--prdn", 20, "--method", method, "-o", file)
    (lead,) = secg_reference.decode(file.read_bytes())
    plain = {"SOOMP_JAVA_OPTS": "-Dsoomp.vector=false"}
    other_jdk = {"JAVA_HOME": os.environ.get("SOOMP_TEST_JDK") or os.environ.get("JAVA_HOME")}
    for env in (USUAL_COMMAND, other_jdk | USUAL_COMMAND, other_jdk | plain):
        assert_allclose(decompress(file, tmp_path, 0, env)[0], lead["samples"], rtol=0, atol=1)
