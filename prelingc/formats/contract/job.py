"""What a writer is given, and what it gives back. Writers never touch the disk."""

import os
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import AbstractContextManager
from functools import partial
from typing import NamedTuple

from prelingc.diagnostics import CompileError, Location, failure
from prelingc.formats.contract.labels import Labels
from prelingc.formats.contract.media import Media
from prelingc.formats.contract.pictures import published_picture
from prelingc.ir.dictionary import Dictionary, Finding
from prelingc.ir.fields import PICTURE
from prelingc.ir.properties import text_of
from prelingc.ir.text.markup import PLAIN
from prelingc.ir.work import CachedMapper
from prelingc.options.declaration import Path
from prelingc.options.formats import FormatOptions


class TemplateFile(NamedTuple):
    path: str
    text: str


class Job(NamedTuple):
    dictionary: Dictionary
    #: The output's path without its format's suffix, and that suffix as typed.
    stem: str
    suffix: str
    options: FormatOptions
    map_cached: CachedMapper
    warn: Callable[[Iterable[Finding]], None]
    #: What is now at a path, if anything.
    earlier: Callable[[str], bytes]
    #: The bytes of a file that an option names. It counts as an input of the build.
    read_input: Callable[[Path], bytes]
    #: For a library that only reads from a disk: a folder with these files, for the time of a block.
    temporary_folder: Callable[[Mapping[str, bytes]], AbstractContextManager[str]]
    #: Given a path without its suffix and a format as a user names it: that format's name, and the files of
    #: this same dictionary in it. They have no hidden field, even where the format would keep those.
    render_for_readers: Callable[[str, str], tuple[str, Iterator["OutputFile"]]]
    #: Whether it is such a copy for readers. A site is then one file.
    is_download: bool = False
    threads: int = 1
    template: TemplateFile | None = None
    #: The day that SOURCE_DATE_EPOCH names, if it is set.
    build_date: str = ""
    #: In seconds since 1970: SOURCE_DATE_EPOCH, or else when the newest of the sources was changed.
    changed: Callable[[], int] = int
    labels: Labels = Labels()
    media: Media = Media()

    def with_media(self) -> "Job":
        """For a writer that publishes sounds or pictures: their fields then hold keys of `media.files`."""
        media = self.media.of(self.dictionary)
        paths = {name: path for (field, path), name in media.names.items() if field == PICTURE}
        tasks = [(read, paths[name]) for name, read in media.files.items() if name in paths]
        pictures = self.map_cached("pictures", _published, tasks, bytes) if tasks else iter(())
        files = {
            name: partial(bytes, next(pictures)) if name in paths else read
            for name, read in media.files.items()
        }
        # The workers end only once the results have run out.
        next(pictures, None)
        return self._replace(dictionary=media.published(self.dictionary), media=Media(media.names, files))

    @property
    def path(self) -> str:
        return self.stem + self.suffix

    @property
    def title(self) -> str:
        """For formats that must have a name. Without `dicName`, it is that of the source."""
        name = PLAIN.translate(text_of(self.dictionary.properties, "dicName")).strip()
        source = os.fsencode(os.path.basename(self.dictionary.path)).decode(errors="replace")
        return name or os.path.splitext(source.removesuffix(".dz"))[0] or "Dictionary"

    def too_large(self, what: str) -> CompileError:
        return failure("limit-exceeded", f"{what}; split the dictionary", Location(self.path))


def _published(task: tuple[Callable[[], bytes], str]) -> bytes:
    read, path = task
    return published_picture(read(), path)


class OutputFile(NamedTuple):
    path: str
    #: None for a file that must not be there.
    chunks: Iterable[bytes] | None
