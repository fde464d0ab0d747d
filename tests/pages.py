"""What must hold of the site's pages: for a crawler, on a phone, and for a screen reader."""

import functools
import os
import re
from collections.abc import Iterator
from contextlib import contextmanager
from html import unescape
from pathlib import Path
from urllib.parse import unquote, urlsplit

from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import Page

SETTLED = """document.fonts.ready.then(() => new Promise(done =>
    requestAnimationFrame(() => requestAnimationFrame(() => setTimeout(done)))))"""
LAYOUT_FAULTS = """() => {
  const boxes = [...document.querySelectorAll('main :is(.shown, .wide)')];
  return [
    ...(document.documentElement.scrollWidth > innerWidth ? ['wider than the phone'] : []),
    ...boxes.filter(it => it.scrollWidth > it.clientWidth + 2 && !it.matches('.scrolls'))
        .map(it => 'cut off without a sign: ' + it.textContent),
    ...[...document.querySelectorAll('.math:not(:has(.katex))')]
        .map(it => 'not typeset: ' + it.textContent),
    ...[...document.querySelectorAll('main :is(h1, h2, h3):not([id])')]
        .map(it => 'no anchor: ' + it.textContent)];
}"""


def dead_links(site: Path) -> list[str]:
    """Also what a page would load from another host, or from the top of its own."""

    @functools.cache
    def anchors(file: Path) -> set[str]:
        return set(map(unescape, re.findall(r' id="([^"]+)"', file.read_text("utf-8"))))

    dead = []
    for file in site.rglob("*.html"):
        links = re.findall(r'<(\w+)[^<>]* (?:href|src)="([^"]*)"', file.read_text("utf-8"))
        for tag, link in links:
            url = urlsplit(unescape(link))
            if url.scheme == "data" or (url.scheme and tag == "a"):
                continue
            target = Path(os.path.normpath(file.parent / (unquote(url.path) or file.name)))
            exists = not url.scheme and site in target.parents and target.is_file()
            if not exists or (url.fragment and unquote(url.fragment) not in anchors(target)):
                dead.append(f"{file.relative_to(site)}: {link}")
    return dead


@contextmanager
def on_a_phone(page: Page, address: str) -> Iterator[None]:
    """Opens a page at 390 pixels, with all that is folded unfolded."""
    before = page.viewport_size
    assert before
    page.set_viewport_size({"width": 390, "height": 844})
    try:
        response = page.goto(address)
        assert response and response.ok, address
        page.evaluate("document.querySelectorAll('details').forEach(it => it.open = true)")
        page.evaluate(SETTLED)
        yield
    finally:
        page.set_viewport_size(before)
        page.emulate_media(color_scheme="light")


def layout_faults(page: Page, address: str) -> list[str]:
    with on_a_phone(page, address):
        return [f"{address}: {fault}" for fault in page.evaluate(LAYOUT_FAULTS)]


def access_faults(page: Page, address: str) -> list[str]:
    """The serious findings of axe-core, and of its rules on colour in the dark."""
    only_faults = {"resultTypes": ["violations"]}
    with on_a_phone(page, address):
        found = Axe().run(page, options=only_faults).response["violations"]
        page.emulate_media(color_scheme="dark")
        colours = {**only_faults, "runOnly": ["color-contrast", "link-in-text-block"]}
        found += Axe().run(page, options=colours).response["violations"]
    return [
        f"{address}: {fault['id']} at {fault['nodes'][0]['html'][:200]}"
        for fault in found
        if fault["impact"] in ("serious", "critical")
    ]


def search(page: Page, words: str) -> list[str]:
    """Types into the search box of the open page. Returns the addresses that it finds first."""
    page.get_by_role("searchbox").fill(words)
    with page.expect_navigation():
        page.get_by_role("searchbox").press("Enter")
    page.get_by_role("status").filter(has_text=" found for ").wait_for()
    return [link.get_attribute("href") or "" for link in page.locator(".results > li > a").all()]
