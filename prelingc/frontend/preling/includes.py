"""Finds and compiles every file that a master reaches, a level of includes at a time."""

import os
import unicodedata
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple, Protocol

from prelingc import limits
from prelingc.diagnostics import CompileError, quote
from prelingc.frontend.preling.dialect import Convention
from prelingc.frontend.preling.directives import Include
from prelingc.frontend.preling.module import Module
from prelingc.frontend.preling.module_text import ModuleText
from prelingc.text.spans import Fault, error, warning


class Content(Protocol):
    """A file's bytes, which need not be in memory."""

    @property
    def size(self) -> int: ...

    @property
    def digest(self) -> str: ...

    def read(self) -> bytes: ...


class Files(Protocol):
    def content(self, path: str) -> Content:
        """Raises CompileError."""

    def canonical(self, path: str) -> str: ...

    def as_on_disk(self, path: str) -> str:
        """In the letter case that its folders list it with."""

    def similar(self, path: str) -> str | None:
        """The name of an existing file that may be the one meant."""


class Request(NamedTuple):
    path: str
    content: Content
    given: Convention

    @property
    def identity(self) -> tuple[str, str | None]:
        """Two sheets of one workbook are two modules."""
        return self.path, self.given.table.sheet


#: Adds what the options say of a module, given its path, to what it inherits.
Settler = Callable[[str, Convention], Convention]


@dataclass(eq=False)
class File:
    request: Request
    module: Module = field(init=False)
    #: What each `_include` leads to.
    targets: list["File | Fault"] = field(default_factory=list)
    #: About includes that did lead to a file.
    warnings: list[Fault] = field(default_factory=list)

    @cached_property
    def text(self) -> ModuleText:
        return ModuleText(self.request.path, self.request.content.read, self.module)


def gather(
    master: Request, files: Files, settle: Settler, compile_all: Callable[[list[Request]], Iterable[Module]]
) -> File:
    """Each file is compiled once however often it is included, so cycles end by themselves."""
    root = File(master)
    known = {(master.path, master.given): root}
    level = [root]
    for _ in range(limits.INCLUDE_DEPTH + 1):
        for file, module in zip(level, list(compile_all([file.request for file in level])), strict=True):
            file.module = module
        parents, level = level, []
        for parent in parents:
            for include in parent.module.outline.includes:
                found = _open(include, parent, files, settle)
                if isinstance(found, Fault):
                    parent.targets.append(found)
                    continue
                parent.warnings += _wrong_case(include, parent, files)
                if (found.path, found.given) not in known:
                    level.append(known.setdefault((found.path, found.given), File(found)))
                parent.targets.append(known[found.path, found.given])
        if not level:
            break
    return root


def _open(include: Include, parent: File, files: Files, settle: Settler) -> Request | Fault:
    folder = os.path.dirname(parent.request.path)
    # A name's accents may be composed in the text and decomposed on the disk, or the reverse.
    names = [include.target, *(unicodedata.normalize(form, include.target) for form in ("NFC", "NFD"))]
    paths = [os.path.join(folder, os.fsdecode(name.encode())) for name in dict.fromkeys(names)]
    for path in paths:
        try:
            given = settle(files.canonical(path), parent.module.outline.dialect.passed_on)
            table = given.table._replace(sheet=include.sheet or given.table.sheet)
            return Request(files.canonical(path), files.content(path), given._replace(table=table))
        except CompileError as problem:
            cause = problem.report.diagnostics[0]
            if cause.rule != "missing-file":
                return error(
                    cause.rule, f"cannot include {quote(include.target)}: {cause.message}", include.span
                )
    near = files.similar(paths[0])
    advice = f"did you mean {quote(near)}?" if near else "the path is relative to the including file"
    return error("missing-include", f"there is no file {quote(include.target)}; {advice}", include.span)


def _wrong_case(include: Include, parent: File, files: Files) -> list[Fault]:
    folder = os.path.dirname(parent.request.path)
    written = os.path.normpath(os.path.join(folder, os.fsdecode(include.target.encode())))
    if files.canonical(written) == written:
        return []
    listed = files.as_on_disk(written)
    if unicodedata.normalize("NFC", listed) == unicodedata.normalize("NFC", written):
        return []
    right = listed if os.path.isabs(include.target) else os.path.relpath(listed, folder)
    message = f"the file is named {quote(right.replace(os.sep, '/'))}; write it so, or Linux will not find it"
    return [warning("include-case", message, include.span)]
