"""Writes a zip archive in Yomitan's format 3."""

import json
import re
from collections.abc import Iterator
from functools import partial
from itertools import count, islice

from prelingc.formats.articles.directions import Language, Languages, languages_of
from prelingc.formats.articles.forms import other_keys
from prelingc.formats.articles.links import linked_blocks
from prelingc.formats.articles.losses import losses
from prelingc.formats.articles.parts import Part
from prelingc.formats.articles.rendering import block_renderer
from prelingc.formats.contract.job import Job, OutputFile
from prelingc.formats.packing.archive import Member, archive, deflated, stored
from prelingc.formats.yomitan.banks import Bank, entry_bank, form_bank
from prelingc.formats.yomitan.look import STYLE_SHEET, look_for
from prelingc.formats.yomitan.tags import Tag, tag_bank
from prelingc.ir.dictionary import Dictionary, Finding
from prelingc.ir.media import PICTURES
from prelingc.ir.properties import author_line, text_of
from prelingc.ir.text.markup import PLAIN

_FORMS_IN_A_BANK = 20_000
_LANGUAGE_CODE = re.compile("[a-z]{2,3}")
_TEXT = PLAIN._replace(line_break="\n")


def write(job: Job) -> Iterator[OutputFile]:
    job = job.with_media()
    job.warn(losses(job.dictionary, "Yomitan", set(Part) - {Part.AUDIO}))
    if job.template:
        message = "Yomitan shows no HTML, so its articles are laid out without the template"
        job.warn([Finding(message, rule="left-out-of-output")])
    yield OutputFile(job.path, archive(_members(job._replace(template=None)), job.too_large))


def _members(job: Job) -> Iterator[tuple[str, Member]]:
    dictionary, languages = job.dictionary, languages_of(job)
    yield "index.json", _json(_index(job, languages))
    yield "styles.css", deflated(STYLE_SHEET)

    names = (f"term_bank_{number}.json" for number in count(1))
    render = block_renderer(job, look_for(languages), languages)
    blocks = linked_blocks(job, [block.headwords for block in dictionary.blocks])
    write_bank = partial(entry_bank, render, dictionary.layout, _code(languages.headwords))
    tags: set[Tag] = set()
    for bank in job.map_cached("articles", write_bank, blocks, Bank):
        tags.update(bank.tags)
        yield next(names), bank.member
    for member in job.map_cached("forms", form_bank, list(_forms(dictionary)), Member):
        yield next(names), member
    if tags:
        yield "tag_bank_1.json", _json(tag_bank(tags))
    for name, read in sorted(job.media.files.items()):
        if name.endswith(tuple(PICTURES.signatures)):
            yield name, stored(read())


def _forms(dictionary: Dictionary) -> Iterator[bytes]:
    """The tasks for `form_bank`."""
    if keys := list(other_keys(dictionary)):
        headwords = dictionary.headwords()
        pairs = iter(dict.fromkeys(f"{form}\n{headwords[row]}" for row, _, form in keys))
        while lines := "\n".join(islice(pairs, _FORMS_IN_A_BANK)):
            yield lines.encode()


def _index(job: Job, languages: Languages) -> dict[str, object]:
    properties = job.dictionary.properties

    def text(name: str) -> str:
        return _TEXT.translate(text_of(properties, name)).strip()

    stated = {
        "author": PLAIN.translate(author_line(properties)),
        "url": text("dicUrl"),
        "description": text("dicInfo"),
        "attribution": "\n".join(filter(None, [text("copyright"), text("dicStatus")])),
        "sourceLanguage": _code(languages.headwords),
        "targetLanguage": _code(languages.translations),
    }
    revision = text("dicVersionNumber") or text("versionDate") or job.build_date or "1"
    return {"title": job.title, "revision": revision, "format": 3} | {
        name: value for name, value in stated.items() if value
    }


def _code(language: Language) -> str:
    """Yomitan refuses a tag that has a script or a region."""
    code = language.tag.partition("-")[0]
    return code if _LANGUAGE_CODE.fullmatch(code) else ""


def _json(value: object) -> Member:
    return deflated(json.dumps(value, ensure_ascii=False).encode())
