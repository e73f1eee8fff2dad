"""The letters that readers browse by."""

import unicodedata
from collections import Counter, defaultdict
from collections.abc import Callable, Mapping, Sequence
from functools import cache
from itertools import groupby
from typing import NamedTuple

from prelingc.language.cldr import is_ideograph
from prelingc.language.folding import search_key
from prelingc.language.order import Order

#: The heading of what starts with a digit, or has no letter at all.
NO_LETTER = "#"

_MOST_IDEOGRAPH_GROUPS = 40
# In the order of Unicode's hiragana, where each row starts with a small or a plain kana.
_KANA_ROWS = dict(zip("ぁかさたなはまゃらゎゔゕ", "あかさたなはまやらわあか", strict=True))
_JAPANESE = ("KANA", "CJK")
_ETHIOPIC_ROW = 8
# The consonants that start a syllable, as they are printed alone.
_HANGUL_LETTERS = {unicodedata.normalize("NFKD", chr(code)): chr(code) for code in range(0x3131, 0x314F)}


class Letter(NamedTuple):
    heading: str
    #: Of the words that are filed under it, in alphabetical order.
    indexes: list[int]


def by_letter(words: Sequence[str], order: Order) -> list[Letter]:
    """Every word under its first letter, in the order of `letter_bar`."""
    filed = filed_spellings(words, order)
    heading_of = headings(filed, order)
    indexes: defaultdict[str, list[int]] = defaultdict(list)
    for index in order.indexes(filed):
        indexes[heading_of[index]].append(index)
    bar = letter_bar({heading: len(each) for heading, each in indexes.items()}, order)
    return [Letter(group[0], [index for heading in group for index in indexes[heading]]) for group in bar]


def filed_spellings(words: Sequence[str], order: Order) -> list[str]:
    """Without opening punctuation, so that `-ness` is found between `nerve` and `nest`."""
    starts_word = _start_test(order)
    return [word if starts_word(word[:1]) else _from_first(starts_word, word) for word in order.filed(words)]


def headings(filed: Sequence[str], order: Order) -> list[str]:
    """The letter of each of the `filed_spellings`."""
    starts_word = _start_test(order)

    @cache
    def heading(start: str) -> str:
        letter = order.rules.letter_of(start) if starts_word(start[:1]) else NO_LETTER
        if _is_listed(letter, order):
            return letter
        return _row_of(letter) if any(map(str.isalpha, letter)) else NO_LETTER

    return [heading(word[: order.rules.deciding_length]) for word in filed]


def letter_bar(counts: Mapping[str, int], order: Order) -> list[list[str]]:
    """The main script's letters, then the others, then `NO_LETTER`, from each heading's number of words.

    `counts` is in the order of each heading's first word. Each item of the result is one heading, or many
    ideographs that share the heading of the first, because thousands are too many to choose from.
    """
    main = () if order.alphabet else _main_scripts(counts)
    bar = sorted(counts, key=lambda heading: (heading == NO_LETTER, _script_of(heading) not in main))
    ideographs = [heading for heading in bar if is_ideograph(heading[0])]
    shares = {each: n * _MOST_IDEOGRAPH_GROUPS // len(ideographs) for n, each in enumerate(ideographs)}
    return [list(group) for _, group in groupby(bar, lambda heading: shares.get(heading, heading))]


def _main_scripts(counts: Mapping[str, int]) -> tuple[str, ...]:
    words: Counter[str] = Counter()
    for heading, count in counts.items():
        words[_script_of(heading)] += count * (heading != NO_LETTER)
    main = max(words, key=words.__getitem__, default="")
    # Japanese is written in two scripts.
    return _JAPANESE if main in _JAPANESE else (main,)


def _start_test(order: Order) -> Callable[[str], bool]:
    """Modifier letters, such as the ʻokina and the kana's length mark, count as punctuation."""

    def starts_word(character: str) -> bool:
        if order.alphabet and order.alphabet.has_letter_starting(character):
            return True
        return character.isalnum() and unicodedata.category(character) != "Lm"

    return cache(starts_word)


def _is_listed(letter: str, order: Order) -> bool:
    """Some alphabets have a digit for a letter, as Squamish has `7`."""
    return order.alphabet is not None and letter in order.alphabet


def _from_first(starts_word: Callable[[str], bool], word: str) -> str:
    return next((word[place:] for place, each in enumerate(word) if starts_word(each)), word)


def _row_of(letter: str) -> str:
    """A syllabary is browsed by rows: か stands for き, ぐ and ケ too. Korean goes by consonants."""
    match _script_of(letter):
        case "KANA" if (kana := search_key(letter)[:1]) <= "ゖ":
            return _KANA_ROWS[max(start for start in _KANA_ROWS if start <= kana)]
        case "ETHIOPIC":
            return chr(ord(letter[0]) // _ETHIOPIC_ROW * _ETHIOPIC_ROW)
        case "HANGUL":
            return _HANGUL_LETTERS.get(letter, letter)
    return letter


def _script_of(heading: str) -> str:
    script = unicodedata.name(heading[0], "").partition(" ")[0]
    return "KANA" if script in ("HIRAGANA", "KATAKANA") else script
