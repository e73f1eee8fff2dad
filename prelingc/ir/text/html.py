"""Other tools' HTML as LING text. Every reader that meets HTML converts it here."""

import html
import re
from typing import NamedTuple

from prelingc.ir.text.markup import LAYOUT_TAGS, PAIRED, Style, defuse

ENTITY = re.compile(r"&(?:#[0-9]{1,7}|#[xX][0-9a-fA-F]{1,6}|[A-Za-z][A-Za-z0-9]{1,31});")

# Looser than LING's tags, since real HTML has bare attributes, comments and line ends inside its tags.
_TAG = re.compile(r"<(/?)([A-Za-z][\w:-]*)(\s[^<>]*|/)?>|<[!?][^<>]*>")
_ADDRESS = re.compile(r"""\b(?:href|src|data) *= *(?:"([^"]*)"|'([^']*)'|([^\s"']+))""", re.IGNORECASE)
_SPACES = re.compile(r"[ \t\r\n\0\xa0]+")
_BETWEEN_BREAKS = re.compile(r" ?<br> ?")

_AS_LING = {name: name for name in (*PAIRED, *LAYOUT_TAGS, "br")}
_AS_LING |= {"strong": "b", "ins": "u"} | dict.fromkeys(("em", "cite", "dfn", "var"), "i")
_UNSEEN = frozenset({"script", "style", "head", "rp"})
_MEDIA = frozenset({"img", "audio", "video", "source", "object"})
_DROPPED = frozenset(
    """a abbr acronym bdi bdo body code col colgroup del font html kbd label link main mark meta nobr q rb
    ruby s samp span strike time tt wbr""".split()
)
HTML_TAGS = frozenset({*_AS_LING, *_UNSEEN, *_MEDIA, *_DROPPED})
_BALANCED = Style({}, "<br>", {name: (f"<{name}>", f"</{name}>") for name in PAIRED})
_BALANCED_BY_LINE = _BALANCED._replace(closes_at_breaks=True)


class Converted(NamedTuple):
    text: str
    #: The address of each link. Its words stay in the text.
    links: list[str]
    #: The address of each picture and sound.
    media: list[str]


def unescape(text: str) -> str:
    """Only whole entities count, so that `R&D` and `x&notes` stay as they are."""
    return ENTITY.sub(lambda entity: html.unescape(entity[0]), text) if "&" in text else text


def convert_html(source: str, *, closes_at_breaks: bool = False) -> Converted:
    """No word is lost or glued to the next. What only looks like a tag, such as `<noun>`, stays as text."""
    converted = Converted("", [], [])
    parts: list[str] = []
    waiting: list[str] = []
    unseen = ""
    position = 0
    for tag in _TAG.finditer(source):
        closing, name, attributes = tag[1], (tag[2] or "").lower(), tag[3] or ""
        if not unseen:
            waiting.append(source[position : tag.start()])
        position = tag.end()
        if unseen:
            unseen = "" if closing and name == unseen else unseen
        elif name in _UNSEEN:
            unseen = "" if closing or attributes.endswith("/") else name
        elif name in _AS_LING:
            parts += defuse(unescape("".join(waiting))), f"<{closing}{_AS_LING[name]}>"
            waiting = []
        elif name and name not in HTML_TAGS:
            waiting.append(tag[0])
        elif (name == "a" or name in _MEDIA) and (address := _ADDRESS.search(attributes)):
            found = converted.links if name == "a" else converted.media
            found.append(unescape(address[1] or address[2] or address[3] or ""))
            waiting.append("" if name == "a" else " ")
    parts.append(defuse(unescape("".join([*waiting, source[position:]]))))
    style = _BALANCED_BY_LINE if closes_at_breaks else _BALANCED
    text = style.translate(_SPACES.sub(" ", "".join(parts)))
    return converted._replace(text=_without_outer_breaks(_BETWEEN_BREAKS.sub("<br>", text).strip(" ")))


def _without_outer_breaks(text: str) -> str:
    lines = text.split("<br>")
    filled = [number for number, line in enumerate(lines) if line]
    return "<br>".join(lines[filled[0] : filled[-1] + 1]) if filled else ""
