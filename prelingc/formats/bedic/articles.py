"""How an entry looks in bedic: a `{s}` for each homograph or part of speech, and a `{ss}` for each sense.

No user's text has a line end, and zbedic shows none. So line ends mark where one part ends and the next
starts, by which `own_meaning.py` reads it all back.
"""

import re
from itertools import groupby, repeat

from prelingc.formats.articles.articles import articles
from prelingc.formats.articles.columns import (
    Articles,
    Cells,
    rewritten,
    written_rows,
)
from prelingc.formats.articles.directions import Languages
from prelingc.formats.articles.links import LinkedBlock
from prelingc.formats.articles.parts import Look, Mark, Part
from prelingc.formats.bedic.dialect import LANGUAGE, SPELLING, Dialect, Shape
from prelingc.formats.bedic.syntax import BEDIC, UNSEARCHABLE, has_unsearchable
from prelingc.formats.contract.labels import Labels
from prelingc.ir.block import Block
from prelingc.ir.fields import HEADWORD, LINK_NAMES
from prelingc.ir.layout import Layout
from prelingc.ir.text.cells import link_number

_END = b"{/ss}{/s}"
_WITHOUT_TRANSLATIONS = re.compile(b"\n\0")
_LABELLED = Mark("\n{br/}{de}{label}:{/de} ")
_LOOK = Look(
    BEDIC,
    {
        Part.HEAD: Mark("{s}", "{ss}"),
        Part.PHONETIC: Mark("{pr}", "{/pr}"),
        Part.SHARED_POS: Mark("{ps}", "{/ps}"),
        Part.SHARED_GROUPS: Mark("{ct}", "{/ct}", ",\n"),
        # These three are no tags of bedic. `_in_sub_senses` replaces them.
        Part.SENSES: Mark("{senses}", "{senses}"),
        Part.SENSE: Mark("{sense}"),
        Part.POS: Mark("", "{pos}"),
        Part.GROUPS: Mark("{ct}", "{/ct} ", ",\n"),
        Part.TRANSLATIONS: Mark(between="; "),
        Part.DEFINITION: Mark("\n", between=" —"),
        Part.NOTES: Mark("\n{br/}{de}", "{/de}"),
        Part.EXAMPLES: Mark("\n{ex}", "{/ex}", "{/ex}\n{ex}"),
        Part.EXAMPLE: Mark(),
        Part.EXAMPLE_TRANSLATION: Mark(" —\n"),
        Part.OTHER_EXAMPLE_TRANSLATION: Mark(" —\n{de}{label}:{/de} "),
        Part.FORMS: _LABELLED._replace(between="; "),
        **dict.fromkeys((Part.OTHER_MEANING, Part.LABELLED, Part.LINKS, Part.SUBENTRIES), _LABELLED),
    },
)
KEPT_PARTS = frozenset({*_LOOK.marks, Part.HOMOGRAPH, Part.SPELLING})


def own_dialect(languages: Languages, labels: Labels, layout: Layout) -> Dialect:
    names = (*LINK_NAMES.values(), "main_entry", "subentries", "forms", "form_of")
    listed = [(name, getattr(labels, name)) for name in names]
    listed += ((LANGUAGE + tag, language.name) for tag, language in languages.others.items())
    listed += ((SPELLING + tag, "") for tag in layout.languages("headword"))
    return Dialect(Shape.OWN, tuple(listed))


def links_to(keys: bytes) -> bytes:
    """Both are one a line."""
    return b"{sa}%s{/sa}" % BEDIC.escape_raw(keys).replace(b"\n", b"{/sa}\n{sa}")


def entries(languages: Languages, labels: Labels, layout: Layout, linked: LinkedBlock) -> Articles:
    """Each is its key, a line end and its meaning."""
    block, keys = linked.block, linked.own_names()
    bodies = articles(_LOOK, languages, labels, layout, linked.links(links_to), block)
    if _WITHOUT_TRANSLATIONS.search(block.notices) or block.notices.startswith(b"\0"):
        bodies = rewritten(bodies, _without_empty_first_lines)
    headings = _headings(layout, block)
    if not (layout.sense or headings):
        return list(map(b"".join, zip(keys, repeat(b"\n"), bodies, repeat(_END))))
    return [
        body and b"%s\n{s}%s%s" % (key, heading and b"{hw}%s{/hw}" % heading, _in_sub_senses(body))
        for key, body, heading in zip(keys, bodies, headings or repeat(b""), strict=False)
    ]


def _without_empty_first_lines(text: bytes) -> bytes:
    """In senses that have no translations."""
    for start in (b"{ss}", b"{sense}", b"{pos}"):
        text = text.replace(start + b"\n{br/}", start + b"\n\n")
    return text


def _in_sub_senses(article: bytes) -> bytes:
    """From after its `{s}`."""
    article = article.removeprefix(b"{s}")
    if b"{senses}" not in article:
        return article + _END
    head, senses, of_entry = article.split(b"{senses}")
    parted = (sense.rpartition(b"{pos}") for sense in senses.split(b"{sense}")[1:])
    classes = (
        (pos and b"{ps}%s{/ps}" % pos) + b"".join(b"{ss}%s{/ss}" % text for _, _, text in run)
        for pos, run in groupby(parted, lambda parts: parts[0])
    )
    # An example outside the sub-senses is shown as an item without a number.
    last = of_entry and b"{ex}%s{/ex}" % of_entry.removeprefix(b"\n{br/}")
    return head.removesuffix(b"{ss}") + b"{/s}\n{s}".join(classes) + last + b"{/s}"


def _headings(layout: Layout, block: Block) -> Cells:
    """For the entries whose headword says more than their key. Nothing if none can."""
    spellings = layout.languages("headword").values()
    if not (layout.homograph or spellings or has_unsearchable(block.headwords)):
        return ()
    homographs = block.column(layout.homograph) if layout.homograph else [b""] * block.size
    return written_rows([block.column(HEADWORD), homographs, *map(block.column, spellings)], _heading)


def _heading(headword: str, homograph: str, *spellings: str) -> str:
    if not (homograph or any(spellings) or UNSEARCHABLE.search(headword)):
        return ""
    number = link_number(homograph, "") or (homograph and f" ({homograph})")
    return BEDIC.escape("\n".join([headword + number, *spellings]).rstrip("\n"))
