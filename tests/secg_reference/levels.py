"""The level model and what its sequences stand for."""

import numpy as np
from scipy.fft import idct

from .arithmetic import log, probability, ratio, sign

NEXT = [[0, 5, 1, 6, 2, 4, 3, 7], [2, 7, 3, 4, 0, 6, 1, 5]]
THRESHOLDS = [0, 1] + [m << e for e in range(30) for m in (2, 3)]
EVEN = [[-10, 16, 2], [-5, 13, 4], [2, 12, 5], [5, 12, 5]]
ODD = [[4, 16, 0], [-2, 15, 4], [2, 14, 5], [5, 13, 5]]


def follow(mean, value, count, k):
    return mean + ((value - mean) >> min(count.bit_length() - 1, k))


def magnitude(coder, reaches):
    j = 0
    while reaches(j, THRESHOLDS[j + 1]):
        j += 1
    return THRESHOLDS[j] + coder.bits((THRESHOLDS[j + 1] - THRESHOLDS[j]).bit_length() - 1)


def restored(points, step, trellis, transform):
    values = step * np.array(points, float) * (0.72 if trellis else 0.5)
    if transform == 0:
        return values
    count = block_count(len(points), transform)
    return np.concatenate([idct(values[b::count], norm="ortho") for b in range(count)])


def block_count(n, transform):
    return -(-n // 4 ** (transform + 1)) if transform else 1


class LevelModel:
    def __init__(self, coder, trellis):
        self.coder, self.trellis = coder, trellis
        self.own = [[[4096 * w for w in ws] for ws in grid] for grid in (EVEN, ODD)]
        self.shared = [4096 * w for w in (-1, 8, 2, 8)]
        self.earlier = {}

    def sequence(self, n, step, transform=0, phases=None):
        """The values that the next sequence stands for."""
        if not self.coder.bit(32768):
            return np.zeros(n)
        blocks = block_count(n, transform)
        in_band = phases is not None and transform == 0
        groups = phases.tolist() if in_band else [i % blocks for i in range(n)]
        points = self.points(groups, in_band or blocks > 1, transform)
        return restored(points, step, self.trellis, transform)

    def points(self, groups, several, transform):
        earlier = self.earlier.get(transform, [0])
        fast = medium = slow = whole = 2**17
        m = s = state = 0
        means, counts, sign_weights, signs, points = {}, {}, [0, 0, 0], [0, 0, 0], []
        for i, group in enumerate(groups):
            there = i * len(earlier) // len(groups)
            e = {d: earlier[max(0, min(len(earlier) - 1, there + d))] << 16 for d in range(-1, 5)}
            x = (fast + 3 * medium + 4 * slow) // 8 + whole // 16 + 2
            u, b = (m + s) // 2 + 4096, whole // 4 + 2
            features = [
                ratio(whole + x // 4 + 1, x),
                ratio((e[-1] + 2 * e[0] + e[1]) // 4 + u, 2 * u) if i else 0,
                ratio((e[1] + e[2] + e[3] + e[4]) // 4 + u, 2 * u) if i else 0,
                ratio(means[group] + b, whole + b) if several and counts.get(group, 0) > 1 else 0,
            ]
            level = self.magnitude(ratio(x, 2**16), features, state % 2)
            point = 2 * level - state % 2 if level else 0
            if level and not self.ask(11, (sign_weights, signs)):
                point = -point
            points.append(point)
            signs = [64 * sign(point), *signs[:2]]
            state = NEXT[level % 2][state] if self.trellis else 0
            size = min(2**20, abs(point)) << 16
            fast, medium = follow(fast, size, i + 1, 1), follow(medium, size, i + 1, 3)
            slow, whole = follow(slow, size, i + 1, 6), follow(whole, size, i + 1, 10)
            m, s = follow(m, e[0], i + 1, 3), follow(s, e[0], i + 1, 6)
            counts[group] = counts.get(group, 0) + 1
            means[group] = follow(means.get(group, 0), size, counts[group], 8)
        self.earlier[transform] = [min(2**20, abs(point)) for point in points]
        return points

    def magnitude(self, expected, features, grid):
        def reaches(j, asked):
            g = expected - log(asked)
            own = self.own[grid][min(j, 3)]
            return self.ask(13, (own, [128, g, max(0, g)]), (self.shared, features))

        return magnitude(self.coder, reaches)

    def ask(self, shift, *pairs):
        total = sum(w * x for ws, xs in pairs for w, x in zip(ws, xs, strict=True))
        bit = self.coder.bit(probability(total >> 16))
        for weights, inputs in pairs:
            for n, x in enumerate(inputs):
                weights[n] += (self.coder.surprise * x + 2 ** (shift - 1)) >> shift
        return bit
