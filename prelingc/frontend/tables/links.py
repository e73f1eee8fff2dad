"""Links that a table's author wrote as headwords become wordIDs, once all the modules are known."""

import re
import unicodedata
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import count
from typing import NamedTuple

from xxhash import xxh3_64_hexdigest

from prelingc.diagnostics import Severity, quote
from prelingc.frontend.lines.pieces import Rows
from prelingc.frontend.tables.cells import BREAKS
from prelingc.frontend.tables.lineup import Part
from prelingc.ir.block import RawColumns, block_of
from prelingc.ir.dictionary import Finding
from prelingc.ir.fields import ENTRY_FIELDS, HEADWORD, HOMOGRAPH, LINK_LABELS, SENSE, SHORT, WORD_ID
from prelingc.ir.layout import named_field
from prelingc.ir.links import links_of
from prelingc.ir.properties import Properties
from prelingc.ir.text.cells import is_external, sense_number, split_list

_NUMBERED = re.compile(r"(.*?[^\s\d⁰¹²³⁴-⁹₀-₉]) ?(?:\((\d{1,3})\)|([\d⁰¹²³⁴-⁹₀-₉]{1,3}))")
_LIKE_A_WORD_ID = re.compile(r"[a-z0-9]{1,8}")
_LONGEST_LINK = 300
# Past so many misses in all, a column with more misses than hits holds words and no links.
_FEW_MISSES = 5
_MOST_CANDIDATES_SHOWN = 8
_MOST_SEARCHES_FOR_NEAR_WORDS = 20


class Place(NamedTuple):
    """Of a row: its file, which of the file's blocks, and which of the block's rows."""

    part: Part
    block: int
    row: int


class _Entry(NamedTuple):
    place: Place
    headword: str
    #: As its author gave it, or else its place among the entries with its headword.
    homograph: str
    translations: str


class _Link(NamedTuple):
    place: Place
    #: The field that it was written in, and the field of links that it is meant for.
    own_field: int
    field: int
    text: str
    #: The entries that it fits.
    targets: Sequence[_Entry] = ()
    is_word_id: bool = False

    @property
    def is_hit(self) -> bool:
        return self.is_word_id or len(self.targets) == 1


def resolve_links(parts: Sequence[Part], properties: Properties) -> list[tuple[Place, Finding]]:
    """Changes the rows of the parts. What fits no entry, or several, stays as it was written."""
    tables = [part for part in parts if part.arrangement and _link_fields(part)]
    if not tables:
        return []
    resolver = _Resolver(parts, properties)
    by_column: dict[tuple[int, bool], list[_Link]] = defaultdict(list)
    for part in tables:
        for link in resolver.links_in(part):
            by_column[link.field, link.own_field == link.field].append(link)
    findings = []
    misses = {
        key: [link for link in links if not link.is_word_id and not link.targets]
        for key, links in by_column.items()
    }
    has_many_misses = sum(map(len, misses.values())) > _FEW_MISSES
    for (field, is_stated), links in by_column.items():
        missed = misses[field, is_stated]
        if not is_stated and has_many_misses and 2 * len(missed) > len(links):
            findings.append((missed[0].place, _words_only(missed[0])))
        else:
            findings += resolver.apply(links)
    resolver.save()
    return findings


def _link_fields(part: Part) -> dict[int, int]:
    assert part.arrangement
    stated = {field: field for field in LINK_LABELS if part.arrangement.sources[field]}
    return stated | part.arrangement.links_by_word


def _words_only(link: _Link) -> Finding:
    name = ENTRY_FIELDS[link.field]
    message = (
        f"{quote(link.text)} and most other words in this column are no headwords, so the column is shown as "
        f"text; if they are links, name the column as {name} in --columns"
    )
    return Finding(message, field=link.field, text=link.text, rule="columns", severity=Severity.NOTE)


