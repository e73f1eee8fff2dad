"""The sorting and cutting of the site's tables, against one plain sort."""

import ast
from itertools import pairwise

import pytest
from hypothesis import given
from hypothesis import strategies as st

from prelingc.formats.articles.forms import inflected_forms
from prelingc.formats.site.articles import entry_links, entry_names
from prelingc.formats.site.rows import other_forms
from prelingc.formats.site.shards import record, shards_of, table_shards
from prelingc.formats.site.sorted_lines import key_ranges, lines_in, packed
from prelingc.ir.block import pack_rows
from prelingc.ir.dictionary import Dictionary, trace_by_number
from prelingc.ir.fields import HEADWORD
from tests.support import cut_small

pairs = st.lists(
    st.tuples(
        st.text("ab é\1", max_size=3), st.lists(st.text("x'\\\n\r0é", max_size=40), min_size=1, max_size=2)
    ),
    max_size=12,
)


def line(key, texts):
    return key.encode() + b"\0" + record([text.encode() for text in texts])


def records_in(shard):
    return ast.literal_eval(shard.script.decode().partition(",")[2].removesuffix(")\n"))


@given(st.lists(pairs, max_size=4))
def test_ranges_give_what_one_sort_gives(parts):
    with pytest.MonkeyPatch.context() as monkeypatch:
        cut_small(monkeypatch)
        ranges = key_ranges([packed(sorted(line(*pair) for pair in part)) for part in parts])
        shards = [shard for lines in ranges for shard in table_shards(False, lines)]
    keys = [[each.partition(b"\0")[0] for each in lines_in(lines)] for lines in ranges]
    assert all(max(earlier) < min(later) for earlier, later in pairwise(keys))
    expected = sorted((pair for part in parts for pair in part), key=lambda pair: line(*pair))
    for shard in shards:
        listed = records_in(shard)
        assert (shard.first_key, listed) == (expected[0][0], [texts for _, texts in expected[: len(listed)]])
        del expected[: len(listed)]
    assert not expected


@pytest.mark.parametrize("key", ["{:06}", "same"])
def test_shards_are_neither_tiny_nor_large(key):
    lines = sorted(line(key.format(number), ["x" * 100]) for number in range(20_000))
    *sizes, last = (len(shard.script) for shard in shards_of(lines, False))
    assert min(sizes) > 40_000 and max(last, *sizes) < 150_000


@given(st.lists(st.tuples(st.sampled_from("aé"), st.text("ae\u0301 ;\u037e", max_size=5)), min_size=1))
def test_forms_are_those_of_the_other_outputs(rows):
    blocks = pack_rows([word, *[""] * 9, forms] for word, forms in rows)
    properties = {"extFieldCount": 1, "extFieldList": ("forms",)}
    dictionary = Dictionary("", properties, blocks, trace_by_number(""))
    columns = blocks[0].raw_columns(dictionary.width)
    expected = [(form.encode(), rows[row][0].encode()) for row, _, form in inflected_forms(dictionary)]
    assert list(zip(*other_forms(columns[-1], columns[HEADWORD]), strict=True)) == expected


def test_links_count_homographs_through_all_blocks():
    blocks = [*pack_rows([["a&"], ["b"], ["a&"]]), *pack_rows([["a&"]])]
    assert [entry_links(names).decode().split("\n") for names in entry_names(blocks, None)] == [
        ["<a data-n>a&amp;</a>", "<a data-n>b</a>", "<a data-n=2>a&amp;</a>"],
        ["<a data-n=3>a&amp;</a>"],
    ]
