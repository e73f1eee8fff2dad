"""What a caller can ask for. The options that reach readers and writers are inherited."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Any

from prelingc.diagnostics import Severity, quote
from prelingc.formats.table import known_key
from prelingc.options.declaration import Group, Outdates, Path, Takes, as_list, declarations, option
from prelingc.options.formats import FormatOptions
from prelingc.system.inputs import canonical

if TYPE_CHECKING:
    from prelingc.ir.properties import Properties

#: The name of a stage, how many of its steps are done, and how many there are.
Progress = Callable[[str, int, int], None]

MODULE_OPTIONS = ("encoding", "separator", "columns", "header", "sheet", "split", "source_format")


def _known_rules(names: str | Sequence[str]) -> tuple[str, ...]:
    if not names:
        return ()
    from prelingc.driver.catalogue import rule_named

    return tuple(rule_named(str(name)).name for name in as_list(names))


def _known_warnings(names: str | Sequence[str]) -> tuple[str, ...]:
    for name in (rules := _known_rules(names)):
        from prelingc.driver.catalogue import rule_named

        if rule_named(name).severity is Severity.ERROR:
            raise ValueError(f"{name} is an error, and only warnings can be switched off")
    return rules


def stated_properties(texts: Sequence[str]) -> "Properties":
    """Each is written as in PRELING, without the `::`. A list of one item needs no quotes."""
    from prelingc.ir.properties import STANDARD, Kind
    from prelingc.ir.values import parse_value, standard_name

    properties: Properties = {}
    for text in texts:
        name, equals, value = (part.strip(" ") for part in text.partition("="))
        if not equals or not text.isprintable():
            raise ValueError(f"write a property on one line as NAME=VALUE, not as {quote(text)}")
        if (name := standard_name(name)) in ("wordcount", "extFieldCount", "extFieldList"):
            raise ValueError(f"{name} describes the rows, so only the source can state it")
        is_bare_item = STANDARD.get(name) is Kind.LIST and not value.startswith(('"', "'"))
        properties[name] = (value,) if is_bare_item else parse_value(name, value)
    return properties


def _usable_properties(texts: str | Sequence[str]) -> tuple[str, ...]:
    if listed := tuple(map(str, as_list(texts))):
        stated_properties(listed)
    return listed


def _at_least(least: int, name: str) -> Callable[[int], int]:
    def checked(number: int) -> int:
        if number < least:
            raise ValueError(f"{name} must be at least {least}")
        return number

    return checked


@dataclass(frozen=True, kw_only=True)
class Options(FormatOptions):
    """docs/api.md describes each. A value that can never be right raises ValueError."""

    root: Path | None = option(
        None, Takes.FOLDER, Group.READING, "Refuse to read anything outside this folder.", table=None
    )
    cache: bool = option(
        True,
        Takes.NOTHING,
        Group.READING,
        "Neither read nor write the cache.",
        flags=("--no-cache",),
        table=None,
        outdates=Outdates.NOTHING,
    )
    jobs: int = option(
        1,
        Takes.NUMBER,
        Group.READING,
        "Processes to use; by default one a core.",
        flags=("-j", "--jobs"),
        table=None,
        outdates=Outdates.NOTHING,
        clean=_at_least(1, "jobs"),
    )
    source_format: str | None = option(
        None,
        Takes.TEXT,
        Group.SOURCE,
        "The source's format, where nothing marks it, such as tabfile or anki.",
        metavar="FORMAT",
        key="from",
        outdates=Outdates.PARSING,
        clean=known_key,
    )
    hide: Sequence[str] = option(
        (),
        Takes.TEXT,
        Group.SOURCE,
        "Keep a field from readers; data formats such as LING still have it.",
        metavar="FIELD",
        repeats=True,
        adds_up=True,
        clean=as_list,
    )
    show: Sequence[str] = option(
        (),
        Takes.TEXT,
        Group.SOURCE,
        "Show readers a field that is hidden.",
        metavar="FIELD",
        repeats=True,
        adds_up=True,
        clean=as_list,
    )
    private: Sequence[str] = option(
        (),
        Takes.TEXT,
        Group.SOURCE,
        "Keep a field out of every output.",
        metavar="FIELD",
        repeats=True,
        adds_up=True,
        clean=as_list,
    )
    include_private: bool = option(False, Takes.NOTHING, Group.SOURCE, "Publish what is marked private, too.")
    gloss_language: str | None = option(
        None,
        Takes.TEXT,
        Group.LAYOUT,
        "Make the reverse dictionary from the glosses in this language.",
        metavar="TAG",
    )
    properties: Sequence[str] = option(
        (),
        Takes.TEXT,
        Group.SOURCE,
        "Give the dictionary a property, as in dicName=Velani, in place of the source's own.",
        metavar="NAME=VALUE",
        flags=("--set",),
        repeats=True,
        adds_up=True,
        clean=_usable_properties,
    )
    sort: bool = option(False, Takes.NOTHING, Group.ORDER, "Put the entries in alphabetical order.")
    inflections: Path | Sequence[Path] | None = option(
        None,
        Takes.FILE,
        Group.SUPPLEMENTS,
        "Add inflected forms from a folder of paradigms, a Hunspell .dic or a UniMorph table.",
        metavar="PATH",
        repeats=True,
    )
    max_forms: int = option(
        500,
        Takes.NUMBER,
        Group.FORMS,
        "The most forms of one word to take from a Hunspell dictionary; by default 500.",
        clean=_at_least(1, "max_forms"),
    )
    examples: Sequence[Path] = option(
        (),
        Takes.FILE,
        Group.SUPPLEMENTS,
        "Add sentences from a treebank, in CoNLL-U or FS.",
        repeats=True,
        adds_up=True,
        clean=as_list,
    )
    template: Path | None = option(
        None, Takes.FILE, Group.LAYOUT, "Lay out the articles of the site and of e-readers with jinja2."
    )
    force: bool = option(
        False,
        Takes.NOTHING,
        Group.REBUILD,
        "Rebuild even what is up to date.",
        table=None,
        outdates=Outdates.NOTHING,
    )
    strict: bool = option(
        False, Takes.NOTHING, Group.LINT, "Fail on warnings too.", table="lint", outdates=Outdates.NOTHING
    )
    disable: Sequence[str] = option(
        (),
        Takes.TEXT,
        Group.LINT,
        "Switch a warning off.",
        metavar="RULE",
        repeats=True,
        adds_up=True,
        table="lint",
        clean=_known_warnings,
    )
    enable: Sequence[str] = option(
        (),
        Takes.TEXT,
        Group.LINT,
        "Switch a warning on.",
        metavar="RULE",
        repeats=True,
        adds_up=True,
        table="lint",
        outdates=Outdates.PARSING,
        clean=_known_rules,
    )
    max_per_rule: int = option(
        20,
        Takes.NUMBER,
        Group.LINT,
        "Faults shown of each rule; 0 for all.",
        table=None,
        clean=_at_least(0, "max_per_rule"),
    )
    #: For the files that match each pattern, their own values of the options in MODULE_OPTIONS.
    modules: Mapping[str, Mapping[str, Any]] = field(default_factory=dict, hash=False)
    #: Where the patterns start. By default that is the source's folder.
    modules_folder: str | None = None
    #: The other dictionaries of the project, for links into them: each source with its own options.
    neighbours: Sequence[tuple[str, "Options"]] = field(default=(), compare=False)
    forward_name: str | None = None
    progress: Progress | None = None

    def __post_init__(self) -> None:
        super().__post_init__()
        for own in self.modules.values():
            for name in own.keys() - MODULE_OPTIONS:
                known = ", ".join(MODULE_OPTIONS)
                raise ValueError(f"{quote(name)} cannot be set for a module; what can is {known}")
            self.for_module(own)

    def for_module(self, own: Mapping[str, Any]) -> "Options":
        return replace(self, modules={}, **own) if own else self

    def that_outdate(self, level: Outdates) -> list[object]:
        """The values that a cache key must hold. A path counts by the file that it names."""
        return [
            list(map(canonical, as_list(getattr(self, name)))) if declared.is_path else getattr(self, name)
            for name, declared in declarations(Options).items()
            if declared.outdates >= level
        ] + [(self.modules, self.modules_folder, self._neighbours_key())] * (level <= Outdates.OUTPUTS)

    def _neighbours_key(self) -> list[object]:
        return [(source, options.that_outdate(Outdates.OUTPUTS)) for source, options in self.neighbours]

    def named_files(self) -> list[str]:
        """The files and folders that a build reads beside its source."""
        return [
            canonical(path)
            for name, declared in declarations(Options).items()
            if declared.is_path and declared.group is not Group.READING
            for path in as_list(getattr(self, name))
        ]
