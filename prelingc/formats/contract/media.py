"""Sounds and pictures as a writer gets them: checked, and named after their content."""

import os
import re
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from itertools import compress, groupby
from typing import NamedTuple

from prelingc.ir.block import block_of
from prelingc.ir.dictionary import Dictionary, find_block
from prelingc.ir.fields import CAPTION, HEADWORD, STANDARD_FIELDS
from prelingc.ir.layout import named_field
from prelingc.ir.media import MEDIA_KINDS, PICTURES, MediaKind, is_file_name
from prelingc.ir.properties import list_of
from prelingc.ir.text.cells import joined_lines, split_lines, split_list

NAME_DIGITS = 20
#: The shape of every name in `Media.files`. It needs no escaping anywhere.
PUBLISHED_NAME = re.compile(rf"[0-9a-f]{{{NAME_DIGITS}}}\.[a-z0-9]{{3,4}}")


class Mention(NamedTuple):
    """One item of an entry's `audio` or `picture` field."""

    row: int
    field: int
    kind: MediaKind
    text: str
    #: The file that it names, from its module's folder; empty if it is no file's name.
    path: str


def mentions(dictionary: Dictionary) -> Iterator[Mention]:
    """In the order of the rows."""
    fields = [
        (number, kind)
        for kind in MEDIA_KINDS
        if (number := named_field(dictionary.properties, kind.field)) and number < dictionary.width
    ]
    for start, block in zip(dictionary.starts, dictionary.blocks if fields else (), strict=False):
        columns = {number: block.column(number) for number, _ in fields}
        for row in range(block.size):
            for number, kind in fields:
                for text in split_list(columns[number][row].decode()):
                    yield Mention(start + row, number, kind, text, _path(dictionary, start + row, text))


def _path(dictionary: Dictionary, row: int, text: str) -> str:
    if not is_file_name(text):
        return ""
    folder = os.path.dirname(dictionary.trace(row, HEADWORD, "").path)
    return os.path.normpath(os.path.join(folder, text.replace("\\", "/")))


@dataclass(frozen=True)
class Media:
    #: By a field's name and a path that it holds, the name under which the file is published.
    names: Mapping[tuple[str, str], str] = field(default_factory=dict)
    #: By that name, what reads the file.
    files: Mapping[str, Callable[[], bytes]] = field(default_factory=dict)

    def of(self, dictionary: Dictionary) -> "Media":
        """Only the files that it names, which are none of those in a field that was hidden."""
        named = {self.names.get((each.kind.field, each.path)) for each in mentions(dictionary)}
        return Media(self.names, {name: read for name, read in self.files.items() if name in named})

    def published(self, dictionary: Dictionary) -> Dictionary:
        """With nothing but keys of `files` in its `audio` and `picture` fields.

        What names no file moves to an ordinary field with the same label, so that readers still see it.
        """
        if not (found := list(mentions(dictionary))):
            return dictionary
        remarked = sorted({each.field for each in found if not each.path})
        remark_fields = {number: dictionary.width + index for index, number in enumerate(remarked)}
        width = dictionary.width + len(remarked)
        caption_field = dictionary.layout.number(CAPTION) or 0
        blocks = list(dictionary.blocks)
        for number, in_block in groupby(found, lambda each: find_block(dictionary.starts, each.row)[0]):
            cells: dict[tuple[int, int], list[str]] = {}
            #: By row, whether each of its pictures stays. A caption goes with its picture.
            pictures: dict[int, list[bool]] = {}
            for each in in_block:
                names = cells.setdefault((each.row, each.field), [])
                count = len(names)
                if not each.path:
                    cells.setdefault((each.row, remark_fields[each.field]), []).append(each.text)
                elif (name := self.names.get((each.kind.field, each.path))) and name not in names:
                    names.append(name)
                if each.kind is PICTURES:
                    pictures.setdefault(each.row, []).append(len(names) > count)
            rows = list(map(list, zip(*dictionary.blocks[number].columns(width), strict=True)))
            for row, kept in pictures.items() if caption_field else ():
                cell = rows[row - dictionary.starts[number]]
                captions = [*split_lines(cell[caption_field]), *[""] * len(kept)]
                cell[caption_field] = joined_lines(compress(captions, kept))
            for (row, column), items in cells.items():
                joint = ";" if column < dictionary.width else "; "
                rows[row - dictionary.starts[number]][column] = joint.join(items)
            blocks[number] = block_of([[cell.encode() for cell in each] for each in zip(*rows, strict=True)])
        properties = dict(dictionary.properties)
        if remarked:
            count = dictionary.width - STANDARD_FIELDS
            labels = [*list_of(properties, "extFieldList"), *[""] * count][:count]
            labels += [labels[number - STANDARD_FIELDS] for number in remarked]
            properties |= {"extFieldList": tuple(labels), "extFieldCount": len(labels)}
        return replace(dictionary, properties=properties, blocks=blocks)
