"""Kobo."""

from prelingc.formats.shared.declaration import Format

FORMAT = Format("Kobo", __name__, (".zip",))
