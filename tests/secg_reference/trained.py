"""The trained model of levels, and the trained shapes."""

import math
from pathlib import Path

import numpy as np

from .arithmetic import log, sign
from .levels import NEXT, block_count, follow, magnitude

PRIORS = Path(__file__).parents[2] / "lib/src/main/resources/soomp/ecg/priors"
SHAPE, COLUMN, BAND, PATCH, MIX = range(5)


def table(name):
    lines = (PRIORS / name).read_text().splitlines()
    return [[int(word) for word in line.split()] for line in lines if not line.startswith("#")]


WEIGHTS, SHAPES = table("levels.txt"), table("shapes.txt")


def cubic(values, count, i, f):
    a, b, c, d = (values[j] if 0 <= j < count else 0.0 for j in range(i - 1, i + 3))
    return b + f * (c - a + f * (2 * a - 5 * b + 4 * c - d + f * (3 * (b - c) + d - a))) / 2


def trained_shapes(count, width, before, rate):
    t = (np.arange(width) - before) / rate
    points = 70 + 200 * np.where(t > 0.06, 0.06 + (t - 0.06) * math.sqrt(0.9 * rate / width), t)
    rows = [[cubic(row, 210, math.floor(p), p % 1) for p in points] for row in SHAPES[:count]]
    return np.reshape(rows, (count, width))


def size_log(size):
    return log(size + 4) - 512


def earlier(sizes):
    return sizes, size_log(sum(sizes) // len(sizes))


def four_features(known, i, n):
    sizes, mean = known or ([0], -512)
    there = i * len(sizes) // n
    e = {d: sizes[max(0, min(len(sizes) - 1, there + d))] for d in range(-2, 5)}
    around = [e[0], (e[-1] + e[1]) // 2, (e[-2] + e[2] + e[3] + e[4]) // 4]
    return [*map(size_log, around), mean]


class TrainedModel:
    def __init__(self, coder, trellis):
        self.coder, self.trellis = coder, trellis
        self.hidden = [np.array(WEIGHTS[44 * k :][:23]) for k in range(5)]
        self.own = [[[256 * w for w in r] for r in WEIGHTS[44 * k + 23 :][:21]] for k in range(5)]
        self.parents, self.cousins, self.last, self.lead = {}, {}, [0], 0

    def next_lead(self):
        self.parents, self.lead = {}, self.lead + 1

    def sequence(self, n, kind, rank, fact, places=None):
        """The signed points of the next sequence, and its transform."""
        if n == 0:
            return [], 0
        self.kind, self.rank, transform = kind, rank, 0
        fixed = [64, log(rank + 1), fact, log(n) // 2, log(self.lead + 1)]
        self.see([*fixed, 0, 0, 0, *[size_log(0)] * 6, 0], 0, 0, n)
        if not self.ask(0):
            self.remember(0, [0])
            return [0] * n, 0
        if kind in (COLUMN, BAND) and self.ask(1):
            cuts = next((t for t in range(1, 5) if block_count(n, t) == 1), 5)
            transform = 1 + self.coder.choice(cuts)
        if transform or not places:
            blocks = block_count(n, transform)
            places = blocks > 1, [i % blocks for i in range(n)], [0] * n, [0] * n
        points = self.points(fixed, transform, *places)
        self.remember(transform, points)
        return points, transform

    def points(self, fixed, transform, several, groups, since, until):
        means, group_means, counts, state, points = [0] * 4, {}, {}, 0, []
        sizes, signs, n = [0, 0], [0, 0], len(groups)
        for i, group in enumerate(groups):
            logs = [size_log(mean >> 8) for mean in means]
            known = several and counts.get(group, 0) > 1
            own = [log(i + 1) // 2, since[i], until[i], *map(size_log, sizes), *logs]
            own.append(size_log(group_means[group] >> 8) - logs[3] if known else 0)
            self.see(fixed + own, transform, i, n)
            level = self.level(size_log((means[0] + means[1]) >> 9), state % 2)
            point = 2 * level - state % 2 if level else 0
            points.append(point and point * self.sign(signs, i, n))
            sizes, signs = [256 * min(2**20, point), sizes[0]], [sign(points[-1]), signs[0]]
            means = [follow(means[m], 256 * sizes[0], i + 1, k) for m, k in enumerate((1, 3, 5, 8))]
            counts[group] = counts.get(group, 0) + 1
            group_means[group] = follow(group_means.get(group, 0), 256 * sizes[0], counts[group], 7)
            state = NEXT[level % 2][state] if self.trellis and self.kind < PATCH else 0
        return points

    def level(self, expected, grid):
        def reaches(j, asked):
            return self.ask(9 + 6 * grid + min(j, 5), expected - log(asked))

        return magnitude(self.coder, reaches)

    def sign(self, signs, i, n):
        (a, b), c = signs, sign(self.last[i * len(self.last) // n])
        question = 3 + a * b if a else 5 if b else 6 + i % 2 if c else 8
        return (a or b or c or 1) * (1 if self.ask(question) else -1)

    def see(self, features, transform, i, n):
        features += four_features(self.parents.get((self.kind, transform)), i, n)
        features += four_features(self.cousins.get((self.kind, transform, self.rank)), i, n)
        sums = np.clip(features, -1024, 1024) @ self.hidden[self.kind]
        self.inputs = np.clip(sums >> 8, 0, 1024).tolist()

    def ask(self, question, margin=0):
        inputs = [*self.inputs, 64, margin, max(0, margin)]
        return self.coder.ask(14, self.own[self.kind][question], inputs)

    def remember(self, transform, points):
        self.last, sizes = points, [256 * min(2**20, abs(point)) for point in points]
        self.parents[self.kind, transform] = earlier(sizes)
        old = self.cousins.get((self.kind, transform, self.rank), [sizes])[0]
        n = max(len(old), len(sizes))
        blend = [(3 * old[i * len(old) // n] + sizes[i * len(sizes) // n]) // 4 for i in range(n)]
        self.cousins[self.kind, transform, self.rank] = earlier(blend)
