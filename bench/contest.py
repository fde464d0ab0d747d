"""Times the peers of one problem, each with the least effort that reaches a goal.

A script that uses this takes the problem, the folder that `./soomp bench` has filled, the threads,
λ, and the goal. It prints JSON, and saves each answer for the caller to score. The settings of a
peer are the best of those that we tried. A peer that is not installed, or too slow, has no times.
"""

import json
import subprocess
import sys
import time
from collections.abc import Callable
from dataclasses import dataclass
from importlib.metadata import version
from pathlib import Path
from typing import Any

import numpy as np
from peers import repeated

PATIENCE_SECONDS = 20
# From an effort, which is the steps or how fine a tolerance is, to an answer.
Solver = Callable[[int], Any]


@dataclass
class Problem:
    name: str
    folder: Path
    threads: int
    weight: float

    def __getitem__(self, name: str) -> Any:
        return np.load(self.folder / f"{name}.npy")


# What makes its solver, its name, and its package.
Peer = tuple[Callable[[Problem], Solver], str, str]
# From the problem and an answer to the array that is saved, and its score. Higher is better.
Judge = Callable[[Problem, Any], tuple[Any, float]]


def fixed(solver: Any, steps: int, rho: float, **more: Any) -> Any:
    """The options of SPORCO, whose own choice of rho is slower than the best fixed one."""
    return solver.Options(
        {"MaxMainIter": steps, "FastSolve": True, "rho": rho, "AutoRho": {"Enabled": False}} | more
    )


def fewest(solve: Solver, reaches: Callable[[Any], bool]) -> int | None:
    """By doubling and then halving, to within a tenth."""
    low, high = 0, 1
    while True:
        start = time.perf_counter()
        answer = solve(high)
        slow = time.perf_counter() - start > PATIENCE_SECONDS
        if reaches(answer):
            break
        if (slow and high > 1) or high > 1 << 20:
            return None
        low, high = high, 2 * high
    while high - low > max(1, high // 10):
        middle = (low + high) // 2
        low, high = (low, middle) if reaches(solve(middle)) else (middle, high)
    return high


def race(problem: Problem, peer: Peer, judge: Judge, goal: float, index: int) -> dict[str, Any]:
    make, title, package = peer
    try:
        solve = make(problem)
    except ImportError:
        return {"name": title, "note": "not installed"}
    effort = fewest(solve, lambda answer: judge(problem, answer)[1] >= goal)
    if effort is None:
        return {"name": title, "note": f"short of the goal after {PATIENCE_SECONDS} s"}
    seconds, answer = repeated(lambda: solve(effort))
    np.save(problem.folder / f"answer-{index}.npy", judge(problem, answer)[0])
    release = version(package) if package else subprocess.getoutput("bart version")
    return {"name": title, "version": f"{package or 'BART'} {release}", "seconds": seconds}


def main(peers: dict[str, list[Peer]], judge: Judge) -> None:
    name, folder, threads, weight, goal = sys.argv[1:]
    problem = Problem(name, Path(folder), int(threads), float(weight))
    answers = [race(problem, peer, judge, float(goal), i) for i, peer in enumerate(peers[name])]
    json.dump(answers, sys.stdout)
