"""What StarDict's index is searched by: headwords, and the other words that lead to them."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from prelingc.formats.articles.columns import lines_from
from prelingc.formats.articles.forms import other_keys
from prelingc.formats.articles.html import HTML
from prelingc.formats.contract.job import Job
from prelingc.formats.stardict.addresses import (
    KEY_BYTES,
    LOOK_ALIKES,
    SCHEME,
    addresses_of,
    cut,
    has_long_line,
)
from prelingc.ir.dictionary import Dictionary, Finding
from prelingc.ir.fields import HEADWORD, WORD_ID
from prelingc.language.lines import lines_matching

_ASCII = bytes(range(128))
_MARKED = re.compile(f"[{''.join(LOOK_ALIKES)}]")
_LINK = b'<a href="' + SCHEME.encode() + b'%s">%s</a>'


class Copy(NamedTuple):
    """A form that gets the article of a row that it may mean."""

    form: bytes
    row: int


def index_keys(job: Job) -> Iterator[bytes]:
    """The headwords of each block one a line, cut where they are too long."""
    for start, block in zip(job.dictionary.starts, job.dictionary.blocks, strict=False):
        if not has_long_line(block.headwords):
            yield block.headwords
            continue
        keys = block.headwords.split(b"\n")
        too_long = [row for row, key in enumerate(keys) if len(key) > KEY_BYTES]
        job.warn([_long_key(start + row, HEADWORD, "") for row in too_long])
        for row in too_long:
            keys[row] = cut(keys[row])
        yield b"\n".join(keys)


def _long_key(row: int, field: int, text: str) -> Finding:
    message = f"StarDict's keys have {KEY_BYTES} bytes at most, so this one is cut in the index"
    return Finding(message, row, field, text, rule="long-key")


def links_to(keys: bytes) -> bytes:
    """Both are one a line."""
    return lines_from(_LINK, [HTML.escape_raw(lines).split(b"\n") for lines in (addresses_of(keys), keys)])


def place_forms(job: Job, key_lines: list[bytes]) -> tuple[dict[bytes, bytes], list[Copy]]:
    """The forms that stand for one key, and the others with each row that they may mean.

    Those get an article of their own, because sdcv, and so KOReader, stops at the first match. It looks
    among the forms first, and ignores all letter case there.
    """
    owners = _owners(job, key_lines)
    folded = dict(zip(owners, _folded(b"\n".join(owners)), strict=False))
    wanted = set(folded.values())
    taken = {key for lines in key_lines if wanted for key in wanted.intersection(_folded(lines))}
    lemmas: dict[bytes, bytes] = {}
    for form, keys in owners.items():
        for key in keys.values():
            # sdcv loses its place in the `.syn` file after a form that folding makes longer or shorter.
            if lemmas.setdefault(folded[form], key) != key or len(folded[form]) != len(form):
                taken.add(folded[form])
    synonyms = {form: lemmas[folded[form]] for form in owners if folded[form] not in taken}
    copies = [Copy(form, row) for form in owners if form not in synonyms for row in owners[form]]
    return synonyms, copies


def _folded(lines: bytes) -> list[bytes]:
    return casefolded(lines).split(b"\n")


def casefolded(utf8: bytes) -> bytes:
    """As by `str.casefold`, which is slow. Text in Latin letters has few others than ASCII's to replace."""
    others = utf8.translate(None, _ASCII)
    if len(others) > len(utf8) // 4:
        return utf8.decode().casefold().encode()
    folded = utf8.lower()
    for letter in set(others.decode()):
        if letter.casefold() != letter:
            folded = folded.replace(letter.encode(), letter.casefold().encode())
    return folded


def _owners(job: Job, key_lines: list[bytes]) -> dict[bytes, dict[int, bytes]]:
    """For each word that is to lead to other keys than itself: those keys, by their rows."""
    forms = list(other_keys(job.dictionary))
    keys = b"\n".join(key_lines).split(b"\n") if forms else []
    owners: dict[bytes, dict[int, bytes]] = {}
    too_long = []
    for row, field, text in forms:
        if len(form := text.encode()) > KEY_BYTES and field != HEADWORD:
            too_long.append(_long_key(row, field, text))
        if (form := cut(form)) != keys[row]:
            owners.setdefault(form, {})[row] = keys[row]
    job.warn(too_long)
    for row, key, address in _addresses(job.dictionary, key_lines):
        owners.setdefault(address, {})[row] = key
    return owners


def _addresses(dictionary: Dictionary, key_lines: list[bytes]) -> Iterator[tuple[int, bytes, bytes]]:
    """The first row, key and address of each entry that a link may lead to by another spelling."""
    layout = dictionary.layout
    spans = {rows.start: rows for rows in dictionary.spans} if layout.sense else None
    for start, block, lines in zip(dictionary.starts, dictionary.blocks, key_lines, strict=False):
        if not (marked := list(lines_matching(_MARKED, lines.decode()))):
            continue
        word_ids = block.column(WORD_ID)
        for row, key in marked:
            senses = 1 if spans is None else len(spans.get(start + row, ()))
            if any(word_ids[row : row + senses]):
                yield start + row, key.encode(), addresses_of(key.encode())
