"""The times and classes of the beats."""

from collections import Counter
from dataclasses import dataclass, field

import numpy as np

from .arithmetic import cumulative, div, probability, sign


@dataclass
class Kind:
    n: int = 0
    mean: int = 0
    spread: int = 0
    weights: list = field(default_factory=lambda: [40000, 12000, 6000, 3000, 4536])


def read_rhythm(coder):
    """The intervals in ticks, the tick and the classes."""
    beats, tick, class_count = coder.count(), coder.count(), coder.count()
    classes = read_classes(coder, beats, class_count)
    taps = []
    for _ in range(coder.count()):
        size = 4 * coder.count() + coder.bits(2)
        taps.append(-size if coder.bits(1) else size)
    flags = coder.bits(class_count)
    intervals = read_intervals(coder, taps, [flags >> c & 1 for c in classes])
    return np.array(intervals), tick, np.array(classes)


def read_classes(coder, beats, class_count):
    weights, classes = Counter(), []
    for q in range(beats):
        for j in range(class_count - 1):
            used = [(j, b, classes[q - b]) for b in range(1, min(q, 6) + 1)]
            found = coder.bit(probability(sum(weights[key] for key in used) >> 10))
            for key in used:
                weights[key] += coder.surprise >> (1 if q < 64 else 2 if q < 256 else 3)
            if found:
                classes.append(j)
                break
        else:
            classes.append(class_count - 1)
    return classes


def read_intervals(coder, taps, ectopic):
    intervals = [1 + coder.count(), 1 + coder.count()]
    last = mean = 256 * intervals[1]
    past, spread, seen, surprised = [last] * 24, last // 16, 0, False
    kinds = [Kind() for _ in range(8)]
    for q in range(2, len(ectopic)):
        ectopy = 2 * ectopic[q - 1] + ectopic[q]
        kind = kinds[2 * ectopy + surprised]
        swing = div(sum(tap * (past[i] - mean) for i, tap in enumerate(taps)), 32)
        e = max(mean // 4, min(4 * mean, 2**35, mean + swing))
        if kind.n == 0:
            kind.mean, kind.spread = e, e // 8
        centres = [e, e, kind.mean, 2 * e - last, e]
        scales = [7 * spread // 16, 3 * spread // 2, 7 * kind.spread // 16, 3 * spread // 2, e // 5]
        intervals.append(read_interval(coder, kind, centres, scales))
        last = 256 * intervals[-1]
        miss, bound = last - kind.mean, 4 * kind.spread + 256
        miss = miss if kind.n == 1 else max(-bound, min(bound, miss))
        kind.mean += div(miss, min(8, kind.n))
        kind.spread += div(abs(miss) - kind.spread, min(16, kind.n + 1))
        limit, taken = 4 * spread + 256, 0
        surprised = ectopy == 0 and abs(last - e) > limit
        if ectopy == 0:
            taken = sign(last - e) * spread if surprised else last - e
            seen += 1
            spread += div((limit // 2 if surprised else abs(last - e)) - spread, min(16, seen + 1))
            mean = max(256, mean + div(e + taken - mean, min(32, seen + 1)))
        past = [max(256, e + taken), *past[:-1]]
    return intervals


def read_interval(coder, kind, centres, scales):
    def f(j, v):
        return cumulative(div((256 * v + 128 - centres[j]) * 2**14, scales[j] + 16))

    def g(v):
        return (sum(w * f(j, v) for j, w in enumerate(kind.weights)) >> 4) + v

    low, high = 0, 2**27
    while high - low > 1:
        mid = (low + high) // 2
        below = coder.bit((g(mid) - g(low)) * 2**16 // (g(high) - g(low)))
        low, high = (low, mid) if below else (mid, high)
    shares = [w * (f(j, high) - f(j, low)) // 16 + 1 for j, w in enumerate(kind.weights)]
    kind.n += 1
    for j, share in enumerate(shares):
        aim = share * 2**16 // sum(shares) + 64
        kind.weights[j] += div(aim - kind.weights[j], min(48, kind.n + 2))
    return high
