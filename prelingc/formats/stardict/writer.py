"""Writes StarDict: `.ifo`, `.idx`, `.dict.dz`, and `.syn` for inflected forms."""

import os
from array import array
from collections.abc import Iterable, Iterator
from functools import partial
from itertools import accumulate, chain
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
from prelingc.formats.stardict.keys import SortedKeys, alphabetical, index_keys, place_forms, sorted_keys
from prelingc.ir.characters import CONTROL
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
    languages = languages_of(job)
    by_block = list(index_keys(job))
    layout = partial(plain_articles, languages, job.labels)
    rendering = render_articles(job, Targets(job.dictionary, map(_links, by_block)), layout)

    # While the workers render.
    keys = list(chain.from_iterable(by_block))
    synonyms, borrowed = place_forms(job, keys)
    keys += (form for form, _ in borrowed)
    order = SourceOrder(keys)
    sorting = job.map_cached("index", sorted_keys, [b"\n".join([*order.keys, b""])], SortedKeys)

    text = order.gather(
        _articles(rendering, [row for _, row in borrowed], keys, job.labels), _BETWEEN_ENTRIES
    )
    yield OutputFile(job.stem + ".dict.dz", dictzip.compress(text, job))
    (indexed,) = sorting
    index = _index(indexed, order.sizes)
    yield OutputFile(job.stem + ".idx", [index])
    yield OutputFile(job.stem + ".syn", [_synonym_records(synonyms, indexed)] if synonyms else None)
    for name, read in job.media.files.items():
        yield OutputFile(os.path.join(os.path.dirname(job.path), "res", name), [read()])
    yield OutputFile(job.path, [_info(job, languages, len(order.keys), len(synonyms), len(index))])


def _links(keys: list[bytes]) -> bytes:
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


def _index(keys: SortedKeys, sizes: "array[int]") -> bytes:
    """`sizes` are in the order of the text. Each key's line end gives way to where its article is."""
    extents = list(map(_AFTER_KEY.pack, accumulate(sizes, initial=0), sizes))
    pattern = keys.lines.replace(b"%", b"%%").replace(b"\n", b"%s")
    return pattern % tuple(map(extents.__getitem__, array("I", keys.places)))


def _synonym_records(synonyms: dict[bytes, bytes], index: SortedKeys) -> bytes:
    numbers = {key: number for number, key in enumerate(index.lines.split(b"\n"))}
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
