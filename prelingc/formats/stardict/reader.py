"""Reads a StarDict dictionary."""

import re
from collections import Counter, defaultdict
from functools import partial
from typing import NamedTuple

from prelingc.diagnostics import Diagnostic, Location, Severity
from prelingc.formats.shared.binary import damaged, decode
from prelingc.formats.shared.source import Source
from prelingc.formats.shared.word_ids import stable_word_ids
from prelingc.formats.stardict.article_fields import Plan, link_target, row_of, without_directions
from prelingc.formats.stardict.article_types import as_html, split_parts
from prelingc.formats.stardict.files import Files, read_files
from prelingc.ir.article import AUDIO, EXAMPLES, FORMS, PICTURE, POS
from prelingc.ir.block import BLOCK_ROWS, Block, pack_rows
from prelingc.ir.dictionary import Dictionary
from prelingc.ir.entry import STANDARD_FIELDS, WORD_ID
from prelingc.ir.html import convert_html, unescape
from prelingc.ir.markup import defuse
from prelingc.ir.media import SOUND_SUFFIXES
from prelingc.ir.properties import Properties
from prelingc.language.tags import property_code

_NEXT_ENTRY = re.compile(r"<br><br>(?=<b>[^<]*</b>(?: \[| <i>|<br>|\Z)|<div[^<>]* dir=[^<>]*><b>)")
_HEADWORD = re.compile(r"<b>([^<]*)</b>")
_ADDRESS = re.compile(r"""bword://(?:(?<="bword://)([^"]*)|(?<='bword://)([^']*)|([^\s>]*))""")
_CUT_KEY_BYTES = 252


class _Entry(NamedTuple):
    #: Of its key in the index.
    number: int
    headword: str
    #: What follows the headword, if the article starts with that.
    html: str
    repeats_headword: bool


def read(source: Source) -> Dictionary:
    files = read_files(source)
    keys = _texts([b" ".join(key.split()) for key in files.keys], files.index_path)
    forms: defaultdict[int, list[str]] = defaultdict(list)
    articles = _articles(files, keys, forms, source)
    entries = _entries(keys, articles, forms)
    plan = _plan(entries, has_forms=bool(forms))
    # Links and forms lead to the first of several homographs.
    word_ids = dict(plan.word_ids)
    rows = [(*entry[1:], forms.pop(entry.number, []), word_ids.pop(entry.headword, "")) for entry in entries]
    batches = [rows[at : at + BLOCK_ROWS] for at in range(0, len(rows), BLOCK_ROWS)]
    blocks = [block for packed in source.map_tasks(partial(_pack, plan), batches) for block in packed]
    offsets = [files.extents[entry.number][0] for entry in entries]

    def trace(row: int, _field: int, _text: str) -> Location:
        return Location(files.text_path, place=f"byte {offsets[row]}")

    return Dictionary(source.path, _properties(files.info, plan), blocks, trace)


def _texts(words: list[bytes], path: str) -> list[str]:
    try:
        return list(map(bytes.decode, words))
    except UnicodeDecodeError as problem:
        raise damaged(path, f"record {words.index(problem.object) + 1}", "this word is not UTF-8") from None


def _articles(
    files: Files, keys: list[str], forms: defaultdict[int, list[str]], source: Source
) -> dict[int, str]:
    """By the number of their first key. Further keys and synonyms go to `forms`."""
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
                if types == "h"
                else _html(data, types, files.text_path, start, lost)
            )
    synonyms = _texts([b" ".join(word.split()) for word, _ in files.synonyms], source.path[:-3] + "syn")
    for word, (_, number) in zip(synonyms, files.synonyms, strict=True):
        forms[first_keys.get(files.extents[number], number)].append(defuse(word))
    source.left_out.update(lost)
    for kind, count in lost.items():
        message = f"left out: {kind} ({count:,})"
        source.faults.add(Diagnostic(Severity.WARNING, "data-left-out", message, Location(source.path)))
    return articles


def _html(article: bytes, types: str, path: str, start: int, lost: Counter[str]) -> str:
    try:
        parts = list(split_parts(article, types))
    except ValueError as problem:
        raise damaged(path, f"byte {start}", str(problem)) from None
    lost.update(f"embedded data of type {kind}" for kind, _ in parts if kind.isupper())
    texts = (
        as_html(kind, decode(data, path, start, "this article")) for kind, data in parts if kind.islower()
    )
    return "<br>".join(texts)


