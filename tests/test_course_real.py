"""The whole course in our kernel, IJava, on real recordings; and the site that this makes."""

import re
from urllib.parse import urldefrag

import pytest
from browser import chromium, step_through
from lessons import LESSONS, build_site, check_lesson


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    return tmp_path_factory.mktemp("site")


@pytest.fixture(scope="module")
def reports(site, data):
    return build_site(site, SOOMP_DATA=data, SOOMP_CACHE=site / "no-cache")


@pytest.fixture(scope="module")
def page(reports):
    with chromium() as opened:
        yield opened


@pytest.mark.parametrize("lesson", LESSONS)
def test_a_lesson_runs_unsolved_and_its_checks_tell_right_from_wrong(site, reports, lesson):
    html = check_lesson(site, reports[lesson])
    assert "this is a synthetic signal" not in html
    assert reports[lesson]["exercises"] >= (3 if "02" <= lesson[:2] <= "11" else 0)


@pytest.mark.parametrize("lesson", LESSONS)
def test_formulas_are_typeset_and_links_lead_somewhere(site, page, lesson):
    for file in site.glob(f"**/{lesson}.html"):
        page.goto(file.as_uri())
        assert page.locator(".math:not(:has(.katex))").all_text_contents() == []
        assert page.evaluate("[...document.images].every(image => image.naturalWidth > 0)")
        for link in re.findall(r'href="(?!https?:|data:)([^"]+)"', file.read_text("utf-8")):
            target, anchor = urldefrag(link)
            text = (file.parent / (target or file.name)).read_text("utf-8")
            assert not anchor or f'id="{anchor}"' in text


def test_the_index_leads_to_the_tour_whose_slider_works_and_to_the_javadoc(site, page):
    page.goto((site / "index.html").as_uri())
    assert page.locator(".contents tr").count() == len(LESSONS)
    page.locator(".contents a").first.click()
    step_through(page)
    page.go_back()
    page.get_by_role("link", name="Javadoc").click()
    page.get_by_role("link", name="soomp.pursuit").click()
    page.wait_for_url("**/package-summary.html")
    assert "Approximation" in page.inner_text("main")
