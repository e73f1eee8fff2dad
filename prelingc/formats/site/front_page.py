"""The site's one HTML page."""

import re
from functools import cache

from jinja2 import Environment, PackageLoader, StrictUndefined, Template
from markupsafe import Markup

from prelingc.formats.articles.directions import Languages
from prelingc.formats.articles.html import HTML
from prelingc.formats.contract.job import Job
from prelingc.formats.site.contents import Contents
from prelingc.formats.site.shards import KEY_LENGTH
from prelingc.ir.dictionary import Image
from prelingc.ir.properties import list_of, text_of
from prelingc.language.direction import RIGHT_TO_LEFT, direction_of_text
from prelingc.language.folding import folding_table
from prelingc.language.ranking import NEAR_WORDS
from prelingc.language.tags import language_name

_MEDIA_TYPES = {"svg": "svg+xml", "ico": "x-icon"}


def render(job: Job, spoken: Languages, contents: Contents, folder: str, assets: list[str]) -> bytes:
    """`assets` are the names of the style sheet and the script."""
    properties = job.dictionary.properties

    def text(name: str, switch: str = "") -> str:
        return text_of(properties, name) if not switch or properties.get(switch) is True else ""

    languages = [
        {
            "name": text(f"langName{number}")
            or (language.tag and language_name(language.tag, job.labels.language)),
            "flag": _data_url(job.dictionary.images.get(number)),
        }
        for number, language in enumerate((spoken.headwords, spoken.translations), 1)
    ]
    references = list_of(properties, "biblio") if properties.get("showBiblio") is True else ()
    page = _template().render(
        title=job.title,
        folder=folder,
        assets=assets,
        catalogue=_catalogue(job, spoken, contents, folder),
        labels=job.labels,
        spoken=spoken,
        letters_direction=direction_of_text(next(iter(contents.letters), "")) or "ltr",
        entries=f"{len(job.dictionary):,}".replace(",", "," if job.labels.language == "en" else "\u202f"),
        languages=[language for language in languages if any(language.values())],
        about=text("dicInfo", "showDicInfo"),
        status=text("dicStatus", "showDicStatus"),
        bibliography=[each.rpartition("|")[0] or each for each in references],  # Without their identifiers.
        authors=list_of(properties, "mainAuthors") or list(filter(None, [text("shortAuthors")])),
        contributors=list_of(properties, "altAuthors"),
        contact=text("contactAuthor"),
        copyright=text("copyright"),
        edition=", ".join(filter(None, (text("dicVersionNumber"), text("versionDate")))),
        address=text("dicUrl"),
        is_link=bool(re.match(r"https?://", text("dicUrl"), re.IGNORECASE)),
    )
    return page.encode()


@cache
def _template() -> Template:
    loader = PackageLoader("prelingc.formats.site", "assets")
    environment = Environment(
        loader=loader, autoescape=True, undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True
    )
    environment.policies["json.dumps_kwargs"] = {"ensure_ascii": False, "separators": (",", ":")}
    environment.filters["ling"] = lambda value: Markup(HTML.translate(value))
    return environment.get_template("index.html.j2")


def _catalogue(job: Job, spoken: Languages, contents: Contents, folder: str) -> dict[str, object]:
    """All that the script knows before it loads anything."""
    return {
        **folding_table(),
        "folder": folder,
        "keyLength": KEY_LENGTH,
        "nearWords": NEAR_WORDS,
        "rightToLeft": RIGHT_TO_LEFT,
        "headwords": spoken.headwords._asdict(),
        "translations": spoken.translations._asdict(),
        "labels": job.labels._asdict(),
        "tables": contents.tables,
        "letters": list(contents.letters.items()),
        "groups": [(name, shards) for name, shards in contents.groups.items() if shards],
    }


def _data_url(image: Image | None) -> str:
    """Never a file of its own: an SVG runs no script inside `<img>`, but would if it were opened."""
    kind = image and image.evident_kind()
    return f"data:image/{_MEDIA_TYPES.get(kind, kind)};base64,{image.base64}" if image and kind else ""
