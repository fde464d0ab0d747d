"""The pursuits against scikit-learn, SPAMS and SciPy, and the approximate command."""

import json

import numpy as np
import pytest
import soundfile
import spams
from scipy.optimize import linprog
from sklearn.linear_model import Lasso, orthogonal_mp
from solving import ATOMS, problems, solve
from support import ROOT, USUAL_COMMAND, soomp


def test_omp_picks_the_atoms_of_scikit_learn_in_their_order(tmp_path):
    # Few signals take the paper's loop, and many the shared Gram matrix.
    for atoms, signals, picks, ours in solve(tmp_path, problems("OMP", [8, 100])):
        path = orthogonal_mp(atoms, signals, n_nonzero_coefs=ATOMS, return_path=True)
        for q, picked in enumerate(picks):
            for k in range(ATOMS):
                assert set(np.flatnonzero(path[:, q, k])) == set(picked[: k + 1])
        np.testing.assert_allclose(ours, path[:, :, -1], atol=1e-8)


def test_oomp_picks_the_atoms_of_spams_in_their_order(tmp_path):
    for atoms, signals, picks, ours in solve(tmp_path, problems("OOMP", [8, 100])):
        for k in range(1, ATOMS + 1):
            theirs = spams.omp(signals, atoms, L=k, numThreads=1).toarray()
            assert [set(np.flatnonzero(c)) for c in theirs.T] == [set(p[:k]) for p in picks]
        np.testing.assert_allclose(ours, theirs, atol=1e-7)


def test_soomp_picks_the_atoms_of_spams_in_their_order(tmp_path):
    # Few signals keep their correlations, and many their covariance.
    for atoms, signals, picks, ours in solve(tmp_path, problems("SOOMP", [2, 5, 200])):
        group = np.zeros(1, dtype=np.int32)
        for k in range(1, ATOMS + 1):
            theirs = spams.somp(signals, atoms, group, L=k, eps=0.0, numThreads=1).toarray()
            assert set(np.flatnonzero(theirs[:, 0])) == set(picks[0][:k])
        np.testing.assert_allclose(ours, theirs, atol=1e-7)


def test_basis_pursuit_finds_the_optimum_of_linprog(tmp_path):
    posed = problems("BP", [8])
    for problem in posed:
        # Flat and periodic signals make ties.
        problem["signals"][:3] = [np.ones(32), np.arange(32) % 2, np.arange(32) % 8 == 0]
    for atoms, signals, _, ours in solve(tmp_path, posed):
        np.testing.assert_allclose(atoms @ ours, signals, atol=1e-8)
        for signal, coefficients in zip(signals.T, ours.T, strict=True):
            best = linprog(
                np.ones(2 * atoms.shape[1]), A_eq=np.hstack([atoms, -atoms]), b_eq=signal
            )
            assert np.abs(coefficients).sum() == pytest.approx(best.fun, rel=1e-7)


def test_basis_pursuit_denoising_equals_the_lasso_of_scikit_learn(tmp_path):
    for atoms, signals, _, ours in solve(tmp_path, problems("LASSO", [4], 0.4)):
        lasso = Lasso(alpha=0.4 / 32, fit_intercept=False, tol=1e-13, max_iter=1_000_000)
        np.testing.assert_allclose(ours, lasso.fit(atoms, signals).coef_.T, atol=1e-6)


