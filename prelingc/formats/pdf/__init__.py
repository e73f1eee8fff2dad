"""A book to print, set by Typst."""

from prelingc.formats.shared.declaration import Format

FORMAT = Format("PDF", __name__, (".pdf",), writer="writer:write")
