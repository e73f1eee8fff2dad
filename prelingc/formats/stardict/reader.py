"""Reads a StarDict dictionary."""

import re
from collections import Counter, defaultdict
from collections.abc import Sequence
from enum import Enum, auto
from functools import partial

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
from prelingc.ir.html import convert_html
from prelingc.ir.markup import defuse
from prelingc.ir.properties import Properties
from prelingc.language.tags import property_code

#: The offset of an article, its key, its HTML and the other keys that lead to it.
_Task = list[tuple[int, str, str, Sequence[str]]]


class _Author(Enum):
    """What laid the articles out."""

    PRELINGC = auto()
    PRELINGC_BEFORE_SENSES = auto()
    TEMPLATE = auto()
    OTHER = auto()


def read(source: Source) -> Dictionary:
    files = read_files(source)
    author, path, properties = _author(files.info), files.text_path, _properties(files.info)
    has_links = any(sign in files.text for sign in (SCHEME.encode(), b"<kref", b"&L{"))
    map_tasks = source.map_sized(len(files.text))
    tasks = _tasks(files, author, source)
    del files  # It is as large as the articles.
    batches = list(map_tasks(partial(_batch, author), tasks))
    del tasks
    conventions = Conventions(
        word_ids=for_first_of_each if has_links else _none,
        links_by_headword=False,
        first_fields=(FORMS, EXAMPLES, POS, AUDIO, PICTURE),
    )

    def trace(offset: int, _field: int, _text: str) -> Location:
        return Location(path, place=f"byte {offset}")

    return dictionary_of(source.path, properties, batches, trace, conventions, map_tasks)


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


def _tasks(files: StarDictFiles, author: _Author, source: Source) -> list[_Task]:
    keys = _texts([b" ".join(key.split()) for key in files.keys], files.index_path)
    forms: defaultdict[int, list[str]] = defaultdict(list)
    articles = _articles(files, keys, forms, source, is_html=author is not _Author.OTHER)
    if author is not _Author.OTHER:
        for number, repeated_under in take_repeats(articles, keys).items():
            forms[number] += map(defuse, repeated_under)
    if author in (_Author.PRELINGC, _Author.TEMPLATE):
        for number, words in forms.items():
            words[:] = filter(_address(keys[number]).__ne__, words)
    work: _Task = [
        (files.extents[n][0], keys[n], article, forms.get(n, ())) for n, article in articles.items()
    ]
    return [work[at : at + BLOCK_ROWS] for at in range(0, len(work), BLOCK_ROWS)]


def _address(key: str) -> str:
    return addresses_of(key.encode()).decode()


def _texts(words: list[bytes], path: str) -> list[str]:
    try:
        return list(map(bytes.decode, words))
    except UnicodeDecodeError as problem:
        raise damaged(path, f"record {words.index(problem.object) + 1}", "this word is not UTF-8") from None


def _articles(
    files: StarDictFiles, keys: list[str], forms: defaultdict[int, list[str]], source: Source, is_html: bool
) -> dict[int, str]:
    """As HTML, by the number of their first key. Further keys and synonyms go to `forms`."""
    types = files.info.get("sametypesequence", "")
    first_keys: dict[tuple[int, int], int] = {}
    articles = {}
    lost: Counter[str] = Counter()
    for number, extent in enumerate(files.extents):
        if not keys[number]:
            lost["article without a key"] += 1
        elif (first := first_keys.setdefault(extent, number)) != number:
            forms[first].append(defuse(keys[number]))
        else:
            start, size = extent
            data = files.text[start : start + size]
            articles[number] = (
                decode(data, files.text_path, start, "this article")
                if is_html
                else _html(data, types, files.text_path, start, lost, source.options.encoding)
            )
    synonyms = _texts([b" ".join(word.split()) for word, _ in files.synonyms], source.path[:-3] + "syn")
    for word, (_, number) in zip(synonyms, files.synonyms, strict=True):
        forms[first_keys.get(files.extents[number], number)].append(defuse(word))
    source.left_out.update(lost)
    for kind, count in lost.items():
        message = f"left out: {kind} ({count:,})"
        source.faults.add(Diagnostic(Severity.WARNING, "data-left-out", message, Location(source.path)))
    return articles


def _html(article: bytes, types: str, path: str, start: int, lost: Counter[str], encoding: str | None) -> str:
    try:
        parts = list(split_parts(article, types))
    except ValueError as problem:
        raise damaged(path, f"byte {start}", str(problem)) from None
    lost.update(f"embedded data of type {kind}" for kind, _ in parts if kind.isupper())
    return "<br>".join(
        as_html(
            kind,
            _in_locale(data, path, start, encoding)
            if kind == "l"
            else decode(data, path, start, "this article"),
        )
        for kind, data in parts
        if kind.islower()
    )


def _in_locale(data: bytes, path: str, start: int, encoding: str | None) -> str:
    """An article of type `l` is in the encoding of its author's computer, which the file does not name."""
    try:
        return data.decode(encoding or "utf-8")
    except UnicodeError:
        message = f"this article is not {encoding or 'UTF-8'}; name its encoding, as in --encoding cp1251"
        raise failure("bad-encoding", message, Location(path, place=f"byte {start}")) from None


def _batch(author: _Author, task: _Task) -> Batch:
    entries: list[Regular | Draft] = []
    is_own = author in (_Author.PRELINGC, _Author.PRELINGC_BEFORE_SENSES)
    for offset, key, article, forms in task:
        if is_own and not forms and (parts := regular_parts(key, article)):
            for groups in parts:
                entries.append((offset, key, groups))
        else:
            entries += _drafts(author, offset, key, article, forms)
    return mixed_batch(entries, columns_of)


def _drafts(author: _Author, offset: int, key: str, article: str, forms: Sequence[str]) -> list[Draft]:
    if author is _Author.OTHER:
        entries = [other_entry(key, article)]
    elif author is _Author.TEMPLATE:
        entries = [other_entry(key, as_html("h", article))]
    else:
        entries = [own_entry(text, author is _Author.PRELINGC) for text in entries_in(key, article)]
    if author is _Author.OTHER:
        entries[0].forms = list(dict.fromkeys(forms))
    else:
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
