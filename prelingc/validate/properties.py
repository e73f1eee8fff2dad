"""Rules for the properties and the images."""

import re
from collections.abc import Callable, Iterator
from datetime import date

from prelingc.diagnostics import Edit, quote
from prelingc.ir.dictionary import IMAGE_SIGNATURES, Finding, image_subject
from prelingc.ir.fields import STANDARD_FIELDS
from prelingc.ir.properties import is_absolute, list_of, text_of
from prelingc.language.collation import parse_pattern
from prelingc.validate.rules import rule
from prelingc.validate.subjects import LinkedDictionary

_OTHER_IMAGE_NAMES = {"jpg": "jpeg", "tif": "tiff", "svg+xml": "svg"}


def _malformed(
    linked: LinkedDictionary, names: str, is_valid: Callable[[str], object], form: str
) -> Iterator[Finding]:
    properties = linked.dictionary.properties
    for name in names.split():
        for value in filter(None, (text_of(properties, name), *list_of(properties, name))):
            if not is_valid(value):
                yield Finding(f"{quote(value)} in {name} should be {form}", subject=name)


def _is_date(text: str) -> bool:
    try:
        return date.fromisoformat(text).isoformat() == text
    except ValueError:
        return False


@rule("invalid-date")
def invalid_date(linked: LinkedDictionary) -> Iterator[Finding]:
    """`creationDate`, `versionDate` or `localEditDate` is not a date of the form `2009-09-05`."""
    return _malformed(linked, "creationDate versionDate localEditDate", _is_date, "a date, as in 2009-09-05")


@rule("invalid-version")
def invalid_version(linked: LinkedDictionary) -> Iterator[Finding]:
    """`minCompatVersion` or `maxCompatVersion` is not of the form `01.01.00`.

    A space and any text may follow the three numbers. `dicVersionNumber` is free.
    """
    version = re.compile(r"[0-9]{2}\.[0-9]{2}\.[0-9]{2}( .*)?")
    return _malformed(
        linked, "minCompatVersion maxCompatVersion", version.fullmatch, "a version, as in 01.01.00"
    )


@rule("invalid-language-code")
def invalid_language_code(linked: LinkedDictionary) -> Iterator[Finding]:
    """`langIso1`, `langIso2` or `langIsoUser` does not have the form of an ISO 639 code.

    Write three lower-case letters, with or without a prefix: `fra`, `639-2:fra`, `639-3:fra`. A two-letter
    code needs its prefix: `639-1:fr`. A script or a region may follow: `639-1:sr-Latn`.
    """
    language = r"((ISO ?)?639-[235][BT]?:)?[a-z]{3}|(ISO ?)?639-1:[a-z]{2}"
    code = re.compile(f"({language})(-[A-Z][a-z]{{3}})?(-[A-Z]{{2}}|-[0-9]{{3}})?")
    form = "an ISO 639 code, as in 639-2:fra or 639-1:fr"
    return _malformed(linked, "langIso1 langIso2 langIsoUser", code.fullmatch, form)


@rule("invalid-font")
def invalid_font(linked: LinkedDictionary) -> Iterator[Finding]:
    """`displayFontName1` or `displayFontName2` is not of the form `Helvetica?9?normal`."""
    font = re.compile(r"[^?]+\?[0-9]+(\.[0-9]+)?\?[^?]*")
    form = "name?size?style, as in Helvetica?9?normal"
    return _malformed(linked, "displayFontName1 displayFontName2", font.fullmatch, form)


@rule("invalid-sort-pattern")
def invalid_sort_pattern(linked: LinkedDictionary) -> Iterator[Finding]:
    """An item of `sortEquPatterns` or `sortEquPatternsRev` is not of the form `ö:oe`.

    `$$` stands for a space and `%%` for nothing. Sorting skips a malformed item.
    """
    form = "characters:equivalent, as in ö:oe or -:%%"
    return _malformed(linked, "sortEquPatterns sortEquPatternsRev", parse_pattern, form)


@rule("plugin-not-compatible")
def plugin_not_compatible(linked: LinkedDictionary) -> Iterator[Finding]:
    """`usePlugins` names a plugin that `compatPlugins` does not."""
    compatible = set(list_of(linked.dictionary.properties, "compatPlugins"))
    return _malformed(linked, "usePlugins", compatible.__contains__, "in compatPlugins too")


@rule("absolute-reverse-file")
def absolute_reverse_file(linked: LinkedDictionary) -> Iterator[Finding]:
    """`reverseDicFileName` is an absolute path.

    It would be wrong on every other machine. `prelingc reverse` refuses to write there.
    """
    form = "a path relative to the dictionary"
    return _malformed(linked, "reverseDicFileName", lambda path: not is_absolute(path), form)


@rule("wordcount-mismatch")
def wordcount_mismatch(linked: LinkedDictionary) -> Iterator[Finding]:
    """`wordcount` is not the number of entries.

    The real number is always written, so the line can simply be deleted. `--fix` corrects it in the master.
    """
    real = linked.dictionary.row_count
    declared = linked.dictionary.properties.get("wordcount", real)
    if declared != real:
        message = f"wordcount is {declared}, but there are {real} entries; correct it or delete the line"
        yield Finding(message, subject="wordcount", fix=Edit(str(declared), str(real)))


@rule("ext-field-count")
def ext_field_count(linked: LinkedDictionary) -> Iterator[Finding]:
    """A row has more extension fields than `extFieldCount` allows.

    The count is raised and nothing is dropped. If you meant no extension field, the row has a separator too
    many.
    """
    dictionary = linked.dictionary
    declared = dictionary.properties.get("extFieldCount", 0)
    needed = dictionary.width - STANDARD_FIELDS
    for start, block in zip(dictionary.starts, dictionary.blocks, strict=False):
        if needed != declared and block.width == dictionary.width:
            row = next(row for row, cell in enumerate(block.columns()[-1], start) if cell)
            message = f"this is extension field {needed}, but extFieldCount is {declared}; set it to {needed}"
            yield Finding(message, row, block.width - 1)
            return


@rule("image-type-mismatch")
def image_type_mismatch(linked: LinkedDictionary) -> Iterator[Finding]:
    """An image's bytes are not of the type that its block declares.

    A block that declares none is taken as GIF. Write the type after a colon: `**img1begin:png`.
    """
    for number, image in linked.dictionary.images.items():
        declared = image.kind.lower().removeprefix("image/")
        declared = _OTHER_IMAGE_NAMES.get(declared, declared)
        evident = image.evident_kind()
        if evident != declared and (evident or declared in IMAGE_SIGNATURES):
            message = (
                f"image {number} is declared as {quote(image.kind)}, but its bytes are {evident or 'not'}"
            )
            yield Finding(message, subject=image_subject(number))
