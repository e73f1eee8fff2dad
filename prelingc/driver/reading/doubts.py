"""The one warning that a source seems to have been misread, with a remedy that was tried."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import replace
from functools import partial

from prelingc.diagnostics import CompileError, quote
from prelingc.driver.options import Options
from prelingc.ir.dictionary import Dictionary, Finding
from prelingc.ir.fields import SHORT, extension_named, field_named
from prelingc.ir.text.markup import PLAIN
from prelingc.options.reading import column_mapping
from prelingc.validate.plausibility import doubt_about

_warning = partial(Finding, rule="implausible-translations")


def doubts(
    dictionary: Dictionary, options: Options, read: Callable[[Options], Dictionary]
) -> Iterator[Finding]:
    """`read` reads the source again, and raises CompileError if it then has errors."""
    if not (doubt := doubt_about(dictionary)):
        return
    if not doubt.candidates:
        yield _warning(f"{doubt.problem}, and no other field looks like the meaning; look at a few entries")
        return
    field = doubt.candidates[0]
    name = dictionary.layout.names[field]
    example = next(filter(None, dictionary.column(field)))
    remedy = "run `prelingc import`, and name that column translations in what it writes"
    for flag, changed in _attempts(options, name, field):
        with suppress(CompileError):
            if _has_as_translation(other := read(changed), example) and not doubt_about(other):
                remedy = f"pass {flag}"
                break
    yield _warning(f"{doubt.problem}, but {quote(name)} looks like the meaning; if it is, {remedy}")


def _has_as_translation(dictionary: Dictionary, cell: bytes) -> bool:
    """Its first word is enough, since a reader may tidy a translation."""
    first_word = PLAIN.translate(cell.decode()).replace(";", " ").split()[:1]
    return "".join(first_word).encode() in b"\n".join(dictionary.column(SHORT))


def _attempts(options: Options, name: str, field: int) -> Iterator[tuple[str, Options]]:
    _, language = extension_named(name) or ("", "")
    if language:
        systems = [*options.writing_systems, language]
        yield f"--writing-system {language}", replace(options, writing_systems=systems)
    kept = [
        pair
        for pair in column_mapping(options.columns or "headword=1")
        if field_named(pair[0]) != "translations"
    ]
    others = "".join(f"{each}={column}," for each, column in kept)
    # A table's columns have moved, so a number only fits where it happens to be the same.
    for columns in dict.fromkeys(
        [f"{others if options.columns else ''}translations={name}", f"{others}translations={field + 1}"]
    ):
        shown = columns if columns.replace("=", "").replace(",", "").isalnum() else f'"{columns}"'
        yield f"--columns {shown}", replace(options, columns=columns)
