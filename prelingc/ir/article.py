"""An entry as a reader sees it: links lead to headwords, and groups and extra fields have their names."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from prelingc.ir import fields
from prelingc.ir.cells import split_examples, split_forms, split_list
from prelingc.ir.entry import Entry, Example, Picture, Sense
from prelingc.ir.layout import Layout


class Article(NamedTuple):
    """Translations, notes, examples and extensions keep their LING tags."""

    headword: str
    word_id: str
    phonetic: str
    translations: list[str]
    notes: str
    groups: list[str]
    #: By field number: the headwords that the field's links lead to.
    links: dict[int, list[str]]
    forms: list[str]
    examples: list[str]
    extensions: list[tuple[str, str]]
    #: The part of speech.
    pos: str = ""
    #: Paths, as typed.
    audio: Sequence[str] = ()
    pictures: Sequence[str] = ()


def article_of(layout: Layout, row: Sequence[str], headword_of: Callable[[str], str | None]) -> Article:
    """Links that lead nowhere in this dictionary are left out."""
    links = {n: list(filter(None, map(headword_of, split_list(row[n])))) for n in fields.LINK_LABELS}
    old = (layout.forms, layout.examples, layout.pos, layout.audio, layout.picture, layout.subentries)
    return Article(
        headword=row[fields.HEADWORD],
        word_id=row[fields.WORD_ID],
        phonetic=row[fields.PHONETIC],
        translations=split_list(row[fields.SHORT]),
        notes=row[fields.LONG],
        groups=layout.groups(row[fields.ATTRIBUTES]),
        links={field: words for field, words in links.items() if words},
        forms=split_forms(row[layout.forms]) if layout.forms else [],
        examples=split_examples(row[layout.examples]) if layout.examples else [],
        extensions=[(layout.names[n], row[n]) for n in range(10, layout.width) if row[n] and n not in old],
        pos=row[layout.pos] if layout.pos else "",
        audio=split_list(row[layout.audio]) if layout.audio else [],
        pictures=split_list(row[layout.picture]) if layout.picture else [],
    )


def as_entry(article: Article) -> Entry:
    links = {field: article.links.get(field, []) for field in fields.LINK_LABELS}
    sense = Sense(
        article.translations,
        notes=article.notes,
        examples=list(map(Example, article.examples)),
        pictures=list(map(Picture, article.pictures)),
        groups=article.groups,
        synonyms=links[fields.SYNONYMS],
        antonyms=links[fields.ANTONYMS],
        see_also=links[fields.SEE_ALSO],
    )
    return Entry(
        article.headword, [sense], phonetic=article.phonetic, forms=article.forms, roots=links[fields.ROOTS]
    )
