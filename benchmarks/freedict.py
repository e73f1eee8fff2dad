"""Makes a PRELING project, and the same content for the peers, from a FreeDict package of Debian."""

import gzip
import re
import string
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

_DIGITS = string.ascii_uppercase + string.ascii_lowercase + string.digits + "+/"
_HEAD = re.compile(r"(.*?)(?: /([^/]*)/)?(?: /[^/]*/)*(?: <([^<>]*)>)?$")
_REMARKS = re.compile(r"<[^<>]*>|\[[^][]*\]|/[^/ ]*/")
_MODULE_ROWS = 10_000


class _Entry(NamedTuple):
    word: str
    translations: list[str]
    notes: str
    phonetic: str
    synonyms: list[str]
    see_also: list[str]


def index_of(pair: str) -> Path:
    return Path(f"/usr/share/dictd/freedict-{pair}.index")


def make_project(pair: str, folder: Path) -> None:
    """Writes master.preling, parts/, peer.tab (tabfile, PyGlossary), peer.bedic.txt and peer.mdict.txt."""
    entries = [entry for entry in map(_parse, _articles(pair)) if entry.word]
    first_ids = {entry.word: f"w{position:x}" for position, entry in reversed(list(enumerate(entries)))}

    def links(words: list[str]) -> str:
        return ";".join(dict.fromkeys(first_ids[word] for word in words if word in first_ids))

    rows = []
    bodies = defaultdict(list)
    for position, (word, translations, notes, phonetic, synonyms, see_also) in enumerate(entries):
        fields = [word, ";".join(translations), notes, f"w{position:x}", "", links(synonyms), links(see_also)]
        rows.append("\t".join([*fields, "", _plain(phonetic)]).rstrip("\t") + "\n")
        parts = [phonetic, "; ".join(translations), notes, ", ".join(synonyms), ", ".join(see_also)]
        bodies[word].append(" ".join("<br>".join(filter(None, parts)).replace("\\", "/").split()))

    (folder / "parts").mkdir(parents=True, exist_ok=True)
    with (folder / "peer.tab").open("w", encoding="utf-8") as file:
        file.writelines(f"{word}\t{body}\n" for word, senses in bodies.items() for body in senses)
    with (folder / "peer.bedic.txt").open("w", encoding="utf-8") as file:
        file.write(f"id=FreeDict {pair}\n\n")
        for word, senses in bodies.items():
            file.write(word + "\n" + "".join(f"{{s}}{{ss}}{body}{{/ss}}{{/s}}" for body in senses) + "\n\n")
    with (folder / "peer.mdict.txt").open("w", encoding="utf-8") as file:
        file.writelines(f"{word}\n{'<br><br>'.join(senses)}\n</>\n" for word, senses in bodies.items())
    source, target = pair.split("-")
    master = ["%preling/utf-8/{tab}", f"::dicName=FreeDict {pair}", "::doReverseDic=True"]
    master += (
        f"::langIso1=639-2:{source}",
        f"::langIso2=639-2:{target}",
        f"::reverseDicName=FreeDict {target}-{source}",
    )
    for number, start in enumerate(range(0, len(rows), _MODULE_ROWS)):
        (folder / f"parts/{number:03}.txt").write_text("".join(rows[start : start + _MODULE_ROWS]), "utf-8")
        master.append(f"_include parts/{number:03}.txt")
    (folder / "master.preling").write_text("\n".join(master) + "\n", "utf-8")


def _articles(pair: str) -> Iterator[str]:
    def number(text: str) -> int:
        return sum(_DIGITS.index(digit) << 6 * place for place, digit in enumerate(reversed(text)))

    data = gzip.decompress(index_of(pair).with_suffix(".dict.dz").read_bytes())
    lines = (line.split("\t") for line in index_of(pair).read_text("utf-8").split("\n")[:-1])
    spans = {
        (number(start), number(size)) for word, start, size, *_ in lines if not word.startswith("00database")
    }
    return (data[start : start + size].decode() for start, size in sorted(spans))


def _plain(text: str) -> str:
    return " ".join(text.replace("<", "‹").replace(">", "›").split())


def _parse(article: str) -> _Entry:
    head, *lines = [line.strip() for line in article.split("\n") if line.strip()]
    heading = _HEAD.match(head)
    assert heading
    word, phonetic, grammar = heading.groups("")
    notes = [f"<i>{grammar}</i>"] if grammar else []
    translations: list[str] = []
    synonyms: list[str] = []
    see_also: list[str] = []
    for position, line in enumerate(lines):
        if line.startswith(("Synonym", "see:")):
            (see_also if line.startswith("see:") else synonyms).extend(re.findall(r"{(.*?)}", line))
        elif position == 0 or re.match(r"\d+\. ", line):
            senses = _REMARKS.sub(" ", re.sub(r"^\d+\. ", "", line))
            translations += filter(None, map(_plain, re.split(r", |;", senses)))
        else:
            notes.append(_plain(line))
    distinct = list(dict.fromkeys(translations)) or ["?"]
    return _Entry(_plain(word).lstrip("_:*%"), distinct, "<br>".join(notes), phonetic, synonyms, see_also)
