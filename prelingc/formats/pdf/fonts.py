"""The fonts of a book, and the characters that they lack."""

import os
import unicodedata
from difflib import get_close_matches

import typst

from prelingc.diagnostics import CompileError, Location, failure, quote
from prelingc.formats.pdf.typst_code import string
from prelingc.formats.shared.job import Job

_MOST_NAMED = 5


def fonts_for(job: Job) -> typst.Fonts:
    folders = [os.fspath(each) for each in job.options.font_folders]
    for folder in folders:
        if not os.path.isdir(folder):
            raise failure("missing-file", "there is no such folder of fonts", Location(folder))
    fonts = typst.Fonts(font_paths=[*folders])
    families = {each.lower(): each for each in fonts.families()}
    for name in job.options.fonts:
        if name.lower() not in families:
            near = get_close_matches(name.lower(), families, 1)
            advice = (
                f"did you mean {quote(families[near[0]])}?" if near else "install it, or pass --font-folder"
            )
            raise failure("missing-font", f"there is no font {quote(name)}; {advice}", Location(job.path))
    return fonts


def require_glyphs(job: Job, text: str, fonts: typst.Fonts) -> None:
    """Typst prints a box or a blank for a character that no font has, and says nothing."""
    characters = sorted(each for each in set(text) if unicodedata.category(each) not in ("Cc", "Cf", "Zs"))
    if missing := _missing(characters, fonts, _MOST_NAMED + 1):
        raise _refusal(job, missing)


def _missing(characters: list[str], fonts: typst.Fonts, most: int) -> list[str]:
    """Only PDF/A makes Typst refuse such a character, so a page of them is tried in that, and then halved."""
    lines = [
        "#set document(date: datetime(year: 2000, month: 1, day: 1))",
        *(f"#box({string(each)})" for each in characters),
    ]
    try:
        typst.compile("\n".join(lines).encode(), font_paths=fonts, pdf_standards="a-2b")
    except typst.TypstError:
        if len(characters) <= 1:
            return characters
        half = len(characters) // 2
        found = _missing(characters[:half], fonts, most)
        return found + (_missing(characters[half:], fonts, most - len(found)) if len(found) < most else [])
    return []


def _refusal(job: Job, missing: list[str]) -> CompileError:
    named = ", ".join(f"{each} (U+{ord(each):04X})" for each in missing[:_MOST_NAMED])
    message = (
        f"no font has {named}{' and more' * (len(missing) > _MOST_NAMED)}; "
        "install one that does, such as a Noto font, or pass its folder with --font-folder"
    )
    places = (
        job.dictionary.trace(index, field, missing[0])
        for index, row in enumerate(job.dictionary.rows())
        for field, cell in enumerate(row)
        if missing[0] in cell
    )
    return failure("missing-font", message, next(places, Location(job.path)))
