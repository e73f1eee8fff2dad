"""Dependencies for make and ninja."""

import os
import re
from collections.abc import Sequence
from contextlib import suppress

from xxhash import xxh3_64_hexdigest

from prelingc.diagnostics import Location, failure
from prelingc.driver.outputs import BuildResult
from prelingc.system.inputs import ABSENT, Inputs, canonical, is_inside
from prelingc.system.staging import write_files

# No escape for these means the same to make and to ninja, and some would start a recipe or a variable.
_UNSPELLABLE = re.compile(r"[\x00-\x1f\x7f;=|%*?\[\\]|^~|[)&]\Z")
# ninja takes each of these for the end of a name.
_NOT_FOR_NINJA = re.compile("['\"&<>^`]")
_LINKS = ".prelingc-links"
# Never exists, so make always asks prelingc, which knows whether anything has changed.
_ALWAYS = ".prelingc-always"


def write_depfile(
    path: str, results: Sequence[BuildResult], also: Sequence[str], typed: Sequence[str]
) -> None:
    """`also` are files that every output depends on, and `typed` the outputs as the command named them.

    make and ninja know a target by its spelling, so that is kept.
    """
    as_typed = {canonical(name): name for name in typed}
    links = os.path.join(os.path.dirname(path), _LINKS)
    rules = []
    phony: dict[str, None] = {}
    involved = [*also]
    for result in results:
        inputs = [*also, *(name for name, digest in result.report.inputs.items() if digest != ABSENT)]
        outputs = [output.path for output in result.outputs]
        names = dict.fromkeys(_prerequisite(name, links) for name in inputs)
        for output in outputs:
            if not (target := _spell(as_typed.get(canonical(output)) or _near(output))):
                raise failure("write-failed", "make cannot spell this output's name", Location(output))
            rules.append(" \\\n  ".join([f"{target}:", *names]))
            _catch_up(output, inputs)
        phony |= names
        involved += inputs + outputs
    data = os.fsencode("".join(f"{rule}\n\n" for rule in [*rules, *(f"{name}:" for name in phony)]))
    if not (os.path.isfile(path) and Inputs().read(path) == data):
        write_files({path: [data]}, protected=involved)


def _prerequisite(path: str, links: str) -> str:
    """Both tools follow links, so a file that they cannot name is named through one."""
    name = _spell(_near(path))
    if not name or _NOT_FOR_NINJA.search(name):
        link = _link_to(canonical(path), links)
        name = (link and _spell(_near(link))) or name
    return name or _ALWAYS


def _link_to(path: str, folder: str) -> str | None:
    try:
        os.makedirs(folder, exist_ok=True)
        target = os.path.relpath(path, os.path.realpath(folder))
        link = os.path.join(folder, xxh3_64_hexdigest(os.fsencode(target)))
        with suppress(FileExistsError):
            os.symlink(target, link)
    except (OSError, ValueError):  # Windows lets few users make links, and has no path between drives.
        return None
    return link


def _near(path: str) -> str:
    name = canonical(path)
    here = os.path.realpath(os.curdir)
    return os.path.relpath(name, here) if is_inside(name, os.path.dirname(here)) else name


def _spell(path: str) -> str | None:
    name = path.replace(os.sep, "/")
    return None if _UNSPELLABLE.search(name) else re.sub("[ #:]", r"\\\g<0>", name).replace("$", "$$")


def _catch_up(output: str, inputs: Sequence[str]) -> None:
    """make goes by times. After a mere `touch`, it would otherwise find the output stale for ever."""
    with suppress(OSError):
        if max(os.stat(name).st_mtime_ns for name in inputs) > os.stat(output).st_mtime_ns:
            os.utime(output)
