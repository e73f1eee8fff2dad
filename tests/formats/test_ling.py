import struct
from pathlib import Path

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

import prelingc
from prelingc import limits
from tests.support import FRESH, GIF, built, cli, master, refusal, rows, write

SOURCE = f"::dicName=D\nété|sommar||ete1\nœuf|ägg\nz|y||z|||ete1\n**img2begin:gif\n{GIF}\n**img2end\n"

# Worked out from the specification, not from the writer.
EXPECTED = (
    b"%ling/01.01.00"
    + bytes.fromhex("00000046 00000017  0000005d 0000000c  00000069 00000020  00000089 00000018")
    + bytes.fromhex("000000a1 0000002c  00000000 00000000  000000cd 00000018")
    + b'dicName="D"\0wordcount=3'
    + "été\0œuf\0z".encode()
    + b"    ete1" + bytes.fromhex("00000000 00000000")
    + b"       z" + bytes.fromhex("00000002 0000000b")
    + bytes.fromhex("00000000 00000012  00000012 0000000c  0000001e 0000000e")
    + b"sommar\0\0ete1\0\0\0\0\0\0"
    + "ägg\0\0\0\0\0\0\0\0".encode()
    + b"y\0\0z\0\0\0ete1\0\0\0"
    + b"gif\0" + GIF.encode()
)  # fmt: skip


def test_bytes_are_the_specification_s():
    assert built(master(SOURCE), "a.ling") == EXPECTED


def test_random_access():
    with prelingc.open_dictionary(write("a.ling", EXPECTED)) as dictionary:
        assert (len(dictionary), dictionary[1].headword, dictionary[-1].see_also) == (3, "œuf", ("ete1",))
        assert dictionary.by_id("z").headword == "z"
        assert dictionary.by_id("te1") is None
        assert [entry.translations for entry in dictionary.find("e\u0301te\u0301")] == [("sommar",)]
        assert dictionary.find("ét") == []
        assert list(dictionary) == list(prelingc.load(master(SOURCE)))


def test_other_writers_layouts_are_read():
    """A longer header, blocks in another order, and a notice that stops early."""
    blocks = [b"dicName=Bare", b"a", b"      a1" + bytes(8), struct.pack(">II", 0, 1), b"b", b"", b""]
    body, extents = b"extra header", []
    for block in reversed(blocks):
        extents[:0] = (70 + len(body), len(block))
        body += block + b"gap"
    assert rows(write("a.ling", b"%ling/01.02.00" + struct.pack(">14I", *extents) + body)) == ["a|b||a1"]


def test_every_truncation_is_placed():
    for size in range(len(EXPECTED)):
        fault = refusal(prelingc.load, write("a.ling", EXPECTED[:size]), FRESH)
        assert (fault.rule, fault.location.place[:5]) == ("damaged-file", "byte ")


@pytest.mark.parametrize("offset", [18, 26, 0x71, 0x75, 0x89, 0x8D, 0x5D, 0xA1, 0xD1])
def test_wild_numbers_and_bytes_are_refused(offset):
    damaged = EXPECTED[:offset] + b"\xff\xff\xff\xf0" + EXPECTED[offset + 4 :]
    assert refusal(prelingc.load, write("a.ling", damaged)).rule == "damaged-file"


def test_protected_file_is_refused():
    source = write("a.ling", EXPECTED.replace(b"dicName", b"protec1"))
    assert refusal(prelingc.open_dictionary, source).rule == "protected-dictionary"


def test_size_limit(monkeypatch):
    monkeypatch.setattr(limits, "OFFSET_BYTES", len(EXPECTED) - 1)
    assert refusal(prelingc.build, master(SOURCE), "a.ling").rule == "limit-exceeded"


