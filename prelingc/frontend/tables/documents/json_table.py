"""JSON and JSON Lines: a list of flat objects, a list of lists, or an object whose keys are the headwords."""

import json
import re
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from prelingc import limits
from prelingc.diagnostics import quote
from prelingc.frontend.tables.columns.header import count_sides, names_both_sides
from prelingc.frontend.tables.columns.names import says, understand
from prelingc.frontend.tables.columns.privacy import Privacy, privacy_of
from prelingc.frontend.tables.documents.document import Document, refused
from prelingc.frontend.tables.grid import listed
from prelingc.ir.fields import PRIVATE
from prelingc.text.spans import Fault, Span, error, warning

_SPACE = re.compile(r"[ \t\n]*")
_SPACE_OR_MARK = re.compile(r"[ \t\n]*[,:]?[ \t\n]*")
_SENTENCE_ENDS = (".", "!", "?", "。")
_MOST_KEYS_SHOWN = 6
_FLAT = 'a table in JSON is a list of flat objects, as in [{"word": "talu", "meaning": "river"}]'


class _Object(list[tuple[str, object]]):
    """Its members as they were written, since a key that is repeated may be a homograph."""


# Numbers stay as they were typed, and a tab or a line end inside a text is let pass.
_DECODER = json.JSONDecoder(
    object_pairs_hook=_Object, parse_float=str, parse_int=str, parse_constant=str, strict=False
)


class _Item(NamedTuple):
    start: int
    key: str | None
    value: object


class _NoTable(ValueError):
    def __init__(self, cause: str, start: int) -> None:
        super().__init__(cause)
        self.start = start


def read_json(text: str) -> Document:
    try:
        items, left_out = _items(text)
        left_out += _take_out_nested(items)
        return _table(items)._replace(faults=left_out)
    except json.JSONDecodeError as problem:
        cause = problem.msg[:1].lower() + problem.msg[1:].removesuffix(" at")
        message = f"this is JSON with a fault in it ({cause}); correct it"
        return refused(error("not-a-table", message, Span(problem.lineno, problem.colno)))
    except RecursionError:
        return refused(error("not-a-table", f"this is nested JSON; {_FLAT}", Span(0, 0)))
    except _NoTable as problem:
        return refused(error("not-a-table", f"{problem}; {_FLAT}", _span_at(text, problem.start)))
    except OverflowError as problem:
        return refused(error("limit-exceeded", str(problem), Span(0, 0)))


def _span_at(text: str, start: int) -> Span:
    return Span(text.count("\n", 0, start) + 1, start - text.rfind("\n", 0, start))


def _after(pattern: re.Pattern[str], text: str, position: int) -> int:
    found = pattern.match(text, position)
    return found.end() if found else position


def _items(text: str) -> tuple[list[_Item], tuple[Fault, ...]]:
    """Each is a row. Lists that are wrapped in an object, as in {"words": [...]}, are taken out of it."""
    values = []
    position = _after(_SPACE, text, 0)
    while position < len(text):
        value, end = _DECODER.raw_decode(text, position)
        values.append(_Item(position, None, value))
        position = _after(_SPACE, text, end)
    if len(values) > 1 or _is_a_line_of_json_lines(text, values[0]):
        return values, ()
    items = list(_members(text, values[0].start))
    lists = [each for each in items if each.key is not None and _is_list_of_rows(each.value)]
    if not lists or (len(lists) > 1 and not _are_topics(lists)):
        return items, ()
    faults: tuple[Fault, ...] = ()
    if other := next((each for each in items if not _is_list_of_rows(each.value)), None):
        message = (
            f"only lists such as {quote(lists[0].key or '')} were read, and not {quote(other.key or '')} "
            "or anything else beside them"
        )
        faults = (warning("several-tables", message, Span(0, 0)),)
    rows = []
    for start, name, _ in lists:
        for row in _members(text, _after(_SPACE_OR_MARK, text, _DECODER.raw_decode(text, start)[1])):
            if len(lists) > 1 and isinstance(row.value, _Object):
                row.value.append(("topic", name))
            rows.append(row)
    return rows, faults


def _are_topics(lists: list[_Item]) -> bool:
    """Rather than headwords, each with a list of its senses: their objects name both sides themselves."""
    firsts = [each.value[0] for each in lists if isinstance(each.value, list)]
    keys = {tuple(key for key, _ in first) if isinstance(first, _Object) else () for first in firsts}
    return len({each[:1] for each in keys}) == 1 and all(map(names_both_sides, keys))


def _is_a_line_of_json_lines(text: str, only: _Item) -> bool:
    """A single object is one row if its keys name columns, and else a row for each key."""
    if not isinstance(only.value, _Object) or "\n" in text.strip():
        return False
    if not any(_is_list_of_rows(value) for _, value in only.value):
        return names_both_sides([key for key, _ in only.value[:4]])
    # A list that is wrapped may have a "name" and a "description", but has no "word".
    flat = [key for key, value in only.value if not _is_nested(value)]
    return any(understand(key).role == "headword" for key in flat) and count_sides(flat) > 1


