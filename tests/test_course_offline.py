"""The whole course with neither recordings nor a network."""

import pytest
from lessons import LESSONS, build_site, check_lesson
from support import ROOT


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    site = tmp_path_factory.mktemp("site")
    return site, build_site(site, *LESSONS, SOOMP_DATA=None, SOOMP_CACHE=site / "no-cache")


@pytest.mark.parametrize("lesson", LESSONS)
def test_a_lesson_runs_on_synthetic_signals_and_says_so(built, lesson):
    site, reports = built
    html = check_lesson(site, reports[lesson])
    if "OrSynthetic" in (ROOT / f"course/lessons/{lesson}.md").read_text("utf-8"):
        assert "synthetic stand-in" in html
