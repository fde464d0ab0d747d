"""The solved notebooks, as they are committed, in a stock JJava on real recordings."""

import pytest
from kernels import start
from lessons import LESSONS, code_cells, run_solved, solved
from support import ROOT

# As the manual advises. test_extension.py runs JJava without it.
VECTORS = "--add-modules=jdk.incubator.vector"


@pytest.mark.parametrize("lesson", LESSONS)
def test_a_solved_notebook_runs_and_passes_its_checks(lesson, data, tmp_path):
    with start("jjava", tmp_path, VECTORS, SOOMP_DATA=data) as kernel:
        run_solved(kernel, code_cells(solved(ROOT, lesson)))
