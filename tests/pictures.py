"""Makes the manual's pictures in JupyterLab, on synthetic signals.

Its argument is the folder to write them to. It needs Chromium.
"""

import re
import shutil
import sys
import tempfile
from pathlib import Path

from browser import chromium
from kernels import SET_UP
from lab import Notebook, started, write_notebook
from playwright.sync_api import Locator, expect
from support import ROOT

# A warning names a temporary folder; the titles say that the signals are synthetic.
HIDDEN = ".jp-cell-toolbar, .jp-OutputArea [style*=border-left] { display: none }"
SCANNER = """var scan = Phantom.sheppLogan(256).kSpace().withNoise(1, 1);
var mri = Mri.totalVariation().sigma(1);
Explore.slider("lines", 10, 60, lines -> {
  var mask = Sampling.radial(256, 256, lines);
  return View.row(Picture.of("what was measured", mask.centred().map(v -> 255 * v).rows()),
      Picture.of("zeros for the rest", mri.zeroFilled(scan, mask).magnitude().rows()),
      Picture.of("with sparsity", mri.run(scan, mask).grid().magnitude().rows()));
}).startAt(30)"""


def take(folder: Path) -> None:
    with tempfile.TemporaryDirectory() as scratch, chromium() as page:
        home = Path(scratch)
        shutil.copy(ROOT / "notebooks/01-tour.ipynb", home)
        manual = (ROOT / "docs/inverse-problems.md").read_text("utf-8")
        examples = re.findall(r"(?s)```java\n(.*?)\n```\n\n(?:!\[[^\n]*/(\w+)\.png)?", manual)
        write_notebook(home / "inverse.ipynb", [code for code, _ in examples])
        write_notebook(home / "scanner.ipynb", [SET_UP, SCANNER])
        no_data = {"SOOMP_DATA": None, "SOOMP_CACHE": home / "no-cache", "SOOMP_OFFLINE": 1}
        with started(home, home, "--notebook-dir=.", soomp=ROOT / "soomp", **no_data) as address:
            tour = Notebook(page, address("/lab/tree/01-tour.ipynb"))

            def run(*cells: str) -> Locator:
                for words in cells:
                    tour.run(tour.cell(words))
                return tour.cell(cells[-1])

            def shoot(cell: Locator, name: str) -> None:
                cell.screenshot(path=folder / f"{name}.png", style=HIDDEN)

            steps = run("%maven", "var dictionary", "untilSnr(60)")
            steps.get_by_role("slider").fill("2")
            shoot(steps, "steps")

            slider = run("var clip", "Explore.slider")
            slider.locator(".widget-readout").fill("12")
            slider.locator(".widget-readout").press("Enter")
            expect(slider.locator("img[alt*='12 atoms']:visible")).to_be_visible()
            shoot(slider, "slider")

            scanner = Notebook(page, address("/lab/tree/scanner.ipynb"))
            scanner.run(scanner.cell("%maven"))
            cell = scanner.cell("var scan")
            scanner.run(cell)
            expect(cell.locator("img:visible")).to_have_count(3)
            shoot(cell, "scanner")

            inverse = Notebook(page, address("/lab/tree/inverse.ipynb"))
            for code, name in examples:
                cell = inverse.run(inverse.cell(code.splitlines()[0]))
                if name:
                    shoot(cell.locator(".jp-OutputArea-output").last, name)


if __name__ == "__main__":
    take(Path(sys.argv[1]))
