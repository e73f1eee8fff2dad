"""`prelingc info`."""

from typing import Any

import click

from prelingc.cli import parameters
from prelingc.cli.parameters import FILE, examples, reading_options, reporting_faults
from prelingc.cli.printing.progress import with_progress
from prelingc.cli.printing.terminal import counted, results
from prelingc.options.declaration import Group


@click.command(epilog=examples("info fr_sv.ling"))
@click.argument("dictionary", type=FILE, metavar="DICT")
@parameters.json_option
@parameters.declared(Group.READING, Group.SOURCE)
@reporting_faults
def info(dictionary: str, as_json: bool, **given: Any) -> None:
    """Show a dictionary's size, properties and images."""
    from prelingc.ir.properties import Digits
    from prelingc.ir.values import format_value
    from prelingc.query.info import summarise

    with with_progress(reading_options(dictionary, given)) as options:
        parameters.show_caveats(dictionary, options)
        format_name, file_size, summary = summarise(dictionary, options)
    screen = results()
    images = {number: (image.kind, len(image.data())) for number, image in sorted(summary.images.items())}
    if as_json:
        properties = {
            name: str(each) if isinstance(each, Digits) else each for name, each in summary.properties.items()
        }
        screen.json(
            {
                "format": format_name,
                "bytes": file_size,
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
        ("format", format_name),
        ("size", counted(file_size, "byte")),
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
