"""`prelingc import`: any readable dictionary as a project of modules."""

import os
import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from xxhash import xxh3_64_digest

from prelingc.diagnostics import Location, Report, failure
from prelingc.driver.options import Options
from prelingc.driver.reading.media import read_media
from prelingc.driver.reading.sources import read_dictionary
from prelingc.driver.run import Run
from prelingc.formats.contract.media import Media, mentions
from prelingc.formats.packing.cutting import content_runs
from prelingc.formats.preling.writer import render_master, render_module
from prelingc.formats.table import without_suffix
from prelingc.ir.dictionary import Dictionary
from prelingc.ir.fields import HEADWORD
from prelingc.ir.properties import is_absolute
from prelingc.language.folding import search_key
from prelingc.project.scaffold import starter_file
from prelingc.project.settings import FILE_NAME
from prelingc.system.inputs import is_inside
from prelingc.system.staging import write_files

_USUAL_MODULE_ENTRIES = 1500
_DIGEST_BYTES = 8


class Imported(NamedTuple):
    dictionary: Dictionary
    report: Report
    modules: int
    media_files: int
    left_out: Counter[str]


def import_dictionary(source: str, folder: str, options: Options) -> Imported:
    """Writes all of the project, or on CompileError none of it. What is hidden or private stays, marked."""
    run = Run(source, options)
    with run.running():
        dictionary = read_dictionary(run.source, run.options, run.loader, run.workload)
        media = read_media(dictionary, run.source, run.inputs, run.collector)
        run.stop_on_faults()
        name = without_suffix(os.fsencode(os.path.basename(run.source)).decode(errors="replace"))
        title = {"dicName": " ".join(name.split()) or "Dictionary"}
        dictionary = replace(dictionary, properties=title | dictionary.properties)
        rows = list(map(list, dictionary.rows()))
        copies = _move_media(dictionary, media, rows)
        modules = dict(_modules(rows, dictionary.spans))
        files: dict[str, Iterable[bytes]] = {
            "master.preling": [render_master(dictionary, modules)],
            FILE_NAME: [starter_file(FILE_NAME, name=_in_file_name(name) or "dictionary", is_imported=True)],
            **{path: [render_module(dictionary, part)] for path, part in modules.items()},
            **copies,
        }
        if not os.path.lexists(os.path.join(folder, ".gitignore")):
            files[".gitignore"] = [starter_file("gitignore")]
        _write_new({os.path.join(folder, path): content for path, content in files.items()})
        return Imported(dictionary, run.report(), len(modules), len(copies), run.loader.left_out)


def _modules(
    rows: Sequence[list[str]], entries: Sequence[range]
) -> Iterator[tuple[str, Sequence[list[str]]]]:
    """Whole entries, in order. The headwords decide the cuts, so a later export is cut at the same ones."""
    digests = [xxh3_64_digest(rows[each.start][HEADWORD].encode()) for each in entries]
    used: Counter[str] = Counter()
    for first, after in content_runs(digests, _USUAL_MODULE_ENTRIES * _DIGEST_BYTES):
        start, end = entries[first].start, entries[after - 1].stop
        name = f"entries-from-{_in_file_name(rows[start][HEADWORD])}" if start else "entries"
        used[name] += 1
        number = f"_{used[name]}" if used[name] > 1 else ""
        yield f"modules/{name}{number}.txt", rows[start:end]


def _in_file_name(text: str) -> str:
    return "-".join(re.findall(r"[^\W_]+", search_key(text)))[:30]


def _move_media(dictionary: Dictionary, media: Media, rows: list[list[str]]) -> dict[str, Iterable[bytes]]:
    """Points the rows into `media/`, also for a file that is missing, and gives the files to put there."""
    home = os.path.dirname(dictionary.path)
    cells: dict[tuple[int, int], list[str]] = {}
    copies: dict[str, Iterable[bytes]] = {}
    for each in mentions(dictionary):
        text, published = each.text, media.names.get((each.kind.field, each.path))
        is_at_home = each.path and not is_absolute(each.text) and is_inside(each.path, home)
        if is_at_home or published:
            inner = os.path.relpath(each.path, home).replace(os.sep, "/") if is_at_home else published
            text = f"../media/{inner}"
            if published:
                copies[f"media/{inner}"] = _when_needed(media, published)
        cells.setdefault((each.row, each.field), []).append(text)
    for (row, field), items in cells.items():
        rows[row][field] = ";".join(items)
    return copies


def _when_needed(media: Media, name: str) -> Iterator[bytes]:
    yield media.files[name]()


def _write_new(files: dict[str, Iterable[bytes]]) -> None:
    if taken := next(filter(os.path.lexists, files), None):
        message = "this file exists, and import overwrites none; name a new folder, and compare the two"
        raise failure("write-failed", message, Location(taken))
    write_files(files)
