"""What LIFT's notes, fields and traits are called, and which of them are only for the editors."""

import re
from functools import cache
from typing import NamedTuple

_READABLE = {
    "anthropology": "Culture",
    "dialect labels": "Dialect",
    "domain type": "Field of use",
    "encyclopedic": "Encyclopedic note",
    "label": "Caption",
    "literal meaning": "Literally",
    "usage type": "Usage",
    "cv pattern": "CV pattern",
    "languagenotes": "Language notes",
}
_WORKING = re.compile(
    r"\b(?:status|source|reference|bibliograph|question|quer(?:y|ies)|comment|residue|pars(?:e|ing)|date|"
    r"check|to ?do\b|editor|speaker|consultant|recorded|flag|(?:sil)?cawl|cv pattern|languagenotes)"
)
_BOOKKEEPING = re.compile(
    r"(?:morph|complex form|variant|sense) type|type|environment|is primary|hide minor entry|anthro code|"
    r"from part of speech|exclude as headword|do not show.*|location|.*\b(?:slot|feature|infl ?class)"
)
# FieldWorks prints none of its other notes unless it is told to, so linguists use them as a notebook.
_PRINTED_NOTES = ("encyclopedic", "restrictions", "usage")


class Label(NamedTuple):
    text: str
    is_hidden: bool


@cache
def label_of(tag: str, kind: str, is_from_fieldworks: bool) -> Label:
    """`kind` is the element's type or name."""
    words = " ".join(kind.replace("-", " ").replace("_", " ").split()) or tag
    plain = words.lower()
    is_hidden = (
        tag == "annotation"
        or bool(_WORKING.search(plain))
        or (tag == "trait" and bool(_BOOKKEEPING.fullmatch(plain)))
        or (tag == "note" and is_from_fieldworks and plain not in _PRINTED_NOTES)
    )
    text = _READABLE.get(plain, words[0].upper() + words[1:])
    # A hidden note must not take the label of a field that is shown.
    is_note = tag in ("note", "annotation") and is_hidden and not _WORKING.search(plain) and plain != tag
    return Label(f"{text} note" if is_note else text, is_hidden)
