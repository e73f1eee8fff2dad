"""A batch in which most entries have one simple shape. Those are cut into columns without being drafts."""

from array import array
from collections.abc import Callable, Mapping, Sequence
from itertools import accumulate, compress, pairwise
from operator import not_

from prelingc.formats.reading.drafts import NAMES, Batch, Column, Draft, batch_of
from prelingc.ir.text.cells import split_list

#: An entry of one sense: its place, its key, and the groups that a pattern has found in it.
Regular = tuple[int, str, tuple[str, ...]]
#: Is given a column for each group of the pattern, and gives columns as `cells_of` names them.
Cutter = Callable[..., Mapping[str, Sequence[str]]]


def mixed_batch(entries: Sequence[Regular | Draft], cut: Cutter) -> Batch:
    """A regular entry's key is its headword, its identity, and what links call it."""
    others = batch_of(each for each in entries if isinstance(each, Draft))
    is_regular = [not isinstance(each, Draft) for each in entries]
    if not (regular := [each for each in entries if not isinstance(each, Draft)]):
        return others
    sizes = (end - start for start, end in pairwise([*others.identities.rows, len(others.places)]))
    starts = list(accumulate((1 if each else next(sizes) for each in is_regular), initial=0))
    rows = list(compress(starts, is_regular))
    other_rows = [row for span in compress(pairwise(starts), map(not_, is_regular)) for row in range(*span)]

    def merged(cells: Sequence[str], other: Column | None) -> Column:
        if not other or not other.rows:
            return Column(array("I", compress(rows, cells)), "\0".join(filter(None, cells)))
        by_row = dict(compress(zip(rows, cells, strict=False), cells))
        by_row.update((other_rows[row], cell) for row, cell in other.cells().items())
        return Column(array("I", order := sorted(by_row)), "\0".join(map(by_row.__getitem__, order)))

    own_places, keys, groups = zip(*regular, strict=True)
    columns = {"headword": keys, NAMES: keys, **cut(*zip(*groups, strict=True))}
    names = dict.fromkeys([*(name for name, cells in columns.items() if any(cells)), *others.columns])
    places = dict(zip([*rows, *other_rows], [*own_places, *others.places], strict=True))
    return Batch(
        array("Q", map(places.__getitem__, range(starts[-1]))),
        {name: merged(columns.get(name, ()), others.columns.get(name)) for name in names},
        merged(keys, others.identities),
        others.in_first_senses,
    )


def converted(cells: Sequence[str], convert: Callable[[str], str]) -> Sequence[str]:
    """`convert` is given all the cells at once, each between two NULs."""
    return convert("\0".join(["", *cells, ""]))[1:-1].split("\0") if any(cells) else cells


def tidy_lists(cells: Sequence[str]) -> Sequence[str]:
    """Without empty items, or spaces around an item. Most columns need only one replacement."""
    text = "\0".join(["", *cells, ""]).replace("; ", ";")
    items = text.replace(";", "\0")
    if " \0" in items or "\0 " in items or "\0\0" in items:
        return [";".join(split_list(cell)) for cell in cells]
    return text[1:-1].split("\0")
