"""Finder lists: from the words of a gloss language to the senses that mean them."""

import re
from collections.abc import Callable, Iterable
from typing import NamedTuple

from prelingc.ir import fields
from prelingc.ir.block import RawColumns
from prelingc.ir.derived.languages import ALPHABET, REVERSE_ALPHABET, headword_order
from prelingc.ir.dictionary import Dictionary, Finding
from prelingc.ir.layout import HIDDEN_FIELDS, PRIVATE_FIELDS, SUBENTRY_FIELD, WHOLE_ENTRY_FIELDS, Layout
from prelingc.ir.properties import Properties
from prelingc.ir.text.cells import composed_list, split_list
from prelingc.ir.text.characters import CONTROL, INVISIBLE
from prelingc.ir.text.markup import PLAIN, defuse
from prelingc.language.letters import by_letter
from prelingc.language.tags import language_name, language_tag, property_code

_PAIRS = [
    *((f"{name}1", f"{name}2") for name in ("langName", "langIso", "langFamily", "displayFontName")),
    ("sortEquPatterns", "sortEquPatternsRev"),
    (ALPHABET, REVERSE_ALPHABET),
    ("dicName", "reverseDicName"),
]
#: What each property of one side is called on the other.
OPPOSITE = dict(_PAIRS) | {second: first for first, second in _PAIRS}
_NO_LONGER_TRUE = {
    *"grammarEncoding1 dicID verUrl wordcount wordGroups extFieldCount extFieldList".split(),
    *(HIDDEN_FIELDS, PRIVATE_FIELDS, WHOLE_ENTRY_FIELDS, SUBENTRY_FIELD),
}

# Interlinear glosses write grammar in capitals, as in 3SG.POSS, and join the words of one gloss with dots.
_GRAMMAR = re.compile(r"(?<![^;\n]) *[A-Z0-9.:=_-]*[123]\.?(?:SG|PL|DU)\b[A-Z0-9.:=_-]* *(?![^;\n])")
# A pattern that starts with one letter skips ahead to that.
_SIGNS_OF_GRAMMAR = [re.compile(rb"%s(?<=[123.]%s)" % (each[1:], each)) for each in (b"SG", b"PL")]
# A single 1SG among many thousands of rows is more likely a first sergeant.
_ONE_IN = 3000
_JOINING_DOT = re.compile(r"(?<=[^\W\d_]{2})[._](?=[^\W\d_]{2})")


def gloss_languages(layout: Layout) -> list[str]:
    """The tag of each language that can have a finder list. That of the translations is empty."""
    return ["", *layout.languages("translations") | layout.languages(fields.REVERSAL)]


def reverse_properties(forward: Properties, language: str) -> Properties:
    kept = {OPPOSITE.get(name, name): value for name, value in forward.items() if name not in _NO_LONGER_TRUE}
    if language:
        kept = {name: value for name, value in kept.items() if name not in dict(_PAIRS)}
        name = ((tag := language_tag(language)) and language_name(tag)) or language
        other = forward.get("langName1")
        stated = {"langIso1": property_code(tag), "langName1": name, "dicName": other and f"{name}–{other}"}
        kept |= {name: value for name, value in stated.items() if value}
    return kept | {"isReverseDic": True, "doReverseDic": False}


class Finder:
    """Tells the words under which each row is found, in one language."""

    def __init__(self, dictionary: Dictionary, language: str) -> None:
        layout = dictionary.layout
        self._translations = layout.number("translations", language)
        self._reversals = layout.number(fields.REVERSAL, language)
        # A `*` speaks for the languages that have no reversals of their own.
        self._stars = layout.number(fields.REVERSAL)
        field = self._translations
        suspects = (block for block in dictionary.blocks if _may_name_person(block.notices))
        cells = (b"\n".join(block.column(field)).decode() for block in suspects if field)
        self._is_interlinear = (
            _ONE_IN * sum(len(_GRAMMAR.findall(each)) for each in cells) > dictionary.row_count
        )

    def words(self, columns: RawColumns) -> list[str]:
        """For each row, plain text with `;` between the words. `columns` has every field."""
        nothing = [b""] * len(columns[0])
        cells = self._plain(columns[self._translations] if self._translations else nothing)
        if self._is_interlinear:
            cells = _JOINING_DOT.sub(" ", _GRAMMAR.sub("", "\n".join(cells))).split("\n")
        if self._stars:
            cells = [
                "" if star == b"*" else cell for cell, star in zip(cells, columns[self._stars], strict=True)
            ]
        if self._reversals:
            pairs = zip(cells, self._plain(columns[self._reversals]), strict=True)
            cells = [
                ";".join(each for each in split_list(own) if each != "*") if own else cell
                for cell, own in pairs
            ]
        if any(attributes := columns[fields.ATTRIBUTES]):
            left_out = {each for each in set(attributes) if fields.NOT_REVERSED in split_list(each.decode())}
            cells = ["" if each in left_out else cell for cell, each in zip(cells, attributes, strict=True)]
        return cells

    @staticmethod
    def _plain(cells: list[bytes]) -> list[str]:
        text = b"\n".join(PLAIN.translate_column(cells)).decode().replace("\t", " ")
        text = defuse(without(INVISIBLE, "", without(CONTROL, " ", text)))
        return composed_list(re.sub("  +", " ", text) if "  " in text else text).split("\n")


def _may_name_person(notices: bytes) -> bool:
    """Far quicker than looking for `_GRAMMAR`."""
    return any(sign.search(notices) for sign in _SIGNS_OF_GRAMMAR)


def without(unprintable: re.Pattern[str], replacement: str, text: str) -> str:
    return text if text.replace("\n", "").isprintable() else unprintable.sub(replacement, text)


class FinderWord(NamedTuple):
    word: str
    #: Of the senses that it leads to, in the dictionary's order.
    rows: list[int]


def finder_list(
    dictionary: Dictionary, language: str, warn: Callable[[Iterable[Finding]], None]
) -> list[tuple[str, list[FinderWord]]]:
    """Each letter with its words in alphabetical order, for an output that has it beside the entries."""
    finder, rows = Finder(dictionary, language), dict[str, dict[int, None]]()
    cells = (
        cell for block in dictionary.blocks for cell in finder.words(block.raw_columns(dictionary.width))
    )
    for row, cell in enumerate(cells):
        for word in filter(None, map(str.strip, cell.split(";"))):
            rows.setdefault(word, {})[row] = None
    words = [FinderWord(word, list(found)) for word, found in rows.items()]
    letters = by_letter(list(rows), headword_order(reverse_properties(dictionary.properties, language), warn))
    return [(heading, [words[index] for index in indexes]) for heading, indexes in letters]
