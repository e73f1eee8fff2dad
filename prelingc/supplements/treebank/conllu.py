"""CoNLL-U, the format of Universal Dependencies: comments, then one word a line, then an empty line."""

import re
from collections.abc import Iterator
from functools import lru_cache
from io import BytesIO
from unicodedata import normalize

from prelingc.diagnostics import quote
from prelingc.ir.corpus import Lemma, Sentence, Translation, Word
from prelingc.supplements.treebank.treebank import Treebank, usable
from prelingc.text.decoding import decode
from prelingc.text.encodings import option_claim
from prelingc.text.spans import Fault, Span, error, warning

_COLUMNS = 10
_NOTHING = "_"
# A word, a contraction that spans several ("5-6"), or a word that is understood but not written ("5.1").
_ID = re.compile(r"([0-9]{1,9})(?:-([0-9]{1,9})|(\.[0-9]+))?")
_TRANSLATION = re.compile(
    r"#\s*(?:(?:text|translation)[_\[-]([a-z]{2,3}(?:[-_][A-Z]\w+)?)\]?|(english|english_text|text_english)"
    r"|translation)\s*=(.*)"
)
# Treebanks mark the joints of a compound in its lemma: "kirja#kauppa", "el+megy", "raud_tee".
_JOINT = re.compile(r"(?<=\w)[#+_=](?=\w)")


def parse(raw: bytes, encoding: str | None) -> Treebank:
    decoded = decode(raw, option_claim(encoding), remedy="save it as UTF-8")
    faults: list[Fault] = []
    read = ((lines[0][0], _sentence(lines, faults)) for lines in _paragraphs(decoded.data) if lines)
    # Some treebanks may not publish their text, and have only "_" for every word.
    sentences, notes = usable(
        (line, each) for line, each in read if any(word.form != _NOTHING for word in each.words)
    )
    has_words = bool(sentences or notes)
    if faults and not has_words:
        message = f"this is not CoNLL-U, which has one word a line, in {_COLUMNS} columns with tabs between"
        faults = [error("bad-treebank", message, faults[0].span)]
    elif not has_words and not decoded.faults:
        faults = [warning("no-sentences", "there is no sentence with words in it", Span(0, 0))]
    return Treebank(sentences, decoded.encoding, decoded.faults + faults + notes)


def _paragraphs(data: bytes) -> Iterator[list[tuple[int, str]]]:
    """A comment or a first word also starts a sentence, where the empty line before it was lost."""
    lines: list[tuple[int, str]] = []
    for number, raw in enumerate(BytesIO(data), 1):
        line = raw.decode().strip()
        if lines and (not line or (line.startswith(("#", "1\t", "1-")) and _may_end(lines[-1][1]))):
            yield lines
            lines = []
        if line:
            lines.append((number, line))
    yield lines


def _may_end(line: str) -> bool:
    return not line.startswith(("#", "0.", "1-"))


def _sentence(lines: list[tuple[int, str]], faults: list[Fault]) -> Sentence:
    words: list[Word] = []
    translations = []
    #: By its place among the words, the lemmas of a contraction's parts.
    parts: dict[int, list[Lemma]] = {}
    contracted_until = 0
    for number, line in lines:
        cells = line.split("\t")
        if line.startswith("#"):
            if (found := _TRANSLATION.match(line)) and (text := " ".join(found[3].split())).strip(_NOTHING):
                translations.append(Translation(found[1] or ("en" if found[2] else ""), text))
        elif len(cells) != _COLUMNS:
            message = f"a word has {_COLUMNS} columns with tabs between, but this line has {len(cells)}"
            faults.append(error("bad-treebank", message, Span(number)))
        elif not (place := _ID.fullmatch(cells[0].strip())):
            message = f"a word's number is like 5, 5-6 or 5.1, not {quote(cells[0])}"
            faults.append(error("bad-treebank", message, Span(number, 1, len(cells[0]))))
        elif not place[3]:
            word = _word(cells[1], cells[2], cells[3], "SpaceAfter=No" not in cells[-1])
            if place[2]:
                contracted_until = int(place[2])
                words.append(word._replace(lemmas=()))
            elif words and int(place[1]) <= contracted_until:
                parts.setdefault(len(words) - 1, []).extend(word.lemmas)
            else:
                words.append(word)
    for index, lemmas in parts.items():
        words[index] = words[index]._replace(lemmas=tuple(lemmas))
    return Sentence(tuple(words), tuple(translations))


@lru_cache(maxsize=1 << 16)
def _word(form: str, lemma: str, pos: str, space_after: bool) -> Word:
    """Most words of a text are repeats, and these share their memory."""
    form, lemma, pos = form.strip() or _NOTHING, lemma.strip(), pos.strip(" " + _NOTHING)
    if lemma in ("", _NOTHING):
        lemma = form
    elif not _JOINT.search(form):
        lemma = _JOINT.sub("", lemma)
    # "er|es|sie" leaves the choice open.
    choices = filter(None, normalize("NFC", lemma).split("|"))
    return Word(form, tuple(Lemma(each, pos) for each in choices), space_after)
