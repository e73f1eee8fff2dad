"""A Hunspell dictionary as a source of forms. Only the lemmas that are asked for are expanded."""

from collections.abc import Iterable, Iterator
from functools import cached_property
from heapq import merge
from itertools import chain, islice
from operator import itemgetter

from prelingc.supplements.forms import Inflection
from prelingc.supplements.hunspell import affix_file
from prelingc.supplements.hunspell.affixes import Affix
from prelingc.supplements.hunspell.decoding import read_text, stated_encoding
from prelingc.supplements.hunspell.expansion import Expander, Made, Reading
from prelingc.supplements.hunspell.notation import SEPARABLE_PREFIX, values_of
from prelingc.supplements.hunspell.rarity import rarity_of_features
from prelingc.supplements.hunspell.readings import Readings
from prelingc.supplements.hunspell.spelling import Spelling
from prelingc.supplements.hunspell.stems import Stems
from prelingc.supplements.verdict import Verdict

# Several rules may make one form. This bounds the work where nearly all of them do.
_TRIES_A_FORM = 4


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
        self._readings = Readings(self._affixes, self._stems, self._expander)

    def lemmas(self) -> Iterable[str]:
        return map(self._spelling.written, self._stems.by_lemma)

    def inflections(self, lemma: str) -> list[Inflection]:
        word = self._spelling.stored(lemma)
        if word in self._forbidden:
            return []
        by_pos: dict[str, list[Reading]] = {}
        for reading in self._readings.of(word):
            by_pos.setdefault(", ".join(values_of("po:", self._fields(reading))), []).append(reading)
        return [self._inflection(lemma, pos, readings) for pos, readings in by_pos.items()]

    def _fields(self, reading: Reading) -> list[str]:
        return self._affixes.notation.description(reading.stem.description)

    def _inflection(self, lemma: str, pos: str, readings: list[Reading]) -> Inflection:
        forms: dict[str, tuple[Affix, ...]] = {}
        is_cut = True
        # Where only length tells what is rare, the order of the rules is the better one to show.
        if not self._expander.knows_rarity:
            forms, is_cut = self._first(_in_turn(list(map(self._expander.forms, readings))), lemma)
        if is_cut:
            forms, is_cut = self._first(self._likeliest(readings), lemma)
        labelled = [(self._spelling.written(form, like=lemma), _label(made)) for form, made in forms.items()]
        return Inflection(pos, labelled, is_cut=is_cut)

    def _first(self, made: Iterator[Made], lemma: str) -> tuple[dict[str, tuple[Affix, ...]], bool]:
        """As many distinct forms as are wanted, and whether there are more."""
        forms: dict[str, tuple[Affix, ...]] = {}
        forbidden = self._forbidden
        for form, affixes in islice(made, _TRIES_A_FORM * self._max_forms):
            # A form that ends in a hyphen is only the first part of a compound.
            if (
                form
                and form not in forms
                and form not in forbidden
                and (form[-1] != "-" or lemma[-1:] == "-")
            ):
                if len(forms) == self._max_forms:
                    return forms, True
                forms[form] = affixes
        return forms, next(made, None) is not None

    def _likeliest(self, readings: list[Reading]) -> Iterator[Made]:
        def ranked(reading: Reading) -> Iterator[tuple[int, Iterable[Made]]]:
            length = len(reading.stem.word) + (len(reading.prefix.add) if reading.prefix else 0)
            rarity = length + rarity_of_features(" ".join(self._fields(reading)))
            return self._expander.likeliest_forms(reading, rarity)

        return chain.from_iterable(map(itemgetter(1), merge(*map(ranked, readings), key=itemgetter(0))))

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
        separable = {each.add for each in self._expander.prefixes if SEPARABLE_PREFIX in each.description}
        heads = ["", *sorted(filter(word.startswith, separable))]
        listed = [
            head + lemma
            for head in heads
            for lemma, stems in self._stems.by_lemma.items()
            if any(head + stem.word in words for stem in stems)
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
