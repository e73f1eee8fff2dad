"""A static web site that also works from `file://`, where data can only be loaded as scripts."""

from prelingc.formats.shared.declaration import Format

FORMAT = Format("web site", __name__, (".html",), writer="writer:write")
