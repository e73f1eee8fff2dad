"""The one layout of an article, which every output for readers fills with its own markup."""

from collections.abc import Callable, Iterable, Sequence
from copy import deepcopy
from typing import NamedTuple

from prelingc.formats.articles.columns import Articles, Assembly, Cells, only_where
from prelingc.formats.articles.contents import Contents, Piece
from prelingc.formats.articles.described import as_shown
from prelingc.formats.articles.directions import Languages, unstated_languages
from prelingc.formats.articles.links import Links
from prelingc.formats.articles.parts import Look, Mark, Part
from prelingc.formats.contract.labels import Labels
from prelingc.ir.block import Block, block_of
from prelingc.ir.entry import Entry
from prelingc.ir.fields import STANDARD_FIELDS
from prelingc.ir.layout import SUBENTRY_FIELD, WHOLE_ENTRY_FIELDS, Layout
from prelingc.ir.properties import Properties
from prelingc.ir.rows import rows_of


class Step(NamedTuple):
    part: Part
    #: Its text in each row. Of a part that stands around others, only whether the row has any counts.
    pieces: Callable[[Contents], Iterable[Piece]]
    inside: Sequence["Step"] = ()
    #: For a part that spans several rows, those where it ends.
    ends: Callable[[Contents], Cells] | None = None


_HEAD = (
    Step(Part.HEADWORD, Contents.headword),
    Step(Part.HOMOGRAPH, Contents.homograph),
    Step(Part.SPELLING, Contents.spellings),
    Step(Part.PHONETIC, Contents.phonetic),
    Step(Part.SHARED_POS, Contents.shared_pos),
    Step(Part.SHARED_GROUPS, Contents.shared_groups),
)
_MEANING = (
    Step(Part.NUMBER, Contents.number),
    Step(Part.POS, Contents.pos),
    Step(Part.GROUPS, Contents.groups),
    Step(Part.TRANSLATIONS, Contents.translations),
    Step(Part.DEFINITION, Contents.definition),
)
_SENSE = (
    Step(Part.MEANING, Contents.meaning, _MEANING),
    Step(Part.OTHER_MEANING, Contents.other_meanings),
    Step(Part.NOTES, Contents.notes),
    Step(Part.EXAMPLES, Contents.examples),
    Step(Part.PICTURES, Contents.pictures),
    Step(Part.LABELLED, Contents.labelled),
    Step(Part.LINKS, Contents.links),
)
ARTICLE = (
    Step(Part.HEAD, Contents.head, _HEAD),
    Step(Part.AUDIO, Contents.audio),
    Step(Part.SENSES, Contents.first_sense, [Step(Part.SENSE, Contents.number, _SENSE)], Contents.last_sense),
    Step(Part.NOTES, Contents.entry_notes),
    Step(Part.FORMS, Contents.forms),
    Step(Part.LABELLED, Contents.entry_labelled),
    Step(Part.LINKS, Contents.entry_links),
    Step(Part.SUBENTRIES, Contents.subentries),
)


def articles(
    look: Look, languages: Languages, labels: Labels, layout: Layout, links: Links, block: Block
) -> Articles:
    """An entry's first row has its whole article, and the rows of its later senses have none."""
    contents = Contents(look, languages, labels, layout, links, block)
    assembly = Assembly(block.size)
    _add(ARTICLE, look, contents, assembly)
    return assembly.finish(contents.senses.spans)


def _add(steps: Sequence[Step], look: Look, contents: Contents, assembly: Assembly) -> None:
    for step in steps:
        marked = _marked(step, look, contents)
        if not step.inside:
            for mark, cells in marked:
                assembly.add(mark.before, cells, mark.after)
            continue
        for mark, cells in marked:
            assembly.add_where(cells, mark.before)
        _add(step.inside, look, contents, assembly)
        for mark, cells in marked:
            assembly.add_where(step.ends(contents) if step.ends else cells, mark.after)


def _marked(step: Step, look: Look, contents: Contents) -> list[tuple[Mark, Cells]]:
    """A piece whose rows differ in direction is cut into one column for each."""
    if (mark := look.marks.get(step.part)) is None:
        return []
    marked = []
    for piece in step.pieces(contents):
        own = mark._replace(before=mark.between + mark.before) if piece.follows else mark
        if piece.language and "{lang}" in "".join(mark):
            marked += [
                (
                    own.filled(piece.label, look.language(piece.language, way)),
                    piece.cells if rows is None else only_where(rows, piece.cells),
                )
                for way, rows in piece.language.by_direction(piece.source or piece.cells)
            ]
        else:
            marked.append((own.filled(piece.label, ""), piece.cells))
    return marked


def article_of(
    entry: Entry, of_whole_entry: tuple[str, ...], look: Look, cleaned: Callable[[str], str]
) -> str:
    """One entry alone, whose links and groups are already the words to show. `cleaned` is given each cell."""
    entry = deepcopy(entry)
    words: dict[str, str] = {}

    def stand_in(word: str) -> str:
        words[key := str(len(words))] = cleaned(word)
        return key

    for sense in entry.senses:
        sense.groups = list(map(stand_in, sense.groups))
    extensions, rows = rows_of([as_shown(entry, Layout({}, STANDARD_FIELDS), stand_in)])
    properties: Properties = {
        "extFieldList": tuple(map(cleaned, extensions)),
        "wordGroups": tuple(f"{key}|{word}" for key, word in words.items()),
        WHOLE_ENTRY_FIELDS: of_whole_entry,
        SUBENTRY_FIELD: len(rows[0]),
    }
    subentries = [";".join(entry.subentries), *[""] * (len(rows) - 1)]
    columns = [[cleaned(cell).encode() for cell in cells] for cells in (*zip(*rows, strict=True), subentries)]
    layout = Layout(properties, len(columns))
    links = Links("\n".join(words).encode(), look.style.escape("\n".join(words.values())).encode())
    return b"".join(
        articles(look, unstated_languages(layout), Labels(), layout, links, block_of(columns))
    ).decode()
