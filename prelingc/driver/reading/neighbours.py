"""Links of the form `dicID.wordID`, followed into the other dictionaries of the project."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from typing import NamedTuple

from prelingc.diagnostics import quote
from prelingc.ir.derived.editing import with_cells
from prelingc.ir.dictionary import Dictionary, Finding
from prelingc.ir.fields import LINK_LABELS, WORD_ID
from prelingc.ir.layout import link_numbers
from prelingc.ir.properties import text_of
from prelingc.ir.text.cells import is_external, split_list
from prelingc.ir.text.markup import PLAIN


class Neighbour(NamedTuple):
    whole: Dictionary
    public: Dictionary


def has_external_links(dictionary: Dictionary) -> bool:
    return any(block.outside_links is None or b"." in block.outside_links for block in dictionary.blocks)


def with_neighbours(
    dictionary: Dictionary,
    neighbours: Callable[[], Iterable[Neighbour]],
    warn: Callable[[Iterable[Finding]], None],
) -> Dictionary:
    """A link gets the headword that it leads to. One that leads to something private is taken out."""
    links = list(_external_links(dictionary)) if has_external_links(dictionary) else []
    wanted = {link for _, _, link in links}
    names: dict[str, str] = {}
    targets: dict[str, str] = {}
    private: set[str] = set()
    for whole, public in neighbours() if links else ():
        if dic_id := text_of(whole.properties, "dicID"):
            name = names[dic_id] = PLAIN.translate(text_of(whole.properties, "dicName")) or dic_id
            found = {f"{dic_id}.{word_id}": f"{word} ({name})" for word_id, word in _headwords(public)}
            targets |= {link: found[link] for link in wanted & found.keys()}
            private |= {f"{dic_id}.{each.decode()}" for each in whole.column(WORD_ID)} - found.keys()
    warn(
        Finding(
            f"no entry of {quote(names[dic_id])} has the wordID {quote(word_id)}",
            row,
            field,
            link,
            rule="broken-link",
        )
        for row, field, link in links
        for dic_id, _, word_id in [link.rpartition(".")]
        if dic_id in names and link not in targets and link not in private
    )
    places = {(row, field) for row, field, link in links if link in private}
    cells = {field: dictionary.column(field) for field in {field for _, field in places}}
    kept = {
        (row, field): ";".join(
            each for each in split_list(cells[field][row].decode()) if each not in private
        ).encode()
        for row, field in places
    }
    return replace(with_cells(dictionary, kept), external_targets=dict(sorted(targets.items())))


def _external_links(dictionary: Dictionary) -> Iterator[tuple[int, int, str]]:
    for field in LINK_LABELS:
        for row, cell in enumerate(dictionary.column(field)):
            if b"." in cell:
                yield from ((row, field, link) for link in split_list(cell.decode()) if is_external(link))


def _headwords(dictionary: Dictionary) -> Iterator[tuple[str, str]]:
    """Each wordID with the words for a link to it."""
    for block in dictionary.blocks:
        columns = (text.decode().split("\n") for text in (block.word_ids, block.headwords))
        for word_id, headword, number in zip(*columns, link_numbers(dictionary.layout, block), strict=True):
            yield word_id, headword + number
