"""Whether what was read as the translations can be translations at all."""

import re
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from prelingc.diagnostics import quote
from prelingc.ir import fields
from prelingc.ir.cells import split_list
from prelingc.ir.dictionary import Dictionary
from prelingc.ir.markup import PLAIN
from prelingc.ir.rows import Row, entry_rows

_SAMPLE_BLOCKS, _SAMPLE_ROWS = 8, 250
_FEWEST_ENTRIES, _FEWEST_ALIKE = 3, 10
_PARTS_OF_SPEECH = frozenset(
    """a adj adjective adv adverb art aux conj conjunction dem det f interj interjection intj m n nf nm nn
    noun num numeral particle post pp prep preposition pro pron pronoun prt s subst v vb verb vi vt""".split()
)
_ENCLOSED = re.compile(r"/[^/]+/|\[[^][]+\]")
_STRESS_MARK = re.compile("[ˈˌ]")
_LETTER = re.compile(r"[^\W\d_]")


class Doubt(NamedTuple):
    problem: str
    #: The numbers of the fields that could be the meaning instead, the likeliest first.
    candidates: list[int]


def doubt_about(dictionary: Dictionary) -> Doubt | None:
    """From a sample that is spread over the dictionary."""
    entries = _sample(dictionary)
    if len(entries) < _FEWEST_ENTRIES or not (problem := _problem(dictionary, entries)):
        return None
    layout = dictionary.layout
    others = [*layout.languages("translations").values(), *layout.languages(fields.DEFINITION).values()]
    scores = {
        field: _score(entries, field) + (0.5 if field in others else 0)
        for field in (*others, *layout.extensions, fields.LONG, fields.PHONETIC)
        if field not in layout.private and _score(entries, field) > 0.3
    }
    return Doubt(problem, sorted(scores, key=lambda field: -scores[field]))


def _sample(dictionary: Dictionary) -> list[list[Row]]:
    rows = []
    for block in dictionary.blocks[:: max(len(dictionary.blocks) // _SAMPLE_BLOCKS, 1)]:
        firsts = (text.split(b"\n", _SAMPLE_ROWS)[:_SAMPLE_ROWS] for text in (block.headwords, block.notices))
        padding = [""] * (dictionary.width - block.width)
        rows += [b"\0".join(pair).decode().split("\0") + padding for pair in zip(*firsts, strict=True)]
    return list(entry_rows(rows, dictionary.layout))


def _texts(entries: Sequence[list[Row]], field: int | None) -> list[str]:
    """For each entry, the first that it has."""
    cells = (next((row[field] for row in rows if field and row[field]), "") for rows in entries)
    return [PLAIN.translate(cell).strip() for cell in cells]


def _problem(dictionary: Dictionary, entries: Sequence[list[Row]]) -> str:
    translations = _texts(entries, fields.SHORT)
    definitions = _texts(entries, dictionary.layout.definition)
    # An entry that only leads to another needs no translation.
    leads_on = (any(rows[0][field] for field in (fields.SEE_ALSO, fields.ROOTS)) for rows in entries)
    if 2 * sum(not any(each) for each in zip(translations, definitions, leads_on, strict=True)) > len(
        entries
    ):
        return "most entries have no translation"
    return _implausible(list(filter(None, translations)))


def _implausible(texts: Sequence[str]) -> str:
    if len(texts) < _FEWEST_ENTRIES:
        return ""
    for noun, is_one in (("pronunciations", _is_pronunciation), ("parts of speech", _is_part_of_speech)):
        if 2 * len(found := list(filter(is_one, texts))) > len(texts):
            return f"most translations look like {noun}, such as {quote(found[0])}"
    ((commonest, count),) = Counter(texts).most_common(1)
    is_alike = count >= _FEWEST_ALIKE and 2 * count > len(texts)
    return f"most translations are one and the same, {quote(commonest)}" if is_alike else ""


def _is_pronunciation(text: str) -> bool:
    return bool(_ENCLOSED.fullmatch(text) or _STRESS_MARK.search(text))


def _is_part_of_speech(text: str) -> bool:
    return all(each.strip("(). ").lower() in _PARTS_OF_SPEECH for each in split_list(text))


def _score(entries: Sequence[list[Row]], field: int) -> float:
    """The share of the entries that have words of their own there, which are not just their headword."""
    texts = _texts(entries, field)
    if _implausible(list(filter(None, texts))):
        return 0
    headwords = (_letters(rows[0][fields.HEADWORD]) for rows in entries)
    own = {
        text for text, headword in zip(texts, headwords, strict=True) if _letters(text) not in ("", headword)
    }
    return len(own) / len(entries)


def _letters(text: str) -> str:
    return "".join(_LETTER.findall(text[:200])).lower()
