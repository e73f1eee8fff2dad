"""The text of TEI's elements, with its inline markup."""

import re
from xml.etree.ElementTree import Element

from prelingc.ir.text.markup import defuse

#: Where these are empty they stand for the headword.
HEADWORD_TAGS = ("oRef", "oVar")
_ITALIC = ("foreign", "mentioned", "hi", "emph", "title", "quote", "orth")
# These end a word, even where the file has no space after them.
_APART = (
    "def",
    "cit",
    "quote",
    "q",
    "tr",
    "note",
    "usg",
    "bibl",
    "author",
    "lbl",
    "sense",
    "lb",
    "p",
    "item",
)
_LETTER = re.compile(r"[^\W\d_]")
_NUMBERING = re.compile(r"\(?(?:[a-zA-Z]|[IVX]+)[.)]")
_SPACE_BEFORE_MARK = re.compile(r"(?<=[(\[])\x1c+|\x1c+(?=[,.;:!?)\]])")


def has_words(text: str | None) -> bool:
    """Punctuation and numbering between elements only repeat what the elements say."""
    return bool(text and _LETTER.search(text) and not _NUMBERING.fullmatch(text.strip()))


def is_prose(element: Element) -> bool:
    """It runs for nearly every element, so white space is passed over without a call."""
    for child in element:
        if (text := child.tail) and not text.isspace() and has_words(text):
            return True
    return bool((text := element.text) and not text.isspace() and has_words(text))


def is_for_editors(element: Element) -> bool:
    return element.tag == "note" and element.get("type", "").startswith(
        ("edit", "internal", "todo", "status")
    )


def text_of(element: Element, headword: str, *, keeps_styles: bool = True) -> str:
    if not len(element) and element.tag not in HEADWORD_TAGS:
        return defuse(" ".join((element.text or "").split()))
    return spaced(_inside(element, headword, keeps_styles))


def spaced(text: str) -> str:
    """`inline` marks where words must part with a character that counts as white space."""
    return " ".join(_SPACE_BEFORE_MARK.sub("", text).split())


def _inside(element: Element, headword: str, keeps_styles: bool) -> str:
    if element.tag == "def" and element.find("def") is not None and not is_prose(element):
        # It only groups definitions.
        parts = (spaced(inline(child, headword, keeps_styles)) for child in element)
        return "; ".join(filter(None, parts))
    inside = (inline(child, headword, keeps_styles) + defuse(child.tail or "") for child in element)
    text = defuse(element.text or "") + "".join(inside)
    return text or (headword if element.tag in HEADWORD_TAGS else "")


def inline(element: Element, headword: str, keeps_styles: bool = True) -> str:
    if is_for_editors(element):
        return ""
    text = _inside(element, headword, keeps_styles and element.tag not in _ITALIC)
    if keeps_styles and element.tag in _ITALIC and text.strip():
        tag = {"sup": "sup", "sub": "sub", "bold": "b"}.get(element.get("rend", ""), "i")
        text = f"<{tag}>{text}</{tag}>"
    elif element.tag in ("note", "usg") and text.strip() and not text.lstrip().startswith(("(", "[")):
        text = f"({text.strip()})"
    return f"\x1c{text}\x1c" if element.tag in _APART else text
