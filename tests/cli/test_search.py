import json
import unicodedata

import pytest
from hypothesis import example, given
from hypothesis import strategies as st

from prelingc.language import folding
from prelingc.language.direction import direction_in_language
from prelingc.query.lookup import by_word, open_lexicon
from tests.search_table import DIRECTIONS, SOURCE, TABLES
from tests.support import FRESH, built, cli, faults, master

# `lookup` stops at the first of these steps that finds anything. The site lists them all.
STEPS = [
    {"exact", "form"},
    {"folded"},
    {"translation", "phrase", "translation-phrase"},
    {"translation-prefix"},
]


@pytest.mark.parametrize(("table", "name"), [("words", "a.dic"), *((table, "a.ling") for table in TABLES)])
def test_table(table, name):
    source, cases = TABLES[table]
    built(master(source), name)
    lexicon = open_lexicon(name, FRESH)
    for query, hits, near in cases:
        step = next((step for step in STEPS if hits and hits[0][0] in step), ())
        answer = by_word(lexicon, query)
        found = [(kind, article.headword) for kind, article in answer.matches]
        if name == "a.dic" and query in ("كتاب", "שלום"):
            # bedic lists a word without its vowel points among the forms.
            found = [("folded", word) for _, word in found]
        assert (query, found, answer.suggestions) == (query, [hit for hit in hits if hit[0] in step], near)


def test_translation_is_shown_as_such():
    said = cli("lookup", master(SOURCE), "hus").stdout
    assert said.startswith("As a translation of:\n  maison  hus; hem\nInside a translation of:\n")


def test_prefix_falls_back_on_translations():
    said = cli("lookup", master(SOURCE), "--prefix", "terrak").stdout
    assert said == "At the start of a translation of:\n  terre cuite  terrakotta\n"


def test_typed_spelling_of_another_shape_is_reported():
    assert [fault[::2] for fault in faults(master('::x_ling_typedAs="ɣ:gh","ŋ=ng"\na|b'))] == [
        ("bad-typed-spelling", 1)
    ]


def test_direction():
    assert [direction_in_language(text, usual) for text, usual, _ in DIRECTIONS] == [
        way for *_, way in DIRECTIONS
    ]


def test_entry_that_is_its_own_form_is_one_entry():
    source = master('::extFieldCount=1\n::extFieldList="forms"\nsheep|får|||||||||sheep')
    assert len(json.loads(cli("lookup", source, "sheep", "--json").stdout)["entries"]) == 1


@given(st.lists(st.text("aÉß -'’()[]!́ｱア\u200c한ﬁन्", min_size=1, max_size=6), min_size=1, max_size=5))
@example(["абвгдАБВГДЕЖЗИКЛМНОП ЁЙ", "É"])
def test_keys_of_a_column_are_those_of_its_texts(texts):
    texts = [unicodedata.normalize("NFC", text) for text in texts]
    keys = [[key.decode()] for key in folding.raw_keys([text.encode() for text in texts])]
    for index, key in folding.further_keys("\n".join(texts)):
        keys[index].append(key)
    assert [list(filter(None, each)) for each in keys] == list(map(folding.search_keys, texts))
