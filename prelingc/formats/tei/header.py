"""The TEI header as properties, so that authors and licence travel with the words."""

import os
import re
from xml.etree.ElementTree import Element

from prelingc.formats.reading.xml import text_in, tidy
from prelingc.ir.properties import Properties
from prelingc.language.tags import language_name, language_tag, property_code


def header_properties(header: Element) -> Properties:
    def texts(*paths: str) -> list[str]:
        found = (text_in(each) for path in paths for each in header.iterfind(f"fileDesc/{path}"))
        return list(filter(None, dict.fromkeys(found)))

    def names(*paths: str) -> tuple[str, ...]:
        return tuple(each.replace('"', "”") for each in texts(*paths))

    terms = texts("publicationStmt/availability/*") or texts("publicationStmt/availability")
    addresses = [each.get("target", "") for each in header.iterfind(".//availability//*[@target]")]
    dates = [each.get("when") or text_in(each) for each in header.iterfind("fileDesc/publicationStmt/date")]
    home = [each.get("target", "") for each in header.iterfind(".//pubPlace/*[@target]")]
    about = "<br>".join(texts("sourceDesc/*"))
    return {
        "dicName": ", ".join(texts("titleStmt/title")),
        "mainAuthors": names(
            "titleStmt/author", "titleStmt/editor", "titleStmt/respStmt/name", "titleStmt/respStmt/persName"
        ),
        "altAuthors": names("editionStmt/respStmt/name"),
        "dicVersionNumber": " ".join(texts("editionStmt/edition")),
        "versionDate": next((each for each in dates if re.fullmatch(r"\d{4}-\d\d-\d\d", each)), ""),
        "copyright": " ".join([*terms, *(tidy(each) for each in addresses if each not in " ".join(terms))]),
        "dicUrl": tidy("".join(home[:1])),
        "dicInfo": about,
        "showDicInfo": bool(about),
    }


def language_properties(path: str) -> Properties:
    """FreeDict says its languages only in the file's name, as in `swe-eng.tei`."""
    properties: Properties = {}
    pair = re.fullmatch(r"([a-z]{3})-([a-z]{3})\.\w+", os.path.basename(path))
    for number, code in enumerate(pair.groups() if pair else (), 1):
        properties[f"langIso{number}"] = property_code(code)
        properties[f"langName{number}"] = language_name(language_tag(code))
    return properties
