"""Whether what was read as the translations can be translations at all."""

import re
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from prelingc.diagnostics import quote
from prelingc.ir import fields
from prelingc.ir.dictionary import Dictionary
from prelingc.ir.rows import Row
from prelingc.ir.text.cells import split_list
from prelingc.ir.text.markup import PLAIN

_SAMPLE_BLOCKS, _SAMPLE_ROWS = 4, 400
_FEWEST_ROWS, _FEWEST_ALIKE = 3, 10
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
    rows = _sample(dictionary)
    if len(rows) < _FEWEST_ROWS or not (problem := _problem(dictionary, rows)):
        return None
    layout = dictionary.layout
    others = [*layout.languages("translations").values(), *layout.languages(fields.DEFINITION).values()]
    scores = {
        field: _score(rows, field) + (0.5 if field in others else 0)
        for field in (*others, *layout.extensions, fields.LONG, fields.PHONETIC)
        if field not in layout.private and _score(rows, field) > 0.3
    }
    return Doubt(problem, sorted(scores, key=lambda field: -scores[field]))


def _sample(dictionary: Dictionary) -> list[Row]:
    blocks, rows = dictionary.blocks[:: max(len(dictionary.blocks) // _SAMPLE_BLOCKS, 1)], []
    step = max(sum(block.size for block in blocks) // _SAMPLE_ROWS, 1)
    for block in blocks:
        taken = (text.split(b"\n")[::step] for text in (block.headwords, block.notices))
        padding = [""] * (dictionary.width - block.width)
        rows += [b"\0".join(pair).decode().split("\0") + padding for pair in zip(*taken, strict=True)]
    return list(rows)


def _texts(rows: Sequence[Row], field: int | None) -> list[str]:
    return [PLAIN.translate(row[field]).strip() if field else "" for row in rows]


def _problem(dictionary: Dictionary, rows: Sequence[Row]) -> str:
    translations, definitions = _texts(rows, fields.SHORT), _texts(rows, dictionary.layout.definition)
    # An entry that only leads to another needs no translation.
    leads_on = (row[fields.SEE_ALSO] or row[fields.ROOTS] for row in rows)
    if 2 * sum(not any(each) for each in zip(translations, definitions, leads_on, strict=True)) > len(rows):
        return "most entries have no translation"
    return _implausible(list(filter(None, translations)))


def _implausible(texts: Sequence[str]) -> str:
    if len(texts) < _FEWEST_ROWS:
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


def _score(rows: Sequence[Row], field: int) -> float:
    """The share of the rows that have words of their own there, which are not just their headword."""
    texts = _texts(rows, field)
    if _implausible(list(filter(None, texts))):
        return 0
    headwords = (_letters(row[fields.HEADWORD]) for row in rows)
    own = {
        text for text, headword in zip(texts, headwords, strict=True) if _letters(text) not in ("", headword)
    }
    return len(own) / len(rows)


def _letters(text: str) -> str:
    return "".join(_LETTER.findall(text[:200])).lower()
