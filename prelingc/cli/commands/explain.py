"""`prelingc explain`."""

import click

from prelingc.cli.parameters import examples
from prelingc.cli.printing.terminal import results


def _complete_rule(_context: click.Context, _parameter: click.Parameter, typed: str) -> list[str]:
    from prelingc.driver.catalogue import all_rules

    return [name for name in all_rules() if name.startswith(typed)]


@click.command(epilog=examples("explain broken-link"))
@click.argument("rule", required=False, shell_complete=_complete_rule)
@click.option("--markdown", is_flag=True, hidden=True, help="Print the docs' rule page.")
def explain(rule: str | None, markdown: bool) -> None:
    """Say what a rule means and what to do about it, or list the rules."""
    from prelingc.driver import catalogue

    screen = results()
    if markdown:
        screen.data([catalogue.as_markdown().encode()])
    elif rule is None:
        screen.table(
            (f"{each.name} ({each.standing})", each.summary) for each in catalogue.all_rules().values()
        )
    else:
        try:
            found = catalogue.rule_named(rule)
        except ValueError as problem:
            raise click.UsageError(screen.text(str(problem))) from None
        screen.line(screen.text(found.name, bold=True), f" ({found.standing})\n")
        for paragraph in found.explanation.split("\n\n"):
            screen.line(click.wrap_text(" ".join(paragraph.split())), "\n")
