"""The dictionary and its finder lists, as runs of paragraphs."""

from collections.abc import Iterator
from functools import cached_property
from typing import NamedTuple

from prelingc.diagnostics import failure
from prelingc.formats.articles.articles import articles
from prelingc.formats.articles.directions import Language, Languages
from prelingc.formats.articles.links import Links
from prelingc.formats.contract.job import Job
from prelingc.formats.pdf.arrangement import with_homographs_numbered, with_subentries_nested
from prelingc.formats.pdf.look import LOOK, paragraph_of, pictures_in, unbroken
from prelingc.formats.pdf.typst_code import content, spoken, string
from prelingc.ir.derived.finder import FinderWord, finder_list, gloss_languages
from prelingc.ir.derived.languages import headword_order
from prelingc.ir.fields import HEADWORD, WORD_ID
from prelingc.ir.properties import text_of
from prelingc.ir.text.cells import sense_number
from prelingc.ir.text.markup import PLAIN
from prelingc.language.letters import by_letter
from prelingc.language.main_words import main_words
from prelingc.language.tags import language_name

# A language that glosses fewer of the senses than this has only strayed in, and gets no finder list.
_LEAST_SHARE = 0.02
# Typst sets a paragraph at one go.
_LONGEST_ENTRY, _MOST_REFERENCES = 240_000, 1000


class Item(NamedTuple):
    """A paragraph with its pictures, or the heading of a letter."""

    code: str
    #: For the head of the page; or the letter.
    word: str
    #: The name by which links lead to it, and what a screen reader says of them.
    target: str = ""
    title: str = ""
    pictures: tuple[str, ...] = ()
    is_letter: bool = False


class Section(NamedTuple):
    #: Its target.
    name: str
    title: str
    language: Language
    items: list[Item]
    is_finder_list: bool = False


def language_names(job: Job, languages: Languages) -> list[str]:
    """Of the headwords and of the translations; empty where the dictionary does not say."""
    return [
        PLAIN.translate(text_of(job.dictionary.properties, f"langName{number}"))
        or (each.tag and _capitalised(language_name(each.tag, job.labels.language)))
        for number, each in enumerate(languages[:2], 1)
    ]


def _letter(heading: str, target: str) -> Item:
    return Item(f"letter({string(heading)})", heading, target, heading, is_letter=True)


def _capitalised(name: str) -> str:
    return name[:1].upper() + name[1:]


