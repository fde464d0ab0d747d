"""Inverse problems against NumPy, SciPy, PyWavelets, scikit-image, CVXPY and BART."""

import json
import shutil

import cvxpy as cp
import numpy as np
import pytest
import pywt
from PIL import Image
from scipy import ndimage, signal
from skimage import data as samples
from skimage.restoration import unsupervised_wiener
from skimage.transform import iradon, iradon_sart, radon
from solving import JAVA
from support import ROOT, USUAL_COMMAND, cli_jar, need, run, soomp

INVERSE = ROOT / "cli/src/test/java/soomp/cli/Inverse.java"
WAVELETS = [f"db{n}" for n in range(1, 21)] + [f"sym{n}" for n in range(2, 21)] + ["bior4.4"]


def ours(folder, jobs, env=None, **arrays):
    """The result of each job of Inverse.java, given these arrays as files."""
    for name, values in arrays.items():
        np.save(folder / name, values)
    run(JAVA, "-cp", cli_jar(), INVERSE, folder, *jobs, env=env)
    return [np.load(folder / f"{job}.npy") for job in jobs]


def psnr(clean, other):
    return 10 * np.log10(255**2 / np.mean((np.asarray(clean, float) - other) ** 2))


def test_every_kind_of_array_comes_back_as_it_was(tmp_path):
    plain = np.arange(24).reshape(2, 3, 4)
    turned = plain * (1 - 2j)
    kinds = [plain, plain[0] > 4, plain[0, 0].astype(">i2"), plain.T / 4, turned]
    kinds += [turned[1].T.astype(">c8"), turned[:1, :, None]]
    arrays = {f"a{i}": kind for i, kind in enumerate(kinds)}
    for found, given in zip(
        ours(tmp_path, [f"copy_{n}" for n in arrays], **arrays), kinds, strict=True
    ):
        np.testing.assert_array_equal(found, given.squeeze() + 0.0, strict=False)
        assert found.shape == given.squeeze().shape


@pytest.mark.filterwarnings("ignore:Level value")
def test_wavelets_have_the_coefficients_of_pywavelets(tmp_path):
    picture = np.random.default_rng(1).normal(size=(48, 64))
    kinds = ("dwt_picture", "dwt_row", "swt_picture", "swt_row", "idwt_picture")
    jobs = [f"{kind}_{name}" for name in WAVELETS for kind in kinds]
    found = iter(ours(tmp_path, jobs, picture=picture, row=picture[0]))
    for name in WAVELETS:
        flat, places = pywt.coeffs_to_array(pywt.wavedec2(picture, name, "periodization", 3))
        smooth, *details = pywt.swt2(picture, name, 3, trim_approx=True)
        bands = pywt.array_to_coeffs(picture, places, "wavedec2")
        row = pywt.swt(picture[0], name, 3, trim_approx=True)
        for theirs in (
            flat,
            np.concatenate(pywt.wavedec(picture[0], name, "periodization", 3)),
            [smooth / 8, *(band / 2 ** (3 - i) for i in range(3) for band in details[i])],
            (np.array(row) / np.sqrt([[8], [8], [4], [2]]))[:, None],
            pywt.waverec2(bands, name, "periodization"),
        ):
            # PyWavelets has the taps of its symlets to about 10 digits.
            np.testing.assert_allclose(next(found), theirs, atol=1e-8, err_msg=name)


def test_fourier_and_convolution_are_those_of_numpy_and_scipy(tmp_path):
    random = np.random.default_rng(2)
    picture, kernel = random.normal(size=(11, 14)), random.normal(size=(4, 5))
    wave, mask = picture + 1j * picture[::-1], random.random(picture.shape) < 0.5
    modes = {"periodic": "wrap", "mirror": "reflect", "nearest": "nearest", "zero": "constant"}
    jobs = ["fourier_wave_mask", *(f"convolve_picture_kernel_{b}" for b in ("none", *modes))]
    expected = [np.fft.fft2(wave, norm="ortho") * mask, signal.convolve2d(picture, kernel, "valid")]
    expected += [ndimage.convolve(picture, kernel, mode=mode) for mode in modes.values()]
    found = ours(tmp_path, jobs, picture=picture, kernel=kernel, wave=wave, mask=mask)
    for mine, theirs in zip(found, expected, strict=True):
        np.testing.assert_allclose(mine, theirs, atol=1e-12)


