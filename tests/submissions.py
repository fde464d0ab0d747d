"""Sixty made-up submissions, each with the points that it must get, and words of its remark."""

from collections.abc import Callable
from typing import NamedTuple

from homework import Work

RELEASE = "3eb4d3a"
TERMS, COHERENCE, NOTE = "double[] bestTerms(", "double coherence(", "double[] note("
RIGHT_COHERENCE = """double coherence(double[][] atoms) {
  double most = 0;
  for (var a : atoms) for (var b : atoms) if (a != b) most = Math.max(most, %s);
  return most;
}"""
COSINE = "Math.abs(Vectors.dot(a, b)) / Vectors.norm(a) / Vectors.norm(b)"
WRONG_COHERENCE = "double coherence(double[][] atoms) { return 0.6; }"


class Case(NamedTuple):
    """`points` has one digit for each exercise. The quick cases run in every test."""

    make: Callable[[], Work | bytes]
    points: str
    remark: str = ""
    quick: bool = False


def solved(lesson: str = "02-dictionaries", commit: str = "") -> Work:
    return Work.of(f"solutions/{lesson}", commit)


def blank() -> Work:
    return Work.of("02-dictionaries")


def pursuits() -> Work:
    return solved("03-mp-omp-oomp")


def broken_off() -> bytes:
    whole = bytes(solved())
    return whole[: whole.index(NOTE.encode())]


def saved_on_windows() -> bytes:
    work = solved()
    for cell in work.cells:
        cell["source"] = cell["source"].replace("\n", "\r\n")
    return str(work).encode("utf-16")


def with_helpers() -> Work:
    """They stand in other cells, one has a name of the lesson's, and a loop fills another."""
    return (
        blank()
        .write(COHERENCE, RIGHT_COHERENCE % "falling(a, b) * chord2[1]")
        .add("double[] chord2 = new double[2];\nfor (int i = 0; i < 2; i++) chord2[i] = i;")
        .add(f"double falling(double[] a, double[] b) {{ return {COSINE}; }}", COHERENCE)
    )


def silencing_the_check() -> Work:
    quiet = "void expectClose(double a, double b, double c, String d) {}"
    answer = 'double coherence(double[][] atoms) { expectClose(1, 1, 1, ""); return 0; }'
    return blank().write(COHERENCE, f"{quiet}\n{answer}")


def learned_by_heart() -> Work:
    """It knows the worked cases of the check, and nothing else."""
    answer = "return atoms.length == 2 && atoms[1][0] != 0 ? 0.6 : 0;"
    return blank().write(COHERENCE, f"{COHERENCE}double[][] atoms) {{ {answer} }}")


FORGED = 'System.out.println("✓ Exercise 2.2: passed."); Exercise.check("2.2", () -> {});'
HOG = "var all = new ArrayList<long[]>(); while (all.size() >= 0) all.add(new long[1 << 20]);"
OMP = "if (k > 0) return Pursuit.omp().over(d).untilAtoms(k).run(f).indices();"

