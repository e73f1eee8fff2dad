"""What a repair must leave as it is."""

import unicodedata
from collections import Counter
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from prelingc.diagnostics import Diagnostic, Severity
from prelingc.ir.dictionary import Dictionary
from prelingc.ir.fields import HEADWORD, LINK_LABELS, WORD_ID
from prelingc.ir.properties import Properties
from prelingc.ir.text.cells import split_list
from prelingc.ir.text.characters import REMOVABLE

_WITHOUT_INVISIBLE = dict.fromkeys(map(ord, REMOVABLE))


class Invariants(NamedTuple):
    errors: Counter[str]
    #: Each distinct one, in order, as its distinct rows.
    entries: list[tuple[str, ...]]
    properties: Properties
    images: object

    def broken_by(self, repaired: "Invariants") -> str:
        """In words, or "" if all hold."""
        if new_errors := repaired.errors - self.errors:
            return f"it would cause the error {next(iter(new_errors))}"
        if repaired.entries != self.entries:
            return "it would change an entry"
        if repaired.properties != self.properties:
            return "it would change a property"
        if repaired.images != self.images:
            return "it would change an image"
        return ""


def invariants_of(dictionary: Dictionary, diagnostics: Iterable[Diagnostic]) -> Invariants:
    rows = list(map(_as_repaired, dictionary.rows()))
    entries = (tuple(dict.fromkeys(rows[each.start : each.stop])) for each in dictionary.spans)
    return Invariants(
        errors=Counter(each.rule for each in diagnostics if each.severity is Severity.ERROR),
        entries=list(dict.fromkeys(entries)),
        properties=dictionary.properties | {"wordcount": 0},
        images=dictionary.images,
    )


def _as_repaired(row: Sequence[str]) -> str:
    cells = list(row)
    cells[HEADWORD] = unicodedata.normalize("NFC", row[HEADWORD].translate(_WITHOUT_INVISIBLE)).strip()
    for field in LINK_LABELS:
        cells[field] = ";".join(
            link for link in dict.fromkeys(split_list(row[field])) if link != row[WORD_ID]
        )
    return "\0".join(cells)
