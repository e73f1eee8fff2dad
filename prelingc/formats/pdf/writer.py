"""Has Typst set the book."""

from collections.abc import Iterator
from importlib.resources import files
from importlib.util import find_spec
from pathlib import Path

from prelingc import limits
from prelingc.diagnostics import Location, failure
from prelingc.formats.contract.job import Job, OutputFile
from prelingc.formats.contract.media import mentions
from prelingc.formats.pdf.document import PICTURE_SUFFIXES, Document
from prelingc.ir.dictionary import Finding
from prelingc.ir.media import PICTURES


def write(job: Job) -> Iterator[OutputFile]:
    if not find_spec("typst"):
        message = 'a PDF needs the extra "pdf"; install it with: pip install typst'
        raise failure("missing-extra", message, Location(job.path))
    import typst

    from prelingc.formats.pdf.fonts import families_for, fonts_for, missing_glyph

    if len(job.dictionary) > limits.PDF_ENTRIES or job.dictionary.weight > limits.PDF_BYTES:
        raise job.too_large(
            f"a PDF holds {limits.PDF_ENTRIES:,} entries and {limits.spell(limits.PDF_BYTES)} of text"
        )
    job.warn(_unprintable_pictures(job))
    job = job.with_media()
    fonts = fonts_for(job)
    code = Document(job, families_for(job, fonts)).code()
    sources = {name: read() for name, read in job.media.files.items() if name.endswith(PICTURE_SUFFIXES)}
    sources |= {"main.typ": code.encode(), "book.typ": (files(__package__) / "book.typ").read_bytes()}
    # Typst only takes pictures from a disk. This folder is all that it can read.
    with job.temporary_folder(sources) as folder:
        try:
            # Only in PDF/A does Typst refuse a character that no font has. Tags are of no use on paper.
            book = typst.compile(
                Path(folder, "main.typ"), font_paths=fonts, pdf_standards="a-2b", pdf_tags=False
            )
        except (KeyboardInterrupt, SystemExit):
            raise
        except BaseException as problem:  # A panic in Typst is no ordinary exception.
            unexplained = failure("write-failed", f"the book cannot be set: {problem}", Location(job.path))
            raise missing_glyph(job, str(problem)) or unexplained from None
    yield OutputFile(job.path, [book])


def _unprintable_pictures(job: Job) -> Iterator[Finding]:
    for each in mentions(job.dictionary):
        name = job.media.names.get((PICTURES.field, each.path))
        if name and not name.endswith(PICTURE_SUFFIXES):
            message = "this picture is left out of the PDF; save it as PNG or JPEG"
            yield Finding(message, each.row, each.field, each.text, rule="unusable-media")
