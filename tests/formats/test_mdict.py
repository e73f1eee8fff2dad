import html
import os
import random
import re
import struct
import subprocess
import time
import zlib
from contextlib import contextmanager
from importlib.util import find_spec
from itertools import accumulate
from pathlib import Path
from string import punctuation
from xml.etree import ElementTree

import pytest
from PIL import Image, ImageGrab

import prelingc
from tests.outputs import EVERY_FIELD
from tests.support import FRESH, PNG, WAV, built, large_project, master, missing, program, refusal, write

FORMS = '::extFieldCount=3\n::extFieldList="forms","picture","audio"\n'
WORDS = ["zebra", "Zoo", "a-c", "a b", "ab", "-ness", "?", "Été", "ёлка", "Яма", "كتاب", "水", "𠃗", "C#"]


def entry(word, forms="", picture="", audio=""):
    return f"{word}|x{'|' * 9}{forms}|{picture}|{audio}\n"


def unpacked(block, size):
    data = zlib.decompress(block[8:])
    assert block[:8] == b"\2\0\0\0" + zlib.adler32(data).to_bytes(4) and len(data) == size
    return data


def read(path):
    """The header's attributes and the records, with every size and checksum tested."""
    encoding, unit = ("utf-8", 1) if path.endswith("mdx") else ("utf-16-le", 2)
    with open(path, "rb") as file:
        header = file.read(int.from_bytes(file.read(4)))
        assert file.read(4) == zlib.adler32(header).to_bytes(4, "little")
        key_blocks, count, table_size, table_bytes, _ = struct.unpack(">5Q", sizes := file.read(40))
        assert file.read(4) == zlib.adler32(sizes).to_bytes(4)
        table, keys = unpacked(file.read(table_bytes), table_size), []
        for _ in range(key_blocks):
            held, table, edges = int.from_bytes(table[:8]), table[8:], []
            for _ in range(2):
                end = 2 + unit * int.from_bytes(table[:2])
                edges.append(table[2:end])
                table = table[end + unit :]
            (packed, size), table = struct.unpack(">2Q", table[:16]), table[16:]
            pattern = rb"(.{8})((?:.{%d})*?)\0{%d}" % (unit, unit)
            listed = re.findall(pattern, unpacked(file.read(packed), size), re.DOTALL)
            assert (len(listed), [listed[0][1], listed[-1][1]]) == (held, edges)
            keys += listed
        record_blocks, record_count, _, total = struct.unpack(">4Q", file.read(32))
        sizes = list(struct.iter_unpack(">2Q", file.read(16 * record_blocks)))
        data = b"".join(unpacked(file.read(packed), size) for packed, size in sizes)
        assert count == record_count == len(keys) and total == sum(n for n, _ in sizes)
        assert not file.read()
    offsets = [*(int.from_bytes(offset) for offset, _ in keys), len(data)]
    # No record spans two blocks, or shares its start.
    assert set(accumulate(size for _, size in sizes)) <= set(offsets) and offsets == sorted(set(offsets))
    records = {key.decode(encoding): data[offsets[n] : offsets[n + 1]] for n, (_, key) in enumerate(keys)}
    assert len(records) == count
    return ElementTree.fromstring(header.decode("utf-16-le").rstrip("\0")).attrib, records


def articles(source, **options):
    built(master(source), "x.mdx", **options)
    records = read("x.mdx")[1]
    assert all(each.count(0) == 1 and each[-1] == 0 for each in records.values())
    return {key: record[:-1].decode() for key, record in records.items()}


def headwords(text):
    return list(map(html.unescape, re.findall("<b>(.*?)</b>", text)))


def test_keys_are_sorted_without_case_spaces_and_punctuation():
    chance = random.Random(1)
    words = {*WORDS, *("a" + "".join(chance.choices("aBc-'é水Я .", k=6)) + "z" for _ in range(4000))}
    found = articles("".join(f"{word}|{'long ' * chance.choice([1] * 500 + [20_000])}x\n" for word in words))
    compared = ["".join(each for each in key.lower() if each not in punctuation + " ") for key in found]
    assert compared == sorted(compared) and found.keys() == words
    assert all(headwords(text) == [key] for key, text in found.items())


def test_a_form_redirects_unless_a_reader_could_take_it_for_another_key():
    rows = [("saw", "saws"), ("see", "saw;sees"), ("axe", "axes"), ("axis", "Axes"), ("e-mail", "email")]
    found = articles(FORMS + "".join(entry(*row) for row in rows) + "saw|proverb\n" + entry("`1`", "ones"))
    assert (found["saws"], found["sees"]) == ("@@@LINK=saw", "@@@LINK=see")
    copies = {key: headwords(found[key]) for key in ("saw", "axes", "Axes", "email", "ones")}
    assert list(copies.values()) == [["saw", "saw", "see"], ["axe"], ["axis"], ["e-mail"], ["`1`"]]


def test_a_long_article_is_not_copied_without_end():
    others = [f"w{n}" for n in range(50)]
    long = entry("be", ";".join(others)).replace("|x|", "|x|" + "long " * 400)
    found = articles(FORMS + long + "".join(map(entry, others)))
    assert "long" not in found["w7"] and '<a href="entry://be">be</a>' in found["w7"]


