"""The arithmetic decoder and its integer functions."""

import itertools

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

    def count(self):
        ones = 0
        while self.bit(32768):
            ones += 1
        return 2**ones + self.bits(ones) - 1