class Sections:
    def __init__(self, job: Job, languages: Languages) -> None:
        self._job, self._languages = job, languages
        self._dictionary, self._subentries = with_subentries_nested(with_homographs_numbered(job.dictionary))
        self._headwords = self._dictionary.headwords()
        self._homographs = self._column(self._dictionary.layout.homograph)
        self._entry_of = [rows for rows in self._dictionary.spans for _ in rows]
        self._names = language_names(job, languages)

    def __iter__(self) -> Iterator[Section]:
        title = " – ".join(self._names) if all(self._names) else self._job.labels.dictionary
        yield Section("entries", title, self._languages.headwords, list(self._entries()))
        properties = self._dictionary.properties
        is_unwanted = properties.get("isReverseDic") is True or properties.get("doReverseDic") is False
        if self._job.options.finder_lists and not is_unwanted:
            for number, tag in enumerate(gloss_languages(self._dictionary.layout)):
                if (section := self._finder_list(f"finder{number}", tag)).items:
                    yield section

    def _column(self, field: int | None) -> list[str]:
        cells = self._dictionary.column(field) if field else [b""] * self._dictionary.row_count
        return [each.decode() for each in cells]

    def _reference(self, row: int, *, numbers_first_sense: bool = False) -> str:
        """A link to an entry's first row usually means all of it."""
        rows, language = self._entry_of[row], self._languages.headwords
        word = self._headwords[rows.start]
        has_number = row > rows.start or (numbers_first_sense and len(rows) > 1)
        sense = row - rows.start + 1 if has_number else 0
        arguments = f"{spoken(language, language.way_of(word))},{{{string(word)}}}"
        return f"reference({rows.start},{arguments},{{{string(self._homographs[rows.start])}}},{sense})"

    def _articles(self) -> list[bytes]:
        dictionary, languages = self._dictionary, self._languages
        word_ids = {word_id: row for row, word_id in enumerate(dictionary.column(WORD_ID)) if word_id}
        targets = "\n".join(f'";{self._reference(row)};"' for row in word_ids.values())
        links = Links(b"\n".join(word_ids), targets.encode())
        # Print has no room to name a language at every sense. The abbreviations explain its tag.
        languages = languages._replace(
            others={tag: each._replace(name=tag) for tag, each in languages.others.items()}
        )
        return [
            article
            for block in dictionary.blocks
            for article in articles(LOOK, languages, self._job.labels, dictionary.layout, links, block)
        ]

    def _entries(self) -> Iterator[Item]:
        texts, firsts = self._articles(), [rows.start for rows in self._dictionary.spans]
        firsts.sort(key=lambda row: sense_number(self._homographs[row]))
        parents = {row: parent for parent, rows in self._subentries.items() for row in rows}
        order = headword_order(self._dictionary.properties, self._job.warn)
        words = [self._headwords[row] for row in firsts]
        above = None
        for number, (heading, indexes) in enumerate(by_letter(words, order)):
            yield _letter(heading, f"entries_{number}")
            for index in indexes:
                row, word = firsts[index], words[index]
                if row not in parents:
                    yield self._entry("entry", row, word, texts[above := row])
                    yield from (
                        self._entry("subentry", each, word, texts[each])
                        for each in self._subentries.get(row, ())
                    )
                elif parents[row] != above:
                    yield Item(f"pointer({self._headword(row)},{self._reference(parents[row])})", word)
                    above = None

    def _headword(self, row: int) -> str:
        word, language = self._headwords[row], self._languages.headwords
        code = f"headword({spoken(language, language.way_of(word))},{string(word)})"
        return f"{code}+homograph({string(self._homographs[row])})" if self._homographs[row] else code

    def _entry(self, function: str, row: int, guide_word: str, text: bytes) -> Item:
        article, word = text.decode(), string(self._headwords[row])
        pictures = [
            (file, caption) for file, caption in pictures_in(article) if file in self._job.media.files
        ]
        calls = [
            f"{function}({paragraph_of(article)})",
            *(f'picture("{file}",{word},{caption})' for file, caption in pictures),
        ]
        if sum(map(len, calls)) > _LONGEST_ENTRY:
            message = (
                f"with its links, this entry is over a PDF's limit of {_LONGEST_ENTRY:,} characters; split it"
            )
            raise failure("limit-exceeded", message, self._dictionary.trace(row, HEADWORD, ""))
        files = tuple(file for file, _ in pictures)
        return Item(f"{{{';'.join(calls)}}}", guide_word, f"e{row}", self._headwords[row], files)

    def _finder_list(self, name: str, tag: str) -> Section:
        language = self._languages.others[tag] if tag else self._languages.translations
        names = [language.name if tag else self._names[1], self._names[0]]
        title = self._job.labels.finder
        if names[0]:
            title = f"{title}: {' – '.join(filter(None, names))}"
        letters = finder_list(self._job.dictionary, tag, self._job.warn)
        reached = {row for _, words in letters for word in words for row in word.rows}
        is_stray = tag and len(reached) < _LEAST_SHARE * self._dictionary.row_count
        items = []
        for number, (heading, words) in enumerate([] if is_stray else letters):
            items.append(_letter(heading, f"{name}_{number}"))
            filed = main_words([each.word for each in words], language.tag)
            for (word, rows), main_word in zip(words, filed, strict=True):
                runs = (rows[n : n + _MOST_REFERENCES] for n in range(0, len(rows), _MOST_REFERENCES))
                items += (self._found(language, FinderWord(word, run), main_word) for run in runs)
        return Section(name, title, language, items, is_finder_list=True)

    @cached_property
    def _parts_of_speech(self) -> list[str]:
        return self._column(self._dictionary.layout.pos)

    def _found(self, language: Language, found: FinderWord, filed: str) -> Item:
        by_pos: dict[str, list[str]] = {"": []}
        for row in found.rows:
            by_pos.setdefault(self._parts_of_speech[row], []).append(
                self._reference(row, numbers_first_sense=True)
            )
        gloss, groups = self._languages.translations, []
        for pos, references in by_pos.items():
            label = f'pos({spoken(gloss, gloss.way_of(pos))},{content(pos)});" ";' if pos else ""
            groups += [label + ';", ";'.join(references)] if references else []
        leading = found.word.removesuffix(filed)
        words = f"{spoken(language, language.way_of(found.word))},{string(leading)},{string(filed)}"
        senses = unbroken(';"; ";'.join(groups))
        return Item(f"found({words},{{{senses}}})", filed)
