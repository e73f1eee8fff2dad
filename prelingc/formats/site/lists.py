"""The lists to browse: the headwords of each letter and of each word group, in alphabetical order."""

from binascii import hexlify
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping
from typing import NamedTuple

from prelingc.formats.site.shards import Record, Shard, shards_of
from prelingc.formats.site.sorted_lines import Line, Range, SortedLines, joined, lines_in, packed
from prelingc.language.letters import filed_spellings, headings, letter_bar
from prelingc.language.order import Order

#: By the heading of the list that they are part of.
ListShards = dict[str, list[Shard]]


class LetterUse(NamedTuple):
    first_key: bytes
    heading: str
    words: int


class ListLines(NamedTuple):
    """A line is a key, the heading of a list, and a record."""

    letters: SortedLines
    groups: SortedLines
    uses: list[LetterUse]
    group_names: list[bytes]


def list_lines(order: Order, words: list[str], records: list[Record], memberships: list[bytes]) -> ListLines:
    """`memberships` has each word's groups one a line, unless no word has any."""
    filed = filed_spellings(words, order)
    letters = headings(filed, order)
    # A collation key may hold any byte.
    keys = list(map(hexlify, order.keys(filed)))
    keys_by_letter = defaultdict(list)
    for letter, key in zip(letters, keys, strict=True):
        keys_by_letter[letter].append(key)
    # The group's name leads the key, so that its words are not spread over all ranges.
    in_groups = [
        b"%s\1%s\0%s\0%s" % (name, key, name, listed)
        for groups, key, listed in zip(memberships, keys, records, strict=False)
        for name in set(groups.split(b"\n")) - {b""}
    ]
    return ListLines(
        packed(sorted(joined(keys, map(str.encode, letters), records))),
        packed(sorted(in_groups)),
        [LetterUse(min(listed), letter, len(listed)) for letter, listed in keys_by_letter.items()],
        sorted(set(b"\n".join(memberships).split(b"\n")) - {b""}),
    )


def bar_of(uses: Iterable[LetterUse], order: Order) -> list[list[str]]:
    counts: Counter[str] = Counter()
    for use in sorted(uses):
        counts[use.heading] += use.words
    return letter_bar(counts, order)


def list_shards(is_packed: bool, shown_under: Mapping[str, str], lines: Range) -> ListShards:
    """`shown_under` has the headings that are part of another one's list."""
    lists: defaultdict[str, list[Line]] = defaultdict(list)
    for line in sorted(lines_in(lines)):
        key, heading, listed = line.split(b"\0")
        name = heading.decode()
        lists[shown_under.get(name, name)].append(key + b"\0" + listed)
    return {heading: shards_of(listed, is_packed) for heading, listed in lists.items()}
