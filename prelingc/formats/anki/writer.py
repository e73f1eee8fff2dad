"""Writes a zip archive of the collection, of the media under numbers, and of a list of their names."""

import json
from collections.abc import Iterator

from prelingc.formats.anki.collection import Deck, collection_of
from prelingc.formats.anki.identity import by_guid, deck_identity
from prelingc.formats.anki.notes import notes_of
from prelingc.formats.articles.html import HTML
from prelingc.formats.contract.job import Job, OutputFile
from prelingc.formats.packing.archive import Member, archive, deflated, stored
from prelingc.ir.properties import author_line, text_of

# SQLite hands over no database of 2 GB, and its pages are not full.
_MOST_TEXT_BYTES = 1_000_000_000


def write(job: Job) -> Iterator[OutputFile]:
    yield OutputFile(job.path, archive(_members(job.with_media()), job.too_large))


def _members(job: Job) -> Iterator[tuple[str, Member]]:
    yield "collection.anki2", deflated(collection_of(_deck(job)))
    names = dict(enumerate(sorted(job.media.files)))
    yield "media", deflated(json.dumps(names).encode())
    for number, name in names.items():
        yield str(number), stored(job.media.files[name]())


def _deck(job: Job) -> Deck:
    notes = by_guid(job, notes_of(job))
    if sum(len(note.fields().encode()) for note in notes.values()) > _MOST_TEXT_BYTES:
        raise job.too_large("the cards would have more than 1 GB of text")
    properties = job.dictionary.properties
    about = [
        author_line(properties),
        *(text_of(properties, n) for n in ("dicInfo", "copyright", "dicStatus")),
    ]
    # Two colons would make a deck inside another.
    name = ":".join(filter(None, " ".join(job.title.split()).split(":"))) or "Dictionary"
    description = "<br>".join(map(HTML.translate, filter(None, about)))
    return Deck(deck_identity(job), name, description, job.changed(), notes)
