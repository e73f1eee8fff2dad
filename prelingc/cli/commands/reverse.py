"""`prelingc reverse`."""

from typing import Any

import click

from prelingc.cli.parameters import FILE, build_options, examples, overrides_from
from prelingc.cli.rounds import Rounds
from prelingc.driver.outputs import Unnamed
from prelingc.project.settings import Target, target_for


@click.command(epilog=examples("reverse master.preling -o sv_fr.ling"))
@click.argument("source", type=FILE)
@build_options
def reverse(
    source: str, outputs: tuple[str, ...], watch: bool, depfile: str | None, verbose: bool, **given: Any
) -> int:
    """Make the reverse dictionary, in which each translation is a headword.

    Without -o it goes where prelingc.toml says, or else the property reverseDicFileName.
    """
    overrides = overrides_from(given)

    def plan() -> list[Target]:
        target = target_for(source, overrides)
        if named := outputs or target.reverse:
            return [target._replace(outputs=(), reverse=named)]
        from prelingc.query.info import stated_reverse_output

        stated = Unnamed(stated_reverse_output(target.source, target.options))
        return [target._replace(outputs=(), reverse=(stated,))]

    return Rounds(plan, outputs, overrides, depfile, verbose).run(watch)
