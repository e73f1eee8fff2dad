"""The tables that StarDict's tools, PyGlossary and Anki write: their marks, and what their cells mean."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from prelingc.frontend.tables.columns.roles import HEADWORD as HEADWORD_ROLE
from prelingc.frontend.tables.columns.roles import TRANSLATIONS, Roles
from prelingc.frontend.tables.settings import SettingOrigin
from prelingc.ir.fields import AUDIO, FORMS, PICTURE
from prelingc.ir.text.html import convert_html, unescape
from prelingc.ir.text.markup import PLAIN, defuse
from prelingc.text.spans import Fault, Span, warning

_TABFILE_LINE = re.compile(r"##(\w[^\t]*)\t(.*)")
_CSV_LINE = re.compile(r'"?#(\w+)"?([,;\t])(?:"(.*)"|([^,;\t]*))[,;\t]*')
_ANKI_LINE = re.compile(
    r'"?#(separator|html|tags|columns|notetype|deck|if matches|(?:tags|notetype|deck|guid) column):(.*)'
)
_ANKI_SEPARATORS = {"tab": "\t", "comma": ",", "semicolon": ";", "space": " ", "pipe": "|", "colon": ":"}
_PROPERTIES = {
    "name": "dicName",
    "bookname": "dicName",
    "title": "dicName",
    "deck": "dicName",
    "sourcelang": "langName1",
    "targetlang": "langName2",
    "description": "dicInfo",
    "author": "shortAuthors",
    "email": "contactAuthor",
    "copyright": "copyright",
    "website": "dicUrl",
}
# These describe the file that was exported, and are not true of what is built from it.
_ABOUT_THE_FILE = {
    "wordcount",
    "synwordcount",
    "idxfilesize",
    "input_file_size",
    "sametypesequence",
    "version",
}
# Where PyGlossary's CSV has them.
# No word list starts with such a headword.
_PLAIN_MARK = re.compile(r'"?(?:##name\t|#name",|#separator:)')
_ALTERNATES = ((2, FORMS),)
_ESCAPE = re.compile(r"\\([nt\\|])")
_UNESCAPED = {"n": "<br>", "t": " ", "\\": "\\", "|": "|"}
_ALTERNATE = re.compile(r"(?:\\.|[^|])+")
_SOUND = re.compile(r"\[sound:([^\[\]]+)\]")
_PICTURE_SUFFIX = re.compile(r"\.(?:png|jpe?g|gif|webp|svg|bmp|avif)\Z", re.IGNORECASE)


class Export(NamedTuple):
    origin: SettingOrigin = SettingOrigin.UNKNOWN
    #: How many lines at the top describe the file.
    marked_lines: int = 0
    separator: str | None = None
    properties: tuple[tuple[str, str], ...] = ()
    column_names: tuple[str, ...] = ()
    #: The columns in which a tool keeps its own affairs, each with its label or field.
    own_columns: tuple[tuple[int, str], ...] = ()
    has_html: bool = True
    #: Whether the file's syntax says that the first row names the columns.
    has_header: bool = False

    @property
    def is_marked(self) -> bool:
        return self.marked_lines > 0

    @property
    def converts(self) -> bool:
        return self.origin in (SettingOrigin.TABFILE, SettingOrigin.ANKI, SettingOrigin.MARKDOWN)

    @property
    def own_fields(self) -> tuple[str, ...]:
        """The named fields that converting a cell can fill."""
        return (FORMS, AUDIO, PICTURE) if self.converts else ()

    def with_own_roles(self, stated: Roles, width: int, has_names: bool) -> Roles:
        """Without names, a tool's columns are the headword, its translations and notes."""
        own = () if has_names and not self.is_marked else self.own_columns
        roles = {column: role for column, role in own if column < width} | stated
        is_tools = self.origin in (SettingOrigin.TABFILE, SettingOrigin.ANKI)
        if not has_names and (is_tools or (self.origin.is_foreign and width < 3)):
            free = (column for column in range(width) if column not in roles)
            wanted = [
                field for field in (HEADWORD_ROLE, TRANSLATIONS, "notes") if field not in roles.values()
            ]
            roles |= dict(zip(free, wanted, strict=False))
        return roles


