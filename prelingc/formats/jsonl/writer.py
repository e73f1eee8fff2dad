"""Writes an entry a line, without the keys that would be empty."""

from collections.abc import Iterator
from dataclasses import MISSING, is_dataclass
from itertools import islice
from typing import Any

import msgspec

from prelingc import limits
from prelingc.diagnostics import Location, failure
from prelingc.formats.contract.job import Job, OutputFile
from prelingc.formats.jsonl.shape import About, Image, Number, Value
from prelingc.ir.block import BLOCK_ROWS
from prelingc.ir.dictionary import Dictionary
from prelingc.ir.fields import STANDARD_FIELDS
from prelingc.ir.layout import PRIVATE_FIELDS
from prelingc.ir.properties import Digits, names_in

# JSON allows these in a text, but some programs end a line at them.
_LINE_ENDS = {each.encode(): b"\\u%04x" % ord(each) for each in "\x85\u2028\u2029"}


def write(job: Job) -> Iterator[OutputFile]:
    yield OutputFile(job.path, _chunks(job))


def _chunks(job: Job) -> Iterator[bytes]:
    objects = _objects(job.dictionary)
    while lines := list(map(msgspec.json.encode, islice(objects, BLOCK_ROWS))):
        if max(map(len, lines)) > limits.LINE_BYTES:
            message = f"a line would be longer than the limit of {limits.spell(limits.LINE_BYTES)}"
            raise failure(
                "limit-exceeded", f"{message}; shrink the images, or write .csv", Location(job.path)
            )
        chunk = b"\n".join([*lines, b""])
        for character, escaped in _LINE_ENDS.items():
            chunk = chunk.replace(character, escaped)
        yield chunk


def _objects(dictionary: Dictionary) -> Iterator[dict[str, Any]]:
    private = names_in(dictionary.properties, PRIVATE_FIELDS)
    on_every_line = {"private_fields": private} if private else {}
    entries = (_filled(entry) | on_every_line for entry in dictionary.entries())
    about = _about(dictionary)
    yield next(entries, {}) | {"dictionary": {"properties": about.properties} | _filled(about)}
    yield from entries


def _filled(record: Any) -> dict[str, Any]:
    """A field without a default is written even if it is empty."""
    return {
        name: value if isinstance(value, str) else _plain(value)
        for name, field in record.__dataclass_fields__.items()
        if (value := getattr(record, name)) or field.default is field.default_factory is MISSING
    }


def _plain(value: Any) -> Any:
    if isinstance(value, list):
        return value if isinstance(value[0], str) else list(map(_filled, value))
    return {key: _filled(item) if is_dataclass(item) else item for key, item in value.items()}


def _about(dictionary: Dictionary) -> About:
    """Without the counts, which would be wrong as soon as someone adds a line or a label."""
    properties: dict[str, Value] = {
        name: Number(value.text) if isinstance(value, Digits) else value
        for name, value in dictionary.properties.items()
        if name not in ("wordcount", "extFieldCount", "extFieldList")
    }
    if labels := tuple(dictionary.layout.names[STANDARD_FIELDS:]):
        properties["extFieldList"] = labels
    return About(
        properties, {str(number): Image(*each) for number, each in sorted(dictionary.images.items())}
    )
