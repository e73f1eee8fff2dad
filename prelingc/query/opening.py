"""A dictionary's file, opened for random access."""

from prelingc.driver.options import Options
from prelingc.formats import table
from prelingc.formats.shared.binary import Buffer
from prelingc.formats.shared.declaration import Format
from prelingc.system.inputs import Inputs


def open_source(path: str, options: Options) -> tuple[Format, Buffer]:
    inputs = Inputs(options.root)
    inputs.require(path)
    data = inputs.map(path)
    return table.source_format(path, data[: table.HEAD_BYTES], options.source_format), data
