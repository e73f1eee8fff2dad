"""Binds PDFs that were set apart into one, with their tags and the links between them.

Libraries that join PDFs drop the tags, and hold every object in memory.
"""

import re
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from prelingc.formats.pdf.objects import (
    PdfFile,
    PdfObject,
    found_in,
    numbers_in,
    read_objects,
    references,
    referred,
    text_string,
    with_keys,
)

# Typst can only link within what it sets, so `go-to` in book.typ writes a web address that we replace.
_LINK = re.compile(rb"/A<</Type/Action/S/URI/URI\(book:(\w+)\)>>")
_LINK_DESCRIPTION = re.compile(rb"/Contents\(book:(\w+)\)")
_TAG_KEY = re.compile(rb"(/StructParents? )(\d+)")
_PARENT_TREE = rb"/ParentTree<</Nums\[([^\]]*)\]>>"
_PAGE_COUNT = re.compile(rb"<xmpTPg:NPages>\d+</xmpTPg:NPages>")


class Place(NamedTuple):
    #: From 0, in the PDF that it is a place of.
    page: int
    #: In points from the page's foot.
    height: float


class Bookmark(NamedTuple):
    title: str
    target: str
    inside: Sequence["Bookmark"] = ()


class _Gathering(NamedTuple):
    """The objects at the top of one PDF's pages and of its tags."""

    pages: int
    tags: int


