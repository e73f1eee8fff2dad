"""The order of MDict's keys, and the records that lead from a form to its headword."""

from collections.abc import Iterable, Sequence
from string import punctuation

from prelingc.diagnostics import CompileError, failure
from prelingc.formats.articles.columns import lines_from
from prelingc.formats.articles.forms import other_keys
from prelingc.formats.articles.html import HTML
from prelingc.formats.contract.job import Job
from prelingc.formats.mdict.container import LONGEST_KEY
from prelingc.ir.fields import HEADWORD

REDIRECTION = b"@@@LINK="

_IGNORED = punctuation.encode() + b" "
_LINK = b'<a href="entry://%s">%s</a>'
# Some readers do not decode an address, so only what would end it or change its meaning is encoded.
_ADDRESS = HTML._replace(escapes={"%": "%25", "#": "%23", "?": "%3F", "\\": "%5C", **HTML.escapes})


def links_to(headwords: bytes) -> bytes:
    """Both are one a line."""
    return lines_from(_LINK, [style.escape_raw(headwords).split(b"\n") for style in (_ADDRESS, HTML)])


def stripped(keys: Sequence[bytes]) -> list[bytes]:
    """What MDict compares: small letters, without spaces and ASCII punctuation."""
    lines = b"\n".join(keys).decode().lower().encode()
    return lines.translate(None, _IGNORED).split(b"\n") if keys else []


def in_order(keys: Iterable[bytes]) -> list[bytes]:
    exact = sorted(keys)
    return [exact[each] for each in sorted(range(len(exact)), key=stripped(exact).__getitem__)]


def place_forms(job: Job, headwords: list[bytes]) -> tuple[dict[bytes, bytes], list[tuple[bytes, bytes]]]:
    """The forms that redirect, each to its headword; and the pairs whose form needs a copy of the article.

    A reader may stop at the first key that matches when stripped, and so miss a second meaning, or follow a
    redirection back to itself.
    """
    if max(map(len, headwords), default=0) > LONGEST_KEY:
        raise _too_long(job, headwords.index(max(headwords, key=len)), HEADWORD)
    forms, lemmas = [], []
    for row, field, text in other_keys(job.dictionary):
        if len(form := text.encode()) > LONGEST_KEY:
            raise _too_long(job, row, field)
        forms.append(form)
        lemmas.append(headwords[row])
    if not forms:
        return {}, []
    alike, taken = stripped(forms), set(stripped(headwords))
    first_lemmas: dict[bytes, bytes] = {}
    for key, lemma in zip(alike, lemmas, strict=True):
        # GoldenDict looks for markup even in a redirection.
        if first_lemmas.setdefault(key, lemma) != lemma or b"`" in lemma or b"<" in lemma:
            taken.add(key)
    redirected, copied = {}, {}
    for form, lemma, key in zip(forms, lemmas, alike, strict=True):
        if key in taken:
            copied[form, lemma] = True
        else:
            redirected[form] = lemma
    return redirected, list(copied)


def _too_long(job: Job, row: int, field: int) -> CompileError:
    message = f"MDict's keys have {LONGEST_KEY:,} bytes at most; shorten this one"
    return failure("limit-exceeded", message, job.dictionary.trace(row, field, ""))
