"""What each part of an article holds, for a whole block at once and in the output's markup."""

import re
from collections.abc import Callable, Iterator
from functools import cached_property
from typing import NamedTuple

from prelingc.formats.articles.columns import Cells, only_where, written_items, written_lists, written_rows
from prelingc.formats.articles.directions import Language, Languages
from prelingc.formats.articles.links import Links
from prelingc.formats.articles.parts import Look, Mark, Part
from prelingc.formats.articles.senses import Senses, said_once
from prelingc.formats.contract.labels import Labels
from prelingc.ir import fields
from prelingc.ir.block import Block
from prelingc.ir.fields import ATTRIBUTES, HEADWORD, LONG, PHONETIC, ROOTS, SHORT
from prelingc.ir.layout import Layout
from prelingc.ir.rows import examples_in, pictures_in
from prelingc.ir.text.cells import (
    composed_list,
    has_attribute,
    sense_number,
    shown_forms,
    split_forms,
    split_list,
)


class Piece(NamedTuple):
    """A column of one part. A row whose cell is empty has none of it."""

    cells: Cells
    language: Language | None = None
    #: The same cells before they were put in markup, which tell the direction.
    source: Cells | None = None
    label: str = ""
    #: Whether it needs its mark's `between` before it.
    follows: bool = False


Pieces = Iterator[Piece]
_BETWEEN_FORMS = re.compile(r"[;,]|<br>|\([^()]*\)")
_OfField = Callable[[int], Cells]


