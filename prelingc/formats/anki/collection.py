"""The SQLite database inside a deck, in version 11 of Anki's schema, which every Anki imports."""

import json
import sqlite3
from collections.abc import Iterator, Mapping
from contextlib import closing
from hashlib import sha1
from typing import NamedTuple

from xxhash import xxh3_64_intdigest

from prelingc.formats.anki.note_type import NOTE_TYPE_ID, note_type
from prelingc.formats.anki.notes import Note

_SCHEMA_VERSION = 11
_TABLES = {
    "col": "id crt mod scm ver dty usn ls conf models decks dconf tags",
    "notes": "id guid mid mod usn tags flds sfld csum flags data",
    "cards": "id nid did ord mod usn type queue due ivl factor reps lapses left odue odid flags data",
    "revlog": "id cid usn ease ivl lastIvl factor time type",
    "graves": "usn oid type",
}
_TEXT_COLUMNS = {"conf", "models", "decks", "dconf", "tags", "guid", "flds", "data"}
_DEFAULT_DECK = _DEFAULT_SETTINGS = 1
# An ID is a time in milliseconds, and Anki refuses one in the future. These are in 2020 to 2023.
_FIRST_ID, _ID_RANGE = 1_600_000_000_000, 90_000_000_000
# Here the file names the SQLite that wrote it.
_WRITER_VERSION, _FIXED_VERSION = slice(96, 100), (3_040_000).to_bytes(4)


class Deck(NamedTuple):
    identity: str
    name: str
    #: In HTML.
    description: str
    #: In seconds since 1970.
    changed: int
    #: By guid, in the order in which they are to be learnt.
    notes: Mapping[str, Note]

    @property
    def first_id(self) -> int:
        """Anki gives another to a note or card whose ID is taken, so that no ID has to last."""
        return _FIRST_ID + xxh3_64_intdigest(self.identity.encode()) % _ID_RANGE


def collection_of(deck: Deck) -> bytearray:
    rows = {"col": iter([_settings(deck)]), "notes": _notes(deck), "cards": _cards(deck)}
    with closing(sqlite3.connect(":memory:")) as database:
        database.execute("pragma page_size = 4096")
        for table, listed in _TABLES.items():
            columns = listed.split()
            database.execute(f"create table {table} ({', '.join(map(_declared, columns))})")
            places = ", ".join("?" for _ in columns)
            database.executemany(f"insert into {table} values ({places})", rows.get(table, ()))
        database.commit()
        data = bytearray(database.serialize())
    data[_WRITER_VERSION] = _FIXED_VERSION
    return data


def _declared(column: str) -> str:
    kind = "text" if column in _TEXT_COLUMNS else "integer"
    return f"{column} {kind} {'primary key' if column == 'id' else 'not null'}"


def _settings(deck: Deck) -> tuple[object, ...]:
    decks = {
        _DEFAULT_DECK: _deck(_DEFAULT_DECK, "Default", "", 0),
        deck.first_id: _deck(deck.first_id, deck.name, deck.description, deck.changed),
    }
    parts: tuple[object, ...] = ({}, {NOTE_TYPE_ID: note_type(deck.first_id)}, decks, {}, {})
    return (
        1,
        _FIRST_ID // 1000,
        deck.changed * 1000,
        _FIRST_ID,
        _SCHEMA_VERSION,
        0,
        0,
        0,
        *map(json.dumps, parts),
    )


def _deck(number: int, name: str, description: str, changed: int) -> dict[str, object]:
    counts = {f"{kind}Today": [0, 0] for kind in ("new", "rev", "lrn", "time")}
    state = {
        "usn": 0,
        "dyn": 0,
        "collapsed": False,
        "conf": _DEFAULT_SETTINGS,
        "extendNew": 0,
        "extendRev": 0,
    }
    return {"id": number, "name": name, "desc": description, "mod": changed, **state, **counts}


def _notes(deck: Deck) -> Iterator[tuple[object, ...]]:
    for number, (guid, note) in enumerate(deck.notes.items(), deck.first_id):
        tags = f" {' '.join(note.tags)} " if note.tags else ""
        text = note.headword + note.homograph
        checksum = int.from_bytes(sha1(text.encode(), usedforsecurity=False).digest()[:4])
        yield number, guid, NOTE_TYPE_ID, deck.changed, 0, tags, note.fields(), text, checksum, 0, ""


def _cards(deck: Deck) -> Iterator[tuple[object, ...]]:
    """All are new. Those that ask for the word come last, or each would follow its own answer."""
    first, count = deck.first_id, len(deck.notes)
    never_seen = (0, 0, 0, 0, 0, 0, 0, 0, "")
    for way in (0, 1):
        for index, note in enumerate(deck.notes.values()):
            if not way or note.meaning:
                place = way * count + index
                yield first + place, first + index, first, way, deck.changed, 0, 0, 0, place + 1, *never_seen
