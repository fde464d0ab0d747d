"""Starts our kernel: IJava, with the extension loaded and the Vector API on."""

import os
import sys
import zlib
from pathlib import Path

from soomp import _java

JARS = ("ijava.jar", "soomp-kernel.jar")


def main() -> None:
    """Takes Jupyter's connection file."""
    try:
        java = _java.find()
    except _java.SoompError as error:
        sys.exit(f"soomp: {error}")
    classes = archive(java)
    shared = [f"-XX:SharedArchiveFile={classes}"] if os.path.isfile(classes) else []
    _java.become([*command(java, *shared), sys.argv[-1]])


def command(java: Path, *options: str) -> list[str]:
    return [
        str(java),
        "--add-modules=jdk.incubator.vector",
        "--add-opens=jdk.jshell/jdk.jshell=ALL-UNNAMED",
        "-XX:MaxRAMPercentage=50",
        "-Dfile.encoding=UTF-8",
        "-XX:+UnlockDiagnosticVMOptions",
        "-XX:-DisplayVMOutput",
        f"-XX:CompilerDirectivesFile={_java.PACKAGE / 'compiler.json'}",
        # Without this, IJava fills the terminal with news of its threads.
        f"-Djava.util.logging.config.file={_java.PACKAGE / 'logging.properties'}",
        "-Xlog:cds*=off",
        *options,
        *_java.options(),
        *_java.class_path(*JARS),
        "soomp.kernel.Launcher",
    ]


def archive(java: Path) -> Path:
    """The file of parsed classes that suits this Java and these jars, which may not be made yet."""
    if "SOOMP_JARS" in os.environ:
        folder = _java.JARS
    else:  # Not in the package, where pip would leave it behind.
        caches = os.environ.get("XDG_CACHE_HOME") or os.environ.get("LOCALAPPDATA")
        folder = Path(caches or os.path.expanduser("~/.cache"), "soomp", "kernel")
    files = [java, *(_java.JARS / jar for jar in JARS)]
    states = [(file.stat().st_size, file.stat().st_mtime_ns) for file in files]
    return folder / f"kernel-{digest(files)}-{digest(states)}.jsa"


def digest(value: object) -> str:
    return f"{zlib.crc32(ascii(value).encode()):08x}"
