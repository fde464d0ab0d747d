"""`./soomp lab`, and JupyterLab in a browser."""

import json
import shutil
import urllib.error
import urllib.request

import pytest
from browser import chromium, step_through
from lab import Notebook, started, write_notebook
from playwright.sync_api import expect
from support import CLI_JAR, run, soomp

CELLS = [
    "Plots.of(Synthetic.ecg().seconds(5).make().lead(0))",
    "Pursuit.oomp().over(Dictionary.cosine(32)).untilAtoms(5)"
    ".run(new Random(1).doubles(32).toArray())",
    'Tables.facts("<i>from</i> $1 to $2", "<u>name</u>", "<s>value</s>")',
    'View.player("tone", Synthetic.music().seconds(2).make())',
]


@pytest.fixture(scope="module")
def lab(tmp_path_factory):
    """The address of a running lab, whose user has another kernel named java."""
    home = tmp_path_factory.mktemp("home")
    theirs = home / "data/kernels/java/kernel.json"
    theirs.parent.mkdir(parents=True)
    theirs.write_text(json.dumps({"argv": ["false"], "display_name": "Theirs", "language": "java"}))
    work = tmp_path_factory.mktemp("work")
    write_notebook(work / "mine.ipynb", CELLS)
    with started(home, work, "--notebook-dir=.") as address:
        yield address
    assert [*(home / "data/kernels").rglob("*.json")] == [theirs]


def fetch(url):
    return urllib.request.build_opener(urllib.request.ProxyHandler({})).open(url, timeout=120)


def test_it_opens_the_course_and_asks_for_the_token(tmp_path):
    with started(tmp_path, tmp_path) as address:
        listing = json.load(fetch(address("/api/contents")))["content"]
        assert "01-tour.ipynb" in [entry["name"] for entry in listing]
        assert "/lab/tree/01-tour.ipynb" in fetch(address("/")).url
        with pytest.raises(urllib.error.HTTPError, match="403"):
            fetch(address("/api/contents", token=False))


def test_a_browser_runs_cells_and_sees_a_plot_a_slider_and_a_player(lab):
    with chromium() as page:
        Notebook(page, lab("/lab/tree/mine.ipynb")).command("Run", "runmenu:run-all")
        outputs = page.locator(".jp-OutputArea-output")
        page.wait_for_function("document.querySelector('audio')?.duration === 2")
        expect(outputs.nth(0).locator("img")).to_have_js_property("naturalWidth", 1720)
        step_through(page)
        expect(outputs.nth(2)).to_contain_text("<i>from</i> $1 to $2")
        expect(outputs.nth(2).locator("i, u, s, mjx-container")).to_have_count(0)


def test_a_second_start_needs_neither_maven_nor_pip(tmp_path):
    soomp("lab", "--setup-only")
    done = run(shutil.which("java"), "-jar", CLI_JAR, "lab", "--setup-only", env={"PATH": tmp_path})
    assert done.stderr == ""


@pytest.mark.parametrize(
    ("script", "message"),
    [
        (None, "needs Python, 3.10 or later, but found no python3 on the PATH"),
        ("echo 309", "needs Python, 3.10 or later, but found 3.9"),
        ('[ "$1" = -c ] && echo 312', "needs Python's venv module"),
    ],
)
def test_what_python_lacks_is_named(tmp_path, script, message):
    (tmp_path / "course").mkdir()
    (tmp_path / "course/pom.xml").touch()
    jar = shutil.copy(CLI_JAR, tmp_path)
    if script:
        (tmp_path / "python3").write_text(f"#!/bin/sh\n{script}\n")
        (tmp_path / "python3").chmod(0o755)
    done = run(shutil.which("java"), "-jar", jar, "lab", env={"PATH": tmp_path}, check=False)
    assert done.returncode == 1
    assert done.stderr.splitlines()[-1].startswith(f"soomp: {message}")
