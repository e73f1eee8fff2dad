"""Entries as Anki's notes."""

import re
from collections.abc import Iterable, Iterator
from functools import partial
from typing import NamedTuple

from prelingc.formats.articles.columns import rewritten
from prelingc.formats.articles.directions import Language, Languages, languages_of
from prelingc.formats.articles.html import HTML
from prelingc.formats.articles.links import LinkedBlock, linked_blocks
from prelingc.formats.articles.parts import Look, Mark, Part
from prelingc.formats.articles.plain import plain_look
from prelingc.formats.articles.rendering import BlockRenderer, block_renderer
from prelingc.formats.contract.job import Job
from prelingc.ir.fields import ATTRIBUTES, HEADWORD, SHORT, WORD_ID
from prelingc.ir.layout import Layout, entry_spans
from prelingc.ir.text.cells import distinct, split_list
from prelingc.ir.text.markup import PLAIN

BETWEEN_FIELDS = "\x1f"
_WORD = {Part.HEADWORD, Part.HOMOGRAPH, Part.SPELLING}
_MEANING = {Part.MEANING, Part.NUMBER, Part.POS, Part.TRANSLATIONS, Part.DEFINITION}
# Anki would play a sound, run LaTeX, speak, or ask for typing.
_COMMAND = re.compile(rb"\[(?=sound:|latex\]|\$|anki:|\[type:)", re.IGNORECASE)


class Note(NamedTuple):
    #: These three are plain text, and can tell it from the others.
    word_id: str
    headword: str
    homograph: str
    word: str
    #: Empty if there is nothing to ask the word by.
    meaning: str
    article: str
    sounds: list[str]
    tags: list[str]

    def fields(self) -> str:
        """In the order of the note type."""
        sounds = "".join(f"[sound:{name}]" for name in self.sounds)
        return BETWEEN_FIELDS.join([self.word, self.meaning, self.article, sounds])


def notes_of(job: Job) -> Iterator[Note]:
    """One for each entry."""
    languages = languages_of(job)
    word, meaning, article = _looks(languages)
    # The user's template lays out the answer. A question must not give that away.
    plain = job._replace(template=None)
    renderers = [block_renderer(plain, look, languages) for look in (word, meaning)]
    renderers.append(block_renderer(job, article, languages))
    blocks = linked_blocks(job, [block.headwords for block in job.dictionary.blocks])
    for notes in job.map_cached(
        "notes", partial(_notes, renderers, job.dictionary.layout), blocks, list[Note]
    ):
        yield from notes


def merged(notes: list[Note]) -> Note:
    if len(notes) == 1:
        return notes[0]

    def each_once(lists: Iterable[list[str]]) -> list[str]:
        return list(dict.fromkeys(item for items in lists for item in items))

    return notes[0]._replace(
        meaning=distinct("<hr>", (note.meaning for note in notes)),
        article=distinct("<hr>", (note.article for note in notes)),
        sounds=each_once(note.sounds for note in notes),
        tags=each_once(note.tags for note in notes),
    )


def _looks(languages: Languages) -> list[Look]:
    look = plain_look(languages)._replace(language=Language.attributes)
    line = Mark("<div{lang}>", "</div>")
    marks = {**look.marks, Part.PICTURE: Mark('<img alt="{label}" src="', '">')}
    article = marks.keys() - _WORD - {Part.AUDIO}
    word, meaning, rest = ({part: marks[part] for part in parts} for parts in (_WORD, _MEANING, article))
    word |= {Part.HEAD: line, Part.HEADWORD: Mark()}
    meaning |= {Part.MEANING: line, Part.SHARED_POS: Mark("<div{lang}><small><i>", "</i></small></div>")}
    # A set has no fixed order, and the cache knows a look by its bytes.
    return [
        look._replace(marks={part: own[part] for part in Part if part in own})
        for own in (word, meaning, rest)
    ]


def _notes(renderers: list[BlockRenderer], layout: Layout, linked: LinkedBlock) -> list[Note]:
    block, links = linked.block, linked.links(HTML.escape_raw)
    words, meanings, articles = (rewritten(render(links, block), _as_text) for render in renderers)
    columns = block.raw_columns(layout.width)
    homographs, senses, definitions, sounds = (
        columns[field] if field else [b""] * block.size
        for field in (layout.homograph, layout.sense, layout.definition, layout.audio)
    )
    notes = []
    for rows in entry_spans(columns[HEADWORD], senses):
        first = rows.start
        has_meaning = any(columns[SHORT][row] or definitions[row] for row in rows)
        groups = (group for row in rows for group in layout.groups(columns[ATTRIBUTES][row].decode()))
        notes.append(
            Note(
                columns[WORD_ID][first].decode(),
                columns[HEADWORD][first].decode(),
                homographs[first].decode().removesuffix("."),
                words[first].decode(),
                meanings[first].decode() if has_meaning else "",
                articles[first].decode(),
                split_list(sounds[first].decode()),
                list(filter(None, dict.fromkeys(map(_tag, groups)))),
            )
        )
    return notes


def _as_text(articles: bytes) -> bytes:
    """Without what Anki would take for a command, and without an empty first line."""
    articles = articles.replace(BETWEEN_FIELDS.encode(), b" ").replace(b"\0<br>", b"\0")
    return _COMMAND.sub(b"&#91;", articles.removeprefix(b"<br>"))


def _tag(group: str) -> str:
    """A space would end it."""
    return "_".join(PLAIN.translate(group).split())
