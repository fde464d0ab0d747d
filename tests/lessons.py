"""The lessons, and what must hold of a site that was built from them."""

import json
import re
from pathlib import Path
from typing import Any

from kernels import Session, Shown
from support import QUICK_JIT, ROOT, SMALL_JVM, soomp

LESSONS = sorted(path.stem for path in (ROOT / "course/lessons").glob("*.md"))
# These compute for so long that the optimising JIT repays its cost.
HEAVY = ("stereo-music", "paper-tables", "pictures", "entropy-coding")


def jit(lesson: str) -> str:
    return "-XX:TieredStopAtLevel=4" if lesson.endswith(HEAVY) else ""


def today(lesson: str) -> str:
    """The name that a lesson of a release has now: the same words, after another number."""
    return next(name for name in LESSONS if name[2:] == lesson[2:])


def build_site(folder: Path, *arguments: str, **env: object) -> dict[str, Any]:
    """Runs lessons in a 1 GB heap without a network, and returns the report on each."""
    env.update(SOOMP_OFFLINE=1, JDK_JAVA_OPTIONS=f"{SMALL_JVM} {QUICK_JIT}")
    env |= {f"SOOMP_JAVA_OPTS_{lesson[:2]}": jit(lesson) for lesson in LESSONS if jit(lesson)}
    done = soomp("site", "-o", folder, "--json", *arguments, env=env, check=False)
    assert done.stdout, done.stderr
    return {report["lesson"]: report for report in json.loads(done.stdout)}


def check_lesson(folder: Path, report: dict[str, Any]) -> str:
    """The command has checked the outputs and the exercises. Returns the page."""
    assert not report["problems"], "\n".join(report["problems"])
    page = (folder / f"{report['lesson']}.html").read_text(encoding="utf-8")
    assert len(re.findall(r'<img [^>]*src="media/', page)) >= 3
    return page


def solved(root: Path, lesson: str) -> Path:
    """The solved notebook, or the only one of a lesson without exercises."""
    file = root / f"notebooks/solutions/{lesson}.ipynb"
    return file if file.exists() else root / f"notebooks/{lesson}.ipynb"


def code_cells(notebook: Path) -> list[str]:
    cells = json.loads(notebook.read_text("utf-8"))["cells"]
    return ["".join(cell["source"]) for cell in cells if cell["cell_type"] == "code"]


def claims(lesson: str) -> list[str]:
    """The tests of what the text says, which the notebooks leave out."""
    text = (ROOT / f"course/lessons/{lesson}.md").read_text("utf-8")
    return [f"{{{code}}}" for code in re.findall(r"^```java claim$(.*?)^```", text, re.M | re.S)]


def run_solved(kernel: Session, cells: list[str]) -> list[Shown]:
    """No cell may fail or warn, and every check must pass."""
    outputs = [kernel.run(code) for code in cells]
    for code, shown in zip(cells, outputs, strict=True):
        assert "soomp-failed" not in shown.html, code
        assert "Exercise.check(" not in code or ": passed." in shown.text, shown.text
    assert sum(bool(it.data("image/png")) or "data:image/png" in it.html for it in outputs) >= 3
    return outputs
