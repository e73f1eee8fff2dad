"""PDF."""

from prelingc.formats.shared.declaration import Format

FORMAT = Format("PDF", __name__, (".pdf",))
