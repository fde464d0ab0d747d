"""Runs a few cells once, and has the JVM keep the classes that they load, parsed and verified."""

import os
import subprocess
import sys
import tempfile
from contextlib import suppress
from pathlib import Path

from soomp import _java, _kernel

CELLS = [
    "%maven soomp:soomp-kernel:0\nsoomp.kernel.Soomp.load();",
    "var atoms = Dictionary.cosine(32).union(Dictionary.dirac(32));\nPlots.of(atoms.atom(3))",
    "double twice(double x) { for (int i : new int[1]) x *= 2; return x; }",
    "Pursuit.oomp().over(atoms).untilAtoms(2).run(new Random(1).doubles(32).toArray())",
    'Explore.slider("atom", 1, 2, k -> Plots.of(atoms.atom(k)).title("atom " + k))',
    'Exercise.check("1", () -> expectClose(twice(1), 2, 0, "Twice."))',
    'View.of(Synthetic.music().seconds(1).make(), Tables.facts("facts", "one", "1"))',
]
PATIENCE_SECONDS = 120


def main() -> None:
    java = _java.find()
    archive = _kernel.archive(java)
    if archive.exists():
        return
    print("soomp: preparing the kernel, so that it starts quickly", file=sys.stderr)
    try:
        archive.parent.mkdir(parents=True, exist_ok=True)
        for outdated in archive.parent.glob(archive.name.rpartition("-")[0] + "-*.jsa"):
            with suppress(OSError):  # Windows keeps one that a running kernel uses.
                outdated.chmod(0o644)
                outdated.unlink()
        # Moved into place when it is whole, since half an archive can crash a JVM.
        with tempfile.TemporaryDirectory(dir=archive.parent) as folder:
            rehearse(java, Path(folder))
            os.replace(Path(folder, "classes.jsa"), archive)
    except (OSError, RuntimeError, subprocess.SubprocessError) as error:
        print(f"soomp: warning: the kernel will start more slowly: {error}", file=sys.stderr)


def rehearse(java: Path, folder: Path) -> None:
    from jupyter_client.blocking import BlockingKernelClient
    from jupyter_client.connect import write_connection_file

    file, _ = write_connection_file(
        str(folder / "connection.json"), key=os.urandom(16).hex().encode()
    )
    command = [*_kernel.command(java, "-XX:ArchiveClassesAtExit=classes.jsa"), file]
    client = BlockingKernelClient(connection_file=file)
    client.load_connection_file()
    client.start_channels(hb=False)
    log = folder / "log"
    with log.open("wb") as out:
        kernel = subprocess.Popen(command, cwd=folder, stdout=out, stderr=out)
    try:
        client.is_alive = lambda: kernel.poll() is None  # type: ignore[method-assign]
        client.wait_for_ready(PATIENCE_SECONDS)
        for cell in CELLS:
            reply = client.execute(cell, reply=True, timeout=PATIENCE_SECONDS)["content"]
            if reply["status"] != "ok":
                raise RuntimeError(reply.get("evalue"))
        client.shutdown()
        kernel.wait(PATIENCE_SECONDS)
    except RuntimeError as error:
        raise RuntimeError(f"{error}\n{log.read_text(errors='replace')[-1000:]}") from error
    finally:
        client.stop_channels()
        kernel.kill()
        kernel.wait()


if __name__ == "__main__":
    main()
