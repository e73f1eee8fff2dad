"""The abbreviations that a book uses, with what they stand for."""

import re
import tomllib
from importlib.resources import files

from prelingc.diagnostics import Severity, quote
from prelingc.formats.articles.directions import Languages
from prelingc.formats.contract.job import Job
from prelingc.ir.dictionary import Dictionary, Finding
from prelingc.ir.fields import DEFINITION, EXAMPLE_TRANSLATION, SHORT
from prelingc.ir.properties import names_in
from prelingc.ir.text.markup import PLAIN

_PROPERTY = "x_ling_abbreviations"
_WORD = re.compile(r"[^\W\d_]+")
# A dictionary that glosses a pronoun as 1SG writes other grammar in capitals too.
_PERSON = re.compile(r"\b[123]\.?(?:SG|PL|DU)\b")
# In a large one, a few are chance: 3PL is also a term of logistics.
_ROWS_A_PERSON = 5000
_GRAMMAR = re.compile(r"\b([123]?)([A-Z]{2,})\b")
_LONGEST_GUESSED, _MOST_CITED = 4, 12


def abbreviations(job: Job, languages: Languages) -> list[tuple[str, str]]:
    """All that the author explains, and the usual ones that are used. A note names those that are left."""
    dictionary, layout = job.dictionary, job.dictionary.layout
    own = _authors(job)
    usual, whole_words = _usual(job.labels.language)
    cells = set(dictionary.column(layout.pos)) if layout.pos else set()
    labels = {PLAIN.translate(cell.decode()).strip() for cell in cells}
    if {"m", "f", "n"} <= {label.rstrip(".") for label in labels}:
        usual["n"] = usual["neut"]
    explained = {short.rstrip(".") for short in own}
    used = {word for label in labels if label.rstrip(".") not in explained for word in _WORD.findall(label)}
    used = (used | _grammatical_glosses(dictionary)) - explained
    found = {short: long for short in used if (long := usual.get(short) or usual.get(short.lower()))}
    if unknown := sorted(each for each in used - found.keys() - whole_words if _looks_abbreviated(each)):
        job.warn([_unexplained(unknown)])
    for name in ("translations", DEFINITION, EXAMPLE_TRANSLATION):
        found |= {tag: languages.others[tag].name for tag in layout.languages(name)}
    pairs = ((short, long) for short, long in (found | own).items() if long and short.lower() != long.lower())
    return sorted(pairs, key=lambda pair: (PLAIN.translate(pair[0]).casefold(), pair[0]))


def _authors(job: Job) -> dict[str, str]:
    items = [item.partition("|") for item in names_in(job.dictionary.properties, _PROPERTY)]
    job.warn(
        Finding(
            f'{quote(short)} has no explanation; write it as in "vt|transitive verb"',
            subject=_PROPERTY,
            rule="invalid-abbreviation",
        )
        for short, bar, _ in items
        if short and not bar
    )
    return {short.strip(): long.strip() for short, bar, long in items if bar}


def _usual(language: str) -> tuple[dict[str, str], set[str]]:
    """What each stands for, in the language or else in English; and the words of all explanations."""
    table = tomllib.loads((files(__package__) / "abbreviations.toml").read_text("utf-8"))
    known, code = table["languages"], language.partition("-")[0]
    column = known.index(code) if code in known else 0
    usual = {short: texts[column] for shorts, texts in table["usual"].items() for short in shorts.split()}
    return usual, {
        word for texts in table["usual"].values() for text in texts for word in text.lower().split()
    }


def _grammatical_glosses(dictionary: Dictionary) -> set[str]:
    text = b"\n".join(dictionary.column(SHORT)).decode()
    if len(_PERSON.findall(text)) * _ROWS_A_PERSON < dictionary.row_count:
        return set()
    return {each for pair in _GRAMMAR.findall(text) for each in pair if each}


def _looks_abbreviated(word: str) -> bool:
    return (word.islower() and len(word) <= _LONGEST_GUESSED) or word.isupper()


def _unexplained(unknown: list[str]) -> Finding:
    more = f" and {len(unknown) - _MOST_CITED:,} more" if len(unknown) > _MOST_CITED else ""
    message = (
        f"the book does not explain {', '.join(unknown[:_MOST_CITED])}{more}; "
        f"""list what they stand for, as in --set '{_PROPERTY}="{unknown[0]}|its meaning"'"""
    )
    return Finding(message, subject=_PROPERTY, rule="unexplained-abbreviation", severity=Severity.NOTE)
