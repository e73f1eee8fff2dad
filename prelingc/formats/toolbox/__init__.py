"""Toolbox."""

from prelingc.formats.shared.declaration import Format

FORMAT = Format("Toolbox", __name__, (".sfm",))
