"""Runs the rules: first on each block alone, then on the linked dictionary."""

from collections.abc import Iterator, Sequence

from prelingc.ir.block import Block, RawColumns
from prelingc.ir.dictionary import Dictionary, Finding
from prelingc.ir.survey import Survey

# Importing a module of rules enters them in the table.
from prelingc.validate import content, links, properties, text  # noqa: F401
from prelingc.validate.rules import Part, Whole, parts, wholes


def survey(enabled: Sequence[str], block: Block, columns: RawColumns) -> Survey:
    part = Part(block, columns)
    return Survey(
        findings=list(parts.run(part, enabled)),
        outside_links=links.outside_links(part),
        word_groups=content.groups_used(part),
        row_hashes=content.row_hashes(part),
    )


def survey_block(enabled: Sequence[str], block: Block) -> Survey:
    return survey(enabled, block, block.raw_columns())


def findings(dictionary: Dictionary, surveys: Sequence[Survey], enabled: Sequence[str]) -> Iterator[Finding]:
    word_ids: set[bytes] = set()
    identified = 0
    for start, block, surveyed in zip(dictionary.starts, dictionary.blocks, surveys, strict=False):
        for finding in surveyed.findings:
            yield finding._replace(row=start + finding.row)
        present = list(filter(None, block.word_ids.split(b"\n")))
        word_ids.update(present)
        identified += len(present)
    yield from wholes.run(Whole(dictionary, surveys, word_ids, identified), enabled)
