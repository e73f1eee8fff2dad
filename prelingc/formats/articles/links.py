"""Links between entries: the one way in which an article depends on other rows than its own.

As a linker does, this gives each block just what it refers to. The block can then be laid out alone, and its
articles hold for as long as that little is the same.
"""

from collections.abc import Callable, Collection, Sequence
from functools import cached_property, partial
from itertools import compress
from operator import add
from typing import TYPE_CHECKING, NamedTuple

from prelingc.ir.block import Block
from prelingc.ir.layout import link_numbers
from prelingc.ir.links import outside_links, word_ids_in

if TYPE_CHECKING:
    from prelingc.formats.contract.job import Job
    from prelingc.ir.dictionary import Dictionary


class Links:
    """Resolves wordIDs. What leads nowhere is left out."""

    def __init__(self, word_ids: bytes, targets: bytes) -> None:
        """Both have one a line. A target is what a link to that entry is made from, and is never empty."""
        self._columns = word_ids, targets

    @cached_property
    def _targets(self) -> dict[bytes, bytes]:
        """Made where it is used, since a table is slow to send to a worker."""
        targets = dict(zip(*(column.split(b"\n") for column in self._columns), strict=True))
        targets.pop(b"", None)
        return targets

    def for_word_id(self, word_id: str) -> str:
        return self._targets.get(word_id.encode(), b"").decode()

    def for_column(self, cells: Sequence[bytes], joint: bytes, external: Callable[[str], str]) -> list[bytes]:
        """For each cell, the targets of its wordIDs with `joint` between them.

        `external` gives the text for a link into another dictionary.
        """
        targets = self._targets
        if b"." in b"".join(cells):
            dotted = {each for cell in cells for each in word_ids_in(cell) if b"." in each}
            targets = targets | {each: external(each.decode()).encode() for each in dotted}
        target_of = targets.get
        # Neighbouring entries often have the same cell, and many a cell is just one wordID.
        known = targets | {b"": b""}
        lists = []
        for cell in cells:
            if (listed := known.get(cell)) is None:
                listed = known[cell] = joint.join(filter(None, map(target_of, word_ids_in(cell))))
            lists.append(listed)
        return lists


def headword_links(dictionary: "Dictionary") -> Links:
    """To the headwords of the whole dictionary, as they are."""
    blocks = dictionary.blocks
    return Links(b"\n".join(each.word_ids for each in blocks), b"\n".join(each.headwords for each in blocks))


class LinkedBlock(NamedTuple):
    block: Block
    #: Those of its own rows, and then those that it links to in other blocks, one a line.
    word_ids: bytes
    #: What the output calls each of those entries.
    names: bytes
    #: The `link_number` of each, or nothing if the dictionary has neither homograph numbers nor senses.
    numbers: bytes | None = None

    def own_names(self) -> list[bytes]:
        return self.names.split(b"\n", self.block.size)[: self.block.size]

    def links(self, write: Callable[[bytes], bytes] = bytes) -> Links:
        """`write` turns lines of names into lines of targets."""
        targets = write(self.names)
        if self.numbers is not None:
            targets = b"\n".join(map(add, targets.split(b"\n"), self.numbers.split(b"\n")))
        return Links(self.word_ids, targets)


def linked_blocks(job: "Job", names: Sequence[bytes]) -> list[LinkedBlock]:
    """`names` has for each block what the output calls its entries, one a line."""
    blocks = job.dictionary.blocks
    wanted = [lines.split(b"\n") if lines else [] for lines in _outside_links(job)]
    layout, all_wanted = job.dictionary.layout, set[bytes]().union(*wanted)
    columns = [names]
    if layout.homograph or layout.sense:
        columns.append(["\n".join(link_numbers(layout, block)).encode() for block in blocks])
    found = [_names_by_word_id(all_wanted, blocks, column) for column in columns]
    linked = []
    for block, links, *own in zip(blocks, wanted, *columns, strict=True):
        word_ids = list(filter(found[0].__contains__, links))
        lines = (
            b"\n".join([each, *map(by_id.__getitem__, word_ids)])
            for each, by_id in zip(own, found, strict=True)
        )
        linked.append(LinkedBlock(block, b"\n".join([block.word_ids, *word_ids]), *lines))
    return linked


def _outside_links(job: "Job") -> list[bytes]:
    """The checks have found those of the source's blocks, but a pass makes new blocks."""
    blocks = job.dictionary.blocks
    new = [block for block in blocks if block.outside_links is None]
    found = iter(
        list(job.map_cached("links", partial(outside_links, job.dictionary.layout.subentries), new, bytes))
    )
    return [next(found) if block.outside_links is None else block.outside_links for block in blocks]


def _names_by_word_id(
    wanted: Collection[bytes], blocks: Sequence[Block], names: Sequence[bytes]
) -> dict[bytes, bytes]:
    found: dict[bytes, bytes] = {}
    for block, lines in zip(blocks, names, strict=True) if wanted else ():
        word_ids = block.word_ids.split(b"\n")
        pairs = zip(word_ids, lines.split(b"\n"), strict=True)
        found.update(compress(pairs, map(wanted.__contains__, word_ids)))
    return found
