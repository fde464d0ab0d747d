"""The content of a section by itself, with the layers and repairs of version 1."""

import math

import numpy as np
from scipy.fft import idct

from .arithmetic import Arithmetic
from .bits import unfold
from .levels import LevelModel
from .linear import band_lengths, inverse_wavelet, orthonormalised, read_atoms
from .rhythm import read_rhythm


def gaps(runs, n):
    return np.searchsorted(np.cumsum(runs), np.arange(n), "right") % 2 == 1


def wavelet(bits, n, _rhythm):
    depth, step = bits.u(4), bits.step()
    return inverse_wavelet(step * bits.symbols(n), depth)


def paper(bits, n, _rhythm):
    orthonormal, arithmetic, step = bits.flag(), bits.flag(), bits.step()
    lead, changes, values = bits.number(), bits.flag(), bits.huffman()
    peaks = np.cumsum(np.cumsum([unfold(v) for v in values]) if changes else values)
    r = np.diff(peaks)
    cuts = np.array([0, *(peaks[1:] - (np.minimum(lead, r // 2) if lead else r // 3)), n])
    column = max(peaks - cuts[:-1])
    atoms = read_atoms(bits, int(column + max(cuts[1:] - peaks)))
    if arithmetic:
        model = LevelModel(Arithmetic(bits.bytes()), trellis=False)
        columns = np.array([model.sequence(len(peaks), step) for _ in atoms])
    else:
        columns = step * bits.symbols(len(peaks) * len(atoms)).reshape(len(atoms), -1)
    rows = idct(columns, norm="ortho").T @ (orthonormalised(atoms) if orthonormal else atoms)
    return np.concatenate(
        [row[column + np.arange(cuts[q], cuts[q + 1]) - peaks[q]] for q, row in enumerate(rows)]
    )


def layered(bits, n, rhythm):
    trellis, depth, step = bits.flag(), bits.u(4), bits.step()
    if bits.flag():
        beat_step, width, before = bits.step(), bits.number(), bits.number()
        basis = orthonormalised(read_atoms(bits, width))
        coder = Arithmetic(bits.bytes())
        intervals, tick, classes = read_rhythm(Arithmetic(rhythm))
        rows = coordinates(coder, trellis, beat_step, len(basis), intervals, classes) @ basis
        times = np.cumsum(intervals) * tick
        starts = times // 64 - before
        x = overlaid(rows, starts, times % 64 / 64, n)
    else:
        coder, x, starts, width = Arithmetic(bits.bytes()), np.zeros(n), np.zeros(0, int), 0
    model, bands, lengths = LevelModel(coder, trellis), [], band_lengths(n, depth)
    for band, length in enumerate(lengths):
        groups = phases(length, 2 ** (len(lengths) - max(1, band)), starts, width)
        bands.append(model.sequence(length, step, coder.bits(3), groups))
    return x + inverse_wavelet(np.concatenate(bands), depth)


def coordinates(coder, trellis, step, k, intervals, classes):
    shape_model, column_model = LevelModel(coder, trellis), LevelModel(coder, trellis)
    result = np.zeros((len(classes), k))
    for c in range(max(classes) + 1):
        members = np.flatnonzero(classes == c)
        r = coder.count()
        shapes = np.array([shape_model.sequence(k, step) for _ in range(3 + r)])
        shapes[3:] = orthonormalised(shapes[3:])
        columns = known_columns(intervals, members)
        columns += [column_model.sequence(len(members), step, coder.bits(3)) for _ in range(r)]
        result[members] = np.array(columns).T @ shapes
    return result


def known_columns(intervals, members):
    rates = [1 / intervals[np.clip(members + d, 1, len(intervals) - 1)] for d in (0, 1)]
    return list(orthonormalised([np.ones(len(members)), *rates]))


def overlaid(rows, starts, fractions, n):
    x = np.zeros(n)
    for row, start, f in zip(rows, starts, fractions, strict=True):
        taps = [math.prod((3 + f - m) / (j - m) for m in range(8) if m != j) for j in range(8)]
        places = start - 3 + np.arange(len(row) + 7)
        inside = (places >= 0) & (places < n)
        x[places[inside]] += np.convolve(row, taps)[inside]
    return x


def phases(length, stride, starts, width):
    times = np.arange(length) * stride + stride // 2
    latest = np.searchsorted(starts, times, "right") - 1
    into = (times - np.append(starts, 0)[latest]) // max(stride // 2, width // 64 + 1)
    return np.where(latest < 0, 63, np.minimum(63, into))


def repair(bits, x):
    patches, start, length, code = [], 0, 0, 0
    for _ in range(bits.number()):
        start += length + bits.signed()
        length += bits.signed()
        code += bits.signed()
        patches.append((start, length, 2 ** (code / 16 - 8)))
    model = LevelModel(Arithmetic(bits.bytes()), trellis=False)
    for start, length, step in patches:
        x[start : start + length] += inverse_wavelet(model.sequence(length, step), 7)
