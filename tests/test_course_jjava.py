"""The solved notebooks, as they are committed, in a stock JJava on real recordings."""

import json

import pytest
from kernels import start
from lessons import LESSONS
from support import ROOT

# As the manual advises. test_extension.py runs JJava without it.
VECTORS = "--add-modules=jdk.incubator.vector"


@pytest.mark.parametrize("lesson", LESSONS)
def test_a_solved_notebook_runs_and_passes_its_checks(lesson, data, tmp_path):
    solved = ROOT / f"notebooks/solutions/{lesson}.ipynb"
    file = solved if solved.exists() else ROOT / f"notebooks/{lesson}.ipynb"
    cells = json.loads(file.read_text("utf-8"))["cells"]
    pictures = 0
    with start("jjava", tmp_path, VECTORS, SOOMP_DATA=data) as kernel:
        for code in ("".join(cell["source"]) for cell in cells if cell["cell_type"] == "code"):
            shown = kernel.run(code)
            pictures += bool(shown.data("image/png")) or "data:image/png" in shown.html
            assert "Exercise.check(" not in code or ": passed." in shown.text, shown.text
    assert pictures >= 3
