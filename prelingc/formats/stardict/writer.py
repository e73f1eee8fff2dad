"""Writes StarDict: `.ifo`, `.idx`, `.dict.dz`, and `.syn` for inflected forms."""

import os
from array import array
from collections.abc import Iterable, Iterator
from functools import partial
from io import BytesIO
from itertools import accumulate
from operator import add
from struct import Struct

from prelingc.formats.shared import dictzip
from prelingc.formats.shared.columns import Articles, lines_from, split_articles
from prelingc.formats.shared.directions import Languages, languages_of
from prelingc.formats.shared.homographs import SourceOrder
from prelingc.formats.shared.html import HTML
from prelingc.formats.shared.job import Job, OutputFile
from prelingc.formats.shared.labels import Labels
from prelingc.formats.shared.links import Targets
from prelingc.formats.shared.plain_articles import plain_articles, shorten_repeated
from prelingc.formats.shared.rendering import render_articles
from prelingc.formats.stardict.keys import alphabetical, cut_long, long_key, place_forms
from prelingc.ir.block import Block
from prelingc.ir.characters import CONTROL
from prelingc.ir.entry import HEADWORD
from prelingc.ir.markup import PLAIN
from prelingc.ir.properties import author_line, text_of

_LINK = b'<a href="bword://%s">%s</a>'
# GoldenDict ends an address at a quote, takes `#` for an anchor and `:` for a scheme, and decodes entities
# before it writes the address into an attribute of its own.
_ADDRESS = HTML._replace(
    escapes={
        "%": "%25",
        "#": "%23",
        '"': "%22",
        "&": "&amp;",
        "<": "&lt;",
        ">": "&gt;",
        "'": "&#39;",
        ":": "&#58;",
    }
)
_BETWEEN_ENTRIES = b"<br><br>"
# NUL ends the key; then the article's offset and size, or the number of the key that a form stands for.
_AFTER_KEY = Struct(">xII")
_AFTER_FORM = Struct(">xI")


def write(job: Job) -> Iterator[OutputFile]:
    job = job.with_media()
    blocks = job.dictionary.blocks
    languages = languages_of(job)
    layout = partial(plain_articles, languages, job.labels)
    rendering = render_articles(job, Targets(job.dictionary, map(_links, blocks)), layout)

    # While the workers render.
    keys = job.dictionary.raw_headwords()
    job.warn([long_key(row, HEADWORD, "") for row in cut_long(keys)])
    synonyms, borrowed = place_forms(job, keys)
    keys += (form for form, _ in borrowed)
    order = SourceOrder(keys)
    places = alphabetical(order.keys)
    indexed = list(map(order.keys.__getitem__, places))

    text = order.gather(
        _articles(rendering, [row for _, row in borrowed], keys, job.labels), _BETWEEN_ENTRIES
    )
    yield OutputFile(job.stem + ".dict.dz", dictzip.compress(text, job))
    index = _index(indexed, places, order.sizes)
    yield OutputFile(job.stem + ".idx", [index])
    yield OutputFile(job.stem + ".syn", [_synonym_records(synonyms, indexed)] if synonyms else None)
    for name, read in job.media.files.items():
        yield OutputFile(os.path.join(os.path.dirname(job.path), "res", name), [read()])
    yield OutputFile(job.path, [_info(job, languages, len(indexed), len(synonyms), len(index))])


def _links(block: Block) -> bytes:
    keys = block.headwords.split(b"\n")
    cut_long(keys)
    return lines_from(_LINK, [_ADDRESS.escape_column(keys), HTML.escape_column(keys)])


def _articles(
    rendering: Iterable[Articles], borrowed: list[int], keys: list[bytes], labels: Labels
) -> Iterator[list[bytes]]:
    """Each row's article, and then those of the borrowed rows once more."""
    kept: list[bytes] = []
    for block in rendering:
        yield (articles := split_articles(block))
        if borrowed:
            kept += articles

    def link(row: int) -> bytes:
        return _LINK % (_ADDRESS.escape_raw(keys[row]), HTML.escape_raw(keys[row]))

    shorten_repeated(kept, borrowed, link, labels)
    yield [kept[row] for row in borrowed]


def _index(keys: list[bytes], places: list[int], sizes: "array[int]") -> bytes:
    """`places` says where in the text each key comes."""
    offsets = array("Q", accumulate(sizes, initial=0))
    extents = map(_AFTER_KEY.pack, map(offsets.__getitem__, places), map(sizes.__getitem__, places))
    index = BytesIO()  # `join` would take 80 bytes of scratch memory for each record.
    index.writelines(map(add, keys, extents))
    return index.getvalue()


def _synonym_records(synonyms: dict[bytes, bytes], index: Iterable[bytes]) -> bytes:
    numbers = {key: number for number, key in enumerate(index)}
    forms = list(synonyms)
    in_order = map(forms.__getitem__, alphabetical(forms))
    return b"".join(form + _AFTER_FORM.pack(numbers[synonyms[form]]) for form in in_order)


def _info(job: Job, languages: Languages, words: int, synonyms: int, index_bytes: int) -> bytes:
    properties = job.dictionary.properties
    about = (text_of(properties, name) for name in ("dicInfo", "copyright", "dicStatus"))
    pair = [each.tag.partition("-")[0] for each in (languages.headwords, languages.translations)]
    values = {
        "version": "2.4.2",
        "bookname": job.title,
        "wordcount": str(words),
        "synwordcount": str(synonyms or ""),
        "idxfilesize": str(index_bytes),
        "author": PLAIN.translate(author_line(properties)),
        "email": PLAIN.translate(text_of(properties, "contactAuthor")),
        "website": text_of(properties, "dicUrl"),
        "description": "<br>".join(map(HTML.translate, filter(None, about))),
        "date": text_of(properties, "versionDate").replace("-", "."),
        "lang": "-".join(pair) if all(pair) else "",
        "sametypesequence": "h",
    }
    # Some readers also end a line at U+0085, U+2028 or a form feed.
    lines = (
        f"{name}={' '.join(CONTROL.sub(' ', value).split())}\n" for name, value in values.items() if value
    )
    return "".join(["StarDict's dict ifo file\n", *lines]).encode()
