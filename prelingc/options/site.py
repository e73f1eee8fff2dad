"""What a web site has beside its entries, and how it is handed out."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from prelingc.options.declaration import Group, Path, Takes, as_list, option

MAIL_ADDRESS = re.compile(r"(?<![\w.+'-])\w[\w.+'-]*@[\w-]+(?:\.[\w-]+)+")
_WEB_ADDRESS = re.compile(r"https?://[^\s/?#<>\"]+[^\s<>\"]*", re.IGNORECASE)


def _site_address(text: str) -> str:
    if not _WEB_ADDRESS.fullmatch(text) or "?" in text or "#" in text:
        raise ValueError("the site's address is that of its folder, as in https://example.org/dictionary/")
    return re.sub(r"(/[^/]*\.html)?/*$", "", text, count=1) + "/"


def _report_address(text: str) -> str:
    text = text.removeprefix("mailto:")
    if not MAIL_ADDRESS.fullmatch(text) and not (_WEB_ADDRESS.fullmatch(text) and "{word}" in text):
        raise ValueError(
            "reports go to an e-mail address, or a web address as in https://example.org/?w={word}"
        )
    return text


def _six_digits(text: str) -> str:
    if not (found := re.fullmatch("#?([0-9a-f]{6}|[0-9a-f]{3})", text.strip().lower())):
        raise ValueError("a colour is six hexadecimal digits for red, green and blue, as in #1d5c8f")
    return "#" + (found[1] if len(found[1]) == 6 else "".join(digit + digit for digit in found[1]))


@dataclass(frozen=True, kw_only=True)
class SiteOptions:
    single_file: bool = option(
        False, Takes.NOTHING, Group.LAYOUT, "Write a site as one .html with everything inside."
    )
    site_url: str | None = option(
        None,
        Takes.TEXT,
        Group.LAYOUT,
        "Where a site will be; it then gets plain pages for search engines.",
        metavar="URL",
        clean=_site_address,
    )
    logo: Path | None = option(None, Takes.FILE, Group.LAYOUT, "A picture for a site's heading and icon.")
    colour: str | None = option(
        None,
        Takes.TEXT,
        Group.LAYOUT,
        "A site's colour, such as 1d5c8f.",
        metavar="RRGGBB",
        clean=_six_digits,
    )
    downloads: Sequence[str] = option(
        (),
        Takes.TEXT,
        Group.LAYOUT,
        "Let a site's readers download the dictionary in a format, such as pdf.",
        metavar="FORMAT",
        flags=("--download",),
        repeats=True,
        clean=as_list,
    )
    report_to: str | None = option(
        None,
        Takes.TEXT,
        Group.LAYOUT,
        "The e-mail or web address to which a site's readers report mistakes.",
        metavar="ADDRESS",
        clean=_report_address,
    )
    letter_keys: str | None = option(
        None,
        Takes.TEXT,
        Group.LAYOUT,
        "The letters that get a key under a site's search box, with spaces between them.",
        metavar="LETTERS",
    )
