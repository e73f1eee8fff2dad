"""Rules for the rows that make up one entry."""

from collections.abc import Iterator

from prelingc.diagnostics import quote
from prelingc.ir.dictionary import Finding
from prelingc.ir.fields import HEADWORD
from prelingc.ir.text.cells import sense_number
from prelingc.validate.rules import rule
from prelingc.validate.subjects import LinkedDictionary


@rule("sense-out-of-sequence")
def sense_out_of_sequence(linked: LinkedDictionary) -> Iterator[Finding]:
    """A sense's number does not follow from that of the row above.

    A row continues an entry if its `sense` is above 1 and its headword is that of the row above. Readers are
    shown the senses in the order of their rows, numbered from 1. Rows most often come apart when a
    spreadsheet is sorted by another column: sort it by headword, homograph and sense.
    """
    dictionary = linked.dictionary
    if not (field := dictionary.layout.sense):
        return
    cells, headwords = dictionary.column(field), dictionary.column(HEADWORD)
    numbers = {cell: sense_number(cell.decode()) for cell in set(cells)}
    for rows in dictionary.spans:
        above = 0
        for row in rows:
            number = numbers[cells[row]] or 1
            if number != above + 1:
                sense = f"sense {number} of {quote(headwords[row].decode())}"
                if above:
                    message = f"{sense} follows sense {above}; number it {above + 1}, or move the row"
                else:
                    message = (
                        f"{sense} has no earlier sense in the row above, and so starts an entry; "
                        "move it under its entry, or number it 1"
                    )
                yield Finding(message, row, field)
            above = number


@rule("entry-field-on-sense")
def entry_field_on_sense(linked: LinkedDictionary) -> Iterator[Finding]:
    """A later sense differs from an earlier one in a field that belongs to the whole entry.

    Those fields are the homograph number, the pronunciation, the forms, the sounds, the roots and the
    headword in another script. Readers are shown all the values with the entry, but only the first homograph
    number. If the row is another word, give it sense 1 and a homograph number of its own.
    """
    dictionary = linked.dictionary
    layout = dictionary.layout
    spans = [rows for rows in dictionary.spans if len(rows) > 1] if layout.sense else []
    for field in layout.entry_fields() if spans else ():
        cells = dictionary.column(field)
        for rows in spans:
            filled = [row for row in rows if cells[row]]
            for row in (row for row in filled if cells[row] != cells[filled[0]]):
                message = (
                    f"{layout.names[field]} belongs to the whole entry, but {quote(cells[row].decode())} "
                    "differs from an earlier sense; write it all on the first row, "
                    "or start another entry with sense 1"
                )
                yield Finding(message, row, field, earlier=(filled[0], "the entry has it at"))
