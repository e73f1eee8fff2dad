"""Reads the commonest shape of sense with one pattern, several times as fast as the parsers."""

import re
from collections.abc import Mapping, Sequence
from functools import cache

from prelingc.formats.bedic.dialect import Dialect, Shape
from prelingc.formats.reading.drafts import BETWEEN_NAMES
from prelingc.formats.reading.regular_rows import converted, tidy_lists

_LISTS = {"synonyms": "Synonyms", "antonyms": "Antonyms", "see_also": "See also"}
# Text that needs no unescaping, and the same without a space at either end.
_TEXT = r"[^{}\\<&\n\r\0]++"
_TIDY = rf"(?!\s){_TEXT}(?<!\s)"


def _element(name: str, content: str) -> str:
    return rf"\{{{name}\}}{content}\{{/{name}\}}"


_PHONETIC = f"(?:{_element('pr', f'({_TIDY})')})?"
_NOTES = _element("de", rf"((?! )(?:{_TEXT}|\{{br/\}}|{_element('em', _TIDY)})++(?<! ))")
_LINKS = _element("sa", rf"({_TIDY}(?:\{{/sa\}}, \{{sa\}}{_TIDY})*+)")


@cache
def regular_pattern(dialect: Dialect) -> re.Pattern[str] | None:
    """Its groups are what `columns_of` takes. The parsers find the same in what it matches."""
    if dialect.shape is Shape.OWN:
        parts = [_NOTES, *(re.escape(dialect.label(name)) + _LINKS for name in _LISTS)]
        lines = "".join(rf"(?:\n\{{br/\}}{part})?" for part in parts)
        senses = f"(?:{_element('ps', f'({_TIDY})')})?" + _element("ss", f"({_TEXT}){lines}")
    elif dialect.shape is Shape.FLAT:
        parts = [_NOTES, *(f"{_element('de', label + ':')} {_LINKS}" for label in _LISTS.values())]
        translations = _element("ss", rf"({_TEXT}(?:\{{/ss\}}\{{ss\}}{_TEXT})*+)")
        senses = "()" + translations + "".join(f"(?:{_element('ss', part)})?" for part in parts)
    else:
        return None
    return re.compile(_element("s", _PHONETIC + senses))


def regular_senses(pattern: re.Pattern[str], meaning: str) -> list[tuple[str, ...]]:
    """Nothing if any sense has another shape."""
    senses, position = [], 0
    while position < len(meaning):
        if not (sense := pattern.match(meaning, position)):
            return []
        senses.append(sense.groups(""))
        position = sense.end()
    return senses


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
        "translations": tidy_lists(converted(translations, lambda text: text.replace("{/ss}{ss}", ";"))),
        "notes": converted(notes, _in_ling_tags),
        **{name: converted(cells, _link_names) for name, cells in zip(_LISTS, lists, strict=True)},
    }


def _in_ling_tags(text: str) -> str:
    return text.replace("{br/}", "<br>").replace("{em}", "<b>").replace("{/em}", "</b>")


def _link_names(text: str) -> str:
    return text.replace("{/sa}, {sa}", BETWEEN_NAMES)
