"""The words, besides its headword, that an output's index must lead from to an entry."""

import re
import unicodedata
from collections.abc import Iterable, Iterator, Sequence

from prelingc.ir.derived.languages import tag_of
from prelingc.ir.dictionary import Dictionary
from prelingc.ir.entry import Entry
from prelingc.ir.fields import HEADWORD
from prelingc.ir.text.cells import MORE_FORMS, split_forms
from prelingc.language.lines import lines_matching
from prelingc.language.main_words import main_words

#: The entry's first row, the field that the word comes from, and the word.
Key = tuple[int, int, str]

# Hebrew's points and accents, Arabic's vowel signs, tatweel and wasla, and Syriac's vowels. A hamza stays.
_VOWEL_SIGN = re.compile(
    "[\u0591-\u05bd\u05bf\u05c1\u05c2\u05c4\u05c5\u05c7\u0640\u064b-\u0652\u0656-\u065f\u0670\u0671\u0730-\u074a]"
)
_THEIR_FIRST_BYTES = (b"\xd6", b"\xd7", b"\xd9", b"\xdc", b"\xdd")
_ALEF, _ALEF_WITH_WASLA = "\u0627", "\u0671"


def other_keys(dictionary: Dictionary) -> Iterator[Key]:
    """Forms and headwords in other scripts, and then these and the headwords without their vowel signs.

    In a reverse dictionary, "go" also leads to "to go". No key is its entry's own headword, but an entry may
    have one twice.
    """
    keys = list(inflected_forms(dictionary))
    for field in dictionary.layout.languages("headword").values():
        keys += _words_in(dictionary, field)
    if dictionary.properties.get("isReverseDic") is True:
        keys += _main_words(dictionary)
    yield from keys
    headwords = dictionary.headwords() if keys else []
    for index, word in lines_matching(_VOWEL_SIGN, "\n".join(word for _, _, word in keys)):
        row, field, _ = keys[index]
        if (bare := without_vowels(word)) and bare != headwords[row]:
            yield row, field, bare
    lines = b"\n".join(block.headwords for block in dictionary.blocks)
    if any(lead in lines for lead in _THEIR_FIRST_BYTES):
        firsts = {rows.start for rows in dictionary.spans}
        for row, headword in lines_matching(_VOWEL_SIGN, lines.decode()):
            if row in firsts and (bare := without_vowels(headword)):
                yield row, HEADWORD, bare


def inflected_forms(dictionary: Dictionary) -> Iterator[Key]:
    """Each form that is not its own headword."""
    if field := dictionary.layout.forms:
        yield from _words_in(dictionary, field)


def _words_in(dictionary: Dictionary, field: int) -> Iterator[Key]:
    headwords, cells = dictionary.headwords(), list(dictionary.column(field))
    for rows in dictionary.spans:
        for cell in filter(None, cells[rows.start : rows.stop]):
            words = split_forms(cell.decode())
            yield from ((rows.start, field, word) for word in words if word != headwords[rows.start])


def _main_words(dictionary: Dictionary) -> Iterator[Key]:
    headwords = dictionary.headwords()
    words = main_words(headwords, tag_of(dictionary.properties, "langIso1"))
    firsts = (rows.start for rows in dictionary.spans)
    return ((row, HEADWORD, words[row]) for row in firsts if words[row] != headwords[row])


def without_vowels(word: str) -> str:
    """As Arabic, Hebrew and Syriac are usually typed and printed."""
    bare = _VOWEL_SIGN.sub("", word.replace(_ALEF_WITH_WASLA, _ALEF))
    return word if bare == word else unicodedata.normalize("NFC", bare).strip()


def with_forms(homographs: Sequence[Entry], keys: Iterable[str]) -> None:
    """The way back. An article shows only an entry's first forms, and the index knows the others.

    `keys` lead to these homographs. Those that are forms go to the first whose list was cut short.
    """
    owner = next((each for each in homographs if MORE_FORMS in each.forms[-1:]), homographs[0])
    for entry in homographs:
        entry.forms = [form for form in entry.forms if form != MORE_FORMS]
    keys = dict.fromkeys(keys)
    known = {word for each in homographs for word in (each.headword, *each.spellings.values(), *each.forms)}
    known |= {bare for word in (*known, *keys) if (bare := without_vowels(word)) != word}
    owner.forms += (key for key in keys if key not in known)
