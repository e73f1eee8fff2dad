"""`prelingc inflect`."""

import os
import unicodedata
from typing import Any

import click

from prelingc.cli import parameters, reports
from prelingc.cli.parameters import FOLDER, examples, reading_options, reporting_faults
from prelingc.cli.terminal import as_typed, messages, results
from prelingc.diagnostics import quote
from prelingc.options.declaration import Group


@click.command(epilog=examples("inflect paradigms cheval", "inflect paradigms --all"))
@click.argument("folder", type=FOLDER, metavar="DIR")
@click.argument("word", required=False)
@click.option(
    "--all", "everything", is_flag=True, help="Print form, lemma and label for every form, with tabs."
)
@parameters.declared(Group.READING)
@reporting_faults
def inflect(folder: str, word: str | None, everything: bool, **given: Any) -> int:
    """Show the forms that a folder of paradigms gives a word."""
    from prelingc.driver.supplements import load_paradigms

    if word is None and not everything:
        raise click.UsageError("name a WORD, or pass --all")
    classes, report = load_paradigms(folder, reading_options(folder, given))
    wanted = word and unicodedata.normalize("NFC", as_typed(word))
    found = [(each, lemma) for each in classes for lemma in each.paradigm.words if wanted in (None, lemma)]
    if not found and wanted:
        found = [(each, lemma) for each in classes for lemma in each.lemmas_of(wanted)]
    screen = results()
    if everything:
        reports.show(report, messages())
        screen.data(
            "".join(f"{form}\t{lemma}\t{label}\n" for form, label in each.forms(lemma)).encode()
            for each, lemma in found
        )
    for number, (each, lemma) in enumerate(() if everything else found):
        origin = f"{each.description.group} ({os.path.relpath(each.path, os.path.realpath(folder))})"
        screen.line("\n" * bool(number), screen.text(lemma, bold=True), "  ", screen.text(origin, dim=True))
        screen.table(((label, ", ".join(forms) or "-") for label, forms in each.table(lemma)), indent="  ")
    if not found and wanted is not None:
        messages().say(f"no paradigm has the word {quote(wanted)}")
        return 1
    return 0
