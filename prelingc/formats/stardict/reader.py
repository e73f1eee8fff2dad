"""Reads a StarDict dictionary."""

import re
from array import array
from collections import Counter, defaultdict
from collections.abc import Sequence
from enum import Enum, auto
from functools import partial
from itertools import accumulate, pairwise
from operator import itemgetter
from typing import NamedTuple

from prelingc.diagnostics import Diagnostic, Location, Severity, failure
from prelingc.formats.articles.forms import with_forms
from prelingc.formats.contract.source import Source
from prelingc.formats.packing.binary import damaged, decode
from prelingc.formats.reading.dictionaries import Conventions, dictionary_of
from prelingc.formats.reading.drafts import Batch, Draft
from prelingc.formats.reading.numbered_links import named_draft
from prelingc.formats.reading.regular_rows import Regular, mixed_batch
from prelingc.formats.reading.word_ids import for_first_of_each
from prelingc.formats.stardict.addresses import OWN_LAYOUT, SCHEME, TEMPLATE_LAYOUT, addresses_of
from prelingc.formats.stardict.article_entries import entries_in, take_repeats
from prelingc.formats.stardict.article_types import as_html, split_parts
from prelingc.formats.stardict.files import StarDictFiles, read_files
from prelingc.formats.stardict.other_articles import other_entry
from prelingc.formats.stardict.own_articles import own_entry
from prelingc.formats.stardict.regular_articles import columns_of, regular_parts
from prelingc.ir.block import BLOCK_ROWS
from prelingc.ir.dictionary import Dictionary
from prelingc.ir.fields import AUDIO, EXAMPLES, FORMS, PICTURE, POS
from prelingc.ir.properties import Properties
from prelingc.ir.text.html import convert_html
from prelingc.ir.text.markup import defuse
from prelingc.language.tags import property_code


class _Task(NamedTuple):
    """Some articles in a few objects. A worker would copy each page of memory that has an object it uses."""

    offsets: "array[int]"
    #: One a line.
    keys: str
    text: bytes
    sizes: "array[int]"
    #: The other keys that lead to an article, by its place among these.
    forms: dict[int, list[str]]


class _Author(Enum):
    """What laid the articles out."""

    PRELINGC = auto()
    PRELINGC_BEFORE_SENSES = auto()
    TEMPLATE = auto()
    OTHER = auto()


class _Reading(NamedTuple):
    """What a worker needs to know of the file."""

    author: _Author
    types: str
    path: str
    encoding: str | None


def read(source: Source) -> Dictionary:
    files = read_files(source)
    path, properties = files.text_path, _properties(files.info)
    types = files.info.get("sametypesequence", "")
    reading = _Reading(_author(files.info), types, path, source.options.encoding)
    has_links = any(sign in files.text for sign in (SCHEME.encode(), b"<kref", b"&L{"))
    map_tasks = source.map_sized(len(files.text))
    lost: Counter[str] = Counter()
    tasks = _tasks(files, reading.author, source.path, lost)
    del files  # It is as large as the articles.
    done = list(map_tasks(partial(_batch, reading), tasks))
    del tasks
    for kind, count in sum((each for _, each in done), lost).items():
        source.left_out[kind] += count
        message = f"left out: {kind} ({count:,})"
        source.faults.add(Diagnostic(Severity.WARNING, "data-left-out", message, Location(source.path)))
    conventions = Conventions(
        word_ids=for_first_of_each if has_links else _none,
        links_by_headword=False,
        first_fields=(FORMS, EXAMPLES, POS, AUDIO, PICTURE),
    )

    def trace(offset: int, _field: int, _text: str) -> Location:
        return Location(path, place=f"byte {offset}")

    return dictionary_of(source.path, properties, (batch for batch, _ in done), trace, conventions, map_tasks)


def _none(identities: Sequence[str], _is_linked: Sequence[bool]) -> list[str]:
    return [""] * len(identities)


def _author(info: dict[str, str]) -> _Author:
    """Early versions did not name their layout, but no other program writes the lines in their order."""
    if stated := {OWN_LAYOUT: _Author.PRELINGC, TEMPLATE_LAYOUT: _Author.TEMPLATE}.get(
        info.get("layout", "")
    ):
        return stated
    names = list(filter(info.get, info))
    has_our_order = names[:3] == ["version", "bookname", "wordcount"] and names[-1] == "sametypesequence"
    is_ours = has_our_order and (info["version"], info["sametypesequence"]) == ("2.4.2", "h")
    return _Author.PRELINGC_BEFORE_SENSES if is_ours else _Author.OTHER


def _tasks(files: StarDictFiles, author: _Author, path: str, lost: Counter[str]) -> list[_Task]:
    keys = _texts(files.keys, files.index_path)
    forms: defaultdict[int, list[str]] = defaultdict(list)
    articles = _articles(files, keys, forms, path, lost)
    if author is not _Author.OTHER:
        for number, repeated_under in take_repeats(articles, keys).items():
            forms[number] += map(defuse, repeated_under)
    if author in (_Author.PRELINGC, _Author.TEMPLATE):
        for number, words in forms.items():
            words[:] = filter(_address(keys[number]).__ne__, words)
    numbers, tasks = list(articles), []
    for start in range(0, len(numbers), BLOCK_ROWS):
        share = numbers[start : start + BLOCK_ROWS]
        texts = list(map(articles.pop, share))
        tasks.append(
            _Task(
                array("Q", map(itemgetter(0), map(files.extents.__getitem__, share))),
                "\n".join(map(keys.__getitem__, share)),
                b"".join(texts),
                array("Q", map(len, texts)),
                {place: forms[number] for place, number in enumerate(share) if number in forms},
            )
        )
    return tasks


