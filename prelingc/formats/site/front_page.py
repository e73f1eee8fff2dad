"""The site's HTML page, and the frame of its plain pages."""

import re
import unicodedata
from base64 import b64encode
from collections import Counter
from functools import cache
from hashlib import sha256

from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup

from prelingc.formats.articles.directions import Languages
from prelingc.formats.articles.html import HTML
from prelingc.formats.contract.job import Job
from prelingc.formats.site.contents import Contents
from prelingc.formats.site.downloads import Download
from prelingc.formats.site.shards import KEY_LENGTH
from prelingc.ir.dictionary import Image
from prelingc.ir.properties import list_of, names_in, text_of
from prelingc.ir.text.markup import PLAIN
from prelingc.language.direction import direction_of_text, direction_table
from prelingc.language.folding import folding_table, search_key
from prelingc.language.order import Order
from prelingc.language.ranking import NEAR_WORDS
from prelingc.language.tags import language_name
from prelingc.options.site import MAIL_ADDRESS

_MEDIA_TYPES = {"svg": "svg+xml", "ico": "x-icon"}
_GROUP_NUMBER = re.compile(r"[0-9]+(\.[0-9]+)*(?= |$)")
_ASCII = bytes(range(128))
_MOST_KEYS = 24
# A letter that fewer headwords have is taken for that of a loan word.
_ONE_HEADWORD_IN = 500


class FrontPage:
    """The writer fills it in as the files that it refers to get their names."""

    def __init__(self, job: Job, spoken: Languages) -> None:
        self._job, self._spoken = job, spoken
        #: Addresses for the template, and further values for the script.
        self.parts = dict.fromkeys("style script logo icon preview application plain_pages home".split(), "")
        self.settings: dict[str, object] = {}
        #: Of each page of front matter: its key in addresses, its title and its shard.
        self.pages: list[tuple[str, str, str]] = []
        self.downloads: list[Download] = []

    def render(self, contents: Contents, folder: str) -> bytes:
        return self._render(contents, folder, None).encode()

    def render_whole(
        self, contents: Contents, style: bytes, script: bytes, embedded: dict[str, bytes]
    ) -> bytes:
        """`embedded` has a JSON string for each shard, sound and picture."""
        inline = {
            "style": Markup(style.decode()),
            "script": Markup(script.decode()),
            "digest": b64encode(sha256(script).digest()).decode(),
        }
        start, _, end = self._render(contents, "", inline).encode().partition(b"\0")
        return b"%s{%s}%s" % (
            start,
            b",\n".join(b'"%s":%s' % (n.encode(), data) for n, data in embedded.items()),
            end,
        )

    def frame(self, page_address: str) -> str:
        slots = {name: f"\0{name}\0" for name in "title description address picture fragment body".split()}
        return (
            _environment().get_template("plain.html.j2").render(self._shared(), slot=slots, page=page_address)
        )

    def _text(self, name: str, switch: str = "") -> str:
        properties = self._job.dictionary.properties
        return text_of(properties, name) if not switch or properties.get(switch) is True else ""

    def _shared(self) -> dict[str, object]:
        job = self._job
        return {
            "title": job.title,
            "parts": self.parts,
            "labels": job.labels,
            "spoken": self._spoken,
            "colour": job.options.colour,
            "copyright": self._text("copyright"),
        }

    def _render(self, contents: Contents, folder: str, inline: dict[str, str] | None) -> str:
        job, spoken, text = self._job, self._spoken, self._text
        properties = job.dictionary.properties
        languages = [
            {
                "name": text(f"langName{number}")
                or (language.tag and language_name(language.tag, job.labels.language)),
                "flag": _flag(job.dictionary.images.get(number)),
            }
            for number, language in enumerate((spoken.headwords, spoken.translations), 1)
        ]
        references = list_of(properties, "biblio") if properties.get("showBiblio") is True else ()
        names = " → ".join(filter(None, (each["name"] for each in languages)))
        abbreviations = (each.partition("|") for each in names_in(properties, "x_ling_abbreviations"))
        return (
            _environment()
            .get_template("index.html.j2")
            .render(
                self._shared(),
                folder=folder,
                inline=inline,
                site_url=job.options.site_url,
                description=PLAIN.translate(text("dicInfo", "showDicInfo") or names or job.title)[:300],
                catalogue=self._catalogue(contents, folder),
                downloads=self.downloads,
                letter_keys=_letter_keys(job, contents.order),
                letters_direction=direction_of_text(next(iter(contents.letters), "")) or "ltr",
                entries=f"{len(job.dictionary):,}".replace(
                    ",", "," if job.labels.language == "en" else "\u202f"
                ),
                languages=[language for language in languages if any(language.values())],
                about=text("dicInfo", "showDicInfo"),
                status=text("dicStatus", "showDicStatus"),
                abbreviations=[(short, long) for short, _, long in abbreviations if long],
                # Without their identifiers.
                bibliography=[each.rpartition("|")[0] or each for each in references],
                authors=list_of(properties, "mainAuthors") or list(filter(None, [text("shortAuthors")])),
                contributors=list_of(properties, "altAuthors"),
                contact=text("contactAuthor"),
                edition=", ".join(filter(None, (text("dicVersionNumber"), text("versionDate")))),
                address=text("dicUrl"),
                is_link=bool(re.match(r"https?://", text("dicUrl"), re.IGNORECASE)),
            )
        )

    def _catalogue(self, contents: Contents, folder: str) -> dict[str, object]:
        """All that the script knows before it loads anything."""
        job = self._job
        contact = MAIL_ADDRESS.search(self._text("contactAuthor"))
        return {
            **folding_table(),
            **direction_table(),
            **contents.rules.table(),
            **self.settings,
            "folder": folder,
            "keyLength": KEY_LENGTH,
            "nearWords": NEAR_WORDS,
            "headwords": self._spoken.headwords._asdict(),
            "translations": self._spoken.translations._asdict(),
            "labels": job.labels._asdict(),
            "reportTo": job.options.report_to or (contact[0] if contact else ""),
            "pages": self.pages,
            "tables": contents.tables,
            "letters": list(contents.letters.items()),
            "groups": _groups(job, contents.groups),
        }


