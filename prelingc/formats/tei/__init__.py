"""TEI."""

from prelingc.formats.shared.declaration import Format

FORMAT = Format("TEI", __name__, (".tei",))
