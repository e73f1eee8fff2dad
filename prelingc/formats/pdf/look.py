"""How each part of an article looks in print, as calls to the functions of book.typ."""

import re
from collections.abc import Iterator

from prelingc.formats.articles.parts import Look, Mark, Part
from prelingc.formats.pdf.typst_code import CLOSING, STYLE, opening, spoken
from prelingc.language.direction import RIGHT_TO_LEFT

# A full stop, unless the text, or a reference without numbers, ends in its own.
_STOP = "\1"
# Between translations and their definition; and after what must not end a line.
_GOES_ON, _TIE = "\6", "\7"
_NEEDLESS_STOP = re.compile(
    rf'([.!?…:;,。！？؟۔।።](?:[ ’”»)\]\']|\\"|{re.escape(CLOSING)}|"\}},\{{""\}},0\);")*+){_STOP}',
)
_PICTURE = re.compile("\2([^\3]*)\3(?:\4([^\5]*)\5)?")
# A definition goes on from the translations before it.
_AFTER_TRANSLATIONS = re.compile(rf'{_STOP}{re.escape(CLOSING)}{_GOES_ON}[^{{]*\{{"')
# A line must not end in the hyphen of a suffix. A word joiner would hide the suffix from a search.
_SUFFIX = re.compile(rf'(?:(?<=[ \u00a0])|(?<=\{{"))-(?!{RIGHT_TO_LEFT})\w[^\s"\\-]{{0,12}}+(?![^\s"\\-])')
_RIGHT_TO_LEFT = re.compile(RIGHT_TO_LEFT)
_BEFORE_PART = re.compile(r'(?=,(?:ltr|rtl),\{")')
_BEFORE_NUMBER = re.compile(rf"{RIGHT_TO_LEFT}(?=\W++[0-9][\W0-9]*+(?!{RIGHT_TO_LEFT}))")
_SIGNS = {ord(_STOP): ".", 4: " ", 5: None, ord(_TIE): None, ord(_GOES_ON): None}


def _set(function: str, before: str = " ", after: str = "", between: str = ", ") -> Mark:
    """In its own language and direction."""
    return Mark(before + opening(function, "{lang}"), after + CLOSING, between)


def _labelled(mark: Mark) -> Mark:
    label = f"{opening('tag')}{{label}}{CLOSING}{_TIE}"
    return Mark(" " + opening("labelled") + label + mark.before, mark.after + CLOSING, mark.between)


_GROUPS = Mark(f" {opening('groups', '{lang}')}", CLOSING)
_MARKS = {
    Part.HEAD: Mark(),
    Part.HEADWORD: _set("headword", ""),
    Part.HOMOGRAPH: Mark(opening("homograph"), CLOSING),
    Part.SPELLING: _set("vernacular"),
    Part.PHONETIC: Mark(f" {opening('phonetic')}", CLOSING),
    Part.SHARED_POS: _set("pos"),
    Part.SHARED_GROUPS: _GROUPS,
    Part.NUMBER: Mark(f" {opening('sense')}", CLOSING + _TIE),
    Part.POS: _set("pos"),
    Part.GROUPS: _GROUPS,
    Part.TRANSLATIONS: _set("say", after=_STOP, between="; "),
    Part.DEFINITION: _set("say", after=_STOP, between=_GOES_ON),
    Part.OTHER_MEANING: _set("say", f" {opening('language')}{{label}}{CLOSING}\u00a0", _STOP),
    Part.NOTES: _set("note", after=_STOP),
    Part.EXAMPLES: Mark(opening("small"), CLOSING, ""),
    Part.EXAMPLE: _set("example"),
    Part.EXAMPLE_TRANSLATION: _set("say", after=_STOP),
    Part.OTHER_EXAMPLE_TRANSLATION: _set("say", f" {opening('language')}{{label}}{CLOSING}\u00a0", _STOP),
    Part.PICTURES: Mark(between=""),
    Part.PICTURE: Mark("\2", "\3"),
    Part.CAPTION: _set("say", "\4")._replace(after=CLOSING + "\5"),
    Part.LABELLED: _labelled(_set("say", after=_STOP)),
    Part.LINKS: _labelled(Mark(" ", _STOP)),
    Part.FORMS: _labelled(_set("vernacular", after=_STOP)),
    Part.SUBENTRIES: _labelled(Mark(" ", _STOP)),
}
LOOK = Look(STYLE, _MARKS, spoken)


def pictures_in(article: str) -> Iterator[tuple[str, str]]:
    """Each file with the code of its caption. They stand under the paragraph, which cannot hold them."""
    return ((file, f'{{"{caption}"}}' if caption else "none") for file, caption in _PICTURE.findall(article))


def paragraph_of(article: str) -> str:
    text = _AFTER_TRANSLATIONS.sub("\u00a0— ", _PICTURE.sub("", article).replace(f"{_TIE} ", "\u00a0"))
    text = _NEEDLESS_STOP.sub(r"\1", text).translate(_SIGNS)
    if _RIGHT_TO_LEFT.search(text):
        text = "".join(map(_with_numbers_in_place, _BEFORE_PART.split(text)))
    return unbroken(f'{{"{text}"}}').replace('{"";', "{").replace(';"";', ";").replace(';""}', "}")


def unbroken(code: str) -> str:
    """Each string of the code must be in braces, where more than a string may stand."""
    return _SUFFIX.sub(r'";box("\g<0>");"', code)


def _with_numbers_in_place(part: str) -> str:
    """Unicode would put the 3 of `say שלום 3 times` to the left of the Hebrew word."""
    return _BEFORE_NUMBER.sub("\\g<0>\u200e", part) if part.startswith(",ltr") else part
