"""What tells a learner's Anki that a note of a later build is one that it already has."""

import re
from collections.abc import Iterable

from xxhash import xxh3_64_hexdigest, xxh3_128_hexdigest

from prelingc.formats.anki.notes import Note, merged
from prelingc.formats.contract.job import Job
from prelingc.ir.dictionary import Dictionary
from prelingc.ir.layout import LENT_ID
from prelingc.ir.properties import text_of

_NUMBERED = re.compile(rb"(?:w[0-9a-f]{1,6}|\n)*+")
_HASHED = re.compile("[0-9a-f]{8}")
_HOMOGRAPHS_TRIED = range(1, 33)


def deck_identity(job: Job) -> str:
    properties = job.dictionary.properties
    way = "reverse" if properties.get("isReverseDic") is True else "forward"
    return f"{way}\0{text_of(properties, 'dicID') or job.title}"


def by_guid(job: Job, notes: Iterable[Note]) -> dict[str, Note]:
    """Entries that only their order tells apart become one note, as a new order would swap their progress."""
    deck, uses_word_ids = deck_identity(job), _has_lasting_word_ids(job.dictionary)
    alike: dict[str, list[Note]] = {}
    for note in notes:
        has_word_id = uses_word_ids and note.word_id and not _is_made_up_for_a_link(note)
        identity = note.word_id if has_word_id else f"{note.headword}\0{note.homograph}"
        alike.setdefault(xxh3_128_hexdigest(f"{deck}\0{identity}".encode())[:24], []).append(note)
    return {guid: merged(each) for guid, each in alike.items()}


def _has_lasting_word_ids(dictionary: Dictionary) -> bool:
    """Those that are made up for a bedic or BFF file count the entries, and so move to other words."""
    return dictionary.is_repairable or not all(
        _NUMBERED.fullmatch(each.word_ids) for each in dictionary.blocks
    )


def _is_made_up_for_a_link(note: Note) -> bool:
    """A table's entry gets such a wordID once another links to it, and must not then become a new note."""
    if note.word_id.startswith(LENT_ID):
        return True
    if not _HASHED.fullmatch(note.word_id):
        return False
    numbers = [note.homograph] if note.homograph else map(str, _HOMOGRAPHS_TRIED)
    return any(xxh3_64_hexdigest(f"{note.headword} {each}".encode())[:8] == note.word_id for each in numbers)
