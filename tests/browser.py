"""Chromium, kept to this machine."""

import os
import re
import shutil
from collections.abc import Iterator
from contextlib import contextmanager

from playwright.sync_api import Page, Route, expect, sync_playwright
from support import need

NAMES = (os.environ.get("SOOMP_CHROMIUM", "chromium"), "chromium-browser", "google-chrome")
FLAGS = ["--disable-gpu", "--disable-quic", "--disable-background-networking"]
PATIENCE_MS = 120_000


@contextmanager
def chromium() -> Iterator[Page]:
    """A page. A request to another host is refused, and fails the test."""
    program = next(filter(None, map(shutil.which, NAMES)), None)
    need(program is not None, "Chromium on the PATH or in SOOMP_CHROMIUM")
    outside: list[str] = []

    def refuse(route: Route) -> None:
        outside.append(route.request.url)
        route.abort()

    expect.set_options(timeout=PATIENCE_MS)
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=program, args=FLAGS)
        page = browser.new_page(viewport={"width": 1300, "height": 1000})
        page.set_default_timeout(PATIENCE_MS)
        page.route(re.compile(r"^https?://(?!127\.0\.0\.1:)"), refuse)
        yield page
        browser.close()
    assert outside == []


def step_through(page: Page) -> None:
    """Moves the first step explorer by its keys, and sees each step take the place of the last."""
    explorer = page.locator(".soomp-explorer").first
    step = explorer.locator(".soomp-step:visible")
    expect(step).to_contain_text("Step 1 of")
    before = step.inner_html()
    explorer.get_by_role("slider").press("ArrowRight")
    expect(step).to_contain_text("Step 2 of")
    assert step.inner_html() != before
    explorer.get_by_role("slider").press("End")
    _, number, _, count, *_ = (step.text_content() or "").split()
    assert number == count


def slide_through(page: Page) -> None:
    """Moves the first slider of precomputed positions, which goes from 1 to 40 atoms."""
    positions = page.locator(".soomp-precomputed").first
    shown = positions.locator(".soomp-step:visible")
    expect(shown).to_have_text("atoms: 1")
    before = shown.locator("img").get_attribute("src")
    positions.get_by_role("slider").press("End")
    expect(shown).to_have_text("atoms: 40")
    assert shown.locator("img").get_attribute("src") != before
