"""For formats that have one article a key: gathers homographs, and finds who owns each inflected form."""

from collections.abc import Iterable, Iterator

from prelingc.ir.article import Layout
from prelingc.ir.dictionary import Dictionary
from prelingc.ir.entry import HEADWORD, split_list


def gather(keys: Iterable[bytes], blocks: Iterable[list[bytes]], between: bytes) -> dict[bytes, bytes]:
    """Each key, in source order, with the articles of all its entries."""
    articles: dict[bytes, bytes] = {}
    later: dict[bytes, list[bytes]] = {}
    keys = iter(keys)
    for block in blocks:
        for article, key in zip(block, keys, strict=False):
            if key not in articles:
                articles[key] = article
            elif key in later:
                later[key].append(article)
            else:
                later[key] = [articles[key], article]
    for key, homographs in later.items():
        articles[key] = between.join(homographs)
    return articles


def inflected_forms(dictionary: Dictionary) -> Iterator[tuple[int, int, str]]:
    """The row, field and text of each form that is not its own headword."""
    if field := Layout(dictionary.properties, dictionary.width).forms:
        for index, row in enumerate(dictionary.rows()):
            yield from ((index, field, form) for form in split_list(row[field]) if form != row[HEADWORD])
