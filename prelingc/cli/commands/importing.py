"""`prelingc import`."""

from collections.abc import Iterator
from itertools import islice
from typing import TYPE_CHECKING, Any

import click

from prelingc.cli import parameters
from prelingc.cli.commands.init import say_what_is_next
from prelingc.cli.parameters import FILE, FOLDER, examples, reporting_faults
from prelingc.cli.printing import reports
from prelingc.cli.printing.progress import with_progress
from prelingc.cli.printing.terminal import counted, messages, results, shown_path
from prelingc.options.declaration import Group

if TYPE_CHECKING:
    from prelingc.ir.dictionary import Dictionary

_ROWS_TO_CHOOSE_FROM = 200
_LONGEST_SHOWN = 90


@click.command("import", epilog=examples("import lexicon.lift my-dictionary", "import words.xlsx words"))
@click.argument("source", type=FILE)
@click.argument("folder", type=FOLDER, metavar="DIR")
@click.option(
    "--as",
    "kind",
    type=click.Choice(["preling", "xlsx", "csv"]),
    default="preling",
    help="What to keep the entries in: PRELING modules, or one table with named columns for a spreadsheet.",
)
@parameters.declared(Group.READING, Group.SOURCE)
@reporting_faults
def import_(source: str, folder: str, kind: str, **given: Any) -> None:
    """Turn any dictionary or table into a project. A file that exists is never overwritten."""
    from prelingc.project.importing import import_dictionary

    if given["include_private"]:
        messages().say("--include-private changes nothing here: import always keeps what is private, marked")
    with with_progress(parameters.reading_options(source, given)) as options:
        imported = import_dictionary(source, folder, options, kind)
    reports.show(imported.report, messages())
    screen, size = results(), len(imported.dictionary)
    if size:
        screen.say("One of the entries, as it was understood:", bold=True)
        screen.table(_sample(imported.dictionary), "  ")
        screen.say("")
    parts = f"{counted(len(imported.modules), 'module')} and {counted(imported.media_files, 'media file')}"
    screen.say(
        f"imported {size:,} {'entry' if size == 1 else 'entries'} into {shown_path(folder)}: {parts}",
        fg="green",
    )
    screen.say("Left out:" if imported.left_out else "No field was left out.")
    screen.table(((what, f"{count:,}") for what, count in imported.left_out.most_common()), "  ")
    is_table = kind != "preling"
    if marked := list(_marked(imported.dictionary, imported.modules[0] if is_table else "master.preling")):
        screen.say("Kept from readers, but there for anyone who gets the project:")
        screen.table(marked, "  ")
    say_what_is_next(folder)
    if is_table:
        screen.say(f"To edit the entries, open {imported.modules[0]}")
    else:
        screen.say("To edit the entries in a spreadsheet instead, import with --as xlsx")


def _marked(dictionary: "Dictionary", listed_in: str) -> Iterator[tuple[str, str]]:
    from prelingc.ir.fields import ATTRIBUTES, PRIVATE
    from prelingc.ir.layout import HIDDEN_FIELDS, PRIVATE_FIELDS
    from prelingc.ir.properties import names_in
    from prelingc.ir.text.cells import has_attribute

    for label, listing in ("hidden fields", HIDDEN_FIELDS), ("private fields", PRIVATE_FIELDS):
        if names := names_in(dictionary.properties, listing):
            yield label, f"{', '.join(names)} (see ::{listing} at the top of {listed_in})"
    if rows := sum(has_attribute(cell.decode(), PRIVATE) for cell in dictionary.column(ATTRIBUTES)):
        yield "private rows", f"{rows:,} (with the attribute {PRIVATE})"


def _sample(dictionary: "Dictionary") -> Iterator[tuple[str, str]]:
    """The first row of an early entry with many fields."""
    from prelingc.ir.fields import FIELD_NAMES, STANDARD_FIELDS

    firsts = {each.start for each in dictionary.spans[:_ROWS_TO_CHOOSE_FROM]}
    early = enumerate(islice(dictionary.rows(), _ROWS_TO_CHOOSE_FROM))
    row = max((row for number, row in early if number in firsts), key=lambda row: sum(map(bool, row)))
    for label, cell in zip([*FIELD_NAMES, *dictionary.layout.names[STANDARD_FIELDS:]], row, strict=False):
        if cell:
            yield label, cell if len(cell) <= _LONGEST_SHOWN else cell[: _LONGEST_SHOWN - 1] + "…"
