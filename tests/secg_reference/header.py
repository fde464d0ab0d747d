"""The leads of a file."""

import struct

from .bits import unfold

LISTED = (
    "I,II,III,aVR,aVL,aVF,V1,V2,V3,V4,V5,V6,X,Y,Z,AVR,AVL,AVF,"
    "i,ii,iii,avr,avl,avf,v1,v2,v3,v4,v5,v6,vx,vy,vz,MLII,V1,MLIII,V,ECG,ECG1,ECG2,ECG3,"
    "ECG I,ECG II,ECG III,ECG aVR,ECG aVL,ECG aVF,ECG V1,ECG V2,ECG V3,ECG V4,ECG V5,ECG V6,"
    "Lead I,Lead II,Lead III,ECG0,EKG,MCL1,RESP,ABP,PLETH,PPG,"
)
NAMES = LISTED.split(",")
UNITS = ["mV", "uV", "µV", "V", ""]
USUAL = {"rate": 500, "length": 5000, "units": "mV", "declared": True}


def header(bits):
    lead = USUAL | {"gain": 1000, "baseline": 0, "bits": 12}
    lead |= {"synthetic": bits.flag(), "lossless": bits.flag()}
    leads, place = [], -1
    for _ in range(1 + bits.number()):
        place = place + 1 if bits.flag() else bits.u(6) if bits.flag() else -1
        lead = lead | {"name": NAMES[place] if place >= 0 else bits.bytes().decode()}
        if not bits.flag():
            lead |= {"rate": real(bits, lead["rate"]), "length": near(bits, lead["length"])}
            n = bits.number()
            lead |= {"units": UNITS[n] if n < 5 else bits.bytes().decode(), "declared": bits.flag()}
        lead |= {"gain": real(bits, lead["gain"]), "baseline": real(bits, lead["baseline"])}
        lead["bits"] += bits.signed()
        leads.append(lead)
    return leads


def near(bits, before):
    k = max(3, abs(before).bit_length() - 1)
    return before + unfold(bits.number() * 2**k + bits.u(k))


def real(bits, before):
    if bits.flag():
        return before
    d = bits.number()
    if d == 10:
        return struct.unpack(">d", bits.u(64).to_bytes(8, "big"))[0]
    return near(bits, max(-(2**31), min(2**31 - 1, round(before * 10**d)))) / 10**d


def header_of_version_1(bits):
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
