"""Finds a JDK each time that one is needed, and runs our jars on it."""

import os
import re
import shutil
import sys
from collections.abc import Iterator
from pathlib import Path

PACKAGE = Path(__file__).parent
# The kernel of a clone has its jars elsewhere.
JARS = Path(os.environ.get("SOOMP_JARS") or PACKAGE / "jars")
OLDEST = 17


class SoompError(Exception):
    """Bad input, or a missing JDK. The message names the cause."""


def find() -> Path:
    """The first Java that will do: that of JAVA_HOME, of this environment, or of the PATH."""
    faults: list[str] = []
    for place, folder in places():
        if found := shutil.which("java", path=folder):
            java = Path(found).resolve()
            if not (fault := lack(java)):
                for earlier in faults:
                    print(f"soomp: warning: {earlier}; using {java}", file=sys.stderr)
                return java
            faults.append(f"the Java of {place} {fault}")
        elif place == "JAVA_HOME":
            faults.append(f"JAVA_HOME has no java in {folder}")
    cause = ", and ".join(faults) or "found no java on the PATH"
    raise SoompError(f"needs a JDK, {OLDEST} or later, but {cause}; install one, or set JAVA_HOME")


def places() -> Iterator[tuple[str, str | None]]:
    if home := os.environ.get("JAVA_HOME"):
        yield "JAVA_HOME", os.path.join(home, "bin")
    # Where conda puts its JDK, on Unix and on Windows.
    for below in ("lib/jvm/bin", "Library/lib/jvm/bin"):
        yield "this environment", os.path.join(sys.prefix, below)
    yield "the PATH", None


def lack(java: Path) -> str:
    """What is wrong with a Java, by its file `release`. Running it would delay every start."""
    release = java.parent.parent / "release"
    if not release.is_file():  # A stub that finds the real one, as macOS and Windows have.
        return ""
    facts = release.read_text("utf-8", errors="replace")
    version = re.search(r'JAVA_VERSION="(?:1\.)?(\d+)', facts)
    if version and int(version[1]) < OLDEST:
        return f"is version {version[1]}"
    return "is a JRE" if "MODULES=" in facts and "jdk.jshell" not in facts else ""


def options() -> list[str]:
    return os.environ.get("SOOMP_JAVA_OPTS", "").split()


def class_path(*jars: str) -> list[str]:
    return ["-cp", os.pathsep.join(str(JARS / jar) for jar in jars)]


def command_line(main: str, *arguments: str) -> list[str]:
    """The words that run a class of the command line."""
    return [
        str(find()),
        "-Xlog:disable",  # The JVM logs to standard output, which is for results alone.
        "--add-exports=java.base/jdk.internal.module=ALL-UNNAMED",  # For the Vector API.
        f"-Dsoomp.package={PACKAGE}",
        f"-Dsoomp.python={sys.executable}",
        *options(),
        *class_path("soomp-cli.jar", "soomp-kernel.jar"),
        main,
        *arguments,
    ]


def environment() -> dict[str, str]:
    """Under the C locale, Java cannot open a file with an accent in its name."""
    names = ("LC_ALL", "LC_CTYPE", "LANG")
    locale = next(filter(None, map(os.environ.get, names)), "C")
    plain = locale in ("C", "POSIX") and sys.platform == "linux"
    return {**os.environ, **({"LC_ALL": "C.UTF-8"} if plain else {})}


def become(command: list[str]) -> None:
    """Runs a program in the place of this one."""
    if sys.platform != "win32":
        os.execve(command[0], command, environment())
    # On Windows, exec would return to the caller at once. Ctrl+C reaches the program by itself.
    import signal
    import subprocess

    program = subprocess.Popen(command, env=environment())
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    sys.exit(program.wait())
