"""How the lists inside a cell are written."""

import unicodedata
from collections.abc import Iterable

from prelingc.ir.text.markup import LINE_BREAK

_GREEK_QUESTION_MARK = "\u037e"
# Forms are for finding an entry, and a long list of them would bury its text.
_FORMS_SHOWN = 8
#: Stands last in a list that was cut short.
MORE_FORMS = "…"
_RAISED = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")


def split_list(cell: str, separator: str = ";") -> list[str]:
    return [item for part in cell.split(separator) if (item := part.strip(" "))]


def distinct(joint: str, items: Iterable[str]) -> str:
    return joint.join(filter(None, dict.fromkeys(items)))


def composed_list(text: str) -> str:
    """In NFC, but for the Greek question mark, which NFC would turn into the `;` that ends an item."""
    if unicodedata.is_normalized("NFC", text):
        return text
    parts = text.split(_GREEK_QUESTION_MARK)
    return _GREEK_QUESTION_MARK.join(unicodedata.normalize("NFC", part) for part in parts)


def split_forms(cell: str) -> list[str]:
    """In NFC, like all that is looked up."""
    return split_list(composed_list(cell))


def shown_forms(forms: list[str]) -> list[str]:
    return forms if len(forms) <= _FORMS_SHOWN else [*forms[: _FORMS_SHOWN - 1], MORE_FORMS]


def split_lines(cell: str) -> list[str]:
    """Empty lines are kept, since an example and its translation pair by position."""
    return [line.strip(" ") for line in LINE_BREAK.split(cell)] if cell else []


def joined_lines(lines: Iterable[str]) -> str:
    """A break inside a line becomes a space, or it would shift the pairs."""
    kept = [LINE_BREAK.sub(" ", line) for line in lines]
    while kept and not kept[-1]:
        kept.pop()
    return "<br>".join(kept)


def split_examples(cell: str) -> list[str]:
    return list(filter(None, split_lines(cell)))


def word_groups(attributes: str) -> list[str]:
    """The groups that the `wg=` attribute names."""
    listing = filter(_lists_groups, split_list(attributes))
    return [group for each in listing for group in split_list(each.partition("=")[2], ",")]


def other_attributes(attributes: str) -> list[str]:
    return [each for each in split_list(attributes) if not _lists_groups(each)]


def _lists_groups(attribute: str) -> bool:
    return attribute.partition("=")[0].rstrip() == "wg"


def joined_attributes(others: list[str], groups: list[str]) -> str:
    return ";".join([*others, f"wg={','.join(groups)}"] if groups else others)


def has_attribute(attributes: str, name: str) -> bool:
    """In any letter case, since a spreadsheet capitalises words by itself."""
    return name in split_list(attributes.lower())


def sense_number(cell: str) -> int:
    """0 if the cell holds no number."""
    digits = cell.removesuffix(".")
    return int(digits) if digits.isdecimal() and len(digits) < 10 else 0


def link_number(homograph: str, sense: str) -> str:
    """What follows a headword to say which homograph and which later sense is meant, as in `ora² 3`."""
    raised = str(number).translate(_RAISED) if (number := sense_number(homograph)) else ""
    return f"{raised} {number}" if (number := sense_number(sense)) > 1 else raised


def is_external(link: str) -> bool:
    """Whether a link has the form `dicID.wordID`, and so points into another dictionary."""
    dictionary, _, word_id = link.rpartition(".")
    return bool(dictionary and word_id)
