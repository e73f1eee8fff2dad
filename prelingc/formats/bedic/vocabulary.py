"""All the words of a bedic file, for the searches that its index cannot serve."""

import re
from collections.abc import Iterable, Iterator
from itertools import islice
from typing import NamedTuple

from prelingc import limits
from prelingc.formats.bedic.file import BedicFile
from prelingc.formats.bedic.meaning import parse_meaning
from prelingc.formats.bedic.syntax import FORM_OF
from prelingc.formats.contract.lexicon import Buffer
from prelingc.formats.packing.dictzip import MAGIC, DictzipFile
from prelingc.ir.cells import split_list
from prelingc.ir.markup import PLAIN, defuse

_SAMPLE_ENTRIES = 200
_BATCH_BYTES = 1 << 20
_FORM_ENTRY = re.compile(rb"\0([^\n\0]++)\n%s[^\0]*+" % re.escape(FORM_OF.encode()))
# A sub-sense that holds only text and emphasis is a translation.
_KEY_OR_TRANSLATION = re.compile(rb"\{ss\}(\0[^\n\0]++\n|(?:[^{\\\0]++|\\[^\0]|\{/?em\})++(?=\{/ss\}))")


class Vocabulary(NamedTuple):
    headwords: list[str]
    #: Those of each headword, with ";" between them.
    translations: list[str]
    forms: list[str]


def read_vocabulary(file: BedicFile, data: Buffer) -> Vocabulary:
    """Patterns read our own files thirty times as fast as the parser does, but other programs write entries
    more freely. So the patterns are trusted only where they agree with the parser on the first entries."""
    sample = parse_vocabulary(islice(file.entries(), _SAMPLE_ENTRIES))
    scanned = scan_vocabulary(DictzipFile(data, file.path) if data[:2] == MAGIC else data)
    if scanned and all(part == whole[: len(part)] for part, whole in zip(sample, scanned, strict=True)):
        return scanned
    return parse_vocabulary(file.entries())


def parse_vocabulary(entries: Iterable[tuple[str, str]]) -> Vocabulary:
    found = Vocabulary([], [], [])
    for key, meaning in entries:
        if meaning.startswith(FORM_OF):
            found.forms.append(key)
        else:
            cells = (";".join(sense.article.translations) for sense in parse_meaning(key, meaning))
            found.headwords.append(key)
            found.translations.append(";".join(split_list(PLAIN.translate(";".join(cells)))))
    return found


def scan_vocabulary(content: Buffer | DictzipFile) -> Vocabulary | None:
    """The same from the bytes of a regular file. None if they are plainly something else."""
    found = Vocabulary([], [], [])
    try:
        for batch in _batches(content):
            _scan(batch, found)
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


def _scan(batch: bytes, found: Vocabulary) -> None:
    entries = batch.count(b"\0")
    if FORM_OF.encode() in batch:
        forms = _FORM_ENTRY.findall(batch)
        found.forms.extend(_decoded(forms))
        entries -= len(forms)
        batch = _FORM_ENTRY.sub(b"", batch)
    # Each key is dressed as a sub-sense, so that one pattern finds keys and translations in their order.
    pieces = _KEY_OR_TRANSLATION.findall(batch.replace(b"\0", b"{ss}\0"))
    text = b";".join(pieces).replace(b";\0", b"\0").replace(b"\n;", b"\n").decode()
    cells = text.replace("\0", "\n").split("\n")[1:]
    if len(cells) != 2 * entries:
        raise ValueError("an entry has no key, or a translation has a line end")
    found.headwords.extend(cells[::2])
    found.translations.extend(_unescaped("\n".join(cells[1::2])).split("\n") if cells else ())


def _decoded(keys: list[bytes]) -> list[str]:
    return b"\n".join(keys).decode().split("\n") if keys else []


def _unescaped(text: str) -> str:
    text = re.sub(r"\\([\\{}])", r"\1", text.replace("{em}", "").replace("{/em}", ""))
    return defuse(text.replace("&lt;", "<").replace("&gt;", ">").replace("&amp;", "&"))
