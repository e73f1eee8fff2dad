"""Checks the sounds and pictures that entries name, and makes them inputs of the build."""

import os
import unicodedata
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import cache, cached_property, partial

from prelingc import limits
from prelingc.diagnostics import Collector, CompileError, Severity, quote
from prelingc.formats.contract.media import NAME_DIGITS, Media, Mention, mentions
from prelingc.ir.dictionary import Dictionary, Finding
from prelingc.ir.media import HEAD_BYTES
from prelingc.ir.properties import is_absolute
from prelingc.system.inputs import ABSENT, Inputs, is_inside, read_unchanged

_PROJECT_FILE = "prelingc.toml"


def read_media(dictionary: Dictionary, source: str, inputs: Inputs, collector: Collector) -> Media:
    """No fault is an error: a dictionary is still of use without a recording."""
    checker = _Checker(source, inputs, list(mentions(dictionary)))
    collector.extend(checker.findings(), dictionary.diagnose)
    return Media(checker.names, checker.files)


class _Checker:
    def __init__(self, source: str, inputs: Inputs, mentioned: list[Mention]) -> None:
        self._inputs = inputs
        self._home = os.path.dirname(source)
        self._mentions = mentioned
        self._per_folder = Counter(map(os.path.dirname, {each.path for each in mentioned}))
        self._missing_folders: set[str] = set()
        self._spellings = cache(_spellings)
        self.names: dict[tuple[str, str], str] = {}
        self.files: dict[str, Callable[[], bytes]] = {}

    def findings(self) -> Iterator[Finding]:
        for mention in self._mentions:
            if (mention.kind.field, mention.path) not in self.names:
                yield from self._check(mention)

    def _check(self, mention: Mention) -> Iterator[Finding]:
        finding = partial(Finding, row=mention.row, field=mention.field, text=mention.text)
        cited, kind, path = quote(mention.text), mention.kind, mention.path
        if not path:
            message = f"{cited} is shown as text, as it names no {kind.spelled_types} file in the project"
            yield finding(message, rule="media-as-text", severity=Severity.NOTE)
        elif is_absolute(mention.text) or not self._is_in_project(os.path.realpath(path)):
            message = (
                f"{cited} is left out, as the path must start at this file's folder and stay in the project; "
                "copy the file beside this one and write its name alone"
            )
            yield finding(message, rule="media-outside-project")
        elif (digest := self._note_input(path)) == ABSENT:
            if message := self._absence(mention):
                yield finding(message, rule="missing-media")
        elif os.path.getsize(path) > limits.MEDIA_BYTES:
            message = f"{cited} is left out, as it is over the limit of {limits.spell(limits.MEDIA_BYTES)}"
            yield finding(message, rule="unusable-media")
        elif suffix := kind.suffix_for(self._inputs.map(path)[:HEAD_BYTES]):
            name = self.names[kind.field, path] = digest[:NAME_DIGITS] + suffix
            self.files[name] = partial(read_unchanged, path, digest)
        else:
            message = f"{cited} is left out, as it holds no {kind.noun} of the types {kind.spelled_types}"
            yield finding(f"{message}; save it as one of those", rule="unusable-media")

    def _note_input(self, path: str) -> str:
        """Recordings can add up to more than fits in memory, so only their digests are kept."""
        if path not in self._inputs.digests:
            self._inputs.digests[path] = self._inputs.current_digest(path)
        return self._inputs.digests[path] if os.path.isfile(path) else ABSENT

    def _absence(self, mention: Mention) -> str:
        """Why a file cannot be had. A folder that is missing is spoken of only once."""
        folder, name = os.path.split(mention.path)
        if os.path.exists(mention.path):
            return f"{quote(mention.text)} is left out, as it is not a file that can be read"
        if os.path.isdir(folder):
            near = self._spellings(folder).get(_loosely(name))
            advice = f"the file there is spelled {quote(near)}" if near else "add it, or correct the path"
            return f"there is no file {quote(mention.text)}; {advice}"
        if folder in self._missing_folders:
            return ""
        self._missing_folders.add(folder)
        others = self._per_folder[folder] - 1
        lost = f"this file and {others:,} more are" if others else "this file is"
        shown = quote(os.path.relpath(folder, self._home).replace(os.sep, "/"))
        return f"there is no folder {shown}, so {lost} left out; add it, or correct the path"

    def _is_in_project(self, path: str) -> bool:
        root = self._inputs.root
        is_allowed = not root or is_inside(path, root)
        return is_allowed and (is_inside(path, self._home) or is_inside(path, self._project))

    @cached_property
    def _project(self) -> str:
        """The folder of the nearest project file in the source's repository, or else the source's own."""
        folder = self._home
        while is_inside(folder, self._inputs.root or folder):
            if self._note_input(os.path.join(folder, _PROJECT_FILE)) != ABSENT:
                return folder
            if os.path.exists(os.path.join(folder, ".git")) or folder == os.path.dirname(folder):
                break
            folder = os.path.dirname(folder)
        return self._home


def _spellings(folder: str) -> dict[str, str]:
    with suppress(CompileError):
        return {_loosely(name): name for name in Inputs().listing(folder)}
    return {}


def _loosely(name: str) -> str:
    """Windows ignores letter case, and macOS also how accents are encoded."""
    return unicodedata.normalize("NFC", name).lower()
