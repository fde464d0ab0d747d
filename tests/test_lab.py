"""`./soomp lab`, and JupyterLab in a browser."""

import json
import re
import shutil
import subprocess
import time
import urllib.error
import urllib.request
from contextlib import contextmanager

import pytest
from browser import chromium, step_through
from playwright.sync_api import expect
from support import CLI_JAR, ROOT, environment, run, soomp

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
    cells = [
        {
            "cell_type": "code",
            "source": code,
            "metadata": {},
            "outputs": [],
            "execution_count": None,
        }
        for code in CELLS
    ]
    metadata = {"kernelspec": {"name": "java", "display_name": "Java"}}
    notebook = {"cells": cells, "metadata": metadata, "nbformat": 4, "nbformat_minor": 4}
    (work / "mine.ipynb").write_text(json.dumps(notebook))
    with started(home, work, "--notebook-dir=.") as address:
        yield address
    assert [*(home / "data/kernels").rglob("*.json")] == [theirs]


@contextmanager
def started(home, folder, *arguments):
    command = [ROOT / "soomp", "lab", "--no-browser", "--ip", "127.0.0.1", "--port=0", *arguments]
    command += ["--allow-root", "--LabApp.news_url=None", "--LabApp.extension_manager=readonly"]
    command += ["--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate"]
    env = environment({"JUPYTER_DATA_DIR": home / "data", "JUPYTER_CONFIG_DIR": home / "config"})
    log = home / "lab.log"
    with log.open("w") as out:
        server = subprocess.Popen(
            command, cwd=folder, env=env, stdin=subprocess.DEVNULL, stdout=out, stderr=out
        )
    try:
        for _ in range(3000):
            if found := re.search(r"(http://127.0.0.1:\d+)/\S*(\?token=\w+)\s", log.read_text()):
                break
            assert server.poll() is None, log.read_text()
            time.sleep(0.1)
        yield lambda path, token=True: found[1] + path + (found[2] if token else "")
    finally:
        server.terminate()
        server.wait(60)
    # Jupyter removes this file when it is shut down properly.
    assert not [*(home / "data/runtime").glob("jpserver-*.json")]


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
        page.goto(lab("/lab/tree/mine.ipynb"))
        # The status is unknown if the page has connected just after the kernel announced it.
        expect(page.locator("#jp-main-statusbar")).to_contain_text(
            re.compile(r"Java \| (Idle|Unknown)")
        )
        page.get_by_role("menuitem", name="Run", exact=True).click()
        page.locator('.lm-Menu [data-command="runmenu:run-all"]').click()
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
