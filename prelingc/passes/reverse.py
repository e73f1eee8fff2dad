"""The reverse dictionary: each short translation becomes a headword (section 9.3 of the specification)."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterable

from prelingc.diagnostics import Location
from prelingc.ir.block import BLOCK_ROWS, Block
from prelingc.ir.cells import composed_list, split_list
from prelingc.ir.characters import CONTROL, INVISIBLE
from prelingc.ir.dictionary import Dictionary, Finding
from prelingc.ir.fields import ATTRIBUTES, SHORT, STANDARD_FIELDS
from prelingc.ir.languages import ALPHABET, REVERSE_ALPHABET, headword_order
from prelingc.ir.layout import HIDDEN_FIELDS, PRIVATE_FIELDS, WHOLE_ENTRY_FIELDS
from prelingc.ir.markup import PLAIN, defuse
from prelingc.ir.properties import Properties
from prelingc.ir.work import Mapper

_PAIRS = [
    *((f"{name}1", f"{name}2") for name in ("langName", "langIso", "langFamily", "displayFontName")),
    ("sortEquPatterns", "sortEquPatternsRev"),
    (ALPHABET, REVERSE_ALPHABET),
    ("dicName", "reverseDicName"),
]
_OPPOSITE = dict(_PAIRS) | {second: first for first, second in _PAIRS}
_NO_LONGER_TRUE = {
    "grammarEncoding1",
    "dicID",
    "verUrl",
    "wordcount",
    "wordGroups",
    "extFieldCount",
    "extFieldList",
    HIDDEN_FIELDS,
    PRIVATE_FIELDS,
    WHOLE_ENTRY_FIELDS,
}
_NOTICE_END = "\0" * (STANDARD_FIELDS - 2)


def reverse(
    dictionary: Dictionary, forward_name: str, map_tasks: Mapper, warn: Callable[[Iterable[Finding]], None]
) -> Dictionary:
    if dictionary.properties.get("doReverseDic") is not True:
        message = "the dictionary is not marked as reversible; if it is meant to be, add ::doReverseDic=True"
        warn([Finding(message, subject="doReverseDic", rule="not-reversible")])
    properties = _reverse_properties(dictionary.properties, forward_name)

    found = _merged(map_tasks(_reverse_block, dictionary.blocks))
    headwords, translations = list(found), list(found.values())
    order = headword_order(properties, warn).indexes(headwords)
    blocks = []
    for start in range(0, len(order), BLOCK_ROWS):
        rows = order[start : start + BLOCK_ROWS]
        notices = defuse(f"{_NOTICE_END}\n".join(map(translations.__getitem__, rows))) + _NOTICE_END
        words = "\n".join(map(headwords.__getitem__, rows))
        no_word_ids = b"\n" * (len(rows) - 1)
        blocks.append(
            Block(
                len(rows), STANDARD_FIELDS, words.encode(), no_word_ids, notices.encode(), outside_links=b""
            )
        )

    first_rows: dict[str, int] = {}

    def trace(index: int, _field: int, _text: str) -> Location:
        """To the first row that has the word as a translation."""
        if not first_rows:
            cells = (cell for block in dictionary.blocks for cell in _translations(block))
            for row, cell in enumerate(cells):
                for word in cell.split(";"):
                    first_rows.setdefault(word.strip(), row)
        word = headwords[order[index]]
        return dictionary.trace(first_rows[word], SHORT, word)

    images = {3 - number: image for number, image in dictionary.images.items()}
    places = {_OPPOSITE.get(name, name): place for name, place in dictionary.places.items()}
    return Dictionary(dictionary.path, properties, blocks, trace, images, places, marks=frozenset())


def _reverse_properties(forward: Properties, forward_name: str) -> Properties:
    kept = {
        _OPPOSITE.get(name, name): value for name, value in forward.items() if name not in _NO_LONGER_TRUE
    }
    return kept | {"isReverseDic": True, "doReverseDic": False, "reverseDicFileName": forward_name}


def _reverse_block(block: Block) -> tuple[str, str]:
    """Each distinct translation, and the headwords that have it, a line each."""
    # LING has no escape for ";", which would cut the headword in two.
    headwords = _without(CONTROL, " ", block.headwords.decode().replace(";", ",")).split("\n")
    found: defaultdict[str, dict[str, None]] = defaultdict(dict)
    for headword, cell in zip(headwords, _translations(block), strict=True):
        for word in cell.split(";"):
            found[word.strip()][headword] = None
    return "\n".join(found), "\n".join(map(";".join, found.values()))


def _merged(blocks: Iterable[tuple[str, str]]) -> dict[str, str]:
    found: dict[str, str] = {}
    repeats: defaultdict[str, list[str]] = defaultdict(list)
    for words, sources in blocks:
        new = dict(zip(words.split("\n"), sources.split("\n"), strict=True))
        new.pop("", None)
        for word in new.keys() & found.keys():
            repeats[word].append(new.pop(word))
        found |= new
    for word, more in repeats.items():
        found[word] = ";".join(dict.fromkeys(";".join([found[word], *more]).split(";")))
    return found


def _translations(block: Block) -> list[str]:
    """Each row's short field, made fit to be cut into headwords; empty if the row is marked `r`."""
    columns = block.raw_columns()
    text = b"\n".join(PLAIN.translate_column(columns[SHORT])).decode().replace("\t", " ")
    text = defuse(_without(INVISIBLE, "", _without(CONTROL, " ", text)))
    cells = composed_list(re.sub("  +", " ", text)).split("\n")
    if any(columns[ATTRIBUTES]):
        marked = zip(cells, columns[ATTRIBUTES], strict=True)
        return ["" if "r" in split_list(attributes.decode()) else cell for cell, attributes in marked]
    return cells


def _without(unprintable: re.Pattern[str], replacement: str, text: str) -> str:
    return text if text.replace("\n", "").isprintable() else unprintable.sub(replacement, text)