class Contents:
    def __init__(
        self, look: Look, languages: Languages, labels: Labels, layout: Layout, links: Links, block: Block
    ) -> None:
        self._look, self._style = look, look.style
        self._languages, self._labels, self._layout, self._links = languages, labels, layout, links
        self._columns = block.raw_columns(layout.width)
        self._nothing = [b""] * block.size
        self.senses = Senses(layout, self._columns)

    def _named(self, name: str, language: str = "") -> Cells:
        number = self._layout.number(name, language)
        return self._nothing if number is None else self._columns[number]

    def _between(self, part: Part, label: str = "") -> str:
        return self._look.marks.get(part, Mark()).filled(label, "").between

    def _plain(self, cells: Cells, language: Language | None = None) -> Pieces:
        if any(cells):
            yield Piece(self._style.escape_column(cells), language, cells)

    def _marked(self, cells: Cells, language: Language, label: str = "") -> Pieces:
        if any(cells):
            yield Piece(self._style.translate_column(cells), language, cells, label)

    def head(self) -> Pieces:
        yield Piece(self.senses.first_only(self._columns[HEADWORD]), self._languages.headwords)

    def headword(self) -> Pieces:
        return self._plain(self.senses.first_only(self._columns[HEADWORD]), self._languages.headwords)

    def homograph(self) -> Pieces:
        return self._plain(self.senses.first_only(self._named(fields.HOMOGRAPH)))

    def spellings(self) -> Pieces:
        for tag, number in self._layout.languages("headword").items():
            yield from self._plain(self.senses.first_only(self._columns[number]), self._languages.others[tag])

    def phonetic(self) -> Pieces:
        return self._plain(self.senses.first_only(self._columns[PHONETIC]))

    @cached_property
    def _pos(self) -> tuple[Cells, Cells]:
        return self.senses.shared_and_own(self._named(fields.POS))

    def shared_pos(self) -> Pieces:
        return self._marked(self._pos[0], self._languages.translations)

    def pos(self) -> Pieces:
        return self._marked(self._pos[1], self._languages.translations)

    @cached_property
    def _groups(self) -> tuple[Cells, Cells]:
        names = written_items(self._columns[ATTRIBUTES], self._layout.groups, str, "\r")
        return self.senses.shared_and_own(names)

    def _written_groups(self, part: Part, names: Cells) -> Pieces:
        if any(names):
            write = self._look.group or self._style.translate
            cells = written_items(names, lambda cell: split_list(cell, "\r"), write, self._between(part))
            yield Piece(cells, self._languages.translations, names)

    def shared_groups(self) -> Pieces:
        return self._written_groups(Part.SHARED_GROUPS, self._groups[0])

    def groups(self) -> Pieces:
        return self._written_groups(Part.GROUPS, self._groups[1])

    def audio(self) -> Pieces:
        if any(files := self.senses.first_only(self._named(fields.AUDIO))):
            label = self._style.escape(self._labels.listen)
            between = self._between(Part.AUDIO, label)
            yield Piece(written_items(files, split_list, self._style.escape, between), label=label)

    def first_sense(self) -> Pieces:
        yield Piece(self.senses.first_only(self.senses.numbers))

    def last_sense(self) -> Cells:
        return self.senses.first_as_last(self.senses.numbers)

    def number(self) -> Pieces:
        yield Piece(self.senses.numbers)

    def _said_once(self, language: str) -> tuple[Cells, Cells]:
        translations, definitions = (
            self._named("translations", language),
            self._named(fields.DEFINITION, language),
        )
        if not any(definitions):
            return translations, definitions
        both = written_rows([translations, definitions], lambda *texts: "\0".join(said_once(*texts)))
        cells = b"\0".join(each or b"\0" for each in both).split(b"\0")
        return cells[::2], cells[1::2]

    @cached_property
    def _meaning(self) -> tuple[Cells, Cells]:
        return self._said_once("")

    @cached_property
    def _translations(self) -> Cells:
        return written_lists(self._meaning[0], self._style, self._between(Part.TRANSLATIONS))

    def meaning(self) -> Pieces:
        if not self.senses.spans and not any(self._meaning[1]):
            yield Piece(self._translations, self._languages.translations, self._columns[SHORT])
        else:
            texts = list(map(b"".join, zip(*self._meaning, self.senses.numbers, strict=True)))
            yield Piece(texts, self._languages.translations)

    def translations(self) -> Pieces:
        yield Piece(self._translations, self._languages.translations, self._meaning[0])

    def definition(self) -> Pieces:
        for piece in self._marked(self._meaning[1], self._languages.translations):
            yield piece._replace(cells=only_where(self._translations, piece.cells), follows=True)
            yield piece._replace(cells=only_where([not each for each in self._translations], piece.cells))

    def other_meanings(self) -> Pieces:
        tags = self._layout.languages("translations") | self._layout.languages(fields.DEFINITION)
        for tag in tags:
            language = self._languages.others[tag]
            texts = written_rows(self._said_once(tag), _one_meaning)
            yield from self._marked(texts, language, self._style.escape(language.name))

    def _of_sense(self, field: int) -> Cells:
        cells = self._columns[field]
        return self.senses.later_only(cells) if field in self._layout.of_whole_entry else cells

    def _of_entry(self, field: int) -> Cells:
        is_of_entry = field in self._layout.of_whole_entry
        return self.senses.first_as_last(self._columns[field]) if is_of_entry else self._nothing

    def notes(self) -> Pieces:
        return self._marked(self._of_sense(LONG), self._languages.translations)

    def entry_notes(self) -> Pieces:
        return self._marked(self._of_entry(LONG), self._languages.translations)

    def _item(self, part: Part, text: str, language: Language, label: str = "") -> str:
        """One of the parts that examples and pictures are made of."""
        if not text or (mark := self._look.marks.get(part)) is None:
            return ""
        spoken = self._look.language(language, language.way_of(text)) if "{lang}" in "".join(mark) else ""
        before, after, _ = mark.filled(self._style.escape(label), spoken)
        write = self._style.escape if part is Part.PICTURE else self._style.translate
        return before + write(text) + after

    def examples(self) -> Pieces:
        spoken, tags = self._languages, list(self._layout.languages(fields.EXAMPLE_TRANSLATION))
        columns = [
            self._named(fields.EXAMPLES),
            *(self._named(fields.EXAMPLE_TRANSLATION, n) for n in ["", *tags]),
        ]

        def written(texts: str, translations: str, *others: str) -> str:
            return between.join(
                self._item(Part.EXAMPLE, example.text, spoken.headwords)
                + self._item(Part.EXAMPLE_TRANSLATION, example.translation, spoken.translations)
                + "".join(
                    self._item(
                        Part.OTHER_EXAMPLE_TRANSLATION, text, spoken.others[tag], spoken.others[tag].name
                    )
                    for tag, text in example.in_other_languages.items()
                )
                for example in examples_in(texts, translations, dict(zip(tags, others, strict=True)))
            )

        if any(map(any, columns)):
            between, label = self._between(Part.EXAMPLES), self._style.escape(self._labels.examples)
            cells = written_rows(columns, written)
            yield Piece(cells, spoken.headwords, columns[0], label)

    def pictures(self) -> Pieces:
        def written(files: str, captions: str) -> str:
            return self._between(Part.PICTURES).join(
                self._item(Part.PICTURE, picture.file, language, self._labels.picture)
                + self._item(Part.CAPTION, picture.caption, language)
                for picture in pictures_in(files, captions)
            )

        language, columns = (
            self._languages.translations,
            [self._named(fields.PICTURE), self._named(fields.CAPTION)],
        )
        if any(map(any, columns)):
            yield Piece(written_rows(columns, written), label=self._style.escape(self._labels.picture))

    def _labelled(self, cells_of: _OfField) -> Pieces:
        for field, name in self._layout.extensions.items():
            yield from self._marked(
                cells_of(field), self._languages.translations, self._style.translate(name)
            )

    def labelled(self) -> Pieces:
        if field := self._layout.sense:
            # A column of that name need not hold numbers, and its text must not be lost.
            texts = written_rows([self._columns[field]], lambda text: "" if sense_number(text) else text)
            label = self._style.translate(self._layout.names[field])
            yield from self._marked(texts, self._languages.translations, label)
        yield from self._labelled(self._of_sense)

    def entry_labelled(self) -> Pieces:
        return self._labelled(self._of_entry)

    def _linked(self, part: Part, word_ids: Cells, label: str) -> Pieces:
        if any(word_ids):
            cells = self._links.for_column(word_ids, self._between(part).encode(), self._external)
            # A link's text is a headword, whose direction its wordID does not show.
            yield Piece(cells, self._languages.headwords, self._nothing, self._style.escape(label))

    def _external(self, link: str) -> str:
        return self._style.escape(self._layout.external_target(link))

    def _cross_references(self, cells_of: _OfField) -> Pieces:
        for field, label in self._labels.links.items():
            if field != ROOTS:
                yield from self._linked(Part.LINKS, cells_of(field), label)

    def links(self) -> Pieces:
        return self._cross_references(self._of_sense)

    def entry_links(self) -> Pieces:
        yield from self._cross_references(self._of_entry)
        if any(roots := self._columns[ROOTS]):
            marks = {
                cell
                for cell in set(self._columns[ATTRIBUTES])
                if has_attribute(cell.decode(), fields.SUBENTRY)
            }
            is_sub = [cell in marks for cell in self._columns[ATTRIBUTES]]
            parents, others = only_where(is_sub, roots), only_where([not each for each in is_sub], roots)
            yield from self._linked(Part.LINKS, self.senses.first_as_last(parents), self._labels.main_entry)
            yield from self._linked(Part.LINKS, self.senses.first_as_last(others), self._labels.roots)

    def forms(self) -> Pieces:
        """Only the first few, where there are many."""
        forms = self._named(fields.FORMS)
        if any(forms) and (labelled := [self._columns[field] for field in self._layout.extensions]):
            forms = written_rows([forms, *labelled], _unlabelled_forms)
        if any(forms := self.senses.first_as_last(forms)):
            cells = written_items(forms, _first_forms, self._style.escape, self._between(Part.FORMS))
            yield Piece(cells, self._languages.headwords, forms, self._style.escape(self._labels.forms))

    def subentries(self) -> Pieces:
        if field := self._layout.subentries:
            word_ids = self.senses.first_as_last(self._columns[field])
            yield from self._linked(Part.SUBENTRIES, word_ids, self._labels.subentries)


def _unlabelled_forms(forms: str, *labelled: str) -> str:
    """A field such as `Plural: talun` or `Variants: tal (in the hills)` has said the form, and more."""
    if not forms or not any(labelled):
        return forms
    said = {item.strip() for item in _BETWEEN_FORMS.split(composed_list(";".join(labelled)))}
    return ";".join(form for form in split_forms(forms) if form not in said)


def _first_forms(cell: str) -> list[str]:
    return shown_forms(split_forms(cell))


def _one_meaning(translations: str, definition: str) -> str:
    return " — ".join(filter(None, ["; ".join(split_list(translations)), definition]))
