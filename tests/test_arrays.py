"""MATLAB and NumPy files as SciPy and NumPy write them."""

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.io import savemat
from support import soomp
from test_formats import convert_all

LEADS = np.random.default_rng(1).integers(0, 120, (400, 3))
TIME = np.arange(400) / 250


def table(file):
    """The names of the leads, the rate and the samples of a CSV file that soomp wrote."""
    values = np.genfromtxt(file, delimiter=",", skip_header=1)
    return file.read_text().split("\n")[0].split(",")[1:], 1 / values[1, 0], values[:, 1:]


def test_any_type_order_and_orientation_gives_the_same_leads(tmp_path):
    for n, kind in enumerate(
        ["u1", "i1", "<i2", ">u2", ">i4", "u4", "i8", "u8", "f2", ">f4", "f8"]
    ):
        for m, array in enumerate([LEADS, LEADS.T, np.asfortranarray(LEADS), LEADS[None]]):
            save = np.savez_compressed if m % 2 else np.savez
            save(tmp_path / f"n{n}-{m}.npz", ecg=array.astype(kind), fs=250)
    for n, kind in enumerate(["u1", "i2", "u2", "i4", "f4", "f8"]):
        for m, how in enumerate([{"format": "4"}, {}, {"do_compression": True}]):
            ecg = (LEADS.T if n % 2 else LEADS).astype(kind)
            savemat(tmp_path / f"m{n}-{m}.mat", {"note": "x", "ecg": ecg, "Fs": 250.0}, **how)
    files = sorted(tmp_path.iterdir())
    convert_all(tmp_path, [(file, file.with_suffix(".csv")) for file in files])
    for file in files:
        names, rate, values = table(file.with_suffix(".csv"))
        assert (names, rate) == (["ecg 0", "ecg 1", "ecg 2"], 250), file
        assert np.array_equal(values, LEADS), file


def test_one_array_takes_the_given_rate_and_keeps_its_gaps(tmp_path):
    ecg = np.where(TIME == 1, np.nan, np.sin(TIME))
    np.save(tmp_path / "a.npy", ecg)
    assert "--rate" in soomp("beats", tmp_path / "a.npy", check=False).stderr
    soomp("convert", tmp_path / "a.npy", "--rate", 500, "-o", tmp_path / "a.csv")
    _, rate, values = table(tmp_path / "a.csv")
    assert rate == 500
    assert_allclose(values[:, 0], ecg, atol=1e-9)


@pytest.mark.parametrize(
    ("variables", "names", "said"),
    [
        ({"t": TIME, "ecg": LEADS[:, 0]}, ["ecg"], ""),
        ({"time_ms": 1000 * TIME, "ecg": LEADS[:, 0]}, ["ecg"], ""),
        ({"data": np.column_stack([TIME, LEADS[:, 0]])}, ["data 1"], "taken for time"),
        ({"s": {"ecg": LEADS[:, 0], "sampling_rate": 250}}, ["s.ecg"], ""),
        ({"a": LEADS[:, 0], "b": LEADS[:, 1], "fs": 250}, ["a", "b"], "a, b all became leads"),
        ({"ecg": LEADS[:, 0], "peaks": [3, 90], "fs": 250}, ["ecg"], "'peaks' has only 2"),
        ({"ecg": LEADS[:, 0], "rate": 250}, ["ecg"], "'rate' was taken"),
    ],
)
def test_the_variables_give_leads_and_a_rate_and_doubts_are_said(variables, names, said, tmp_path):
    savemat(tmp_path / "a.mat", variables)
    done = soomp("convert", "a.mat", "-o", "a.csv", cwd=tmp_path)
    found, rate, values = table(tmp_path / "a.csv")
    assert (found, rate) == (names, 250)
    assert np.array_equal(values[:, 0], LEADS[:, 0])
    assert said in done.stderr if said else not done.stderr


def test_two_rates_are_named_as_choices(tmp_path):
    np.savez(tmp_path / "a.npz", ecg=LEADS, fs=250, sample_rate=500)
    done = soomp("beats", tmp_path / "a.npz", check=False)
    assert done.returncode == 1
    assert "fs = 250.0, sample_rate = 500.0" in done.stderr
