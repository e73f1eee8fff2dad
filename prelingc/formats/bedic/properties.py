"""A bedic header as the properties of a dictionary."""

import re

from prelingc.formats.bedic.dialect import OWN_LAYOUT
from prelingc.ir.block import one_line
from prelingc.ir.properties import CUSTOM_PREFIX, Properties

_STANDARD = {
    "id": "dicName",
    "description": "dicInfo",
    "maintainer": "contactAuthor",
    "copyright": "copyright",
}
# These describe the file, not the dictionary.
_GENERATED = re.compile(r"max-(entry|word)-length|index|compression-method|items|dict-size|bedic-version")


def read_properties(header: dict[str, str]) -> Properties:
    properties: Properties = {}
    of_layout = ("layout", "labels") if header.get("layout") == OWN_LAYOUT else ()
    for name, value in header.items():
        if name == "builddate" and re.fullmatch(r"\d{4}-\d\d-\d\d", value):
            properties["versionDate"] = value
        elif not _GENERATED.fullmatch(name) and name not in of_layout:
            own_name = CUSTOM_PREFIX + "bedic_" + re.sub(r"\W", "_", name)
            properties[_STANDARD.get(name, own_name)] = one_line(value.replace("\0", ""))
    return properties
