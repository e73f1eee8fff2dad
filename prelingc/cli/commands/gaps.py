"""`prelingc gaps`."""

from dataclasses import replace
from typing import TYPE_CHECKING, Any

import click

from prelingc.cli import parameters
from prelingc.cli.parameters import FILE, examples, reading_options, reporting_faults
from prelingc.cli.printing.progress import with_progress
from prelingc.cli.printing.terminal import Screen, results, shown_path
from prelingc.options.declaration import Group

if TYPE_CHECKING:
    from prelingc.query.gaps import Coverage, Gaps

_ENTRIES_SHOWN, _WORDS_SHOWN = 8, 30


@click.command(epilog=examples("gaps", "gaps master.preling --text story.txt"))
@click.argument("source", type=FILE, required=False)
@click.option("--text", type=FILE, metavar="FILE", help="Say which words of this text the dictionary lacks.")
@click.option("--all", "shows_all", is_flag=True, help="List every entry or word, not only the first few.")
@parameters.json_option
@parameters.declared(Group.SUPPLEMENTS, Group.FORMS, Group.READING, Group.SOURCE)
@reporting_faults
def gaps(source: str | None, text: str | None, shows_all: bool, as_json: bool, **given: Any) -> None:
    """Show what is unfinished: for each field and module, the entries that lack it.

    Without a source, it takes the first dictionary of prelingc.toml.
    """
    from prelingc.driver import api
    from prelingc.query.gaps import coverage, gaps_in

    source = source or parameters.project_targets(parameters.overrides_from(given))[0].source
    with with_progress(replace(reading_options(source, given), sort=False)) as options:
        dictionary = api.load(source, options if text else replace(options, include_private=True))
    screen = results()
    if text:
        covered = coverage(dictionary, api.read_text(text))
        screen.json(_coverage_as_json(covered)) if as_json else _show_coverage(covered, shows_all, screen)
    else:
        found = gaps_in(dictionary)
        screen.json(_gaps_as_json(found)) if as_json else _show_gaps(found, shows_all, screen)


def _gaps_as_json(found: "Gaps") -> dict[str, object]:
    return {
        "entries": found.entries.total(),
        "modules": {shown_path(module): count for module, count in found.entries.items()},
        "fields": {
            field: {
                "lacking": sum(map(len, by_module.values())),
                "modules": {shown_path(module): words for module, words in by_module.items()},
            }
            for field, by_module in found.lacking.items()
        },
    }


def _show_gaps(found: "Gaps", shows_all: bool, screen: Screen) -> None:
    for field, by_module in found.lacking.items():
        lacking = sum(map(len, by_module.values()))
        said = f"{lacking:,} of {found.entries.total():,} entries lack it" if lacking else "complete"
        screen.line(screen.text(field, bold=True), ": ", said)
        rows = []
        for module, words in by_module.items():
            shown = words if shows_all or len(words) <= _ENTRIES_SHOWN else [*words[:_ENTRIES_SHOWN], "..."]
            rows.append(
                (shown_path(module), f"{len(words):,} of {found.entries[module]:,}: {', '.join(shown)}")
            )
        screen.table(rows, indent="  ")


def _coverage_as_json(covered: "Coverage") -> dict[str, object]:
    return {
        "words": covered.words,
        "found": covered.found,
        "share": covered.found / covered.words if covered.words else None,
        "missing": [{"word": word, "count": count} for word, count in covered.missing.most_common()],
    }


def _show_coverage(covered: "Coverage", shows_all: bool, screen: Screen) -> None:
    if not covered.words:
        screen.say("the text has no words")
        return
    share = covered.found / covered.words
    screen.say(f"the dictionary finds {covered.found:,} of {covered.words:,} words, or {share:.1%}")
    shown = covered.missing.most_common(None if shows_all else _WORDS_SHOWN)
    screen.table(((word, f"{count:,}") for word, count in shown), indent="  ")
    if more := len(covered.missing) - len(shown):
        screen.say(f"... and {more:,} more; --all lists them", dim=True)
