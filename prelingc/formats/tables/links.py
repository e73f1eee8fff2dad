"""Links as people write them in a table: by headword, wherever that leads back to the same entry."""

from collections import Counter
from collections.abc import Iterator

from prelingc.ir.block import Columns
from prelingc.ir.dictionary import Dictionary
from prelingc.ir.fields import LINK_LABELS, WORD_ID
from prelingc.ir.text.cells import split_list

_LONGEST_NAME = 200


def with_named_links(dictionary: Dictionary) -> Iterator[Columns]:
    """The columns of each block."""
    names = _names(dictionary)

    def named(cell: str) -> str:
        links = split_list(cell)
        # The reader would drop a repeat from a cell with a headword in it.
        has_repeats = len(set(links)) < len(links)
        return cell if has_repeats else "; ".join(names.get(link, link) for link in links)

    for block in dictionary.blocks:
        columns = block.columns(dictionary.width)
        for field in LINK_LABELS:
            columns[field] = [cell and named(cell) for cell in columns[field]]
        yield columns


def _names(dictionary: Dictionary) -> dict[str, str]:
    """By wordID. A later sense has none, nor has a homograph without a number of its own."""
    word_ids = [cell.decode() for cell in dictionary.column(WORD_ID)]
    if not any(word_ids):
        return {}
    headwords, field = dictionary.headwords(), dictionary.layout.homograph
    numbers = [cell.decode() for cell in dictionary.column(field)] if field else [""] * len(headwords)
    starts = [rows.start for rows in dictionary.spans]
    entries = Counter(headwords[row] for row in starts)
    # The reader counts a homograph without a number by its place, which may be another's number.
    uncertain = {headwords[row] for row in starts if not _is_plain_number(numbers[row])}
    homographs = Counter((headwords[row], numbers[row]) for row in starts)
    taken = set(word_ids)
    names = {}
    for row in starts:
        name = word = headwords[row]
        if entries[word] > 1:
            name = f"{word} {numbers[row]}"
            if word in uncertain or homographs[word, numbers[row]] > 1 or name in entries:
                continue
            if word[-1].isdigit() or word[-1].isspace():
                continue
        if name not in taken and ";" not in name and "<" not in name and len(name) <= _LONGEST_NAME:
            names[word_ids[row]] = name
    return names


def _is_plain_number(cell: str) -> bool:
    return cell.isascii() and cell.isdecimal() and len(cell) <= 3 and not cell.startswith("0")
