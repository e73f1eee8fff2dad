"""What stands where in the book. A label leads to one stretch of text, which has all that it may mean."""

from array import array
from collections.abc import Iterable, Sequence
from itertools import chain, compress, count
from operator import eq

from prelingc.diagnostics import CompileError
from prelingc.formats.articles.directions import Languages
from prelingc.formats.articles.homographs import by_key
from prelingc.formats.articles.html import HTML
from prelingc.formats.articles.plain import shorten_repeated
from prelingc.formats.contract.job import Job
from prelingc.formats.kindle.container import MOST_RECORDS
from prelingc.formats.kindle.index import pointer
from prelingc.formats.kindle.labels import Labels
from prelingc.formats.kindle.text import RECORD_BYTES, Text, links_to
from prelingc.ir.properties import author_line, text_of

MOST_BYTES = MOST_RECORDS * RECORD_BYTES

_BETWEEN_ENTRIES, _BETWEEN_LABELS = b"<br><br>", b"<hr/>"
_LONGEST_LEAD = 1000
_HEAD = b'<html><head><guide><reference title="%s" type="index" filepos=%010d /></guide></head><body>'
_END = b"</mbp:frameset><mbp:pagebreak/></body></html>"


def too_much(job: Job) -> CompileError:
    most = f"{MOST_BYTES // 10**6} MB"
    return job.too_large(
        f"a Kindle dictionary holds {most} of text at most, less with many forms or pictures"
    )


def lay_out(
    job: Job, languages: Languages, labels: Labels, in_order: Sequence[str], articles: Iterable[bytes]
) -> tuple[Text, list[bytes]]:
    """The text, and the `pointer` of each label `in_order`. There is one of the `articles` for each row."""
    own = by_key(zip(map(str.encode, labels.of_rows), articles, strict=True), _BETWEEN_ENTRIES.__add__)
    numbers = {label.decode(): number for number, label in enumerate(own)}
    passages = list(map(bytes, own.values()))
    del own
    own_sizes = array("Q", map(len, passages))
    of_rows = list(map(numbers.__getitem__, labels.of_rows))
    shared = _add_copies(job, labels, numbers, passages, of_rows)
    sizes = array("Q", map(len, passages))
    targets = [
        shared[each] if each in shared else numbers[labels.lemmas.get(each, each)] for each in in_order
    ]
    leads = _leads(targets)

    html, starts = _joined(_title_page(job, languages), passages, zip(targets, leads, strict=True))
    if (text := Text(html)).size > MOST_BYTES:
        raise too_much(job)
    headwords = HTML.escape_raw(b"\n".join(each.headwords for each in job.dictionary.blocks)).split(b"\n")
    text.place_links(dict(zip(headwords, (text.start_of(starts[n]) for n in of_rows), strict=False)), starts)
    pointers = []
    for label, number, lead in zip(in_order, targets, leads, strict=True):
        # A headword's forms do not lead to what it has borrowed: "saws" is no form of "see".
        end = text.end_of(starts[number] + (sizes if label in shared else own_sizes)[number])
        start = text.start_of(starts[number] - lead)
        pointers.append(pointer(start, end - start))
    return text, pointers


def _leads(targets: Sequence[int]) -> list[int]:
    """For each label, how many spaces before its passage it starts.

    Programs built on libmobi fail on neighbours with one passage, unless each starts before the last.
    """
    leads = [0] * len(targets)
    for place in compress(count(1), map(eq, targets, targets[1:])):
        leads[place] = min(leads[place - 1] + 1, _LONGEST_LEAD)
    return leads


def _joined(
    front: bytes, passages: list[bytes], leads: Iterable[tuple[int, int]]
) -> tuple[bytearray, list[int]]:
    """The whole HTML, and where each passage starts. They are let go one by one, to spare memory."""
    spaces = [0] * len(passages)
    for number, lead in leads:
        if lead > spaces[number]:
            spaces[number] = lead
    html, starts = bytearray(front), []
    passages.reverse()
    for lead in spaces:
        html += b" " * lead
        starts.append(len(html))
        html += passages.pop() + _BETWEEN_LABELS
    html += _END
    return html, starts


def _add_copies(
    job: Job, labels: Labels, numbers: dict[str, int], passages: list[bytes], of_rows: list[int]
) -> dict[str, int]:
    """Gives the number of the passage for each label that leads to several headwords.

    A headword's passage grows by copies of the others. Forms with the same headwords share a new one.
    """
    wanted = {
        label: tuple(numbers[lemma] for lemma in labels.several.get(label, [first]))
        for label, first in labels.lemmas.items()
        if label in numbers or label in labels.several
    }
    if not wanted:
        return {}
    borrowed = {numbers[label]: others for label, others in wanted.items() if label in numbers}
    new = dict.fromkeys(others for label, others in wanted.items() if label not in numbers)
    copies, headwords = list(passages), dict(zip(of_rows, job.dictionary.headwords(), strict=True))
    copied = list(chain(*borrowed.values(), *new))
    shorten_repeated(copies, copied, lambda number: links_to(headwords[number].encode()), job.labels)
    if sum(len(copies[number]) for number in copied) > MOST_BYTES:
        raise too_much(job)
    for number, others in borrowed.items():
        passages[number] = _BETWEEN_ENTRIES.join([passages[number], *map(copies.__getitem__, others)])
    added = {others: number for number, others in enumerate(new, len(passages))}
    passages += (_BETWEEN_ENTRIES.join(map(copies.__getitem__, others)) for others in new)
    return {label: numbers[label] if label in numbers else added[others] for label, others in wanted.items()}


def _title_page(job: Job, languages: Languages) -> bytes:
    properties, title = job.dictionary.properties, HTML.escape(job.title)
    about = [
        author_line(properties),
        *(text_of(properties, n) for n in ("dicInfo", "copyright", "dicStatus")),
    ]
    paragraphs = "".join(f"<p>{HTML.translate(each)}</p>" for each in about if each)
    page = f"<div{languages.labels.attributes()}><h1>{title}</h1>{paragraphs}</div>"
    body = page.encode() + b"<mbp:pagebreak/><mbp:frameset>"
    return _HEAD % (title.encode(), len(_HEAD % (title.encode(), 0) + body)) + body