def _entries(keys: list[str], articles: dict[int, str], forms: defaultdict[int, list[str]]) -> list[_Entry]:
    """We write homographs in one article, and repeat an entry under a form that is ambiguous."""
    headed = {number: _split(number, keys[number], article) for number, article in articles.items()}
    if not any(entry.headword != keys[entry.number] for each in headed.values() for entry in each):
        return [entry for each in headed.values() for entry in each]
    own = {entry[1:3]: entry.number for each in headed.values() for entry in each if _is_own(entry, keys)}
    entries: list[_Entry] = []
    for number, parts in headed.items():
        if all(_is_own(entry, keys) or entry[1:3] in own for entry in parts):
            entries += (entry for entry in parts if _is_own(entry, keys))
            for entry in (entry for entry in parts if not _is_own(entry, keys)):
                forms[own[entry[1:3]]].append(defuse(keys[number]))
        elif _is_own(parts[0], keys):
            entries.append(_headed(number, keys[number], articles[number]))
        else:
            entries.append(_Entry(number, keys[number], articles[number], False))
    return entries


def _is_own(entry: _Entry, keys: list[str]) -> bool:
    key = keys[entry.number]
    return entry.headword == key or (entry.headword.startswith(key) and len(key.encode()) >= _CUT_KEY_BYTES)


def _split(number: int, key: str, article: str) -> list[_Entry]:
    parts = _NEXT_ENTRY.split(article) if "<br><br><" in article else [article]
    return [_headed(number, key, part) for part in parts]


def _headed(number: int, key: str, html: str) -> _Entry:
    html = without_directions(html)
    if (found := _HEADWORD.match(html)) and (
        headword := " ".join(unescape(found[1]).replace("\0", "").split())
    ):
        return _Entry(number, headword, html[found.end() :], True)
    return _Entry(number, key, html, False)


def _plan(entries: list[_Entry], has_forms: bool) -> Plan:
    everything = "\n".join([entry.html for entry in entries])
    addresses = {"".join(each) for each in set(_ADDRESS.findall(everything))}
    targets = sorted(
        {link_target(unescape(each)) for each in addresses} & {each.headword for each in entries}
    )
    has_media = "src=" in everything or "sound://" in everything
    present = {
        FORMS: has_forms,
        EXAMPLES: "• <i>" in everything,
        POS: any(entry.repeats_headword and " <i>" in entry.html.partition("<br>")[0] for entry in entries),
        AUDIO: has_media and any(suffix in everything for suffix in SOUND_SUFFIXES),
        PICTURE: has_media and "<img" in everything.lower(),
    }
    names = (name for name, is_present in present.items() if is_present)
    fields = {name: number for number, name in enumerate(names, STANDARD_FIELDS)}
    return Plan(dict(zip(targets, stable_word_ids(targets), strict=True)), fields)


def _pack(plan: Plan, batch: list[tuple[str, str, bool, list[str], str]]) -> list[Block]:
    rows = []
    for headword, html, repeats_headword, forms, word_id in batch:
        rows.append(row_of(plan, headword, html, repeats_headword, forms))
        rows[-1][WORD_ID] = word_id
    return pack_rows(rows)


def _properties(info: dict[str, str], plan: Plan) -> Properties:
    names = {"bookname": "dicName", "author": "shortAuthors", "email": "contactAuthor", "website": "dicUrl"}
    properties: Properties = {name: defuse(info.get(key, "")) for key, name in names.items()}
    about = convert_html(info.get("description", "")).text
    date = re.fullmatch(r"(\d{4})[.-](\d\d)[.-](\d\d)", info.get("date", ""))
    properties |= {
        "dicInfo": about,
        "showDicInfo": bool(about),
        "versionDate": "-".join(date.groups()) if date else "",
        "doReverseDic": True,
        "extFieldCount": len(plan.fields),
        "extFieldList": tuple(plan.fields),
    }
    for number, tag in enumerate(info.get("lang", "").split("-")[:2], 1):
        properties[f"langIso{number}"] = property_code(tag)
    return {name: value for name, value in properties.items() if value}
