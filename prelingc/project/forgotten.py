"""Finds the modules that lie among a dictionary's own, and that no master includes."""

import os
import re
from collections.abc import Collection, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace

from prelingc.diagnostics import Collector, CompileError, Diagnostic, Location, Report, Severity, quote
from prelingc.project.masters import MODULE_SUFFIXES, Finder, files_under
from prelingc.project.settings import Overrides, Target, find_project
from prelingc.system.inputs import ABSENT, Inputs, canonical, is_inside

# Papers that come with a project, and the file that Excel keeps beside an open workbook.
_NO_MODULE = re.compile(r"\.|~\$|(readme|licen[cs]e|copying|changelog|requirements)\b", re.IGNORECASE)
_COMMENT = re.compile(r"""^["']?_(?!include\s)(.*)""", re.MULTILINE)
_HEAD_BYTES = 1 << 14


def forgotten_modules(checked: Sequence[tuple[Target, Report]], overrides: Overrides) -> Iterator[Report]:
    """One report for each dictionary whose folders hold such a module."""
    finder = Finder(overrides)
    spoken_of: set[str] = set()
    for target, report in checked:
        read = {path for path, digest in report.inputs.items() if digest != ABSENT}
        for master, unused in _candidates(target, read, finder, overrides):
            comments = "\n".join(_COMMENT.findall(_head(master.source, None))) if unused else ""
            forgotten = [
                path
                for path in unused
                if path not in spoken_of and not _is_named_in(comments, path) and not finder.masters_of(path)
            ]
            spoken_of.update(forgotten)
            collector = Collector(master.options.max_per_rule, master.options.disable)
            for path in forgotten:
                collector.add(_warning(path, master.source))
            yield replace(collector.report(), strict=master.options.strict)


def _candidates(
    target: Target, read: set[str], finder: Finder, overrides: Overrides
) -> Iterator[tuple[Target, list[str]]]:
    project = find_project(os.path.dirname(target.source), overrides) if target.project_file else None
    named = project.targets if project else []
    spoken_for = {
        canonical(path)
        for each in [target, *named]
        for path in (each.source, *each.outputs, *each.reverse, *each.options.named_files())
    }
    if not named or target.source in (each.source for each in named):
        modules = {path for path in read - spoken_for if path.lower().endswith(MODULE_SUFFIXES)}
        yield target, _beside(target.source, modules, spoken_for | read)
        return
    # The file was checked alone, which is what becomes of a forgotten module that is named.
    for each in named:
        modules = finder.reach(each).files - {each.source}
        yield each, [path for path in _beside(each.source, modules, modules) if path == target.source]


def _beside(master: str, modules: Collection[str], used: set[str]) -> list[str]:
    """Beside the master lies much else, so there a file must be of the same kind as a module there."""
    home = os.path.dirname(master)
    found: set[str] = set()
    for folder in {os.path.dirname(path) for path in modules if is_inside(path, home)}:
        if folder != home:
            found.update(path for path in files_under(folder) if path.lower().endswith(MODULE_SUFFIXES))
            continue
        kinds = tuple(os.path.splitext(path)[1].lower() for path in modules if os.path.dirname(path) == home)
        names = next(os.walk(home), ("", [], []))[2]
        found.update(os.path.join(home, name) for name in names if name.lower().endswith(kinds))
    real = set(map(os.path.realpath, used))
    return sorted(path for path in found if os.path.realpath(path) not in real and _may_be_module(path))


def _may_be_module(path: str) -> bool:
    """Most of a text file's lines must have a separator, as prose is named .txt too."""
    if _NO_MODULE.match(os.path.basename(path)) or not os.path.isfile(path):
        return False
    if not path.lower().endswith(".txt"):
        return True
    lines = [each for each in _head(path).splitlines() if each.strip() and not each.startswith(("_", "::"))]
    return 2 * sum(bool(re.search(r"\t|[;,|=]\S", each)) for each in lines) > len(lines)


def _head(path: str, size: int | None = _HEAD_BYTES) -> str:
    with suppress(CompileError):
        return Inputs().map(path)[:size].replace(b"\0", b"").decode(errors="replace")
    return ""


def _is_named_in(comments: str, path: str) -> bool:
    """An `_include` that was made a comment shows that the file is left out on purpose."""
    return bool(re.search(rf"(?<![\w-]){re.escape(os.path.basename(path))}", comments))


def _warning(path: str, master: str) -> Diagnostic:
    line = "_include " + os.path.relpath(path, os.path.dirname(master)).replace(os.sep, "/")
    message = (
        "no master includes this file, so its entries are in no dictionary; "
        f"add the line {quote(line, len(line))} to {os.path.basename(master)}"
    )
    return Diagnostic(Severity.WARNING, "forgotten-module", message, Location(path))
