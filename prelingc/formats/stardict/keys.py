"""What StarDict's index is searched by: headwords, and the forms that lead to them."""

from collections.abc import Iterator
from typing import NamedTuple

from prelingc.formats.articles.columns import lines_from
from prelingc.formats.articles.forms import inflected_forms
from prelingc.formats.articles.html import HTML
from prelingc.formats.contract.job import Job
from prelingc.ir.dictionary import Finding
from prelingc.ir.fields import HEADWORD

_KEY_BYTES = 255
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


class Copy(NamedTuple):
    """A form that gets the article of a row that it may mean."""

    form: bytes
    row: int
    #: The row's own key.
    headword: bytes


def index_keys(job: Job) -> Iterator[bytes]:
    """The headwords of each block one a line, cut where they are too long."""
    for start, block in zip(job.dictionary.starts, job.dictionary.blocks, strict=False):
        if not _has_long_line(block.headwords):
            yield block.headwords
            continue
        keys = block.headwords.split(b"\n")
        too_long = [row for row, key in enumerate(keys) if len(key) > _KEY_BYTES]
        job.warn([_long_key(start + row, HEADWORD, "") for row in too_long])
        for row in too_long:
            keys[row] = _cut(keys[row])
        yield b"\n".join(keys)


def _has_long_line(lines: bytes) -> bool:
    """It leaps from line end to line end as far as a key may reach, rather than look at every line."""
    start = 0
    while len(lines) - start > _KEY_BYTES:
        start = lines.rfind(b"\n", start, start + _KEY_BYTES + 1) + 1
        if not start:
            return True
    return False


def _long_key(row: int, field: int, text: str) -> Finding:
    message = f"StarDict's keys have {_KEY_BYTES} bytes at most, so this one is cut in the index"
    return Finding(message, row, field, text, rule="long-key")


def _cut(key: bytes) -> bytes:
    return key[:_KEY_BYTES].decode(errors="ignore").rstrip(" ").encode()


def links_to(keys: bytes) -> bytes:
    """Both are one a line."""
    return lines_from(_LINK, [style.escape_raw(keys).split(b"\n") for style in (_ADDRESS, HTML)])


def place_forms(job: Job, key_lines: list[bytes]) -> tuple[dict[bytes, bytes], list[Copy]]:
    """The forms that stand for one key, and the others with each row that they may mean.

    Those get an article of their own, because sdcv, and so KOReader, stops at the first match. It looks
    among the forms first, and ignores ASCII case there.
    """
    forms = list(inflected_forms(job.dictionary))
    keys = b"\n".join(key_lines).split(b"\n") if forms else []
    owners: dict[bytes, dict[int, None]] = {}
    too_long = []
    for row, field, text in forms:
        if len(form := text.encode()) > _KEY_BYTES:
            too_long.append(_long_key(row, field, text))
        if (form := _cut(form)) != keys[row]:
            owners.setdefault(form, {})[row] = None
    job.warn(too_long)
    taken = set(map(bytes.lower, keys))
    lemmas: dict[bytes, bytes] = {}
    for form, rows in owners.items():
        for row in rows:
            if lemmas.setdefault(form.lower(), keys[row]) != keys[row]:
                taken.add(form.lower())
    synonyms = {form: lemmas[form.lower()] for form in owners if form.lower() not in taken}
    copies = [Copy(form, row, keys[row]) for form in owners if form not in synonyms for row in owners[form]]
    return synonyms, copies
