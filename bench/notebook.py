"""Times and weighs a kernel as Jupyter sees it, and prints the rows of a table as JSON.

Arguments: the job (`slider` or `memory`), the folder of the kernel's spec, and that of notebooks.
"""

import json
import statistics
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from os import environ
from pathlib import Path
from typing import Any

from jupyter_client.kernelspec import KernelSpecManager
from jupyter_client.manager import KernelManager

JOB, KERNELS, NOTEBOOKS = sys.argv[1:]
TOUR = json.loads(Path(NOTEBOOKS, "01-tour.ipynb").read_text("utf-8"))["cells"]
SET_UP = next("".join(cell["source"]) for cell in TOUR if cell["cell_type"] == "code")
FRAME = """
    var f = Datasets.musicOrSynthetic("brahms").excerpt(10, 13).samples(0, 1024).channel(0);
    var fit = Pursuit.oomp().over(Dictionary.cosineSine(1024));"""
INVERSE = """
    var head = Phantom.sheppLogan(128);
    var bell = Kernels.gaussian(1.6);
    var scene = Datasets.pictureOrSynthetic("camera").crop(180, 60, 140, 140);
    var photo = Picture.of(Measurement.convolution(140, 140, bell, Border.NONE).measure(scene))
        .withNoise(2, 1);
    var mask = Sampling.radial(128, 128, 30);
    var kSpace = head.kSpace().withNoise(1, 1);
    var sinogram = head.sinogram(Ct.angles(30)).withNoise(20, 1);"""
# Each goes from a tenth of the usual λ to ten times it.
WEIGHTS = {
    "deblurring": (0.02, 2, "Deblurrer.totalVariation().lambda(λ).run(photo, bell)"),
    "MRI": (0.05, 5, "Mri.totalVariation().lambda(λ).run(kSpace, mask)"),
    "CT": (70, 7000, "Ct.totalVariation().lambda(λ).run(sinogram, Ct.angles(30))"),
}
ATOMS = range(2, 41)
STARTS = 5
IDLE_SECONDS = 35
BINDER = "-XX:MaxRAM=2g"


@contextmanager
def kernel(options: str = "") -> Iterator[Any]:
    specs = KernelSpecManager(kernel_dirs=[KERNELS])
    manager = KernelManager(kernel_name="java", kernel_spec_manager=specs)
    with tempfile.TemporaryDirectory() as folder:
        manager.start_kernel(cwd=folder, env={**environ, "JDK_JAVA_OPTIONS": options})
        client = manager.client()
        client.start_channels()
        try:
            client.wait_for_ready(timeout=120)
            yield client
        finally:
            client.stop_channels()
            manager.shutdown_kernel(now=True)


def run(client: Any, code: str) -> list[Any]:
    messages: list[Any] = []
    reply = client.execute_interactive(code, output_hook=messages.append, timeout=600)["content"]
    assert reply["status"] == "ok", reply
    return messages


def timed(name: str, action: Callable[[int], Any], cases: range) -> list[str]:
    times = []
    for case in cases:
        start = time.perf_counter()
        action(case)
        times.append(1000 * (time.perf_counter() - start))
    return [name, *(f"{figure(times):.0f}" for figure in (statistics.median, min, max))]


def first_plot(stack: ExitStack) -> None:
    client = stack.enter_context(kernel())
    run(client, SET_UP)
    run(client, "Plots.of(new double[] {1, 3, 2})")


def slider() -> Iterator[list[str]]:
    with ExitStack() as stack:
        yield timed("From the start to the first plot", lambda _: first_plot(stack), range(STARTS))
    with kernel() as client:
        run(client, FRAME)

        def edit(atoms: int) -> None:
            run(client, f"Plots.of(fit.untilAtoms({atoms}).run(f))")

        timed("To warm up", edit, ATOMS)
        yield timed("Editing a cell and running it", edit, ATOMS)
        control = 'Explore.slider("atoms", 1, 40, k -> Plots.of(fit.untilAtoms(k).run(f)))'
        yield timed("Moving a slider", mover(client, control), ATOMS)
        run(client, INVERSE)
        for name, (least, most, call) in WEIGHTS.items():
            weight = f"{least} * Math.pow({most / least}, k / 40.0)"
            control = f'Explore.slider("λ", 1, 40, k -> {call.replace("λ", weight)})'
            yield timed(f"A slider over λ, 128 × 128: {name}", mover(client, control), ATOMS)


def mover(client: Any, control: str) -> Callable[[int], None]:
    """Shows a slider, and returns what moves it and waits for the picture."""
    shown = run(client, control)
    (comm,) = [m["content"]["comm_id"] for m in shown if "IntSliderModel" in str(m["content"])]

    def move(position: int) -> None:
        data = {"method": "update", "state": {"value": position}, "buffer_paths": []}
        client.shell_channel.send(client.session.msg("comm_msg", {"comm_id": comm, "data": data}))
        answer = ""
        while "<img" not in answer:
            content = client.get_iopub_msg(timeout=60)["content"]
            answer = str(content.get("data", {}).get("state"))

    return move


def megabytes(client: Any) -> int:
    """The resident memory, as Linux counts it. Pages that kernels share count in each."""
    status = Path(f"/proc/{client.parent.provisioner.pid}/status").read_text()
    return int(status.partition("VmRSS:")[2].split()[0]) // 1024


def memory() -> list[list[str]]:
    files = [*Path(NOTEBOOKS).glob("*.ipynb"), *Path(NOTEBOOKS).glob("solutions/*.ipynb")]
    solved = {file.stem: file for file in files if "." not in file.stem}
    with ExitStack() as stack:
        clients, after = {}, []
        for name in sorted(solved)[:6]:
            client = clients[name] = stack.enter_context(kernel(BINDER))
            for cell in json.loads(solved[name].read_text("utf-8"))["cells"]:
                if cell["cell_type"] == "code":
                    run(client, "".join(cell["source"]))
            after.append(megabytes(client))
        time.sleep(IDLE_SECONDS)
        idle = [megabytes(client) for client in clients.values()]
    rows = zip([*clients, "All six"], [*after, sum(after)], [*idle, sum(idle)], strict=True)
    return [list(map(str, row)) for row in rows]


print(json.dumps(list(slider()) if JOB == "slider" else memory()))
