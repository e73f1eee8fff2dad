"""Writes StarDict: `.ifo`, `.idx`, `.dict.dz`, and `.syn` for inflected forms."""

from collections.abc import Iterator
from itertools import accumulate, islice
from struct import Struct

from prelingc.backends import dictzip
from prelingc.backends.html import HTML, plain_articles, render_articles
from prelingc.backends.job import Job, OutputFile
from prelingc.backends.keyed import gather, inflected_forms
from prelingc.ir.characters import CONTROL
from prelingc.ir.dictionary import Finding
from prelingc.ir.entry import HEADWORD
from prelingc.ir.markup import PLAIN
from prelingc.ir.properties import author_line, text_of

_KEY_BYTES = 255
_BETWEEN_ENTRIES = b"<br><br>"
# NUL ends the key; then the article's offset and size, or the number of the key that a form stands for.
_AFTER_KEY = Struct(">xII")
_AFTER_FORM = Struct(">xI")


def write(job: Job) -> Iterator[OutputFile]:
    keys = job.dictionary.raw_headwords()
    too_long = [row for row, key in enumerate(keys) if len(key) > _KEY_BYTES]
    job.warn(_long_key(row, HEADWORD, "") for row in too_long)
    for row in too_long:
        keys[row] = _cut(keys[row])
    links = (b'<a href="bword://%s">%s</a>' % (key, key) for key in HTML.escape_column(keys))
    articles = gather(keys, render_articles(job, links, plain_articles), _BETWEEN_ENTRIES)
    synonyms = _place_forms(job, keys, articles)

    sizes = list(map(len, articles.values()))
    data = dictzip.compress(_in_batches(iter(articles.values())), job)
    records = list(map(bytes.__add__, articles, map(_AFTER_KEY.pack, accumulate(sizes, initial=0), sizes)))
    records.sort(key=_sort_key)
    index = b"".join(records)

    yield OutputFile(job.stem + ".dict.dz", data)
    yield OutputFile(job.stem + ".idx", [index])
    yield OutputFile(job.stem + ".syn", _synonym_records(synonyms, records) if synonyms else None)
    yield OutputFile(job.path, [_info(job, len(records), len(synonyms), len(index))])


def _long_key(row: int, field: int, text: str) -> Finding:
    message = f"StarDict's keys have {_KEY_BYTES} bytes at most, so this one is cut in the index"
    return Finding(message, row, field, text, rule="long-key")


def _cut(key: bytes) -> bytes:
    return key[:_KEY_BYTES].decode(errors="ignore").rstrip(" ").encode()


def _in_batches(articles: Iterator[bytes]) -> Iterator[bytes]:
    return iter(lambda: b"".join(islice(articles, 4096)), b"")


def _sort_key(record: bytes) -> bytes:
    """By ASCII-folded bytes, then by bytes. The key's NUL puts a prefix first."""
    return record[: record.index(0) + 1].lower() + record


def _place_forms(job: Job, keys: list[bytes], articles: dict[bytes, bytes]) -> dict[bytes, bytes]:
    """The forms that stand for one key. Any other gets an article of its own with all that it may mean,
    because sdcv, and so KOReader, stops at the first match."""
    owners: dict[bytes, dict[bytes, None]] = {}
    too_long = []
    for row, field, form in inflected_forms(job.dictionary):
        if len(key := form.encode()) > _KEY_BYTES:
            too_long.append(_long_key(row, field, form))
        owners.setdefault(_cut(key), {})[keys[row]] = None
    job.warn(too_long)
    shared = {
        form: _BETWEEN_ENTRIES.join(articles[key] for key in {form: None} | lemmas if key in articles)
        for form, lemmas in owners.items()
        if form in articles or len(lemmas) > 1
    }
    articles |= shared
    return {form: next(iter(lemmas)) for form, lemmas in owners.items() if form not in shared}


def _synonym_records(synonyms: dict[bytes, bytes], index: list[bytes]) -> list[bytes]:
    numbers = {record[: -_AFTER_KEY.size]: number for number, record in enumerate(index)}
    return [
        b"".join(
            sorted((form + _AFTER_FORM.pack(numbers[key]) for form, key in synonyms.items()), key=_sort_key)
        )
    ]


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