def cdf97_as_documented(length, samples_per_unit):
    """The dictionary from the filters and the rules in docs/pursuit.md, and from nothing else."""
    page = (ROOT / "docs" / "pursuit.md").read_text(encoding="utf-8").splitlines()

    def taps(name):
        row = next(line for line in page if line.startswith(f"| {name} |"))
        half = [float(cell.replace("−", "-")) for cell in row.split("|")[2:] if cell.strip()]
        return half[:0:-1] + half

    def cascade(values):
        for _ in range(8):
            finer = [0.0] * (2 * len(values) + 5)
            for i, value in enumerate(values):
                for k, tap in enumerate(low):
                    finer[2 * i + k] += value * tap
            values = finer
        return np.array(values)

    def energy(samples):
        return np.cumsum(samples * samples)[-1]

    low = taps("h")
    phi, psi = cascade(low), cascade(taps("g"))
    units = [samples_per_unit >> j for j in range(samples_per_unit.bit_length() - 1)]
    atoms = []
    for table, unit in [(phi, samples_per_unit)] + [(psi, unit) for unit in units]:
        middle, stride = len(table) // 2, 512 // unit
        reach = middle // stride
        shape = table[middle + stride * np.arange(-reach, reach + 1)]
        for position in range(-reach, length + reach):
            if position % (unit // 2) == 0:
                places = np.arange(max(0, position - reach), min(length, position + reach + 1))
                kept = shape[places - position + reach]
                if energy(kept) >= 0.001 * energy(shape):
                    atoms.append(np.zeros(length))
                    atoms[-1][places] = 1 / np.sqrt(energy(kept)) * kept
    return np.array(atoms).T


def test_the_cdf97_dictionary_is_as_documented_to_the_last_bit(tmp_path):
    shapes = [[1, 16], [90, 16], [131, 32], [200, 128], [60, 512]]
    posed = [
        {"method": "BP", "dictionary": "cdf97", "shape": shape, "signals": np.zeros((0, shape[0]))}
        for shape in shapes
    ]
    for shape, (atoms, *_) in zip(shapes, solve(tmp_path, posed), strict=True):
        np.testing.assert_array_equal(atoms, cdf97_as_documented(*shape))


@pytest.fixture
def song(tmp_path):
    time = np.arange(9000) / 8000
    tones = [0.3 * np.sin(2 * np.pi * pitch * time * (1 + 0.02 * time)) for pitch in (440, 661)]
    soundfile.write(tmp_path / "song.wav", np.array([tones[0] + tones[1], tones[1]]).T, 8000)
    return tmp_path / "song.wav"


def approximate(song, *arguments, **options):
    return soomp("approximate", song.name, *arguments, cwd=song.parent, **options)


def test_approximate_reports_what_it_writes(song):
    excerpt = ["--snr", 30, "--start", 500, "--samples", 5000, "--json"]
    result = json.loads(approximate(song, *excerpt, "-o", "out.wav").stdout)
    assert list(result) == ["atoms", "sr", "snr", "seconds", "numbers"]
    original = soundfile.read(song)[0][500:5500]
    written, rate = soundfile.read(song.parent / "out.wav")
    snr = 10 * np.log10(np.sum(original**2) / np.sum((original - written) ** 2))
    assert rate == 8000
    assert snr == pytest.approx(result["snr"], abs=0.01)
    assert result["snr"] >= 30
    assert result["sr"] == pytest.approx(10000 / result["atoms"])
    assert result["seconds"] > 0
    somp = json.loads(approximate(song, *excerpt, "--algorithm", "somp").stdout)
    assert somp["atoms"] > result["atoms"]


def test_approximate_says_when_a_frame_misses_the_snr(song):
    assert "warning" not in approximate(song, "--snr", "20", "--samples", "1024").stderr
    done = approximate(song, "--snr", "400", "--samples", "1024")
    assert "1 frame(s) ended below 400.0 dB" in done.stderr


def test_approximate_gives_one_result_with_any_threads_and_either_loops(song):
    plain = {"SOOMP_JAVA_OPTS": "-Dsoomp.vector=false"}
    results = [
        json.loads(done.stdout) | {"seconds": 0}
        for done in (
            approximate(song, "--snr", 40, "--json", "--threads", 1, env=plain),
            approximate(
                song, "--snr", 40, "--json", "--threads", 3, "--repeat", 2, env=USUAL_COMMAND
            ),
        )
    ]
    assert results[0] == results[1]


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["--snr", "-3"], "-3"),
        (["--snr", 20, "--start", 9000], "9000"),
        (["--snr", 20, "--start", 8000, "--samples", 1001], "1001"),
        (["--snr", 20, "--repeat", 0], "--repeat"),
        (["--snr", 20, "--algorithm", "mp"], "mp"),
        (["--snr", 20, "-o", "song.wav"], "song.wav"),
    ],
)
def test_approximate_refuses_in_one_line_and_spares_its_input(song, arguments, words):
    before = song.read_bytes()
    done = approximate(song, *arguments, check=False)
    assert done.returncode != 0
    assert done.stdout == ""
    assert words in done.stderr
    assert len(done.stderr.splitlines()) == 1
    assert song.read_bytes() == before