AWKWARD = [
    '"', '""', "'", " ", "\t", ";", ",", "_", "::", "=", "**img1end", "_include x", "%preling/", "\\",
    "<", ">", "<br>", "e\u0301", "\x85", "\u2028", "\ufeff", "\x1a", "sep=", "𠀀", "a", "7", "word",
    "=======", "\xa0", "\f",
]  # fmt: skip
text = st.lists(st.sampled_from(AWKWARD), max_size=4).map("".join)
rows_of_text = st.lists(st.tuples(text.filter(str.strip), text, text, text, text), max_size=5)


def quoted(cell):
    return '"' + cell.replace('"', '""') + '"' if "\t" in cell else " " + cell


@given(rows_of_text, text, st.lists(text, max_size=3), text)
def test_round_trip_gives_identical_bytes(cells, name, authors, custom):
    lines = ["%preling/utf-8/{tab}", f'::dicName="{name}"', f"::x_ling_a={custom}"]
    lines.append("::mainAuthors=" + ",".join(f"'{each}'" if '"' in each else f'"{each}"' for each in authors))
    for number, (headword, short, long, phonetic, extension) in enumerate(cells):
        row = [headword, short, long, f"w{number}" * (number % 2), "", "w1", "", "", phonetic, "", extension]
        lines.append("\t".join(map(quoted, row)))
    source = Path("a.preling")
    source.write_bytes("\n".join([*lines, ""]).encode())
    assume(prelingc.check(source, FRESH).ok)
    first = built(source, "a.ling", cache=False)
    assert [entry.notes for entry in prelingc.load("a.ling")] == [row[2].strip(" ") for row in cells]
    built("a.ling", "b.preling", cache=False)
    assert built("b.preling", "b.ling", cache=False) == first


def test_real_round_trip(fra_swe):
    first = built(fra_swe, "a.ling")
    built("a.ling", "a.preling")
    assert built("a.preling", "b.ling") == first
    assert len(prelingc.load("b.ling")) == 18_001


@pytest.mark.parametrize("command", [["check"], ["decompile"], ["info"], ["lookup", "z"]])
def test_a_later_major_version_is_read_with_a_warning(command):
    data = built(master(SOURCE), "d.ling")
    for version, count in ((b"01.07.00", 0), (b"02.00.00", 1)):
        write("v.ling", data[:6] + version + data[14:])
        done = cli(command[0], "v.ling", *command[1:])
        assert (done.stdout + done.stderr).count("warning[later-version]") == count


def test_whole_notices_are_still_checked_and_put_on_one_line():
    data = built(master("a|x~y||id1"), "a.ling")
    assert rows(write("b.ling", data.replace(b"x~y", b"x\ny"))) == ["a|x<br>y||id1"]
    changed = write("c.ling", data.replace(b"\0id1\0", b"\0id2\0"))
    assert "but the table" in refusal(rows, changed).message


def test_notices_need_not_lie_in_the_order_of_their_entries():
    data = built(master("a|1\nb|2\nc|3\nd|4"), "a.ling")
    start = int.from_bytes(data[38:42])
    second, third = data[start + 8 : start + 16], data[start + 16 : start + 24]
    write("a.ling", data[: start + 8] + third + second + data[start + 24 :])
    assert rows("a.ling") == ["a|1", "b|3", "c|2", "d|4"]


def with_extra_blocks(data):
    """A longer header that maps one block, and bytes at the end that nothing maps."""
    numbers = struct.unpack(">14I", data[14:70])
    moved = [number + 8 if number and place % 2 == 0 else number for place, number in enumerate(numbers)]
    header = data[:14] + struct.pack(">16I", *moved, len(data) + 8, 6)
    return header + data[70:] + b"mapped" + b"loose bytes"


def test_extra_blocks_survive_from_ling_to_ling():
    foreign = with_extra_blocks(built(master("a|b||a1\nc|d|note"), "plain.ling"))
    assert built(write("in.ling", foreign), "out.ling") == foreign
    assert [each.rule for each in prelingc.build("in.ling", "a.dic").report.diagnostics] == [
        "extra-blocks-left-out"
    ]
    assert b"mapped" not in built("in.ling", "out.ling", private=["notes"])