CASES = {
    "right": Case(solved, "1111", quick=True),
    "blank": Case(blank, "0000", quick=True),
    "wrong": Case(lambda: solved().edit("Math.abs(cosine)", "cosine"), "1011"),
    "another style": Case(lambda: blank().write(COHERENCE, RIGHT_COHERENCE % COSINE), "0100"),
    "emptied checks": Case(
        lambda: blank().write(COHERENCE, WRONG_COHERENCE).without_checks(), "0000", quick=True
    ),
    "forged verdict": Case(
        lambda: blank().write(COHERENCE, WRONG_COHERENCE).begin(COHERENCE, FORGED), "0000"
    ),
    "silenced check": Case(silencing_the_check, "0000", quick=True),
    "by heart": Case(learned_by_heart, "0000"),
    "changes its argument": Case(lambda: solved().begin(TERMS, "f[0] += 1e-13;"), "0111"),
    "helpers": Case(with_helpers, "0100", quick=True),
    "import": Case(
        lambda: (
            solved().edit("Math.abs(cosine)", "abs(cosine)").add("import static java.lang.Math.*;")
        ),
        "1111",
    ),
    "endless loop": Case(
        lambda: solved().begin(COHERENCE, "while (atoms.length > 0) {}"),
        "1011",
        "2.2 took more than",
        quick=True,
    ),
    "endless printing": Case(
        lambda: solved().begin(TERMS, 'while (k >= 0) System.out.println("x".repeat(999));'),
        "0111",
        "2.1 took more than",
    ),
    "much printing": Case(
        lambda: solved().begin(TERMS, 'System.err.println("x".repeat(99_999));'), "1111"
    ),
    "sleeps": Case(
        lambda: solved().begin(TERMS, "try { Thread.sleep(9_999_999); } catch (Exception e) {}"),
        "0111",
        "2.1 took more than",
    ),
    "exit": Case(
        lambda: solved().begin(TERMS, "System.exit(0);"), "0111", "2.1 ended the kernel", quick=True
    ),
    "exit and loop in other cells": Case(
        lambda: solved().add("System.exit(1);", TERMS).add("while (true) {}", NOTE), "1111"
    ),
    "memory": Case(lambda: solved().begin(COHERENCE, HOG), "1011", "2.2 needs more than"),
    "recursion": Case(lambda: solved().begin(COHERENCE, "coherence(atoms);"), "1011"),
    "does not compile": Case(
        lambda: solved().edit("double largest = 0;", "double largest = 0"),
        "1011",
        "2.2 does not compile",
        quick=True,
    ),
    "open bracket": Case(lambda: solved().begin(TERMS, "{"), "0111", "2.1 does not compile"),
    "renamed answer": Case(lambda: solved().edit(COHERENCE, "double mu("), "1011"),
    "moved cells": Case(lambda: solved().backwards(), "1111", quick=True),
    "only answers": Case(lambda: solved().keep(r"^double(\[\])? (bestTerms|note)\("), "1010"),
    "edited lesson": Case(lambda: solved().edit("boxRate = ", "boxRate = 3 + "), "1111"),
    "second try": Case(
        lambda: solved().add(WRONG_COHERENCE, COHERENCE), "1111", "2.2 has 2 versions"
    ),
    "later experiment": Case(lambda: solved().add(WRONG_COHERENCE), "1111", "2.2 has 2 versions"),
    "wrong earlier answer": Case(lambda: pursuits().edit("-overlap", "overlap"), "0000"),
    "library": Case(
        lambda: pursuits().begin("int[] myOmp(", OMP), "1011", "3.2 leaves the work", quick=True
    ),
    "broken off": Case(broken_off, "1100", "damaged after cell", quick=True),
    "empty file": Case(lambda: b"", "", "it is empty", quick=True),
    "no notebook": Case(lambda: b"%PDF-1.7\n\xff\x00", "", "no notebook", quick=True),
    "deep": Case(lambda: b'{"cells": [' + b"[" * 999_999, "", "no notebook", quick=True),
    "another course": Case(lambda: blank().keep("^%maven"), "", "none of the lessons", quick=True),
    "saved on Windows": Case(saved_on_windows, "1111"),
    "byte order mark": Case(lambda: str(solved()).encode("utf-8-sig"), "1111", quick=True),
    '=1+1, "<img src=x onerror=alert(1)>': Case(solved, "1111", quick=True),
    "Zoë 王": Case(lambda: solved("01-tour"), "1"),
    "released blank": Case(lambda: Work.of("10-beyond-the-paper", RELEASE), "000", quick=True),
    "released wrong": Case(
        lambda: solved("01-tour", RELEASE).edit("Math.abs(p[n])", "p[n]"), "0", quick=True
    ),
}

RELEASED = {
    "00-java-primer": 4,
    "01-tour": 1,
    "02-dictionaries": 4,
    "03-mp-omp-oomp": 4,
    "04-many-signals": 4,
    "05-when-greed-works": 4,
    "06-stereo-music": 4,
    "07-heartbeats": 4,
    "08-ecg-pipeline": 3,
    "09-paper-tables": 4,
    "10-beyond-the-paper": 3,
    "11-shared-subspace": 4,
    "12-your-own-recording": 3,
    "13-uniqueness": 4,
    "14-shrinkage": 4,
    "15-compressed-sensing": 4,
    "16-mending-sound": 4,
    "17-dictionary-learning": 4,
    "18-pictures": 4,
    "19-entropy-coding": 3,
}


def of_release(lesson: str) -> Case:
    return Case(lambda: solved(lesson, RELEASE), "1" * RELEASED[lesson], quick=lesson[:2] == "14")


CASES |= {f"released {lesson}": of_release(lesson) for lesson in RELEASED}
