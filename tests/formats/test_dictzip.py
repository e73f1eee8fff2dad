import gzip
import struct
from pathlib import Path

import pytest

import prelingc
from prelingc import limits
from prelingc.formats.packing.dictzip import DictzipFile
from tests.support import built, master, program, refusal, run, write

RANGES = [(0, 10), (58_310, 20), (116_630, 58_315), (1_000_000, 200_000)]


def test_real_programs_accept_it(fra_swe):
    dictzip = program("dictzip")
    plain, packed = built(fra_swe, "plain.dic"), built(fra_swe, "a.dic.dz", jobs=2)
    run(program("gzip"), "-t", "a.dic.dz")
    run(dictzip, "-t", "a.dic.dz")
    for start, size in RANGES:
        run("sh", "-c", f"{dictzip} -d -c -s {start} -e {size} a.dic.dz > part")
        assert Path("part").read_bytes() == plain[start : start + size]
    run(dictzip, "plain.dic")
    theirs = Path("plain.dic.dz").read_bytes()
    assert len(packed) <= 1.1 * len(theirs)
    for start, size in RANGES:
        assert DictzipFile(theirs, "")[start : start + size] == plain[start : start + size]


def test_final_block_stands_after_the_last_chunk():
    packed = built(master("a|b"), "a.dic.dz")
    time, name, version, length, count, size = struct.unpack_from("<4xI4x2s2xHHHH", packed)
    assert (time, name, version, length, count) == (0, b"RA", 1, 58_315, 1)
    assert packed[24 + size - 4 : -8] == b"\0\0\xff\xff\x03\0"


@pytest.mark.parametrize("offset", [18, 20, 22, 40, -8, -2])
def test_damage_is_placed(offset):
    packed = bytearray(built(master("a|b"), "a.dic.dz"))
    packed[offset : offset + 2 or None] = b"\x07\x00" if offset > 0 else b"\xff\x7f"
    fault = refusal(prelingc.load, write("b.dic.dz", bytes(packed)))
    assert (fault.rule, fault.location.place[:5]) == ("damaged-file", "byte ")


def test_plain_gzip_is_named():
    assert "gunzip" in refusal(prelingc.load, write("a.dic.dz", gzip.compress(b"id=x\n\0a\nb\0" * 9))).message


def test_limits(monkeypatch):
    built(master("a|" + "b" * 60_000), "a.dic.dz")
    monkeypatch.setattr(limits, "DICTZIP_CHUNKS", 1)
    monkeypatch.setattr(limits, "INFLATED_BYTES", 60_000)
    assert refusal(prelingc.build, "master.preling", "b.dic.dz").rule == "limit-exceeded"
    assert refusal(prelingc.load, "a.dic.dz").rule == "limit-exceeded"
