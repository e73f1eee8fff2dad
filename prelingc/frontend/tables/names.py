"""What the name of a column says: a role such as `headword`, a language, both or nothing."""

import re
import tomllib
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

from prelingc.language.collation import fold, fold_all
from prelingc.language.tags import language_tag

LONGEST_NAME = 60

_BETWEEN_WORDS = re.compile(r"""[\s_\-–./\\:#*,;&+?!()（）\[\]"'’0-9]+""")
_CAMEL_CASE = re.compile(r"(?<=[a-z]{2})(?=[A-Z])")
_NUMBERING = re.compile(r"[0-9]+[A-Za-z]?\b")
_REMARK = re.compile(r"[(（\[].*")


class Name(NamedTuple):
    #: A key of `[roles]` in names.toml.
    role: str = ""
    #: A BCP 47 tag.
    language: str = ""
    #: Whether the language is given by its code alone, which may as well be a short word.
    is_code: bool = False

    def __bool__(self) -> bool:
        return bool(self.role or self.language)


def words_of(text: str) -> tuple[str, ...]:
    return tuple(filter(None, _BETWEEN_WORDS.split(fold(_CAMEL_CASE.sub(" ", text)))))


def unnumbered(name: str) -> tuple[str, ...]:
    """The same for "Translation 1A" and "translation_2"."""
    return words_of(_NUMBERING.sub(" ", name))


def is_role(cell: str) -> bool:
    """Much quicker than `understand`, which loads the names of languages."""
    return unnumbered(cell) in _roles()


def understand(cell: str) -> Name:
    is_error_value = cell.startswith("#") and cell.endswith(("?", "!"))
    if not cell or len(cell) > LONGEST_NAME or is_error_value:
        return Name()
    if cell == "#":
        return Name("label")
    return _understand(unnumbered(cell)) or _understand(unnumbered(_REMARK.sub("", cell)))


def _understand(words: tuple[str, ...]) -> Name:
    if not words:
        return Name()
    if role := _roles().get(words):
        return Name(role)
    if language := _language_names().get(words):
        return Name(language=language)
    if len(words) == 1:
        return Name(language=_coded_language(words[0]), is_code=True)
    for language_word, others in ((words[0], words[1:]), (words[-1], words[:-1])):
        role = _roles().get(others) or _roles().get(tuple(word for word in others if not _is_filler(word)))
        if role and (language := _language_names().get((language_word,)) or _coded_language(language_word)):
            # "English word" and "Russian word" are two languages, not two headwords.
            return Name("" if role == "headword" else role, language)
    return Name()


def is_word_class(cell: str) -> bool:
    words = words_of(cell) if len(cell) <= LONGEST_NAME else ()
    return bool(words) and _word_classes().issuperset(words)


@cache
def _vocabulary() -> dict[str, Any]:
    return tomllib.loads(Path(__file__).with_name("names.toml").read_text("utf-8"))


def _listed(text: str) -> list[tuple[str, ...]]:
    return [words_of(item) for item in text.split(",")]


@cache
def _roles() -> dict[tuple[str, ...], str]:
    return {name: role for role, names in _vocabulary()["roles"].items() for name in _listed(names)}


@cache
def _word_classes() -> frozenset[str]:
    return frozenset(word for name in _listed(_vocabulary()["word_classes"]["names"]) for word in name)


def _is_filler(word: str) -> bool:
    return (word,) in _listed(_vocabulary()["fillers"])


def _coded_language(word: str) -> str:
    tag = language_tag(word) if len(word) <= 3 else ""
    return tag if (tag,) in _listed(_vocabulary()["languages"]["coded"]) else ""


@cache
def _language_names() -> dict[tuple[str, ...], str]:
    from babel import localedata

    languages = _vocabulary()["languages"]
    found = {name: tag for tag, names in languages["also"].items() for name in _listed(names)}
    for (locale,) in _listed(languages["named_in"]):
        names = localedata.load(locale, merge_inherited=False)["languages"]
        for code, name in zip(names, fold_all(list(names.values())), strict=True):
            # Very short names, such as "Ga" and "Ewe", are more often ordinary words.
            if "_" not in code and (len(name) > 3 or not name.isascii()):
                found.setdefault(tuple(name.replace("-", " ").split()), code)
    return found
