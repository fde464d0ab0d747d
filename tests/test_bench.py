"""The bench command. Its times are not judged here, only that it runs and checks its answers."""

import json

import pytest
from support import soomp


def test_bench_races_spams_and_compares_the_atoms(data):
    done = soomp("bench", "beats", "--threads", 1, "--json", env={"SOOMP_DATA": data})
    (table,) = json.loads(done.stdout)["tables"]
    (row,) = [dict(zip(table["columns"], cells, strict=True)) for cells in table["rows"]]
    assert row["Peer"] == "`spams.somp`"
    assert row["Same atoms"] == "1 of 1"
    ours, theirs = (float(row[side].split()[0]) for side in ("Ours (s)", "Peer's (s)"))
    assert float(row["Ratio"]) == pytest.approx(theirs / ours, rel=0.02)
    assert float(row["Our first call (s)"]) > 0


def test_bench_learns_until_it_reaches_the_psnr_of_spams(data):
    done = soomp("bench", "learn", "--threads", 1, "--json", env={"SOOMP_DATA": data})
    (table,) = json.loads(done.stdout)["tables"]
    (row,) = [dict(zip(table["columns"], cells, strict=True)) for cells in table["rows"]]
    ours, theirs = (float(row[side].split()[0]) for side in ("Our result", "Peer's result"))
    assert ours >= theirs > 35


def test_bench_names_an_unknown_job():
    done = soomp("bench", "polka", check=False)
    assert done.returncode == 2
    assert "polka" in done.stderr
