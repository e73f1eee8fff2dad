"""Rules for the properties and the images."""

import re
from collections.abc import Callable, Iterator
from datetime import date

from prelingc.diagnostics import Edit, quote
from prelingc.ir.dictionary import IMAGE_SIGNATURES, Finding, image_subject
from prelingc.ir.entry import STANDARD_FIELDS
from prelingc.ir.properties import is_absolute, list_of, text_of
from prelingc.language.collation import parse_pattern
from prelingc.validate.rules import Whole, wholes

_OTHER_IMAGE_NAMES = {"jpg": "jpeg", "tif": "tiff", "svg+xml": "svg"}


def _malformed(whole: Whole, names: str, is_valid: Callable[[str], object], form: str) -> Iterator[Finding]:
    properties = whole.dictionary.properties
    for name in names.split():
        for value in filter(None, (text_of(properties, name), *list_of(properties, name))):
            if not is_valid(value):
                yield Finding(f"{quote(value)} in {name} should be {form}", subject=name)


def _is_date(text: str) -> bool:
    try:
        return date.fromisoformat(text).isoformat() == text
    except ValueError:
        return False


@wholes.rule("invalid-date")
def invalid_date(whole: Whole) -> Iterator[Finding]:
    """`creationDate`, `versionDate` or `localEditDate` is not a date of the form `2009-09-05`."""
    return _malformed(whole, "creationDate versionDate localEditDate", _is_date, "a date, as in 2009-09-05")


@wholes.rule("invalid-version")
def invalid_version(whole: Whole) -> Iterator[Finding]:
    """`minCompatVersion` or `maxCompatVersion` is not of the form `01.01.00`.

    A space and any text may follow the three numbers. `dicVersionNumber` is free.
    """
    version = re.compile(r"[0-9]{2}\.[0-9]{2}\.[0-9]{2}( .*)?")
    return _malformed(
        whole, "minCompatVersion maxCompatVersion", version.fullmatch, "a version, as in 01.01.00"
    )


@wholes.rule("invalid-language-code")
def invalid_language_code(whole: Whole) -> Iterator[Finding]:
    """`langIso1`, `langIso2` or `langIsoUser` does not have the form of an ISO 639 code.

    Write three lower-case letters, with or without a prefix: `fra`, `639-2:fra`, `639-3:fra`. A two-letter
    code needs its prefix: `639-1:fr`.
    """
    code = re.compile(r"((ISO ?)?639-[235][BT]?:)?[a-z]{3}|(ISO ?)?639-1:[a-z]{2}")
    form = "an ISO 639 code, as in 639-2:fra or 639-1:fr"
    return _malformed(whole, "langIso1 langIso2 langIsoUser", code.fullmatch, form)


@wholes.rule("invalid-font")
def invalid_font(whole: Whole) -> Iterator[Finding]:
    """`displayFontName1` or `displayFontName2` is not of the form `Helvetica?9?normal`."""
    font = re.compile(r"[^?]+\?[0-9]+(\.[0-9]+)?\?[^?]*")
    form = "name?size?style, as in Helvetica?9?normal"
    return _malformed(whole, "displayFontName1 displayFontName2", font.fullmatch, form)


@wholes.rule("invalid-sort-pattern")
def invalid_sort_pattern(whole: Whole) -> Iterator[Finding]:
    """An item of `sortEquPatterns` or `sortEquPatternsRev` is not of the form `ö:oe`.

    `$$` stands for a space and `%%` for nothing. Sorting skips a malformed item.
    """
    form = "characters:equivalent, as in ö:oe or -:%%"
    return _malformed(whole, "sortEquPatterns sortEquPatternsRev", parse_pattern, form)


@wholes.rule("plugin-not-compatible")
def plugin_not_compatible(whole: Whole) -> Iterator[Finding]:
    """`usePlugins` names a plugin that `compatPlugins` does not."""
    compatible = set(list_of(whole.dictionary.properties, "compatPlugins"))
    return _malformed(whole, "usePlugins", compatible.__contains__, "in compatPlugins too")


@wholes.rule("absolute-reverse-file")
def absolute_reverse_file(whole: Whole) -> Iterator[Finding]:
    """`reverseDicFileName` is an absolute path.

    It would be wrong on every other machine. `prelingc reverse` refuses to write there.
    """
    form = "a path relative to the dictionary"
    return _malformed(whole, "reverseDicFileName", lambda path: not is_absolute(path), form)


@wholes.rule("wordcount-mismatch")
def wordcount_mismatch(whole: Whole) -> Iterator[Finding]:
    """`wordcount` is not the number of entries.

    The real number is always written, so the line can simply be deleted. `--fix` corrects it in the master.
    """
    real = len(whole.dictionary)
    declared = whole.dictionary.properties.get("wordcount", real)
    if declared != real:
        message = f"wordcount is {declared}, but there are {real} entries; correct it or delete the line"
        yield Finding(message, subject="wordcount", fix=Edit(str(declared), str(real)))


@wholes.rule("ext-field-count")
def ext_field_count(whole: Whole) -> Iterator[Finding]:
    """A row has more extension fields than `extFieldCount` allows.

    The count is raised and nothing is dropped. If you meant no extension field, the row has a separator too
    many.
    """
    dictionary = whole.dictionary
    declared = dictionary.properties.get("extFieldCount", 0)
    needed = dictionary.width - STANDARD_FIELDS
    for start, block in zip(dictionary.starts, dictionary.blocks, strict=False):
        if needed != declared and block.width == dictionary.width:
            row = next(row for row, cell in enumerate(block.columns()[-1], start) if cell)
            message = f"this is extension field {needed}, but extFieldCount is {declared}; set it to {needed}"
            yield Finding(message, row, block.width - 1)
            return


@wholes.rule("image-type-mismatch")
def image_type_mismatch(whole: Whole) -> Iterator[Finding]:
    """An image's bytes are not of the type that its block declares.

    A block that declares none is taken as GIF. Write the type after a colon: `**img1begin:png`.
    """
    for number, image in whole.dictionary.images.items():
        declared = image.kind.lower().removeprefix("image/")
        declared = _OTHER_IMAGE_NAMES.get(declared, declared)
        evident = image.evident_kind()
        if evident != declared and (evident or declared in IMAGE_SIGNATURES):
            message = (
                f"image {number} is declared as {quote(image.kind)}, but its bytes are {evident or 'not'}"
            )
            yield Finding(message, subject=image_subject(number))
