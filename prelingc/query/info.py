"""What a dictionary says about itself."""

import os
from typing import NamedTuple

from prelingc.diagnostics import failure
from prelingc.driver import api
from prelingc.driver.options import Options
from prelingc.formats import table
from prelingc.formats.contract.lexicon import Summary
from prelingc.ir.properties import is_absolute, text_of
from prelingc.query.opening import open_source
from prelingc.system.inputs import Inputs


class FileInfo(NamedTuple):
    format: str
    size: int
    summary: Summary


def summarise(path: str, options: Options) -> FileInfo:
    """A compiled file's entries are not read."""
    kind, data = open_source(path, options)
    if kind.summarise:
        return FileInfo(kind.name, len(data), kind.summarise(data, path))
    dictionary = api.load(path, options)
    summary = Summary(len(dictionary), dictionary.counted_properties(), dictionary.images)
    return FileInfo(kind.name, len(data), summary)


def stated_reverse_output(source: str, options: Options) -> str:
    """Where `reverseDicFileName` says that the reverse dictionary belongs."""
    dictionary = api.load(source, options)
    name = text_of(dictionary.properties, "reverseDicFileName")
    if name and not is_absolute(name) and table.format_named(name, table.WRITTEN):
        path = os.path.join(os.path.dirname(source), os.fsdecode(name.replace("\\", "/").encode()))
        Inputs(options.root).confine(path)
        return path
    message = "name the output with -o, or set reverseDicFileName to a relative path such as reverse.ling"
    raise failure("no-reverse-output", message, dictionary.locate_property("reverseDicFileName"))
