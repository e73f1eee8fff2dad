"""All the words of a bedic file, for the searches that its index cannot serve."""

import re
from collections.abc import Iterable, Iterator
from itertools import islice
from typing import NamedTuple

from prelingc import limits
from prelingc.formats.bedic.dialect import LANGUAGE, Dialect, Shape
from prelingc.formats.bedic.file import BedicFile
from prelingc.formats.bedic.meaning import meaning_parser
from prelingc.formats.contract.lexicon import Buffer
from prelingc.formats.packing.dictzip import MAGIC, DictzipFile
from prelingc.ir.text.cells import split_list
from prelingc.ir.text.markup import PLAIN, defuse

_SAMPLE_ENTRIES = 200
_BATCH_BYTES = 1 << 20
_KEY = rb"\0[^\n\0]++\n"
# A sub-sense that holds only text and emphasis is a translation.
_KEY_OR_TRANSLATION = re.compile(rb"\{ss\}(%s|(?:[^{\\\0]++|\\[^\0]|\{/?em\})++(?=\{/ss\}))" % _KEY)
# In our own layout, the first line of any sub-sense is its meaning.
_KEY_OR_MEANING = re.compile(
    rb"\{ss\}(?:\{ct\}[^{\0]*+\{/ct\} )?\n?(%s|(?:[^{\\\0\n]++|\\[^\0]|\{/?em\}|\{/?de\})++)" % _KEY
)


class Vocabulary(NamedTuple):
    headwords: list[str]
    #: The meanings of each headword, with ";" between them.
    translations: list[str]
    forms: list[str]


def read_vocabulary(file: BedicFile, data: Buffer, dialect: Dialect) -> Vocabulary:
    """Patterns read our own files thirty times as fast as the parser does, but other programs write entries
    more freely. There the patterns are trusted only if they agree with the parser on the first entries."""
    sample = parse_vocabulary(
        islice(file.entries(), 0 if dialect.shape is Shape.OWN else _SAMPLE_ENTRIES), dialect
    )
    scanned = scan_vocabulary(DictzipFile(data, file.path) if data[:2] == MAGIC else data, dialect)
    if scanned and all(part == whole[: len(part)] for part, whole in zip(sample, scanned, strict=True)):
        return scanned
    return parse_vocabulary(file.entries(), dialect)


def parse_vocabulary(entries: Iterable[tuple[str, str]], dialect: Dialect) -> Vocabulary:
    found, parse, form_of = Vocabulary([], [], []), meaning_parser(dialect), dialect.form_of
    for key, meaning in entries:
        if meaning.startswith(form_of):
            found.forms.append(key)
            continue
        senses = (sense for homograph in parse(key, meaning) for sense in homograph.entry.senses)
        meanings = (each for sense in senses for each in (sense, *sense.in_other_languages.values()))
        texts = ";".join(text for each in meanings for text in (*each.translations, each.definition))
        found.headwords.append(key)
        found.translations.append(";".join(split_list(PLAIN.translate(texts))))
    return found


def scan_vocabulary(content: Buffer | DictzipFile, dialect: Dialect) -> Vocabulary | None:
    """The same from the bytes of a regular file. None if they are plainly something else."""
    found = Vocabulary([], [], [])
    try:
        for batch in _batches(content):
            _scan(batch, dialect, found)
    except ValueError:
        return None
    return found


def _batches(content: Buffer | DictzipFile) -> Iterator[bytes]:
    """Whole entries, each after its NUL."""
    rest = b""
    for start in range(0, len(content), _BATCH_BYTES):
        data = rest + content[start : start + _BATCH_BYTES]
        first, last = data.find(b"\0"), max(data.rfind(b"\0"), 0)
        yield data[max(first, 0) : last]
        rest = data[last:]
        if len(rest) > limits.LINE_BYTES:
            raise ValueError("an entry does not end")
    if rest.strip() != b"\0":
        raise ValueError("the file is cut short")


def _scan(batch: bytes, dialect: Dialect, found: Vocabulary) -> None:
    entries = batch.count(b"\0")
    if (form_of := dialect.form_of.encode()) in batch:
        form_entry = re.compile(rb"\0([^\n\0]++)\n%s[^\0]*+" % re.escape(form_of))
        forms = form_entry.findall(batch)
        found.forms.extend(_decoded(forms))
        entries -= len(forms)
        batch = form_entry.sub(b"", batch)
    # Each key is dressed as a sub-sense, so that one pattern finds keys and translations in their order.
    batch = batch.replace(b"\0", b"{ss}\0")
    text = b";".join(
        _meanings(batch, dialect) if dialect.shape is Shape.OWN else _KEY_OR_TRANSLATION.findall(batch)
    )
    lines = text.replace(b";\0", b"\0").replace(b"\n;", b"\n").decode()
    cells = lines.replace("\0", "\n").split("\n")[1:]
    if len(cells) != 2 * entries:
        raise ValueError("an entry has no key, or a translation has a line end")
    found.headwords.extend(cells[::2])
    found.translations.extend(_unescaped("\n".join(cells[1::2])).split("\n") if cells else ())


def _meanings(batch: bytes, dialect: Dialect) -> list[bytes]:
    """With the definitions, and the meanings in other languages."""
    for tag in dialect.tags(LANGUAGE):
        label = re.escape(dialect.label(LANGUAGE + tag).encode())
        batch = re.sub(rb"\n(?:\n|\{br/\})%s([^\n\0]*+)" % label, _as_sub_sense, batch)
    batch = batch.replace(dialect.form_of.encode(), b"").replace(" —\n".encode(), b";")
    return _KEY_OR_MEANING.findall(batch)


def _as_sub_sense(line: re.Match[bytes]) -> bytes:
    return b"{ss}" + line[1].replace(" — ".encode(), b";", 1)


def _decoded(keys: list[bytes]) -> list[str]:
    return b"\n".join(keys).decode().split("\n") if keys else []


def _unescaped(text: str) -> str:
    text = re.sub(r"\\([\\{}])", r"\1", re.sub(r"\{/?(?:em|de)\}", "", text))
    return defuse(text.replace("&lt;", "<").replace("&gt;", ">").replace("&amp;", "&")).replace("; ", ";")
