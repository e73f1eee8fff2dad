"""The whole book as calls to the functions of book.typ."""

from collections import Counter
from collections.abc import Iterator
from datetime import date
from functools import partial

from prelingc.formats.articles.directions import languages_of
from prelingc.formats.contract.job import Job
from prelingc.formats.pdf import typst_code
from prelingc.formats.pdf.typst_code import array, content, directed, language, string
from prelingc.ir.article import Article, article_of
from prelingc.ir.cells import shown_forms, split_list
from prelingc.ir.fields import HEADWORD, LINK_LABELS, WORD_ID
from prelingc.ir.languages import headword_order
from prelingc.ir.layout import Layout
from prelingc.ir.markup import PLAIN
from prelingc.ir.properties import list_of, text_of
from prelingc.language.letters import by_letter
from prelingc.language.tags import language_name
from prelingc.options.book import paper_size

PICTURE_SUFFIXES = (".png", ".jpg", ".gif", ".webp")


class Document:
    def __init__(self, job: Job, fonts: list[str]) -> None:
        self._fonts = fonts
        self._job = job
        self._spoken = languages_of(job)
        self._layout = Layout(job.dictionary.properties, job.dictionary.width)
        self._rows = list(job.dictionary.rows())
        self._by_id = {row[WORD_ID]: index for index, row in enumerate(self._rows) if row[WORD_ID]}
        self._linked = {
            each for row in self._rows for field in LINK_LABELS for each in split_list(row[field])
        }
        self._homographs: dict[str, list[int]] = {}
        self._numbers = []
        counts = Counter(row[HEADWORD] for row in self._rows)
        for index, row in enumerate(self._rows):
            (same := self._homographs.setdefault(row[HEADWORD], [])).append(index)
            self._numbers.append(len(same) if counts[row[HEADWORD]] > 1 else 0)

    def code(self) -> str:
        return "\n".join(self._lines())

    def _lines(self) -> Iterator[str]:
        job, spoken = self._job, self._spoken
        width, height = paper_size(job.options.paper or "a5")
        fonts = array(map(string, self._fonts))
        settings = [
            self._about(),
            f"{width}mm",
            f"{height}mm",
            fonts,
            language(spoken.headwords),
            language(spoken.labels),
        ]
        words = list(self._homographs)
        letters = [
            (heading, [row for index in indexes for row in self._homographs[words[index]]])
            for heading, indexes in by_letter(words, headword_order(job.dictionary.properties, job.warn))
        ]
        in_order = array(string(self._rows[row][HEADWORD]) for _, rows in letters for row in rows)
        yield '#import "book.typ": *'
        yield f"#show: book.with({','.join(settings)},{in_order})"
        for heading, rows in letters:
            yield f"#letter({string(heading)})"
            yield from map(self._entry, rows)

    def _about(self) -> str:
        job, properties, labels = self._job, self._job.dictionary.properties, self._job.labels

        def text(name: str, switch: str = "") -> str:
            return text_of(properties, name) if not switch or properties.get(switch) is True else ""

        names = (
            text(f"langName{number}") or (spoken.tag and language_name(spoken.tag, labels.language))
            for number, spoken in enumerate(self._spoken[:2], 1)
        )
        authors = list_of(properties, "mainAuthors") or list(filter(None, [text("shortAuthors")]))
        edition = ", ".join(filter(None, (text("dicVersionNumber"), text("versionDate"))))
        references = list_of(properties, "biblio") if properties.get("showBiblio") is True else ()
        details = {
            labels.about: text("dicInfo", "showDicInfo"),
            labels.entries: str(len(self._rows)),
            labels.contributors: ", ".join(list_of(properties, "altAuthors")),
            labels.bibliography: "<br>".join(each.rpartition("|")[0] or each for each in references),
            labels.contact: text("contactAuthor"),
            labels.home: text("dicUrl"),
        }
        fields = {
            "date": _date(job.build_date or text("versionDate")),
            "title": string(job.title),
            "languages": content(" – ".join(filter(None, names))),
            "authors": array(map(content, authors)),
            "plain-authors": array(string(PLAIN.translate(each)) for each in authors),
            "notices": array(
                map(content, filter(None, [edition, text("copyright"), text("dicStatus", "showDicStatus")]))
            ),
            "details": array(array([string(name), content(body)]) for name, body in details.items() if body),
        }
        return array(f"{name}:{value}" for name, value in fields.items())

    def _entry(self, index: int) -> str:
        row = self._rows[index]
        article = article_of(self._layout, row, lambda word_id: word_id if word_id in self._by_id else None)
        target = f"<e{index}>" if row[WORD_ID] in self._linked else "none"
        arguments = [string(article.headword), str(self._numbers[index]), target, *self._parts(article)]
        pictures = (
            f"#picture({string(name)})" for name in article.pictures if name.endswith(PICTURE_SUFFIXES)
        )
        return "".join([f"#entry({','.join(arguments)})", *pictures])

    def _parts(self, article: Article) -> Iterator[str]:
        spoken, labels = self._spoken, self._job.labels
        around = spoken.headwords.direction or "ltr"
        in_language = partial(typst_code.in_language, around)
        if article.phonetic:
            yield directed(around, "ltr", f"aside({string(f'[{article.phonetic}]')})")
        if remarks := " ".join(
            filter(None, [article.pos, f"({', '.join(article.groups)})" if article.groups else ""])
        ):
            yield f"small(emph({in_language(spoken.translations, remarks)}))"
        if article.translations:
            yield in_language(spoken.translations, "; ".join(article.translations))
        if article.notes:
            yield 'aside("◆")'
            yield f"small({in_language(spoken.translations, article.notes)})"
        for example in article.examples:
            yield f'small({{aside("•\u00a0");emph({in_language(spoken.headwords, example)})}})'
        if article.forms:
            yield f"labelled({string(labels.forms)},{string(', '.join(shown_forms(article.forms)))})"
        for name, text in article.extensions:
            yield f"labelled({content(name)},{in_language(spoken.translations, text)})"
        for field, word_ids in article.links.items():
            references = ';", ";'.join(map(self._reference, word_ids))
            yield f"labelled({string(labels.links[field])},{{{references}}})"

    def _reference(self, word_id: str) -> str:
        index = self._by_id[word_id]
        return f"reference(<e{index}>,{string(self._rows[index][HEADWORD])},{self._numbers[index]})"


def _date(text: str) -> str:
    """PDF/A must have one, and today's would make every build differ."""
    try:
        day = date.fromisoformat(text)
    except ValueError:
        day = date(1970, 1, 1)
    return f"datetime(year:{day.year},month:{day.month},day:{day.day})"
