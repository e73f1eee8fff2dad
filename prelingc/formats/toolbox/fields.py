"""A Toolbox file as a list of fields, and the styles inside their text."""

import re
import unicodedata
from collections import Counter
from functools import partial
from itertools import chain
from typing import NamedTuple

from prelingc.ir.text.html import unescape
from prelingc.ir.text.markup import defuse

_MAY_BE_MARKED_UP = re.compile("[|:&<]")
_STYLED = re.compile(r"\|(\w+)\{([^{}]*)\}|\|([biu])([^|]*)\|r|\b(f[vnreslib]|u[cbi]|sc):([^\s,;.)]+)")
_TAGS = {"b": "b", "u": "u", "uc": "u", "ub": "b", "fb": "b", "fe": "", "fs": ""}
_CODE = re.compile(r"\|([a-z]{2})\{")
_BRACED = re.compile(r"(\{[^{}]*\})")
_SIGNS = {"|{tab}": " ", "|{endash}": "–", "|{emdash}": "—"}
# By the first word of a letter's name in Unicode.
_SCRIPTS = dict(
    each.split(":")
    for each in """
    ARABIC:Arab ARMENIAN:Armn BENGALI:Beng CANADIAN:Cans CHEROKEE:Cher CJK:Hani CYRILLIC:Cyrl DEVANAGARI:Deva
    ETHIOPIC:Ethi GEORGIAN:Geor GREEK:Grek GUJARATI:Gujr GURMUKHI:Guru HANGUL:Hang HEBREW:Hebr KANNADA:Knda
    KHMER:Khmr LAO:Laoo LATIN:Latn MALAYALAM:Mlym MYANMAR:Mymr ORIYA:Orya SINHALA:Sinh SYRIAC:Syrc TAMIL:Taml
    TELUGU:Telu THAI:Thai TIBETAN:Tibt TIFINAGH:Tfng""".split()
)


class MarkedField(NamedTuple):
    marker: str
    text: str
    line: int


# This passes over the constructor that NamedTuple writes in Python, and is several times as quick.
_new_field = partial(tuple.__new__, MarkedField)


def read_fields(lines: list[str]) -> list[MarkedField]:
    """A line without a marker continues the field above. Text above the first field has the marker ""."""
    fields = []
    marker, words, start = "", list[str](), 1
    # The last line only ends the last field.
    for number, more in enumerate(map(str.split, chain(lines, ["\\"])), 1):
        if more and more[0][0] == "\\":
            text = " ".join(words)
            # An accent without a letter is a slip, and would make a gloss language of its own.
            is_slip = len(text) == 1 and unicodedata.combining(text)
            fields.append(_new_field((marker, "" if is_slip else text, start)))
            marker, words, start = more.pop(0)[1:], more, number
        else:
            words += more
    return fields


def with_headwords_first(fields: list[MarkedField], headwords: list[str]) -> tuple[list[MarkedField], str]:
    """Some records start with a number or a key. Its marker is given too, as links may name it."""
    start = next((each.marker for each in fields if each.marker), "")
    if not start or start in headwords:
        return fields, ""
    kinds = [each.marker == start for each in fields if each.marker == start or each.marker in headwords]
    if kinds != [True, False] * (len(kinds) // 2):
        return fields, ""
    ordered: list[MarkedField] = []
    record = 0
    for each in fields:
        record = len(ordered) if each.marker == start else record
        ordered.insert(record if each.marker in headwords else len(ordered), each)
    return ordered, start


def with_usual_codes(fields: list[MarkedField]) -> list[MarkedField]:
    """A style of the file's own, such as `|ax{two words}`, may also be written `ax:word`."""
    coded = " ".join([each.text for each in fields if "|" in each.text])
    codes = "|".join(sorted(set(_CODE.findall(coded))))
    if not codes and "|{" not in coded:
        return fields
    short = re.compile(rf"\b({codes}):([^\s,;.){{}}|\]]+)")

    def usual(text: str) -> str:
        for code, sign in _SIGNS.items():
            text = text.replace(code, sign)
        # Styles do not nest, so one inside braces stays as it is.
        parts = _BRACED.split(text)
        parts[::2] = [short.sub(_in_braces, each) if codes else each for each in parts[::2]]
        return " ".join("".join(parts).split())

    return [
        each._replace(text=usual(each.text)) if ":" in each.text or "|{" in each.text else each
        for each in fields
    ]


def _in_braces(found: re.Match[str]) -> str:
    return f"|{found[1]}{{{found[2].replace('_', ' ')}}}"


def with_tags(text: str) -> str:
    """`|fv{word}`, `fv:word` and their like become LING's tags."""
    return _STYLED.sub(_tagged, defuse(unescape(text))) if _MAY_BE_MARKED_UP.search(text) else text


def without_styles(text: str) -> str:
    if not _MAY_BE_MARKED_UP.search(text):
        return text
    return defuse(_STYLED.sub(lambda found: _code_and_words(found)[1], unescape(text)))


def _tagged(found: re.Match[str]) -> str:
    code, words = _code_and_words(found)
    return f"<{tag}>{words}</{tag}>" if (tag := _TAGS.get(code, "i")) else words


def _code_and_words(found: re.Match[str]) -> tuple[str, str]:
    if found[5]:
        return found[5], found[6].replace("_", " ")
    return (found[1], found[2]) if found[1] else (found[3], found[4])


def script_of(text: str) -> str:
    """The ISO 15924 code of the script that most of its letters are in. Empty if that is a rare one."""
    names = Counter(unicodedata.name(each, "").partition(" ")[0] for each in text if each.isalpha())
    return next((_SCRIPTS.get(name, "") for name, _ in names.most_common(1)), "")