def _is_nested(value: object) -> bool:
    if isinstance(value, _Object):
        return bool(value)
    return isinstance(value, list) and any(isinstance(each, list) for each in value)


def _take_out_nested(items: list[_Item]) -> tuple[Fault, ...]:
    """Only where the other keys name both sides, and nothing that would go keeps a row private."""
    objects = [(item.start, item.value) for item in items if isinstance(item.value, _Object)]
    nested = [(start, *pair) for start, members in objects for pair in members if _is_nested(pair[1])]
    if not nested:
        return ()
    gone = dict.fromkeys(key for _, key, _ in nested)
    flat = list(dict.fromkeys(key for _, members in objects for key, _ in members if key not in gone))
    if len(flat) > limits.EXTENSION_FIELDS or count_sides(flat) < 2:
        return ()
    if any(understand(key).role in ("headword", "translation", "meaning") for key in gone):
        return ()
    if any(_marks_as_private(key, value) for _, key, value in nested):
        return ()
    for _, members in objects:
        members[:] = [pair for pair in members if pair[0] not in gone]
    message = f"what holds more than text is left out: {listed(list(gone), _MOST_KEYS_SHOWN)}; {_FLAT}"
    return (warning("nested-json", message, Span(0, 0)),)


def _marks_as_private(key: str, value: object) -> bool:
    if _names_privacy(key):
        return bool(value) and not (isinstance(value, str) and says("no", value))
    if isinstance(value, _Object):
        return any(_marks_as_private(*pair) for pair in value)
    if isinstance(value, list):
        return any(_marks_as_private(key, each) for each in value)
    return isinstance(value, str) and value.casefold() == PRIVATE


@lru_cache(maxsize=1024)
def _names_privacy(key: str) -> bool:
    return privacy_of(key) in (Privacy.OF_ROWS, Privacy.DOUBTFUL)


def _is_list_of_rows(value: object) -> bool:
    return type(value) is list and bool(value) and all(isinstance(each, list) for each in value)


def _members(text: str, start: int) -> Iterator[_Item]:
    """Of the list or object at `start`, which is known to be well formed."""
    position = _after(_SPACE, text, start + 1)
    while text[position] not in "]}":
        begin, key = position, None
        if text[start] == "{":
            key, position = _DECODER.raw_decode(text, position)
            position = _after(_SPACE_OR_MARK, text, position)
        value, position = _DECODER.raw_decode(text, position)
        yield _Item(begin, key, value)
        position = _after(_SPACE_OR_MARK, text, position)


def _table(items: list[_Item]) -> Document:
    if not items:
        return Document([], [])
    starts = [item.start for item in items]
    if isinstance(items[0].value, _Object):
        return Document(_rows_under_keys(items), [starts[0], *starts], has_header=True)
    return Document(list(map(_plain_row, items)), starts)


def _plain_row(item: _Item) -> list[str]:
    if item.key is not None:
        return [item.key, _cell(item.key, item.value, item.start)]
    if type(item.value) is not list:
        raise _NoTable("this JSON lists words, but no translations", item.start)
    return [_cell("a row", value, item.start) for value in item.value]


def _rows_under_keys(items: list[_Item]) -> list[list[str]]:
    """The keys that the objects themselves have come first, in a column without a name."""
    columns: dict[str | None, int] = {} if items[0].key is None else {None: 0}
    rows = []
    cells = 0
    for start, key, members in items:
        if not isinstance(members, _Object):
            raise _NoTable("this item is no object, though the first is", start)
        row = {} if key is None else {0: key}
        for name, value in members:
            column = columns.setdefault(name, len(columns))
            row[column] = "; ".join(filter(None, [row.get(column), _cell(name, value, start)]))
        cells += len(columns)
        if len(columns) > limits.EXTENSION_FIELDS:
            raise OverflowError(f"the objects have more keys than the limit of {limits.EXTENSION_FIELDS:,}")
        if cells > limits.SHEET_CELLS:
            raise OverflowError(f"the table has more cells than the limit of {limits.SHEET_CELLS:,}")
        rows.append([row.get(column, "") for column in range(len(columns))])
    return [[name or "" for name in columns], *rows]


def _cell(name: str, value: object, start: int) -> str:
    if not isinstance(value, list):
        return str(value).lower() if isinstance(value, bool) else str(value or "")
    if value and (isinstance(value, _Object) or any(isinstance(each, list) for each in value)):
        raise _NoTable(f"this is nested JSON: {quote(name)} holds more than text", start)
    texts = [_cell(name, each, start) for each in value]
    return ("\n" if any(text.endswith(_SENTENCE_ENDS) for text in texts) else "; ").join(texts)
