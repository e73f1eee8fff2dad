"""An article as Yomitan's structured content.

The article is the rest of a JSON list, so each of its elements starts with a comma. Text stands inside a
string, which an element in the text closes and then opens again.
"""

import json

from prelingc.formats.articles.columns import lines_from
from prelingc.formats.articles.directions import Language, Languages
from prelingc.formats.articles.parts import Look, Mark, Part
from prelingc.ir.text.markup import Style

#: Structured content has no `dir`, but its `data` become attributes.
STYLE_SHEET = b"""\
[data-sc-dir] { unicode-bidi: isolate; text-align: start; }
[data-sc-dir="rtl"] { direction: rtl; }
[data-sc-dir="ltr"] { direction: ltr; }
"""
_BREAK = '",{"tag":"br"},"'
_END = '"]}'
_LINK = b'",{"tag":"a","href":"?query=%s&wildcards=off","content":"%s"},"'


def _start(tag: str, attributes: str = "", **style: str) -> str:
    styled = f',"style":{json.dumps(style, separators=(",", ":"))}' if style else ""
    return f',{{"tag":"{tag}"{attributes}{styled},"content":["'


def _in_text(attributes: str = "", **style: str) -> tuple[str, str]:
    return '"' + _start("span", attributes, **style), _END + ',"'


_BOLD, _ITALIC, _SMALL = _in_text(fontWeight="bold"), _in_text(fontStyle="italic"), _in_text(fontSize="85%")
STYLE = Style(
    escapes={"\\": "\\\\", '"': '\\"'},
    line_break=_BREAK,
    tags={
        "b": _BOLD,
        "i": _ITALIC,
        "u": _in_text(textDecorationLine="underline"),
        "small": _SMALL,
        "big": _in_text(fontSize="120%"),
    },
)
_QUERY = STYLE._replace(escapes={each: f"%{ord(each):02X}" for each in '%&#+"\\\t'})


def look_for(languages: Languages) -> Look:
    """Yomitan itself shows the headword, and what all senses share is in the tags."""

    def line(before: str = "", after: str = "", between: str = ", ", **style: str) -> Mark:
        return Mark(_start("div", "{lang}", **style) + before, after + _END, between)

    def labelled(before: str = "{label}: ", after: str = "") -> Mark:
        return Mark(_start("div", _attributes(languages.labels, ""), fontSize="90%") + before, after + _END)

    spoken, spoken_end = _in_text("{lang}")
    example, example_end = _in_text("{lang}", fontStyle="italic")
    label = "{label}:".join(_ITALIC)
    item, next_item = _start("li"), _END + _start("li")
    left_to_right = _attributes(languages.labels._replace(tag=""), "ltr")
    marks = {
        Part.SPELLING: Mark(_start("span", "{lang}"), _END + '," "'),
        Part.PHONETIC: Mark(_start("span", left_to_right) + "[", "]" + _END),
        Part.SENSES: Mark(_start("ol", _attributes(languages.translations, "")) + '"', "]}"),
        Part.SENSE: Mark(item + '"', "]}"),
        Part.MEANING: line(),
        Part.POS: Mark(_ITALIC[0], _ITALIC[1] + " "),
        Part.GROUPS: Mark(_ITALIC[0] + "(", ")" + _ITALIC[1] + " "),
        Part.TRANSLATIONS: Mark(between="; "),
        Part.DEFINITION: Mark(between=" — "),
        Part.OTHER_MEANING: labelled(f"{label} {spoken}", spoken_end),
        Part.NOTES: line(),
        Part.EXAMPLES: Mark(
            _start("ul", "{lang}", listStyleType="disc") + '"' + item, _END + "]}", next_item
        ),
        Part.EXAMPLE: Mark(example, example_end),
        Part.EXAMPLE_TRANSLATION: Mark(" — " + spoken, spoken_end),
        Part.OTHER_EXAMPLE_TRANSLATION: Mark(f" — {label} {spoken}", spoken_end),
        Part.PICTURES: Mark(_start("div"), _END, _BREAK),
        Part.PICTURE: Mark('",{"tag":"img","collapsible":false,"alt":"{label}","path":"', '"},"'),
        Part.CAPTION: Mark(_BREAK + _SMALL[0], _SMALL[1]),
        Part.LABELLED: labelled(),
        Part.LINKS: labelled(),
        Part.FORMS: labelled(),
        Part.SUBENTRIES: labelled(),
    }
    return Look(STYLE, marks, _attributes)


def _attributes(language: Language, way: str) -> str:
    way = way or language.direction
    lang = f',"lang":"{language.tag}"' if language.tag else ""
    is_stated = way == "rtl" or (way and language.states_ltr)
    return lang + (f',"data":{{"dir":"{way}"}}' if is_stated else "")


def links_to(headwords: bytes) -> bytes:
    """Both are one a line."""
    return lines_from(_LINK, [style.escape_raw(headwords).split(b"\n") for style in (_QUERY, STYLE)])


def homograph_label(headword: bytes, number: bytes) -> bytes:
    """Links name a homograph by its number, which Yomitan's own heading lacks."""
    start, (raised, raised_end) = (
        _start("span", fontWeight="bold"),
        _in_text(verticalAlign="super", fontSize="75%"),
    )
    return b"".join([start.encode(), headword, raised.encode(), number, f"{raised_end} {_END}".encode()])