class _Resolver:
    def __init__(self, parts: Sequence[Part], properties: Properties) -> None:
        self._parts = parts
        self._properties = properties
        self._word_ids = {
            word_id for part in parts for rows in part.rows for word_id in rows.block.word_ids.split(b"\n")
        }
        self._changed: dict[tuple[Part, int], RawColumns] = {}
        #: Left in a field of links, but reported already.
        self._reported: dict[tuple[Part, int], set[bytes]] = defaultdict(set)
        self._searches = 0

    def links_in(self, part: Part) -> Iterator[_Link]:
        for number, rows in enumerate(part.rows):
            is_all_word_ids = self._word_ids.issuperset(rows.survey.outside_links.split(b"\n")) or (
                not rows.survey.outside_links
            )
            for own_field, field in _link_fields(part).items():
                if own_field == field and is_all_word_ids:
                    continue
                for row, cell in enumerate(rows.block.column(own_field)):
                    for text in split_list(BREAKS.sub(";", cell.decode())) if cell else ():
                        yield from self._understood(_Link(Place(part, number, row), own_field, field, text))

    def _understood(self, link: _Link) -> list[_Link]:
        """A comma separates links too, unless it is part of a headword."""
        is_stated = link.own_field == link.field
        is_word_id = link.text.encode() in self._word_ids
        if is_word_id and is_stated:
            return [link._replace(is_word_id=True)]
        if targets := self._fitting(link.text):
            return [link._replace(targets=targets)]
        if is_word_id or (is_stated and is_external(link.text) and " " not in link.text):
            return [link._replace(is_word_id=True)]
        if "," in link.text:
            links = [
                each
                for text in split_list(link.text, ",")
                for each in self._understood(link._replace(text=text))
            ]
            if any(each.is_word_id or each.targets for each in links):
                return links
        return [link]

    def _fitting(self, text: str) -> Sequence[_Entry]:
        text = unicodedata.normalize("NFC", text)
        if entries := self._entries.get(text):
            return entries
        if len(text) > _LONGEST_LINK or not (numbered := _NUMBERED.fullmatch(text)):
            return ()
        number = str(int(unicodedata.normalize("NFKC", numbered[2] or numbered[3])))
        return self._homographs.get((numbered[1], number), ())

    @cached_property
    def _entries(self) -> dict[str, list[_Entry]]:
        entries: dict[str, list[_Entry]] = {}
        above = None
        for part in self._parts:
            for number, rows in enumerate(part.rows):
                columns = (self._column(part, rows, name) for name in (SENSE, HOMOGRAPH))
                cells = zip(rows.block.column(HEADWORD), rows.block.column(SHORT), *columns, strict=True)
                for row, (word, translations, sense, homograph) in enumerate(cells):
                    if word != above or sense_number(sense.decode()) < 2:
                        known = entries.setdefault(word.decode(), [])
                        given = homograph.decode().removesuffix(".") or str(len(known) + 1)
                        known.append(
                            _Entry(Place(part, number, row), word.decode(), given, translations.decode())
                        )
                    above = word
        return entries

    @cached_property
    def _homographs(self) -> dict[tuple[str, str], list[_Entry]]:
        homographs = defaultdict(list)
        for word, entries in self._entries.items():
            for entry in entries:
                homographs[word, entry.homograph].append(entry)
        return homographs

    def _column(self, part: Part, rows: Rows, name: str) -> list[bytes]:
        field = (
            part.arrangement.field_named(name) if part.arrangement else named_field(self._properties, name)
        )
        return rows.block.column(field) if field else [b""] * rows.block.size

    def apply(self, links: list[_Link]) -> Iterator[tuple[Place, Finding]]:
        by_cell: dict[tuple[Place, int], list[_Link]] = defaultdict(list)
        for link in links:
            by_cell[link.place, link.own_field].append(link)
        for (place, own_field), written in by_cell.items():
            if any(map(self._is_followed, written)):
                self._rewrite(place, own_field, written)
            for link in written:
                if not link.is_hit and (finding := self._miss(link)):
                    yield place, finding

    def _is_followed(self, link: _Link) -> bool:
        """An entry's own headword, as in a column of roots, is no link."""
        if link.is_word_id:
            return link.own_field != link.field
        return link.is_hit and (link.own_field == link.field or link.targets[0].place != link.place)

    def _rewrite(self, place: Place, own_field: int, written: list[_Link]) -> None:
        columns = self._columns_at(place)
        field = written[0].field
        linked = [] if own_field == field else split_list(columns[field][place.row].decode())
        left: list[str] = []
        for link in written:
            if self._is_followed(link):
                linked.append(link.text if link.is_word_id else self._word_id_of(link.targets[0]))
            else:
                (linked if own_field == field else left).append(link.text)
        columns[own_field][place.row] = "; ".join(left).encode()
        columns[field][place.row] = ";".join(dict.fromkeys(linked)).encode()

    def _columns_at(self, place: Place) -> RawColumns:
        if (key := (place.part, place.block)) not in self._changed:
            self._changed[key] = place.part.rows[place.block].block.raw_columns()
        return self._changed[key]

    def _word_id_of(self, entry: _Entry) -> str:
        """One that is made up depends on the entry alone, so that an edit elsewhere does not change it."""
        word_ids = self._columns_at(entry.place)[WORD_ID]
        if not word_ids[entry.place.row]:
            seed = f"{entry.headword} {entry.homograph}"
            fresh = (xxh3_64_hexdigest(seed.encode(), attempt)[:8].encode() for attempt in count())
            word_ids[entry.place.row] = next(each for each in fresh if each not in self._word_ids)
            self._word_ids.add(word_ids[entry.place.row])
        return word_ids[entry.place.row].decode()

    def _miss(self, link: _Link) -> Finding | None:
        is_stated = link.own_field == link.field
        numbered = _NUMBERED.fullmatch(unicodedata.normalize("NFC", link.text[:_LONGEST_LINK]))
        homographs = self._entries.get(numbered[1], []) if numbered else []
        if link.targets:
            rule, message = "ambiguous-link", f"{quote(link.text)} fits {len(link.targets):,} entries"
            message += f"; write {_choices(link.targets)}"
        elif homographs:
            rule, message = "broken-link", f"no entry is {quote(link.text)}; write {_choices(homographs)}"
        elif is_stated and _LIKE_A_WORD_ID.fullmatch(link.text) and not link.text.isalpha():
            # The rule for wordIDs reports it.
            return None
        else:
            rule, message = (
                "broken-link",
                f"no entry has the headword {quote(link.text)}{self._near(link.text)}",
            )
        if is_stated:
            self._columns_at(link.place)
            self._reported[link.place.part, link.place.block].add(link.text.encode())
        return Finding(message, field=link.field, text=link.text, rule=rule)

    def _near(self, word: str) -> str:
        from rapidfuzz import process
        from rapidfuzz.distance import OSA

        self._searches += 1
        if self._searches > _MOST_SEARCHES_FOR_NEAR_WORDS:
            return ""
        most_edits = 1 if len(word) < 6 else 2
        near = process.extract(
            word,
            list(self._entries),
            scorer=OSA.distance,
            processor=str.casefold,
            score_cutoff=most_edits,
            limit=3,
        )
        return f"; did you mean {' or '.join(quote(each[0]) for each in near)}?" if near else ""

    def save(self) -> None:
        for (part, number), columns in self._changed.items():
            rows = part.rows[number]
            outside = links_of(columns).outside.split(b"\n")
            unreported = (each for each in outside if each not in self._reported[part, number])
            survey = rows.survey._replace(outside_links=b"\n".join(unreported))
            part.rows[number] = rows._replace(block=block_of(columns), survey=survey)


def _choices(entries: Sequence[_Entry]) -> str:
    shown = entries[:_MOST_CANDIDATES_SHOWN]
    choices = " or ".join(
        f"{quote(f'{each.headword} {each.homograph}')} for {quote(each.translations, 30)}" for each in shown
    )
    if max(Counter(each.homograph for each in shown).values()) > 1:
        return f"{choices}, once they have different homograph numbers"
    return f"{choices}, and so on" if len(entries) > len(shown) else choices
