"""The site's own layout of an article, and the links between articles."""

from collections.abc import Iterator, Sequence
from operator import add

from prelingc.formats.articles.html import HTML
from prelingc.formats.articles.parts import Look, Mark, Part
from prelingc.ir.block import Block
from prelingc.ir.layout import entry_spans
from prelingc.ir.text.markup import PLAIN


def entry_names(blocks: Sequence[Block], sense_field: int | None) -> Iterator[bytes]:
    """For each row a line: after the first homograph `=` and its entry's place, then NUL and the headword."""
    counts: dict[bytes, int] = {}
    for block in blocks:
        words = (b"\0" + block.headwords.replace(b"\n", b"\n\0")).split(b"\n")
        spans = entry_spans(words, block.column(sense_field)) if sense_field else []
        for row, word in [(rows.start, words[rows.start]) for rows in spans] or enumerate(words):
            if (number := counts.get(word, 0) + 1) > 1:
                words[row] = b"=%d%s" % (number, word)
            counts[word] = number
        for rows in spans:
            words[rows.start : rows.stop] = [words[rows.start]] * len(rows)
        yield b"\n".join(words)


def entry_links(names: bytes, numbers: bytes | None = None) -> bytes:
    """The page's script makes the address from a link's place and text, which keeps the articles smaller."""
    marked = HTML.escape_raw(names).replace(b"\0", b">")
    if numbers:
        shown = (each and b"<span>%s</span>" % each for each in numbers.split(b"\n"))
        marked = b"\n".join(map(add, marked.split(b"\n"), shown))
    return b"<a data-n%s</a>" % marked.replace(b"\n", b"</a>\n<a data-n")


def _in_address(text: str) -> str:
    for character in '%&#+"<> \t':
        text = text.replace(character, f"%{ord(character):02X}")
    return text


def site_look(folder: str) -> Look:
    """`folder` is what the address of a sound or picture starts with."""
    player, player_end = f'<audio controls preload="none" aria-label="{{label}}" src="{folder}', '"></audio>'
    detail = Mark("<dl><dt>{label}<dd{lang}>", "</dl>")
    marks = {
        Part.HEAD: Mark("<header{lang}>", "</header>"),
        Part.HEADWORD: Mark("<h2>", "</h2>"),
        Part.HOMOGRAPH: Mark('<sup class="homograph">', "</sup>"),
        Part.SPELLING: Mark(' <span class="spelling"{lang}>', "</span>"),
        Part.PHONETIC: Mark(' <bdi class="phonetic">[', "]</bdi>"),
        Part.SHARED_POS: Mark(' <bdi class="pos">', "</bdi>"),
        Part.SHARED_GROUPS: Mark(' <span class="domains">', "</span>", " "),
        Part.AUDIO: Mark(player, player_end, player_end + player),
        Part.SENSES: Mark('<ol class="senses">', "</ol>"),
        Part.SENSE: Mark("<li>", "</li>"),
        Part.POS: Mark('<bdi class="pos">', "</bdi> "),
        Part.GROUPS: Mark('<span class="domains">', "</span> ", " "),
        Part.TRANSLATIONS: Mark('<ul class="translations"{lang}><li>', "</ul>", "<li>"),
        Part.DEFINITION: Mark('<p class="definition"{lang}>', "</p>", ""),
        Part.OTHER_MEANING: Mark('<dl class="other"><dt>{label}<dd{lang}>', "</dl>"),
        Part.NOTES: Mark("<p{lang}>", "</p>"),
        Part.EXAMPLES: Mark('<ul class="examples"{lang}><li>', "</ul>", "<li>"),
        Part.EXAMPLE: Mark(),
        Part.EXAMPLE_TRANSLATION: Mark("<div{lang}>", "</div>"),
        Part.OTHER_EXAMPLE_TRANSLATION: Mark("<div{lang}>", "</div>"),
        Part.PICTURES: Mark("<figure>", "</figure>", "</figure><figure>"),
        Part.PICTURE: Mark(f'<img loading="lazy" alt="{{label}}" src="{folder}', '">'),
        Part.CAPTION: Mark("<figcaption{lang}>", "</figcaption>"),
        **dict.fromkeys((Part.LABELLED, Part.LINKS, Part.FORMS, Part.SUBENTRIES), detail),
    }
    return Look(HTML, marks, group=_group_link)


def _group_link(name: str) -> str:
    plain = PLAIN.translate(name)
    return plain and f'<a class="groups" dir="auto" href="#g={_in_address(plain)}">{HTML.escape(plain)}</a>'
