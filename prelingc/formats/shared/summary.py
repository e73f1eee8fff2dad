"""What `info` shows of a dictionary, whatever its format."""

from collections.abc import Mapping
from typing import NamedTuple

from prelingc.ir.dictionary import Image
from prelingc.ir.properties import Properties


class Summary(NamedTuple):
    entries: int
    properties: Properties
    images: Mapping[int, Image]
    #: Of a LING file: each block's offset and size.
    blocks: Mapping[str, tuple[int, int]] = {}
