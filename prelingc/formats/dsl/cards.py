"""The text of a card as entries. DSL marks how text looks, so senses are told by their numbers."""

import re
from collections.abc import Sequence

from prelingc.formats.dsl.markup import Paragraph, Run, marked, plain
from prelingc.formats.reading.filling import add_labelled
from prelingc.formats.reading.glosses import translations_in
from prelingc.formats.reading.short_glosses import short_translations
from prelingc.ir.entry import Entry, Example, Picture, Sense
from prelingc.ir.media import SOUND_SUFFIXES
from prelingc.ir.text.cells import distinct

#: The label of the idioms that follow a card's last sense.
PHRASES = "Phrases"

_NUMBER = re.compile(r"\s*(?:[0-9]{1,3}[.)]|[a-zа-я]\))(?:\s+|$)")
_HOMOGRAPHS = {numeral: str(n) for n, numeral in enumerate("I II III IV V VI VII VIII IX X".split(), 1)}
_BEFORE_TRANSLATION = re.compile(r" [—–] ")
_EMPTY_BRACKETS = re.compile(r"\(\s*\)|\[\s*\]")
_BEFORE_PHRASES = re.compile(r"[•◊♦◆◇]+")
_ACCENTS = re.compile(r"(?:брит|амер|Br|Am|BrE|N?AmE|UK|US)\.?")
_FILES = ("s", "video")
_NOT_IN_TEXT = frozenset({"ex", "t", *_FILES})
_REMARKS = frozenset({"p", "com", "!trs", "*"})


def entries_of(headword: str, paragraphs: Sequence[Paragraph]) -> list[Entry]:
    """A Roman numeral on a line of its own starts a homograph."""
    marks_translations = any("trn" in run.tags for each in paragraphs for run in each.runs)
    homographs: list[tuple[str, list[Paragraph]]] = [("", [])]
    for paragraph in paragraphs:
        if number := _HOMOGRAPHS.get(plain(paragraph.runs).rstrip(".")):
            homographs.append((number, []))
        else:
            homographs[-1][1].append(paragraph)
    if len(homographs) > 1:
        _, before_first = homographs.pop(0)
        homographs[0][1][:0] = before_first
    return [_entry(Entry(headword, homograph=number), own, marks_translations) for number, own in homographs]


def _entry(entry: Entry, paragraphs: Sequence[Paragraph], marks_translations: bool) -> Entry:
    card = _Card(entry, marks_translations)
    for paragraph in paragraphs:
        card.add(paragraph)
    senses = card.finished().senses
    if not card.is_regular:
        # Cutting it into senses would renumber it and put its words out of order, so it stays one text.
        shown = ([run for run in each.runs if run.tags.isdisjoint(_FILES)] for each in paragraphs)
        entry.senses = [
            Sense(
                list(
                    dict.fromkeys(
                        each for sense in senses for each in sense.translations if marks_translations
                    )
                ),
                "<br>".join(filter(None, map(marked, shown))),
                pictures=[each for sense in senses for each in sense.pictures],
                see_also=[each for sense in senses for each in sense.see_also],
            )
        ]
        entry.phonetic = ""
    return entry


