"""Samples that are predicted one by one. Every sum is in the order that the page gives."""

import numpy as np

from .arithmetic import Arithmetic, cumulative, log
from .trained import cubic


def read_predicted(coder, missing, beats, earlier):
    others = [values for values in earlier if coder.flag()]
    unit, step = 1 + coder.count(), 2.0 * coder.count() + 1
    model = Residuals(Arithmetic(bytes(coder.bits(8) for _ in range(coder.count()))))
    earlier.append(predicted(model, missing, Templates(beats), others, step))
    return unit * earlier[-1]


def predicted(model, missing, templates, others, step):
    values, slopes = np.zeros(len(missing)), np.zeros(len(missing))
    changes = [np.concatenate([[0, 0], np.diff(other), [0]]) for other in others]
    size = 42 + 4 * len(others)
    fits = [LeastSquares(size, 1 - 2**-9), LeastSquares(size - 12, 1 - 2**-4)]
    level, agreement, difference, errors = 0.0, 0.0, 1.0, [1.0, 1.0, 1.0]
    for n, absent in enumerate(missing):
        if absent:
            values[n] = level
            continue
        inputs = [1.0, level]
        for other, change in zip(others, changes, strict=True):
            inputs += [other[n], change[n + 2], change[n + 1], change[n]]
        inputs += templates.inputs(n, slopes)
        inputs = np.array(inputs + [slopes[n - b] if b <= n else 0 for b in range(1, 25)])
        slow, quick = (fit.predict(inputs) for fit in fits)
        guess = slow + max(0, min(1, agreement / (difference + 2**-30))) * (quick - slow)
        whole, of_beat = round(guess), templates.errors[templates.place] * errors[2]
        spread = (errors[0] + errors[1]) / 4 + of_beat / 2 + 1 / 32
        centres = [(g - whole) / step for g in (guess, quick, slow, guess, guess)]
        spreads = [spread, errors[0] + 1 / 32, errors[1] + 1 / 32, of_beat + 1 / 32, 3 * spread]
        values[n] = level + whole + step * model.level(centres, spreads)
        slopes[n], level = values[n] - level, values[n]
        error, apart = abs(slopes[n] - guess) / step, quick - slow
        doubt = (spread + error / 4) * step
        weight = 1 / (doubt * doubt)
        for fit in fits:
            fit.add(inputs, slopes[n], weight, solve=n % 32 == 0)
        agreement += (weight * apart * (slopes[n] - slow) - agreement) / 256
        difference += (weight * apart * apart - difference) / 256
        errors = [
            e + (error - e) / min(k, n + 1) for e, k in zip(errors, (4, 24, 256), strict=True)
        ]
        templates.saw(error / (errors[2] + 1 / 32))
    return values


class LeastSquares:
    def __init__(self, size, memory):
        self.size, self.memory = size, memory
        self.sums, self.weights = np.zeros((size, size + 1)), np.zeros(size)

    def predict(self, inputs):
        guess = np.cumsum(self.weights * inputs[: self.size])[-1]
        return guess if abs(guess) <= 2**33 else 0.0

    def add(self, inputs, target, weight, solve):
        m = self.size
        self.sums += np.outer(weight * inputs[:m], [*inputs[:m], target])
        if solve:
            a = self.sums.copy()
            a[range(m), range(m)] += 2 + 2**-36 * self.sums.diagonal()
            self.sums *= self.memory
            for k in range(m):
                a[k + 1 :] -= np.outer(a[k, k + 1 : m] / a[k, k], a[k])
            for k in reversed(range(m)):
                self.weights[k] = a[k, m] / a[k, k]
                a[:k, m] -= a[:k, k] * self.weights[k]


class Templates:
    def __init__(self, beats):
        self.beats, self.width = beats, beats.width if beats else 0
        self.means, self.counts, self.errors = {}, {}, [1.0] * (self.width + 1)
        self.q, self.start, self.expected = -1, -self.width - 16, []

    def inputs(self, n, slopes):
        beats = self.beats
        while beats and self.q + 1 < len(beats.starts) and n >= beats.starts[self.q + 1]:
            if self.q >= 0:
                self.learn(beats.classes[self.q], beats.fractions[self.q], slopes, n)
            self.q += 1
            self.start, f = beats.starts[self.q], beats.fractions[self.q]
            mean = self.means.setdefault(beats.classes[self.q], [0.0] * self.width)
            self.expected = [cubic(mean, self.width, i - 1, 1 - f) for i in range(self.width)]
        self.place = min(self.width, n - self.start)
        places = range(n - self.start + 2, n - self.start - 14, -1)
        return [self.expected[i] if 0 <= i < len(self.expected) else 0 for i in places]

    def learn(self, c, f, slopes, n):
        mean, self.counts[c] = self.means[c], min(32, self.counts.get(c, 0) + 1)
        for i in range(min(self.width, n - self.start - 2)):
            mean[i] += (cubic(slopes, n, self.start + i, f) - mean[i]) / self.counts[c]

    def saw(self, ratio):
        self.errors[self.place] += (ratio - self.errors[self.place]) / min(64, self.q + 4)


class Residuals:
    def __init__(self, coder):
        self.coder, self.weights = coder, [[13107] * 5 + [0] for _ in range(8)]

    def level(self, centres, spreads):
        self.guesses, self.side = (
            list(zip(centres, spreads, strict=True)),
            -1 if centres[0] < 0 else 1,
        )
        self.low, self.high = [2**32] * 5, [0] * 5
        start = self.above(0, 0)
        if not start:
            self.side, self.low, self.high = -self.side, [2**32 - m for m in self.high], [0] * 5
        width, turn = 1 << max(0, int(spreads[0]).bit_length() - 1), 1
        while self.above(start + width - 1, min(turn, 6)):
            start, width, turn = start + width, width * (1 if turn < 6 else 2), turn + 1
        while width := width // 2:
            start += width * self.above(start + width - 1, 7)
        return self.side * start

    def above(self, edge, question):
        distances = [
            (self.side * centre - (edge + 0.5)) / spread for centre, spread in self.guesses
        ]
        middle = [cumulative(int(max(-16, min(16, d)) * 2**15)) for d in distances]
        shares = zip(self.low, middle, self.high, strict=True)
        inputs = [log(m - high + 1) - log(low - m + 1) for low, m, high in shares]
        bit = self.coder.ask(15, self.weights[question], [*inputs, 64])
        self.low, self.high = (middle, self.high) if bit else (self.low, middle)
        return bit
