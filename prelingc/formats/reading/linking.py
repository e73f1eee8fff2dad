"""A dictionary from articles that link by headword, as those of bedic and BFF do."""

import re
from collections.abc import Mapping, Sequence
from functools import partial
from typing import NamedTuple

from prelingc.ir.article import Article
from prelingc.ir.block import BLOCK_ROWS, Block, pack_rows
from prelingc.ir.dictionary import Dictionary, Tracer
from prelingc.ir.fields import (
    ATTRIBUTES,
    EXAMPLES,
    FORMS,
    HEADWORD,
    LINK_LABELS,
    LONG,
    PHONETIC,
    PICTURE,
    SHORT,
    STANDARD_FIELDS,
    WORD_ID,
)
from prelingc.ir.markup import defuse
from prelingc.ir.properties import Properties
from prelingc.ir.work import Mapper

_WORD = re.compile(r"\w+")


class Draft(NamedTuple):
    """An article whose links are still words. Its lists are joined by NUL: few objects are quick to send."""

    #: The name by which links know it.
    key: str
    headword: str
    translations: str
    notes: str
    phonetic: str
    groups: str
    links: dict[int, str]
    forms: str
    examples: str
    pictures: str


def draft_of(key: str, article: Article) -> Draft:
    return Draft(
        key,
        defuse(article.headword),
        ";".join(article.translations),
        article.notes,
        article.phonetic,
        "\0".join(article.groups),
        {field: "\0".join(words) for field, words in article.links.items() if words},
        "\0".join(article.forms),
        "<br>".join(article.examples),
        ";".join(dict.fromkeys(article.pictures)),
    )


def listed(items: str) -> list[str]:
    """One of a draft's lists."""
    return items.split("\0") if items else []


class _Plan(NamedTuple):
    """What must be known of the whole dictionary to make one row."""

    #: By key, for the first article of each key that a link names.
    word_ids: Mapping[str, str]
    group_ids: Mapping[str, str]
    named_fields: tuple[str, ...]


def link_drafts(
    path: str, properties: Properties, drafts: Sequence[Draft], trace: Tracer, map_tasks: Mapper = map
) -> Dictionary:
    """A link that finds no article stays as text."""
    plan = _plan(drafts)
    properties = dict(properties)
    if plan.group_ids:
        # Straight double quotes could not be told from the list's own.
        properties["wordGroups"] = tuple(
            f"{group}|{name}".replace('"', "”") for name, group in plan.group_ids.items()
        )
    if plan.named_fields:
        properties |= {"extFieldCount": len(plan.named_fields), "extFieldList": plan.named_fields}
    tasks = [(start, drafts[start : start + BLOCK_ROWS]) for start in range(0, len(drafts), BLOCK_ROWS)]
    blocks = [block for packed in map_tasks(partial(_pack, plan), tasks) for block in packed]
    return Dictionary(path, properties, blocks, trace)


def _plan(drafts: Sequence[Draft]) -> _Plan:
    linked: set[str] = set()
    for words in {words for draft in drafts for words in draft.links.values()}:
        linked.update(words.split("\0"))
    word_ids: dict[str, str] = {}
    for index, draft in enumerate(drafts):
        if draft.key in linked:
            word_ids.setdefault(draft.key, _word_id(index))
    names = dict.fromkeys(group for draft in drafts if draft.groups for group in listed(draft.groups))
    is_used = {
        FORMS: any(draft.forms for draft in drafts),
        EXAMPLES: any(draft.examples for draft in drafts),
        PICTURE: any(draft.pictures for draft in drafts),
    }
    group_ids = {name: f"g{number}" for number, name in enumerate(names, 1)}
    return _Plan(word_ids, group_ids, tuple(filter(is_used.get, is_used)))


def _word_id(index: int) -> str:
    return f"w{index + 1:x}"


def _pack(plan: _Plan, task: tuple[int, Sequence[Draft]]) -> list[Block]:
    start, drafts = task
    return pack_rows([_row(plan, index, draft) for index, draft in enumerate(drafts, start)])


def _row(plan: _Plan, index: int, draft: Draft) -> list[str]:
    cells = [""] * STANDARD_FIELDS
    notes = [draft.notes] if draft.notes else []
    for field, joined in draft.links.items():
        words = joined.split("\0")
        found = dict.fromkeys(map(plan.word_ids.get, words))
        cells[field] = ";".join(filter(None, found))
        if None in found:
            lost = [word for word in words if word not in plan.word_ids]
            if unlinked := _unmentioned(lost, draft.notes):
                notes.append(f"{LINK_LABELS[field]}: {', '.join(unlinked)}")
    cells[HEADWORD], cells[SHORT], cells[PHONETIC] = draft.headword, draft.translations, draft.phonetic
    cells[LONG] = "<br>".join(notes)
    if plan.word_ids.get(draft.key) == (word_id := _word_id(index)):
        cells[WORD_ID] = word_id
    if draft.groups:
        cells[ATTRIBUTES] = "wg=" + ",".join(map(plan.group_ids.__getitem__, listed(draft.groups)))
    named = {FORMS: draft.forms.replace("\0", ";"), EXAMPLES: draft.examples, PICTURE: draft.pictures}
    return cells + [named[name] for name in plan.named_fields]


def _unmentioned(words: list[str], notes: str) -> list[str]:
    """A link inside a sentence has its text in the notes already. "cat" is not mentioned by "category"."""
    whole = set(_WORD.findall(notes))
    return [word for word in words if not (word in notes and whole.issuperset(_WORD.findall(word)))]
