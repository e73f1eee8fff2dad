"""Reads the commonest shape of sense with one pattern, several times as fast as the parser of tags."""

import re

from prelingc.ir.article import Article
from prelingc.ir.cells import split_list
from prelingc.ir.fields import LINK_LABELS

#: The field of each label that leads a list of links.
LINK_FIELDS = {f"{label}:": field for field, label in LINK_LABELS.items()}

# Text that needs no unescaping, and the same without a space at either end.
_TEXT = r"[^{}\\<&\n\r]++"
_TIDY = rf"(?!\s){_TEXT}(?<!\s)"


def _element(name: str, content: str = _TIDY) -> str:
    return rf"\{{{name}\}}{content}\{{/{name}\}}"


_NOTES = rf"((?:{_TEXT}|\{{br/\}}|{_element('em')})++)"
_LABEL = _element("de", f"(?:{'|'.join(LINK_FIELDS)})")
_LINKS = _element("ss", f"{_LABEL} {_element('sa')}(?:, {_element('sa')})*+")
_PARTS = [
    f"(?:{_element('ps', f'({_TIDY})')})?",
    f"(?:{_element('pr', f'({_TIDY})')})?",
    f"((?:{_element('ct')})*+)",
    f"((?:{_element('ss')})*+)",
    f"(?:{_element('ss', _element('de', _NOTES))})?",
    f"((?:{_element('ex')})*+)",
    f"((?:{_LINKS})*+)",
]
_SENSE = re.compile(_element("s", "".join(_PARTS)))


def regular_articles(key: str, meaning: str) -> list[Article]:
    """What `parse_tags` gives, or nothing if any sense has another shape."""
    articles, position = [], 0
    while position < len(meaning):
        if not (sense := _SENSE.match(meaning, position)):
            return []
        articles.append(_article(key, *sense.groups("")))
        position = sense.end()
    return articles


def _article(
    key: str, pos: str, phonetic: str, groups: str, translations: str, notes: str, examples: str, lists: str
) -> Article:
    notes = notes.replace("{br/}", "<br>").replace("{em}", "<b>").replace("{/em}", "</b>").strip(" ")
    if pos:
        notes = f"<i>{pos}</i><br>{notes}" if notes else f"<i>{pos}</i>"
    links: dict[int, list[str]] = {}
    for listed in _contents(lists, "{ss}{de}", "{/sa}{/ss}"):
        label, _, words = listed.partition("{/de} {sa}")
        links.setdefault(LINK_FIELDS[label], []).extend(words.split("{/sa}, {sa}"))
    return Article(
        headword=key,
        word_id="",
        phonetic=phonetic,
        translations=split_list(";".join(_contents(translations, "{ss}", "{/ss}"))),
        notes=notes,
        groups=_contents(groups, "{ct}", "{/ct}"),
        links=links,
        forms=[],
        examples=_contents(examples, "{ex}", "{/ex}"),
        extensions=[],
        pictures=[],
    )


def _contents(elements: str, start: str, end: str) -> list[str]:
    return elements[len(start) : -len(end)].split(end + start) if elements else []
