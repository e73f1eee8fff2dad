"""The fuzz targets with seeded mutations: any input gives a result or a diagnostic."""

import random
from pathlib import Path

import pytest

from fuzz.targets import TARGETS, feed, seeds
from tests.support import built, rows, write

PIECES = [
    b"\0",
    b"\xff\xff\xff\xff",
    b"\n",
    b"\r",
    b"\t",
    b'"',
    b"(",
    b"[",
    b"\\",
    b"{s}",
    b"<b>",
    b"=",
    b";",
    b"\xef\xbb\xbf",
]


def mutated(seed, chance):
    data = bytearray(seed)
    for _ in range(chance.randint(1, 3)):
        at, other = chance.randrange(len(data) + 1), chance.randrange(len(seed))
        piece = chance.choice([chance.choice(PIECES), chance.randbytes(1), seed[other : other + 12], b""])
        data[at : at + chance.choice([len(piece), len(piece), 0, 9])] = piece
    return bytes(data)


@pytest.mark.parametrize("name", TARGETS)
def test_mutations(name):
    folder, chance = Path.cwd(), random.Random(name)
    valid = seeds(name, folder)
    assert feed(name, folder, valid[0])
    verdicts = {feed(name, folder, mutated(chance.choice(valid), chance)) for _ in range(250)}
    assert verdicts == {True, False}


@pytest.mark.parametrize("output", ["out.dic", "out.jsonl", "out.ifo"])
def test_a_headword_or_form_that_is_only_an_odd_space_reads_back(output):
    header = '%preling/utf-8/{tab}\n::extFieldCount=1\n::extFieldList="forms"\n'
    built(write("blank.preling", header + "\xa0|a space\nb|bee|||||||||\f\n"), output)
    assert sorted(row.split("|")[:2] for row in rows(output)) == [["b", "bee"], ["\xa0", "a space"]]
