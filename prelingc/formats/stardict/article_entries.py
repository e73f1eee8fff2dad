"""The entries in one article. We write homographs together, and repeat an entry under an ambiguous form."""

import re
from collections.abc import Mapping
from functools import cache
from typing import NamedTuple

from prelingc.formats.stardict.article_text import as_text

_NEXT_ENTRY = re.compile(
    r"<br><br>(?=<b>[^<]*</b>(?: \[| <i>| <span|<sup>|<br>|\Z)|<div[^<>]* dir=[^<>]*><b>)"
)
_HEADWORD = re.compile(r"<b>([^<]*)</b>")
_DIRECTION = re.compile(r'<span dir="ltr">(\[[^<]*)</span>|<div(?: lang="[\w-]*")? dir="...">|</div>')
_CUT_KEY_BYTES = 252


class HeadedText(NamedTuple):
    headword: str
    #: What follows the headword, if the article starts with that.
    html: str
    repeats_headword: bool


def entries_in(key: str, article: str) -> list[HeadedText]:
    entries = [_headed(key, part) for part in _parts(article)]
    if all(_is_own(key, entry) for entry in entries):
        return entries
    return [_headed(key, article) if _is_own(key, entries[0]) else HeadedText(key, article, False)]


def take_repeats(articles: dict[int, bytes], keys: list[str]) -> Mapping[int, list[str]]:
    """Takes each entry out of the articles of other keys than its own, and gives those keys as its forms."""

    def parts_in(number: int) -> list[str]:
        # Bytes that are not UTF-8 are reported when the article is read.
        return _parts(articles[number].decode(errors="surrogateescape"))

    suspects = [number for number, text in articles.items() if _may_repeat(keys[number], text)]
    numbers = {keys[number]: number for number in articles} if suspects else {}
    parts_of = cache(lambda number: dict.fromkeys(parts_in(number)))
    forms: dict[int, list[str]] = {}
    kept: dict[int, list[str]] = {}
    for number in suspects:
        for part in parts_in(number):
            owner = numbers.get(_headed(keys[number], part).headword, number)
            if owner != number and part in parts_of(owner):
                forms.setdefault(owner, []).append(keys[number])
            else:
                kept.setdefault(number, []).append(part)
    for number in suspects:
        if number in kept:
            articles[number] = "<br><br>".join(kept[number]).encode(errors="surrogateescape")
        else:
            del articles[number]
    return forms


def _may_repeat(key: str, article: bytes) -> bool:
    start = f"<b>{key}</b>".encode()
    if not article.startswith(start):
        return True
    return (count := article.count(b"<br><br><")) > 0 and count != article.count(b"<br><br>" + start)


def _parts(article: str) -> list[str]:
    return _NEXT_ENTRY.split(article) if "<br><br><" in article else [article]


def _is_own(key: str, entry: HeadedText) -> bool:
    return entry.headword == key or (entry.headword.startswith(key) and len(key.encode()) >= _CUT_KEY_BYTES)


def _headed(key: str, html: str) -> HeadedText:
    if html.startswith(start := f"<b>{key}</b>"):
        return HeadedText(key, html[len(start) :], True)
    if _DIRECTION.match(html):
        html = _DIRECTION.sub(lambda found: found[1] or "<br>" * (found[0] != "</div>"), html).removeprefix(
            "<br>"
        )
    if (found := _HEADWORD.match(html)) and (headword := as_text(found[1])):
        return HeadedText(headword, html[found.end() :], True)
    return HeadedText(key, html, False)
