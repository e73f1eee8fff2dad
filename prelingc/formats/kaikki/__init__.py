"""Wiktionary, as the JSON Lines of kaikki.org."""

from __future__ import annotations

import re
from typing import TYPE_CHECKING

from prelingc.formats.contract.declaration import Format

if TYPE_CHECKING:
    from prelingc.formats.contract.source import Source
    from prelingc.ir.dictionary import Dictionary

_SIGNS = (rb'"lang_code" *: *"', rb'"senses" *: *\[ *\{', rb'"word" *: *"')


def _recognises(name: str, head: bytes) -> bool:
    if name.endswith((".jsonl.gz", ".json.gz")):
        return True
    return name.endswith((".jsonl", ".json")) and all(re.search(sign, head) for sign in _SIGNS)


def _read(source: Source) -> Dictionary:
    from prelingc.formats.kaikki.reader import read

    return read(source)


FORMAT = Format(
    "kaikki.org", (".jsonl.gz",), keys=("kaikki",), recognises=_recognises, read=_read, is_streamed=True
)
