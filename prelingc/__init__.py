"""Compile PRELING dictionaries. The names in `__all__` are the whole public API."""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from prelingc.diagnostics import CompileError, Diagnostic, Location, Report, Severity
    from prelingc.driver.api import build, check, load, open_dictionary
    from prelingc.driver.options import Options
    from prelingc.driver.outputs import BuildResult
    from prelingc.formats.ling.compiled import CompiledDictionary
    from prelingc.ir.api_entry import Entry
    from prelingc.ir.dictionary import Dictionary

__version__ = "0.1.0"

__all__ = [
    "BuildResult",
    "CompileError",
    "CompiledDictionary",
    "Diagnostic",
    "Dictionary",
    "Entry",
    "Location",
    "Options",
    "Report",
    "Severity",
    "build",
    "check",
    "load",
    "open_dictionary",
]

# Imported on first use, cheapest first, so that the command line starts quickly.
_HOMES = (
    "diagnostics",
    "driver.options",
    "driver.outputs",
    "driver.api",
    "ir.api_entry",
    "ir.dictionary",
    "formats.ling.compiled",
)

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        if name in __all__:
            for home in _HOMES:
                module = import_module(f"{__name__}.{home}")
                if hasattr(module, name):
                    return getattr(module, name)
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
