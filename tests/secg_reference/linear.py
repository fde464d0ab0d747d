"""The dictionary, Gram-Schmidt and the wavelet transform."""

import numpy as np

H = [1.115087052457000, 0.591271763114250, -0.057543526228500, -0.091271763114250]
G = [
    1.205898036472720,
    -0.533728236885750,
    -0.156446533057980,
    0.033728236885750,
    0.053497514821620,
]
LIFTS = [0.443506852043971, 0.882911075530934, -0.052980118572961, -1.586134342059924]
SCALE = 1.149604398860241


def prototype(taps):
    table = np.array(taps[:0:-1] + taps)
    for _ in range(8):
        spaced = np.zeros(2 * len(table) - 1)
        spaced[::2] = table
        table = np.convolve(spaced, H[:0:-1] + H)
    return table


def dictionary(length, unit):
    atoms = []
    for taps, u in [(H, unit)] + [(G, unit >> j) for j in range(unit.bit_length() - 1)]:
        table = prototype(taps)
        r = len(table) // 2 // (512 // u)
        shape = table[len(table) // 2 + np.arange(-r, r + 1) * (512 // u)]
        padded = np.pad(shape, length)
        for p in range(-(r // (u // 2)) * (u // 2), length + r, u // 2):
            atom = padded[length + r - p :][:length]
            if atom @ atom >= 0.001 * (shape @ shape):
                atoms.append(atom / np.linalg.norm(atom))
    return np.array(atoms)


def read_atoms(bits, length):
    atoms = dictionary(length, 16 << bits.number())
    return atoms[[bits.u((len(atoms) - 1).bit_length()) for _ in range(bits.number())]]


def orthonormalised(vectors):
    done = np.array(vectors, float)
    for n, vector in enumerate(done):
        norm = np.linalg.norm(vector)
        for _ in range(2):
            vector -= done[:n].T @ (done[:n] @ vector)
        left = np.linalg.norm(vector)
        vector *= 1 / left if left > 1e-6 * norm else 0
    return done


def band_lengths(n, depth):
    details = []
    while len(details) < depth and n > 1:
        details.insert(0, n // 2)
        n -= n // 2
    return [n, *details]


def inverse_wavelet(values, depth):
    x, *details = np.split(values, np.cumsum(band_lengths(len(values), depth))[:-1])
    for detail in details:
        smooth, x = x, np.empty(len(x) + len(detail))
        x[::2], x[1::2] = smooth / SCALE, detail * SCALE
        for n, weight in enumerate(LIFTS):
            mirrored = np.pad(x, 1, "reflect")
            x[n % 2 :: 2] -= weight * (mirrored[:-2] + mirrored[2:])[n % 2 :: 2]
    return x
