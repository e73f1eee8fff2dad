"""What may be published: nothing that is private, and for readers nothing that is hidden."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from prelingc.diagnostics import Severity, quote
from prelingc.ir import fields
from prelingc.ir.block import RawColumns
from prelingc.ir.derived.editing import with_cells, with_columns, with_rows, without_fields
from prelingc.ir.dictionary import Dictionary, Finding
from prelingc.ir.fields import ATTRIBUTES, GROUPS, HEADWORD, LINK_LABELS, PRIVATE, SUBENTRY, WORD_ID
from prelingc.ir.layout import HIDDEN_FIELDS, PRIVATE_FIELDS, WHOLE_ENTRY_FIELDS, Layout
from prelingc.ir.properties import Properties, list_of, names_in
from prelingc.ir.text.cells import has_attribute, joined_attributes, other_attributes, split_list, word_groups

Warn = Callable[[Iterable[Finding]], None]

# Without these, rows would no longer make the same entries.
_INDISPENSABLE = ("headword", "word_id", "attributes", fields.SENSE)
# Word groups are among the attributes, and the others may yet come from --inflections or --examples.
_NEEDS_NO_COLUMN = (GROUPS, fields.FORMS, fields.EXAMPLES, fields.EXAMPLE_TRANSLATION)
_NAMES_SHOWN = 8


class Standings(NamedTuple):
    """The fields that the options name."""

    hide: Sequence[str]
    show: Sequence[str]
    private: Sequence[str]


def with_standings(dictionary: Dictionary, asked: Standings, warn: Warn) -> Dictionary:
    """Puts what the options ask for in the properties, where it survives in LING and PRELING."""
    layout, properties = dictionary.layout, dict(dictionary.properties)
    stated = {name: names_in(properties, name) for name in (HIDDEN_FIELDS, PRIVATE_FIELDS)}
    for option, names in [*zip(("--hide", "--show", "--private"), asked, strict=True), *stated.items()]:
        warn(_unusable_names(layout, option, names))
    if not any(asked):
        return dictionary
    shown = _canonical(layout, asked.show)
    hidden = [each for each in _canonical(layout, [*stated[HIDDEN_FIELDS], *asked.hide]) if each not in shown]
    private = _canonical(layout, [*stated[PRIVATE_FIELDS], *asked.private])
    message = "{} is private, so --show does not show it; --include-private publishes all that is private"
    warn(Finding(message.format(quote(name)), rule="unknown-field") for name in shown if name in private)
    return replace(
        dictionary, properties=_with_lists(properties, {HIDDEN_FIELDS: hidden, PRIVATE_FIELDS: private})
    )


def _canonical(layout: Layout, names: Sequence[str]) -> list[str]:
    without_column = (fields.field_named(name) or "" for name in names if not layout.numbers([name]))
    present = (layout.names[number] for number in layout.numbers(names))
    return list(dict.fromkeys([*present, *filter(_NEEDS_NO_COLUMN.__contains__, without_column)]))


def _with_lists(properties: Properties, lists: dict[str, list[str]]) -> Properties:
    """One item is written as a text, which is how it reads back."""
    kept = {name: value for name, value in properties.items() if name not in lists}
    return kept | {name: tuple(items) if items[1:] else items[0] for name, items in lists.items() if items}


def _unusable_names(layout: Layout, option: str, names: Sequence[str]) -> Iterator[Finding]:
    """A slip in the name of a private field would publish it, so that is an error."""
    is_private = option in ("--private", PRIVATE_FIELDS)
    for name in filter(None, names):
        known = fields.field_named(name)
        if known in _INDISPENSABLE:
            problem = "which no entry can do without; to keep a row back, give it the attribute private"
        elif layout.numbers([name]) or known == GROUPS or (known in _NEEDS_NO_COLUMN and not is_private):
            continue
        else:
            others = ["translations", "notes", "phonetic", GROUPS, *layout.names[fields.STANDARD_FIELDS :]]
            problem = f"but there is no such field; there are {', '.join(map(quote, others))}"
        yield Finding(
            f"{option} names {quote(name)}, {problem}",
            subject=option,
            rule="unknown-private-field" if is_private else "unknown-field",
            severity=Severity.ERROR if is_private else Severity.WARNING,
        )


class Public(NamedTuple):
    dictionary: Dictionary
    #: What was left out, each as a phrase.
    held_back: list[str]


def without_private(source: Dictionary) -> Public:
    dictionary, held_back = _without_private_rows(source)
    if names := _canonical(source.layout, names_in(source.properties, PRIVATE_FIELDS)):
        held_back.append(f"the field{'s' if names[1:] else ''} {_listed(names)}")
    if held_back and dictionary.extra_blocks:
        held_back.append("the non-standard blocks, which may repeat those")
        dictionary = replace(dictionary, extra_blocks=())
    return Public(_without_listed(dictionary, PRIVATE_FIELDS), held_back)


def without_hidden(dictionary: Dictionary) -> Dictionary:
    """What is still marked private was asked for, and is shown like the rest."""
    shown = _without_listed(dictionary, HIDDEN_FIELDS)
    return replace(shown, properties=_with_lists(shown.properties, {PRIVATE_FIELDS: []}))


def held_back_note(public: Public) -> Iterator[Finding]:
    said = []
    if public.held_back:
        said.append(
            f"in no output, being private: {_and(public.held_back)} (--include-private publishes them)"
        )
    dictionary = public.dictionary
    if hidden := _canonical(dictionary.layout, names_in(dictionary.properties, HIDDEN_FIELDS)):
        said.append(f"hidden from readers: {_listed(hidden)} (--show {quote(hidden[0])} shows that one)")
    if said:
        yield Finding("; ".join(said), rule="held-back", severity=Severity.NOTE)


def _listed(names: Sequence[str]) -> str:
    more = (
        [f"{len(names) - _NAMES_SHOWN} more, which `prelingc info` lists"]
        if names[_NAMES_SHOWN + 2 :]
        else []
    )
    return _and([*map(quote, names[:_NAMES_SHOWN] if more else names), *more])


def _and(items: Sequence[str]) -> str:
    return f"{', '.join(items[:-1])} and {items[-1]}" if items[1:] else items[0]


def _without_listed(dictionary: Dictionary, listing: str) -> Dictionary:
    """Nor do the other properties go on naming what is gone."""
    if not (names := names_in(dictionary.properties, listing)):
        return dictionary
    layout = dictionary.layout
    needed = layout.numbers(_INDISPENSABLE[1:])
    gone = [number for number in layout.numbers(names) if number != HEADWORD and number not in needed]
    lost_names = {layout.names[number] for number in gone}
    lists = {
        each: [
            name
            for name in _canonical(layout, names_in(dictionary.properties, each))
            if name not in lost_names
        ]
        for each in (HIDDEN_FIELDS, WHOLE_ENTRY_FIELDS)
    }
    dictionary = without_fields(dictionary, gone)
    if GROUPS in map(fields.field_named, names):
        dictionary, lists["wordGroups"] = with_columns(dictionary, _without_groups), []
    return replace(dictionary, properties=_with_lists(dictionary.properties, lists | {listing: []}))


def _without_groups(columns: RawColumns) -> RawColumns:
    columns[ATTRIBUTES] = [";".join(other_attributes(cell.decode())).encode() for cell in columns[ATTRIBUTES]]
    return columns


def _without_private_rows(dictionary: Dictionary) -> Public:
    attributes = dictionary.column(ATTRIBUTES) if dictionary.may_have(PRIVATE) else []
    marked = {cell for cell in set(attributes) if has_attribute(cell.decode(), PRIVATE)}
    if not marked:
        return Public(dictionary, [])
    word_ids = dictionary.column(WORD_ID)
    #: For each wordID that goes, the one that links must name instead, if any.
    replaced = {word_id: b"" for word_id, cell in zip(word_ids, attributes, strict=True) if cell in marked}
    kept: list[int] = []
    shortened: list[tuple[range, list[int]]] = []
    for rows in dictionary.spans:
        kept += (public := [row for row in rows if attributes[row] not in marked])
        if 0 < len(public) < len(rows):
            shortened.append((rows, public))
            if public[0] != rows.start and word_ids[rows.start]:
                del replaced[word_ids[rows.start]]
                replaced[word_ids[public[0]]] = word_ids[rows.start]
    replaced.pop(b"", None)
    senses = sum(len(rows) - len(public) for rows, public in shortened)
    whole = with_rows(with_cells(dictionary, _closing_gaps(dictionary, shortened, attributes)), kept)
    counts = {
        ("entry", "entries"): len(dictionary) - len(whole),
        ("sense of an entry that is published", "senses of entries that are published"): senses,
    }
    whole = with_columns(whole, lambda columns: _relinked(columns, replaced)) if replaced else whole
    return Public(
        replace(whole, properties=_without_private_groups(dictionary.properties, set(attributes), marked)),
        [f"{count:,} {nouns[count > 1]}" for nouns, count in counts.items() if count],
    )


def _closing_gaps(
    dictionary: Dictionary, shortened: list[tuple[range, list[int]]], attributes: list[bytes]
) -> dict[tuple[int, int], bytes]:
    """The public senses are numbered again, and the first of them takes over what belongs to the entry."""
    layout = dictionary.layout
    if not shortened or not layout.sense:
        return {}
    handed_over = {number: dictionary.column(number) for number in (WORD_ID, *layout.entry_fields())}
    changes: dict[tuple[int, int], bytes] = {}
    for rows, public in shortened:
        changes |= {(row, layout.sense): b"%d" % number for number, row in enumerate(public, 1)}
        if (first := public[0]) != rows.start:
            changes |= {
                (first, n): cells[rows.start] for n, cells in handed_over.items() if cells[rows.start]
            }
            own = attributes[first].decode()
            if has_attribute(attributes[rows.start].decode(), SUBENTRY) and not has_attribute(own, SUBENTRY):
                marks = joined_attributes([SUBENTRY, *other_attributes(own)], word_groups(own))
                changes[first, ATTRIBUTES] = marks.encode()
    return changes


def _relinked(columns: RawColumns, replaced: dict[bytes, bytes]) -> RawColumns:
    def relinked(cell: bytes) -> bytes:
        links = [each.encode() for each in split_list(cell.decode())]
        if replaced.keys().isdisjoint(links):
            return cell
        return b";".join(filter(None, dict.fromkeys(replaced.get(each, each) for each in links)))

    for field in LINK_LABELS:
        columns[field] = [cell and relinked(cell) for cell in columns[field]]
    return columns


def _without_private_groups(properties: Properties, attributes: set[bytes], marked: set[bytes]) -> Properties:
    """The name of a group that only private rows are in may itself tell too much."""
    private, public = (
        {group for cell in cells for group in word_groups(cell.decode())}
        for cells in (marked, attributes - marked)
    )
    declared = list_of(properties, "wordGroups")
    kept = tuple(each for each in declared if each.partition("|")[0].strip() not in private - public)
    return {
        name: kept if name == "wordGroups" else value
        for name, value in properties.items()
        if kept or name != "wordGroups"
    }
