"""Writes the site: a page and the files beside it, or all in one file."""

import json
import os
from base64 import b64encode
from collections.abc import Generator, Iterator
from functools import partial
from html import escape
from importlib.resources import files
from itertools import chain
from typing import NamedTuple
from urllib.parse import urlencode

from prelingc import limits
from prelingc.diagnostics import CompileError, Location, failure
from prelingc.formats.articles.directions import languages_of
from prelingc.formats.contract.job import Job, OutputFile
from prelingc.formats.site import plain_pages
from prelingc.formats.site.appearance import ICON_SIDES, USUAL_COLOUR, own_style, pictures_of
from prelingc.formats.site.contents import Contents
from prelingc.formats.site.downloads import downloads
from prelingc.formats.site.folder import PLAIN_PAGES, SITEMAP, WORKER, Folder, content_name
from prelingc.formats.site.front_page import FrontPage, data_url
from prelingc.formats.site.shards import Shard, shards_of
from prelingc.ir.dictionary import Finding

_SCRIPTS = "shards folding rules direction data search list groups article offline page".split()
# Packed data cannot be read by browsers from before 2023, so only a site that gains much by it is packed.
_PACKED_FROM_BYTES = 16 * limits.MIB
# In one file, a sound's or picture's address loads nothing until the script puts its content there.
_EMBEDDED = "data:,"


class _Introduction(NamedTuple):
    """A page of front matter."""

    key: str
    title: str
    html: str
    pictures: dict[str, bytes]

    def shard(self, is_packed: bool) -> Shard:
        return shards_of([b"\0<h2>%s</h2>%s" % (escape(self.title).encode(), self.html.encode())], is_packed)[
            0
        ]


def write(job: Job) -> Iterator[OutputFile]:
    job, folder = job.with_media(), Folder(job)
    if job.options.single_file or job.is_download:
        page = _single_file(job)
    else:
        page = yield from _Site(job, folder).files()
    yield from folder.finish()
    yield OutputFile(job.path, [page])


def _asset(*names: str) -> bytes:
    """With the line ends that a browser gives an inline script before it checks the digest."""
    return b"\n".join((files(__package__) / "assets" / name).read_bytes() for name in names).replace(
        b"\r", b""
    )


def _style(job: Job) -> bytes:
    return b"\n".join([_asset("style.css"), own_style(job).encode(), _asset("print.css")])


def _script() -> bytes:
    return _asset(*(f"{name}.js" for name in _SCRIPTS))


def _introductions(job: Job, picture_prefix: str) -> list[_Introduction]:
    if not job.options.pages:
        return []
    from prelingc.formats.pages.page import read_pages

    pages = read_pages(job)
    stems = [
        os.fsencode(os.path.basename(page.path)).decode(errors="replace").rpartition(".")[0] for page in pages
    ]
    keys = [stem if stem and stems.index(stem) == n else f"{stem}-{n + 1}" for n, stem in enumerate(stems)]
    return [
        _Introduction(
            key,
            page.title,
            page.html(picture_prefix, lambda n: "#" + urlencode({"p": keys[n]})),
            page.pictures,
        )
        for key, page in zip(keys, pages, strict=True)
    ]


def _media(job: Job, introductions: list[_Introduction]) -> Iterator[tuple[str, bytes]]:
    yield from ((name, read()) for name, read in job.media.files.items())
    yield from (picture for each in introductions for picture in each.pictures.items())


