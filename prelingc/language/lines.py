"""Search in many texts at once, joined by line ends, which is far quicker than trying each in turn."""

import re
from collections.abc import Iterator


def lines_matching(pattern: re.Pattern[str], lines: str) -> Iterator[tuple[int, str]]:
    """Each line in which the pattern is found, after its index. The pattern matches no line end."""
    index = start = 0
    while start <= len(lines) and (found := pattern.search(lines, start)):
        index += lines.count("\n", start, found.start())
        end = lines.find("\n", found.start()) + 1 or len(lines) + 1
        yield index, lines[lines.rfind("\n", 0, found.start()) + 1 : end - 1]
        index, start = index + 1, end
