"""The site's one HTML page."""

import re

from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup

from prelingc.formats.shared.html import HTML
from prelingc.formats.shared.job import Job
from prelingc.ir.dictionary import Image
from prelingc.ir.properties import list_of, text_of

_MEDIA_TYPES = {"svg": "svg+xml", "ico": "x-icon"}


def render(job: Job, folder: str, version: str, catalogue: dict[str, object]) -> bytes:
    properties = job.dictionary.properties

    def text(name: str, switch: str = "") -> str:
        return text_of(properties, name) if not switch or properties.get(switch) is True else ""

    loader = PackageLoader("prelingc.formats.site", "assets")
    environment = Environment(
        loader=loader, autoescape=True, undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True
    )
    environment.filters["ling"] = lambda value: Markup(HTML.translate(value))
    languages = [
        {"name": text(f"langName{number}"), "flag": _data_url(job.dictionary.images.get(number))}
        for number in (1, 2)
    ]
    references = list_of(properties, "biblio") if properties.get("showBiblio") is True else ()
    page = environment.get_template("index.html.j2").render(
        title=job.title,
        folder=folder,
        version=version,
        catalogue=catalogue,
        entries=len(job.dictionary),
        languages=[language for language in languages if any(language.values())],
        source_language=text("langIso1").rpartition(":")[2],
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


def _data_url(image: Image | None) -> str:
    """Never a file of its own: an SVG runs no script inside `<img>`, but would if it were opened."""
    kind = image and image.evident_kind()
    return f"data:image/{_MEDIA_TYPES.get(kind, kind)};base64,{image.base64}" if image and kind else ""
