"""Entries for tests: as a source, and at random."""

from hypothesis import strategies as st

from prelingc.formats.preling.writer import row_text
from prelingc.ir.entry import Entry, Example, Meaning, Picture, Sense
from prelingc.ir.rows import rows_of
from tests.support import write


def source_of(entries, properties="", name="master.preling"):
    """`properties` has spaces between them."""
    extensions, rows = rows_of(entries)
    stated = properties.split()
    if extensions:
        stated += f"extFieldCount={len(extensions)}", "extFieldList=" + ",".join(f'"{n}"' for n in extensions)
    lines = ["%preling/utf-8/{tab}", *(f"::{each}" for each in stated), *map(row_text, rows)]
    return write(name, "\n".join([*lines, ""]).encode())


_PIECES = [
    "a",
    "é",
    "ب",
    "1",
    "007",
    "=",
    "-",
    "+",
    "@",
    '"',
    "'",
    "&",
    "%s",
    ",",
    "{x}",
    "\\",
    "a b",
    "a\tb",
]
words = st.lists(st.sampled_from(_PIECES), min_size=1, max_size=3).map("".join)
texts = words | words.map("<i>{}</i>".format)
tags = st.sampled_from(["fr", "pt-BR", "ur"])


def _some(items, least=0):
    return st.lists(items, min_size=least, max_size=2, unique_by=repr)


def _maybe(text):
    return st.just("") | text


_word_ids = _some(st.sampled_from(["w0", "w1", "other.w2"]))
senses = st.builds(
    Sense,
    translations=_some(texts),
    definition=_maybe(texts),
    reversals=_some(words),
    pos=_maybe(words),
    in_other_languages=st.dictionaries(
        tags, st.builds(Meaning, _some(texts, 1), _maybe(texts), _some(words)), max_size=2
    ),
    notes=_maybe(texts | st.just("a<br>b")),
    examples=_some(st.builds(Example, texts, _maybe(texts), st.dictionaries(tags, texts, max_size=2))),
    pictures=_some(st.builds(Picture, st.sampled_from(["a.png", "b c.jpg"]), _maybe(texts))),
    groups=_some(st.sampled_from(["g1", "g 2"])),
    attributes=_some(st.sampled_from(["r", "x=1"])),
    synonyms=_word_ids,
    antonyms=_word_ids,
    see_also=_word_ids,
    labelled=st.dictionaries(st.sampled_from(["Usage", "Note (fr)", "100%"]), texts, max_size=2),
)


@st.composite
def entry_lists(draw):
    """Few headwords, so that homographs often stand next to each other."""
    entry = st.builds(
        Entry,
        headword=st.sampled_from(["a", "b"]) | words,
        senses=st.lists(senses, min_size=1, max_size=3),
        homograph=st.sampled_from(["", "", "1", "2"]),
        spellings=st.dictionaries(tags, words, max_size=2),
        phonetic=_maybe(words),
        forms=_some(words),
        audio=_some(st.sampled_from(["a.wav", "b.ogg"])),
        roots=_word_ids,
    )
    entries = draw(st.lists(entry, min_size=1, max_size=3))
    for number, each in enumerate(entries):
        each.word_id = f"w{number}"
        if len(each.senses) > 2:
            each.senses[2].word_id = f"s{number}"
    return entries
