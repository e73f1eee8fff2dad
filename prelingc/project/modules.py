"""An imported dictionary as a master and its modules: one table, or PRELING."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import replace

from xxhash import xxh3_64_digest

from prelingc.formats.packing.cutting import content_runs
from prelingc.formats.preling.writer import render_master, render_module
from prelingc.formats.tables import csv_writer, workbook_writer
from prelingc.ir.dictionary import Dictionary
from prelingc.ir.fields import HEADWORD
from prelingc.ir.layout import HIDDEN_FIELDS, PRIVATE_FIELDS, WHOLE_ENTRY_FIELDS
from prelingc.language.folding import search_key

_USUAL_MODULE_ENTRIES = 1500
_DIGEST_BYTES = 8
# These stay with the table. It is then safe to build alone, and a renamed private column is noticed.
_OF_COLUMNS = ("extFieldCount", "extFieldList", HIDDEN_FIELDS, PRIVATE_FIELDS, WHOLE_ENTRY_FIELDS)


def source_files(dictionary: Dictionary, kind: str) -> tuple[bytes, dict[str, Iterable[bytes]]]:
    """The master, and the modules by their paths."""
    if kind != "preling":
        return _with_table(dictionary, kind)
    modules = dict(_preling_modules(dictionary))
    return render_master(dictionary, modules), modules


def _with_table(dictionary: Dictionary, kind: str) -> tuple[bytes, dict[str, Iterable[bytes]]]:
    own = {name: value for name, value in dictionary.properties.items() if name in _OF_COLUMNS}
    others = {name: value for name, value in dictionary.properties.items() if name not in own}
    table, path = replace(dictionary, properties=own, images={}), f"modules/entries.{kind}"
    content = csv_writer.render(table) if kind == "csv" else [workbook_writer.render(table, path)]
    return render_master(replace(dictionary, properties=others, blocks=[]), [path]), {path: content}


def _preling_modules(dictionary: Dictionary) -> Iterator[tuple[str, Iterable[bytes]]]:
    """Whole entries, in order. The headwords decide the cuts, so a later export is cut at the same ones."""
    rows, entries = list(dictionary.rows()), dictionary.spans
    digests = [xxh3_64_digest(rows[each.start][HEADWORD].encode()) for each in entries]
    used: Counter[str] = Counter()
    for first, after in content_runs(digests, _USUAL_MODULE_ENTRIES * _DIGEST_BYTES):
        start, end = entries[first].start, entries[after - 1].stop
        name = f"entries-from-{in_file_name(rows[start][HEADWORD])}" if start else "entries"
        used[name] += 1
        number = f"_{used[name]}" if used[name] > 1 else ""
        yield f"modules/{name}{number}.txt", [render_module(dictionary, rows[start:end])]


def in_file_name(text: str) -> str:
    return "-".join(re.findall(r"[^\W_]+", search_key(text)))[:30]
