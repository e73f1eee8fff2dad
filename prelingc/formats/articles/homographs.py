"""For formats that have one article a key."""

from collections.abc import Callable, Iterable

#: It is a bytearray once it has had to grow.
Text = bytes | bytearray


def by_key(articles: Iterable[tuple[bytes, bytes]], as_sequel: Callable[[bytes], bytes]) -> dict[bytes, Text]:
    """Each article comes after its key. A key's first is followed by the others, each `as_sequel`.

    The empty article of a later sense adds nothing.
    """
    texts: dict[bytes, Text] = {}
    for key, article in articles:
        if not article:
            continue
        if (text := texts.get(key)) is None:
            texts[key] = article
            continue
        if not isinstance(text, bytearray):
            text = texts[key] = bytearray(text)
        text += as_sequel(article)
    return texts
