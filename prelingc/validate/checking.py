"""Runs the rules: first on each block alone, then on the linked dictionary."""

from collections.abc import Iterator, Sequence

from prelingc.ir.block import Block, RawColumns
from prelingc.ir.dictionary import Dictionary, Finding
from prelingc.ir.survey import Survey
from prelingc.validate import alphabets, content, links, properties, text
from prelingc.validate.rules import apply
from prelingc.validate.subjects import BlockContents, LinkedDictionary

BLOCK_CHECKS = (
    content.empty_entry,
    content.cut_bracket,
    content.spreadsheet_error,
    links.invalid_word_id,
    links.self_link,
    links.repeated_link,
    text.tag_in_headword,
    text.unbalanced_tag,
    text.unknown_tag,
    text.control_character,
    text.invisible_character,
    text.mixed_script,
)
DICTIONARY_CHECKS = (
    content.no_entries,
    content.repeated_row,
    content.undeclared_word_group,
    alphabets.letter_outside_alphabet,
    links.duplicate_word_id,
    links.broken_link,
    properties.invalid_date,
    properties.invalid_version,
    properties.invalid_language_code,
    properties.invalid_font,
    properties.invalid_sort_pattern,
    properties.plugin_not_compatible,
    properties.absolute_reverse_file,
    properties.wordcount_mismatch,
    properties.ext_field_count,
    properties.image_type_mismatch,
)


def survey(enabled: Sequence[str], block: Block, columns: RawColumns) -> Survey:
    contents = BlockContents(block, columns)
    return Survey(
        findings=list(apply(BLOCK_CHECKS, contents, enabled)),
        outside_links=contents.links.outside,
        word_groups=content.groups_used(contents),
        row_hashes=content.row_hashes(contents),
    )


def survey_block(enabled: Sequence[str], block: Block) -> Survey:
    return survey(enabled, block, block.raw_columns())


def findings(dictionary: Dictionary, surveys: Sequence[Survey], enabled: Sequence[str]) -> Iterator[Finding]:
    word_ids: set[bytes] = set()
    identified = 0
    said: set[str] = set()
    for start, block, surveyed in zip(dictionary.starts, dictionary.blocks, surveys, strict=False):
        for finding in surveyed.findings:
            if not finding.kind or finding.kind not in said:
                said.add(finding.kind)
                yield finding._replace(row=start + finding.row)
        present = list(filter(None, block.word_ids.split(b"\n")))
        word_ids.update(present)
        identified += len(present)
    yield from apply(DICTIONARY_CHECKS, LinkedDictionary(dictionary, surveys, word_ids, identified), enabled)
