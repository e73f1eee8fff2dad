"""What `lookup` prints."""

from collections import Counter
from dataclasses import replace
from itertools import groupby

from prelingc.cli.printing.terminal import Screen, printable
from prelingc.formats.articles.articles import article_of
from prelingc.formats.articles.described import Describer
from prelingc.formats.articles.parts import Look, Mark, Part
from prelingc.ir.entry import Entry
from prelingc.ir.text.cells import distinct, link_number
from prelingc.ir.text.markup import PLAIN, Style
from prelingc.language.ranking import MatchKind
from prelingc.query.lookup import Answer, Match

_BOLD, _ITALIC, _DIM = ("\x1b[1m", "\x1b[22m"), ("\x1b[3m", "\x1b[23m"), ("\x1b[2m", "\x1b[22m")
_UNDERLINED = ("\x1b[4m", "\x1b[24m")
_BLUE, _MAGENTA, _CYAN = ((f"\x1b[{code}m", "\x1b[39m") for code in (34, 35, 36))
# These kinds of match can be many, so they are listed and not shown in full.
_LIST_TITLES = {
    MatchKind.PREFIX: "",
    MatchKind.TRANSLATION: "As a translation of:",
    MatchKind.PHRASE: "Inside a phrase:",
    MatchKind.TRANSLATION_PHRASE: "Inside a translation of:",
    MatchKind.TRANSLATION_PREFIX: "At the start of a translation of:",
}
# No printed text has these, which mark where a sense starts and the last one ends. CR ends a line.
_SENSE_START, _SENSES_END = "\x0e", "\x0f"


def as_json(word: str, answer: Answer) -> dict[str, object]:
    entries = [{"match": kind} | Describer().entry(entry) for kind, entry in answer.matches]
    return {"query": word, "entries": entries, "suggestions": answer.suggestions, "more": answer.more}


def show(word: str, answer: Answer, screen: Screen) -> None:
    if answer.matches[0].kind in _LIST_TITLES:
        _show_lists(answer.matches, screen)
    else:
        _show_articles(word, answer, screen)
    if answer.more:
        screen.say(f"... and {answer.more:,} more", dim=True)
    if answer.suggestions:
        screen.say(f"Similar words: {', '.join(answer.suggestions)}")


def _show_lists(matches: list[Match], screen: Screen) -> None:
    """A line for each entry."""
    for kind, group in groupby(matches, lambda match: match.kind):
        title = _LIST_TITLES[kind]
        if title:
            screen.say(title, bold=True)
        lines = ((entry.headword + link_number(entry.homograph, ""), _gloss(entry)) for _, entry in group)
        screen.table(lines, "  " if title else "")


def _gloss(entry: Entry) -> str:
    pos = distinct(", ", (sense.pos for sense in entry.senses))
    meanings = (each for sense in entry.senses for each in sense.translations or [sense.definition])
    return PLAIN.translate((f"({pos}) " if pos else "") + distinct("; ", meanings))


def _show_articles(word: str, answer: Answer, screen: Screen) -> None:
    matches = answer.matches
    homographs = Counter(entry.headword for _, entry in matches)
    numbered = {entry.headword for _, entry in matches if entry.homograph}
    shown: Counter[str] = Counter()
    look = _look(screen.is_coloured)
    for kind, entry in matches:
        if shown:
            screen.line()
        shown[entry.headword] += 1
        if homographs[entry.headword] > 1 and entry.headword not in numbered:
            entry = replace(entry, homograph=str(shown[entry.headword]))
        heading, _, body = article_of(entry, answer.of_whole_entry, look, printable).partition("\r")
        screen.line(heading, screen.text(f"  <- {word}", dim=True) if kind is MatchKind.FORM else "")
        _show_body(body, screen)


def _show_body(body: str, screen: Screen) -> None:
    indent = "  "
    for line in body.split("\r"):
        first_indent = indent = "  " if line.startswith((_SENSE_START, _SENSES_END)) else indent
        if line.startswith(_SENSE_START):
            indent = "     "
        if text := line.lstrip(_SENSE_START + _SENSES_END):
            is_wrapped = screen.stream.isatty()
            screen.line(_wrapped(text, first_indent, indent + "  ") if is_wrapped else first_indent + text)


def _wrapped(text: str, first_indent: str, indent: str) -> str:
    from shutil import get_terminal_size
    from textwrap import TextWrapper

    columns = min(get_terminal_size().columns, 100)
    return TextWrapper(columns, first_indent, indent, break_long_words=False).fill(text)


def _look(is_coloured: bool) -> Look:
    def mark(before: str, *styles: tuple[str, str], after: str = "", between: str = ", ") -> Mark:
        starts, ends = zip(*styles, strict=True) if styles and is_coloured else ((), ())
        return Mark(before + "".join(starts), "".join(ends) + after, between)

    def labelled(label: str = "{label}", between: str = ", ") -> Mark:
        start, end, _ = mark("\r", _CYAN)
        return Mark(f"{start}{label}: {end}", "", between)

    tags = {"b": _BOLD, "big": _BOLD, "i": _ITALIC, "u": _UNDERLINED, "small": _DIM, "etym": _DIM}
    marks = {
        Part.HEAD: Mark(after="\r"),
        Part.HEADWORD: mark("", _BOLD, _BLUE),
        Part.HOMOGRAPH: Mark("  (", ")"),
        Part.SPELLING: Mark("  "),
        Part.PHONETIC: Mark("  [", "]"),
        Part.SHARED_POS: mark("  ", _ITALIC),
        Part.SHARED_GROUPS: mark("  ", _MAGENTA, between="; "),
        Part.AUDIO: labelled("Audio", "; ")._replace(after="\r"),
        Part.SENSES: Mark(after=f"\r{_SENSES_END}"),
        Part.SENSE: Mark(f"\r{_SENSE_START}"),
        Part.NUMBER: Mark(after=". "),
        Part.POS: mark("", _ITALIC, after="  "),
        Part.GROUPS: mark("(", _MAGENTA, after=")  ", between="; "),
        Part.TRANSLATIONS: mark("", _BOLD, between="; "),
        Part.DEFINITION: Mark(between="\r"),
        Part.OTHER_MEANING: labelled(),
        Part.NOTES: Mark("\r"),
        Part.EXAMPLES: Mark("\r- ", between="\r- "),
        Part.EXAMPLE: Mark(),
        Part.EXAMPLE_TRANSLATION: mark(" — ", _DIM),
        Part.OTHER_EXAMPLE_TRANSLATION: mark(" — ", _DIM),
        Part.PICTURES: labelled(between="; "),
        Part.PICTURE: Mark(),
        Part.CAPTION: Mark(" (", ")"),
        **dict.fromkeys((Part.LABELLED, Part.LINKS, Part.FORMS, Part.SUBENTRIES), labelled()),
    }
    return Look(Style({}, "\r", tags if is_coloured else {}), marks)
