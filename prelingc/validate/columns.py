"""Rules for values that stand in the wrong column, or that are slips for others in theirs."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence

from prelingc.diagnostics import quote
from prelingc.ir.dictionary import Finding
from prelingc.ir.fields import ATTRIBUTES, FIELD_NAMES, LONG, PHONETIC, STANDARD_FIELDS, WORD_ID
from prelingc.ir.properties import list_of
from prelingc.ir.text.cells import split_list, word_groups
from prelingc.validate.rules import rule
from prelingc.validate.subjects import BlockContents, LinkedDictionary

# Without a digit, it could as well be a word.
_WORD_IDS = re.compile(rb"\n((?=[a-z]{0,7}+[0-9])[a-z0-9]{1,8}(?: ?; ?[a-z0-9]{1,8})*+)(?=\n)")
_RARE_USES, _TIMES_AS_COMMON = 2, 5
# Comparing every pair of more would take long, and so many are no fixed set anyway.
_MOST_VALUES, _MOST_GROUPS = 2000, 100
# These are one letter from each other, and all of them are right.
_USUAL = frozenset("adjv advb conj inter interj intr intj intrj prep pref pron prop prov post pred".split())


def like_word_ids(contents: BlockContents) -> list[tuple[int, int, str]]:
    """The row, field and text of each cell beside the links that has the shape of links."""
    found = []
    for field in (LONG, ATTRIBUTES, PHONETIC):
        cells = contents.raw[field]
        column = b"\n%s\n" % b"\n".join(cells)
        if any(digit in column for digit in b"0123456789") and (shaped := set(_WORD_IDS.findall(column))):
            own = contents.raw[WORD_ID]
            found += [
                (row, field, cell.decode())
                for row, cell in enumerate(cells)
                if cell in shaped and cell != own[row]
            ]
    return sorted(found)


@rule("wrong-column")
def wrong_column(linked: LinkedDictionary) -> Iterator[Finding]:
    """The wordID of another entry stands in the notes, the attributes or the pronunciation.

    It was most likely meant as a link, and the row has a separator too many or too few. Links are the fifth,
    sixth, seventh and tenth fields. In a table with named columns, nobody has to count.
    """
    dictionary = linked.dictionary
    suspects = [
        (start + row, field, cell)
        for start, survey in zip(dictionary.starts, linked.surveys, strict=False)
        for row, field, cell in survey.like_word_ids
        if linked.word_ids.missing.isdisjoint(each.encode() for each in split_list(cell))
    ]
    for field in sorted({field for _, field, _ in suspects}):
        # Where pronunciations such as ma1 also serve as wordIDs, entries share them for good reason.
        own = {
            cell
            for cell, word_id in zip(*map(dictionary.column, (field, WORD_ID)), strict=True)
            if cell == word_id
        }
        slip = "too few" if field == LONG else "too many"
        name = "pronunciation" if field == PHONETIC else FIELD_NAMES[field]
        for row, _, cell in (each for each in suspects if each[1] == field and each[2].encode() not in own):
            message = f"the wordID {quote(cell)} stands in the {name}; has the row a separator {slip}?"
            yield Finding(message, row, field)


@rule("unnamed-field")
def unnamed_field(linked: LinkedDictionary) -> Iterator[Finding]:
    """An extension field is filled, but `extFieldList` gives it no name.

    Readers see it labelled `Field 2`. If a name is missing from the middle of the list, the later fields are
    shown under the wrong names. List one name for each field, in their order.
    """
    dictionary = linked.dictionary
    names, declared = (
        list_of(dictionary.properties, "extFieldList"),
        dictionary.properties.get("extFieldCount", 0),
    )
    assert isinstance(declared, int)
    for field in range(STANDARD_FIELDS + len(names), STANDARD_FIELDS + declared):
        for start, block in zip(dictionary.starts, dictionary.blocks, strict=False):
            if field < block.width and any(cells := block.column(field)):
                filled = field - STANDARD_FIELDS + 1
                message = (
                    f"extension field {filled} is filled, but extFieldList names {len(names) or 'none'}; "
                    "give it one name for each field, in their order"
                )
                yield Finding(message, start + next(row for row, cell in enumerate(cells) if cell), field)
                return


@rule("likely-slip")
def likely_slip(linked: LinkedDictionary) -> Iterator[Finding]:
    """A part of speech or a word group is used once or twice, and is nearly the same as a common one.

    `Noun`, `noun.` and `nuon` are each shown and listed apart from `noun`. Correct it, or switch this warning
    off if the two are meant to differ.
    """
    dictionary = linked.dictionary
    if field := dictionary.layout.pos:
        cells = [cell.decode() for cell in dictionary.column(field)]
        yield from _slips("part of speech", field, [[cell] if cell else [] for cell in cells])
    used = sorted({group for survey in linked.surveys for group in survey.word_groups})
    # A long list of groups is a scheme of semantic domains, where Boat and Boot are both right.
    if len(used) <= _MOST_GROUPS and any(_near(used, used)):
        attributes = [cell.decode() for cell in dictionary.column(ATTRIBUTES)]
        yield from _slips("word group", ATTRIBUTES, list(map(word_groups, attributes)))


def _slips(noun: str, field: int, rows: list[list[str]]) -> Iterator[Finding]:
    uses = Counter(value for row in rows for value in row)
    rare = [value for value, count in uses.items() if count <= _RARE_USES]
    common = [value for value, count in reversed(uses.most_common()) if count >= _TIMES_AS_COMMON]
    meant = {
        slip: other for slip, other in _near(rare, common) if uses[other] >= _TIMES_AS_COMMON * uses[slip]
    }
    for row, values in enumerate(rows if meant else ()):
        for slip in filter(meant.__contains__, values):
            common_one = f"{quote(meant[slip])}, which {uses[meant[slip]]:,} rows have"
            message = f"the {noun} {quote(slip)} looks like a slip for {common_one}"
            yield Finding(message, row, field, slip)


def _near(values: Sequence[str], others: Sequence[str]) -> Iterator[tuple[str, str]]:
    """Pairs that differ in case or a last dot, or by one letter of at least four but the first."""
    if not values or not others or max(len(values), len(others)) > _MOST_VALUES:
        return
    plain = {other: other.casefold().rstrip(".") for other in others}
    by_deletion: dict[str, list[str]] = {}
    for other, text in plain.items():
        for shorter in _deletions(text):
            by_deletion.setdefault(shorter, []).append(other)
    for value in values:
        text = value.casefold().rstrip(".")
        for other in dict.fromkeys(
            each for shorter in _deletions(text) for each in by_deletion.get(shorter, ())
        ):
            if other != value and (text == plain[other] or _is_typing_error(text, plain[other])):
                yield value, other


def _deletions(text: str) -> list[str]:
    """Two words that are one slip apart have one of these in common."""
    return [text, *(text[:at] + text[at + 1 :] for at in range(len(text) if len(text) < 40 else 0))]


def _is_typing_error(text: str, meant: str) -> bool:
    if len(meant) < 4 or not (text + meant).isalpha() or text in _USUAL or text[:1] != meant[0]:
        return False
    from rapidfuzz.distance import OSA

    return OSA.distance(text, meant) == 1