def read_marks(lines: list[str], stated: SettingOrigin) -> Export:
    """What a file's first lines say of it."""
    for origin, pattern in (
        (SettingOrigin.TABFILE, _TABFILE_LINE),
        (SettingOrigin.TABFILE, _CSV_LINE),
        (SettingOrigin.ANKI, _ANKI_LINE),
    ):
        marks: list[re.Match[str]] = []
        while len(marks) < len(lines) and (mark := pattern.fullmatch(lines[len(marks)])):
            marks.append(mark)
        if marks and stated in (origin, SettingOrigin.UNKNOWN):
            if pattern is _ANKI_LINE:
                return _anki({mark[1]: mark[2] for mark in marks}, len(marks))
            if pattern is _TABFILE_LINE:
                return Export(origin, len(marks), "\t", _properties({mark[1]: mark[2] for mark in marks}))
            values = {mark[1]: (mark[3] or mark[4] or "").replace('""', '"') for mark in marks}
            # Alone, without quotes and without padding, "#name,nom" is more likely a row.
            is_row = len(marks) == 1 and marks[0].end(4) == marks[0].end()
            if values.keys() & {"name", "sourceLang", "targetLang", "input_file_size"} and not is_row:
                return Export(origin, len(marks), marks[0][2], _properties(values), own_columns=_ALTERNATES)
    if stated is SettingOrigin.TABFILE and not any("\t" in line for line in lines):
        return Export(stated, own_columns=_ALTERNATES)
    return Export(stated)


def doubt_about_marks(export: Export, lines: list[str], separator: str) -> Iterator[Fault]:
    """Where each of the lines has a separator, each could as well be a row of PRELING."""
    is_plain = export.is_marked and _PLAIN_MARK.match(lines[0])
    if export.is_marked and not is_plain and all(separator in line for line in lines[: export.marked_lines]):
        tool = "Anki's" if export.origin is SettingOrigin.ANKI else "StarDict's or PyGlossary's"
        message = (
            f'the lines at the top that start with "#" were read as {tool} settings, but may be entries; '
            f"pass --from {export.origin} if that is right, or else --from preling"
        )
        yield warning("doubtful-marks", message, Span(1, 1, len(lines[0])))


def _anki(values: dict[str, str], lines: int) -> Export:
    """A spreadsheet that has saved the file has padded these lines, with the separator that it now has."""
    written = values.get("separator", "")
    named = re.fullmatch(r' *([A-Za-z]+) *"?([,;\t]*)', written)
    separator = named[2][:1] or _ANKI_SEPARATORS.get(named[1].lower()) if named else written[:1] or None
    values = {key: value.rstrip(",;\t").removesuffix('"') for key, value in values.items()}
    own_columns = tuple(
        (int(number) - 1, key.removesuffix(" column").capitalize())
        for key, value in values.items()
        if key.endswith(" column") and re.fullmatch("[1-9][0-9]{0,3}", number := value.strip())
    )
    names = tuple(values["columns"].split(separator or "\t")) if "columns" in values else ()
    properties = _properties({"deck": values.get("deck", "")})
    has_html = values.get("html", "").strip().lower() != "false"
    return Export(SettingOrigin.ANKI, lines, separator, properties, names, own_columns, has_html)


def _properties(values: dict[str, str]) -> tuple[tuple[str, str], ...]:
    found = {}
    for key, value in values.items():
        name = _PROPERTIES.get(key.lower()) or "x_ling_" + re.sub(r"\W", "_", key, flags=re.ASCII)
        text = convert_html(_unescaped(value)).text.replace('"', "”")
        if text and key not in _ABOUT_THE_FILE:
            found[name] = text
    return tuple(found.items())


def _unescaped(text: str) -> str:
    return _ESCAPE.sub(lambda escape: _UNESCAPED[escape[1]], text) if "\\" in text else text


class Conversion:
    """Turns the cells of one exported row into LING text, and gathers what belongs in other fields."""

    def __init__(self, export: Export) -> None:
        self._export = export
        self._is_tabfile = export.origin is SettingOrigin.TABFILE
        self.found: dict[str, list[str]] = {name: [] for name in export.own_fields}

    def headword(self, cell: str) -> str:
        words = _ALTERNATE.findall(cell) if self._is_tabfile else [cell]
        plain = (" ".join(defuse(PLAIN.translate(self.text(word))).split()) for word in words)
        first, *others = [word for word in plain if word] or [""]
        # A ";" would cut a form in two.
        self.found[FORMS] += (word.replace(";", ",") for word in others if word != first)
        return first

    def text(self, cell: str) -> str:
        if self._is_tabfile:
            cell = _unescaped(cell)
        elif "[sound:" in cell:
            self.found[AUDIO] += map(unescape, _SOUND.findall(cell))
            cell = _SOUND.sub(" ", cell).strip(" ")
        if not self._export.has_html:
            return "<br>".join(map(defuse, cell.split("<br>")))
        if "<" not in cell and "&" not in cell:
            return cell
        converted = convert_html(cell)
        for address in converted.media:
            if not address.startswith("data:"):
                self.found[PICTURE if _PICTURE_SUFFIX.search(address) else AUDIO].append(address)
        return converted.text