class Binding:
    def __init__(self) -> None:
        self._file = PdfFile()
        self._pages, self._document, self._tag_root = (self._file.reserve() for _ in range(3))
        self._gatherings: list[_Gathering] = []
        self.page_count = 0
        #: What a screen reader says of a link, by its target.
        self.titles: dict[str, str] = {}
        #: By a target's name, its page's object and its height; and the object that stands for it in links.
        self._places: dict[str, tuple[int, float]] = {}
        self._destinations: dict[str, int] = {}
        #: The branches of the tree that leads from a page or a link to its tags, and how many keys it has.
        self._branches: list[int] = []
        self._tag_keys = 0

    def add(self, pdf: bytes, places: Mapping[str, Place]) -> None:
        self._take(pdf, places)

    def finish(self, front: bytes, places: Mapping[str, Place], bookmarks: Sequence[Bookmark]) -> list[bytes]:
        """The front is set last, as its contents need the numbers of the pages. It describes the book."""
        body_pages, put = self.page_count, self._file.put
        self.titles |= {each.target: each.title for each in bookmarks}
        objects, trailer = self._take(front, places)
        gatherings = [self._gatherings[-1], *self._gatherings[:-1]]
        pages, tags = map(references, zip(*gatherings, strict=True))
        put(self._pages, b"<</Type/Pages/Count %d/Kids%s>>" % (self.page_count, pages))
        put(self._document, b"<</Type/StructElem/S/Document/P %d 0 R/K%s>>" % (self._tag_root, tags))

        catalog = objects[referred(trailer, b"Root")].body
        root = objects[referred(catalog, b"StructTreeRoot")].body
        root = re.sub(rb"/K\[[^\]]*\]|/ParentTreeNextKey \d+|" + _PARENT_TREE, b"", root)
        tree = b"/K[%d 0 R]/ParentTree<</Kids%s>>/ParentTreeNextKey %d"
        put(
            self._tag_root,
            with_keys(root, tree % (self._document, references(self._branches), self._tag_keys)),
        )

        body, description = objects[number := referred(catalog, b"Metadata")]
        put(number, body, _PAGE_COUNT.sub(lambda found: b" " * len(found[0]), description or b""))
        put(info := referred(trailer, b"Info"), objects[info].body)

        outlines = self._file.reserve()
        put(outlines, b"<</Type/Outlines%s>>" % self._outline(bookmarks, outlines, is_open=True))
        for name, number in self._destinations.items():
            put(number, b"[%d 0 R/XYZ null %.1f null]" % self._places[name])
        keys = b"/Pages %d 0 R/StructTreeRoot %d 0 R/Outlines %d 0 R" % (
            self._pages,
            self._tag_root,
            outlines,
        )
        keys += b"/PageLabels<</Nums[0<</S/r>>%d<</S/D>>]>>" % (self.page_count - body_pages)
        catalog = re.sub(rb"/(?:Pages|StructTreeRoot|Outlines) \d+ 0 R", b"", catalog)
        catalog = catalog.replace(b"/ViewerPreferences<<", b"/ViewerPreferences<</DisplayDocTitle true")
        return self._file.finish(self._file.add(with_keys(catalog, keys)), info)

    def _take(self, pdf: bytes, places: Mapping[str, Place]) -> tuple[dict[int, PdfObject], bytes]:
        """Copies its pages and tags. Gives back what a file has only one of, and the trailer."""
        objects, trailer = read_objects(pdf, self._file.last_number)
        self._file.reserve(max(objects) - self._file.last_number)
        catalog = objects[referred(trailer, b"Root")].body
        single = [referred(trailer, key) for key in (b"Root", b"Info")]
        single += (referred(catalog, key) for key in (b"Metadata", b"StructTreeRoot"))
        held_back = {number: objects.pop(number) for number in single}
        root = held_back[single[-1]].body

        gathering = _Gathering(referred(catalog, b"Pages"), int(found_in(root, rb"/K\[(\d+) 0 R\]")))
        self._gatherings.append(gathering)
        pages, tags = (objects.pop(number).body for number in gathering)
        self._file.put(gathering.pages, with_keys(pages, b"/Parent %d 0 R" % self._pages))
        part = b"<</Type/StructElem/S/Part/P %d 0 R/Lang%s/K%s>>"
        language, children = found_in(catalog, rb"/Lang(\([^)]*\))"), found_in(tags, rb"/K(\[[^\]]*\])")
        self._file.put(gathering.tags, part % (self._document, language, children))

        numbers = numbers_in(found_in(pages, rb"/Kids(\[[^\]]*\])"))
        self.page_count += len(numbers)
        self._places |= {name: (numbers[page], height) for name, (page, height) in places.items()}
        for number, (body, stream) in objects.items():
            self._file.put(number, self._joined(body) if b"/StructParent" in body else body, stream)
        self._add_branch(found_in(root, _PARENT_TREE))
        return held_back, trailer

    def _joined(self, body: bytes) -> bytes:
        """A page or a link as it must be in the whole book."""
        body = _TAG_KEY.sub(lambda key: b"%s%d" % (key[1], int(key[2]) + self._tag_keys), body)
        body = _LINK.sub(lambda link: b"/Dest %d 0 R" % self._destination(link[1].decode()), body)
        return _LINK_DESCRIPTION.sub(
            lambda link: b"/Contents" + text_string(self.titles[link[1].decode()]), body
        )

    def _destination(self, name: str) -> int:
        if name not in self._destinations:
            self._destinations[name] = self._file.reserve()
        return self._destinations[name]

    def _add_branch(self, pairs: bytes) -> None:
        tags = {int(key) + self._tag_keys: tag for key, tag in re.findall(rb"(\d+) (\d+ 0 R)", pairs)}
        listed = b" ".join(b"%d %s" % pair for pair in tags.items())
        self._branches.append(self._file.add(b"<</Limits[%d %d]/Nums[%s]>>" % (min(tags), max(tags), listed)))
        self._tag_keys = max(tags) + 1

    def _outline(self, bookmarks: Sequence[Bookmark], parent: int, *, is_open: bool = False) -> bytes:
        """Writes the bookmarks, and gives the keys by which their parent holds them."""
        numbers = [self._file.reserve() for _ in bookmarks]
        for index, (title, target, inside) in enumerate(bookmarks):
            keys = b"/Title%s/Parent %d 0 R/Dest %d 0 R" % (
                text_string(title),
                parent,
                self._destination(target),
            )
            if index:
                keys += b"/Prev %d 0 R" % numbers[index - 1]
            if index + 1 < len(numbers):
                keys += b"/Next %d 0 R" % numbers[index + 1]
            self._file.put(numbers[index], b"<<%s%s>>" % (keys, self._outline(inside, numbers[index])))
        if not numbers:
            return b""
        count = len(numbers) if is_open else -len(numbers)
        return b"/First %d 0 R/Last %d 0 R/Count %d" % (numbers[0], numbers[-1], count)
