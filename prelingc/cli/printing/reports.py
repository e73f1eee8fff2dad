"""A report in the formats text, concise, json and github."""

import os
from collections.abc import Iterable, Iterator
from dataclasses import replace

from prelingc.cli.printing.terminal import Screen, counted, is_unicode, printable, shown_path, width
from prelingc.diagnostics import Diagnostic, Location, Report, Severity
from prelingc.system.inputs import is_inside

_COLOURS = {Severity.ERROR: "red", Severity.WARNING: "yellow", Severity.NOTE: "cyan"}
_GITHUB_COMMANDS = {Severity.ERROR: "error", Severity.WARNING: "warning", Severity.NOTE: "notice"}
_CHAIN_SHOWN = 5


def combined(reports: Iterable[Report]) -> Report:
    """A module that two masters share has its faults shown once."""
    found: dict[tuple[str, str, Location], Diagnostic] = {}
    omitted: dict[str, int] = {}
    is_strict = False
    for report in reports:
        for each in report.diagnostics:
            found.setdefault((each.rule, each.message, replace(each.location, included_from=())), each)
        omitted |= {rule: omitted.get(rule, 0) + count for rule, count in report.omitted.items()}
        is_strict |= report.strict and not report.ok
    return Report(tuple(found.values()), omitted, is_strict)


def show(report: Report, screen: Screen, form: str = "text") -> None:
    if form == "json":
        counts = {f"{severity}s": report.count(severity) for severity in Severity}
        diagnostics = list(map(_as_json, report.diagnostics))
        screen.json({"ok": report.ok, **counts, "diagnostics": diagnostics, "omitted": report.omitted})
        return
    for diagnostic in report.diagnostics:
        _FORMS[form](diagnostic, screen)
    for rule, count in report.omitted.items():
        screen.say(f"... and {count:,} more of {rule}; --max-per-rule 0 shows them all", dim=True)
    if form == "text" and has_faults(report):
        screen.say(summary(report), bold=True)


def has_faults(report: Report) -> bool:
    return any(each.severity is not Severity.NOTE for each in report.diagnostics)


def summary(report: Report) -> str:
    faults = (Severity.ERROR, Severity.WARNING)
    counts = [counted(count, severity) for severity in faults if (count := report.count(severity))]
    failed_by_strictness = not report.ok and not report.count(Severity.ERROR)
    return ", ".join(counts) + (" (strict: warnings fail)" if failed_by_strictness else "")


def _where(at: Location) -> str:
    return shown_path(at.path) + at.position


def _notes(diagnostic: Diagnostic) -> Iterator[str]:
    for message, location in diagnostic.notes:
        yield f"{message} {_where(location)}" if location else message


def _headline(diagnostic: Diagnostic, screen: Screen, message: str) -> None:
    label = screen.text(
        f"{diagnostic.severity}[{diagnostic.rule}]", fg=_COLOURS[diagnostic.severity], bold=True
    )
    screen.line(screen.text(_where(diagnostic.location), bold=True), ": ", label, ": ", screen.text(message))


def _with_notes(diagnostic: Diagnostic) -> str:
    return diagnostic.message + "".join(f" ({note})" for note in _notes(diagnostic))


def _concise(diagnostic: Diagnostic, screen: Screen) -> None:
    _headline(diagnostic, screen, _with_notes(diagnostic))


def _text(diagnostic: Diagnostic, screen: Screen) -> None:
    at = diagnostic.location
    _headline(diagnostic, screen, diagnostic.message)
    if at.excerpt:
        _excerpt(at, screen, _COLOURS[diagnostic.severity])
    chain = [f"included from {shown_path(path)}:{line}" for path, line in at.included_from]
    if len(chain) > _CHAIN_SHOWN:
        chain[_CHAIN_SHOWN - 2 : -1] = [f"... through {len(chain) - _CHAIN_SHOWN + 1} more files"]
    for note in [*_notes(diagnostic), *chain]:
        screen.line(screen.text("  note: ", fg="cyan"), screen.text(note))


def _excerpt(at: Location, screen: Screen, colour: str) -> None:
    encoding = screen.stream.encoding or "utf-8"

    def shown(text: str) -> str:
        text = printable(text.replace("\t", " → " if is_unicode(screen.stream) else " -> "))
        return text.encode(encoding, "backslashreplace").decode(encoding)

    start = max(at.column - at.excerpt_column, 0)
    before = ("..." if at.excerpt_column > 1 else "") + shown(at.excerpt[:start])
    marks = "^" * max(width(shown(at.excerpt[start : start + at.length])), 1)
    gutter = f"{at.line:5} | "
    screen.line(screen.text(gutter, dim=True), before, shown(at.excerpt[start:]))
    margin = screen.text("| ".rjust(len(gutter)), dim=True)
    screen.line(margin, " " * width(before), screen.text(marks, fg=colour, bold=True))


def _github(diagnostic: Diagnostic, screen: Screen) -> None:
    def escaped(text: str, also: str = "") -> str:
        text = printable(text).replace("##[", "# #[")  # The runner's older commands count anywhere in a line.
        return "".join(f"%{ord(each):02X}" if each in "%" + also else each for each in text)

    at = diagnostic.location
    fields: dict[str, object] = {"file": _path_in_repository(at.path)}
    if at.line and not at.place:
        fields |= {"line": at.line, "col": at.column, "endColumn": at.column + max(at.length - 1, 0)}
    fields["title"] = diagnostic.rule
    stated = ",".join(f"{name}={escaped(str(value), ':,')}" for name, value in fields.items())
    place = f"{at.place}: " if at.place else ""
    screen.line(
        f"::{_GITHUB_COMMANDS[diagnostic.severity]} {stated}::{escaped(place + _with_notes(diagnostic))}"
    )


def _path_in_repository(path: str) -> str:
    """GitHub looks for an annotation's file from the top of the repository, wherever the command ran."""
    top = os.path.dirname(os.path.abspath(path))
    while not os.path.exists(os.path.join(top, ".git")):
        if top == os.path.dirname(top):
            top = os.environ.get("GITHUB_WORKSPACE", "")
            break
        top = os.path.dirname(top)
    if not top or not is_inside(path, top):
        return shown_path(path)
    return os.path.relpath(path, top).replace(os.sep, "/")


def _as_json(diagnostic: Diagnostic) -> dict[str, object]:
    def located(at: Location) -> dict[str, object]:
        return {
            "path": shown_path(at.path),
            "line": at.line,
            "column": at.column,
            "length": at.length,
            "place": at.place,
        }

    return {
        "severity": diagnostic.severity,
        "rule": diagnostic.rule,
        "message": diagnostic.message,
        **located(diagnostic.location),
        "notes": [{"message": message, **(located(at) if at else {})} for message, at in diagnostic.notes],
        "included_from": [
            {"path": shown_path(path), "line": n} for path, n in diagnostic.location.included_from
        ],
        "fixable": diagnostic.fix is not None,
    }


_FORMS = {"text": _text, "concise": _concise, "github": _github}
