"""Building a site again, with small lessons of an instructor's own."""

import uuid

from lessons import build_site
from pages import dead_links
from support import ROOT

LESSON = """# {}

> **Part:** A & B. **Needs:** notebook [1](01-tour.ipynb). **Time:** 5 minutes.

<!-- slide: One idea -->
[[{}]]

<!-- show -->
```java
{}
```
"""
# Together its positions take longer than a user would be kept waiting.
SLOW = """Explore.slider("k", 1, 9, k -> {
  java.util.concurrent.locks.LockSupport.parkNanos(1_500_000_000);
  return k;
}).stopsAt("k", 2, 3, 4, 5, 9)"""


def test_a_run_on_a_stand_in_is_not_kept_where_the_recording_may_yet_arrive(tmp_path):
    code = 'Datasets.musicOrSynthetic("brahms").excerpt(0, 1)'
    (tmp_path / "32-music.md").write_text(LESSON.format("32. Music", "Words.", code))
    nowhere = {"SOOMP_DATA": None, "SOOMP_CACHE": None, "XDG_CACHE_HOME": tmp_path / "cache"}
    report = build_site(tmp_path / "site", "--lessons", tmp_path, "32", **nowhere)["32-music"]
    assert report["problems"] == [] and not list(ROOT.glob(".soomp/runs/32-music.*"))


def test_only_a_lesson_whose_code_has_changed_runs_again(tmp_path):
    site, own = tmp_path / "site", tmp_path / "lessons"
    own.mkdir()
    unique = f" // {uuid.uuid4()}"  # The clone keeps the runs of earlier tests too.

    def build(words, code):
        (own / "30-slow.md").write_text(LESSON.format("30. Slow", words, SLOW + unique))
        (own / "31-quick.md").write_text(LESSON.format("31. Quick", "Words.", code + unique))
        return build_site(site, "--lessons", own, "3", SOOMP_DATA=own.parent / "none")

    first = build("Old words.", "1 + 1")
    assert [(it["seconds"] > 0, it["problems"]) for it in first.values()] == [(True, [])] * 2
    assert (site / "30-slow.html").read_text("utf-8").count("<b>k: ") == 6
    assert dead_links(site) == []
    assert '<h3 id="a--b">A &amp; B' in (site / "index.html").read_text("utf-8")

    slow, quick = build("New words.", "{ int shownNowhere = 1; }").values()
    assert slow["seconds"] == 0 and quick["seconds"] > 0
    assert "New words." in (site / "slides/30-slow.html").read_text("utf-8")
    assert "asks for an output" in quick["problems"][0]
    assert not list(site.rglob("set-aside"))
