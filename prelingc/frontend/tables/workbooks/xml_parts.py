"""The XML files inside an .xlsx or .ods archive. Elements come without their prefixes."""

from collections.abc import Callable
from xml.parsers import expat
from zipfile import ZipFile


def parse_part(
    archive: ZipFile,
    name: str,
    start: Callable[[str, dict[str, str]], None],
    end: Callable[[str], None] | None = None,
    text: Callable[[str], None] | None = None,
) -> None:
    def refuse_entities(*_declaration: object) -> None:
        raise ValueError("it declares entities")

    parser = expat.ParserCreate()
    parser.buffer_text = True
    parser.EntityDeclHandler = refuse_entities
    parser.StartElementHandler = lambda element, attributes: start(element.rpartition(":")[2], attributes)
    if end:
        parser.EndElementHandler = lambda element: end(element.rpartition(":")[2])
    parser.CharacterDataHandler = text
    with archive.open(name) as part:
        parser.ParseFile(part)


def elements_of(archive: ZipFile, name: str | None) -> list[tuple[str, dict[str, str]]]:
    """For a small file, which may be absent."""
    found: list[tuple[str, dict[str, str]]] = []
    if name:
        parse_part(archive, name, lambda element, attributes: found.append((element, attributes)))
    return found
