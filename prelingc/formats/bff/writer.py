"""Writes BFF, and says what it has no place for."""

import re
from collections.abc import Iterator

from prelingc.formats.articles.links import headword_links
from prelingc.formats.contract.job import Job, OutputFile
from prelingc.ir.article import Article, article_of
from prelingc.ir.cells import split_list
from prelingc.ir.dictionary import Dictionary, Finding, image_subject
from prelingc.ir.fields import ATTRIBUTES, FIELD_NAMES, HEADWORD, LONG, SEE_ALSO, SHORT, WORD_ID
from prelingc.ir.layout import Layout
from prelingc.ir.markup import LINE_BREAK, PLAIN, TAG
from prelingc.ir.values import format_value

# The two shapes in which the BFF reader keeps a line in the notes.
_MEANING = re.compile(r"(?:<i>([^<>]*)</i> ?)?([^<>]*)")
_FIELD = re.compile(r"([a-z][\w-]*)(?: \([^:]*\))?: ?(.*)")
_IMPLIED = ("doReverseDic", "wordcount", "extFieldCount", "extFieldList")
# These would make a headword's line a comment or a data line.
_STAND_INS = {";": "；", "#": "＃"} | {chr(code): "\ufffd" for code in range(0x20)}


def write(job: Job) -> Iterator[OutputFile]:
    writer = _Writer(job.dictionary)
    yield OutputFile(job.path, writer.render())
    job.warn(writer.losses.values())


class _Writer:
    def __init__(self, dictionary: Dictionary) -> None:
        self._dictionary = dictionary
        self._row = -1
        #: Each kind of loss, at the first place where it happens.
        self.losses: dict[str, Finding] = {}

    def _lose(self, what: str, field: int = HEADWORD, subject: str = "") -> None:
        if what not in self.losses:
            self.losses[what] = Finding(
                f"BFF has no {what}", self._row, field, subject=subject, rule="bff-lossy"
            )

    def render(self) -> Iterator[bytes]:
        dictionary = self._dictionary
        for name, value in dictionary.properties.items():
            if name not in _IMPLIED:
                self._lose("properties; they are written as comments", subject=name)
                yield f"; {name}={format_value(value)}\n".encode()
        for number in dictionary.images:
            self._lose("images; they are left out", subject=image_subject(number))
        layout = Layout(dictionary.properties, dictionary.width)
        headword_of = headword_links(dictionary).for_word_id
        seen = {
            link
            for block in dictionary.blocks
            for cell in block.columns()[SEE_ALSO]
            for link in split_list(cell)
        }
        for self._row, row in enumerate(dictionary.rows()):
            if row[WORD_ID] and row[WORD_ID] not in seen:
                self._lose("wordIDs; links name headwords instead", WORD_ID)
            if row[ATTRIBUTES]:
                self._lose("attributes; only word groups are kept, as text", ATTRIBUTES)
            yield self._definition(article_of(layout, row, headword_of)).encode()

    def _definition(self, article: Article) -> str:
        headword = article.headword
        if headword[0] in _STAND_INS:
            self._lose('way to start a headword with ";" or "#"; a look-alike is written')
            headword = _STAND_INS[headword[0]] + headword[1:]
        lists = {
            "stress": [article.phonetic] if article.phonetic else [],
            "meaning": [self._plain(each, SHORT) for each in article.translations],
            "declesion": article.forms,
            "see": article.links.get(SEE_ALSO, []),
        }
        lines, said = [], {name: set[str]() for name in lists}
        pos = self._plain(article.pos, HEADWORD)
        translations = set(lists["meaning"])
        for note in filter(str.strip, LINE_BREAK.split(article.notes)):
            name, line, text = self._note(note, translations)
            said.get(name, set()).update(_items(text))
            lines.append(line)
        for name, items in reversed(lists.items()):
            if unsaid := [item for item in items if item not in said[name]]:
                if name != "stress" and any(_items(item) != [item] for item in unsaid):
                    self._lose(
                        "way to keep a comma or parenthesis from dividing a word",
                        SEE_ALSO if name == "see" else SHORT,
                    )
                label = f"meaning ({pos})" if name == "meaning" and pos else name
                lines.insert(0, f"{label}: {', '.join(unsaid)}")
        for field, words in article.links.items():
            if field != SEE_ALSO:
                self._lose('links but "see"; the others are written as text', field)
                lines.append(f"{FIELD_NAMES[field]}: {', '.join(words)}")
        extras = [
            *(("group", each) for each in article.groups),
            *(("example", each) for each in article.examples),
        ]
        for name, text in extras + article.extensions:
            label = "-".join(re.findall(r"\w+", name)) or "field"
            lines.append(f"{label}: {self._plain(text, HEADWORD)}")
        return "".join([headword, "\n", *(f" {self._paired(line)}\n" for line in lines)])

    def _note(self, note: str, translations: set[str]) -> tuple[str, str, str]:
        """The field that a line of the notes belongs to, the data line, and its text."""
        meaning = _MEANING.fullmatch(note)
        if meaning and (items := _items(meaning[2])) and translations.issuperset(items):
            return (
                "meaning",
                f"meaning ({meaning[1]}): {meaning[2]}" if meaning[1] else f"meaning: {meaning[2]}",
                meaning[2],
            )
        text = self._plain(note, LONG)
        if (field := _FIELD.fullmatch(text)) and field[1] != "meaning":
            return field[1], text, field[2]
        return "note", f"note: {text}", text

    def _plain(self, text: str, field: int) -> str:
        if not TAG.search(text):
            return text.strip()
        self._lose("markup; tags are dropped and their text is kept", field)
        return PLAIN.translate(text).strip()

    def _paired(self, line: str) -> str:
        opened, stray = [], []
        for bracket in re.finditer("[()]", line):
            if bracket[0] == "(":
                opened.append(bracket.start())
            elif opened:
                opened.pop()
            else:
                stray.append(bracket.start())
        if not opened and not stray:
            return line
        self._lose("unpaired parentheses; they are written as square brackets")
        characters = list(line)
        for position in opened + stray:
            characters[position] = "[" if line[position] == "(" else "]"
        return "".join(characters)


def _items(text: str) -> list[str]:
    """The words that a BFF reader finds in the text of a data line."""
    outside, depth = [], 0
    for piece in re.split("([()])", text):
        depth += (piece == "(") - (piece == ")")
        if depth <= 0 and piece not in "()":
            outside.append(piece)
    return [words for item in re.split("[;,]", "".join(outside)) if (words := " ".join(item.split()))]
