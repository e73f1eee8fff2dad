"""Writes StarDict: `.ifo`, `.idx`, `.dict.dz`, and `.syn` for inflected forms."""

from array import array
from collections.abc import Iterable, Iterator
from io import BytesIO
from itertools import accumulate, chain, repeat
from operator import add
from struct import Struct

from prelingc.formats.shared import dictzip
from prelingc.formats.shared.columns import Articles, split_articles
from prelingc.formats.shared.forms import inflected_forms
from prelingc.formats.shared.homographs import SourceOrder
from prelingc.formats.shared.html import HTML
from prelingc.formats.shared.job import Job, OutputFile
from prelingc.formats.shared.rendering import render_articles
from prelingc.formats.stardict.articles import plain_articles
from prelingc.ir.block import Block
from prelingc.ir.characters import CONTROL
from prelingc.ir.dictionary import Finding
from prelingc.ir.entry import HEADWORD
from prelingc.ir.markup import PLAIN
from prelingc.ir.properties import author_line, text_of

_KEY_BYTES = 255
_LINK_AROUND_KEY = (b'<a href="bword://', b'">', b"</a>")
_BETWEEN_ENTRIES = b"<br><br>"
# NUL ends the key; then the article's offset and size, or the number of the key that a form stands for.
_AFTER_KEY = Struct(">xII")
_AFTER_FORM = Struct(">xI")


def write(job: Job) -> Iterator[OutputFile]:
    blocks = job.dictionary.blocks
    rendering = render_articles(job, chain.from_iterable(map(_links, blocks)), plain_articles)

    # While the workers render.
    keys = job.dictionary.raw_headwords()
    job.warn([_long_key(row, HEADWORD, "") for row in _cut_long(keys)])
    synonyms, borrowed = _place_forms(job, keys)
    keys += (form for form, _ in borrowed)
    order = SourceOrder(keys)
    alphabetical = _alphabetical(order.keys)
    indexed = list(map(order.keys.__getitem__, alphabetical))

    text = order.gather(_articles(rendering, [row for _, row in borrowed]), _BETWEEN_ENTRIES)
    yield OutputFile(job.stem + ".dict.dz", dictzip.compress(text, job))
    index = _index(indexed, alphabetical, order.sizes)
    yield OutputFile(job.stem + ".idx", [index])
    yield OutputFile(job.stem + ".syn", [_synonym_records(synonyms, indexed)] if synonyms else None)
    yield OutputFile(job.path, [_info(job, len(indexed), len(synonyms), len(index))])


def _links(block: Block) -> Iterator[bytes]:
    keys = block.headwords.split(b"\n")
    _cut_long(keys)
    return map(bytes.join, HTML.escape_column(keys), repeat(_LINK_AROUND_KEY))


def _articles(rendering: Iterable[Articles], borrowed: list[int]) -> Iterator[list[bytes]]:
    """Each row's article, and then those of the borrowed rows once more."""
    kept: list[bytes] = []
    for block in rendering:
        yield (articles := split_articles(block))
        if borrowed:
            kept += articles
    yield [kept[row] for row in borrowed]


def _index(keys: list[bytes], places: list[int], sizes: "array[int]") -> bytes:
    """`places` says where in the text each key comes."""
    offsets = array("Q", accumulate(sizes, initial=0))
    extents = map(_AFTER_KEY.pack, map(offsets.__getitem__, places), map(sizes.__getitem__, places))
    index = BytesIO()  # `join` would take 80 bytes of scratch memory for each record.
    index.writelines(map(add, keys, extents))
    return index.getvalue()


def _cut_long(keys: list[bytes]) -> list[int]:
    """Cuts in place, and returns the rows that were cut."""
    if max(map(len, keys), default=0) <= _KEY_BYTES:
        return []
    too_long = [row for row, key in enumerate(keys) if len(key) > _KEY_BYTES]
    for row in too_long:
        keys[row] = _cut(keys[row])
    return too_long


def _long_key(row: int, field: int, text: str) -> Finding:
    message = f"StarDict's keys have {_KEY_BYTES} bytes at most, so this one is cut in the index"
    return Finding(message, row, field, text, rule="long-key")


def _cut(key: bytes) -> bytes:
    return key[:_KEY_BYTES].decode(errors="ignore").rstrip(" ").encode()


def _alphabetical(keys: list[bytes]) -> list[int]:
    """The keys' indexes, by ASCII-folded bytes and then by bytes. The NUL puts a prefix first."""
    sort_keys = list(map(b"\0".join, zip(map(bytes.lower, keys), keys, strict=True)))
    return sorted(range(len(keys)), key=sort_keys.__getitem__)


def _place_forms(job: Job, keys: list[bytes]) -> tuple[dict[bytes, bytes], list[tuple[bytes, int]]]:
    """The forms that stand for one key, and the others with each row that they may mean.

    Those get an article of their own, because sdcv, and so KOReader, stops at the first match.
    """
    owners: dict[bytes, dict[int, None]] = {}
    too_long = []
    for row, field, text in inflected_forms(job.dictionary):
        if len(form := text.encode()) > _KEY_BYTES:
            too_long.append(_long_key(row, field, text))
        if (form := _cut(form)) != keys[row]:
            owners.setdefault(form, {})[row] = None
    job.warn(too_long)
    headwords = owners.keys() & keys if owners else set()
    synonyms = {}
    borrowed: list[tuple[bytes, int]] = []
    for form, rows in owners.items():
        lemmas = {keys[row] for row in rows}
        if form in headwords or len(lemmas) > 1:
            borrowed += ((form, row) for row in rows)
        else:
            synonyms[form] = lemmas.pop()
    return synonyms, borrowed


def _synonym_records(synonyms: dict[bytes, bytes], index: Iterable[bytes]) -> bytes:
    numbers = {key: number for number, key in enumerate(index)}
    forms = list(synonyms)
    in_order = map(forms.__getitem__, _alphabetical(forms))
    return b"".join(form + _AFTER_FORM.pack(numbers[synonyms[form]]) for form in in_order)


def _info(job: Job, words: int, synonyms: int, index_bytes: int) -> bytes:
    properties = job.dictionary.properties
    about = (text_of(properties, name) for name in ("dicInfo", "copyright", "dicStatus"))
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
        "sametypesequence": "h",
    }
    # Some readers also end a line at U+0085, U+2028 or a form feed.
    lines = (
        f"{name}={' '.join(CONTROL.sub(' ', value).split())}\n" for name, value in values.items() if value
    )
    return "".join(["StarDict's dict ifo file\n", *lines]).encode()
