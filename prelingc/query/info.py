"""What a dictionary says about itself."""

import os
from collections.abc import Mapping
from typing import NamedTuple

from prelingc.diagnostics import failure
from prelingc.driver import api
from prelingc.driver.options import Options
from prelingc.formats import table as formats
from prelingc.ir.dictionary import Image
from prelingc.ir.properties import Properties, is_absolute, text_of
from prelingc.system.inputs import Inputs


class Summary(NamedTuple):
    format: str
    size: int
    entries: int
    properties: Properties
    images: Mapping[int, Image]
    #: Of a LING file: each block's offset and size.
    blocks: Mapping[str, tuple[int, int]] = {}


def summarise(path: str, options: Options) -> Summary:
    """A compiled file's entries are not read."""
    inputs = Inputs(options.root)
    inputs.require(path)
    data = inputs.map(path)
    kind = formats.source_format(path, data[: formats.HEAD_BYTES])
    if kind is formats.LING:
        from prelingc.formats.ling.file import LingFile

        ling = LingFile(data, path)
        return Summary(kind.name, len(data), ling.size, ling.properties, ling.images(), ling.blocks)
    if kind in (formats.BEDIC, formats.BEDIC_DICTZIP):
        from prelingc.formats.bedic.file import BedicFile
        from prelingc.formats.bedic.reader import read_properties

        bedic = BedicFile(data, path)
        properties = read_properties(bedic.header)
        return Summary(kind.name, len(data), len(bedic), properties, {})
    dictionary = api.load(path, options)
    return Summary(kind.name, len(data), len(dictionary), dictionary.counted_properties(), dictionary.images)


def stated_reverse_output(source: str, options: Options) -> str:
    """Where `reverseDicFileName` says that the reverse dictionary belongs."""
    dictionary = api.load(source, options)
    name = text_of(dictionary.properties, "reverseDicFileName")
    if name and not is_absolute(name) and formats.format_named(name):
        path = os.path.join(os.path.dirname(source), os.fsdecode(name.replace("\\", "/").encode()))
        Inputs(options.root).confine(path)
        return path
    message = "name the output with -o, or set reverseDicFileName to a relative path such as reverse.ling"
    raise failure("no-reverse-output", message, dictionary.locate_property("reverseDicFileName"))
