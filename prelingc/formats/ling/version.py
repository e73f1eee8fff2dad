"""The version of the specification that a LING file says it follows."""

from prelingc.diagnostics import Diagnostic, Location, Severity, quote
from prelingc.formats.contract.lexicon import Buffer
from prelingc.formats.ling.layout import IDENTIFIER, MAGIC

_MAJOR = slice(len(MAGIC), len(MAGIC) + 2)


def caveats(data: Buffer, path: str) -> list[Diagnostic]:
    """A later minor version may only add to a file, so only the major one counts."""
    if len(data) < len(IDENTIFIER) or data[: len(MAGIC)] != MAGIC or data[_MAJOR] in (b"00", b"01"):
        return []
    stated, known = (each[len(MAGIC) : len(IDENTIFIER)].decode("latin-1") for each in (data, IDENTIFIER))
    message = (
        f"this file follows LING {quote(stated)}, but is read as {known}, the latest that prelingc knows; "
        "compare a few entries with what its own program shows"
    )
    location = Location(path, place=f"byte {len(MAGIC)}")
    return [Diagnostic(Severity.WARNING, rule="later-version", message=message, location=location)]
