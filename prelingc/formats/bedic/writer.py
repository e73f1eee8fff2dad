"""Writes the full bedic format, plain or in dictzip."""

from array import array
from bisect import bisect_left
from collections.abc import Iterator, Sequence
from functools import partial
from itertools import accumulate, chain

from prelingc.formats.articles.columns import Articles
from prelingc.formats.articles.directions import languages_of
from prelingc.formats.articles.forms import other_keys
from prelingc.formats.articles.homographs import Text, by_key
from prelingc.formats.articles.links import linked_blocks
from prelingc.formats.articles.plain import without_media
from prelingc.formats.bedic import articles, precedence
from prelingc.formats.bedic.dialect import Dialect
from prelingc.formats.bedic.syntax import BEDIC, UNSEARCHABLE, escape_header, has_unsearchable, searchable
from prelingc.formats.contract.job import Job, OutputFile
from prelingc.formats.packing import dictzip
from prelingc.formats.packing.pieces import Pieces
from prelingc.ir.dictionary import Dictionary, Finding
from prelingc.ir.properties import author_line, list_of, text_of
from prelingc.ir.text.markup import PLAIN

_INDEX_STEP = 32 * 1024
# libbedic keeps offsets in a signed int.
_LARGEST_FILE = (1 << 31) - 1
_BETWEEN_LINKS = "{/sa}, {sa}"


def write(job: Job) -> Iterator[OutputFile]:
    yield OutputFile(job.path, _render(job).in_steps())


def write_compressed(job: Job) -> Iterator[OutputFile]:
    yield OutputFile(job.path, dictzip.compress(_render(job), job))


def _render(job: Job) -> Pieces:
    job = without_media(job, "bedic", articles.KEPT_PARTS)
    dictionary, languages = job.dictionary, languages_of(job)
    dialect = articles.own_dialect(languages, job.labels, dictionary.layout)
    headwords = list(_searchable_headwords(job))
    forms = _form_entries(dictionary, headwords, dialect)
    key_lines = b"\n".join([*headwords, *forms])
    ordering = partial(precedence.key_order, list_of(dictionary.properties, "sortEquPatterns"))
    ordered = job.map_cached("keys", ordering, [key_lines], precedence.KeyOrder)
    render = partial(articles.entries, languages, job.labels, dictionary.layout)
    rendering = job.map_cached("entries", render, linked_blocks(job, headwords), Articles)

    keys = key_lines.split(b"\n") if key_lines else []
    rows = chain(chain.from_iterable(rendering), map(b"\n".join, forms.items()))
    by_source = list(by_key(zip(keys, rows, strict=True), _senses_of).values())
    (order,) = ordered
    entries = list(map(by_source.__getitem__, array("I", order.places)))
    sizes = [len(entry) + 1 for entry in entries]
    offsets = list(accumulate(sizes, initial=0))
    steps = range(0, offsets[-1], _INDEX_STEP)
    indexed = sorted({bisect_left(offsets, step) for step in steps} - {len(entries)})
    header = _description(job) | {
        **dialect.header(),
        "char-precedence": order.definition,
        "compression-method": "none",
        "items": str(len(entries)),
        "dict-size": str(offsets[-1]),
        "max-word-length": str(order.longest_key),
        "max-entry-length": str(max(sizes, default=0)),
        "index": "".join(f"\0{_key_of(entries[n])}\n{offsets[n]}" for n in indexed),
    }
    head = "".join(f"{name}={escape_header(value)}\n" for name, value in header.items() if value).encode()
    if len(head) + offsets[-1] >= _LARGEST_FILE:
        raise job.too_large("libbedic cannot read more than 2 GiB")
    return Pieces([head, *entries], [-len(head) - 1, *offsets], ending=b"\0")


def _key_of(entry: Text) -> str:
    return entry[: entry.index(b"\n")].decode()


def _senses_of(entry: bytes) -> bytes:
    """An entry is its key, a line end and its senses."""
    return entry[entry.index(b"\n") + 1 :]


def _description(job: Job) -> dict[str, str]:
    def plain(name: str) -> str:
        return PLAIN.translate(text_of(job.dictionary.properties, name))

    author, contact = PLAIN.translate(author_line(job.dictionary.properties)), plain("contactAuthor")
    return {
        "id": job.title,
        "description": "" if job.dictionary.properties.get("showDicInfo") is False else plain("dicInfo"),
        "maintainer": f"{author} <{contact}>" if author and contact else author or contact,
        "copyright": " ".join(filter(None, (plain("copyright"), plain("dicStatus")))),
        "builddate": job.build_date or plain("versionDate"),
    }


def _searchable_headwords(job: Job) -> Iterator[bytes]:
    """Those of each block, one a line."""
    message = "libbedic cannot search for this character, so the key spells it as {}"
    for start, block in zip(job.dictionary.starts, job.dictionary.blocks, strict=False):
        if not has_unsearchable(block.headwords):
            yield block.headwords
            continue
        text = block.headwords.decode()
        job.warn(
            Finding(message.format(searchable(found[0])), row, text=found[0], rule="bedic-spelled-key")
            for row, headword in enumerate(text.split("\n"), start)
            if (found := UNSEARCHABLE.search(headword))
        )
        yield searchable(text).encode()


def _form_entries(dictionary: Dictionary, headwords: Sequence[bytes], dialect: Dialect) -> dict[bytes, bytes]:
    """For each other key, a meaning that leads to its headwords, which come a block at a time."""
    forms = list(other_keys(dictionary))
    by_row = BEDIC.escape_raw(b"\n".join(headwords)).decode().split("\n") if forms else []
    lemmas: dict[str, dict[str, None]] = {}
    for row, _, form in forms:
        lemmas.setdefault(searchable(form), {})[by_row[row]] = None
    form_of = dialect.form_of
    return {
        form.encode(): f"{form_of}{{sa}}{_BETWEEN_LINKS.join(words)}{{/sa}}{{/ss}}{{/s}}".encode()
        for form, words in lemmas.items()
    }
