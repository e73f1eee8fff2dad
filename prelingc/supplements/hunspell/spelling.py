"""Between words as people write them and as a Hunspell dictionary stores them (ICONV, OCONV, IGNORE)."""

from unicodedata import normalize

from prelingc.supplements.hunspell.affix_file import AffixFile


class Spelling:
    def __init__(self, affixes: AffixFile) -> None:
        self._affixes = affixes
        self._inward = _Conversion(affixes.conversions("ICONV"))
        outward = affixes.conversions("OCONV")
        # Korean's eleven thousand only put syllables together, which NFC does far more quickly.
        only_composes = all(normalize("NFC", old) == new for old, new in outward.items())
        self._outward = _Conversion({} if only_composes else outward)

    def stored(self, word: str) -> str:
        return self._affixes.without_ignored(self._inward.applied_to(word))

    def written(self, stored: str, like: str = "") -> str:
        """With the kind of apostrophe that `like` has."""
        word = normalize("NFC", self._outward.applied_to(stored))
        if "'" in like:
            return word.replace("’", "'")
        return word.replace("'", "’") if "’" in like else word


class _Conversion:
    def __init__(self, replacements: dict[str, str]) -> None:
        self._replacements = replacements
        self._first_letters = {old[0] for old in replacements}
        self._lengths = sorted(set(map(len, replacements)), reverse=True)

    def applied_to(self, word: str) -> str:
        """From left to right, the longest match first."""
        if self._first_letters.isdisjoint(word):
            return word
        parts = []
        start = 0
        while start < len(word):
            pieces = (word[start : start + length] for length in self._lengths)
            piece = next(filter(self._replacements.__contains__, pieces), word[start])
            parts.append(self._replacements.get(piece, piece))
            start += len(piece)
        return "".join(parts)
