"""`--columns` for sources whose fields have no columns: it names them as the dictionary would have them."""

from collections.abc import Sequence

from prelingc.diagnostics import Location, failure, quote
from prelingc.formats.contract.source import Source
from prelingc.formats.reading.drafts import (
    BETWEEN_NAMES,
    FOR_ALL_SENSES,
    GROUP_NAMES,
    LINKS,
    OF_ENTRY,
    Batch,
    Column,
    add_to,
)
from prelingc.formats.reading.glosses import translations_in
from prelingc.ir import fields
from prelingc.ir.rows import as_label
from prelingc.ir.text.cells import split_lines
from prelingc.ir.text.markup import PLAIN, defuse
from prelingc.options.reading import column_mapping

# The source's own structure decides these.
_FIXED = ("headword", "word_id", "attributes", fields.SENSE)
_WITHOUT_TAGS = ("phonetic", "headword", fields.FORMS, fields.AUDIO, fields.PICTURE, fields.GROUPS, *LINKS)
#: Takes the translations that give way to others.
FORMER_TRANSLATIONS = "Gloss"


def stated_columns(source: Source) -> list[tuple[str, str]]:
    return column_mapping(source.options.columns) if source.options.columns else []


def reassign(
    batches: Sequence[Batch], stated: Sequence[tuple[str, str]], private: Sequence[str], source: Source
) -> None:
    """All fields are taken out before any is put back, so that two can change places."""
    present = {name: _shown_name(name) for batch in batches for name in batch.columns}
    homes: dict[str, str] = {}
    for field, column in stated:
        home = fields.field_named(field) or as_label(field)
        names = _columns_called(column, present)
        if problem := _problem(home, column, names, present, private):
            raise failure("unknown-column", f"--columns {problem}", Location(source.path))
        homes |= dict.fromkeys(names, home)
    if "translations" in homes.values():
        homes = {"translations": FORMER_TRANSLATIONS} | homes
    for batch in batches if homes else ():
        taken = {name: batch.columns.pop(name).cells() for name in homes if name in batch.columns}
        for name, cells in taken.items():
            if homes[name] == fields.SKIP:
                source.left_out[present[name]] += len(cells)
            else:
                _put(batch, name, homes[name], cells)


def _shown_name(column: str) -> str:
    """Empty for what is no field."""
    name = fields.GROUPS if column == GROUP_NAMES else column.removeprefix(OF_ENTRY)
    return "" if name.startswith(" ") or name in _FIXED else name


def _columns_called(column: str, present: dict[str, str]) -> list[str]:
    """A label goes before a field whose name is only like it."""
    label = column.removesuffix(FOR_ALL_SENSES)
    for wanted in (label, as_label(label), fields.field_named(label) or label):
        if names := [name for name, shown in present.items() if shown.casefold() == wanted.casefold()]:
            return names
    return []


def _problem(
    home: str, column: str, names: list[str], present: dict[str, str], private: Sequence[str]
) -> str:
    if home in _FIXED:
        advice = "; --writing-system chooses among those of the headwords" if home == "headword" else ""
        return f"cannot set {home} in this kind of file{advice}"
    if not names:
        listed = ", ".join(map(quote, [*filter(None, dict.fromkeys(present.values()))][:60]))
        return f"names {quote(column)}, and there is no such field; there are {listed}"
    if home != fields.SKIP and any(present[name] in private for name in names):
        return f"names {quote(column)}, which is private; --include-private publishes all that is private"
    if home != fields.SKIP and home not in LINKS and any(present[name] in LINKS for name in names):
        return f"names {quote(column)}, whose links can only be skipped, or become links of another kind"
    return ""


def _put(batch: Batch, name: str, home: str, cells: dict[int, str]) -> None:
    kind = home.partition(":")[0]
    field = fields.FIELDS.get(kind) if fields.field_named(home) else None
    is_names = home in (*LINKS, fields.GROUPS)
    joint = BETWEEN_NAMES if is_names else (field and field.joint) or "; "
    is_of_entry = name.startswith(OF_ENTRY) and home != fields.GROUPS and (not field or home in LINKS[1:])
    column = GROUP_NAMES if home == fields.GROUPS else OF_ENTRY + home if is_of_entry else home
    was_names, was_glosses = (
        name == GROUP_NAMES or _shown_name(name) in LINKS,
        name.startswith("translations"),
    )
    kept = batch.cells(column)
    for row, text in cells.items():
        if was_names:
            items = text.split(BETWEEN_NAMES)
        elif was_glosses or joint in (";", BETWEEN_NAMES):
            items = translations_in(";".join(split_lines(text)))
        else:
            items = [text]
        if kind in _WITHOUT_TAGS and not was_names:
            items = [defuse(PLAIN.translate(item)) for item in items]
        add_to(kept, row, joint.join(items), joint)
    batch.columns[column] = Column.of(kept)
