"""The stress marks that some tables put on their forms, though neither their lemmas nor books have them."""

import re
from collections import Counter
from collections.abc import Iterable
from unicodedata import normalize

# Grave, acute, circumflex, tilde, double grave and inverted breve.
_ACCENTS = "\u0300\u0301\u0302\u0303\u030f\u0311"
_ACCENT = re.compile(f"[{_ACCENTS}]")
# A letter with its other marks, and an accent. Lithuanian keeps the dot of an accented i as a mark.
_ACCENTED = re.compile(
    f"([^\u0300-\u036f](?:(?![{_ACCENTS}])[\u0300-\u036f]){{0,3}}?)((?<=i)\u0307)?([{_ACCENTS}])"
)
_LEAST_SHARE = 0.05


class StressMarks:
    """They are told from spelling by the form that is the lemma itself: Slovene "bukva" has "búkva"."""

    def __init__(self, samples: Iterable[tuple[str, list[str]]]) -> None:
        spelled: Counter[tuple[str, str]] = Counter()
        stressed: Counter[tuple[str, str]] = Counter()
        lemmas = marked = 0
        for lemma, forms in samples:
            lemmas += 1
            spelled.update(own := _accents_in(lemma))
            twins = () if lemma in forms else (form for form in forms if _bare(form) == _bare(lemma))
            if added := {each for twin in twins for each in _accents_in(twin)} - own:
                marked += 1
                stressed.update(added)
        self._are_used = marked > _LEAST_SHARE * lemmas
        #: Letters of the alphabet, such as the ć of a language that marks stress with an acute too.
        self._letters = {each for each, count in spelled.items() if count > stressed[each]}

    def __bool__(self) -> bool:
        return self._are_used

    def removed_from(self, form: str) -> str:
        def plain(found: re.Match[str]) -> str:
            return found[0] if (found[1].lower(), found[3]) in self._letters else found[1]

        return normalize("NFC", _ACCENTED.sub(plain, normalize("NFD", form)))


def _accents_in(word: str) -> set[tuple[str, str]]:
    return {(letter, accent) for letter, _, accent in _ACCENTED.findall(normalize("NFD", word.lower()))}


def _bare(word: str) -> str:
    return _ACCENT.sub("", normalize("NFD", word)).replace("i\u0307", "i")
