"""Whether a file that a build is about to replace or delete is an earlier result of the same build."""

import os
import zlib
from collections.abc import Iterator

from prelingc.diagnostics import CompileError, Location, failure, quote
from prelingc.driver.cache.stamps import Stamp
from prelingc.driver.outputs import Output
from prelingc.formats import ling, stardict
from prelingc.system.inputs import ABSENT, Inputs
from prelingc.system.staging import Staging

_STEP = 1 << 20
_LONGEST_NAME = 255


def refuse_strangers(output: Output, new: Stamp, earlier: Stamp | None, staging: Staging) -> None:
    """Only a file that the user has named is replaced whatever it holds."""
    is_at_risk = not output.is_named and staging.replaces(output.path)
    if is_at_risk and not _is_earlier_result(output, new, earlier, staging):
        raise _in_the_way(output.path, "name the output with -o: another name, or this one to replace it")
    unlisted = [
        path
        for path in new.files
        if path != output.path
        and (not earlier or earlier.files.get(path, ABSENT) == ABSENT)
        and staging.replaces(path)
    ]
    # Without a record, the files beside an earlier output are taken to be part of it.
    if unlisted and (not os.path.exists(output.path) or (earlier and _still_describes(earlier, output))):
        name = quote(os.path.basename(output.path))
        raise _in_the_way(unlisted[0], f"move it away, or give the output {name} another name")


def leftovers(output: Output, new: Stamp, earlier: Stamp, staging: Staging) -> list[str]:
    """What the earlier build wrote and nothing uses now, unless someone has changed it since."""
    dropped = [
        path
        for path, digest in earlier.files.items()
        if path not in new.files
        and digest != ABSENT
        and staging.is_free(path)
        and digest == Inputs().current_digest(path)
    ]
    if dropped and output.format is stardict.FORMAT:
        used = _named_by_neighbours(output.path, staging)
        return [path for path in dropped if used is not None and os.path.basename(path) not in used]
    return dropped


def _named_by_neighbours(ifo: str, staging: Staging) -> set[str] | None:
    """The files of `res/` that the folder's other StarDict dictionaries use; None if one cannot be read.

    Their articles are searched, since no stamp here knows of a dictionary that another project has built.
    """
    folder, own = os.path.split(os.path.splitext(ifo)[0])
    used: set[str] = set()
    try:
        for name in os.listdir(folder):
            stem, suffix = os.path.splitext(name)
            if suffix.lower() == ".ifo" and stem != own:
                for ending in (".dict", ".dict.dz"):
                    if os.path.isfile(text := staging.preview(os.path.join(folder, stem + ending))):
                        used.update(_media_names(text, is_packed=ending.endswith(".dz")))
    except (OSError, EOFError, zlib.error):
        return None
    return used


def _media_names(path: str, is_packed: bool) -> Iterator[str]:
    import gzip

    from prelingc.formats.contract.media import PUBLISHED_NAME

    with gzip.open(path) if is_packed else open(path, "rb") as file:
        text = ""
        while chunk := file.read(_STEP):
            text = text[-_LONGEST_NAME:] + chunk.decode("latin-1")
            yield from PUBLISHED_NAME.findall(text)


def _still_describes(stamp: Stamp, output: Output) -> bool:
    """A build without the cache, or a checkout, changes the output and leaves the stamp behind."""
    return stamp.files.get(output.path) == Inputs().current_digest(output.path)


def _is_earlier_result(output: Output, new: Stamp, earlier: Stamp | None, staging: Staging) -> bool:
    if earlier and os.path.exists(earlier.origin.source) and _still_describes(earlier, output):
        return earlier.origin == new.origin
    return output.format is ling.FORMAT and _is_earlier_edition(output.path, staging.preview(output.path))


def _is_earlier_edition(old_path: str, new_path: str) -> bool:
    """The cache is disposable, so a LING file can also show for itself that it is the same dictionary."""
    from prelingc.formats.ling.file import LingFile

    try:
        old, new = (LingFile(Inputs().read(path), path) for path in (old_path, new_path))
        if any(old.properties.get(name) != new.properties.get(name) for name in ("dicName", "isReverseDic")):
            return False
        headwords = set(old.headwords)
        return 2 * len(headwords.intersection(new.headwords)) >= len(headwords)
    except CompileError:
        return False


def _in_the_way(path: str, remedy: str) -> CompileError:
    message = f"this file would be replaced, and is not known to be an earlier result; {remedy}"
    return failure("file-in-the-way", message, Location(path))
