"""Runs the rules: first on each block alone, then on the linked dictionary."""

import os
from collections.abc import Iterator, Sequence
from importlib import import_module
from pkgutil import iter_modules

from prelingc.ir.block import Block, RawColumns
from prelingc.ir.dictionary import Dictionary, Finding
from prelingc.ir.survey import Survey
from prelingc.ir.text.cells import split_list
from prelingc.ir.work import CachedMapper
from prelingc.validate import content
from prelingc.validate.columns import like_word_ids
from prelingc.validate.rules import Check, apply
from prelingc.validate.subjects import BlockContents, LinkedDictionary
from prelingc.validate.word_ids import SHARE_ROWS, Census, census

# Every module of this folder is loaded, so a rule runs as soon as it is written.
_MODULES = [
    import_module(f"{__package__}.{each.name}")
    for each in iter_modules([os.path.dirname(__file__)])
    if each.name != "checking"
]
_CHECKS = [each for module in _MODULES for each in vars(module).values() if isinstance(each, Check)]
BLOCK_CHECKS: list[Check[BlockContents]] = [each for each in _CHECKS if each.subject is BlockContents]
DICTIONARY_CHECKS: list[Check[LinkedDictionary]] = [
    each for each in _CHECKS if each.subject is LinkedDictionary
]


def survey(enabled: Sequence[str], block: Block, columns: RawColumns) -> Survey:
    contents = BlockContents(block, columns)
    return Survey(
        findings=list(apply(BLOCK_CHECKS, contents, enabled)),
        outside_links=contents.links.outside,
        word_groups=content.groups_used(contents),
        marks=content.marks_used(contents),
        like_word_ids=like_word_ids(contents),
        row_hashes=content.row_hashes(contents),
    )


def survey_block(enabled: Sequence[str], block: Block) -> Survey:
    return survey(enabled, block, block.raw_columns())


def findings(
    dictionary: Dictionary, surveys: Sequence[Survey], enabled: Sequence[str], map_cached: CachedMapper
) -> Iterator[Finding]:
    said: set[str] = set()
    for start, surveyed in zip(dictionary.starts, surveys, strict=False):
        for finding in surveyed.findings:
            if not finding.kind or finding.kind not in said:
                said.add(finding.kind)
                yield finding._replace(row=start + finding.row)
    linked = LinkedDictionary(dictionary, surveys, _census(dictionary, surveys, map_cached))
    yield from apply(DICTIONARY_CHECKS, linked, enabled)


def _census(dictionary: Dictionary, surveys: Sequence[Survey], map_cached: CachedMapper) -> Census:
    alike = (text for each in surveys for _, _, cell in each.like_word_ids for text in split_list(cell))
    asked = [*(each.outside_links for each in surveys), "\n".join(alike).encode()]
    word_ids = [block.word_ids for block in dictionary.blocks]
    return census(word_ids, asked, 1 + dictionary.row_count // SHARE_ROWS, map_cached)
