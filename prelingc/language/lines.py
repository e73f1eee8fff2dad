"""Search in many texts at once, joined by line ends, which is far quicker than trying each in turn."""

import re
from collections.abc import Iterator


def lines_matching(pattern: re.Pattern[str], lines: str) -> Iterator[int]:
    """The index of each line in which the pattern is found. The pattern matches no line end."""
    index = start = 0
    while found := pattern.search(lines, start):
        index += lines.count("\n", start, found.start())
        yield index
        start = lines.find("\n", found.start()) + 1
        if not start:
            return
        index += 1
