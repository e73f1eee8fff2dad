"""The text of TEI's elements, with its inline markup."""

import re
from functools import lru_cache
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
    "lang",
    "lbl",
    "sense",
    "lb",
    "p",
    "item",
)
_ENCLOSED = {"def": "‘’", "gloss": "‘’", "pron": "[]"}
_CAMEL_CASE = re.compile(r"[a-z]{3,}(?:[A-Z][a-z]{2,})+")
_CAPITAL = re.compile("[A-Z]")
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
    """A note that names who is responsible for it is not the dictionary's own voice."""
    return element.tag == "note" and (
        element.get("type", "").startswith(("edit", "internal", "todo", "status"))
        or ("resp" in element.attrib and "type" not in element.attrib)
    )


def is_source(element: Element) -> bool:
    """A reference may lead to a book, and not to a word."""
    if element.tag not in ("ref", "xr"):
        return element.tag == "bibl"
    is_only_book = len(element) > 0 and all(map(is_source, element)) and not is_prose(element)
    return is_only_book or element.get("type") in ("bibl", "bibliography", "source")


def features(element: Element) -> str:
    """Those of an `fs`, whose values are mostly in attributes."""
    values = ((each, [part.get("value", "") for part in each.iter()]) for each in element.iter("f"))
    said = (" ".join([each.get("name", ""), *stated, *each.itertext()]) for each, stated in values)
    return defuse(", ".join(" ".join(each.split()) for each in said))


@lru_cache(1000)
def grammar_term(text: str) -> str:
    """Vocabularies for programs write `properNoun`."""
    return _CAPITAL.sub(r" \g<0>", text).lower() if _CAMEL_CASE.fullmatch(text) else text


def etymology(element: Element, headword: str) -> str:
    """Where the markup alone tells words from their meanings, the text gets the usual signs."""
    for holder in list(element.iter()):
        if holder.tag not in ("etym", "cit", "form") or is_prose(holder) or holder.find("pc") is not None:
            continue
        for child, following in zip(holder, [*holder[1:], None], strict=False):
            text = text_of(child, headword, keeps_styles=False) if child.tag in _ENCLOSED else ""
            if text[:1].isalpha() or (text and child.tag == "pron" and text[0] not in "[/"):
                child.text, child[:] = text.join(_ENCLOSED[child.tag]), []
            is_listed = following is not None and {child.tag, following.tag} <= {"cit", "etym"}
            if not (child.tail or "").strip():
                child.tail = "\x1c, " if is_listed else "\x1c"
    return text_of(element, headword).replace(" ,", ",")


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
