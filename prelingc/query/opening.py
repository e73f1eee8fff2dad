"""A dictionary's file, opened for random access."""

from prelingc.diagnostics import Collector, Report
from prelingc.driver.options import Options
from prelingc.formats import table
from prelingc.formats.contract.declaration import Format
from prelingc.formats.contract.lexicon import Buffer
from prelingc.system.inputs import Inputs


def open_source(path: str, options: Options) -> tuple[Format, Buffer]:
    inputs = Inputs(options.root)
    inputs.require(path)
    data = inputs.map(path)
    return table.source_format(path, data[: table.HEAD_BYTES], options.source_format), data


def caveats(path: str, options: Options) -> Report:
    """What to say of a file whose entries are not all read and checked."""
    kind, data = open_source(path, options)
    found = Collector(disabled=options.disable)
    for each in kind.caveats(data, path) if kind.caveats else ():
        found.add(each)
    return found.report()
