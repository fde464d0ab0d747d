"""The bench command. Its times are not judged here, only that it runs and checks its answers."""

import json

import pytest
from support import soomp


@pytest.fixture(scope="module")
def rows(data):
    """The rows of two jobs, by their peer. They share a run, as each run builds the benchmarks."""
    done = soomp("bench", "beats", "learn", "--threads", 1, "--json", env={"SOOMP_DATA": data})
    found = [
        dict(zip(table["columns"], cells, strict=True))
        for table in json.loads(done.stdout)["tables"]
        for cells in table["rows"]
    ]
    return {row["Peer"]: row for row in found}


def numbers(row, *columns):
    return [float(row[column].split()[0]) for column in columns]


@pytest.mark.release
def test_bench_races_spams_and_compares_the_atoms(rows):
    row = rows["`spams.somp`"]
    assert row["Same atoms"] == "1 of 1"
    ours, theirs, ratio = numbers(row, "Ours (s)", "Peer's (s)", "Ratio")
    assert ratio == pytest.approx(theirs / ours, rel=0.02)
    assert float(row["Our first call (s)"]) > 0


@pytest.mark.release
def test_bench_learns_until_it_reaches_the_psnr_of_spams(rows):
    ours, theirs = numbers(rows["`spams.trainDL`"], "Our result", "Peer's result")
    assert ours >= theirs > 35


@pytest.mark.release
def test_bench_races_sart_to_its_best_quality():
    (table,) = json.loads(soomp("bench", "ct", "--threads", 1, "--json").stdout)["tables"]
    row = dict(zip(table["columns"], *table["rows"], strict=True))
    ours, theirs, ratio = numbers(row, "Ours (s)", "Peer's (s)", "Ratio")
    assert ratio == pytest.approx(theirs / ours, rel=0.02)
    ours, theirs = numbers(row, "Our result", "Peer's result")
    assert ours >= theirs > 32


def test_bench_names_an_unknown_job():
    done = soomp("bench", "polka", check=False)
    assert done.returncode == 2
    assert "polka" in done.stderr