def test_a_links_address_is_encoded_only_where_it_must_be():
    found = articles('a|x|||||b\nC# "é"? 5%|y||b\n')
    assert '<a href="entry://C%23 &quot;é&quot;%3F 5%25">C# &quot;é&quot;? 5%</a>' in found["a"]


def test_text_is_never_a_command():
    found = articles(
        "@@@LINK=b|`1` `٣` `x`\n", template=write("t.j2", "{{ entry.headword }} {{ entry.translations[0] }}")
    )
    (text,) = found.values()
    assert html.unescape(text) == "@@@LINK=b `1` `٣` `x`"
    assert not re.search(r"^@|`\d+`", text)


def test_the_header():
    articles('::dicName="R&D <1>"\n::mainAuthors="A"\n::dicInfo=<b>1</b> < "2"\na|b\n')
    attributes = read("x.mdx")[0]
    assert attributes["Title"] == "R&D ‹1›" and attributes["Left2Right"] == "Yes"
    assert attributes["Description"] == "A<br><b>1</b> &lt; &quot;2&quot;"


def test_media_are_in_an_mdd_for_as_long_as_there_are_any():
    write("a.png", PNG), write("a.wav", WAV)
    text = articles(FORMS + entry("a", "", "a.png", "a.wav"))["a"]
    picture, sound = (re.search(f'{start}(.*?)"', text)[1] for start in ('<img src="', '<a href="sound://'))
    assert read("x.mdd")[1] == {f"\\{picture}": PNG, f"\\{sound}": WAV}
    articles("a|b\n")
    assert not Path("x.mdd").exists()


@pytest.mark.parametrize("row", [entry("é" * 33_000), entry("a", "é" * 33_000)], ids=["headword", "form"])
def test_a_key_that_is_too_long_is_refused(row):
    fault = refusal(prelingc.build, master(FORMS + row), "x.mdx", FRESH)
    assert (fault.rule, fault.location.line) == ("limit-exceeded", 3) and "65,535 bytes" in fault.message


def test_a_dictionary_without_entries():
    assert articles("::dicName=Empty\n") == {}


def test_parallel_and_incremental_builds_equal_a_clean_one():
    source = large_project(modules=3, rows_each=3000)
    built(source, "x.mdx", jobs=2)
    write("0.txt", b"word 2 5\tfirst\n" + Path("0.txt").read_bytes())
    assert built(source, "x.mdx", jobs=2) == built(source, "clean.mdx", cache=False, jobs=1)
    assert headwords(read("x.mdx")[1]["word 2 5"].decode()) == ["word 2 5"] * 2


def test_mdict_utils_reads_both_files():
    if not find_spec("mdict_utils"):
        missing("mdict-utils")
    from mdict_utils.reader import MDD, MDX, query

    prelingc.build(EVERY_FIELD, "x.mdx", FRESH)
    assert headwords(query("x.mdx", "talu")) == ["talu", "1.", "2."]
    assert query("x.mdx", "تالو").rstrip("\0") == "@@@LINK=talu"
    assert {key.decode(): data for key, data in MDD("x.mdd").items()} == read("x.mdd")[1]
    ours = articles(FORMS + "".join(entry(f"{word}{n}", f"{word}{n}s") for word in WORDS for n in range(200)))
    assert {key.decode(): text.decode() for key, text in MDX("x.mdx").items()} == ours


@contextmanager
def running(*command, **settings):
    with subprocess.Popen(command, stderr=subprocess.DEVNULL, **settings) as process:
        try:
            yield process
        finally:
            process.terminate()


def test_goldendict_follows_a_form_to_an_article_and_shows_its_picture():
    goldendict, xvfb, home, colour = program("goldendict"), program("Xvfb"), os.getcwd(), (250, 0, 250)
    Image.new("RGB", (50, 40), colour).save("a.png")
    built(master(FORMS + "".join(map(entry, WORDS)) + entry("été", "étés", "a.png")), "books/x.mdx")
    # The empty lists replace the web sites that it would ask.
    write(
        ".goldendict/config",
        f"<config><paths><path>{home}/books</path></paths><mediawikis/><websites/><dictservers/><programs/>"
        "<forvo><enable>0</enable></forvo><lingua><enable>0</enable></lingua>"
        "<preferences><checkForNewReleases>0</checkForNewReleases></preferences></config>",
    )
    with running(xvfb, "-displayfd", "1", "-screen", "0", "900x700x24", stdout=subprocess.PIPE) as screen:
        display = f":{int(screen.stdout.readline())}"
        environment = dict.fromkeys(["HOME", "TMPDIR", "XDG_RUNTIME_DIR"], home)
        environment |= {"DISPLAY": display, "LANG": "C.UTF-8", "QTWEBENGINE_DISABLE_SANDBOX": "1"}
        with running(goldendict, "étés", env=environment, stdout=subprocess.DEVNULL) as reader:
            for _ in range(300):
                shown = ImageGrab.grab(xdisplay=display).getcolors(1 << 20)
                if any(each == colour and pixels > 1000 for pixels, each in shown):
                    return
                assert reader.poll() is None
                time.sleep(0.3)
    pytest.fail("the picture never showed")
