"""The text of `prelingc.toml`. Its keys follow from the options' declarations."""

import os
import re
import tomllib
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from typing import Any, NamedTuple

import msgspec

from prelingc.diagnostics import CompileError, Location, failure, quote
from prelingc.driver.options import MODULE_OPTIONS, Options
from prelingc.formats.table import ling_name
from prelingc.options.declaration import Declaration, Takes, as_list, declarations
from prelingc.system.inputs import canonical
from prelingc.text.decoding import decode

_TYPES: dict[Takes, Any] = {Takes.NOTHING: bool, Takes.YES_OR_NO: bool, Takes.NUMBER: int}
_PATHS_OF_A_DICTIONARY: dict[str, Any] = {"source": str, "outputs": list[str], "reverse": list[str]}


class DictionaryTable(NamedTuple):
    source: str
    options: Options
    outputs: tuple[str, ...]
    reverse: tuple[str, ...]


class _Table(NamedTuple):
    name: str
    #: How many tables of this name come before it.
    number: int
    values: dict[str, Any]


def read_tables(path: str, raw: bytes) -> tuple[Options, list[DictionaryTable]]:
    """The options of `[lint]`, and each `[[dictionary]]`."""
    return _Reader(path, raw).read()


class _Reader:
    def __init__(self, path: str, raw: bytes) -> None:
        self._path = path
        decoded = decode(raw, remedy="save it as UTF-8")
        self._lines = decoded.lines()
        for fault in decoded.faults:
            is_legacy = fault.rule == "guessed-encoding"
            message = "TOML must be UTF-8, and this file is not; save it as UTF-8"
            raise self._fault(message if is_legacy else fault.message, fault.span.line)

    def read(self) -> tuple[Options, list[DictionaryTable]]:
        top = _Table("", 0, self._parse())
        for key in top.values.keys() - {"lint", "dictionary"}:
            raise self._unknown(top, key, ["lint", "dictionary"])
        lint = self._options(_Table("lint", 0, self._value(top, "lint", dict[str, Any], {})), Options())
        tables = self._value(top, "dictionary", list[dict[str, Any]], [])
        return lint, [self._dictionary(_Table("dictionary", *each), lint) for each in enumerate(tables)]

    def _parse(self) -> dict[str, Any]:
        try:
            return tomllib.loads("\n".join(self._lines))
        except (ValueError, RecursionError) as problem:
            # Before Python 3.14, tomllib gives the line nowhere but in its message.
            line = re.search(r"\(at line (\d+)", str(problem))
            raise self._fault(str(problem), int(line[1]) if line else 0) from None

    def _dictionary(self, table: _Table, lint: Options) -> DictionaryTable:
        options = self._options(table, lint, "modules", *_PATHS_OF_A_DICTIONARY)
        if modules := self._value(table, "modules", dict[str, dict[str, Any]], {}):
            own = {pattern: self._module(table._replace(values=each)) for pattern, each in modules.items()}
            options = replace(options, modules=own, modules_folder=os.path.dirname(self._path))
        source, outputs, reverse = (
            self._paths(table, key, self._value(table, key, shape, ()))
            for key, shape in _PATHS_OF_A_DICTIONARY.items()
        )
        if not source:
            raise self._fault('a [[dictionary]] needs a source = "FILE"', self._line_of(table, ""))
        return DictionaryTable(source[0], replace(options, forward_name=ling_name(outputs)), outputs, reverse)

    def _module(self, table: _Table) -> dict[str, Any]:
        names = {declarations(Options)[name].key or name: name for name in MODULE_OPTIONS}
        for key in table.values.keys() - names:
            raise self._unknown(table, key, list(names))
        options = self._options(table, Options())
        return {names[key]: getattr(options, names[key]) for key in table.values}

    def _options(self, table: _Table, options: Options, *other_keys: str) -> Options:
        known = {
            declared.key or name: (name, declared)
            for name, declared in declarations(Options).items()
            if declared.table == table.name
        }
        for key in table.values:
            if key in known:
                name, declared = known[key]
                with self._at(table, key):
                    options = replace(options, **{name: self._option(table, key, declared)})
            elif key not in other_keys:
                raise self._unknown(table, key, [*known, *other_keys])
        return options

    def _option(self, table: _Table, key: str, declared: Declaration) -> Any:
        shape = str | list[str] if declared.repeats else _TYPES.get(declared.takes, str)
        value = self._value(table, key, shape, None)
        if not declared.is_path:
            return value
        paths = self._paths(table, key, value or [])
        return paths if declared.repeats else next(iter(paths), None)

    def _value(self, table: _Table, key: str, shape: Any, default: Any) -> Any:
        with self._at(table, key):
            return msgspec.convert(table.values[key], shape) if key in table.values else default

    def _paths(self, table: _Table, key: str, value: str | list[str]) -> tuple[str, ...]:
        names = [os.fsdecode(str(name).replace("\\", "/").encode()) for name in as_list(value)]
        if any("\0" in name for name in names):
            raise self._fault(f"{key}: a path cannot hold NUL", self._line_of(table, key))
        return tuple(canonical(os.path.join(os.path.dirname(self._path), name)) for name in names)

    @contextmanager
    def _at(self, table: _Table, key: str) -> Iterator[None]:
        try:
            yield
        except (ValueError, msgspec.ValidationError) as problem:
            raise self._fault(f"{key}: {problem}", self._line_of(table, key)) from None

    def _unknown(self, table: _Table, key: str, known: list[str]) -> CompileError:
        message = f"{quote(key)} is not a key here; the keys are {', '.join(sorted(known))}"
        return self._fault(message, self._line_of(table, key))

    def _line_of(self, table: _Table, key: str) -> int:
        """The line of a key, or else of its table's heading. tomllib does not keep them."""
        lines = list(enumerate(self._lines, 1))
        heading = re.compile(rf"\s*\[+\s*{re.escape(table.name)}\s*\]")
        starts = [number for number, line in lines if heading.match(line)]
        start = starts[table.number] if table.number < len(starts) else 0
        stated = re.compile(rf"""[\s\["']*{re.escape(key)}["']?\s*[=.\]]""")
        return next((number for number, line in lines[start:] if key and stated.match(line)), start)

    def _fault(self, message: str, line: int) -> CompileError:
        text = "".join(self._lines[line - 1 : line])[:200] if line else ""
        return failure("bad-project-file", message, Location(self._path, line, min(line, 1), len(text), text))
