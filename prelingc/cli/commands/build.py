"""`prelingc build`."""

from typing import Any

import click

from prelingc.cli import parameters
from prelingc.cli.parameters import FILE, build_options, examples, overrides_from, project_targets
from prelingc.cli.rounds import Rounds
from prelingc.options.declaration import Group
from prelingc.project.settings import Target, targets_named


@click.command(epilog=examples("build master.preling -o fr_sv.ling -o fr_sv.ifo --sort", "build --watch"))
@click.argument("source", type=FILE, required=False)
@parameters.declared(Group.ORDER, Group.SUPPLEMENTS, Group.FORMS)
@build_options
def build(
    source: str | None,
    outputs: tuple[str, ...],
    watch: bool,
    depfile: str | None,
    verbose: bool,
    **given: Any,
) -> int:
    """Compile a dictionary, or all that prelingc.toml names."""
    overrides = overrides_from(given)

    def plan() -> list[Target]:
        targets = targets_named(source, overrides) if source else project_targets(overrides)
        if outputs and len(targets) > 1:
            raise click.UsageError("the project has several dictionaries, so -o needs a SOURCE")
        return [targets[0]._replace(outputs=outputs, reverse=())] if outputs else targets

    return Rounds(plan, outputs, overrides, depfile, verbose).run(watch)