class _Card:
    def __init__(self, entry: Entry, marks_translations: bool) -> None:
        self.entry = entry
        #: Whether examples have lines of their own, and no meaning stands before the first number.
        self.is_regular = True
        self._marks_translations = marks_translations
        self._is_numbered = False
        self._notes: list[list[str]] = [[]]
        self._sounds: list[str] = []
        self._is_in_phrases = self._has_bare_headword = False

    def finished(self) -> Entry:
        for sense, notes in zip(self.entry.senses, self._notes, strict=True):
            sense.notes = "<br>".join(notes)
        if self._has_bare_headword and self.entry.senses == [Sense(pos=self.entry.senses[0].pos)]:
            # A loanword may be its own translation.
            self.entry.senses[0].translations = translations_in(self.entry.headword)
        self.entry.phonetic = distinct(", ", self._sounds)
        return self.entry

    def _start_sense(self) -> None:
        last = self.entry.senses[-1]
        if last.translations or last.examples:
            self.entry.senses.append(Sense(pos=last.pos))
            self._notes.append([])

    def add(self, paragraph: Paragraph) -> None:
        if self._add_phrase(paragraph):
            return
        runs = [run for run in _without_accents(paragraph.runs) if run.tags.isdisjoint(_NOT_IN_TEXT)]
        while number := _NUMBER.match("".join(run.text for run in runs[:20])):
            self.is_regular &= self._is_numbered or not self.entry.senses[-1].translations
            self._is_numbered = True
            self._start_sense()
            runs = _without_start(runs, number.end())
        has_sound = any("t" in run.tags for run in paragraph.runs)
        text = (_EMPTY_BRACKETS.sub("", marked(runs)) if has_sound else marked(runs)).strip(" ,;")
        words = list(filter(_is_word, runs))
        if words and all("p" in run.tags for run in words):
            self._start_sense()
            self.entry.senses[-1].pos = _label(runs)
        elif words and not (self._add_heading(runs) or self._add_meaning(runs, text)):
            self._notes[-1].append(text)
        sense = self.entry.senses[-1]
        sense.see_also += filter(None, paragraph.links)
        self._sounds += (plain(each) for each in _stretches(paragraph.runs, "t"))
        # A phrase that is only a link has a card of its own.
        examples = [
            each
            for each in _stretches(paragraph.runs, "ex")
            if plain(run for run in each if "ref" not in run.tags)
        ]
        self.is_regular &= not (
            examples and words and (len(examples) > 1 or "ex" in _first_word(paragraph.runs).tags)
        )
        for example in map(marked, examples):
            first, *others = _BEFORE_TRANSLATION.split(example, 1)
            cuts_a_tag = first.count("</") * 2 != first.count("<")
            sense.examples.append(Example(example) if cuts_a_tag else Example(first, "".join(others)))
        for file in (plain(each) for tag in _FILES for each in _stretches(paragraph.runs, tag)):
            if file.lower().endswith(SOUND_SUFFIXES):
                self.entry.audio.append(file)
            elif file:
                sense.pictures.append(Picture(file))

    def _add_phrase(self, paragraph: Paragraph) -> bool:
        """Idioms follow a line with only a sign such as `◊`, and belong to no one sense."""
        text, sense = plain(paragraph.runs), self.entry.senses[-1]
        if _BEFORE_PHRASES.fullmatch(text) and sense.translations:
            self._is_in_phrases = True
            return True
        is_phrase = all(not run.tags.isdisjoint(("ex", "ref")) for run in paragraph.runs if _is_word(run))
        self._is_in_phrases &= is_phrase and not _NUMBER.match(text)
        if not (self._is_in_phrases and text) or any(run.tags.intersection(_FILES) for run in paragraph.runs):
            return False
        add_labelled(sense, PHRASES, marked(paragraph.runs).removeprefix("- "), "<br>")
        sense.see_also += filter(None, paragraph.links)
        return True

    def _add_heading(self, runs: list[Run]) -> bool:
        """A line above the meaning may repeat the headword in bold, or give grammar and then forms."""
        bold = _stretches(runs, "b")[:1]
        is_repeated = bool(bold) and plain(bold[0]) == self.entry.headword and "b" in _first_word(runs).tags
        if is_repeated:
            runs = runs[runs.index(bold[0][0]) + len(bold[0]) :]
        words = list(filter(_is_word, runs))
        if self.entry.senses[-1].translations or any("trn" in run.tags for run in words):
            return False
        if is_repeated:
            self._has_bare_headword |= not words
            if any(run.tags.isdisjoint({"i", *_REMARKS}) for run in words):
                return False
        elif self._is_numbered or not (self._marks_translations and "p" in words[0].tags):
            return False
        if words and "p" in words[0].tags and not self.entry.senses[-1].pos:
            label = next(each for each in _stretches(runs, "p") if words[0] in each)
            self.entry.senses[-1].pos = _label(label)
            runs = runs[runs.index(label[0]) + len(label) :]
        self._notes[-1] += filter(None, [marked(runs).strip(" ,;")])
        return True

    def _add_meaning(self, runs: list[Run], text: str) -> bool:
        """A sense's first line that has a translation. If it has remarks, it is also the definition."""
        sense = self.entry.senses[-1]
        meant = [
            run
            for run in runs
            if run.tags.isdisjoint(_REMARKS) and ("trn" in run.tags or not self._marks_translations)
        ]
        # The headword in bold, at the start of a line, is no translation of itself.
        first, *others = list(filter(_is_word, meant)) or [Run("", frozenset())]
        if others and "b" in first.tags and "trn" not in first.tags and plain([first]) == self.entry.headword:
            meant = meant[meant.index(first) + 1 :]
        if any("i" not in run.tags and run.text.strip(" (),;") for run in meant):
            meant = [run for run in meant if "i" not in run.tags]
        gloss = " ".join(_EMPTY_BRACKETS.sub("", plain(meant)).split()).strip(" ,;=")
        if sense.translations or not any(map(str.isalnum, gloss)):
            return False
        sense.translations = short_translations(gloss) or translations_in(gloss)
        sense.definition = text if plain(runs).strip(" ,;") != gloss or "\u0301" in text else ""
        return True


def _is_word(run: Run) -> bool:
    return any(map(str.isalnum, run.text))


def _first_word(runs: Sequence[Run]) -> Run:
    return next(filter(_is_word, runs))


def _label(runs: Sequence[Run]) -> str:
    text = _EMPTY_BRACKETS.sub("", plain(runs)).strip(" ,;")
    return text[1:-1] if text[:1] + text[-1:] in ("<>", "‹›") else text


def _without_accents(runs: list[Run]) -> list[Run]:
    """Beside recordings, a label such as `BrE` says how they sound, and is no part of speech."""
    if not any("s" in run.tags for run in runs):
        return runs
    return [run for run in runs if not ("p" in run.tags and _ACCENTS.fullmatch(run.text.strip()))]


def _without_start(runs: Sequence[Run], length: int) -> list[Run]:
    for index, run in enumerate(runs):
        if length < len(run.text):
            return [run._replace(text=run.text[length:]), *runs[index + 1 :]]
        length -= len(run.text)
    return []


def _stretches(runs: Sequence[Run], tag: str) -> list[list[Run]]:
    """Each unbroken stretch of text inside the tag."""
    stretches: list[list[Run]] = [[]]
    for run in runs:
        if tag in run.tags and (tag != "ex" or run.tags.isdisjoint(_FILES)):
            stretches[-1].append(run)
        elif tag not in run.tags and stretches[-1]:
            stretches.append([])
    return list(filter(None, stretches))
