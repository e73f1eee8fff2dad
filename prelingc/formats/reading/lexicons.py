"""The last steps that Toolbox, LIFT and TEI share."""

from collections.abc import Iterable, Iterator, Sequence

from prelingc.diagnostics import Location, Severity, failure, quote
from prelingc.formats.contract.source import Source
from prelingc.formats.reading.dictionaries import Conventions, dictionary_of, trace_by_line
from prelingc.formats.reading.drafts import Batch
from prelingc.formats.reading.glosses import read_interlinear, translate_by_definitions
from prelingc.formats.reading.reassigning import reassign
from prelingc.ir.dictionary import Dictionary
from prelingc.ir.properties import Properties
from prelingc.text.spans import Fault, SourceText, Span


def lexicon_of(
    source: Source,
    text: SourceText,
    properties: Properties,
    batches: Sequence[Batch],
    conventions: Conventions,
    columns: Sequence[tuple[str, str]],
    *,
    may_be_interlinear: bool = True,
) -> Dictionary:
    """`columns` is what the reader itself has not used of `--columns`."""
    if columns:
        reassign(batches, columns, list(conventions.private), source)
        named = {field for field, _ in columns}
        conventions = conventions._replace(hidden=set(conventions.hidden) - named)
    for batch in batches:
        translate_by_definitions(batch)
    if may_be_interlinear:
        read_interlinear(batches)
    properties = {name: value for name, value in properties.items() if value} | {"doReverseDic": True}
    return dictionary_of(
        text.path, properties, batches, trace_by_line(text), conventions._replace(sorts_labels=True)
    )


def require_writing_systems(source: Source, present: Iterable[str]) -> None:
    tags = [*filter(None, dict.fromkeys(present))]
    for wanted in source.options.writing_systems:
        if wanted.lower() not in map(str.lower, tags):
            has = f"has {', '.join(tags[:60])}" if tags else "names no languages"
            message = f"nothing is written in {quote(wanted)}; the file {has}"
            raise failure("unknown-writing-system", message, Location(source.path))


def language_note(language: str, others: Sequence[str]) -> Iterator[Fault]:
    if others:
        message = (
            f"the translations are the glosses in {language or 'no stated language'}, and those in "
            f"{', '.join(others[:20])} follow them; --writing-system {others[0]} changes that"
        )
        yield Fault(Severity.NOTE, "writing-systems", message, Span(0, 0))
