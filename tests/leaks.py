"""Looks for solutions, answers and exams in a site, by runs of words that only they have."""

import functools
import gzip
import re
from collections.abc import Iterator
from html import unescape
from io import BytesIO
from pathlib import Path
from zipfile import ZipFile

from support import ROOT

RUN = 8
BLOCK = r"(?ms)^```(?:{})$.*?^```$"
SECRET = re.compile(BLOCK.format("markdown answer|\\w+ (?:solution|right|hidden|numpy)"))
PUBLIC = (
    "docs/*.md",
    "course/projects/*.md",
    "lib/src/main/**/*.java",
    "kernel/src/main/**/*.java",
)
NO_TEXT = (".png", ".wav", ".class", ".woff2", ".so", ".dll", ".ttf")


def runs(text: str) -> set[tuple[str, ...]]:
    """With formulas, and without them, as the search has it."""
    return plain_runs(text) | plain_runs(re.sub(r"\$\$[^$]+\$\$|\$[^$\n]+\$", " ", text))


def plain_runs(text: str) -> set[tuple[str, ...]]:
    """Without what Markdown, HTML and JSON add to the same words."""
    bare = re.sub(r"<!--.*?-->|</?[a-z]+(?: [a-z-]+=[^<>]*)?>|\]\([^\s)]+\)|\\+n\b", " ", text)
    words = re.findall(r"[A-Za-z]{2,}", unescape(bare))
    return set(zip(*(words[start:] for start in range(RUN)), strict=False))


@functools.cache
def secrets() -> set[tuple[str, ...]]:
    def read(*patterns: str) -> list[str]:
        return [file.read_text("utf-8") for pattern in patterns for file in ROOT.glob(pattern)]

    lessons = read("course/lessons/*.md")
    hidden = [block for lesson in lessons for block in SECRET.findall(lesson)]
    unseen = re.compile(BLOCK.format("java (?:wrong|claim|same|harmless)"))
    shown = [unseen.sub("", SECRET.sub("", lesson)) for lesson in lessons]
    secret = set().union(*map(runs, hidden + read("course/exams/*.md")))
    return secret.difference(*map(runs, shown + read(*PUBLIC)))


def texts(name: str, content: bytes) -> Iterator[tuple[str, str]]:
    """A file's text, or those of the files that are packed in it."""
    if name.endswith((".zip", ".whl", ".jar")):
        with ZipFile(BytesIO(content)) as packed:
            for member in packed.namelist():
                if not member.endswith(NO_TEXT):
                    yield from texts(f"{name}!{member}", packed.read(member))
    else:
        is_packed = content.startswith(b"\x1f\x8b")  # As the index of the search is.
        yield name, (gzip.decompress(content) if is_packed else content).decode(errors="replace")


def leaks(site: Path) -> dict[str, str]:
    """The files that give something away, each with some of its words."""
    found, seen = {}, set()
    for file in site.rglob("*"):
        if file.is_file() and not file.name.endswith(NO_TEXT):
            for name, text in texts(file.relative_to(site).as_posix(), file.read_bytes()):
                if text not in seen and (common := plain_runs(text) & secrets()):
                    found[name] = " ".join(min(common))
                seen.add(text)
    return found
