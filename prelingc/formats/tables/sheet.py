"""A dictionary as one sheet: its properties and images, the names of the columns, and a row for each sense.

It states `extFieldCount`, by which the front end knows to take each name and each cell as it is.
"""

import re
from collections.abc import Iterator
from itertools import chain

from prelingc.formats.tables.links import with_named_links
from prelingc.ir import fields
from prelingc.ir.dictionary import Dictionary
from prelingc.ir.fields import HEADWORD, SHORT, STANDARD_FIELDS
from prelingc.ir.properties import Properties
from prelingc.ir.values import format_value

# What people look at most comes first. Then come labelled fields, hidden ones, and what only programs need.
_FIRST = (
    *("headword", fields.HOMOGRAPH, fields.SENSE, "phonetic", fields.POS, "translations", fields.DEFINITION),
    *(fields.EXAMPLES, fields.EXAMPLE_TRANSLATION, "notes", fields.FORMS, *fields.LINK_NAMES.values()),
    *(fields.REVERSAL, fields.AUDIO, fields.PICTURE, fields.CAPTION),
)
_LAST = ("attributes", "word_id")
# A headword that starts so would make another kind of line; a leading space keeps it literal.
_OTHER_LINE_KIND = re.compile(r"[_#]|::|\*\*img|%preling", re.IGNORECASE)
# So that an image takes few rows, and each still fits a cell.
_BASE64_WIDTH = 30_000


class Sheet:
    def __init__(self, dictionary: Dictionary) -> None:
        self._dictionary = dictionary
        #: The number of each column's field.
        self.fields = _fields_in_order(dictionary)
        self.header = [dictionary.layout.names[field].strip(" ") for field in self.fields]

    def directives(self) -> Iterator[str]:
        """The lines above the header."""
        dictionary = self._dictionary
        labels = tuple(dictionary.layout.names[STANDARD_FIELDS:])
        properties: Properties = dictionary.properties | {
            "extFieldCount": len(labels),
            "extFieldList": labels,
        }
        # A count would be wrong as soon as someone adds a row.
        properties.pop("wordcount", None)
        if not labels:
            del properties["extFieldList"]
        yield from (f"::{name}={format_value(value)}" for name, value in properties.items())
        for number, (kind, code) in sorted(dictionary.images.items()):
            yield f"**img{number}begin:{kind}"
            yield from (code[at : at + _BASE64_WIDTH] for at in range(0, len(code), _BASE64_WIDTH))
            yield f"**img{number}end"

    def rows(self) -> Iterator[list[str]]:
        for columns in with_named_links(self._dictionary):
            for row in map(list, zip(*(columns[field] for field in self.fields), strict=True)):
                if _OTHER_LINE_KIND.match(row[0]) or row == self.header:
                    row[0] = " " + row[0]
                yield row


def _fields_in_order(dictionary: Dictionary) -> list[int]:
    """Of two columns with one name, the first is the field and the second a label, so neither may lack."""
    layout = dictionary.layout
    labels = {label.strip(" ") for label in layout.extensions.values()}

    def is_needed(field: int) -> bool:
        if field in (HEADWORD, SHORT) or field >= STANDARD_FIELDS or layout.names[field] in labels:
            return True
        return any(any(block.column(field)) for block in dictionary.blocks)

    def named(name: str) -> list[int]:
        numbers = [layout.number(name), *layout.languages(name).values()]
        return [number for number in numbers if number is not None and is_needed(number)]

    first, last = (list(chain.from_iterable(map(named, names))) for names in (_FIRST, _LAST))
    others = [field for field in range(STANDARD_FIELDS, layout.width) if field not in first]
    if len({layout.names[field].strip(" ").lower() for field in others}) == len(others):
        others.sort(key=layout.hidden.__contains__)
    return first + others + last if labels.isdisjoint(_LAST) else first + last + others
