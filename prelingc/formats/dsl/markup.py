"""DSL's brackets: the parts of a headword, and the tags of a card's text."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import groupby, product
from typing import NamedTuple

from prelingc.ir.text.markup import PLAIN, defuse

_NAMES = r"b|i|u|c|m[0-9]?|\*|p|t|s|ex|com|trn1?|!trs|lang|ref|url|sub|sup|video|br|'|preview"
_TOKEN = re.compile(
    rf"\\(?P<escaped>.)|(?P<doubled>\[\[|\]\])|<<(?P<link>[^<>]{{1,300}})>>|(?P<tilde>\^?~)"
    rf"|\[(?P<closing>/?)(?P<name>{_NAMES})(?P<argument> [^\[\]]{{0,300}})?\]"
)
_TARGET = re.compile(r'target="([^"]*)"')
_IN_HEADWORD = re.compile(r"\\(.)|\{([^{}]*)\}|\(((?:\\.|[^()\\])*)\)|([^\\{(]+|.)")
# Each optional part doubles the spellings.
_MOST_OPTIONAL = 5
_AS_LING = {"b": "b", "i": "i", "p": "i", "u": "u", "sub": "sub", "sup": "sup"}


class Run(NamedTuple):
    """Text, with the tags that are open around it."""

    text: str
    tags: frozenset[str]


class Paragraph(NamedTuple):
    runs: list[Run]
    links: list[str]


def paragraphs(lines: Iterable[str], headword: str) -> Iterator[Paragraph]:
    """A tag may stay open from line to line. `headword` is what a tilde stands for."""
    depth: Counter[str] = Counter()
    tags: frozenset[str] = frozenset()
    for line in lines:
        paragraph, position, link_from, target = Paragraph([], []), 0, 0, ""
        for token in _TOKEN.finditer(line):
            paragraph.runs.append(Run(line[position : token.start()], tags))
            position, name = token.end(), token["name"]
            if not name:
                paragraph.runs.append(
                    Run(_literal(token, headword), tags | {"ref"} if token["link"] else tags)
                )
                paragraph.links.extend(filter(None, [token["link"]]))
            elif name == "br" or (name[0] == "m" and not token["closing"]):
                yield paragraph
                paragraph, link_from = Paragraph([], []), 0
            elif name[0] != "m":
                name = name.rstrip("1")
                depth[name] = max(depth[name] + (-1 if token["closing"] else 1), 0)
                tags = frozenset(+depth)
                if name == "'" and token["closing"]:
                    paragraph.runs.append(Run("\u0301", tags | {"stress"}))
                elif name == "ref" and token["closing"]:
                    paragraph.links.append(target or plain(paragraph.runs[link_from:]))
                    link_from = len(paragraph.runs)
                elif name == "ref":
                    link_from, target = len(paragraph.runs), "".join(_TARGET.findall(token["argument"] or ""))
        paragraph.runs.append(Run(line[position:], tags))
        yield paragraph


def _literal(token: re.Match[str], headword: str) -> str:
    if token["tilde"]:
        return headword if token["tilde"] == "~" else headword[:1].swapcase() + headword[1:]
    return token["escaped"] or token["link"] or token["doubled"][0]


def plain(runs: Iterable[Run]) -> str:
    """Without marks of stress, since it is for looking up."""
    return marked(Run(run.text, run.tags & {"sub", "sup"}) for run in runs if "stress" not in run.tags)


def marked(runs: Iterable[Run]) -> str:
    """With LING's tags."""
    parts = []
    styled = groupby(runs, lambda run: sorted({_AS_LING[tag] for tag in run.tags if tag in _AS_LING}))
    for names, alike in styled:
        text = defuse("".join(run.text for run in alike))
        core = text.strip()
        for name in reversed(names) if core else ():
            core = f"<{name}>{core}</{name}>"
            core = PLAIN.translate(core) if name in ("sub", "sup") else core
        parts.append(text.replace(text.strip(), core, 1))
    return " ".join("".join(parts).split())


def spellings(line: str) -> list[str]:
    """The headword as it is shown, and then each way in which it is found.

    What stands in braces is shown but not indexed, except a mark of stress.
    What stands in parentheses may be left out.
    """
    shown = []
    choices: list[list[str]] = []
    for escaped, unindexed, optional, text in _IN_HEADWORD.findall(line):
        runs = (run for each in paragraphs([unindexed or optional], "") for run in each.runs)
        inner = "".join(run.text for run in runs if "stress" not in run.tags)
        shown.append(f"({inner})" if optional else inner or escaped or text)
        if optional and sum(len(each) > 1 for each in choices) < _MOST_OPTIONAL:
            choices.append([inner, ""])
        elif not unindexed:
            choices.append([inner or escaped or text])
    words = (defuse(" ".join("".join(parts).split())) for parts in [shown, *product(*choices)])
    return list(filter(None, dict.fromkeys(words)))
