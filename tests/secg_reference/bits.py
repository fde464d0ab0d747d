"""Plain bit streams and Huffman codes."""

import struct

import numpy as np


def unfold(n):
    return n // 2 if n % 2 == 0 else -(n + 1) // 2


class Bits:
    def __init__(self, data):
        self.digits = "".join(f"{byte:08b}" for byte in data)
        self.at = 0

    def u(self, n):
        self.at += n
        assert self.at <= len(self.digits)
        return int(self.digits[self.at - n : self.at] or "0", 2)

    def flag(self):
        return self.u(1) == 1

    def number(self):
        zeros = 0
        while not self.flag():
            zeros += 1
        return 2**zeros + self.u(zeros) - 1

    def signed(self):
        return unfold(self.number())

    def bytes(self):
        return bytes(self.u(8) for _ in range(self.number()))

    def real(self):
        return (
            self.signed() if self.flag() else struct.unpack(">d", self.u(64).to_bytes(8, "big"))[0]
        )

    def step(self):
        return 2 ** (self.u(18) / 4096 - 8)

    def symbols(self, count):
        magnitudes, gaps = self.huffman(), self.huffman()
        levels = np.zeros(count)
        for magnitude, place in zip(magnitudes, np.cumsum(gaps) - 1, strict=True):
            levels[place] = magnitude if self.flag() else -magnitude
        return levels

    def huffman(self):
        return [value for _, value in self.sequence(self.number())]

    def sequence(self, n):
        """Pairs of class and value."""
        if not self.flag():
            return self.codewords(n)
        median, high = self.number(), self.number()
        parts = [iter(self.sequence(n - high)), iter(self.sequence(high))]
        pairs = []
        for _ in range(n):
            pairs.append(next(parts[bool(pairs) and pairs[-1][0] > median]))
        return pairs

    def codewords(self, n):
        lengths = np.cumsum([self.signed() for _ in range(self.number())]).tolist()
        used = sorted((length, c) for c, length in enumerate(lengths) if length)
        classes, word, before = {}, 0, 0
        for length, c in used:
            word <<= length - before
            classes[f"{word:0{length}b}" if len(used) > 1 else ""] = c
            word, before = word + 1, length
        pairs = []
        for _ in range(n):
            read = ""
            while read not in classes:
                read += str(self.u(1))
            c = classes[read]
            b = max(0, c // 4 - 1)
            pairs.append((c, (c - 4 * b) * 2**b + self.u(b)))
        return pairs
