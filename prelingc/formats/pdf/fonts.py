"""The fonts of a book, and the characters that they lack."""

import os
import re
import unicodedata
from difflib import get_close_matches
from itertools import chain

import typst

from prelingc.diagnostics import CompileError, Location, Severity, failure, quote
from prelingc.formats.articles.directions import Languages
from prelingc.formats.contract.job import Job
from prelingc.ir.dictionary import Finding
from prelingc.ir.properties import text_of

_OWN_FONT = "Libertinus Serif"
_EAST_ASIAN = ("cjk", "hiragana", "katakana", "hangul")
_EAST_ASIAN_STYLES = {"ja": "jp", "ko": "kr"}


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


def families_for(job: Job, fonts: typst.Fonts, languages: Languages) -> dict[str, list[str]]:
    """For each side of the dictionary: the user's, the author's, ours, and a Noto font for each script.

    Typst's own choice often lacks a script's marks.
    """
    characters: set[str] = set()
    for block in job.dictionary.blocks:
        characters.update((block.headwords + block.notices).decode())
    scripts = sorted(
        {unicodedata.name(each, "").partition(" ")[0].lower() for each in characters if each.isalpha()}
    )
    tags = (each.tag.partition("-")[0] for each in languages[:3])
    style = next((_EAST_ASIAN_STYLES[tag] for tag in tags if tag in _EAST_ASIAN_STYLES), "sc")
    endings = ["", *(f" cjk {style}" if script in _EAST_ASIAN else f" {script}" for script in scripts)]
    installed = {each.lower() for each in fonts.families()}
    wanted = (f"noto {kind}{ending}" for kind in ("serif", "naskh", "sans") for ending in endings)
    others = [_OWN_FONT, *dict.fromkeys(each for each in wanted if each in installed)]
    return {
        side: [*job.options.fonts, *_display_font(job, f"displayFontName{number}", installed), *others]
        for number, side in enumerate(["headwords", "translations"], 1)
    }


def _display_font(job: Job, name: str, installed: set[str]) -> list[str]:
    """The property names a font of its author's machine, so it is no fault that this one lacks it."""
    family = text_of(job.dictionary.properties, name).partition("?")[0].strip()
    if family.lower() in installed:
        return [family]
    if family:
        message = f"the font {quote(family)} is not installed, so another is used; add it with --font-folder"
        job.warn([Finding(message, subject=name, rule="font-replaced", severity=Severity.NOTE)])
    return []


def missing_glyph(job: Job, problem: str) -> CompileError | None:
    """Typst's complaint as ours, if it is about a character that no font has."""
    if not (found := re.search(r'the text [`"]+(.+?)[`"]+ could not be displayed', problem)):
        return None
    text = re.sub(r"\\u\{(\w+)\}", lambda code: chr(int(code[1], 16)), found[1])
    message = (
        f"no font has {text} ({' '.join(f'U+{ord(each):04X}' for each in text)}); "
        "install one that does, such as a Noto font, or pass --font and --font-folder"
    )
    places = (
        job.dictionary.trace(index, field, text)
        for index, row in enumerate(job.dictionary.rows())
        for field, cell in enumerate(row)
        if text in cell
    )
    in_pages = (
        Location(os.fspath(path), number, line.index(text) + 1, len(text), line)
        for path in job.options.pages
        for number, line in enumerate(job.read_input(path).decode(errors="replace").splitlines(), 1)
        if text in line
    )
    return failure("missing-font", message, next(chain(places, in_pages), Location(job.path)))