def _address(key: str) -> str:
    return addresses_of(key.encode()).decode()


def _texts(words: list[bytes], path: str) -> list[str]:
    try:
        return [b" ".join(word.split()).decode() for word in words]
    except UnicodeDecodeError as problem:
        number = next(n for n, word in enumerate(words, 1) if b" ".join(word.split()) == problem.object)
        raise damaged(path, f"record {number}", "this word is not UTF-8") from None


def _articles(
    files: StarDictFiles, keys: list[str], forms: defaultdict[int, list[str]], path: str, lost: Counter[str]
) -> dict[int, bytes]:
    """By the number of their first key. Further keys and synonyms go to `forms`."""
    first_keys: dict[tuple[int, int], int] = {}
    articles, text = {}, files.text
    for number, extent in enumerate(files.extents):
        if not keys[number]:
            lost["article without a key"] += 1
        elif (first := first_keys.setdefault(extent, number)) != number:
            forms[first].append(defuse(keys[number]))
        else:
            start, size = extent
            articles[number] = text[start : start + size]
    synonyms = _texts([word for word, _ in files.synonyms], path[:-3] + "syn")
    for word, (_, number) in zip(synonyms, files.synonyms, strict=True):
        forms[first_keys.get(files.extents[number], number)].append(defuse(word))
    return articles


def _html(article: bytes, start: int, reading: _Reading, lost: Counter[str]) -> str:
    try:
        parts = list(split_parts(article, reading.types))
    except ValueError as problem:
        raise damaged(reading.path, f"byte {start}", str(problem)) from None
    texts = []
    for kind, data in parts:
        if kind.isupper():
            lost[f"embedded data of type {kind}"] += 1
        elif kind == "l":
            texts.append(as_html(kind, _in_locale(data, reading.path, start, reading.encoding)))
        else:
            texts.append(as_html(kind, decode(data, reading.path, start, "this article")))
    return "<br>".join(texts)


def _in_locale(data: bytes, path: str, start: int, encoding: str | None) -> str:
    """An article of type `l` is in the encoding of its author's computer, which the file does not name."""
    try:
        return data.decode(encoding or "utf-8")
    except UnicodeError:
        message = f"this article is not {encoding or 'UTF-8'}; name its encoding, as in --encoding cp1251"
        raise failure("bad-encoding", message, Location(path, place=f"byte {start}")) from None


def _batch(reading: _Reading, task: _Task) -> tuple[Batch, Counter[str]]:
    """Also what was left out."""
    entries: list[Regular | Draft] = []
    lost: Counter[str] = Counter()
    author = reading.author
    is_own = author in (_Author.PRELINGC, _Author.PRELINGC_BEFORE_SENSES)
    extents = pairwise(accumulate(task.sizes, initial=0))
    for place, (offset, key, (start, end)) in enumerate(
        zip(task.offsets, task.keys.split("\n"), extents, strict=True)
    ):
        data, forms = task.text[start:end], task.forms.get(place, ())
        html = (
            decode(data, reading.path, offset, "this article")
            if is_own
            else _html(data, offset, reading, lost)
        )
        if is_own and not forms and (parts := regular_parts(key, html)):
            for groups in parts:
                entries.append((offset, key, groups))
        else:
            entries += _drafts(author, offset, key, html, forms)
    return mixed_batch(entries, columns_of), lost


def _drafts(author: _Author, offset: int, key: str, html: str, forms: Sequence[str]) -> list[Draft]:
    if author in (_Author.OTHER, _Author.TEMPLATE):
        entries = [other_entry(key, html)]
    else:
        entries = [own_entry(text, author is _Author.PRELINGC) for text in entries_in(key, html)]
    if author is _Author.OTHER:
        entries[0].forms = list(dict.fromkeys(forms))
    elif forms or any(entry.forms for entry in entries):
        with_forms(entries, forms)
    drafts = [named_draft(entry, offset, key) for entry in entries]
    if author is _Author.TEMPLATE:
        drafts[0].names = [key, _address(key)]
    return drafts


def _properties(info: dict[str, str]) -> Properties:
    names = {"bookname": "dicName", "author": "shortAuthors", "email": "contactAuthor", "website": "dicUrl"}
    properties: Properties = {name: defuse(info.get(key, "")) for key, name in names.items()}
    about = convert_html(info.get("description", "")).text
    date = re.fullmatch(r"(\d{4})[.-](\d\d)[.-](\d\d)", info.get("date", ""))
    properties |= {
        "dicInfo": about,
        "showDicInfo": bool(about),
        "versionDate": "-".join(date.groups()) if date else "",
        "doReverseDic": True,
    }
    for number, tag in enumerate(info.get("lang", "").split("-")[:2], 1):
        properties[f"langIso{number}"] = property_code(tag)
    return {name: value for name, value in properties.items() if value}
