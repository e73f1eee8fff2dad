"""`lookup`, `info` and `inflect`."""

import os
import unicodedata
from typing import Any

import click

from prelingc.cli import parameters, reports
from prelingc.cli.parameters import FILE, FOLDER, examples, reading_options, reporting_faults
from prelingc.cli.progress import with_progress
from prelingc.cli.terminal import as_typed, counted, messages, results
from prelingc.diagnostics import quote


@click.command(epilog=examples("lookup fr_sv.ling maison", "lookup master.preling --prefix mai"))
@click.argument("dictionary", type=FILE, metavar="DICT")
@click.argument("word")
@click.option("--id", "is_id", is_flag=True, help="WORD is a wordID.")
@click.option("--prefix", "is_prefix", is_flag=True, help="List the headwords that start with WORD.")
@parameters.json_option
@parameters.supplement_options
@parameters.text_options
@reporting_faults
def lookup(dictionary: str, word: str, is_id: bool, is_prefix: bool, as_json: bool, **given: Any) -> int:
    """Show a word's entries in a compiled dictionary or a source.

    The exact word and inflected forms come first; failing those, case and accents are ignored; failing that,
    near words are suggested and the exit status is 1.
    """
    from prelingc.cli import articles
    from prelingc.query import lookup as search

    if is_id and is_prefix:
        raise click.UsageError("give --id or --prefix, not both")
    word = as_typed(word)
    with with_progress(reading_options(dictionary, given)) as options:
        lexicon = search.open_lexicon(dictionary, options)
    answer = (search.by_id if is_id else search.by_prefix if is_prefix else search.by_word)(lexicon, word)
    if as_json:
        results().json(articles.as_json(word, answer))
    elif answer.matches:
        articles.show(word, answer, results())
    else:
        advice = f"; did you mean {', '.join(map(quote, answer.suggestions))}?" if answer.suggestions else ""
        messages().say(f"no entry for {quote(word)}{advice}")
    return int(not answer.matches)


@click.command(epilog=examples("info fr_sv.ling"))
@click.argument("dictionary", type=FILE, metavar="DICT")
@parameters.json_option
@parameters.text_options
@reporting_faults
def info(dictionary: str, as_json: bool, **given: Any) -> None:
    """Show a dictionary's size, properties and images."""
    from prelingc.ir.properties import Digits
    from prelingc.ir.values import format_value
    from prelingc.query.info import summarise

    with with_progress(reading_options(dictionary, given)) as options:
        summary = summarise(dictionary, options)
    screen = results()
    images = {number: (image.kind, len(image.data())) for number, image in sorted(summary.images.items())}
    if as_json:
        properties = {
            name: str(each) if isinstance(each, Digits) else each for name, each in summary.properties.items()
        }
        screen.json(
            {
                "format": summary.format,
                "bytes": summary.size,
                "entries": summary.entries,
                "properties": properties,
                "images": {number: {"type": kind, "bytes": size} for number, (kind, size) in images.items()},
                "blocks": {
                    name: {"offset": start, "bytes": size} for name, (start, size) in summary.blocks.items()
                },
            }
        )
        return
    rows = [
        ("format", summary.format),
        ("size", counted(summary.size, "byte")),
        ("entries", f"{summary.entries:,}"),
    ]
    screen.table(
        rows + [(f"image {n}", f"{kind}, {counted(size, 'byte')}") for n, (kind, size) in images.items()]
    )
    sections = {
        "Properties": [
            (name, each if isinstance(each, str) else format_value(each))
            for name, each in summary.properties.items()
        ],
        "Blocks": [
            (name, f"{counted(size, 'byte')} at {start:,}") for name, (start, size) in summary.blocks.items()
        ],
    }
    for title, section in sections.items():
        if section:
            screen.line("\n", screen.text(title, bold=True))
            screen.table(section, indent="  ")


@click.command(epilog=examples("inflect paradigms cheval", "inflect paradigms --all"))
@click.argument("folder", type=FOLDER, metavar="DIR")
@click.argument("word", required=False)
@click.option(
    "--all", "everything", is_flag=True, help="Print form, lemma and label for every form, with tabs."
)
@parameters.text_options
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
