"""`check --fix`: repairs are tried in memory, and saved only if the dictionary still says the same."""

import re
import unicodedata
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from prelingc.diagnostics import DELETE_LINE, CompileError, Diagnostic, Location, Severity, failure
from prelingc.driver.options import Options
from prelingc.driver.run import Run
from prelingc.driver.sources import read_dictionary
from prelingc.ir.characters import REMOVABLE
from prelingc.ir.dictionary import Dictionary
from prelingc.ir.entry import HEADWORD, LINK_LABELS, WORD_ID, split_list
from prelingc.system.inputs import Inputs
from prelingc.system.staging import write_files

_LINE = re.compile(r"[^\r\n]*(?:\r\n|\r|\n)|[^\r\n]+")


class _State(NamedTuple):
    run: Run
    #: The files that differ from the disk.
    changed: dict[str, bytes]
    diagnostics: Sequence[Diagnostic]
    meaning: object


def fix(source: str, options: Options) -> Counter[str]:
    """How many repairs each file got."""
    options = replace(options, max_per_rule=0, cache=False)
    repaired: Counter[str] = Counter()
    if not (original := _examine(source, options, {})):
        return repaired
    state = original
    refused: set[tuple[str, str, str]] = set()
    # One repair can call for another: a deleted row changes the word count.
    while wanted := [each for each in _repairable(state) if _identity(each) not in refused]:
        # If the whole batch does not verify, its first half is tried, down to the one repair at fault.
        while wanted:
            trial = _examine(source, options, state.changed | _apply(state.run, wanted))
            if trial and trial.changed != state.changed and trial.meaning == state.meaning:
                repaired.update(each.location.path for each in wanted)
                state = trial
                break
            if len(wanted) == 1:
                refused.add(_identity(wanted[0]))
            wanted = wanted[: len(wanted) // 2]
    for path in state.changed:
        if Inputs().read(path) != original.run.inputs.contents[path]:
            raise failure(
                "write-failed", "the file was saved anew during --fix; run it again", Location(path)
            )
    write_files({path: [data] for path, data in state.changed.items()})
    return repaired


def _examine(source: str, options: Options, changed: dict[str, bytes]) -> _State | None:
    run = Run(source, options)
    run.inputs.contents |= changed
    try:
        with run.running():
            dictionary = read_dictionary(run)
            diagnostics = run.report().diagnostics
            errors = Counter(each.rule for each in diagnostics if each.severity is Severity.ERROR)
            has_repairs = changed or any(each.fix for each in diagnostics)
            return _State(run, changed, diagnostics, (errors, has_repairs and _meaning(dictionary)))
    except CompileError:
        return None


def _meaning(dictionary: Dictionary) -> object:
    """The dictionary without all that a repair may change."""
    invisible = dict.fromkeys(map(ord, REMOVABLE))
    rows: dict[str, None] = {}
    for row in dictionary.rows():
        cells = list(row)
        cells[HEADWORD] = unicodedata.normalize("NFC", row[HEADWORD].translate(invisible)).strip(" ")
        for field in LINK_LABELS:
            cells[field] = ";".join(
                link for link in dict.fromkeys(split_list(row[field])) if link != row[WORD_ID]
            )
        rows["\0".join(cells)] = None
    return list(rows), dictionary.properties | {"wordcount": 0}, dictionary.images


def _identity(diagnostic: Diagnostic) -> tuple[str, str, str]:
    """Not by line, since deleting a row moves the others."""
    return diagnostic.location.path, diagnostic.location.excerpt, diagnostic.message


def _repairable(state: _State) -> list[Diagnostic]:
    """One repair a line. What is only wrong in this master's context may be right in another's, and stays."""
    paths = {each.location.path for each in state.diagnostics if each.fix} & state.run.encodings.keys()
    editable = {path for path in paths if _survives_decoding(state.run, path)}
    by_line = {}
    for each in state.diagnostics:
        at = each.location
        if (
            not each.fix
            or at.path not in editable
            or (each.rule == "wordcount-mismatch" and at.included_from)
        ):
            continue
        if all(
            note.location and note.location.path == at.path and note.location.line < at.line
            for note in each.notes
        ):
            by_line[at.path, at.line] = each
    return list(by_line.values())


def _survives_decoding(run: Run, path: str) -> bool:
    raw, encoding = run.inputs.contents[path], run.encodings[path]
    return raw.decode(encoding, "replace").encode(encoding, "replace") == raw


def _apply(run: Run, diagnostics: Sequence[Diagnostic]) -> dict[str, bytes]:
    files: dict[str, tuple[str, list[str]]] = {}
    for diagnostic in diagnostics:
        at, edit = diagnostic.location, diagnostic.fix
        assert edit
        if at.path not in files:
            text = run.inputs.contents[at.path].decode(run.encodings[at.path])
            mark = "\ufeff" * text.startswith("\ufeff")
            files[at.path] = mark, _LINE.findall(text, len(mark))
        lines = files[at.path][1]
        line = lines[at.line - 1]
        start = line.rfind(edit.old, 0, at.column - 1 + len(edit.old))
        if edit == DELETE_LINE:
            lines[at.line - 1] = ""
        elif start >= 0:
            lines[at.line - 1] = line[:start] + edit.new + line[start + len(edit.old) :]
    return {
        path: "".join([mark, *lines]).encode(run.encodings[path]) for path, (mark, lines) in files.items()
    }