@pytest.mark.parametrize(
    ("size", "angles"), [(64, np.arange(30) * 6), (51, [-7, 0, 33.3, 90, 200])]
)
def test_radon_and_its_filtered_inverse_are_those_of_scikit_image(tmp_path, size, angles):
    y, x = np.mgrid[:size, :size] - size // 2
    disc = np.random.default_rng(3).random((size, size)) * (np.hypot(x, y) < size // 2 - 2)
    sinogram = radon(disc, angles)
    jobs = ["radon_disc_angles", "fbp_sinogram_angles"]
    views, back = ours(tmp_path, jobs, disc=disc, angles=angles, sinogram=sinogram)
    np.testing.assert_allclose(views, sinogram, atol=1e-8)
    np.testing.assert_allclose(back, iradon(sinogram, angles), atol=1e-12)


def test_the_phantom_is_that_of_scikit_image_and_its_k_space_is_exact(tmp_path):
    shapes = {"small": np.zeros(40), "usual": np.zeros(400), "fine": np.zeros(1280)}
    usual, fine, exact = ours(tmp_path, ["phantom_usual", "phantom_fine", "kspace_small"], **shapes)
    # They differ only on the edges.
    assert np.mean(abs(usual - 255 * samples.shepp_logan_phantom()) > 1) < 0.03
    near = np.fft.fftfreq(40, 1 / 40).astype(int)
    limit = np.fft.fft2(fine, norm="ortho")[np.ix_(near, near)] / 32
    np.testing.assert_allclose(exact, limit, atol=0.05)


def matrix_of(function):
    """For functions of a picture of 8 by 8."""
    return np.array([np.ravel(function(unit)) for unit in np.eye(64).reshape(64, 8, 8)]).T


def test_each_method_finds_the_optimum_of_cvxpy_with_each_penalty(tmp_path):
    random = np.random.default_rng(4)
    matrix, weights, kernel = random.normal(size=(20, 64)), random.random(64), random.random((3, 3))
    y, colour, mask = (
        random.normal(size=20),
        random.normal(size=(3, 8, 8)),
        random.random((8, 8)) < 0.6,
    )
    mask[0, 0] = True
    picture, spectrum = colour[0] + 1, (colour[1] + 1j * colour[2]) * mask
    blur = matrix_of(lambda f: ndimage.convolve(f, kernel, mode="wrap"))
    down = matrix_of(lambda f: np.diff(f, axis=0, append=f[-1:]))
    across = matrix_of(lambda f: np.diff(f, axis=1, append=f[:, -1:]))
    fourier = matrix_of(lambda f: np.fft.fft2(f, norm="ortho") * mask)
    frame = matrix_of(
        lambda f: np.vstack(
            [np.vstack(b) for b in pywt.swt2(f, "haar", 2, trim_approx=True, norm=True)]
        )
    )
    x, z, rgb, c = (
        cp.Variable(64),
        cp.Variable(64, complex=True),
        cp.Variable(192),
        cp.Variable(448),
    )

    def variation(*planes):
        slopes = cp.vstack([step @ plane for plane in planes for step in (down, across)])
        return 0.3 * cp.sum(cp.norm(slopes, axis=0))

    def misfit(made, data):
        return cp.sum_squares(made - data.ravel()) / 2

    dense, blurred, scanned = (
        misfit(matrix @ x, y),
        misfit(blur @ x, picture),
        misfit(fourier @ z, spectrum),
    )
    problems = {
        "y_weighted": (x, dense + 0.3 * weights @ cp.abs(x)),
        "y_net": (x, dense + 0.3 * cp.norm1(x) + cp.sum_squares(x)),
        "y_groups": (x, dense + 0.3 * cp.sum(cp.norm(cp.reshape(x, (16, 4), "C"), axis=1))),
        "y_box": (x, dense, x >= 0, x <= 0.05),
        "y_ball": (x, dense, cp.norm(x) <= 0.3),
        "y_bounded": (x, cp.norm1(x), cp.norm(matrix @ x - y) <= 1),
        "picture_robust": (x, 0.5 * cp.norm1(x - picture.ravel()) + variation(x)),
        "picture_analysis": (x, blurred + 0.1 * cp.norm1(frame @ x)),
        "picture_synthesis": (c, misfit(blur @ frame.T @ c, picture) + 0.1 * cp.norm1(c)),
        "picture_tv": (x, blurred + variation(x), x >= 0, x <= 9),
        "picture_holes": (x, misfit(mask.reshape(64, 1) * blur @ x, picture) + variation(x)),
        "colour_colour": (rgb, misfit(rgb, colour) + variation(rgb[:64], rgb[64:128], rgb[128:])),
        "spectrum_complex": (z, scanned + 0.3 * cp.norm1(z)),
        "spectrum_mri": (z, scanned + variation(cp.real(z), cp.imag(z))),
    }
    jobs = [f"{method}_{name}" for name in problems for method in ("fista", "admm", "cp")]
    jobs = [job for job in jobs if job not in ("fista_y_bounded", "fista_picture_robust")]
    arrays = {"matrix": matrix, "weights": weights, "kernel": kernel, "y": y, "mask": mask}
    found = ours(tmp_path, jobs, picture=picture, colour=colour, spectrum=spectrum, **arrays)
    for job, values in zip(jobs, found, strict=True):
        unknown, objective, *constraints = problems[job.split("_", 1)[1]]
        least = cp.Problem(cp.Minimize(objective), constraints).solve(solver="CLARABEL")
        unknown.value = values.ravel()
        assert objective.value == pytest.approx(least, rel=1e-5), job
        assert all(np.max(bound.violation()) < 1e-5 for bound in constraints), job


def test_mri_is_level_with_bart_on_the_same_data(data, tmp_path):
    need(shutil.which("bart"), "bart")
    (brain,) = ours(tmp_path, ["brain_none"], {"SOOMP_DATA": data}, none=[0])
    mask = np.zeros((256, 1))
    mask[np.loadtxt(data.parent / "reference/mri-rows.csv", dtype=int)] = 1
    noise = np.random.default_rng(5).normal(size=(256, 256, 2)) @ [1, 1j]
    k = np.fft.fftshift((np.fft.fft2(np.fft.ifftshift(brain), norm="ortho") + noise) * mask)
    for name, values in (("k", k), ("coil", np.ones(k.shape))):
        (tmp_path / f"{name}.hdr").write_text("# Dimensions\n256 256\n")
        values.T.astype(np.complex64).tofile(tmp_path / f"{name}.cfl")
    # The best of the λ, ρ and penalties that we tried, with enough steps to settle.
    options = "pics -w1 -R T:3:0:0.5 -u 0.02 -i 300 k coil x"
    run("bart", *options.split(), cwd=tmp_path, env={"OMP_NUM_THREADS": 1})
    theirs = psnr(brain, abs(np.fromfile(tmp_path / "x.cfl", np.complex64).reshape(256, 256).T))
    plain, sharper = (psnr(brain, abs(it)) for it in ours(tmp_path, ["mri_k", "reweighted_k"], k=k))
    # BART's differences go backwards and wrap around, which on this slice is worth 0.08 dB.
    assert plain > theirs - 0.1 > 42.1
    assert sharper > theirs + 0.3


@pytest.mark.parametrize("sigma", [0, 100])
def test_ct_from_30_views_beats_the_best_of_sart(tmp_path, sigma):
    angles, size = np.arange(30) * 6.0, np.zeros(128)
    head, exact = ours(tmp_path, ["phantom_size", "sinogram_size_angles"], size=size, angles=angles)
    views = exact + np.random.default_rng(6).normal(0, sigma, exact.shape)
    scores = []
    for relaxation in (0.15, 0.5):
        theirs = None
        for _ in range(15):
            theirs = iradon_sart(views, angles, theirs, clip=(0, np.inf), relaxation=relaxation)
            scores.append(psnr(head, theirs))
    (slice_,) = ours(tmp_path, ["ct_views_angles"], views=views)
    assert psnr(head, slice_) > max(scores) + 0.5


def photo(folder, scene, kernel):
    """Saves what a camera with this blur takes, and returns it with the part of the scene."""
    planes = np.atleast_3d(scene).astype(float)
    blurred = ndimage.convolve(planes, kernel[..., None] / kernel.sum())[20:-20, 20:-20].squeeze()
    noisy = np.random.default_rng(7).normal(blurred, 2).round().clip(0, 255)
    Image.fromarray(noisy.astype("u1")).save(folder / "in.png")
    return noisy, scene[20:-20, 20:-20]


def restored(folder, *options, env=None):
    arguments = ("restore", "in.png", "-o", "out.png", "--force", "--json", *options)
    done = soomp(*arguments, cwd=folder, env=env or USUAL_COMMAND)
    assert "warning" not in done.stderr
    return np.array(Image.open(folder / "out.png"), float), json.loads(done.stdout)


def test_restore_takes_a_kernel_as_a_table_or_a_picture(tmp_path):
    kernel = np.zeros((7, 7))
    kernel[[1, 1, 2, 3, 4, 4, 5], [1, 2, 3, 3, 3, 4, 5]] = [90, 255, 120, 200, 60, 100, 40]
    np.savetxt(tmp_path / "kernel.csv", kernel / kernel.sum(), delimiter=",")
    Image.fromarray(kernel.astype("u1")).convert("RGB").save(tmp_path / "kernel.png")
    blurred, clean = photo(tmp_path, samples.coins()[:150, :180], kernel)
    best, report = restored(tmp_path, "--blur", "kernel.csv")
    assert report["sigma"] == pytest.approx(2, rel=0.25)
    assert report["steps"][-1].startswith("deblurred")
    quick, _ = restored(tmp_path, "--blur", "kernel.png", "--quick", "--sigma", 2)
    wiener, _ = unsupervised_wiener(np.pad(blurred, 20, "edge") / 255, kernel / kernel.sum(), rng=0)
    rival = max(psnr(clean, 255 * wiener[20:-20, 20:-20]), psnr(clean, blurred))
    assert psnr(clean, best) > psnr(clean, quick) > rival + 1


def test_restore_takes_a_gaussian_out_of_a_colour_photo(tmp_path):
    bell = signal.windows.gaussian(13, 1.6)
    blurred, clean = photo(tmp_path, samples.coffee()[20:160, 200:360], np.outer(bell, bell))
    sharp, _ = restored(tmp_path, "--blur", "gauss:1.6")
    assert psnr(clean, sharp) > psnr(clean, blurred) + 3


@pytest.mark.release
def test_a_picture_of_2048_pixels_a_side_is_deblurred_in_a_small_heap(tmp_path):
    bell = signal.windows.gaussian(13, 1.6)
    scene = np.tile(samples.coins(), (7, 6))[:2088, :2088]
    blurred, clean = photo(tmp_path, scene, np.outer(bell, bell))
    heap = {"SOOMP_JAVA_OPTS": "-Xmx1g"}
    sharp, _ = restored(tmp_path, "--blur", "gauss:1.6", "--quick", env=heap)
    assert psnr(clean, sharp) > psnr(clean, blurred) + 2


def test_restore_names_what_is_wrong_with_a_blur_and_loses_nothing(tmp_path):
    Image.fromarray(samples.coins()[:40, :40]).save(tmp_path / "in.png")
    Image.fromarray(np.eye(3, dtype="u1")).save(tmp_path / "kernel.png")
    (tmp_path / "edges.csv").write_text("1,-1\n")
    for options, cause in (
        (("-o", "out.png", "--blur", "edges.csv"), "sums to 0"),
        (("-o", "out.png", "--blur", "gauss:9"), "do not fit"),
        (("-o", "out.png", "--blur", "gauss:-1"), "above 0"),
        (("-o", "out.png", "--blur", "absent.csv"), "no such file"),
        (("-o", "out.png", "--quick"), "needs --blur"),
        (("-o", "out.wav", "--blur", "gauss:1"), "for a picture"),
        (("-o", "kernel.png", "--blur", "kernel.png", "--force"), "kernel.png"),
    ):
        done = soomp("restore", "in.png", *options, cwd=tmp_path, check=False)
        assert done.returncode == 1
        assert cause in done.stderr
    assert sorted(file.name for file in tmp_path.iterdir()) == ["edges.csv", "in.png", "kernel.png"]
