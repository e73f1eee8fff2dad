"""From a source's glosses and definitions to translations."""

import re
from collections.abc import Sequence
from functools import partial

from prelingc.formats.reading.drafts import Batch, Column
from prelingc.ir.fields import DEFINITION, REVERSAL, extension_named, in_language
from prelingc.ir.text.cells import distinct, split_list

_BRACKETED = re.compile(r"\([^()]*\)|\[[^\[\]]*\]")

# Interlinear glosses write grammar in capitals, as in 3SG.POSS, and join the words of one gloss with dots.
_PERSON = r"[123]\.?(?:SG|PL|DU|sg|pl|du)"
_NAMES_PERSON = re.compile(rf"\b{_PERSON}\b")
# A single letter is an abbreviation, as in "k.o." and "s.th", unless it is a word.
_JOINT = re.compile(
    r"(?<=[a-zß-žа-я]{2})\.(?=[^\W\d_][a-zß-žа-я]|a\.)|(?<=\b[aI])\.(?=[a-z]{2})|(?<=[^\W_])_(?=[^\W_])"
)
_ADDRESS = re.compile(r"://|www\.|@|\.(?:com|org|net)\b")
_CAPITALS = r"(?:[0-9]*[A-Z]{2,}[0-9]*|[123][SPD])"
_GRAMMAR = re.compile(rf"(?<!\w)(?:{_PERSON}(?:\.(?:poss|obj|excl?|incl?))*|{_CAPITALS})(?!\w)")
_ONLY_PERSON = re.compile(rf"\b{_PERSON}\b[A-Z.]*")
_EVERYDAY_CAPITALS = {"AIDS", "CD", "DNA", "DVD", "HIV", "OK", "PM", "SMS", "TV", "UK", "USA"}
_LEFT_OVER = re.compile(r"[\s.:=+\d-]*")
# One in so many glosses must be joined by dots for that to be the source's convention.
_LEAST_JOINED = 100


def translations_in(text: str) -> list[str]:
    """A semicolon inside brackets ends no translation, so it becomes a comma."""
    if ";" not in text:
        return [word] if (word := text.strip(" ")) else []
    if "(" in text or "[" in text:
        text = _BRACKETED.sub(lambda found: found[0].replace(";", ","), text)
    return split_list(text)


def _languages(batch: Batch, field: str) -> list[str]:
    named = filter(None, map(extension_named, batch.columns))
    return list(dict.fromkeys(["", *(language for name, language in named if name == field)]))


def translate_by_definitions(batch: Batch) -> None:
    """Where a sense has no gloss. An article then shows the text once."""
    for language in _languages(batch, DEFINITION):
        if definitions := batch.cells(in_language(DEFINITION, language)):
            glosses = batch.cells(name := in_language("translations", language))
            for row in sorted(definitions.keys() - glosses.keys()):
                glosses[row] = ";".join(translations_in(definitions[row]))
            batch.columns[name] = Column.of(glosses)


def read_interlinear(batches: Sequence[Batch]) -> None:
    """If the source glosses so, `little.finger` gets its space, and `3SG.POSS` is not reversed."""
    cells = [cell for batch in batches for cell in batch.cells("translations").values()]
    joined = sum(map(_is_joined, cells)) * _LEAST_JOINED > len(cells)
    if not joined and not _NAMES_PERSON.search("\n".join(cells)):
        return
    # Some word lists are wholly in capitals.
    grammar = _ONLY_PERSON if 2 * sum(map(str.isupper, cells)) > len(cells) > 10 else _GRAMMAR
    for batch in batches:
        _read_language(batch, "", grammar, {})
        usual = batch.cells("translations")
        for language in _languages(batch, "translations")[1:]:
            _read_language(batch, language, grammar, usual)


def _is_joined(text: str) -> bool:
    return ("." in text or "_" in text) and bool(_JOINT.search(text)) and not _ADDRESS.search(text)


def _read_language(batch: Batch, language: str, grammar: re.Pattern[str], usual: dict[int, str]) -> None:
    """`usual` has the translations, if this is a further language."""
    names = [in_language(field, language) for field in ("translations", DEFINITION, REVERSAL)]
    glosses, definitions, reversals = columns = list(map(batch.cells, names))
    for cells in (glosses, reversals):
        for row, cell in cells.items():
            if _is_joined(cell):
                cells[row] = _JOINT.sub(" ", cell)
                if cells is glosses and translations_in(definitions.get(row, "")) == split_list(cell):
                    definitions[row] = _JOINT.sub(" ", definitions[row])
    for row, cell in (glosses | reversals).items():
        # A definition is prose, in which capitals are names.
        if grammar.search(cell) and (row in reversals or " " not in cell or cell != definitions.get(row)):
            items = split_list(cell)
            if (words := list(map(partial(_without_grammar, grammar), items))) != items:
                reversals[row] = distinct(";", words) or "*"
    if language and "*" in reversals.values():
        # A label of grammar is often the same in every language, and then need be said only once.
        for row in [row for row, cell in glosses.items() if cell == usual.get(row)]:
            if reversals.get(row) == "*":
                del glosses[row]
        batch.columns.pop(names[0], None)
    batch.columns.update(
        {name: Column.of(cells) for name, cells in zip(names, columns, strict=True) if cells}
    )


def _without_grammar(grammar: re.Pattern[str], gloss: str) -> str:
    """`be.PRS` is found under `be`. A phrase that only mentions such a label stays whole."""
    if gloss.count(" ") > 1 or "(" in gloss:
        return gloss
    rest = grammar.sub(lambda found: found[0] if found[0] in _EVERYDAY_CAPITALS else "", gloss)
    return gloss if rest == gloss else "" if _LEFT_OVER.fullmatch(rest) else rest.strip(" .:=+-")
