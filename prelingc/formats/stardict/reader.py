"""Reads a StarDict dictionary."""

import re
from array import array
from bisect import bisect_right
from collections import Counter, defaultdict
from functools import partial
from itertools import accumulate

from prelingc.diagnostics import Diagnostic, Location, Severity
from prelingc.formats.contract.labels import built_in_labels
from prelingc.formats.contract.source import Source
from prelingc.formats.packing.binary import damaged, decode
from prelingc.formats.reading.word_ids import stable_word_ids
from prelingc.formats.stardict.article_entries import entries_in, take_repeats
from prelingc.formats.stardict.article_fields import SCHEME, RowPlan, row_of
from prelingc.formats.stardict.article_types import as_html, split_parts
from prelingc.formats.stardict.files import StarDictFiles, read_files
from prelingc.ir.block import BLOCK_ROWS, Block, pack_rows
from prelingc.ir.dictionary import Dictionary
from prelingc.ir.fields import AUDIO, EXAMPLES, FORMS, PICTURE, POS, STANDARD_FIELDS, WORD_ID
from prelingc.ir.html import convert_html
from prelingc.ir.markup import defuse
from prelingc.ir.media import SOUND_SUFFIXES
from prelingc.ir.properties import Properties
from prelingc.language.tags import property_code

#: A key, its article in HTML, its forms and its wordID.
_Task = list[tuple[str, str, list[str], str]]


def read(source: Source) -> Dictionary:
    files = read_files(source)
    keys = _texts([b" ".join(key.split()) for key in files.keys], files.index_path)
    forms: defaultdict[int, list[str]] = defaultdict(list)
    articles = _articles(files, keys, forms, source)
    if any(f">{each.forms}: ".encode() in files.text for each in built_in_labels()):
        for number, repeated_under in take_repeats(articles, keys).items():
            forms[number] += map(defuse, repeated_under)
    plan = _plan(files, list(map(keys.__getitem__, articles)), has_forms=bool(forms))
    unused_ids = dict(plan.word_ids)
    work = [
        (keys[number], article, forms.get(number, []), unused_ids.pop(keys[number], ""))
        for number, article in articles.items()
    ]
    tasks = [work[at : at + BLOCK_ROWS] for at in range(0, len(work), BLOCK_ROWS)]
    done = list(source.map_sized(len(files.text))(partial(_pack, plan), tasks))
    ends = array("I", accumulate(count for _, counts in done for count in counts))
    offsets = array("Q", [files.extents[number][0] for number in articles])
    path = files.text_path

    def trace(row: int, _field: int, _text: str) -> Location:
        return Location(path, place=f"byte {offsets[bisect_right(ends, row)]}")

    blocks = [block for packed, _ in done for block in packed]
    return Dictionary(source.path, _properties(files.info, plan), blocks, trace)


def _texts(words: list[bytes], path: str) -> list[str]:
    try:
        return list(map(bytes.decode, words))
    except UnicodeDecodeError as problem:
        raise damaged(path, f"record {words.index(problem.object) + 1}", "this word is not UTF-8") from None


def _articles(
    files: StarDictFiles, keys: list[str], forms: defaultdict[int, list[str]], source: Source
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


def _plan(files: StarDictFiles, keys: list[str], has_forms: bool) -> RowPlan:
    def holds(*texts: str) -> bool:
        return any(each.encode() in files.text for each in texts)

    has_media = holds("src=", "sound://", "<rref", "img:", "snd:")
    present = {
        FORMS: has_forms,
        EXAMPLES: holds("• <i>"),
        POS: holds("</b> <i>", "] <i>", "]</span> <i>"),
        AUDIO: has_media and holds(*SOUND_SUFFIXES),
        PICTURE: has_media and holds("<img", "<IMG", "<rref", "img:"),
    }
    names = (name for name, is_present in present.items() if is_present)
    fields = {name: number for number, name in enumerate(names, STANDARD_FIELDS)}
    targets = list(dict.fromkeys(keys)) if holds(SCHEME, "<kref") else []
    return RowPlan(dict(zip(targets, stable_word_ids(targets), strict=True)), fields)


def _pack(plan: RowPlan, task: _Task) -> tuple[list[Block], list[int]]:
    """Also how many rows each article gave. Links and forms lead to the first of them."""
    rows, counts = [], []
    for key, article, forms, word_id in task:
        first, *others = entries_in(key, article)
        rows.append(row_of(plan, *first, forms))
        rows[-1][WORD_ID] = word_id
        rows += (row_of(plan, *entry, []) for entry in others)
        counts.append(1 + len(others))
    return pack_rows(rows), counts


def _properties(info: dict[str, str], plan: RowPlan) -> Properties:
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
