"""A Hunspell dictionary as a source of forms. Only the lemmas that are asked for are expanded."""

from collections.abc import Iterable, Iterator
from functools import cached_property
from itertools import chain, islice

from prelingc.supplements.forms import Inflection
from prelingc.supplements.hunspell import affix_file
from prelingc.supplements.hunspell.affixes import Affix
from prelingc.supplements.hunspell.compounds import Compounds
from prelingc.supplements.hunspell.decoding import read_text, stated_encoding
from prelingc.supplements.hunspell.expansion import Expander, Made
from prelingc.supplements.hunspell.notation import values_of
from prelingc.supplements.hunspell.spelling import Spelling
from prelingc.supplements.hunspell.stems import Stem, Stems
from prelingc.supplements.verdict import Verdict

# Of a word with too many forms, this many times the wanted number are made, and the shortest are kept.
_SURPLUS = 2


class Hunspell:
    def __init__(self, dic: bytes, aff: bytes, max_forms: int) -> None:
        encoding, faults = stated_encoding(aff)
        words, rules = read_text(dic, encoding), read_text(aff, encoding)
        self._affixes = affix_file.parse(rules.text, is_utf8=encoding == "utf-8")
        self._stems = Stems(words.text, self._affixes)
        self.verdicts = [
            Verdict(words.encoding, [] if faults else words.faults + self._stems.faults),
            Verdict(rules.encoding, faults or rules.faults + self._affixes.faults),
        ]
        self._max_forms = max_forms
        self._spelling = Spelling(self._affixes)
        self._expander = Expander(self._affixes)
        self._compounds = Compounds(self._affixes, self._stems)
        self._prefixes: dict[str, list[Affix]] = {}
        for prefix in self._expander.prefixes:
            self._prefixes.setdefault(prefix.add, []).append(prefix)
        self._prefix_lengths = sorted(set(map(len, self._prefixes)))

    def lemmas(self) -> Iterable[str]:
        return map(self._spelling.written, self._stems.by_lemma)

    def inflections(self, lemma: str) -> list[Inflection]:
        word = self._spelling.stored(lemma)
        if word in self._forbidden:
            return []
        readings = list(self._as_listed(word)) or list(self._as_prefixed(word)) or self._as_compound(word)
        by_pos: dict[str, list[Iterator[Made]]] = {}
        for stem, forms in readings:
            pos = ", ".join(values_of("po:", self._affixes.notation.description(stem.description)))
            by_pos.setdefault(pos, []).append(forms)
        return [self._inflection(lemma, pos, forms) for pos, forms in by_pos.items()]

    def _as_listed(self, word: str) -> Iterator[tuple[Stem, Iterator[Made]]]:
        for stem in self._usable_stems(word):
            yield stem, self._expander.forms(stem.word, stem.flags)
            # An empty prefix serves only to hand on flags: French units get their plural so.
            for prefix in self._prefixes.get("", ()):
                if prefix.flag in stem.flags and not prefix.strip:
                    yield stem, self._expander.forms_with(prefix, stem.word, stem.flags)

    def _as_prefixed(self, word: str) -> Iterator[tuple[Stem, Iterator[Made]]]:
        for length in self._prefix_lengths:
            for prefix in self._prefixes.get(word[:length], ()) if length < len(word) else ():
                for stem in self._usable_stems(prefix.strip + word[length:]):
                    if prefix.flag in stem.flags and prefix.as_prefix_of(stem.word) == word:
                        forms = self._expander.forms_with(prefix, stem.word, stem.flags)
                        yield stem, chain([(word, ())], forms)

    def _as_compound(self, word: str) -> list[tuple[Stem, Iterator[Made]]]:
        head, stems = self._compounds.split(word)

        def forms(stem: Stem) -> Iterator[Made]:
            inner = self._expander.forms(stem.word, stem.flags)
            prefixes = self._expander.inflecting_prefixes
            return ((head + form, made) for form, made in inner if not (made and made[0] in prefixes))

        return [(stem, forms(stem)) for stem in stems]

    def _usable_stems(self, word: str) -> list[Stem]:
        return [stem for stem in self._stems.of(word) if not stem.flags & self._expander.unusable]

    def _inflection(self, lemma: str, pos: str, streams: list[Iterator[Made]]) -> Inflection:
        made = list(islice(_in_turn(streams), _SURPLUS * self._max_forms + 1))
        # A form that ends in a hyphen is only the first part of a compound.
        forms = {
            form: affixes
            for form, affixes in reversed(made)
            if form and form not in self._forbidden and (form[-1] != "-" or lemma.endswith("-"))
        }
        kept = [form for form in dict(made) if form in forms]
        if is_cut := len(kept) > self._max_forms or len(made) > _SURPLUS * self._max_forms:
            kept = sorted(kept, key=len)[: self._max_forms]
        labelled = [(self._spelling.written(form, like=lemma), _label(forms[form])) for form in kept]
        return Inflection(pos, labelled, is_cut=is_cut)

    @cached_property
    def _forbidden(self) -> set[str]:
        """Exceptions to the rules: forms that they would make, but that the language does not have."""
        flags = self._affixes.flags("FORBIDDENWORD")
        return {stem.word for stem in self._stems if not flags.isdisjoint(stem.flags)} if flags else set()

    def candidates(self, form: str) -> Iterator[str]:
        word = self._spelling.stored(form)
        words = {word} | {
            prefix.strip + word.removeprefix(prefix.add) for prefix in self._expander.inflecting_prefixes
        }
        strips: dict[str, set[str]] = {}
        for suffix in self._expander.suffixes:
            strips.setdefault(suffix.add, set()).add(suffix.strip)
        for _ in ("outer suffix", "inner suffix"):
            words |= {
                each[:cut] + strip
                for each in words
                for cut in range(len(each) + 1)
                for strip in strips.get(each[cut:], ())
            }
        listed = [
            lemma
            for lemma, stems in self._stems.by_lemma.items()
            if any(stem.word in words for stem in stems)
        ]
        return (self._spelling.written(each, like=form) for each in [*listed, *sorted(words)])


def _in_turn(streams: list[Iterator[Made]]) -> Iterator[Made]:
    """One from each, so that a regular stem with endless forms cannot crowd out an irregular one."""
    while len(streams) > 1:
        heads = [(stream, next(stream, None)) for stream in streams]
        yield from (made for _, made in heads if made)
        streams = [stream for stream, made in heads if made]
    yield from chain.from_iterable(streams)


def _label(affixes: tuple[Affix, ...]) -> str:
    return " + ".join([each.description or f"rule {each.flag}" for each in affixes]) or "as listed"
