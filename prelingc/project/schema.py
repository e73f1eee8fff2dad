"""The shape of `prelingc.toml`. docs/project.md describes it for users."""

from msgspec import Struct


class Lint(Struct, forbid_unknown_fields=True, frozen=True):
    strict: bool = False
    enable: tuple[str, ...] = ()
    disable: tuple[str, ...] = ()


class DictionaryTable(Struct, forbid_unknown_fields=True):
    source: str
    outputs: tuple[str, ...] = ()
    reverse: tuple[str, ...] = ()
    sort: bool = False
    inflections: str | None = None
    examples: tuple[str, ...] = ()
    template: str | None = None
    encoding: str | None = None
    separator: str | None = None


class ProjectFile(Struct, forbid_unknown_fields=True):
    dictionary: tuple[DictionaryTable, ...] = ()
    lint: Lint = Lint()
