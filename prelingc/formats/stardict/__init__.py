"""StarDict, which GoldenDict, KOReader and sdcv read."""

from prelingc.formats.shared.declaration import Format

FORMAT = Format(
    "StarDict", __name__, (".ifo",), keys=("stardict",), reader="reader:read", writer="writer:write"
)
