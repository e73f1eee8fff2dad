"""The second stage: the rows in a range of keys become entries, one for each headword."""

from collections import defaultdict
from typing import NamedTuple

from prelingc.formats.site.lists import ListLines, list_lines
from prelingc.formats.site.rows import gloss
from prelingc.formats.site.search_index import TableLines, headword_lines
from prelingc.formats.site.shards import Shard, record, shards_of
from prelingc.formats.site.sorted_lines import Range, columns_of, joined
from prelingc.language.order import Order


class Entries(NamedTuple):
    #: Each headword with the articles of its homographs.
    shards: list[Shard]
    tables: TableLines
    lists: ListLines


def entries_in(order: Order, lines: Range) -> Entries:
    keys, headwords, *others = columns_of(lines, 5)
    glosses, groups, articles = (list(map(bytes.decode, cells)) for cells in others)
    homographs: defaultdict[bytes, list[int]] = defaultdict(list)
    for row, headword in enumerate(headwords):
        homographs[headword].append(row)
    words = list(map(bytes.decode, homographs))
    rows_of = list(homographs.values())

    entries = [
        record([word, *map(articles.__getitem__, rows)]) for word, rows in zip(words, rows_of, strict=True)
    ]
    shown = [
        glosses[rows[0]] if len(rows) == 1 else gloss(map(glosses.__getitem__, rows)) for rows in rows_of
    ]
    listed = list(map(record, zip(words, shown, strict=True)))
    memberships = ["\n".join(map(groups.__getitem__, rows)) for rows in rows_of] if any(groups) else []
    return Entries(
        shards_of(sorted(joined([keys[rows[0]] for rows in rows_of], entries))),
        headword_lines(words, listed),
        list_lines(order, words, listed, memberships),
    )
