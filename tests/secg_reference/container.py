"""The envelope, the header, blocks and sections."""

import zlib

import numpy as np

from . import contents
from .bits import Bits


def decode(data):
    """A dict for each lead, with its samples under "samples" and NaN where one is missing."""
    assert data[:5] == b"SECG\x01"
    assert int.from_bytes(data[6:10], "big") == len(data)
    assert int.from_bytes(data[-4:], "big") == zlib.crc32(data[:-4])
    bits = Bits(data[10:-4])
    leads, groups = header(bits), {}
    for lead in leads:
        groups.setdefault((lead["rate"], lead["length"]), []).append(lead)
        lead["samples"] = np.zeros(lead["length"])
    for (_, length), members in groups.items():
        blocks = -(-length // 2**20)
        for b in range(blocks):
            start, end = length * b // blocks, length * (b + 1) // blocks
            rhythm = bits.bytes()
            for lead in members:
                lead["samples"][start:end] = section(Bits(bits.bytes()), end - start, rhythm)
    return leads


def header(bits):
    synthetic, leads = bits.flag(), []
    for _ in range(bits.number()):
        lead = {"synthetic": synthetic, "name": bits.bytes().decode()}
        if leads and bits.flag():
            lead = leads[-1] | lead
        else:
            lead |= {"rate": bits.real(), "length": bits.number()}
            lead |= {"gain": bits.real(), "baseline": bits.real(), "units": bits.bytes().decode()}
            lead |= {"bits": bits.u(5) + 1, "declared": bits.flag()}
        leads.append(lead)
    return leads


def section(bits, n, rhythm):
    edges = np.cumsum([bits.number() for _ in range(bits.number())])
    least, mean, greatest = bits.signed(), bits.signed(), bits.signed()
    x = [contents.wavelet, contents.paper, contents.layered][bits.u(2)](bits, n, rhythm)
    if bits.flag():
        contents.repair(bits, x)
    samples = np.clip(np.rint(x + mean), least, greatest)
    samples[np.searchsorted(edges, np.arange(n), "right") % 2 == 1] = np.nan
    return samples
