"""Reads the commonest shape of our own articles with one pattern, several times as fast as line by line."""

import re
from collections.abc import Mapping, Sequence
from functools import cache

from prelingc.formats.reading.drafts import BETWEEN_NAMES
from prelingc.formats.reading.glosses import translations_in
from prelingc.formats.reading.regular_rows import converted, tidy_lists
from prelingc.formats.stardict.own_articles import known_labels, single_spaced
from prelingc.ir.text.html import unescape

_LISTS = ("synonyms", "antonyms", "see_also")
_TEXT = r"(?:[^<>&\t\r\n\0\xa0]++|&quot;|&amp;)++"
_WORDS = r"[^<>&\s\0\]]++(?: [^<>&\s\0\]]++)*+"
# A class of one character is several times as quick as a larger one, and links are most of the text.
_LINKS = r'<a href="bword://(?:[^>]++>[^<]++</a>, <a href="bword://)*+[^>]++>[^<]++</a>'
_LINK_START = re.compile(r"</a>, <a [^>]*+>")
_FIRST_LINK_START = re.compile(r"\0<a [^>]*+>")


@cache
def _pattern() -> re.Pattern[str]:
    def labels(*names: str) -> str:
        return "|".join(re.escape(label) for label, name in known_labels().links.items() if name in names)

    no_other_part = rf"(?![ •]|(?:{'|'.join(map(re.escape, known_labels().forms))}): )"
    line = rf"{no_other_part}(?:{_TEXT}|<i>{_TEXT}</i>)++(?<! )(?=<br>|\Z)"
    lists = (rf"(?:<br>(?:{labels(name)}): ({_LINKS}))?" for name in _LISTS)
    return re.compile(
        rf"(?: \[({_WORDS})\])?(?: <i>((?!\(){_WORDS})</i>)?"
        rf"<br>{no_other_part}(?!\[)(?=[^<—]*?[^\W\d])((?:[^<>&—\t\r\n\0\xa0]++|&quot;|&amp;)++)"
        rf"((?:<br>{line})*+){''.join(lists)}"
    )


def regular_parts(key: str, article: str) -> list[tuple[str, ...]]:
    """The groups for `columns_of` in each homograph, or nothing if any has another shape."""
    if not article.startswith(start := f"<b>{key}</b>") or "<" in key or "\0" in article:
        return []
    parts = []
    for found in map(_pattern().fullmatch, article[len(start) :].split("<br><br>" + start)):
        if not found:
            return []
        parts.append(found.groups(""))
    return parts


def columns_of(
    phonetic: Sequence[str],
    pos: Sequence[str],
    translations: Sequence[str],
    notes: Sequence[str],
    *lists: Sequence[str],
) -> Mapping[str, Sequence[str]]:
    return {
        "phonetic": phonetic,
        "pos": pos,
        "translations": tidy_lists(
            [
                ";".join(translations_in(cell)) if ";" in cell and ("(" in cell or "[" in cell) else cell
                for cell in converted(translations, _unescaped)
            ]
        ),
        "notes": converted(notes, lambda cells: _unescaped(cells.replace("\0<br>", "\0"))),
        **{name: converted(cells, _link_names) for name, cells in zip(_LISTS, lists, strict=True)},
    }


def _unescaped(html: str) -> str:
    return html.replace("&quot;", '"').replace("&amp;", "&")


def _link_names(cells: str) -> str:
    names = _FIRST_LINK_START.sub("\0", _LINK_START.sub(BETWEEN_NAMES, cells)).replace("</a>", "")
    return single_spaced(unescape(names))
