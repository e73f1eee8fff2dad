"""Chooses the language of the translations, once all entries are rows."""

from collections import Counter
from collections.abc import Sequence
from itertools import zip_longest

from prelingc.formats.contract.source import Source
from prelingc.formats.reading.drafts import Batch, Column, add_to
from prelingc.formats.reading.lexicons import require_writing_systems
from prelingc.ir.fields import DEFINITION, EXAMPLE_TRANSLATION, extension_named, in_language
from prelingc.ir.text.cells import distinct
from prelingc.language.tags import language_tag

_JOINTS = {"translations": ";", DEFINITION: "; "}


def choose(batches: Sequence[Batch], source: Source, scripts: set[str], named: str) -> tuple[str, list[str]]:
    """Its tag, and those of the others. `named` is what the file's name says, and `scripts` the headwords'.

    Unless the user says, it is the first that has at least half as many translations as any other.
    """
    counts = {field: _counts(batches, field) for field in _JOINTS}
    glossed = counts["translations"] or counts[DEFINITION]
    tags = [*filter(None, counts["translations"] | counts[DEFINITION])]
    require_writing_systems(source, [*tags, named, *sorted(scripts)])
    wanted = [tag for each in source.options.writing_systems for tag in tags if tag.lower() == each.lower()]
    most = max(glossed.values(), default=0)
    chosen = next(iter(wanted), next((tag for tag, count in glossed.items() if 2 * count >= most), ""))
    if not chosen and named:
        chosen = next((tag for tag in tags if language_tag(tag) == named), "")
    # Translations of no stated language are in that of the file's name, or else in the only other one.
    is_elsewhere = wanted and counts["translations"][""] >= most / 2 and language_tag(chosen) != named
    for batch in batches:
        for field in (*_JOINTS, EXAMPLE_TRANSLATION):
            if is_elsewhere and field in batch.columns:
                _move(batch, field, in_language(field, named or "und"))
            if chosen:
                _move(batch, in_language(field, chosen), field)
    if not chosen and not tags:
        _adopt_example_translations(batches)
    return chosen, [tag for tag in glossed if tag and tag != chosen]


def _counts(batches: Sequence[Batch], field: str) -> Counter[str]:
    counts: Counter[str] = Counter()
    for batch in batches:
        for name, column in batch.columns.items():
            if name == field or name.startswith(f"{field}:"):
                counts[name.partition(":")[2]] += len(column.rows)
    return counts


def _adopt_example_translations(batches: Sequence[Batch]) -> None:
    """A file may state the language of nothing but its examples' translations."""
    if len(tags := [*filter(None, _counts(batches, EXAMPLE_TRANSLATION))]) == 1:
        for batch in batches:
            _move(batch, in_language(EXAMPLE_TRANSLATION, tags[0]), EXAMPLE_TRANSLATION)


def _move(batch: Batch, name: str, home: str) -> None:
    if name not in batch.columns:
        return
    cells, field = batch.cells(home), (extension_named(home) or (home, ""))[0]
    for row, text in batch.columns.pop(name).cells().items():
        if field in _JOINTS:
            add_to(cells, row, text, _JOINTS[field])
        else:
            pairs = zip_longest(cells.get(row, "").split("<br>"), text.split("<br>"), fillvalue="")
            cells[row] = "<br>".join(distinct(" / ", pair) for pair in pairs)
    batch.columns[home] = Column.of(cells)
