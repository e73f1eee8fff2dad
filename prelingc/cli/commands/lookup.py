"""`prelingc lookup`."""

from typing import Any

import click

from prelingc.cli import parameters
from prelingc.cli.parameters import FILE, examples, reading_options, reporting_faults
from prelingc.cli.printing.progress import with_progress
from prelingc.cli.printing.terminal import as_typed, messages, results
from prelingc.diagnostics import quote
from prelingc.options.declaration import Group


@click.command(epilog=examples("lookup fr_sv.ling maison", "lookup master.preling --prefix mai"))
@click.argument("dictionary", type=FILE, metavar="DICT")
@click.argument("word")
@click.option("--id", "is_id", is_flag=True, help="WORD is a wordID.")
@click.option("--prefix", "is_prefix", is_flag=True, help="List the headwords that start with WORD.")
@parameters.json_option
@parameters.declared(Group.SUPPLEMENTS, Group.FORMS, Group.READING, Group.SOURCE)
@reporting_faults
def lookup(dictionary: str, word: str, is_id: bool, is_prefix: bool, as_json: bool, **given: Any) -> int:
    """Show a word's entries in a compiled dictionary or a source.

    The exact word and inflected forms come first. Failing those, case, accents and punctuation are ignored.
    Failing that, the translations and the words inside phrases are searched. If nothing is found, near words
    are suggested and the exit status is 1.
    """
    from prelingc.cli.printing import articles
    from prelingc.query import lookup as search

    if is_id and is_prefix:
        raise click.UsageError("give --id or --prefix, not both")
    word = as_typed(word)
    with with_progress(reading_options(dictionary, given)) as options:
        parameters.show_caveats(dictionary, options)
        lexicon = search.open_lexicon(dictionary, options)
    answer = (search.by_id if is_id else search.by_prefix if is_prefix else search.by_word)(lexicon, word)
    answer = search.completed(lexicon, answer)
    if as_json:
        results().json(articles.as_json(word, answer))
    elif answer.matches:
        articles.show(word, answer, results())
    else:
        advice = f"; did you mean {', '.join(map(quote, answer.suggestions))}?" if answer.suggestions else ""
        messages().say(f"no entry for {quote(word)}{advice}")
    return int(not answer.matches)
