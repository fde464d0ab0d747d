"""The peers of the inverse problems: see contest.py."""

import shutil
import subprocess
from typing import Any

import numpy as np
from contest import Peer, Problem, Solver, fixed, main


def chambolle(problem: Problem) -> Solver:
    from skimage.restoration import denoise_tv_chambolle

    noisy = problem["data"]
    return lambda steps: denoise_tv_chambolle(noisy, problem.weight, 0, steps)


def sporco_denoise(problem: Problem) -> Solver:
    from sporco.admm.tvl2 import TVL2Denoise

    noisy = problem["data"]
    return lambda steps: TVL2Denoise(noisy, problem.weight, fixed(TVL2Denoise, steps, 1)).solve()


def pyproximal_denoise(problem: Problem) -> Solver:
    from pyproximal import TV

    noisy = problem["data"]
    return lambda steps: TV(noisy.shape, problem.weight, steps, 0).prox(noisy.ravel(), 1.0)


def prox_tv(problem: Problem) -> Solver:
    """It takes the two directions apart. It needs a C++ compiler, so we do not install it."""
    from prox_tv import tv1_2d

    noisy = problem["data"]
    return lambda steps: tv1_2d(noisy, problem.weight, problem.threads, steps)


def sporco_deblur(problem: Problem) -> Solver:
    from sporco import fft
    from sporco.admm.tvl2 import TVL2Deconv

    fft.pyfftw_threads = problem.threads
    blurred, kernel = problem["data"], problem["kernel"]

    def solve(steps: int) -> Any:
        shifted = TVL2Deconv(
            kernel, blurred, problem.weight, fixed(TVL2Deconv, steps, 0.01)
        ).solve()
        return np.roll(shifted, len(kernel) // 2, (0, 1))

    return solve


def pyproximal_deblur(problem: Problem) -> Solver:
    """The scene is larger than the picture, and only its middle is measured."""
    import pylops
    import pyproximal

    blurred, kernel = problem["data"], problem["kernel"]
    rim = len(kernel) // 2
    start = np.pad(blurred, rim, "edge")
    blur = pylops.signalprocessing.Convolve2D(start.shape, kernel, (rim, rim))
    camera = pylops.Pad(blurred.shape, ((rim, rim), (rim, rim))).H @ blur
    scale = 0.05
    both = pylops.VStack([camera, scale * pylops.Gradient(start.shape, kind="forward")])
    terms = [pyproximal.L2(b=blurred.ravel()), pyproximal.L21(2, problem.weight / scale)]
    penalty = pyproximal.VStack(terms, [blurred.size, 2 * start.size])

    def solve(steps: int) -> Any:
        scene = pyproximal.optimization.primaldual.PrimalDual(
            pyproximal.Box(), penalty, both, start.ravel(), 5.0, 0.19, niter=steps
        )
        return scene.reshape(start.shape)[rim:-rim, rim:-rim]

    return solve


def centred(spectrum: Any) -> Any:
    """The convention of BART and SigPy, in which the middle is the origin of both domains."""
    moved = np.fft.fft2(np.fft.ifftshift(np.fft.ifft2(spectrum)))
    return np.fft.fftshift(moved * (spectrum != 0))


def bart(problem: Problem) -> Solver:
    if not shutil.which("bart"):
        raise ImportError
    spectrum = centred(problem["data"])
    for name, values in (("k", spectrum), ("coil", np.ones(spectrum.shape))):
        (problem.folder / f"{name}.hdr").write_text("# Dimensions\n{} {}\n".format(*values.shape))
        values.T.astype(np.complex64).tofile(problem.folder / f"{name}.cfl")

    def solve(steps: int) -> Any:
        options = f"-d0 -w1 -R T:3:0:{problem.weight} -u 0.02 -i {steps} k coil x"
        subprocess.run(["bart", "pics", *options.split()], cwd=problem.folder, check=True)
        return np.fromfile(problem.folder / "x.cfl", np.complex64).reshape(spectrum.T.shape).T

    return solve


def sigpy(problem: Problem) -> Solver:
    """It takes the two directions apart, and so settles a little lower."""
    from sigpy.mri.app import TotalVariationRecon

    spectrum = centred(problem["data"])[None]
    coil = np.ones(spectrum.shape, complex)
    return lambda steps: TotalVariationRecon(
        spectrum, coil, problem.weight, max_iter=steps, tau=3.0, sigma=1 / 27, show_pbar=False
    ).run()


def sart(problem: Problem) -> Solver:
    from skimage.transform import iradon_sart

    sinogram = problem["data"]
    angles = np.linspace(0, 180, sinogram.shape[1], endpoint=False)

    def solve(steps: int) -> Any:
        slice_ = None
        for _ in range(steps):
            slice_ = iradon_sart(sinogram, angles, slice_, clip=(0, np.inf), relaxation=0.5)
        return slice_

    return solve


PEERS: dict[str, list[Peer]] = {
    "tv": [
        (chambolle, "denoise_tv_chambolle", "scikit-image"),
        (sporco_denoise, "sporco.TVL2Denoise", "sporco"),
        (pyproximal_denoise, "pyproximal.TV", "pyproximal"),
    ],
    "axes": [(prox_tv, "prox_tv.tv1_2d", "prox_tv")],
    "periodic": [(sporco_deblur, "sporco.TVL2Deconv", "sporco")],
    "borders": [(pyproximal_deblur, "pyproximal.PrimalDual", "pyproximal")],
    "mri": [(bart, "bart pics", ""), (sigpy, "sigpy.TotalVariationRecon", "sigpy")],
    "ct": [(sart, "iradon_sart", "scikit-image")],
}


def judge(problem: Problem, found: Any) -> tuple[Any, float]:
    """Minus the objective for denoising, and else the PSNR."""
    answer = found.reshape(problem["truth"].shape)
    if problem.name not in ("tv", "axes"):
        error = (abs(answer) if np.iscomplexobj(answer) else answer) - problem["truth"]
        return answer, 10 * np.log10(255**2 / np.mean(error**2))
    down, across = np.diff(answer, 1, 0, append=answer[-1:]), np.diff(answer, append=answer[:, -1:])
    sizes = np.hypot(down, across) if problem.name == "tv" else abs(down) + abs(across)
    return answer, -np.sum((answer - problem["data"]) ** 2) / 2 - problem.weight * sizes.sum()


if __name__ == "__main__":
    main(PEERS, judge)
