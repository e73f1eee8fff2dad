"""Links as our own articles show them: a key, and then the numbers of a homograph and a sense."""

from prelingc.formats.reading.drafts import Draft
from prelingc.ir.entry import Entry, Sense
from prelingc.ir.text.cells import link_number

#: A pattern for what `link_number` gives.
NUMBERS = "[⁰¹²³⁴⁵⁶⁷⁸⁹]*(?: [0-9]+)?"
# A key may itself end in a number.
_BEFORE_NUMBERS = "\x1d"


def link_name(key: str, numbers: str) -> str:
    return key + _BEFORE_NUMBERS + numbers if numbers else key


def link_text(name: str) -> str:
    return name.replace(_BEFORE_NUMBERS, "")


def named_draft(entry: Entry, place: int, key: str, of_entry: Sense | None = None) -> Draft:
    """It answers to its key, alone or with its numbers."""
    first, *later = (
        link_name(key, link_number(entry.homograph, str(number)))
        for number in range(1, len(entry.senses) + 1)
    )
    return Draft(entry, place, key, list(dict.fromkeys([key, first])), dict(enumerate(later, 1)), of_entry)
