"""The pages before the dictionary, as a call to `front` in front.typ."""

import unicodedata
from collections.abc import Iterator, Mapping, Sequence
from datetime import date
from typing import NamedTuple

from prelingc.formats.articles.directions import Languages
from prelingc.formats.contract.job import Job
from prelingc.formats.pages.page import Page
from prelingc.formats.pdf.abbreviations import abbreviations
from prelingc.formats.pdf.binding import Bookmark
from prelingc.formats.pdf.prose import prose
from prelingc.formats.pdf.sections import language_names
from prelingc.formats.pdf.typst_code import array, content, record, said, string
from prelingc.ir.derived.languages import alphabet_of, headword_order
from prelingc.ir.properties import list_of, text_of
from prelingc.ir.text.markup import PLAIN
from prelingc.language.cldr import is_ideograph
from prelingc.language.letters import NO_LETTER, headings

# More than this is no alphabet, but a syllabary or ideographs.
_MOST_LETTERS = 90


class _Chapter(NamedTuple):
    title: str
    code: str
    #: Whether it may share a page with the one before it.
    is_short: bool = False


def front_of(
    job: Job,
    languages: Languages,
    pages: Sequence[Page],
    sections: Sequence[Bookmark],
    numbers: Mapping[str, int],
) -> tuple[str, list[Bookmark]]:
    """The code, and its bookmarks. `numbers` has the page of each section and letter."""
    chapters = [_Chapter(page.title, prose(page, languages)) for page in pages]
    letters = {each.title: each.target for each in sections[0].inside}
    if chart := list(_alphabet(job, letters, numbers)):
        chapters.append(_Chapter(job.labels.alphabet, f"alphabet({array(chart)})"))
    if explained := abbreviations(job, languages):
        pairs = array(
            array(
                [
                    f"{'language' if short in languages.others else 'emph'}({content(short)})",
                    said(languages.labels, long),
                ]
            )
            for short, long in explained
        )
        chapters.append(_Chapter(job.labels.abbreviations, f"abbreviations({pairs})", bool(chart)))
    arguments = [
        _about(job, languages),
        string(job.labels.contents),
        array(array([string(target), string(title), str(numbers[target])]) for title, target, _ in sections),
        array(
            f"chapter({string(title)},{code},is-short:{str(is_short).lower()})"
            for title, code, is_short in chapters
        ),
    ]
    titles = [job.labels.contents, *(each.title for each in chapters)]
    return f"front{array(arguments)}", [Bookmark(title, f"front{n}") for n, title in enumerate(titles)]


def _alphabet(job: Job, targets: Mapping[str, str], numbers: Mapping[str, int]) -> Iterator[str]:
    """The author's letters or else those of the headwords, each with the page where its words start."""
    order = headword_order(job.dictionary.properties, lambda _: None)
    if listed := [
        unicodedata.normalize("NFC", each).split() for each in alphabet_of(job.dictionary.properties)
    ]:
        letters = {order.rules.letter_of(spellings[0]): spellings[1:] for spellings in listed}
    else:
        used = [each for each in set("".join(job.dictionary.headwords())) if each.isalpha()]
        found = sorted({*headings(used, order), *targets} - {NO_LETTER})
        letters = {found[index]: [] for index in order.indexes(found)}
        if len(letters) > _MOST_LETTERS or any(is_ideograph(each[0]) for each in letters):
            return
    for letter, variants in letters.items():
        small = {"İ": "i", "I": "ı" if "İ" in letters else "i"}.get(letter, letter.lower())
        spellings = " ".join(dict.fromkeys([letter[0] + letter[1:].lower(), small, *variants]))
        target = targets.get(letter, "")
        yield array([string(spellings), string(target), str(numbers.get(target, 0))])


def _about(job: Job, languages: Languages) -> str:
    properties, labels = job.dictionary.properties, job.labels

    def text(name: str, switch: str = "") -> str:
        return text_of(properties, name) if not switch or properties.get(switch) is True else ""

    authors = list_of(properties, "mainAuthors") or list(filter(None, [text("shortAuthors")]))
    references = list_of(properties, "biblio") if properties.get("showBiblio") is True else ()
    details = {
        labels.about: text("dicInfo", "showDicInfo"),
        labels.entries: str(len(job.dictionary)),
        labels.contributors: ", ".join(list_of(properties, "altAuthors")),
        labels.bibliography: "<br>".join(each.rpartition("|")[0] or each for each in references),
        labels.contact: text("contactAuthor"),
        labels.home: text("dicUrl"),
    }
    names = list(filter(None, language_names(job, languages)))
    title = job.title if text("dicName") else job.title[0].upper() + job.title[1:]
    is_in_title = all(name in title for name in names)
    return record(
        date=_date(job.build_date or text("versionDate")),
        title=string(title),
        languages=string("" if is_in_title else " – ".join(names)),
        authors=array(map(content, authors)),
        names=array(string(PLAIN.translate(each)) for each in authors),
        edition=content(", ".join(filter(None, (text("dicVersionNumber"), text("versionDate"))))),
        notices=array(map(content, filter(None, [text("copyright"), text("dicStatus", "showDicStatus")]))),
        details=array(array([string(name), content(body)]) for name, body in details.items() if body),
    )


def _date(text: str) -> str:
    """PDF/A must have one, and today's would make every build differ."""
    try:
        day = date.fromisoformat(text)
    except ValueError:
        day = date(1970, 1, 1)
    return f"datetime(year:{day.year},month:{day.month},day:{day.day})"
