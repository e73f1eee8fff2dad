"""The text is compressed a block at a time, and must still give each key all its articles."""

import gzip
import re
import struct
import tempfile
from collections import defaultdict
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import prelingc
from prelingc.formats.packing import dictzip
from prelingc.formats.stardict.keys import casefolded
from prelingc.formats.stardict.text import beyond_whole_chunks
from tests.support import built, cut_small, large_project, master, program, refusal, run, write


def articles_by_key(stem):
    """As the specification has it. Every byte of the text must belong to just one key."""
    text = gzip.decompress(Path(f"{stem}.dict.dz").read_bytes())
    records = re.findall(rb"([^\0]+)\0(.{8})", Path(f"{stem}.idx").read_bytes(), re.DOTALL)
    extents = {key.decode(): struct.unpack(">II", extent) for key, extent in records}
    assert len(extents) == len(records)
    assert records == sorted(records, key=lambda record: (record[0].lower(), record[0]))
    assert b"".join(text[start : start + size] for start, size in sorted(extents.values())) == text
    return {key: text[start : start + size].decode() for key, (start, size) in extents.items()}


@given(st.lists(st.integers(1, 2 * dictzip.CHUNK_BYTES) | st.sampled_from([1, dictzip.CHUNK_BYTES - 1])))
def test_what_stays_fills_whole_chunks(sizes):
    taken = beyond_whole_chunks(sizes)
    assert len(set(taken)) == len(taken)
    assert (sum(sizes) - sum(sizes[number] for number in taken)) % dictzip.CHUNK_BYTES == 0


@given(st.text("aZÄßẞİΣςǅﬃ\u212a語") | st.text(), st.integers(0, 40))
def test_quick_folding_is_casefold(text, padding):
    text += "Ab" * padding
    assert casefolded(text.encode()).decode() == text.casefold()


def test_little_is_taken_out():
    sizes = [100 + number * 37 % 400 for number in range(5000)]
    assert sum(sizes[number] for number in beyond_whole_chunks(sizes)) < 3 * dictzip.CHUNK_BYTES


words = st.sampled_from([*"abcdefghijé", "ab", "a b"])
rows = st.tuples(words, st.text("xy", min_size=1, max_size=4), st.just("") | words)


@settings(max_examples=60)
@given(
    st.lists(st.lists(rows, min_size=1, max_size=8), min_size=1, max_size=3),
    st.integers(3, 20),
    st.integers(1, 4),
)
def test_each_key_has_its_rows_in_order(modules, chunk_bytes, jobs):
    folder = Path(tempfile.mkdtemp(dir="."))
    # Every word is a headword, so each form gets a copy of its row's article.
    modules = [*modules, [(word, "z", "") for word in {row[2] for each in modules for row in each} - {""}]]
    master = '::extFieldCount=1\n::extFieldList="forms"\n'
    for number, module in enumerate(modules):
        lines = ("{}|{}|||||||||{}\n".format(*row) for row in module)
        write(folder / f"{number}.txt", "%preling/utf-8/{tab}\n" + "".join(lines))
        master += f"_include {number}.txt\n"
    with pytest.MonkeyPatch.context() as monkeypatch:
        cut_small(monkeypatch)
        monkeypatch.setattr(dictzip, "CHUNK_BYTES", chunk_bytes)
        options = prelingc.Options(cache=False, jobs=jobs)
        prelingc.build(write(folder / "m.preling", master), folder / "a.ifo", options)

    own, copied = defaultdict(list), defaultdict(list)
    for word, meaning, form in (row for module in modules for row in module):
        own[word].append(f"<b>{word}</b><br>{meaning}" + f"<br>Forms: {form}" * bool(form))
        if form != word:
            copied[form].append(own[word][-1])
    assert articles_by_key(folder / "a") == {word: "<br><br>".join(own[word] + copied[word]) for word in own}
    packed = (folder / "a.dict.dz").read_bytes()
    assert dictzip.DictzipFile(packed, "")[:] == gzip.decompress(packed)


def test_homographs_meet_though_their_blocks_fill_chunks():
    for name in "ab":
        rows = (f"{name * bool(row % 100)}{row}|{name * (1 + row % 300)}\n" for row in range(2000))
        write(f"{name}.txt", "%preling/utf-8/{tab}\n" + "".join(rows))
    built(master("_include a.txt\n_include b.txt"), "a.ifo")
    articles = articles_by_key("a")
    assert len(articles) == 3980
    assert articles["300"] == "<b>300</b><br>a<br><br><b>300</b><br>b"


@pytest.mark.parametrize("jobs", [1, 3])
def test_forms_find_their_keys_in_any_part_of_the_index(jobs, monkeypatch):
    cut_small(monkeypatch)
    monkeypatch.setattr("prelingc.ir.block.BLOCK_ROWS", 2)
    words = ["z", "B", "a", "b", "ab", "é", "M", "m"]
    lines = "".join(f"{word}|x|||||||||form{number}\n" for number, word in enumerate(words))
    built(master(f'::extFieldCount=1\n::extFieldList="forms"\n{lines}'), "a.ifo", jobs=jobs)
    keys = list(articles_by_key("a"))
    assert keys == ["a", "ab", "B", "b", "M", "m", "z", "é"]
    numbers = re.findall(rb"form[0-9]\0(.{4})", Path("a.syn").read_bytes(), re.DOTALL)
    assert [keys[int.from_bytes(number)] for number in numbers] == words


def test_no_entries_still_make_a_chunk():
    built(master("::dicName=Empty"), "a.ifo")
    packed = Path("a.dict.dz").read_bytes()
    assert (struct.unpack_from("<H", packed, 20), gzip.decompress(packed)) == ((1,), b"")


def test_too_much_text_is_refused_before_all_is_laid_out(monkeypatch):
    monkeypatch.setattr("prelingc.limits.DICTZIP_CHUNKS", 20)
    steps = []
    fault = refusal(built, large_project(), "a.ifo", jobs=1, progress=lambda *step: steps.append(step))
    _, done, total = steps[-1]
    assert fault.rule == "limit-exceeded" and 0 < done < total / 2
    assert not Path("a.dict.dz").exists()


def test_dictzip_finds_any_part_of_a_large_text():
    built(large_project(), "a.ifo")
    text = gzip.decompress(Path("a.dict.dz").read_bytes()).decode()
    assert len(articles_by_key("a")) == 24_000
    for start in range(0, len(text) - 70_000, 400_000):
        done = run(program("dictzip"), "-dc", "-s", str(start), "-e", "70000", "a.dict.dz")
        assert done.stdout == text[start : start + 70_000]
