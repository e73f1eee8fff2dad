"""Makes the book: the dictionary and its finder lists, and then the pages that go before them."""

from collections.abc import Iterator
from importlib.util import find_spec

from prelingc import limits
from prelingc.diagnostics import Location, failure
from prelingc.formats.articles.directions import Languages, languages_of, may_run_right_to_left
from prelingc.formats.articles.losses import losses
from prelingc.formats.contract.job import Job, OutputFile
from prelingc.formats.pages.page import read_pages
from prelingc.formats.pdf.binding import Bookmark
from prelingc.formats.pdf.front import front_of
from prelingc.formats.pdf.look import LOOK
from prelingc.formats.pdf.pictures import with_printable_media
from prelingc.formats.pdf.sections import Sections

# Typst sets the front pages at one go.
_FRONT_BYTES = limits.MIB


def write(job: Job) -> Iterator[OutputFile]:
    if not find_spec("typst"):
        message = 'a PDF needs the extra "pdf"; install it with: pip install typst'
        raise failure("missing-extra", message, Location(job.path))
    from prelingc.formats.pdf.press import Press

    _refuse_too_much(job)
    job.warn(losses(job.dictionary, "a PDF", LOOK.marks))
    job = with_printable_media(job)
    pages, languages = read_pages(job), _languages(job)
    press, sections = Press(job, languages), []
    for section in Sections(job, languages):
        press.set_section(section)
        letters = [Bookmark(item.word, item.target) for item in section.items if item.is_letter]
        sections.append(Bookmark(section.title, section.name, letters))
    front, bookmarks = front_of(job, languages, pages, sections, press.pages)
    pictures = {name: content for page in pages for name, content in page.pictures.items()}
    yield OutputFile(job.path, press.finish(front, pictures, [*bookmarks, *sections]))


def _refuse_too_much(job: Job) -> None:
    """At once, as a large book takes minutes."""
    dictionary = job.dictionary
    if len(dictionary) > limits.PDF_ENTRIES or dictionary.weight > limits.PDF_BYTES:
        raise job.too_large(
            f"a PDF holds {limits.PDF_ENTRIES:,} entries and {limits.spell(limits.PDF_BYTES)} of text"
        )
    if sum(len(job.read_input(path)) for path in job.options.pages) > _FRONT_BYTES:
        message = f"the front matter of a PDF holds {limits.spell(_FRONT_BYTES)} of text; leave out a page"
        raise failure("limit-exceeded", message, Location(job.path))


def _languages(job: Job) -> Languages:
    """An entry is one paragraph, so a single word that runs from right to left could displace other parts."""
    languages = languages_of(job)
    if not any(may_run_right_to_left(block.headwords + block.notices) for block in job.dictionary.blocks):
        return languages
    headwords, translations, labels = (each._replace(states_ltr=True) for each in languages[:3])
    others = {tag: each._replace(states_ltr=True) for tag, each in languages.others.items()}
    return Languages(headwords, translations, labels, others)
