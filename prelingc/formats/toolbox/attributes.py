"""Some authors start a field with attributes, as in `\\nt <type="history" print="n"> text`."""

import re
from collections import Counter

from prelingc.formats.toolbox.fields import MarkedField
from prelingc.formats.toolbox.markers import Use

#: These are for the fields that follow a headword or a sense's number which is not to be printed.
PRIVATE_ENTRY, PRIVATE_SENSE = Use("private_entry"), Use("private_sense")

_ATTRIBUTE = re.compile(r'([\w:]+) ?= ?"([^"]*)"')
_ATTRIBUTES = re.compile(rf"<(?: ?{_ATTRIBUTE.pattern})+ ?> ?")
_OF_EXAMPLES = ("example_translation", "translated_example")


class Attributes:
    def __init__(self) -> None:
        #: The labels that it has given to fields of each standing.
        self.private: set[str] = set()
        self.hidden: set[str] = set()
        self.by_line: dict[int, dict[str, str]] = {}
        self._is_example_private = False

    def taken_from(self, field: MarkedField) -> MarkedField:
        if not (found := _ATTRIBUTES.match(field.text)):
            return field
        self.by_line[field.line] = dict(_ATTRIBUTE.findall(found[0]))
        return field._replace(text=field.text[found.end() :])

    def applied(self, field: MarkedField, use: Use, left_out: Counter[str]) -> list[tuple[MarkedField, Use]]:
        """What to read in place of the field. It must be given every field, in order."""
        stated = self.by_line.get(field.line, {})
        is_private = stated.pop("print", "").lower() in ("n", "no", "false")
        if use.role in ("examples", "headword", "subentry", "sense"):
            self._is_example_private = is_private and use.role == "examples"
        if is_private and use.role in ("headword", "subentry", "sense"):
            mark = PRIVATE_SENSE if use.role == "sense" else PRIVATE_ENTRY
            return [(field, use), (field._replace(text="private"), mark)]
        is_of_example = use.role in ("examples", *_OF_EXAMPLES)
        if use.role != "skip" and (is_private or (self._is_example_private and is_of_example)):
            name = "example" if is_of_example else use.label.lower() or field.marker
            self.private.add(label := f"Private {name}")
            return [(field, Use("", label, is_of_the_entry=use.is_of_the_entry))]
        if field.text and use.role == "variant" and (speaker := stated.pop("speaker", "")):
            # What one named person said is a field note, and often a remark rather than a word.
            self.hidden.add(label := "Variants by speaker")
            field, use = field._replace(text=f"{speaker}: {field.text}"), Use("", label, is_of_the_entry=True)
        elif field.text and not use.role and (kind := stated.pop("type", "")):
            field = field._replace(text=f"({kind}) {field.text}")
        left_out.update(f"the attribute {name} of \\{field.marker}" for name in stated if field.text)
        return [(field, use)]
