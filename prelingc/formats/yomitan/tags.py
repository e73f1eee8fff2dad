"""What Yomitan is told of an entry's grammar and word groups: tags to show, and classes to inflect it by."""

from collections.abc import Iterable, Iterator

from prelingc.formats.articles.columns import Cells
from prelingc.ir.layout import Layout
from prelingc.ir.text.markup import PLAIN
from prelingc.language.word_classes import word_classes

#: A tag's name and its category, which gives it a colour.
Tag = tuple[str, str]
_PART_OF_SPEECH, _GROUP = "partOfSpeech", "default"
_USUAL_RULES = {"noun": "n", "verb": "v", "adjective": "adj", "adverb": "adv"}
# Yomitan has no class for all Japanese verbs. The ending mostly tells which of these applies.
_RULES = {"ja": {"verb": "v1 v5 vk vs vz", "adjective": "adj-i"}}


def tags_of(layout: Layout, pos: str, attributes: str) -> Iterator[Tag]:
    named = [(pos, _PART_OF_SPEECH), *((group, _GROUP) for group in layout.groups(attributes))]
    for text, category in named:
        # A plain space would end the tag.
        if name := "\N{NO-BREAK SPACE}".join(PLAIN.translate(text).split()):
            yield name, category


def rules_of(language: str, parts_of_speech: Iterable[str]) -> str:
    """Yomitan undoes an ending only for a word of the ending's class. One of no known class may have any."""
    rules = _RULES.get(language, _USUAL_RULES)
    classes = {name for pos in parts_of_speech for name in word_classes(pos) or rules}
    return " ".join(rule for name, rule in rules.items() if name in classes)


def of_whole_entries(cells: Cells, entries: Iterable[range]) -> Cells:
    """The first row of each entry gets the cells of all its rows, one a line."""
    joined = list(cells)
    for rows in entries:
        joined[rows.start] = b"\n".join(cells[rows.start : rows.stop])
    return joined


def tag_bank(tags: Iterable[Tag]) -> list[tuple[str, str, int, str, int]]:
    """A row has a name, a category, a place in the order, a note and a score."""
    return [
        (name, category, int(category == _GROUP), name, 0) for name, category in dict(sorted(tags)).items()
    ]
