"""Has Typst set the book a gathering of pages at a time, as it needs memory for all that it sets at once."""

import json
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from importlib.resources import files
from os.path import join
from typing import Any, NamedTuple

import typst

from prelingc.diagnostics import Location, failure
from prelingc.formats.articles.directions import Language, Languages
from prelingc.formats.contract.job import Job
from prelingc.formats.pdf.binding import Binding, Bookmark, Place
from prelingc.formats.pdf.fonts import families_for, fonts_for, missing_glyph
from prelingc.formats.pdf.sections import Item, Section
from prelingc.formats.pdf.typst_code import array, language_code, printed
from prelingc.options.book import paper_size

#: How many characters of code are set at once. Typst needs about 500 bytes for each.
GATHERING_SIZE = 600_000
# Typst unpacks each picture, and the largest that is published then costs as much as this many characters.
_PICTURE_SIZE = 13_000
# Typst's module remembers what it has laid out for this many more documents.
_REMEMBERED = 11
_POINTS_IN_A_MILLIMETRE = 72 / 25.4


class _Start(NamedTuple):
    """Where an item's first line is, as `starts` in book.typ tells it."""

    page: int
    height: float
    #: Whether nothing of the item before it has run over to that column.
    is_at_top: bool


class Press:
    def __init__(self, job: Job, languages: Languages) -> None:
        self._job, self._fonts = job, fonts_for(job)
        self._binding = Binding()
        #: The printed number of the page of each section and letter, by its target.
        self.pages: dict[str, int] = {}
        width, height = (side * _POINTS_IN_A_MILLIMETRE for side in paper_size(job.options.paper or "a5"))
        self._height = height
        settings = {
            "width": width,
            "height": height,
            "fonts": families_for(job, self._fonts, languages),
            "headwords": _described(languages.headwords),
            "labels": _described(languages.labels),
            "is-mixed": languages.labels.states_ltr,
        }
        self._common = {name: (files(__package__) / name).read_bytes() for name in ("book.typ", "front.typ")}
        self._common["settings.json"] = json.dumps(settings).encode()

    def set_section(self, section: Section) -> None:
        self._binding.titles |= {item.target: item.title for item in section.items}
        start, size = 0, GATHERING_SIZE
        while start < len(section.items) or section.name not in self.pages:
            count = self._set_gathering(section, start, *self._next_items(section.items, start, size))
            start, size = start + count, GATHERING_SIZE if count else 2 * size

    def finish(self, front: str, pictures: Mapping[str, bytes], bookmarks: Sequence[Bookmark]) -> list[bytes]:
        """Sets the front pages, whose bookmarks have the targets `front0` and so on, and binds the book."""
        with self._compiler(f'#import "front.typ": *\n#{front}', pictures, {"ends-blank": False}) as compiler:
            *chapters, end = _starts(compiler)
            places = {f"front{n}": Place(*start[:2]) for n, start in enumerate(chapters)}
            # The dictionary starts on a right-hand page.
            pdf = _pdf(compiler, {"ends-blank": end.page % 2 == 0})
            return self._binding.finish(pdf, places, bookmarks)

    def _next_items(self, items: list[Item], start: int, size: int) -> tuple[list[Item], dict[str, bytes]]:
        pictures: dict[str, bytes] = {}
        end = start
        while end < len(items) and (size > 0 or items[end - 1].is_letter):
            for name in items[end].pictures:
                if name not in pictures:
                    pictures[name] = self._job.media.files[name]()
                    size -= _PICTURE_SIZE
            size -= len(items[end].code)
            end += 1
        return items[start:end], pictures

    def _set_gathering(
        self, section: Section, start: int, items: list[Item], pictures: dict[str, bytes]
    ) -> int:
        """Lays the items out to learn their pages, then sets and counts those that fill whole ones."""
        first_page = self._binding.page_count + 1
        plan: dict[str, object] = {
            "title": None if start else printed(section.title),
            "language": _described(section.language),
            "is-finder-list": section.is_finder_list,
            "first-page": first_page,
            "count": len(items),
            "guide-words": None,
        }
        code = f'#import "book.typ": *\n#gathering({array(item.code for item in items)})'
        with self._compiler(code, pictures, plan) as compiler:
            starts = _starts(compiler)
            is_last = start + len(items) == len(section.items)
            if not is_last and starts[-1].page < 2:
                return 0
            count = len(items) if is_last else _last_page_break(starts)
            placed = list(zip(items[:count], starts[:count], strict=True))
            pdf = _pdf(compiler, plan | {"count": count, "guide-words": _guide_words(placed)})
        places = {item.target: Place(*place[:2]) for item, place in placed if item.target}
        if not start:
            places[section.name], self.pages[section.name] = Place(0, self._height), first_page
        self.pages |= {item.target: first_page + place.page for item, place in placed if item.is_letter}
        self._binding.add(pdf, places)
        return count

    @contextmanager
    def _compiler(self, code: str, pictures: Mapping[str, bytes], plan: object) -> Iterator[typst.Compiler]:
        job = self._job
        # Typst only takes pictures from a disk. This folder is all that it can read.
        with job.temporary_folder({**self._common, **pictures, "main.typ": code.encode()}) as folder:
            try:
                yield typst.Compiler(
                    join(folder, "main.typ"), font_paths=self._fonts, sys_inputs=_inputs(plan)
                )
            except (KeyboardInterrupt, SystemExit, MemoryError):
                raise
            except BaseException as problem:  # A panic in Typst is no ordinary exception.
                unexplained = failure(
                    "write-failed", f"the book cannot be set: {problem}", Location(job.path)
                )
                raise missing_glyph(job, str(problem)) or unexplained from None
        is_large = len(code) + len(pictures) * _PICTURE_SIZE > GATHERING_SIZE // 5
        for _ in range(_REMEMBERED if is_large else 0):
            typst.compile(b"", font_paths=self._fonts)


def _described(language: Language) -> dict[str, str]:
    return {"lang": language_code(language), "dir": language.direction or "ltr"}


def _inputs(plan: object) -> dict[str, str]:
    return {"plan": json.dumps(plan)}


def _starts(compiler: Any) -> list[_Start]:
    return [
        _Start(*each) for each in json.loads(compiler.eval("query(<item>).map(query(<tell>).first().value)"))
    ]


def _pdf(compiler: Any, plan: object) -> bytes:
    # Only in PDF/A does Typst refuse a character that no font has.
    return bytes(compiler.compile(sys_inputs=_inputs(plan), pdf_standards="a-2b"))


def _last_page_break(starts: Sequence[_Start]) -> int:
    """How many items come before the last page that starts with one. The reader then sees no seam."""
    later_half = range(len(starts) - 1, len(starts) // 4, -1)
    breaks = (n for n in later_half if starts[n].is_at_top and starts[n].page > starts[n - 1].page)
    return next(breaks, len(starts))


def _guide_words(placed: Sequence[tuple[Item, _Start]]) -> list[list[str]]:
    """The first and last word that starts on each page. A page where none does has the one that runs on."""
    pages: list[list[str]] = []
    for item, start in placed:
        if not item.is_letter:
            while len(pages) < start.page:
                pages.append([pages[-1][1]] * 2 if pages else ["", ""])
            if len(pages) == start.page:
                pages.append([printed(item.word)] * 2)
            pages[-1][1] = printed(item.word)
    return pages
