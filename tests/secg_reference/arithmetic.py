"""The arithmetic decoder and its integer functions."""

import itertools
import operator

from .bits import unfold

ODDS = itertools.accumulate(range(1024), lambda odds, _: odds * 64830 >> 16, initial=2**30)
TAIL = [odds * 2**32 // (2**30 + odds) for odds in ODDS]


def div(a, b):
    """Division that rounds towards zero."""
    return a // b if a >= 0 else -(-a // b)


def sign(x):
    return (x > 0) - (x < 0)


def probability(x):
    t = TAIL[min(1024, abs(x))] >> 16
    return t if x < 0 else 2**16 - t


def cumulative(x):
    i, part = divmod(min(2**18 - 1, abs(x)), 256)
    t = TAIL[i] - (TAIL[i] - TAIL[i + 1]) * part // 256
    return t if x < 0 else 2**32 - t


def log(x):
    e = x.bit_length() - 1
    return 64 * (e - 1) + (64 * x >> e)


def ratio(a, b):
    return log(a) - log(b)


class Arithmetic:
    def __init__(self, data):
        self.source = itertools.chain(data, itertools.repeat(0))
        self.range = 2**32
        self.offset = int.from_bytes(bytes(itertools.islice(self.source, 4)), "big")
        self.surprise = 0

    def bit(self, chance):
        split = (self.range >> 16) * max(1, min(65535, chance))
        bit = int(self.offset < split)
        if bit:
            self.range = split
        else:
            self.offset -= split
            self.range -= split
        while self.range < 2**24:
            self.range *= 256
            self.offset = 256 * self.offset + next(self.source)
        self.surprise = 65536 * bit - chance
        return bit

    def bits(self, n):
        return sum(self.bit(32768) << place for place in reversed(range(n)))

    def flag(self):
        return self.bit(32768)

    def count(self, k=0):
        digits = k
        while self.flag():
            digits += 1
        return 2**digits + self.bits(digits) - 2**k

    def choice(self, n):
        return next((j for j in range(n - 1) if self.bit(65536 // (n - j))), n - 1)

    def ask(self, shift, weights, inputs):
        bit = self.bit(probability(sum(map(operator.mul, weights, inputs)) >> 16))
        for n, x in enumerate(inputs):
            weights[n] += (self.surprise * x + 2 ** (shift - 1)) >> shift
        return bit


class Adaptive:
    def __init__(self, coder, usual):
        self.coder, self.usual = coder, usual

    def number(self):
        value = self.coder.count(min(30, self.usual.bit_length()))
        self.usual = (self.usual + value) // 2
        return value

    def signed(self):
        return unfold(self.number())


class Steps:
    def __init__(self, coder, last=49152):
        self.coder, self.last = coder, last

    def step(self, grain, spread):
        change = unfold(self.coder.count((spread // grain).bit_length()))
        self.last = grain * (self.last // grain + change)
        return 2 ** (self.last / 4096 - 8)
