"""What search ignores. `lookup` and the web site's script both work from `FOLDING`."""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from functools import cache

from prelingc.language.lines import lines_matching

APOSTROPHES = "'`´ʹʻʼʽʾʿ‘’‛′Ꞌꞌՙ՚ߴߵ׳"


def _span(first: int, last: int) -> str:
    return "".join(map(chr, range(first, last + 1)))


_IGNORED = [
    APOSTROPHES,
    # Brackets, so that "colo(u)r" is "colour".
    "()[]",
    # Latin, Greek and Cyrillic accents.
    _span(0x300, 0x36F) + _span(0x1AB0, 0x1ACE) + _span(0x1DC0, 0x1DFF),
    # Hebrew and Arabic vowel points, and the tatweel that stretches Arabic words.
    _span(0x591, 0x5BD) + "\u05bf\u05c1\u05c2\u05c7" + _span(0x64B, 0x65F) + "\u0670\u0640",
    # The nukta of each Indic script.
    "\u093c\u09bc\u0a3c\u0abc\u0b3c\u0c3c\u0cbc",
    # The soft hyphen, zero-width joiners and spaces, direction marks and variation selectors.
    "\xad\u061c\u2060\ufeff" + _span(0x200B, 0x200F) + _span(0x202A, 0x202E) + _span(0x2066, 0x2069),
    _span(0xFE00, 0xFE0F),
]
_BETWEEN_WORDS = '\t-‐‒–—―−־⸗.,;:!?¡¿/"“”„‟‚«»‹›،؛؟۔।॥։՜՞።፣፧།་။၊។、。・「」『』〜'
_SAME_LETTERS = {
    "ß": "ss",
    "æ": "ae",
    "œ": "oe",
    "ø": "o",
    "ł": "l",
    "đ": "d",
    "ħ": "h",
    "ı": "i",
    "ς": "σ",
    # Arabic, Persian and Urdu keyboards give different forms of kaf, yeh, heh, alef and the digits.
    **dict(zip("كيىةەہۃٱ", "کییهههها", strict=True)),
    **dict(zip(_span(0x660, 0x669) + _span(0x6F0, 0x6F9), "0123456789" * 2, strict=True)),
    # Each Indic script's candrabindu is its anusvara.
    **{chr(code): chr(code + 1) for code in (0x901, 0x981, 0xA01, 0xA81, 0xB01, 0xC01)},
    # Katakana is hiragana. A voiced kana is left to NFKD, which parts it from its mark.
    **{
        katakana: chr(ord(katakana) - 0x60)
        for katakana in _span(0x30A1, 0x30F6) + "ヽ"
        if not unicodedata.decomposition(katakana)
    },
}

#: What stands for each character in a search key. Any other character stands for itself.
FOLDING = dict.fromkeys("".join(_IGNORED), "") | dict.fromkeys(_BETWEEN_WORDS, " ") | _SAME_LETTERS
#: A part of a word or phrase that a reader may leave out. Python and JavaScript read this pattern alike.
OPTIONAL_PART = r"\([^()\n]*\)|\[[^\[\]\n]*\]"
#: Hindi writes a nasal before a consonant either as a letter with a virama, or as an anusvara.
_NASAL, _VIRAMA, _ANUSVARA = "[ङञणनम]", "\u094d", "\u0902"

_SAMPLE_CHARACTERS = 2000
_ASCII = bytes(range(128))
# Beyond so many characters, one pass with a pattern is quicker than a pass for each.
_MOST_REPLACED = 12
# Those at either end of a line, and all but one between two words.
_SPARE_SPACES = re.compile(rb" (?:(?<![^\n] ) *|(?![^ \n]))")


def folding_table() -> dict[str, object]:
    """All that another program needs to make the same keys, fit for JSON."""
    return {
        "folding": FOLDING,
        "apostrophes": APOSTROPHES,
        "optionalPart": OPTIONAL_PART,
        "nasal": (_NASAL + _VIRAMA, _ANUSVARA),
    }


def search_key(text: str) -> str:
    """Texts with the same key are the same to search. Punctuation alone has the empty key."""
    folded = "".join(map(_fold_character, unicodedata.normalize("NFC", text)))
    return " ".join(filter(None, _with_anusvaras(folded).split(" ")))


