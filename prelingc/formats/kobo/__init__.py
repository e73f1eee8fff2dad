"""The dictionaries of Kobo e-readers."""

from prelingc.formats.shared.declaration import Format

FORMAT = Format("Kobo", __name__, (".zip",), writer="writer:write")
