"""Readies the rows for an output that people read: an entry's first row then has all that concerns it."""

from dataclasses import replace

from prelingc.ir.derived.editing import with_cells, with_rows
from prelingc.ir.dictionary import Dictionary
from prelingc.ir.fields import ATTRIBUTES, HEADWORD, ROOTS, STANDARD_FIELDS, SUBENTRY, WORD_ID
from prelingc.ir.layout import LENT_ID, SUBENTRY_FIELD
from prelingc.ir.text.cells import distinct, has_attribute, sense_number, split_list


def edition_of(dictionary: Dictionary) -> Dictionary:
    return _with_subentries_listed(homographs_in_order(_with_entry_fields_first(dictionary)))


def _with_entry_fields_first(dictionary: Dictionary) -> Dictionary:
    layout = dictionary.layout
    spans = [rows for rows in dictionary.spans if len(rows) > 1] if layout.sense else []
    changes: dict[tuple[int, int], bytes] = {}
    for field, joint in layout.entry_fields().items() if spans else ():
        cells = dictionary.column(field)
        for rows in spans:
            if any(cells[rows.start + 1 : rows.stop]):
                texts = [cells[row].decode() for row in rows if cells[row]]
                items = (
                    split_list(joint.join(texts))
                    if joint
                    else texts[: 1 if field == layout.homograph else None]
                )
                changes |= dict.fromkeys([(row, field) for row in rows], b"")
                changes[rows.start, field] = distinct(joint or ", ", items).encode()
    return with_cells(dictionary, changes)


def homographs_in_order(dictionary: Dictionary) -> Dictionary:
    """Numbered homographs change places among themselves, and nothing else moves."""
    if not (field := dictionary.layout.homograph):
        return dictionary
    numbers, headwords, spans = dictionary.column(field), dictionary.column(HEADWORD), dictionary.spans
    by_word: dict[bytes, list[tuple[int, int]]] = {}
    for place, rows in enumerate(spans):
        if cell := next(filter(None, numbers[rows.start : rows.stop]), None):
            by_word.setdefault(headwords[rows.start], []).append((sense_number(cell.decode()), place))
    ordered = list(spans)
    for homographs in by_word.values():
        for (_, place), (_, wanted) in zip(homographs, sorted(homographs), strict=True):
            ordered[place] = spans[wanted]
    return (
        dictionary if ordered == spans else with_rows(dictionary, [row for rows in ordered for row in rows])
    )


def _with_subentries_listed(dictionary: Dictionary) -> Dictionary:
    """In a further field, so that a parent links to its sub-entries as to any other entry."""
    attributes = dictionary.column(ATTRIBUTES) if dictionary.may_have(SUBENTRY) else []
    if not (marked := {cell for cell in set(attributes) if has_attribute(cell.decode(), SUBENTRY)}):
        return dictionary
    word_ids, roots, field = dictionary.column(WORD_ID), dictionary.column(ROOTS), dictionary.width
    first_rows = {word_ids[row].decode(): rows.start for rows in dictionary.spans for row in rows}
    children: dict[int, dict[bytes, None]] = {}
    changes: dict[tuple[int, int], bytes] = {}
    for row in (rows.start for rows in dictionary.spans if attributes[rows.start] in marked):
        for parent in map(first_rows.get, split_list(roots[row].decode())):
            if parent is not None and parent != row:
                word_id = word_ids[row] or changes.setdefault((row, WORD_ID), f"{LENT_ID}{row:x}".encode())
                children.setdefault(parent, {})[word_id] = None
    changes |= {(parent, field): b";".join(listed) for parent, listed in children.items()}
    properties = dictionary.properties | {"extFieldCount": field + 1 - STANDARD_FIELDS, SUBENTRY_FIELD: field}
    return with_cells(replace(dictionary, properties=properties), changes)
