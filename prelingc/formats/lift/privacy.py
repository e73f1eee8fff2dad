"""Finds what FieldWorks marks as not to be published, on whatever element it stands."""

from collections.abc import Iterator, Set
from functools import cache
from xml.etree.ElementTree import Element

from prelingc.formats.reading.drafts import Draft
from prelingc.formats.reading.filling import has_meaning
from prelingc.formats.reading.xml import tidy
from prelingc.ir.fields import PRIVATE

#: The label of the publications that an entry or a sense is kept out of.
PUBLICATIONS = "Do not publish in"

_MARKING = ("trait", "annotation")
_SENSES = ("sense", "subsense")
# An entry cannot be published without these.
_HEADWORDS = ("lexical-unit", "citation")
_NAMES = {"illustration": "picture", "media": "sound", "grammatical-info": "part of speech"}
# A variant may have variants of its own.
_LONGEST_CHAIN = 4
_TELLING = ("href", "ref", "value", "source")


@cache
def _is_mark_name(name: str) -> bool:
    return "donotpublish" in "".join(filter(str.isalpha, name.lower()))


def _is_mark(element: Element) -> bool:
    is_trait = element.tag in _MARKING and _is_mark_name(element.get("name", ""))
    return is_trait and element.get("value", "").lower() != "false"


def has_marks(entry: Element) -> bool:
    return any(_is_mark_name(each.get("name", "")) for tag in _MARKING for each in entry.iter(tag))


class Variants:
    """An entry that is nothing but a variant of private words would give them away."""

    def __init__(self, private: Set[str] = frozenset()) -> None:
        #: The GUIDs or ids of such entries, as an earlier pass found them.
        self.private = private
        self._names: set[str] = set()
        self._bare: list[tuple[list[str], list[str]]] = []

    def add(self, draft: Draft, variant_of: list[str]) -> None:
        senses = draft.entry.senses
        private = [PRIVATE in each.attributes for each in senses]
        if all(private):
            self._names.update(draft.names)
        elif variant_of and not any(map(has_meaning, senses)):
            self._bare.append((variant_of, list(filter(None, draft.names))))
        if any(private):
            self._names.update(name for index, name in (draft.sense_names or {}).items() if private[index])

    def found(self) -> set[str]:
        found: set[str] = set()
        for _ in range(_LONGEST_CHAIN):
            for variant_of, names in self._bare:
                if self._names.issuperset(variant_of):
                    found.update(names)
                    self._names.update(names)
        return found


def take_marks(owner: Element) -> list[str]:
    """The publications that an entry or a sense is kept out of. None if it is public."""
    holders = [owner, *(each for child in owner if child.tag in _HEADWORDS for each in child.iter())]
    marks = [(holder, child) for holder in holders for child in holder if _is_mark(child)]
    for holder, mark in marks:
        holder.remove(mark)
    return [tidy(mark.get("value", "")) or "any" for _, mark in marks]


def take_private_parts(owner: Element) -> Iterator[tuple[str, str]]:
    """Takes out each marked part that is no sense, and gives a label and its text."""
    kept = []
    for child in owner:
        if child.tag not in _SENSES and any(map(_is_mark, child)):
            yield f"Private {_NAMES.get(child.tag, child.tag)}", _all_text(child)
        else:
            kept.append(child)
            yield from () if child.tag in _SENSES else take_private_parts(child)
    owner[:] = kept


def _all_text(element: Element) -> str:
    parts = (each for each in element.iter() if not _is_mark(each))
    texts = (
        text
        for each in parts
        for text in (*map(each.get, _TELLING), "".join(each.itertext()) if each.tag == "text" else "")
    )
    return " — ".join(dict.fromkeys(tidy(text) for text in texts if text and text.strip()))
