"""Fills in notebooks as students do, and reads the marks that they get."""

import csv
import hashlib
import json
import re
from pathlib import Path
from typing import Any

from support import RELEASES, ROOT, run

# It builds on a given variable and on an earlier answer, and has a hidden check.
OWN_LESSON = """# 30. Energy

```java
double floor = 0.5;
```

### Exercise: Energy

Return the sum of the squares.

```java blank
double energy(double[] x) {
  return todo();
}
```

```java solution
double energy(double[] x) {
  double sum = 0;
  for (int i = 0; i < x.length; i++) sum += x[i] * x[i];
  return sum;
}
```

```java wrong
double energy(double[] x) { return Vectors.dot(x, x); }
```

```java check
Exercise.forbid("energy", "Vectors");
for (var draw : Exercise.draws(6)) {
  double[] x = draw.values(draw.between(3, 9));
  draw.given("x", x);
  expectClose(energy(x), Vectors.dot(x, x), 1e-9, "Add all the squares.");
}
```

```java hidden
expect(energy(new double[0]) == 0, "Nothing has no energy.");
```

### On paper: Scaling

What does a factor of 2 do?

```markdown answer
It gives four times as much.
```

### Exercise: Loud

Is the energy above `floor`?

```java blank
boolean loud(double[] x) {
  return todo();
}
```

```java solution
boolean loud(double[] x) {
  return energy(x) > floor;
}
```

```java wrong
boolean loud(double[] x) { return true; }
```

```java check
expect(loud(new double[] {0.8}) && !loud(new double[] {0.7}), "Compare the energy with floor.");
```

```java reward
display(energy(new double[] {1}) + " " + loud(new double[] {1}));
```
"""


def own_lessons(folder: Path, text: str = OWN_LESSON) -> Path:
    (folder / "lessons").mkdir(exist_ok=True)
    (folder / "lessons/30-energy.md").write_text(text, "utf-8")
    return folder / "lessons"


class Work:
    """A notebook. Each edit returns it, so that edits can follow each other."""

    def __init__(self, text: str) -> None:
        self.json = json.loads(text)
        self.cells: list[dict[str, Any]] = self.json["cells"]
        for cell in self.cells:
            cell["source"] = "".join(cell["source"])

    @staticmethod
    def of(name: str, commit: str = "") -> "Work":
        """One of ours, such as solutions/01-tour, of today or of a release."""
        file = f"notebooks/{name}.ipynb"
        today = not commit
        return Work((ROOT / file).read_text("utf-8") if today else released(commit, file))

    def place(self, words: str) -> int:
        """The first cell that has these words. Code goes before text, which may quote it."""
        having = [i for i, cell in enumerate(self.cells) if words in cell["source"]]
        return min(having, key=lambda i: self.cells[i]["cell_type"] != "code")

    def write(self, words: str, source: str) -> "Work":
        """Replaces the first cell that has these words."""
        self.cells[self.place(words)]["source"] = source
        return self

    def edit(self, old: str, new: str) -> "Work":
        return self.write(old, self.cells[self.place(old)]["source"].replace(old, new, 1))

    def begin(self, head: str, statements: str) -> "Work":
        """Puts statements at the start of a method."""
        source = self.cells[self.place(head)]["source"]
        start = source.index("{", source.index(head)) + 1
        return self.write(head, source[:start] + statements + source[start:])

    def add(self, source: str, before: str = "", kind: str = "code") -> "Work":
        """Adds a cell before the first that has these words; without any, at the end."""
        cell = {"cell_type": kind, "id": f"own-{len(self.cells)}", "metadata": {}, "source": source}
        more: dict[str, Any] = {"outputs": [], "execution_count": None} if kind == "code" else {}
        self.cells.insert(self.place(before) if before else len(self.cells), cell | more)
        return self

    def keep(self, pattern: str) -> "Work":
        self.cells[:] = [cell for cell in self.cells if re.search(pattern, cell["source"], re.S)]
        return self

    def without_checks(self) -> "Work":
        for cell in self.cells:
            cell["source"] = re.sub(
                r"(Exercise.check\(.*?\{).*", r"\1})", cell["source"], flags=re.S
            )
        return self

    def backwards(self) -> "Work":
        self.cells.reverse()
        return self

    def __str__(self) -> str:
        return json.dumps(self.json, indent=1, ensure_ascii=False)

    def __bytes__(self) -> bytes:
        return str(self).encode()


def released(commit: str, file: str) -> str:
    return run("git", "show", f"{commit}:{file}").stdout


def released_prose() -> str:
    """What course/src/main/resources/soomp/course/released-prose.txt must hold."""
    hashes = set()
    for _, commit in RELEASES:
        for file in run("git", "ls-tree", "-r", "--name-only", commit, "notebooks").stdout.split():
            cells = Work(released(commit, file)).cells if file.endswith(".ipynb") else []
            texts = [cell["source"] for cell in cells if cell["cell_type"] == "markdown"]
            hashes |= {hashlib.sha256(text.encode()).hexdigest()[:8] for text in texts}
    return re.sub(r"((?:\S+ ){49}\S+) ", r"\1\n", " ".join(sorted(hashes))) + "\n"


def read_marks(file: Path) -> dict[str, dict[str, str]]:
    with file.open(encoding="utf-8", newline="") as lines:
        return {row["file"]: row for row in csv.DictReader(lines)}


def by_exercise(row: dict[str, str]) -> str:
    """The points of a row, such as 1011."""
    return "".join(value for name, value in row.items() if name[0].isdigit())
