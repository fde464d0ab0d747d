"""The lessons, and what must hold of a site that was built from them."""

import json
from pathlib import Path
from typing import Any

from support import ROOT, SMALL_JVM, soomp

LESSONS = sorted(path.stem for path in (ROOT / "course/lessons").glob("*.md"))


def build_site(folder: Path, *lessons: str, **env: object) -> dict[str, Any]:
    """Runs lessons in a 1 GB heap without a network, and returns the report on each."""
    env.update(SOOMP_OFFLINE=1, JDK_JAVA_OPTIONS=SMALL_JVM)
    done = soomp("site", "-o", folder, "--json", *lessons, env=env, check=False)
    assert done.stdout, done.stderr
    return {report["lesson"]: report for report in json.loads(done.stdout)}


def check_lesson(folder: Path, report: dict[str, Any]) -> str:
    """The command has checked the outputs and the exercises. Returns the page."""
    assert not report["problems"], "\n".join(report["problems"])
    page = (folder / f"{report['lesson']}.html").read_text(encoding="utf-8")
    assert page.count("data:image/png") >= 3
    return page
