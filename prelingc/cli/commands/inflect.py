"""`prelingc inflect`."""

import unicodedata
from collections.abc import Iterable
from typing import TYPE_CHECKING, Any

import click

from prelingc.cli import parameters
from prelingc.cli.parameters import FILE, examples, reading_options, reporting_faults
from prelingc.cli.printing import reports
from prelingc.cli.printing.terminal import as_typed, messages, results, shown_path
from prelingc.diagnostics import quote
from prelingc.options.declaration import Group

if TYPE_CHECKING:
    from prelingc.supplements.forms import FormSource


@click.command(epilog=examples("inflect fr_FR.dic cheval", "inflect paradigms --all"))
@click.argument("path", type=FILE)
@click.argument("word", required=False)
@click.option(
    "--all", "everything", is_flag=True, help="Print form, lemma and label for every form, with tabs."
)
@parameters.declared(Group.READING, Group.FORMS)
@reporting_faults
def inflect(path: str, word: str | None, everything: bool, **given: Any) -> int:
    """Show the forms of a word, or of the words that it is a form of.

    PATH is a Hunspell .dic file, a UniMorph table or a folder of paradigms.
    """
    from prelingc.driver.supplements.inflections import load_source
    from prelingc.supplements.forms import lemmas_of

    if word is None and not everything:
        raise click.UsageError("name a WORD, or pass --all")
    source, report = load_source(path, reading_options(path, given))
    if everything:
        reports.show(report, messages())
    if word is None:
        _print_rows(source, source.lemmas())
        return 0
    word = unicodedata.normalize("NFC", as_typed(word))
    lemmas = dict.fromkeys([word] * bool(source.inflections(word)) + lemmas_of(source, word))
    if not lemmas:
        messages().say(f"{shown_path(path)} does not have the word {quote(word)}")
        return 1
    (_print_rows if everything else _print_tables)(source, lemmas)
    return 0


def _print_rows(source: "FormSource", lemmas: Iterable[str]) -> None:
    results().data(
        "".join(f"{form}\t{lemma}\t{label}\n" for form, label in each.forms).encode(errors="replace")
        for lemma in lemmas
        for each in source.inflections(lemma)
    )


def _print_tables(source: "FormSource", lemmas: Iterable[str]) -> None:
    screen = results()
    found = ((lemma, each) for lemma in lemmas for each in source.inflections(lemma))
    for number, (lemma, each) in enumerate(found):
        about = " ".join(filter(None, [each.pos, each.origin and f"({each.origin})"]))
        heading = [screen.text(lemma, bold=True), screen.text(about, dim=True)]
        screen.line("\n" if number else "", "  ".join(filter(None, heading)))
        screen.table(((label, ", ".join(forms) or "-") for label, forms in each.table()), indent="  ")
        if each.is_cut:
            screen.say("  There are more; --max-forms sets how many are made.", dim=True)
