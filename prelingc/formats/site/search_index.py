"""The tables that the site's script searches, by the rules of language/ranking.py."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple

from prelingc.formats.shared.forms import inflected_forms
from prelingc.formats.shared.job import Job
from prelingc.formats.site.shards import KEY_LENGTH, Line, Tables, line, record, table_shards
from prelingc.ir.block import Block
from prelingc.ir.entry import SHORT, split_list
from prelingc.ir.markup import PLAIN
from prelingc.language.folding import first_keys, further_keys

# A text is listed once for each of its words, so a long one would make the index grow quadratically.
_LONGEST_PHRASE = 200


class TranslationLines(NamedTuple):
    """Those of one block, joined by line ends."""

    whole: bytes
    inside: bytes


class Words(NamedTuple):
    """The headwords, each with its gloss, and the forms, each with its headword."""

    glosses: Mapping[str, str]
    forms: Sequence[tuple[str, str]]

    def texts(self) -> list[str]:
        return [*self.glosses, *(form for form, _ in self.forms)]


def words_of(job: Job, glosses: Mapping[str, str]) -> Words:
    headwords = job.dictionary.headwords()
    return Words(
        glosses, list({(form, headwords[row]): 0 for row, _, form in inflected_forms(job.dictionary)})
    )


def word_tables(words: Words) -> Tables:
    texts = words.texts()
    records = [
        *map(record, words.glosses.items()),
        *(record((form, "", lemma)) for form, lemma in words.forms),
    ]
    keys = _keys_of(texts)
    phrases = (
        line(tail, records[index])
        for index, key in keys
        if " " in key and index < len(words.glosses) and len(texts[index]) <= _LONGEST_PHRASE
        for tail in _tails(key)
    )
    # A near word has the query's first character and about its length, or else the rest of its characters.
    bare = list(map(record, texts))
    return {
        "words": table_shards(line(key, records[index]) for index, key in keys),
        "phrases": table_shards(phrases),
        "byLength": table_shards(line(f"{key[:1]}{len(key):03}", bare[index]) for index, key in keys),
        "byRest": table_shards(line(key[1:], bare[index]) for index, key in keys),
    }


def translation_lines(job: Job) -> Iterator[TranslationLines]:
    return job.map_cached("translations", _translation_lines, job.dictionary.blocks, TranslationLines)


def translation_tables(blocks: Sequence[TranslationLines]) -> Tables:
    return {
        "translations": table_shards(_split(each.whole for each in blocks)),
        "inTranslations": table_shards(_split(each.inside for each in blocks)),
    }


def _translation_lines(block: Block) -> TranslationLines:
    cells = PLAIN.translate_column(block.raw_columns()[SHORT])
    pairs = [
        (text, headword)
        for headword, cell in zip(block.headwords.decode().split("\n"), cells, strict=True)
        for text in split_list(cell.decode())
    ]
    whole = _keys_of([text for text, _ in pairs])
    records = [record((text, "", headword)) for text, headword in pairs]
    inside = [
        line(tail, records[index])
        for index, key in whole
        if " " in key and len(pairs[index][0]) <= _LONGEST_PHRASE
        for tail in (key, *_tails(key))
    ]
    return TranslationLines(
        b"\n".join([line(key, records[index]) for index, key in whole]), b"\n".join(inside)
    )


def _keys_of(texts: Sequence[str]) -> list[tuple[int, str]]:
    return [*enumerate(first_keys(texts)), *further_keys(texts)]


def _tails(key: str) -> Iterator[str]:
    """The key from each word on but the first."""
    start = 0
    while start := key.find(" ", start) + 1:
        yield key[start : start + KEY_LENGTH]


def _split(blocks: Iterable[bytes]) -> Iterator[Line]:
    for block in filter(None, blocks):
        yield from block.split(b"\n")
