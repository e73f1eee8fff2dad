"""A dictionary from articles that link by headword, as those of bedic and BFF do."""

import re
from collections.abc import Sequence

from prelingc.ir.article import EXAMPLES, FORMS, PICTURE, Article
from prelingc.ir.block import BLOCK_ROWS, pack_rows
from prelingc.ir.dictionary import Dictionary, Tracer
from prelingc.ir.entry import (
    ATTRIBUTES,
    HEADWORD,
    LINK_LABELS,
    LONG,
    PHONETIC,
    SHORT,
    STANDARD_FIELDS,
    WORD_ID,
)
from prelingc.ir.markup import defuse
from prelingc.ir.properties import Properties

_WORD = re.compile(r"\w+")


def link_articles(
    path: str, properties: Properties, articles: Sequence[Article], keys: Sequence[str], trace: Tracer
) -> Dictionary:
    """`keys` are the names by which links know the articles. A link that finds none stays as text."""
    linked = {word for article in articles for words in article.links.values() for word in words}
    targets = {key: index for index, key in reversed(list(enumerate(keys))) if key in linked}
    word_ids = {index: f"w{index + 1:x}" for index in targets.values()}
    names = dict.fromkeys(group for article in articles for group in article.groups)
    groups = {name: f"g{number}" for number, name in enumerate(names, 1)}
    has_forms, has_examples = any(each.forms for each in articles), any(each.examples for each in articles)
    has_pictures = any(each.pictures for each in articles)

    def row(index: int) -> list[str]:
        article = articles[index]
        cells = [""] * STANDARD_FIELDS
        notes = [article.notes] if article.notes else []
        for field, words in article.links.items():
            cells[field] = ";".join(
                dict.fromkeys(word_ids[targets[word]] for word in words if word in targets)
            )
            if unlinked := _unmentioned([word for word in words if word not in targets], article.notes):
                notes.append(f"{LINK_LABELS[field]}: {', '.join(unlinked)}")
        cells[HEADWORD] = defuse(article.headword)
        cells[SHORT] = ";".join(article.translations)
        cells[LONG] = "<br>".join(notes)
        cells[WORD_ID] = word_ids.get(index, "")
        cells[ATTRIBUTES] = (
            "wg=" + ",".join(map(groups.__getitem__, article.groups)) if article.groups else ""
        )
        cells[PHONETIC] = article.phonetic
        cells += [";".join(article.forms)] * has_forms + ["<br>".join(article.examples)] * has_examples
        return cells + [";".join(dict.fromkeys(article.pictures))] * has_pictures

    properties = dict(properties)
    if groups:
        # Straight double quotes could not be told from the list's own.
        properties["wordGroups"] = tuple(
            f"{group}|{name}".replace('"', "”") for name, group in groups.items()
        )
    if fields := (FORMS,) * has_forms + (EXAMPLES,) * has_examples + (PICTURE,) * has_pictures:
        properties |= {"extFieldCount": len(fields), "extFieldList": fields}
    indexes = range(len(articles))
    blocks = [
        block
        for at in indexes[::BLOCK_ROWS]
        for block in pack_rows(list(map(row, indexes[at : at + BLOCK_ROWS])))
    ]
    return Dictionary(path, properties, blocks, trace)


def _unmentioned(words: list[str], notes: str) -> list[str]:
    """A link inside a sentence has its text in the notes already. "cat" is not mentioned by "category"."""
    whole = set(_WORD.findall(notes)) if words else set()
    return [word for word in words if not (word in notes and whole.issuperset(_WORD.findall(word)))]
