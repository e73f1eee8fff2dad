"""What the name of a column says: a role such as `headword`, a language, both or nothing."""

import os
import pickle
import re
import tomllib
from functools import cache
from itertools import chain
from typing import Any, NamedTuple

from prelingc.language.collation import fold, fold_all
from prelingc.language.tags import language_tag

LONGEST_NAME = 60
_MOST_WORDS_OF_A_LANGUAGE = 2
_SENTENCE = (("sentence",), ("satz",), ("frase",), ("kalimat",))

_BETWEEN_WORDS = re.compile(r"""[\s_\-–./\\:#*,;&+?!()（）\[\]"'’0-9]+""")
_CAMEL_CASE = re.compile(r"(?<=[a-z]{2})(?=[A-Z])")
_NUMBERING = re.compile(r"[0-9]+[A-Za-z]?\b")
# Chinese and Japanese write "English word" without a space.
_UNSPACED = re.compile(r"[\u3040-\u30ff\u4e00-\u9fff]{3,10}")
_REMARK = re.compile(r"[(（\[].*")


class Name(NamedTuple):
    #: A key of `[english_roles]` or `[roles]` in names.toml.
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
    if role := role_of(words):
        return Name(role)
    if language := _named_language(words):
        return Name(language=language)
    if len(words) == 1 and _UNSPACED.fullmatch(words[0]):
        cuts = ((words[0][:cut], words[0][cut:]) for cut in range(1, len(words[0])))
        return next(filter(None, map(_role_and_language, cuts)), Name())
    if len(words) == 1:
        return Name(language=_coded_language(words[0]), is_code=True)
    return _role_and_language(words)


def _role_and_language(words: tuple[str, ...]) -> Name:
    if role := role_of(words):
        return Name(role)
    for size in range(1, min(len(words), _MOST_WORDS_OF_A_LANGUAGE + 1)):
        for spoken, others in ((words[:size], words[size:]), (words[-size:], words[:-size])):
            if (role := role_of(others) or role_of(_without_fillers(others))) and (tag := _language(spoken)):
                # "English word" and "Russian word" are two languages, not two headwords.
                return Name("" if role == "headword" else role, tag)
    return Name()


def role_of(words: tuple[str, ...]) -> str:
    """A word for an example and one for a translation make the name of an example's translation."""
    if (role := _roles().get(words, "")) or len(words) < 2:
        return role
    words = _without_fillers(words)
    for cut in range(1, len(words)):
        parts = words[:cut], words[cut:]
        roles = {"examples" if part in _SENTENCE else _roles().get(part) for part in parts}
        if roles in ({"examples", "translation"}, {"examples", "meaning"}):
            return "example_translation"
    return ""


def is_english(cell: str) -> bool:
    """Whether it is an English name for the headword, the translation or a language."""
    words = unnumbered(cell)
    return words in _roles_in("english_roles") or words in _language_names_in("en")


def may_name_language(cell: str, tag: str) -> bool:
    """Whether a word is what a major language calls this one, or differs from that by an ending."""
    from rapidfuzz.distance import Prefix

    word = fold(cell)
    if not tag or len(word) < 3:
        return False
    for name in _names_by_tag().get(tag, ()):
        name = fold(name)
        if name == word or Prefix.similarity(word, name) >= max(4, len(word) - 3, len(name) - 3):
            return True
    return False


@cache
def _names_by_tag() -> dict[str, list[str]]:
    """Babel's own loader would keep all that it knows of each locale, which is 100 MB."""
    from babel import localedata

    languages = _vocabulary()["languages"]
    names: dict[str, list[str]] = {}
    for locale in {each for (each,) in _listed(languages["coded"])} | languages["also"].keys():
        if localedata.exists(locale):
            with open(localedata.resolve_locale_filename(locale), "rb") as file:
                for tag, name in pickle.load(file)["languages"].items():
                    names.setdefault(tag, []).append(name)
    return names


def says(answer: str, cell: str) -> bool:
    """Whether a cell is a word for the answer "yes", or for "no"."""
    return cell.casefold() in _answers(answer)


def is_answer(cell: str) -> bool:
    return says("yes", cell) or says("no", cell)


@cache
def _answers(answer: str) -> frozenset[str]:
    return frozenset(word.strip() for word in _vocabulary()[answer].split(","))


def is_word_class(cell: str) -> bool:
    words = words_of(cell) if len(cell) <= LONGEST_NAME else ()
    return bool(words) and _word_classes().issuperset(words)


@cache
def _vocabulary() -> dict[str, Any]:
    with open(os.path.join(os.path.dirname(__file__), "names.toml"), "rb") as file:
        return tomllib.load(file)


def _listed(text: str) -> list[tuple[str, ...]]:
    return [words_of(item) for item in text.split(",")]


@cache
def phrases(section: str, key: str) -> tuple[tuple[str, ...], ...]:
    """One list of names.toml, each item as its words."""
    return tuple(_listed(_vocabulary()[section][key]))


@cache
def _roles_in(section: str) -> dict[tuple[str, ...], str]:
    return {name: role for role, names in _vocabulary()[section].items() for name in _listed(names)}


@cache
def _roles() -> dict[tuple[str, ...], str]:
    return _roles_in("english_roles") | _roles_in("roles")


@cache
def _word_classes() -> frozenset[str]:
    return frozenset(word for name in _listed(_vocabulary()["word_classes"]["names"]) for word in name)


@cache
def _fillers() -> list[tuple[str, ...]]:
    return _listed(_vocabulary()["fillers"])


def _without_fillers(words: tuple[str, ...]) -> tuple[str, ...]:
    return tuple(word for word in words if (word,) not in _fillers())


def _language(words: tuple[str, ...]) -> str:
    return _named_language(words) or (_coded_language(words[0]) if len(words) == 1 else "")


def _coded_language(word: str) -> str:
    tag = language_tag(word) if len(word) <= 3 else ""
    return tag if (tag,) in _listed(_vocabulary()["languages"]["coded"]) else ""


def _named_language(words: tuple[str, ...]) -> str:
    """Each locale is slow to load, so none is that comes after the first to know the name."""
    locales = (_language_names_in(locale) for (locale,) in phrases("languages", "named_in"))
    return next((names[words] for names in chain([_listed_language_names()], locales) if words in names), "")


@cache
def _listed_language_names() -> dict[tuple[str, ...], str]:
    return {name: tag for tag, names in _vocabulary()["languages"]["also"].items() for name in _listed(names)}


@cache
def _language_names_in(locale: str) -> dict[tuple[str, ...], str]:
    from babel import localedata

    names = localedata.load(locale, merge_inherited=False)["languages"]
    found: dict[tuple[str, ...], str] = {}
    for code, name in zip(names, fold_all(list(names.values())), strict=True):
        # Very short names, such as "Ga" and "Ewe", are more often ordinary words.
        if "_" not in code and (len(name) > 3 or not name.isascii()):
            found.setdefault(tuple(name.replace("-", " ").split()), code)
    return found
