"""`prelingc import`: any readable dictionary as a project."""

import os
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import NamedTuple

from prelingc.diagnostics import Location, Report, failure
from prelingc.driver.options import Options
from prelingc.driver.reading.media import read_media
from prelingc.driver.reading.sources import read_dictionary
from prelingc.driver.run import Run
from prelingc.formats.contract.media import Media, mentions
from prelingc.formats.ling.extras import lost_blocks
from prelingc.formats.table import without_suffix
from prelingc.ir.derived.editing import with_cells
from prelingc.ir.dictionary import Dictionary
from prelingc.ir.properties import is_absolute
from prelingc.project.modules import in_file_name, source_files
from prelingc.project.scaffold import starter_file
from prelingc.project.settings import FILE_NAME
from prelingc.system.inputs import is_inside
from prelingc.system.staging import write_files


class Imported(NamedTuple):
    dictionary: Dictionary
    report: Report
    #: Their paths in the project.
    modules: list[str]
    media_files: int
    left_out: Counter[str]


def import_dictionary(source: str, folder: str, options: Options, kind: str = "preling") -> Imported:
    """Writes all of the project, or on CompileError none of it. What is hidden or private stays, marked."""
    run = Run(source, options)
    with run.running():
        dictionary = read_dictionary(run.source, run.options, run.loader, run.workload)
        media = read_media(dictionary, run.source, run.inputs, run.collector)
        if dictionary.extra_blocks:
            run.collector.add(dictionary.diagnose(lost_blocks(dictionary, "a project")))
        run.stop_on_faults()
        name = without_suffix(os.fsencode(os.path.basename(run.source)).decode(errors="replace"))
        title = {"dicName": " ".join(name.split()) or "Dictionary"}
        dictionary = replace(dictionary, properties=title | dictionary.properties)
        moved, copies = _with_media_moved(dictionary, media)
        master, modules = source_files(moved, kind)
        files: dict[str, Iterable[bytes]] = {
            "master.preling": [master],
            FILE_NAME: [starter_file(FILE_NAME, name=in_file_name(name) or "dictionary", is_imported=True)],
            **modules,
            **copies,
        }
        if not os.path.lexists(os.path.join(folder, ".gitignore")):
            files[".gitignore"] = [starter_file("gitignore")]
        _write_new({os.path.join(folder, path): content for path, content in files.items()})
        return Imported(dictionary, run.report(), list(modules), len(copies), run.loader.left_out)


def _with_media_moved(dictionary: Dictionary, media: Media) -> tuple[Dictionary, dict[str, Iterable[bytes]]]:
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
    return with_cells(dictionary, {place: ";".join(items).encode() for place, items in cells.items()}), copies


def _when_needed(media: Media, name: str) -> Iterator[bytes]:
    yield media.files[name]()


def _write_new(files: dict[str, Iterable[bytes]]) -> None:
    if taken := next(filter(os.path.lexists, files), None):
        message = "this file exists, and import overwrites none; name a new folder, and compare the two"
        raise failure("write-failed", message, Location(taken))
    write_files(files)
