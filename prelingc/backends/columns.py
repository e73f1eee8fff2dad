"""Builds the articles of a whole block a field at a time, which is several times faster than by rows."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from itertools import repeat

from prelingc.ir.article import Layout, split_examples
from prelingc.ir.dictionary import Dictionary
from prelingc.ir.entry import split_list
from prelingc.ir.markup import Style

Cells = Sequence[bytes]
#: For each wordID, a link to its entry in the output's markup.
Links = Mapping[bytes, bytes]


def link_targets(dictionary: Dictionary, texts: Iterable[bytes]) -> Links:
    ids = b"\n".join(block.word_ids for block in dictionary.blocks).split(b"\n")
    targets = dict(zip(ids, texts, strict=False))
    targets.pop(b"", None)
    targets[b"\n"] = b"\n"  # Lets the end of a cell pass through a lookup of a whole column.
    return targets


def resolver(links: Links) -> Callable[[str], str]:
    """For code that works on one article at a time. A link that leads nowhere gives empty text."""
    return lambda word_id: links.get(word_id.encode(), b"").decode()


class Assembly:
    """One article a row, growing by one optional part at a time."""

    def __init__(self, style: Style, size: int) -> None:
        self._style = style
        self._size = size
        self._parts: list[Iterable[bytes]] = []

    def fixed(self, text: str) -> None:
        self._parts.append(repeat(text.encode(), self._size))

    def ready(self, before: str, cells: Cells, after: str) -> None:
        """Cells that are already in the output's markup. Empty ones add nothing."""
        if any(cells):
            self._parts.append(_wrapped(before, cells, after))

    def text(self, before: str, cells: Cells, after: str) -> None:
        self.ready(before, self._style.escape_column(cells), after)

    def markup(self, before: str, cells: Cells, after: str) -> None:
        self.ready(before, self._style.translate_column(cells), after)

    def translations(self, before: str, cells: Cells, between: str, after: str) -> None:
        # NUL is in no text, whereas escaping may add semicolons.
        data = b"\n".join(cells).replace(b";", b"\0")
        edges = b"\0%s\0" % data.replace(b"\n", b"\0")
        if b"<" in data or b" \0" in edges or b"\0 " in edges or b"\0\0" in edges:
            self._items(before, cells, split_list, between, after)
        else:
            self.ready(
                before, self._style.escape_raw(data).replace(b"\0", between.encode()).split(b"\n"), after
            )

    def examples(self, before: str, cells: Cells, between: str, after: str) -> None:
        self._items(before, cells, split_examples, between, after)

    def groups(self, before: str, cells: Cells, layout: Layout, after: str) -> None:
        self._items(before, cells, layout.groups, ", ", after)

    def forms(self, before: str, cells: Cells, between: str, after: str) -> None:
        self.text(
            before, [cell and between.join(split_list(cell.decode())).encode() for cell in cells], after
        )

    def _items(
        self, before: str, cells: Cells, split: Callable[[str], list[str]], between: str, after: str
    ) -> None:
        translate = self._style.translate
        written = {cell: between.join(map(translate, split(cell.decode()))).encode() for cell in set(cells)}
        self.ready(before, list(map(written.__getitem__, cells)), after)

    def links(self, before: str, cells: Cells, targets: Links, between: str, after: str) -> None:
        """Links that lead nowhere in this dictionary are left out."""
        # One split and one join for the whole column, and each distinct cell only once.
        distinct = list(dict.fromkeys(cells))
        word_ids = b";\n;".join(distinct).replace(b" ", b"").split(b";")
        found = b"\0".join(filter(None, map(targets.get, word_ids))).split(b"\n")
        joint = between.encode()
        lists = [each.strip(b"\0").replace(b"\0", joint) for each in found]
        if any(lists):
            written = dict(zip(distinct, _wrapped(before, lists, after), strict=True))
            self._parts.append(map(written.__getitem__, cells))

    def finish(self) -> list[bytes]:
        return list(map(b"".join, zip(*self._parts, strict=True)))


def _wrapped(before: str, cells: Cells, after: str) -> Cells:
    edges = (before.encode(), after.encode())
    return [cell and cell.join(edges) for cell in cells]
