"""Maven, as a user of the library runs it."""

import re
from pathlib import Path

from records import copy_start
from support import ROOT, VERSION, Changes, run

MANUAL = (ROOT / "docs/installing.md").read_text("utf-8")


def write_settings(home: Path, site: str | None = None) -> None:
    """Downloads come from this machine's local repository. Given a site, that is asked first."""
    said = run("mvn", "-B", "-o", "-X", "-N", "validate").stdout
    local = Path(re.findall(r"Using local repository at (.+)", said)[0])
    first = f"<repositories><repository><id>site</id><url>{site}</url></repository></repositories>"
    (home / ".m2").mkdir(parents=True)
    (home / ".m2/settings.xml").write_text(
        "<settings><mirrors><mirror><id>here</id><mirrorOf>*,!site</mirrorOf>"
        f"<url>{local.as_uri()}</url></mirror></mirrors><profiles><profile><id>first</id>"
        f"<activation><activeByDefault>true</activeByDefault></activation>{first if site else ''}"
        "</profile></profiles></settings>"
    )


def run_the_manual_s_project(folder: Path, version: str, data: Path, env: Changes) -> None:
    def block(start: str) -> str:
        return re.findall(rf"(?s)```\w+\n({start}.*?)```", MANUAL)[0]

    (folder / "pom.xml").write_text(block("<project>").replace(f">{VERSION}<", f">{version}<"))
    (folder / "src/main/java").mkdir(parents=True)
    (folder / "src/main/java/Shrink.java").write_text(block("import java"))
    copy_start(data / "mitdb/100", folder / "100", seconds=30)
    assert "CR" in run("bash", "-ec", block("mvn -q compile"), cwd=folder, env=env).stdout
    assert (folder / f"target/dependency/soomp-lib-{version}.jar").exists()
    assert (folder / "100.secg").read_bytes().startswith(b"SECG")