class _Site:
    def __init__(self, job: Job, folder: Folder) -> None:
        self._job, self._folder = job, folder
        self._languages = languages_of(job)
        self._is_packed = job.dictionary.weight >= _PACKED_FROM_BYTES
        self._contents = Contents(job, self._languages, folder.address(), self._is_packed)
        self._introductions = _introductions(job, folder.address())
        self._page = FrontPage(job, self._languages)

    def files(self) -> Generator[OutputFile, None, bytes]:
        """All but the page itself, which is returned."""
        job, folder, page = self._job, self._folder, self._page
        yield from self._appearance()
        page.parts["script"] = yield from self._add(_script(), ".js")
        pages = [each.shard(self._is_packed) for each in self._introductions]
        page.pages = [
            (each.key, each.title, n.name) for each, n in zip(self._introductions, pages, strict=True)
        ]
        for shard in chain(self._contents.shards(), pages):
            yield from folder.add(f"{shard.name}.js", shard.script)
        needed = list(folder.sizes)
        for name, content in _media(job, self._introductions):
            yield from folder.add(name, content)
        yield from self._offline(needed, list(folder.sizes)[len(needed) :])
        for download, content in downloads(job):
            if download.name not in folder.sizes:
                page.downloads.append(download)
            yield from folder.add(download.name, content)
        if job.options.site_url:
            yield from self._plain_pages(job.options.site_url)
        return page.render(self._contents, folder.address())

    def _add(self, content: bytes, suffix: str) -> Generator[OutputFile, None, str]:
        """Returns the file's address from the page."""
        yield from self._folder.add(name := content_name(content, suffix), content)
        return self._folder.address(name)

    def _appearance(self) -> Iterator[OutputFile]:
        job, parts = self._job, self._page.parts
        parts["style"] = yield from self._add(_style(job), ".css")
        pictures = pictures_of(job)
        if pictures.logo:
            parts["logo"] = yield from self._add(pictures.logo, ".png")
        parts["icon"] = yield from self._add(pictures.icons[0], ".png")
        parts["preview"] = yield from self._add(pictures.icons[1], ".png")
        application = {
            "name": job.title,
            "lang": job.labels.language,
            "start_url": f"../{self._folder.page_address}",
            "scope": "../",
            "display": "standalone",
            "theme_color": job.options.colour or USUAL_COLOUR,
            "background_color": "#faf8f4",
            "icons": [
                {"src": content_name(icon, ".png"), "sizes": f"{side}x{side}", "type": "image/png"}
                for side, icon in zip(ICON_SIDES, pictures.icons, strict=True)
            ],
        }
        parts["application"] = yield from self._add(json.dumps(application).encode(), ".json")

    def _offline(self, needed: list[str], media: list[str]) -> Iterator[OutputFile]:
        """The inventory tells a saved copy which files make up this build."""
        folder = self._folder
        inventory = yield from self._add(json.dumps({"needed": needed, "media": media}).encode(), ".json")
        self._page.settings["offline"] = {
            "page": folder.page_address,
            "worker": folder.address(WORKER),
            "inventory": inventory,
            "bytes": sum(map(folder.sizes.__getitem__, needed)),
            "mediaBytes": sum(map(folder.sizes.__getitem__, media)),
        }
        yield from folder.add(WORKER, _asset("worker.js"))

    def _plain_pages(self, site_url: str) -> Iterator[OutputFile]:
        job, folder, page = self._job, self._folder, self._page
        address = page.parts["plain_pages"] = folder.address(PLAIN_PAGES)
        front = page.parts["home"] = site_url + (
            "" if folder.page_address == "index.html" else folder.page_address
        )
        frame = plain_pages.Frame(page.frame(folder.page_address), address, site_url, page.parts["preview"])
        words_each = plain_pages.words_to_a_page(self._contents.headwords)
        if words_each == 1:
            page.settings["plainPages"] = site_url + address
        write_pages = partial(plain_pages.plain_pages, frame, words_each)
        titles: dict[str, str] = {}
        for made in job.map_cached("pages", write_pages, self._contents.ranges, list[plain_pages.PlainPage]):
            for name, title, html in made:
                titles[name] = title
                yield from folder.add(PLAIN_PAGES + name, html)
        listed = list(titles.items())
        listed = [listed[n] for n in self._contents.order.indexes(list(titles.values()))]
        words = plain_pages.word_list(
            frame, job.labels.all_words, self._languages.headwords.attributes(), listed
        )
        yield from folder.add(PLAIN_PAGES + "index.html", words)
        names = ["index.html", *titles]
        for each in self._introductions:
            names.append(name := "about-" + plain_pages.page_name(each.key))
            body = f'<section class="page"><h2>{escape(each.title)}</h2>{each.html}</section>'
            html = frame.filled(name, each.title, "", body, urlencode({"p": each.key}))
            yield from folder.add(PLAIN_PAGES + name, html)
        yield from folder.add(SITEMAP, plain_pages.sitemap([front, *(site_url + address + n for n in names)]))


def _single_file(job: Job) -> bytes:
    if job.dictionary.weight > limits.SINGLE_FILE_BYTES:
        raise _too_large(job, "the dictionary's text is", "")
    if job.options.single_file and (job.options.site_url or job.options.downloads):
        message = (
            "a site in one file has no plain pages and no downloads; for both, use --download html instead"
        )
        job.warn([Finding(message, rule="unused-in-single-file")])
    languages = languages_of(job)
    contents, page = Contents(job, languages, _EMBEDDED, is_packed=True), FrontPage(job, languages)
    introductions = _introductions(job, _EMBEDDED)
    pages = [each.shard(is_packed=True) for each in introductions]
    page.pages = [
        (each.key, each.title, shard.name) for each, shard in zip(introductions, pages, strict=True)
    ]
    if job.options.logo:
        pictures = pictures_of(job)
        page.parts |= {"logo": data_url("png", pictures.logo), "icon": data_url("png", pictures.icons[0])}
    embedded: dict[str, bytes] = {}
    size = 0
    for name, data in chain(
        ((name, b'"%s"' % b64encode(content)) for name, content in _media(job, introductions)),
        ((shard.name, shard.data) for shard in chain(contents.shards(), pages)),
    ):
        size += 0 if name in embedded else len(data)
        embedded[name] = data
        if size > limits.SINGLE_FILE_BYTES:
            break
    else:
        whole = page.render_whole(contents, _style(job), _script(), embedded)
        if len(whole) <= limits.SINGLE_FILE_BYTES:
            return whole
    advice = "leave out sounds and pictures with --hide audio --hide picture, or " if job.media.files else ""
    raise _too_large(job, "the site would be", advice)


def _too_large(job: Job, what: str, advice: str) -> CompileError:
    limit = limits.spell(limits.SINGLE_FILE_BYTES)
    message = f"{what} over the limit of {limit} for one file; {advice}do without the single file"
    return failure("limit-exceeded", message, Location(job.path))
