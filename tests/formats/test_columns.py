"""The code that works on whole columns, against the same job done a row at a time."""

import gzip
import tempfile
from pathlib import Path

from hypothesis import given, settings
from hypothesis import strategies as st

import prelingc
from prelingc.formats.articles.html import HTML
from prelingc.ir.fields import LINK_LABELS, LONG, ROOTS, SEE_ALSO, SHORT
from prelingc.ir.text.cells import split_list
from tests.support import FRESH, write

STYLE = HTML._replace(closes_at_breaks=True)
PIECES = [
    "a",
    "é",
    " ",
    "&",
    "%s",
    "%",
    ";",
    "<",
    ">",
    "'",
    "<i>x</i>",
    "<b>",
    "</b>",
    "<br>",
    "<etym>&</etym>",
    "<q>",
]
texts = st.lists(st.sampled_from(PIECES), max_size=5).map("".join)
links = st.lists(st.sampled_from(["w0", " w1", "w3 ", "w 2", "gone", ""]), max_size=3).map(";".join)
modules = st.lists(
    st.lists(st.tuples(texts, texts, links, links, texts), min_size=1, max_size=3), min_size=2, max_size=4
)


def article_by_row(row, headwords):
    def link_line(field):
        words = filter(None, map(headwords.get, split_list(row[field])))
        links = ", ".join(f'<a href="bword://{word}">{word}</a>' for word in words)
        return links and f"{LINK_LABELS[field]}: {links}"

    labelled = STYLE.translate(row[-1])
    lines = [
        "; ".join(map(STYLE.translate, split_list(row[SHORT]))),
        STYLE.translate(row[LONG]),
        labelled and f"100%s: {labelled}",
        *map(link_line, (SEE_ALSO, ROOTS)),
    ]
    return "<br>".join([f"<b>{row[0]}</b>", *filter(None, lines)])


@settings(max_examples=80)
@given(modules)
def test_articles_of_several_blocks(modules):
    folder = Path(tempfile.mkdtemp(dir="."))
    numbers = iter(range(99))
    for index, rows in enumerate(modules):
        lines = (
            f"h{n}|{a}|{b}|w{n}|{roots}||{see}||||{c}"
            for (a, b, roots, see, c), n in zip(rows, numbers, strict=False)
        )
        write(folder / f"{index}.txt", "%preling/utf-8/{tab}\n" + "\n".join(lines))
    includes = "".join(f"_include {index}.txt\n" for index in range(len(modules)))
    source = write(folder / "m.preling", f'::extFieldCount=1\n::extFieldList="100%s"\n{includes}')
    prelingc.build(source, folder / "a.ifo", FRESH)
    dictionary = prelingc.load(source, FRESH)
    headwords = {each.word_id: each.headword for each in dictionary}
    expected = "".join(article_by_row(row, headwords) for row in dictionary.rows())
    assert len(dictionary.blocks) == len(modules)
    assert gzip.decompress((folder / "a.dict.dz").read_bytes()).decode() == expected
