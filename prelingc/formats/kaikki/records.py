"""The lines of a dump, of which only the wanted parts are ever made into objects."""

import codecs
from collections import Counter
from collections.abc import Iterator
from functools import cache, partial
from typing import IO

import msgspec
from zlib_ng import gzip_ng, zlib_ng

from prelingc import limits
from prelingc.diagnostics import Diagnostic, Location, Severity, failure, quote
from prelingc.formats.contract.source import Source
from prelingc.language.tags import language_tag

# Enough to name the main languages of a dump, and few enough to refuse it quickly.
_LINES_COUNTED = 20_000


class Word(msgspec.Struct):
    word: str = ""


class Quotation(msgspec.Struct):
    text: str = ""
    translation: str = ""
    english: str = ""
    ref: str = ""


class Form(msgspec.Struct):
    form: str = ""
    tags: list[str] = []


class Sound(msgspec.Struct):
    ipa: str = ""
    audio: str = ""


class Gloss(msgspec.Struct):
    #: Those of the senses above it come first.
    glosses: list[str] = []
    raw_glosses: list[str] = []
    tags: list[str] = []
    raw_tags: list[str] = []
    examples: list[Quotation] = []
    form_of: list[Word] = []
    synonyms: list[Word] = []
    antonyms: list[Word] = []


class Language(msgspec.Struct):
    lang_code: str = ""
    lang: str = ""


class Record(Language):
    """One word as one part of speech."""

    word: str = ""
    pos: str = ""
    tags: list[str] = []
    senses: list[Gloss] = []
    forms: list[Form] = []
    sounds: list[Sound] = []
    synonyms: list[Word] = []
    antonyms: list[Word] = []
    etymology_number: int | float | str = ""
    etymology_text: str = ""
    etymology_texts: list[str] = []


def records(source: Source) -> Iterator[tuple[int, Record]]:
    """Those of the one language, each after the number of its line."""
    wanted = [each.lower() for each in source.options.writing_systems]
    tags = set(filter(None, map(language_tag, wanted)))

    @cache
    def is_wanted(code: str, name: str) -> bool:
        return not wanted or code.lower() in wanted or name.lower() in wanted or language_tag(code) in tags

    of_language, of_record = msgspec.json.Decoder(Language), msgspec.json.Decoder(Record)
    seen: Counter[str] = Counter()
    taken: set[str] = set()
    for number, line in _lines(source):
        try:
            language = of_language.decode(line)
            # A redirect has no language.
            if language.lang_code:
                seen[language.lang_code] += 1
                if is_wanted(language.lang_code, language.lang):
                    taken.add(language.lang_code)
                    if len(taken) == 1:
                        yield number, of_record.decode(line)
        except (msgspec.DecodeError, UnicodeDecodeError, RecursionError) as problem:
            message = f"this line is left out, as it is no entry of Wiktionary: {problem}"
            source.faults.add(
                Diagnostic(Severity.WARNING, "bad-json-line", message, Location(source.path, number, 1))
            )
        if len(taken) > 1 and number > _LINES_COUNTED:
            break
    if len(taken) > 1 or (wanted and not taken):
        codes = [code for code, _ in seen.most_common(12)]
        problem_text = "has several languages" if taken else f"has no word in {quote(', '.join(wanted))}"
        advice = (
            f"; choose one of {', '.join(codes)} or the like, as in --writing-system {codes[0]}"
            if codes
            else ""
        )
        raise failure("unknown-writing-system", f"this file {problem_text}{advice}", Location(source.path))


def _lines(source: Source) -> Iterator[tuple[int, bytes]]:
    number = 0
    try:
        with source.stream() as file:
            for number, line in enumerate(
                iter(partial(_unpacked(file, source).readline, limits.LINE_BYTES + 1), b""), 1
            ):
                if len(line) > limits.LINE_BYTES:
                    message = f"this line is longer than the limit of {limits.spell(limits.LINE_BYTES)}"
                    raise failure("limit-exceeded", message, Location(source.path, number, 1))
                if not line.isspace():
                    yield number, line.removeprefix(codecs.BOM_UTF8)
    except (OSError, EOFError, zlib_ng.error) as problem:  # type: ignore[misc]  # Its stub declares an instance.
        message = f"the file cannot be read past this line ({problem}); download it again"
        raise failure("damaged-file", message, Location(source.path, number + 1, 1)) from None


def _unpacked(file: IO[bytes], source: Source) -> IO[bytes]:
    if source.data.startswith(b"\x1f\x8b"):
        unpacked: IO[bytes] = gzip_ng.open(file)  # type: ignore[no-untyped-call]
        return unpacked
    if b"\0" in source.data[:100]:
        message = "JSON Lines must be UTF-8, and this file is not; download it again, or save it as UTF-8"
        raise failure("damaged-file", message, Location(source.path))
    return file
