"""What `lookup` prints."""

import shutil
import textwrap
from collections import Counter
from itertools import groupby

from prelingc.cli.printing.terminal import Screen, printable
from prelingc.ir.article import Article, shown_forms
from prelingc.ir.entry import LINK_LABELS, LINK_NAMES
from prelingc.ir.markup import PLAIN, Style
from prelingc.language.ranking import MatchKind
from prelingc.query.lookup import Answer, Match

_BOLD, _ITALIC, _DIM = ("\x1b[1m", "\x1b[22m"), ("\x1b[3m", "\x1b[23m"), ("\x1b[2m", "\x1b[22m")
_UNSTYLED = Style({}, "\n", {})
_STYLED = Style(
    {},
    "\n",
    {"b": _BOLD, "big": _BOLD, "i": _ITALIC, "u": ("\x1b[4m", "\x1b[24m"), "small": _DIM, "etym": _DIM},
)
# These kinds of match can be many, so they are listed and not shown in full.
_LIST_TITLES = {
    MatchKind.PREFIX: "",
    MatchKind.TRANSLATION: "As a translation of:",
    MatchKind.PHRASE: "Inside a phrase:",
    MatchKind.TRANSLATION_PHRASE: "Inside a translation of:",
}


def as_json(word: str, answer: Answer) -> dict[str, object]:
    entries = [
        {"match": kind}
        | {name: value for name, value in article._asdict().items() if name != "links"}
        | {"extensions": dict(article.extensions)}
        | {name: article.links.get(field, []) for field, name in LINK_NAMES.items()}
        for kind, article in answer.matches
    ]
    return {"query": word, "entries": entries, "suggestions": answer.suggestions, "more": answer.more}


def show(word: str, answer: Answer, screen: Screen) -> None:
    if answer.matches[0].kind in _LIST_TITLES:
        _show_lists(answer.matches, screen)
    else:
        _show_articles(word, answer.matches, screen)
    if answer.more:
        screen.say(f"... and {answer.more:,} more", dim=True)


def _show_lists(matches: list[Match], screen: Screen) -> None:
    """A line for each entry."""
    for kind, group in groupby(matches, lambda match: match.kind):
        title = _LIST_TITLES[kind]
        if title:
            screen.say(title, bold=True)
        screen.table(((article.headword, _gloss(article)) for _, article in group), "  " if title else "")


def _gloss(article: Article) -> str:
    return PLAIN.translate(f"({article.pos}) " * bool(article.pos) + "; ".join(article.translations))


def _show_articles(word: str, matches: list[Match], screen: Screen) -> None:
    homographs = Counter(article.headword for _, article in matches)
    shown: Counter[str] = Counter()
    for kind, article in matches:
        if shown:
            screen.line()
        shown[article.headword] += 1
        heading = [
            screen.text(article.headword, bold=True, fg="blue"),
            f"({shown[article.headword]})" * (homographs[article.headword] > 1),
            screen.text(article.phonetic and f"[{article.phonetic}]"),
            screen.text(PLAIN.translate(article.pos), italic=True),
            screen.text(PLAIN.translate(", ".join(article.groups)), fg="magenta"),
            screen.text(f"<- {word}" * (kind is MatchKind.FORM), dim=True),
        ]
        screen.line("  ".join(filter(None, heading)))
        _body(article, screen)


def _body(article: Article, screen: Screen) -> None:
    style = _STYLED if screen.is_coloured else _UNSTYLED

    def marked(text: str) -> str:
        return style.translate(printable(text))

    lines = [marked("; ".join(f"<b>{each}</b>" for each in article.translations)), marked(article.notes)]
    lines += (f"- {marked(example)}" for example in article.examples)
    labelled = [
        ("Forms", printable(", ".join(shown_forms(article.forms)))),
        *((PLAIN.translate(name), marked(text)) for name, text in article.extensions),
        ("Audio", printable("; ".join(article.audio))),
        ("Picture", printable("; ".join(article.pictures))),
        *((LINK_LABELS[field], printable(", ".join(words))) for field, words in article.links.items()),
    ]
    lines += (screen.text(f"{label}: ", fg="cyan") + text for label, text in labelled if text)
    columns = min(shutil.get_terminal_size().columns, 100) if screen.stream.isatty() else 0
    for line in filter(None, "\n".join(lines).split("\n")):
        if columns:
            screen.line(
                textwrap.fill(
                    line, columns, initial_indent="  ", subsequent_indent="    ", break_long_words=False
                )
            )
        else:
            screen.line("  ", line)
