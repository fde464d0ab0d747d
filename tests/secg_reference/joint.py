"""The leads that the method best codes together, and the repairs of version 2."""

import math
from dataclasses import dataclass

import numpy as np

from .arithmetic import Adaptive, Steps, log
from .contents import gaps, known_columns, overlaid, phases
from .levels import LevelModel, restored
from .linear import band_lengths, dictionary, inverse_wavelet, orthonormalised
from .predicted import read_predicted
from .rhythm import read_rhythm
from .trained import BAND, COLUMN, MIX, PATCH, SHAPE, TrainedModel, trained_shapes


@dataclass
class Beats:
    intervals: np.ndarray
    tick: int
    classes: np.ndarray
    width: int
    before: int

    def __post_init__(self):
        self.times = np.cumsum(self.intervals) * self.tick
        self.starts, self.fractions = self.times // 64 - self.before, self.times % 64 / 64


def samples(x, missing, least, mean, greatest):
    return np.where(missing, np.nan, np.clip(np.rint(x + mean), least, greatest))


def read_joint(coder, count, n, rate):
    by_sample, model, beats = coder.flag(), TrainedModel(coder, coder.flag()), None
    if coder.flag():
        rhythm, sizes = read_rhythm(coder), Adaptive(coder, 255)
        beats = Beats(*rhythm, sizes.number(), sizes.number())
    left = list(range(count))
    order = [left.pop(coder.choice(len(left))) for _ in range(count)]
    means, ends, steps = Adaptive(coder, 15), Adaptive(coder, 500), Steps(coder)
    rows, mean, predicted, shared = {}, 0, [], ([], [])
    for lead in order:
        missing = gaps([coder.count() for _ in range(coder.count())], n)
        mean += means.signed()
        least = 1 - 2**31 if coder.flag() else mean - ends.number()
        greatest = 2**31 - 1 if coder.flag() else mean + ends.number()
        if by_sample:
            x = read_predicted(coder, missing, beats, predicted)
        else:
            x = layered(model, steps, n, rate, beats, shared)
        rows[lead] = samples(x, missing, least, mean, greatest)
        model.next_lead()
    return [rows[lead] for lead in range(count)]


def layered(model, steps, n, rate, beats, shared):
    weights = [p // 2 for r in (0, 1) for p in model.sequence(len(shared[r]), MIX, r, 0)[0]]
    x = np.zeros(n)
    if any(weights):
        x += steps.step(2048, 0) * np.array(weights) @ np.array(shared[0] + shared[1])
    has_beats = beats and model.coder.flag()
    if has_beats:
        x += offered(beat_layer(model, steps.step(256, 1024), n, rate, beats), shared[0])
    has_rest, rest = model.coder.flag(), np.zeros(n)
    if has_rest:
        step = steps.step(64 if n < 2**14 else 16 if n < 2**17 else 4, 512 if has_beats else 2048)
        depth = max(4, min(15, math.floor(math.log2(rate))))
        rest = bands(model, BAND, step, n, depth, rate, beats)
    added, has_repairs = repairs(model, Steps(model.coder, steps.last), n, rate, beats)
    return x + (offered(rest + added, shared[1]) if has_rest or has_repairs else 0)


def offered(layer, layers):
    layers.append(layer / (np.linalg.norm(layer) or 1))
    return layer


def beat_layer(model, step, n, rate, beats):
    coder, unit = model.coder, max(16, min(512, 2 ** math.floor(math.log2(rate / 2))))
    trained = trained_shapes(4 * coder.choice(13), beats.width, beats.before, rate)
    atoms = dictionary(beats.width, unit)
    atoms = atoms[[coder.bits((len(atoms) - 1).bit_length()) for _ in range(coder.count())]]
    basis = orthonormalised(np.vstack([trained, atoms]))
    rows, k, zeros = np.zeros((len(beats.classes), len(basis))), len(basis), [0] * len(trained)
    ranks = [log(j + 1) for j in range(len(atoms))]
    places = False, [0] * k, zeros + [128] * len(atoms), zeros + ranks
    for c in range(max(beats.classes) + 1):
        members, r = np.flatnonzero(beats.classes == c), coder.count()
        fact = log(len(members) + 1) // 2
        points = [model.sequence(k, SHAPE, j, fact, places)[0] for j in range(3 + r)]
        shapes = np.array([restored(row, step, model.trellis, 0) for row in points])
        shapes[3:] = orthonormalised(shapes[3:])
        columns = known_columns(beats.intervals, members)
        for j, axis in enumerate(points[3:]):
            largest = (max(map(abs, axis)) + 1) // 2
            column, transform = model.sequence(len(members), COLUMN, j, log(largest + 1))
            columns.append(restored(column, step, model.trellis, transform))
        rows[members] = np.array(columns).T @ shapes
    return overlaid(rows @ basis, beats.starts, beats.fractions, n)


def bands(model, kind, step, n, depth, rate, beats):
    lengths, values = band_lengths(n, depth), []
    for band, length in enumerate(lengths):
        stride = 2 ** (len(lengths) - max(1, band))
        where = in_beats(length, stride, beats) if kind == BAND else None
        points, transform = model.sequence(
            length, kind, band, log(int(rate) + 1) - log(stride), where
        )
        values.append(restored(points, step, model.trellis and kind == BAND, transform))
    return inverse_wavelet(np.concatenate(values), depth)


def in_beats(length, stride, beats):
    if not beats:
        return True, [63] * length, [0] * length, [0] * length
    times, width = np.arange(length) * stride + stride // 2, beats.width
    peaks = beats.starts + beats.before
    following = np.searchsorted(peaks, times, "right")
    logs = np.array([log(65 * width) - log(width + 64 * d) for d in range(width + 1)])
    peaks = np.array([-(2**40), *peaks, 2**40])
    since, until = (logs[np.minimum(width, abs(times - peaks[following + d]))] for d in (0, 1))
    return (
        True,
        phases(length, stride, beats.starts, width).tolist(),
        since.tolist(),
        until.tolist(),
    )


def repairs(model, steps, n, rate, beats):
    """What they add, and whether there are any."""
    coder, x = model.coder, np.zeros(n)
    count = coder.count()
    cell = 2 ** math.floor(math.log2(max(1, rate / 8))) if count and coder.flag() else 1
    starts, sizes = (
        Adaptive(coder, n // cell // (count + 1)),
        Adaptive(coder, int(rate / 4) // cell),
    )
    start, size = 0, int(rate) // cell
    for _ in range(count):
        start, size = start + starts.signed(), size + sizes.signed()
        part = x[start * cell :][: size * cell]
        part += bands(model, PATCH, steps.step(512, 2048), len(part), 7, rate, None)
    if not coder.bit(8192):
        return x, count > 0
    step, groups = 2 * coder.count() + 0.75, np.array(in_beats(n, 1, beats)[1])
    return x + LevelModel(coder, trellis=False).sequence(n, step, 0, groups), True
