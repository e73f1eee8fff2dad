"""Text in LIFT's spelling, and back."""

import re
from urllib.parse import unquote
from xml.etree.ElementTree import Element

#: XML cannot hold these, even escaped.
UNWRITABLE = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")

# The first two are styles of FieldWorks.
_CLASSES = {"i": "Emphasized Text", "b": "Strong"} | {
    tag: tag for tag in ("u", "small", "big", "etym", "synonym", "antonym")
}
_TAGS = {style: tag for tag, style in _CLASSES.items()}
_TAG = re.compile(rf"<(/?)({'|'.join(_CLASSES)})>")
_DEEPEST = 20
_NOT_IN_ADDRESS = re.compile(r"[%#\[\]]|(?<!\A[A-Za-z])(?<!\Ahttp)(?<!\Ahttps):|:\Z|  +|\t")


def escaped(text: str) -> str:
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")


def quoted(text: str) -> str:
    """As the value of an attribute."""
    return '"' + escaped(text).replace('"', "&quot;").replace("\t", "&#9;") + '"'


def address(path: str) -> str:
    """FieldWorks does not escape the names of files, so only what the schema refuses is escaped here."""
    return quoted(_NOT_IN_ADDRESS.sub(lambda found: "".join(f"%{ord(each):02X}" for each in found[0]), path))


def path_in(element: Element) -> str:
    return unquote(element.get("href", ""))


def spans(text: str) -> str:
    """Tags become spans, and `<br>` a line end. Tags that do not pair up stay text."""
    if "<" not in text:
        return escaped(text)
    pieces = _TAG.split(text.replace("<br>", "\n"))
    written, opened = [escaped(pieces[0])], list[str]()
    for closing, tag, after in zip(pieces[1::3], pieces[2::3], pieces[3::3], strict=True):
        if not closing and len(opened) < _DEEPEST:
            opened.append(tag)
        elif not closing or not opened or opened.pop() != tag:
            return escaped(text)
        written += "</span>" if closing else f'<span class="{_CLASSES[tag]}">', escaped(after)
    return escaped(text) if opened else "".join(written)


def tagged(element: Element) -> str:
    """The inverse of `spans`. Raises LookupError at anything that it would not have written."""
    parts = [element.text or ""]
    for span in element:
        tag = _TAGS[span.get("class", "")]
        parts += f"<{tag}>{tagged(span)}</{tag}>", span.tail or ""
    return "".join(parts).replace("\n", "<br>")
