"""Runs cells in one kernel, with limits. A request and its answer are one line of JSON each."""

import json
import os
import subprocess
import sys
import time
from queue import Empty
from typing import Any

from jupyter_client.blocking import BlockingKernelClient
from jupyter_client.manager import KernelManager

PATIENCE_SECONDS = 300
LARGEST_FILE = 1 << 30
SHOWN = ("stream", "display_data")
LAST = ("execute_result", "error")


def main() -> None:
    """Takes the folder to work in, and options for the JVM."""
    manager, client = start(sys.argv[1], sys.argv[2:])
    try:
        for line in sys.stdin.buffer:
            request = json.loads(line)
            outputs: list[dict[str, Any]] = []
            end = run(manager, client, request, outputs)
            print(json.dumps({"end": end, "outputs": outputs}), flush=True)
    finally:
        stop(manager, client)


def start(folder: str, options: list[str]) -> tuple[KernelManager, BlockingKernelClient]:
    if sys.platform != "win32":
        import resource

        most = resource.getrlimit(resource.RLIMIT_FSIZE)[0]
        most = LARGEST_FILE if most == resource.RLIM_INFINITY else min(most, LARGEST_FILE)
        resource.setrlimit(resource.RLIMIT_FSIZE, (most, most))
    try:
        return start_once(folder, options)
    except RuntimeError:
        # Jupyter picks the kernel's ports before the kernel binds them, and now and then loses one.
        return start_once(folder, options)


def start_once(folder: str, options: list[str]) -> tuple[KernelManager, BlockingKernelClient]:
    # Beside the kernel's folder, so that it is deleted with that.
    manager = KernelManager(kernel_name="java", connection_file=os.path.abspath("kernel.json"))
    assert manager.kernel_spec
    env = manager.kernel_spec.env
    usual = env.get("SOOMP_JAVA_OPTS") or os.environ.get("SOOMP_JAVA_OPTS", "")
    env["SOOMP_JAVA_OPTS"] = " ".join([usual, *options])
    manager.start_kernel(cwd=folder, stdin=subprocess.DEVNULL, stdout=sys.stderr)
    client = manager.blocking_client()
    client.start_channels(hb=False)
    try:
        client.wait_for_ready(PATIENCE_SECONDS)
    except RuntimeError:
        stop(manager, client)
        raise
    return manager, client


def stop(manager: KernelManager, client: BlockingKernelClient) -> None:
    client.stop_channels()
    manager.interrupt_kernel = lambda: None  # type: ignore[method-assign]
    manager.shutdown_kernel(now=True)


def run(
    manager: KernelManager,
    client: BlockingKernelClient,
    request: dict[str, Any],
    outputs: list[dict[str, Any]],
) -> str:
    """Gathers the outputs of a cell, as a notebook has them. Returns how the cell has ended."""
    deadline = time.monotonic() + request["seconds"]
    room = request["characters"]
    cell = client.execute(request["code"], allow_stdin=False, stop_on_error=False)
    while time.monotonic() < deadline:
        try:
            message = client.get_iopub_msg(timeout=0.2)
        except Empty:
            if not manager.is_alive():
                return "EXIT"
            continue
        if message["parent_header"].get("msg_id") != cell:
            continue
        if message["content"].get("execution_state") == "idle":
            return "DONE"
        kind, content = message["msg_type"], message["content"]
        if kind in SHOWN:
            room -= len(str(content))
        if room >= 0 or kind in LAST:
            record(kind, content, outputs)
    return "TIME"


def record(kind: str, content: dict[str, Any], outputs: list[dict[str, Any]]) -> None:
    if kind in SHOWN + LAST:
        outputs.append({**content, "output_type": kind})
    elif kind == "update_display_data":
        for output in outputs:
            if output.get("transient") == content["transient"]:
                output.update(content)


if __name__ == "__main__":
    main()
