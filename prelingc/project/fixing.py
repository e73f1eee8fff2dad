"""`check --fix`: repairs are tried in memory, and saved only if the dictionary still says the same."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache, partial
from typing import NamedTuple

from prelingc.diagnostics import DELETE_LINE, CompileError, Diagnostic, Location, failure
from prelingc.driver.options import Options
from prelingc.driver.reading.sources import read_dictionary
from prelingc.driver.run import Run
from prelingc.project.invariants import Invariants, invariants_of
from prelingc.system.inputs import Inputs
from prelingc.system.staging import write_files

_LINE = re.compile(r"[^\r\n]*(?:\r\n|\r|\n)|[^\r\n]+")


class Repairs(NamedTuple):
    #: How many each file got.
    made: Counter[str]
    #: The faults whose repair was not safe, each with the reason.
    declined: list[tuple[Diagnostic, str]]


class _State(NamedTuple):
    run: Run
    #: The files that differ from the disk.
    changed: dict[str, bytes]
    diagnostics: Sequence[Diagnostic]
    invariants: Invariants


def fix(source: str, options: Options) -> Repairs:
    options = replace(options, max_per_rule=0, cache=False)
    made: Counter[str] = Counter()
    if not (original := _examine(source, options, {})):
        return Repairs(made, [])
    state = original
    refused: dict[tuple[str, str, str], str] = {}
    # One repair can call for another: a deleted row changes the word count.
    while wanted := [each for each in _repairable(state) if _identity(each) not in refused]:
        # If the whole batch does not verify, its first half is tried, down to the one repair at fault.
        while wanted:
            trial = _examine(source, options, state.changed | _apply(state.run, wanted))
            objection = _objection(state, trial)
            if trial and not objection:
                made.update(each.location.path for each in wanted)
                state = trial
                break
            if len(wanted) == 1:
                refused[_identity(wanted[0])] = objection
            wanted = wanted[: len(wanted) // 2]
    _save(state.changed, original.run.inputs.contents)
    left = _obstacles(state)
    return Repairs(made, [(each, obstacle or refused[_identity(each)]) for each, obstacle in left])


def _examine(source: str, options: Options, changed: dict[str, bytes]) -> _State | None:
    """None if the source cannot be read, or needs no repair."""
    run = Run(source, options)
    run.inputs.contents |= changed
    try:
        with run.running():
            dictionary = read_dictionary(run.source, run.options, run.loader, run.workload)
            diagnostics = run.report().diagnostics
            if not changed and not any(each.fix for each in diagnostics):
                return None
            return _State(run, changed, diagnostics, invariants_of(dictionary, diagnostics))
    except CompileError:
        return None


def _objection(state: _State, trial: _State | None) -> str:
    if not trial:
        return "the source would no longer be readable"
    if all(state.run.inputs.contents[path] == data for path, data in trial.changed.items()):
        return "the text is written otherwise on that line"
    return state.invariants.broken_by(trial.invariants)


def _save(changed: dict[str, bytes], as_read: dict[str, bytes]) -> None:
    for path in changed:
        if Inputs().read(path) != as_read[path]:
            message = "the file was saved anew during --fix; run it again"
            raise failure("write-failed", message, Location(path))
    write_files({path: [data] for path, data in changed.items()}, durable=True)


def _identity(diagnostic: Diagnostic) -> tuple[str, str, str]:
    """Not by line, since deleting a row moves the others."""
    return diagnostic.location.path, diagnostic.location.excerpt, diagnostic.message


def _repairable(state: _State) -> list[Diagnostic]:
    """One repair a line."""
    free = (each for each, obstacle in _obstacles(state) if not obstacle)
    return list({(each.location.path, each.location.line): each for each in free}.values())


def _obstacles(state: _State) -> Iterator[tuple[Diagnostic, str]]:
    """Each fault that has a repair, with the reason not to try it, if there is one."""
    survives_decoding = cache(partial(_survives_decoding, state.run))
    lines_of = cache(lambda path: _mark_and_lines(state.run, path)[1])
    for each in state.diagnostics:
        if not each.fix:
            continue
        if each.location.path not in state.run.loader.encodings or each.location.place:
            yield each, "only text files are repaired"
        elif not survives_decoding(each.location.path):
            yield each, "saving the file in its encoding would change other bytes"
        elif _depends_on_master(each):
            yield each, "it may be right for another master that includes this file"
        elif each.fix == DELETE_LINE and not _repeats_as_written(each, lines_of(each.location.path)):
            yield each, "the two rows are not written alike; they may differ in a column that is skipped"
        else:
            yield each, ""


def _repeats_as_written(diagnostic: Diagnostic, lines: Sequence[str]) -> bool:
    """The dictionary cannot tell, since it lacks whatever was left out in reading."""
    places = [diagnostic.location, *(note.location for note in diagnostic.notes if note.location)]
    written = {lines[each.line - 1].rstrip() for each in places}
    # After an open quote the row may go on, and differ, in the next line.
    return len(places) > 1 and len(written) == 1 and written.pop().count('"') % 2 == 0


def _depends_on_master(diagnostic: Diagnostic) -> bool:
    at = diagnostic.location
    if diagnostic.rule == "wordcount-mismatch" and at.included_from:
        return True
    return not all(
        note.location and note.location.path == at.path and note.location.line < at.line
        for note in diagnostic.notes
    )


def _survives_decoding(run: Run, path: str) -> bool:
    raw, encoding = run.inputs.contents[path], run.loader.encodings[path]
    return raw.decode(encoding, "replace").encode(encoding, "replace") == raw


def _mark_and_lines(run: Run, path: str) -> tuple[str, list[str]]:
    text = run.inputs.contents[path].decode(run.loader.encodings[path])
    mark = "\ufeff" if text.startswith("\ufeff") else ""
    return mark, _LINE.findall(text, len(mark))


def _apply(run: Run, diagnostics: Sequence[Diagnostic]) -> dict[str, bytes]:
    files: dict[str, tuple[str, list[str]]] = {}
    for diagnostic in diagnostics:
        at, edit = diagnostic.location, diagnostic.fix
        assert edit
        if at.path not in files:
            files[at.path] = _mark_and_lines(run, at.path)
        lines = files[at.path][1]
        line = lines[at.line - 1]
        start = line.rfind(edit.old, 0, at.column - 1 + len(edit.old))
        if edit == DELETE_LINE:
            lines[at.line - 1] = ""
        elif start >= 0:
            lines[at.line - 1] = line[:start] + edit.new + line[start + len(edit.old) :]
    return {
        path: "".join([mark, *lines]).encode(run.loader.encodings[path])
        for path, (mark, lines) in files.items()
    }
