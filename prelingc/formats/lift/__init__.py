"""LIFT."""

from prelingc.formats.shared.declaration import Format

FORMAT = Format("LIFT", __name__, (".lift",))
