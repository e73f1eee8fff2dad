"""Lexemes as rows: one each, with several senses numbered in the notes."""

import re
import unicodedata
from collections.abc import Iterable, Sequence

from prelingc.formats.reading.lexemes import Lexeme, Sense, translations_in
from prelingc.formats.reading.word_ids import stable_word_ids
from prelingc.ir.block import BLOCK_ROWS, pack_rows
from prelingc.ir.dictionary import Dictionary
from prelingc.ir.fields import (
    ATTRIBUTES,
    HEADWORD,
    LINK_LABELS,
    LONG,
    PHONETIC,
    ROOTS,
    SHORT,
    STANDARD_FIELDS,
    WORD_ID,
)
from prelingc.ir.properties import Properties
from prelingc.text.spans import SourceText, Span

# Every row pays for every column, so further labels go to the notes.
_MOST_LABELS = 100
NAMED_FIELDS = ("forms", "examples", "pos", "audio", "picture")
_NOT_IN_GROUP_IDS = re.compile(r"[,;|=]")


def dictionary_of(lexemes: Sequence[Lexeme], properties: Properties, text: SourceText) -> Dictionary:
    rows = _Rows(lexemes)
    batches = (range(len(lexemes))[at : at + BLOCK_ROWS] for at in range(0, len(lexemes), BLOCK_ROWS))
    blocks = [block for batch in batches for block in pack_rows(list(map(rows.row, batch)))]
    properties = {name: value for name, value in properties.items() if value} | {"doReverseDic": True}
    if groups := sorted({name for each in lexemes for name in each.groups}):
        declared = {_group_id(name): _listable(name).replace("|", "/") for name in groups}
        properties["wordGroups"] = tuple(
            key if key == name else f"{key}|{name}" for key, name in declared.items()
        )
    if names := [*rows.named, *map(_label, rows.labels)]:
        properties |= {"extFieldCount": len(names), "extFieldList": tuple(names)}
    lines = [each.line for each in lexemes]
    return Dictionary(
        text.path, properties, blocks, lambda row, _field, _text: text.location(Span(lines[row]))
    )


class _Rows:
    def __init__(self, lexemes: Sequence[Lexeme]) -> None:
        self._lexemes = lexemes
        self._word_ids = stable_word_ids(each.identity or each.headword for each in lexemes)
        self._own_ids = dict(zip(map(id, lexemes), self._word_ids, strict=True))
        self._targets: dict[str, str] = {}
        if any(each.links for each in lexemes):
            pairs = list(zip(lexemes, self._word_ids, strict=True))
            for name, word_id in [
                *((name, word_id) for each, word_id in pairs for name in each.names),
                *((each.headword, word_id) for each, word_id in pairs),
            ]:
                self._targets.setdefault(unicodedata.normalize("NFC", name), word_id)
        self._named_cells = list(map(_named_cells, lexemes))
        self._used = [n for n, cells in enumerate(zip(*self._named_cells, strict=True)) if any(cells)]
        self.named = [NAMED_FIELDS[n] for n in self._used]
        labels = {label for each in lexemes for label, _ in each.labelled}
        labels |= {label for each in lexemes for sense in each.senses for label, _ in sense.labelled}
        self.labels = {label: n for n, label in enumerate(sorted(labels)[:_MOST_LABELS])}

    def row(self, index: int) -> list[str]:
        lexeme = self._lexemes[index]
        senses = [each for each in lexeme.senses if each.glosses or each.definitions]
        cells = [""] * STANDARD_FIELDS
        cells[HEADWORD], cells[WORD_ID] = lexeme.headword, self._word_ids[index]
        cells[SHORT] = _distinct(";", (item for each in senses for item in _translations(each)))
        cells[PHONETIC] = _distinct(", ", lexeme.phonetic)
        if lexeme.groups:
            cells[ATTRIBUTES] = "wg=" + _distinct(",", map(_group_id, lexeme.groups))
        notes = _sense_notes(senses)
        if lexeme.links or lexeme.parent:
            self._place_links(lexeme, cells, notes)
        cells += map(self._named_cells[index].__getitem__, self._used)
        if self.labels:
            cells += self._labelled_cells(lexeme, senses, notes)
        cells[LONG] = "<br>".join(notes)
        return cells

    def _place_links(self, lexeme: Lexeme, cells: list[str], notes: list[str]) -> None:
        """A link that finds no entry stays as text."""
        for field, label in LINK_LABELS.items():
            found = [self._own_ids.get(id(lexeme.parent), "")] if field == ROOTS else []
            lost = []
            for _, name, shown in (link for link in lexeme.links if link[0] == field):
                if target := self._targets.get(unicodedata.normalize("NFC", name)) or self._targets.get(
                    unicodedata.normalize("NFC", shown)
                ):
                    found.append(target)
                else:
                    lost.append(shown)
            cells[field] = _distinct(";", found)
            if lost:
                notes.append(f"{label}: {_distinct(', ', lost)}")

    def _labelled_cells(self, lexeme: Lexeme, numbered: list[Sense], notes: list[str]) -> list[str]:
        numbers = {id(each): f"{n}. " for n, each in enumerate(numbered, 1)} if len(numbered) > 1 else {}
        texts: dict[str, list[str]] = {}
        for label, text in lexeme.labelled:
            texts.setdefault(label, []).append(text)
        for sense in lexeme.senses:
            for label, text in sense.labelled:
                texts.setdefault(label, []).append(numbers.get(id(sense), "") + text)
        cells = [""] * len(self.labels)
        for label, each in texts.items():
            if label in self.labels:
                cells[self.labels[label]] = _distinct("<br>", each)
            else:
                notes.append(f"{label}: {_distinct('; ', each)}")
        return cells


def _named_cells(lexeme: Lexeme) -> tuple[str, ...]:
    """In the order of `NAMED_FIELDS`."""
    return (
        _distinct(";", (form for form in lexeme.forms if form != lexeme.headword)) if lexeme.forms else "",
        "<br>".join([example for sense in lexeme.senses for example in sense.examples]),
        _distinct(", ", [sense.pos for sense in lexeme.senses]),
        _distinct(";", lexeme.audio) if lexeme.audio else "",
        _distinct(";", lexeme.pictures) if lexeme.pictures else "",
    )


def _translations(sense: Sense) -> list[str]:
    return translations_in(";".join(sense.glosses or sense.definitions))


def _sense_notes(senses: list[Sense]) -> list[str]:
    if len(senses) == 1:
        return _explanation(senses[0])
    differ_in_pos = len({each.pos for each in senses}) > 1
    return [
        f"{number}. "
        + (f"<i>{sense.pos}</i> " if differ_in_pos and sense.pos else "")
        + ": ".join(["; ".join(_translations(sense)), *_explanation(sense)])
        for number, sense in enumerate(senses, 1)
    ]


def _explanation(sense: Sense) -> list[str]:
    """The definitions, unless the translations are just that."""
    text = "; ".join(sense.definitions)
    return [text] if text and sense.glosses and translations_in(text) != _translations(sense) else []


def _distinct(joint: str, texts: Iterable[str]) -> str:
    return joint.join(filter(None, dict.fromkeys(texts)))


def _group_id(name: str) -> str:
    return " ".join(_NOT_IN_GROUP_IDS.sub(" ", _listable(name)).split()) or "-"


def _label(label: str) -> str:
    """A label must not be taken for a field with a meaning of its own."""
    return _listable(f"{label} (text)" if label.lower() in NAMED_FIELDS else label)


def _listable(text: str) -> str:
    """Straight double quotes could not be told from those of a property's list."""
    return text.replace('"', "”")
