"""The reverse dictionary: a finder list as a dictionary of its own (section 9.3 of the specification)."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from functools import cache, partial
from itertools import chain, compress, count, repeat
from operator import add, ne

from prelingc.diagnostics import Location, failure, quote
from prelingc.ir.block import BLOCK_ROWS, Block, pack_rows
from prelingc.ir.derived.editing import with_whole_entries
from prelingc.ir.derived.finder import OPPOSITE, Finder, gloss_languages, reverse_properties, without
from prelingc.ir.derived.languages import headword_order, tag_of
from prelingc.ir.dictionary import Dictionary, Finding
from prelingc.ir.fields import POS, SENSE, SHORT, STANDARD_FIELDS
from prelingc.ir.layout import Layout, link_numbers
from prelingc.ir.text.characters import CONTROL
from prelingc.ir.text.markup import defuse
from prelingc.ir.work import Mapper
from prelingc.language.tags import language_tag

_NOTICE_END = "\0" * (STANDARD_FIELDS - 2)
# No cell holds CR, so it can stand between a part of speech and the word that has it.
_AFTER_POS = "\r"


def reverse(
    dictionary: Dictionary,
    forward_name: str,
    language: str,
    map_tasks: Mapper,
    warn: Callable[[Iterable[Finding]], None],
) -> Dictionary:
    """`language` is that of the glosses to use; empty for the translations."""
    if dictionary.properties.get("doReverseDic") is not True:
        message = "the dictionary is not marked as reversible; if it is meant to be, add ::doReverseDic=True"
        warn([Finding(message, subject="doReverseDic", rule="not-reversible")])
    language = _known_language(dictionary, language)
    properties = reverse_properties(dictionary.properties, language) | {"reverseDicFileName": forward_name}
    finder, layout = Finder(dictionary, language), dictionary.layout
    by_block = map_tasks(partial(_reverse_block, finder, layout), dictionary.blocks)
    found = _merged([lines.split("\n") for lines in each] for each in by_block)

    indexes = headword_order(properties, warn).indexes(found[0])
    words, leads = (list(map(column.__getitem__, indexes)) for column in found)
    if layout.pos:
        properties |= {"extFieldCount": 2, "extFieldList": (SENSE, POS)}
    blocks = pack_rows(_by_part_of_speech(words, leads)) if layout.pos else _plain_blocks(words, leads)

    @cache
    def first_rows() -> dict[str, int]:
        cells = (cell for each in dictionary.blocks for cell in finder.words(each.raw_columns(layout.width)))
        return dict(
            reversed([(word.strip(), row) for row, cell in enumerate(cells) for word in cell.split(";")])
        )

    def trace(row: int, _field: int, _text: str) -> Location:
        """To the first row that is found by the word."""
        word = headwords()[row]
        return dictionary.trace(first_rows()[word], SHORT, word)

    images = {3 - number: image for number, image in dictionary.images.items() if number == 1 or not language}
    places = {OPPOSITE.get(name, name): place for name, place in dictionary.places.items()}
    made = Dictionary(dictionary.path, properties, blocks, trace, images, places, marks=frozenset())
    headwords = cache(made.headwords)
    return with_whole_entries(made)


def _known_language(dictionary: Dictionary, wanted: str) -> str:
    """As the names of the fields spell it."""
    known = {tag.lower(): tag for tag in gloss_languages(dictionary.layout)}
    if wanted.lower() in known:
        return known[wanted.lower()]
    if language_tag(wanted) == tag_of(dictionary.properties, "langIso2") != "":
        return ""
    others = ", ".join(filter(None, known.values()))
    advice = f"name one of {others}, or none for the translations" if others else "leave the option out"
    message = f"no field has translations or reversals in {quote(wanted)} for --gloss-language; {advice}"
    raise failure("unknown-writing-system", message, Location(dictionary.path))


def _reverse_block(finder: Finder, layout: Layout, block: Block) -> list[str]:
    """Each distinct word, and what it leads to, a line each."""
    columns = block.raw_columns(layout.width)
    # LING has no escape for ";", which would cut the headword in two.
    leads = without(CONTROL, " ", block.headwords.decode().replace(";", ",")).split("\n")
    if layout.homograph or layout.sense:
        leads = list(map(add, leads, link_numbers(layout, block, numbers_first_sense=True)))
    if layout.pos:
        pairs = zip(columns[layout.pos], leads, strict=True)
        leads = [pos.decode().replace(";", ",") + _AFTER_POS + lead for pos, lead in pairs]
    cells = finder.words(columns)
    words = list(map(str.strip, ";".join(cells).split(";")))
    owners = chain.from_iterable(map(repeat, leads, [cell.count(";") + 1 for cell in cells]))
    return list(map("\n".join, _merged([[words, list(owners)]])))


def _merged(runs: Iterable[list[list[str]]]) -> list[list[str]]:
    """Each run is some words, and for each a list of what it leads to. So is the result, without repeats."""
    first_places: dict[str, int] = {}
    leads: list[str] = []
    later: defaultdict[int, list[str]] = defaultdict(list)
    for words, own in runs:
        firsts = list(map(first_places.setdefault, words, count(len(leads))))
        for first, listed in compress(zip(firsts, own, strict=True), map(ne, firsts, count(len(leads)))):
            later[first].append(listed)
        leads += own
    for first, more in later.items():
        leads[first] = ";".join(dict.fromkeys(";".join([leads[first], *more]).split(";")))
    first_places.pop("", None)
    return [list(first_places), list(map(leads.__getitem__, first_places.values()))]


def _by_part_of_speech(words: Sequence[str], leads: Sequence[str]) -> Iterable[list[str]]:
    """A word has a sense for each part of speech among the senses that it leads to."""
    for word, listed in zip(words, leads, strict=True):
        senses: dict[str, list[str]] = {}
        for pos, lead in (each.split(_AFTER_POS) for each in listed.split(";")):
            senses.setdefault(pos, []).append(lead)
        for number, (pos, theirs) in enumerate(senses.items(), 1):
            sense = str(number) if len(senses) > 1 else ""
            yield [word, defuse(";".join(theirs)), *[""] * (STANDARD_FIELDS - 2), sense, pos]


def _plain_blocks(words: Sequence[str], leads: Sequence[str]) -> list[Block]:
    """Without cutting anything into cells, as a large dictionary has a million of these rows."""
    blocks = []
    for start in range(0, len(words), BLOCK_ROWS):
        headwords = words[start : start + BLOCK_ROWS]
        notices = defuse(f"{_NOTICE_END}\n".join(leads[start : start + BLOCK_ROWS])) + _NOTICE_END
        columns = "\n".join(headwords).encode(), b"\n" * (len(headwords) - 1), notices.encode()
        blocks.append(Block(len(headwords), STANDARD_FIELDS, *columns, outside_links=b""))
    return blocks
