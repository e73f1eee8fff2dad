"""The pictures of a page, which must be files of the project."""

import os
from typing import NoReturn

from xxhash import xxh3_128_hexdigest

from prelingc import limits
from prelingc.diagnostics import CompileError, Location, failure, quote
from prelingc.formats.contract.job import Job
from prelingc.formats.contract.media import NAME_DIGITS
from prelingc.formats.contract.pictures import published_picture
from prelingc.ir.media import HEAD_BYTES, PICTURES
from prelingc.ir.properties import is_absolute


def read_picture(job: Job, address: str, place: Location) -> tuple[str, bytes]:
    """The name under which it is published, and its content."""

    def refuse(message: str) -> NoReturn:
        raise failure("unusable-page-picture", f"{quote(address)} {message}", place)

    folder = os.path.dirname(place.path)
    path = os.path.normpath(os.path.join(folder, address.replace("\\", "/")))
    homes = (folder, _project(os.path.dirname(job.dictionary.path)))
    if ":" in address or is_absolute(address) or not any(_is_inside(path, home) for home in homes):
        refuse("is outside the project; copy the picture beside this page and write its name alone")
    try:
        content = job.read_input(path)
    except CompileError as problem:
        refuse(f"cannot be shown: {problem.report.diagnostics[0].message}")
    if len(content) > limits.MEDIA_BYTES:
        refuse(f"is over the limit of {limits.spell(limits.MEDIA_BYTES)}")
    if not (suffix := PICTURES.suffix_for(content[:HEAD_BYTES])):
        refuse(f"holds no picture of the types {PICTURES.spelled_types}; save it as one of those")
    return xxh3_128_hexdigest(content)[:NAME_DIGITS] + suffix, published_picture(content, path)


def _is_inside(path: str, folder: str) -> bool:
    return os.path.realpath(path).startswith(os.path.join(os.path.realpath(folder), ""))


def _project(home: str) -> str:
    """The folder of the nearest project file in the source's repository, or else the source's own."""
    folder = home
    while not os.path.exists(os.path.join(folder, "prelingc.toml")):
        if os.path.exists(os.path.join(folder, ".git")) or folder == os.path.dirname(folder):
            return home
        folder = os.path.dirname(folder)
    return folder
