"""The book's HTML, in records of one size: the device finds a place in the text by division.

The records are not compressed. The format's own method would be slow in Python, and has no library.
"""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise

from prelingc.formats.articles.columns import lines_from
from prelingc.formats.articles.html import HTML

RECORD_BYTES = 4096

_UNPLACED = b"<a filepos=0000000000>"
_LINK = re.compile(_UNPLACED + b"([^<]*)")
_LINKED_AT_ONCE = 256
# Spaces change nothing before a new line, or beside a space that is outside a tag.
_NEW_LINES = (b"<hr", b"<br", b"<div")
_MOST_PADDING = 400
_REST_OF_CHARACTER = re.compile(b"[\x80-\xbf]*")


def links_to(headwords: bytes) -> bytes:
    """Both are one a line. A link does not yet say where it leads, so that its article can be kept."""
    return lines_from(_UNPLACED + b"%s</a>", [HTML.escape_raw(headwords).split(b"\n")])


class Text:
    """A device refuses a book whose records often end inside a tag or a character, so they end in spaces."""

    def __init__(self, html: bytearray) -> None:
        self._html = html
        #: Where each record starts in the HTML, and then where that ends.
        self._cuts = [0]
        while len(html) - self._cuts[-1] > RECORD_BYTES:
            self._cuts.append(_cut_before(html, self._cuts[-1] + RECORD_BYTES))
        self._cuts.append(len(html))
        self.record_count = len(self._cuts) - 1
        self.size = self.end_of(len(html))

    def start_of(self, offset: int) -> int:
        """Where something that starts at this offset of the HTML does so once the spaces are added."""
        record = bisect_right(self._cuts, offset) - 1
        return record * RECORD_BYTES + offset - self._cuts[record]

    def end_of(self, offset: int) -> int:
        record = bisect_left(self._cuts, offset) - 1
        return record * RECORD_BYTES + offset - self._cuts[record]

    def place_links(self, places: Mapping[bytes, int], edges: Sequence[int]) -> None:
        """`places` is by a link's text. `edges` are offsets that no link straddles."""
        for start, end in pairwise([*edges[::_LINKED_AT_ONCE], len(self._html)]):
            parts = _LINK.split(bytes(self._html[start:end]))
            parts[1::2] = [b"<a filepos=%010d>%s" % (places.get(text, 0), text) for text in parts[1::2]]
            self._html[start:end] = b"".join(parts)

    def records(self) -> Iterator[bytes]:
        for start, end in pairwise(self._cuts):
            size = RECORD_BYTES if end < len(self._html) else 0
            yield bytes(self._html[start:end]).ljust(size) + self._trailer(end)

    def record_sizes(self) -> list[int]:
        texts = [*[RECORD_BYTES] * (self.record_count - 1), self._cuts[-1] - self._cuts[-2]]
        return [size + len(self._trailer(end)) for size, end in zip(texts, self._cuts[1:], strict=True)]

    def _trailer(self, end: int) -> bytes:
        """The rest of a character that was cut, with its length; and then an empty list of chapters."""
        found = _REST_OF_CHARACTER.match(self._html, end)
        assert found
        return b"%s%c\x81" % (found[0], len(found[0]))


def _cut_before(html: bytearray, limit: int) -> int:
    """The limit itself if there is no good place near it, as in a long text without spaces."""
    earliest = limit - _MOST_PADDING
    for tag in _NEW_LINES:
        if (found := html.rfind(tag, earliest, limit + len(tag))) >= 0:
            return found
    end = limit
    while (space := html.rfind(b" ", earliest, end)) >= 0:
        opened, closed = (html.rfind(each, limit - RECORD_BYTES, space) for each in (b"<", b">"))
        if opened <= closed:
            return space
        end = opened
    return limit
