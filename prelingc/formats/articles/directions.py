"""The `lang` and `dir` attributes of an article's fields."""

import re
from collections.abc import Iterator
from itertools import islice
from typing import TYPE_CHECKING, NamedTuple

from prelingc.formats.articles.columns import Cells
from prelingc.ir.fields import HEADWORD, SHORT
from prelingc.ir.layout import Layout
from prelingc.ir.properties import text_of
from prelingc.ir.text.markup import TAG
from prelingc.language.direction import RIGHT_TO_LEFT, direction, direction_in_language, direction_of_text
from prelingc.language.tags import language_name, language_tag

if TYPE_CHECKING:
    from prelingc.formats.contract.job import Job
    from prelingc.ir.dictionary import Dictionary

_RIGHT_TO_LEFT = re.compile(RIGHT_TO_LEFT)
_THEIR_FIRST_BYTES = (*(bytes([lead]) for lead in range(0xD6, 0xE1)), b"\xef", b"\xf0")
# Many dictionaries do not name their languages.
_SAMPLE_ROWS = 500


class Language(NamedTuple):
    #: BCP 47; empty if the dictionary does not say.
    tag: str
    #: `ltr` or `rtl`; empty if nothing tells.
    direction: str
    #: Whether `ltr` has to be stated, as a reader may show the whole article from right to left.
    states_ltr: bool
    #: In the readers' language. Only that of a further language is needed, as its label.
    name: str = ""

    def attributes(self, way: str = "") -> str:
        """With a space before each. `way` overrides the language's direction."""
        way = way or self.direction
        lang = f' lang="{self.tag}"' if self.tag else ""
        return lang + (f' dir="{way}"' if way == "rtl" or (way and self.states_ltr) else "")

    def way_of(self, text: str) -> str:
        if self.direction != "rtl" and not _RIGHT_TO_LEFT.search(text):
            return "ltr"
        return direction_of_field(text, self.direction)

    def by_direction(self, cells: Cells) -> Iterator[tuple[str, list[bool] | None]]:
        """Each direction, with whether each cell runs that way. None stands for all of them."""
        if self.direction != "rtl" and not may_run_right_to_left(b"\n".join(cells)):
            yield "ltr", None
            return
        ways = {cell: direction_of_field(cell.decode(), self.direction) for cell in set(cells)}
        for way in ("ltr", "rtl"):
            yield way, [ways[cell] == way for cell in cells]


class Languages(NamedTuple):
    #: Also of forms, examples and links.
    headwords: Language
    #: Also of the notes.
    translations: Language
    labels: Language
    #: Those that the names of fields have, by the tag as it stands there.
    others: dict[str, Language]


def languages_of(job: "Job") -> Languages:
    dictionary, reader = job.dictionary, job.labels.language
    stated = (language_tag(text_of(dictionary.properties, name)) for name in ("langIso1", "langIso2"))
    tags = [*stated, language_tag(reader)]
    sample = list(islice(_first_fields(dictionary), _SAMPLE_ROWS))
    texts = [
        *(" ".join(row[field][:99] for row in sample) for field in (HEADWORD, SHORT)),
        job.labels.see_also,
    ]
    others = {tag: field for (_, tag), field in dictionary.layout.known.items() if tag}
    for tag, field in others.items():
        tags.append(language_tag(tag))
        cells = (cell for block in dictionary.blocks for cell in block.column(field) if cell)
        texts.append(b" ".join(islice(cells, _SAMPLE_ROWS)).decode())
    ways = [
        "rtl" if direction_of_text(text) == "rtl" else direction(tag) or direction_of_text(text)
        for tag, text in zip(tags, texts, strict=True)
    ]
    headwords, translations, labels, *further = (
        Language(tag, way, "rtl" in ways) for tag, way in zip(tags, ways, strict=True)
    )
    named = {tag: each._replace(name=_name(tag, reader)) for tag, each in zip(others, further, strict=True)}
    return Languages(headwords, translations, labels, named)


def unstated_languages(layout: Layout) -> Languages:
    """For an output that has no direction."""
    none = Language("", "", False)
    return Languages(
        none, none, none, {tag: none._replace(name=_name(tag, "en")) for _, tag in layout.known if tag}
    )


def _name(tag: str, reader: str) -> str:
    name = ((known := language_tag(tag)) and language_name(known, reader)) or tag
    return name[0].upper() + name[1:]


def _first_fields(dictionary: "Dictionary") -> Iterator[tuple[str, str]]:
    """Each headword with its translations. `rows` would cut a whole block into cells for the first one."""
    for block in dictionary.blocks:
        for headword, notice in zip(block.headwords.split(b"\n"), block.notices.split(b"\n"), strict=True):
            yield headword.decode(), notice.partition(b"\0")[0].decode()


def direction_of_field(text: str, usual: str) -> str:
    return direction_in_language(TAG.sub("", text), usual)


def may_run_right_to_left(utf8: bytes) -> bool:
    """Looking for single bytes is many times quicker than the search, and rules out most columns."""
    return any(lead in utf8 for lead in _THEIR_FIRST_BYTES) and bool(_RIGHT_TO_LEFT.search(utf8.decode()))
