"""Where a site's files go, and which of an earlier build's may be removed."""

import os
import re
from collections.abc import Iterator
from urllib.parse import quote

from xxhash import xxh3_64_hexdigest

from prelingc.formats.contract.job import Job, OutputFile
from prelingc.formats.contract.media import PUBLISHED_NAME

_MANIFEST = "manifest.txt"
#: What stands in the manifest for the files that are outside the folder.
WORKER, SITEMAP, PLAIN_PAGES = "../worker", "../sitemap", "../pages/"
# A manifest may have been edited, so it can only ever name files of these shapes. The first release wrote
# those with words in their names.
_REMOVABLE = re.compile(
    rf"[0-9a-f]{{16}}(\.[a-z]{{2,11}}){{1,2}}|{PUBLISHED_NAME.pattern}"
    r"|((page|index)-[0-9]{1,9}|dictionary|page)\.js|style\.css"
    r"|\.\./(worker|sitemap|pages/(index|[a-z0-9-]*[0-9a-f]{8})\.html)"
)


def content_name(content: bytes, suffix: str) -> str:
    return xxh3_64_hexdigest(content) + suffix


class Folder:
    """The folder beside the page with files named after their content, and the few outside it."""

    def __init__(self, job: Job) -> None:
        self._job = job
        #: Of all that was added, by name.
        self.sizes: dict[str, int] = {}

    def path(self, name: str) -> str:
        stem = self._job.stem
        if name == WORKER:
            return stem + "_offline.js"
        if name == SITEMAP:
            is_front = os.path.basename(stem) == "index"
            return os.path.join(os.path.dirname(stem), "sitemap.xml") if is_front else stem + "_sitemap.xml"
        if name.startswith(PLAIN_PAGES):
            return os.path.join(stem + "_pages", name.removeprefix(PLAIN_PAGES))
        return os.path.join(stem + "_files", name)

    def address(self, name: str = "") -> str:
        """From the page. Without a name it is that of the folder, with a slash at its end."""
        inside = self.path(name).removeprefix(os.path.dirname(self._job.stem)).lstrip(os.sep)
        return quote(os.fsencode(inside.replace(os.sep, "/")))

    @property
    def page_address(self) -> str:
        return quote(os.fsencode(os.path.basename(self._job.path)))

    def add(self, name: str, content: bytes) -> Iterator[OutputFile]:
        if name not in self.sizes:
            self.sizes[name] = len(content)
            yield OutputFile(self.path(name), [content])

    def finish(self) -> Iterator[OutputFile]:
        """The manifest, and the removal of what only the earlier one lists."""
        manifest = self.path(_MANIFEST)
        earlier = self._job.earlier(manifest)
        for name in dict.fromkeys(earlier.decode(errors="replace").split()):
            if name not in self.sizes and _REMOVABLE.fullmatch(name):
                yield OutputFile(self.path(name), None)
        if self.sizes or earlier:
            yield OutputFile(manifest, ["\n".join([*self.sizes, ""]).encode()] if self.sizes else None)
