"""The bytes that FLAC and SZ3 take for some leads, for `soomp tables peers`.

The folder has a file of 32-bit samples for each line of `jobs`, which gives its rate and its bound.
"""

import shutil
import subprocess
import sys
from pathlib import Path

import imagecodecs
import numpy as np
from numpy.typing import NDArray


def flac(samples: NDArray[np.int32], rate: int) -> int:
    """Without the padding and the seek table, which would count against it."""
    command = "flac -8 --silent --stdout --no-padding --no-seektable --force-raw-format"
    layout = f"--endian=little --sign=signed --channels=1 --bps=16 --sample-rate={rate} -"
    raw = samples.astype("<i2").tobytes()
    done = subprocess.run(f"{command} {layout}".split(), input=raw, capture_output=True, check=True)
    return len(done.stdout)


def sz3(samples: NDArray[np.int32], bound: int) -> int:
    """Its values are rounded, as ours are, so it may use nearly half a step more if that helps."""
    values = samples.astype(np.float32)
    sizes = []
    for slack in (0, 0.499):
        packed = imagecodecs.sz3_encode(values, mode="abs", abs=bound + slack)
        back = imagecodecs.sz3_decode(packed, shape=values.shape, dtype=values.dtype)
        if np.abs(np.rint(back) - values).max() <= bound:
            sizes.append(len(packed))
    return min(sizes)


def main(folder: Path) -> None:
    if not shutil.which("flac"):
        sys.exit("the program flac is missing; on Debian or Ubuntu: apt install flac")
    sizes = []
    for number, line in enumerate((folder / "jobs").read_text().splitlines()):
        rate, bound = map(int, line.split())
        samples = np.fromfile(folder / str(number), ">i4").astype(np.int32)
        sizes.append(sz3(samples, bound) if bound else flac(samples, rate))
    (folder / "sizes").write_text(" ".join(map(str, sizes)))


if __name__ == "__main__":
    main(Path(sys.argv[1]))
