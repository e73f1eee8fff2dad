"""For formats that have one article a key."""

from collections import defaultdict
from collections.abc import Callable, Iterable


def by_key(
    articles: Iterable[tuple[bytes, bytes]], join: Callable[[list[bytes]], bytes]
) -> dict[bytes, bytes]:
    """Each article comes after its key. Those of one key are joined, in the place of the first."""
    texts: dict[bytes, bytes] = {}
    further: defaultdict[bytes, list[bytes]] = defaultdict(list)
    for key, article in articles:
        if key in texts:
            further[key].append(article)
        else:
            texts[key] = article
    while further:
        key, others = further.popitem()
        texts[key] = join([texts[key], *others])
    return texts
