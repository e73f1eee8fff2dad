"""What an output was built from, to tell whether it must be built again."""

import json
import os
from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

import msgspec

from prelingc.diagnostics import Report
from prelingc.driver.cache.slots import Cache, tool_version


class Origin(NamedTuple):
    """What tells one command's result from another's."""

    source: str
    is_reverse: bool


@dataclass(frozen=True)
class Stamp:
    tool: str
    options: str
    origin: Origin
    #: The digest of each file that makes up the output.
    files: dict[str, str]
    #: The source's warnings and the digests of all inputs.
    source: Report
    #: What only this output warned of.
    own: Report

    def staleness(
        self, options: str, digest_of: Callable[[str], str], digest_of_output: Callable[[str], str]
    ) -> str:
        """The reason to build again, if there is one."""
        if self.tool != tool_version():
            return "prelingc has changed"
        if self.options != options:
            return "the options have changed"
        for path, digest in self.source.inputs.items():
            if digest_of(path) != digest:
                return f"{os.path.basename(path)} has changed"
        for path, digest in self.files.items():
            if digest_of_output(path) != digest:
                return f"{os.path.basename(path)} was {'altered' if os.path.exists(path) else 'deleted'}"
        return ""


def read_stamp(cache: Cache, output: str) -> Stamp | None:
    data = cache.get("output", output)
    try:
        return msgspec.convert(json.loads(bytes(data)), Stamp) if data else None
    except (ValueError, msgspec.MsgspecError):
        return None


def write_stamp(cache: Cache, output: str, stamp: Stamp) -> None:
    # The standard encoder, because it can spell a path that is not UTF-8.
    cache.put("output", output, "", json.dumps(msgspec.to_builtins(stamp)).encode())
