"""What a reader of paper needs: every homograph numbered, and sub-entries under their parents."""

from dataclasses import replace

from prelingc.ir.derived.editing import with_cells
from prelingc.ir.dictionary import Dictionary
from prelingc.ir.fields import ATTRIBUTES, HEADWORD, HOMOGRAPH, ROOTS, STANDARD_FIELDS, SUBENTRY, WORD_ID
from prelingc.ir.text.cells import has_attribute, split_list


def with_homographs_numbered(dictionary: Dictionary) -> Dictionary:
    """Only those of which the author numbered none."""
    headwords, field = dictionary.column(HEADWORD), dictionary.layout.homograph
    given = dictionary.column(field) if field else [b""] * dictionary.row_count
    by_word: dict[bytes, list[int]] = {}
    for rows in dictionary.spans:
        by_word.setdefault(headwords[rows.start], []).append(rows.start)
    changes = {
        (row, field or dictionary.width): b"%d" % number
        for rows in by_word.values()
        if len(rows) > 1 and not any(given[row] for row in rows)
        for number, row in enumerate(rows, 1)
    }
    if changes and not field:
        names = (*dictionary.layout.names[STANDARD_FIELDS:], HOMOGRAPH)
        properties = dict(dictionary.properties, extFieldList=names, extFieldCount=len(names))
        dictionary = replace(dictionary, properties=properties)
    return with_cells(dictionary, changes)


def with_subentries_nested(dictionary: Dictionary) -> tuple[Dictionary, dict[int, list[int]]]:
    """By a parent's first row, those of the sub-entries printed under it; the two then need no links.

    Such a parent is the first of a sub-entry's roots that is no sub-entry itself.
    """
    if not (field := dictionary.layout.subentries):
        return dictionary, {}
    word_ids, roots, listed, attributes = map(dictionary.column, (WORD_ID, ROOTS, field, ATTRIBUTES))
    firsts = {word_ids[row].decode(): rows.start for rows in dictionary.spans for row in rows}
    subentries = [
        rows.start for rows in dictionary.spans if has_attribute(attributes[rows.start].decode(), SUBENTRY)
    ]
    not_parents = {None, *subentries}
    nested: dict[int, list[int]] = {}
    changes = {}
    for row in subentries:
        own = split_list(roots[row].decode())
        if root := next((each for each in own if firsts.get(each) not in not_parents), None):
            nested.setdefault(firsts[root], []).append(row)
            changes[row, ROOTS] = ";".join(each for each in own if each != root).encode()
    for parent, rows in nested.items():
        printed = {word_ids[row] for row in rows}
        changes[parent, field] = b";".join(each for each in listed[parent].split(b";") if each not in printed)
    return with_cells(dictionary, changes), nested
