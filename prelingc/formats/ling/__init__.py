"""LING, the binary twin of PRELING. docs/ling.md has the layout."""

from prelingc.formats.shared.declaration import Format

FORMAT = Format(
    "LING",
    __name__,
    (".ling",),
    keys=("ling",),
    recognises=lambda _name, head: head.startswith(b"%ling/"),
    reader="reader:read",
    writer="writer:write",
    lexicon="lookup:LingLexicon",
    summary="lookup:summarise",
    caveats="version:caveats",
)