def _with_anusvaras(text: str) -> str:
    return re.sub(_NASAL + _VIRAMA, _ANUSVARA, text) if _VIRAMA in text else text


def _fold_character(character: str) -> str:
    # The table is tried first too, because NFKD would make a space of the apostrophe "´".
    parts = character if character in FOLDING else unicodedata.normalize("NFKD", character).lower()
    return "".join(FOLDING.get(part, part) for part in parts)


def search_keys(text: str) -> list[str]:
    """The keys that find a text: as it is, without what is in brackets, and cut at its apostrophes."""
    return list(filter(None, dict.fromkeys(map(search_key, _spellings(text)))))


def _spellings(text: str) -> tuple[str, str, str]:
    return text, re.sub(OPTIONAL_PART, "", text), re.sub(f"[{APOSTROPHES}]", " ", text)


def raw_keys(texts: Sequence[bytes]) -> list[bytes]:
    """The `search_key` of each text in UTF-8, quickly. The texts are in NFC, and none holds a line end."""
    return _raw_key_lines(b"\n".join(texts)).split(b"\n") if texts else []


def further_keys(lines: str) -> Iterator[tuple[int, str]]:
    """The rest of each line's `search_keys`, with the line's index, quickly."""
    marked = dict(lines_matching(re.compile(rf"[(\[{APOSTROPHES}]"), lines))
    spellings = (key_lines(each).split("\n") for each in _spellings("\n".join(marked.values())))
    for index, first, *others in zip(marked, *spellings, strict=False):
        yield from ((index, key) for key in dict.fromkeys(others) if key and key != first)


def key_lines(lines: str) -> str:
    """The `search_key` of each line."""
    return _raw_key_lines(lines.encode()).decode()


def _raw_key_lines(data: bytes) -> bytes:
    """Most characters are ASCII or stay as they are, and cost little."""
    beyond_ascii = _beyond_ascii(data)
    changes = {each: folded for each in beyond_ascii if (folded := _fold_character(each)) != each}
    if len(changes) <= _MOST_REPLACED and changes.keys().isdisjoint("".join(changes.values())):
        for character, folded in changes.items():
            data = data.replace(character.encode(), folded.encode())
    else:
        parts = re.split(f"([{''.join(changes)}])", data.decode())
        parts[1::2] = map(changes.__getitem__, parts[1::2])
        data = "".join(parts).encode()
    data = data.translate(*_ascii_folding())
    if _VIRAMA in beyond_ascii:
        data = _with_anusvaras(data.decode()).encode()
    return _SPARE_SPACES.sub(b"", data)


def may_hold(key: str, texts: Sequence[str]) -> Iterator[int]:
    """Passes over the texts in plain ASCII, without brackets or tags, whose keys cannot hold this one."""
    table, ignored = _ascii_folding()
    table = bytes(0x80 if code > 0x7F or code in b"([<" else folded for code, folded in enumerate(table))
    data = "\n".join(texts).encode().translate(table, ignored.translate(None, b"(["))
    lines = data.decode("latin-1")
    longest_word = max(key.split(" "), key=len)
    wanted = ["\x80", longest_word] if longest_word.isascii() else ["\x80"]
    return iter(
        sorted({row for each in wanted for row, _ in lines_matching(re.compile(re.escape(each)), lines)})
    )


def characters_in(utf8: bytes) -> set[str]:
    """`set(utf8.decode())`, quickly."""
    return {chr(code) for code in _ASCII if code in utf8} | _beyond_ascii(utf8)


def _beyond_ascii(utf8: bytes) -> set[str]:
    return distinct_characters(utf8.translate(None, _ASCII).decode())


def distinct_characters(text: str) -> set[str]:
    """`set(text)`, which is slow on millions: a pattern passes over those that a sample has shown."""
    if len(text) < 10 * _SAMPLE_CHARACTERS:
        return set(text)
    common = set(text[:: len(text) // _SAMPLE_CHARACTERS + 1])
    return common.union(re.sub(f"[{re.escape(''.join(common))}]+", "", text))


@cache
def _ascii_folding() -> tuple[bytes, bytes]:
    """The two arguments of `bytes.translate`."""
    folded = [_fold_character(chr(code)) for code in range(128)]
    table = "".join(each or " " for each in folded).encode() + bytes(range(128, 256))
    return table, bytes(code for code, each in enumerate(folded) if not each)
