"""What is unfinished: the entries that lack a field, and the words of a text that have no entry."""

import unicodedata
from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

import regex

from prelingc.ir import fields
from prelingc.ir.derived.languages import alphabet_of
from prelingc.ir.dictionary import Dictionary
from prelingc.ir.layout import Layout
from prelingc.ir.rows import Row, entry_rows, examples_in
from prelingc.ir.text.cells import link_number, split_forms

# No entry is the worse for lacking one of these.
_OPTIONAL = {
    "word_id",
    "attributes",
    fields.HOMOGRAPH,
    fields.SENSE,
    fields.REVERSAL,
    *fields.LINK_NAMES.values(),
}
_OF_EVERY_SENSE = ("translations", fields.POS)
# Scripts that put no space between words.
_UNSPACED = r"\p{Han}\p{Hiragana}\p{Katakana}\p{Thai}\p{Lao}\p{Khmer}\p{Myanmar}"
_LONGEST_PHRASE, _LONGEST_UNSPACED = 5, 20
_JOINT = regex.compile(r"(?<=')|-")


class Gaps(NamedTuple):
    #: By module.
    entries: Counter[str]
    #: By field and then by module, the headwords of the entries that lack it.
    lacking: dict[str, dict[str, list[str]]]


def gaps_in(dictionary: Dictionary) -> Gaps:
    """Of the translations, and of each other field that some entry has."""
    layout = dictionary.layout
    meant = {number: name for (name, _), number in layout.known.items()}
    numbers = [n for n in range(fields.SHORT, layout.width) if meant.get(n) not in _OPTIONAL]
    numbers = [n for n in numbers if n == fields.SHORT or any(dictionary.column(n))]
    found = Gaps(Counter(), {layout.names[number]: {} for number in numbers})
    for start, block in zip(dictionary.starts, dictionary.blocks, strict=False):
        # No block has entries of two modules.
        module = dictionary.trace(start, fields.HEADWORD, "").path
        for rows in entry_rows(zip(*block.columns(layout.width), strict=True), layout):
            found.entries[module] += 1
            name = rows[0][fields.HEADWORD] + link_number(
                rows[0][layout.homograph] if layout.homograph else "", ""
            )
            for number in numbers:
                if _lacks(rows, number, meant.get(number, ""), layout):
                    found.lacking[layout.names[number]].setdefault(module, []).append(name)
    return found


def _lacks(rows: list[Row], number: int, name: str, layout: Layout) -> bool:
    if name == fields.EXAMPLE_TRANSLATION and layout.examples:
        examples = (each for row in rows for each in examples_in(row[layout.examples], row[number], {}))
        return not all(each.translation for each in examples)
    if name == fields.CAPTION and layout.picture:
        return any(row[layout.picture] and not row[number] for row in rows)
    return not (all if name in _OF_EVERY_SENSE else any)(row[number] for row in rows)


class Coverage(NamedTuple):
    #: Each counts as often as it occurs.
    words: int
    missing: Counter[str]

    @property
    def found(self) -> int:
        return self.words - self.missing.total()


def coverage(dictionary: Dictionary, text: str) -> Coverage:
    """A word is found as a headword in any script, as a form, or inside a headword of several words."""
    letters = regex.escape(_plain("".join(alphabet_of(dictionary.properties))))
    letter = rf"[\p{{L}}\p{{M}}\u200c\u200d{letters}]"
    word = regex.compile(rf"([{_UNSPACED}][{_UNSPACED}\p{{M}}ー]*)|{letter}+(?:['-]{letter}+)*")
    known = {_plain(each) for each in _spellings(dictionary)}
    phrases = {tuple(each.split()) for each in known if " " in each}
    words: list[str] = []
    for found in word.finditer(_plain(text)):
        words += _longest_matches(found[0], known) if found[1] else _parts(found[0], known)
    is_found = list(map(known.__contains__, words))
    for size in range(2, _LONGEST_PHRASE + 1) if phrases else ():
        for start in range(len(words) - size + 1):
            if tuple(words[start : start + size]) in phrases:
                is_found[start : start + size] = [True] * size
    return Coverage(
        len(words), Counter(each for each, found in zip(words, is_found, strict=True) if not found)
    )


def _plain(text: str) -> str:
    return unicodedata.normalize("NFC", text.lower()).replace("’", "'").replace("\xad", "")


def _spellings(dictionary: Dictionary) -> Iterator[str]:
    layout = dictionary.layout
    for field in (fields.HEADWORD, *layout.languages("headword").values()):
        yield from map(bytes.decode, dictionary.column(field))
    for cell in dictionary.column(layout.forms) if layout.forms else ():
        yield from split_forms(cell.decode())


def _parts(word: str, known: set[str]) -> list[str]:
    """`l'eau` is two words where the dictionary has one of them, and not the whole."""
    parts = _JOINT.split(word)
    return [word] if word in known or known.isdisjoint(parts) else list(filter(None, parts))


def _longest_matches(run: str, known: set[str]) -> list[str]:
    """What lies between two known words counts as one word."""
    words: list[str] = []
    unknown_from = start = 0
    while start < len(run):
        ends = range(min(start + _LONGEST_UNSPACED, len(run)), start, -1)
        if end := next((end for end in ends if run[start:end] in known), 0):
            words += run[unknown_from:start], run[start:end]
            unknown_from = end
        start = end or start + 1
    return list(filter(None, [*words, run[unknown_from:]]))