def _groups(job: Job, shards: dict[str, list[str]]) -> list[tuple[object, ...]]:
    """Each name with its shards, and with the number that its ID starts with if the IDs make a tree.

    One that has no words of its own may still name a branch.
    """
    numbered = [
        (found[0], PLAIN.translate(name))
        for group, name in job.dictionary.layout.group_names.items()
        if group != name and (found := _GROUP_NUMBER.match(group))
    ]
    if not any("." in number for number, _ in numbered):
        numbered = []
    named = {name for _, name in numbered}
    groups = [(name, shards[name], number) for number, name in numbered]
    return (
        [*groups, *(each for each in shards.items() if each[0] not in named)] if any(shards.values()) else []
    )


def _letter_keys(job: Job, order: Order) -> list[str]:
    """Unless the author lists them, the letters beyond a to z of headwords in the Latin script."""
    if job.options.letter_keys is not None:
        return list(dict.fromkeys(job.options.letter_keys.split()))
    headwords = b"".join(block.headwords for block in job.dictionary.blocks)
    beyond_ascii = headwords.translate(None, _ASCII)
    if len(beyond_ascii) > 0.75 * len(headwords):
        return []
    counts: Counter[str] = Counter()
    for character, count in Counter(beyond_ascii.decode()).items():
        if unicodedata.category(character) in ("Ll", "Lu", "Lm") or "LATIN LETTER" in _name(character):
            counts[small if len(small := character.lower()) == 1 else character] += count
    rows = job.dictionary.row_count
    usual = [letter for letter, count in counts.most_common() if count * _ONE_HEADWORD_IN >= rows]
    # Search finds an accented letter without its accent, so the others need their keys more.
    chosen = sorted(usual, key=lambda letter: search_key(letter).isascii())[:_MOST_KEYS]
    is_latin = 2 * sum(_name(each).startswith(("LATIN", "MODIFIER")) for each in usual) >= len(usual)
    is_needed = len(chosen) > 1 or not search_key("".join(chosen)).isascii()
    return [chosen[index] for index in order.indexes(chosen)] if is_latin and is_needed else []


def _name(character: str) -> str:
    return unicodedata.name(character, "")


@cache
def _environment() -> Environment:
    loader = PackageLoader("prelingc.formats.site", "assets")
    environment = Environment(
        loader=loader, autoescape=True, undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True
    )
    environment.policies["json.dumps_kwargs"] = {"ensure_ascii": False, "separators": (",", ":")}
    environment.filters["ling"] = lambda value: Markup(HTML.translate(value))
    return environment


def data_url(kind: str, content: bytes) -> str:
    return f"data:image/{kind};base64,{b64encode(content).decode()}"


def _flag(image: Image | None) -> str:
    """Never a file of its own: an SVG runs no script inside `<img>`, but would if it were opened."""
    kind = image and image.evident_kind()
    return data_url(_MEDIA_TYPES.get(kind, kind), image.data()) if image and kind else ""
