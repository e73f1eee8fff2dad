"""BFF, the format of the Biaroza dictionaries. docs/bff.md describes it."""

from prelingc.formats.shared.declaration import Format

FORMAT = Format(
    "BFF", __name__, (".bff",), keys=("bff",), is_typed=True, reader="reader:read", writer="writer:write"
)
