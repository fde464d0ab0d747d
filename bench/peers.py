"""Times SPAMS or scikit-learn on a problem that `./soomp bench` has written, and prints JSON.

Arguments: the problem's folder, the number of threads, and the most atoms that any group needs.
Only the peer's own work is timed, its Gram matrix included.
"""

import json
import sys
import time
from collections.abc import Callable
from importlib.metadata import version
from pathlib import Path
from typing import Any

import numpy as np
import spams
from scipy.sparse import csc_matrix, hstack
from sklearn.linear_model import orthogonal_mp_gram

RUNS = 5
ENOUGH_SECONDS = 3.0


def repeated(call: Callable[[], Any]) -> tuple[list[float], Any]:
    """The times of a few runs, and the last result. A slow call runs once."""
    seconds: list[float] = []
    while len(seconds) <= RUNS and sum(seconds) < ENOUGH_SECONDS:
        start = time.perf_counter()
        result = call()
        seconds.append(time.perf_counter() - start)
    # The first run warms it up, and counts only if there was time for no other.
    return seconds[1:] or seconds, result


def somp(atoms: Any, signals: Any, problem: Any, threads: int, most: int) -> tuple[Any, Any]:
    """SOOMP on all the signals, or on each frame if there is an SNR to reach."""
    length = atoms.shape[0]
    group, eps = len(signals), 0.0
    if problem["snr"] > 0:
        # SPAMS takes one tolerance for all the groups, so every frame is brought to one energy.
        frames = signals.reshape(group, -1, length).transpose(1, 0, 2)
        energies = (frames**2).sum(axis=(1, 2), keepdims=True) / group
        signals = (frames / np.sqrt(np.maximum(energies, 1e-300))).reshape(-1, length)
        eps = 10 ** (-problem["snr"] / 10)
        # It clears memory in proportion to L. With 4096 atoms of 1024 samples, an L of 256 to 512
        # overflows an int in its choice of method, which then takes some fifty times as long.
        most = 520 if 256 <= most <= 512 else most
    starts = np.arange(0, len(signals), group, dtype=np.int32)
    columns = np.asfortranarray(signals.T)
    seconds, codes = repeated(
        lambda: spams.somp(columns, atoms, starts, L=most, eps=eps, numThreads=threads)
    )
    return seconds, codes[:, starts]


def oomp(atoms: Any, signals: Any, _: Any, threads: int, most: int) -> tuple[Any, Any]:
    columns = np.asfortranarray(signals.T)
    return repeated(lambda: spams.omp(columns, atoms, L=most, numThreads=threads))


def omp(atoms: Any, signals: Any, _: Any, __: int, most: int) -> tuple[Any, Any]:
    """Too slow to repeat: each fifth of the signals is timed, and counts five times."""
    seconds, codes = [], []
    for part in np.array_split(signals, RUNS):
        start = time.perf_counter()
        dense = orthogonal_mp_gram(atoms.T @ atoms, atoms.T @ part.T, n_nonzero_coefs=most)
        seconds.append(RUNS * (time.perf_counter() - start))
        codes.append(csc_matrix(dense))
    return seconds, hstack(codes, format="csc")


PEERS: dict[str, tuple[Callable[..., tuple[Any, Any]], str, str]] = {
    "SOOMP": (somp, "spams.somp", "spams-bin"),
    "OOMP": (oomp, "spams.omp", "spams-bin"),
    "OMP": (omp, "orthogonal_mp_gram", "scikit-learn"),
}


def read(file: Path) -> Any:
    """Two big-endian ints, the rows and the columns, and then the doubles row by row."""
    shape = np.fromfile(file, ">i4", count=2)
    return np.fromfile(file, ">f8", offset=8).astype(float).reshape(shape)


def main() -> None:
    folder, threads, most = Path(sys.argv[1]), int(sys.argv[2]), int(sys.argv[3])
    problem = json.loads((folder / "problem.json").read_text(encoding="utf-8"))
    peer, name, package = PEERS[problem["algorithm"]]
    atoms = np.asfortranarray(read(folder / "atoms").T)
    seconds, codes = peer(atoms, read(folder / "signals"), problem, threads, most)
    supports = [sorted(s.tolist()) for s in np.split(codes.indices, codes.indptr[1:-1])]
    answer = {"name": name, "version": f"{package} {version(package)}", "seconds": seconds}
    json.dump(answer | {"supports": supports}, sys.stdout)


if __name__ == "__main__":
    main()
