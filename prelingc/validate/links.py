"""Rules for wordIDs and the links between entries."""

import re
import string
from collections import Counter
from collections.abc import Iterator

from prelingc.diagnostics import Edit, Severity, quote
from prelingc.ir.dictionary import Finding
from prelingc.ir.fields import FIELD_NAMES, LINK_LABELS, WORD_ID
from prelingc.ir.text.cells import is_external, split_list
from prelingc.validate.rules import rule
from prelingc.validate.subjects import BlockContents, LinkedDictionary

_WORD_ID = re.compile(r"[a-z0-9]{0,8}")
_IN_WORD_IDS = (string.ascii_lowercase + string.digits + "\n").encode()
_LINK_FIELDS = sorted(LINK_LABELS)


@rule("invalid-word-id", Severity.ERROR)
def invalid_word_id(contents: BlockContents) -> Iterator[Finding]:
    """A wordID is not 1 to 8 lower-case ASCII letters and digits.

    LING stores it in eight bytes. The first three letters of the headword and a number, as in `mai1`, make
    a handy one. If the text was not meant as a wordID, the row has a separator too many or too few.
    """
    if max(map(len, contents.raw[WORD_ID])) > 8 or contents.block.word_ids.translate(None, _IN_WORD_IDS):
        for row, word_id in enumerate(contents.columns[WORD_ID]):
            if not _WORD_ID.fullmatch(word_id):
                yield Finding(
                    f"wordID {quote(word_id)} must be 1 to 8 characters from a-z and 0-9", row, WORD_ID
                )


@rule("duplicate-word-id", Severity.ERROR)
def duplicate_word_id(linked: LinkedDictionary) -> Iterator[Finding]:
    """Two entries have the same wordID.

    Links could lead to either, and LING readers must refuse such a file. Give one of them a new wordID.
    """
    if not linked.word_ids.has_repeats:
        return
    first: dict[str, int] = {}
    ids = (each for block in linked.dictionary.blocks for each in block.word_ids.decode().split("\n"))
    for row, word_id in enumerate(ids):
        if word_id and (earlier := first.setdefault(word_id, row)) != row:
            message = f"wordID {quote(word_id)} is already used"
            yield Finding(message, row, WORD_ID, earlier=(earlier, "first used at"))


@rule("broken-link")
def broken_link(linked: LinkedDictionary) -> Iterator[Finding]:
    """A link names a wordID that no entry has.

    Correct the link or add the entry. A link of the form `dicID.wordID` leads into another dictionary. It
    is checked if that one is in the same `prelingc.toml`. LING keeps a broken link; the other formats leave
    it out.
    """
    dictionary, missing = linked.dictionary, linked.word_ids.missing
    if not missing:
        return
    for start, block, survey in zip(dictionary.starts, dictionary.blocks, linked.surveys, strict=False):
        unanswered = map(bytes.decode, missing.intersection(survey.outside_links.split(b"\n")))
        broken = {link for link in unanswered if not is_external(link)}
        for row, cells in enumerate(zip(*block.columns(), strict=True) if broken else (), start):
            for field in _LINK_FIELDS:
                for link in filter(broken.__contains__, dict.fromkeys(split_list(cells[field]))):
                    yield Finding(f"no entry has the wordID {quote(link)}", row, field, link)


@rule("self-link", on_by_default=False)
def self_link(contents: BlockContents) -> Iterator[Finding]:
    """An entry links to itself.

    Usually a homograph was meant. `--fix` removes the link. Dictionaries converted from other formats have
    thousands of harmless ones, which is why this rule is off by default.
    """
    for row, word_id in enumerate(contents.columns[WORD_ID]):
        for field in _LINK_FIELDS:
            cell = contents.columns[field][row]
            if word_id and word_id in cell and word_id in (links := split_list(cell)):
                fix = Edit(cell, ";".join(link for link in links if link != word_id))
                yield Finding(f"{quote(word_id)} is this entry's own wordID", row, field, word_id, fix=fix)


@rule("repeated-link")
def repeated_link(contents: BlockContents) -> Iterator[Finding]:
    """One field has the same link twice.

    `--fix` removes the repeat.
    """
    suspects = contents.links.repeating
    for row in range(contents.block.size) if suspects else ():
        for field in _LINK_FIELDS:
            if contents.raw[field][row] in suspects:
                cell = contents.columns[field][row]
                counts = Counter(split_list(cell))
                if link := next((link for link, count in counts.items() if count > 1), None):
                    message = f"{quote(link)} is among the {FIELD_NAMES[field]} more than once"
                    yield Finding(message, row, field, link, fix=Edit(cell, ";".join(counts)))
