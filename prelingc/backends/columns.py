"""Builds the articles of a whole block a field at a time, which is several times faster than by rows."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from itertools import repeat

from prelingc.ir.article import Layout, split_examples
from prelingc.ir.dictionary import Dictionary
from prelingc.ir.entry import split_list
from prelingc.ir.markup import Style


def link_targets(dictionary: Dictionary, texts: Iterable[str]) -> dict[str, str]:
    """For each wordID, its entry's text."""
    ids = "\n".join(block.word_ids.decode() for block in dictionary.blocks).split("\n")
    targets = dict(zip(ids, texts, strict=False))
    targets.pop("", None)
    return targets


class Assembly:
    """One article a row, growing by one optional part at a time."""

    def __init__(self, style: Style, size: int) -> None:
        self._style = style
        self._size = size
        self._parts: list[Iterable[str]] = []

    def fixed(self, text: str) -> None:
        self._parts.append(repeat(text, self._size))

    def ready(self, before: str, cells: Sequence[str], after: str) -> None:
        """Cells that are already in the output's markup. Empty ones add nothing."""
        if all(cells):
            self._parts += repeat(before, self._size), cells, repeat(after, self._size)
        elif any(cells):
            self._parts.append([cell and f"{before}{cell}{after}" for cell in cells])

    def text(self, before: str, cells: Sequence[str], after: str) -> None:
        if any(cells):
            self.ready(before, self._style.escape_column(cells), after)

    def markup(self, before: str, cells: Sequence[str], after: str) -> None:
        if any(cells):
            self.ready(before, self._style.translate_column(cells), after)

    def translations(self, before: str, cells: Sequence[str], between: str, after: str) -> None:
        text = "\n".join(cells)
        edges = f";{text};".replace("\n", ";")
        if "<" in text or " ;" in edges or "; " in edges or ";;" in edges:
            self._items(before, cells, split_list, between, after)
        else:
            # NUL is in no text, whereas escaping may add semicolons.
            self.ready(
                before, self._style.escape(text.replace(";", "\0")).replace("\0", between).split("\n"), after
            )

    def examples(self, before: str, cells: Sequence[str], between: str, after: str) -> None:
        self._items(before, cells, split_examples, between, after)

    def _items(
        self, before: str, cells: Sequence[str], split: Callable[[str], list[str]], between: str, after: str
    ) -> None:
        translate = self._style.translate
        self.ready(before, [cell and between.join(map(translate, split(cell))) for cell in cells], after)

    def forms(self, before: str, cells: Sequence[str], between: str, after: str) -> None:
        self.text(before, [cell and between.join(split_list(cell)) for cell in cells], after)

    def groups(self, before: str, cells: Sequence[str], layout: Layout, after: str) -> None:
        names = {cell: ", ".join(map(self._style.translate, layout.groups(cell))) for cell in set(cells)}
        self.ready(before, list(map(names.__getitem__, cells)), after)

    def links(
        self, before: str, cells: Sequence[str], targets: Mapping[str, str], between: str, after: str
    ) -> None:
        """Links that lead nowhere in this dictionary are left out."""
        find = targets.get
        resolved = {
            cell: between.join(filter(None, map(find, cell.replace(" ", "").split(";"))))
            for cell in set(cells)
        }
        self.ready(before, list(map(resolved.__getitem__, cells)), after)

    def finish(self) -> list[bytes]:
        return list(map(str.encode, map("".join, zip(*self._parts, strict=True))))
