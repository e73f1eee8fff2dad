"""Which field each column fills: as `--columns` says, else by its name, else by its place."""

from collections.abc import Sequence

from prelingc.diagnostics import quote
from prelingc.frontend.tables.looks import Column, Look, is_word_id
from prelingc.frontend.tables.names import Name, understand, unnumbered, words_of
from prelingc.ir.cells import split_list
from prelingc.ir.fields import field_named
from prelingc.language.collation import fold
from prelingc.options.reading import column_mapping

#: For each column that has a place, the name of a field or else a label. The order is that of joining.
Roles = dict[int, str]

HEADWORD, TRANSLATIONS = "headword", "translations"
_LINKS = ("roots", "synonyms", "antonyms", "see_also")
_OWN_FIELD = ("phonetic", "pos", "notes", "examples", "forms", "audio", "picture", "groups")
_TRANSLATING = ("translation", "meaning")


class UnknownColumn(ValueError):
    pass


def names_a_column(option: str) -> bool:
    return not all(column.isdecimal() for _, column in column_mapping(option))


def has_columns(option: str, header: Sequence[str]) -> bool:
    return all(column.isdecimal() or _called(column, header) for _, column in column_mapping(option))


def stated_roles(option: str, header: Sequence[str], width: int) -> Roles:
    """What `--columns` says. A name stands for every column that has it."""
    roles: Roles = {}
    for field, column in column_mapping(option):
        is_number = column.isdecimal() and len(column) < 9 and 0 < int(column) <= width
        numbers = [int(column) - 1] if is_number else _called(column, header)
        if not numbers:
            raise UnknownColumn(f"--columns names {quote(column)}, and there is no such column")
        for number in numbers:
            if roles.setdefault(number, field_named(field) or field) != (field_named(field) or field):
                raise UnknownColumn(f"--columns gives column {quote(column)} to two fields")
    return roles


def _called(name: str, header: Sequence[str]) -> list[int]:
    exact = [number for number, cell in enumerate(header) if cell.casefold() == name.casefold()]
    return exact or [number for number, cell in enumerate(header) if fold(cell) == fold(name)]


class Casting:
    """Gives roles to the columns that have none yet."""

    def __init__(self, stated: Roles, header: Sequence[str], columns: Sequence[Column]) -> None:
        self.roles = dict(stated)
        #: Whether a side had to be chosen among columns that nothing tells apart.
        self.is_guess = False
        self._header = [*header, *[""] * (len(columns) - len(header))]
        self._names = list(map(understand, self._header))
        self._columns = columns
        self._cast_links()
        self._cast_sides()
        self._give("phonetic", [n for n in self._named("phonetic") if "ipa" in words_of(self._header[n])])
        for field in _OWN_FIELD:
            self._give(field, self._named(field))
        self._give("pos", [n for n in self._named("kind") if columns[n].look is Look.WORD_CLASS])
        self._give("notes", self._named("definition"))

    def language_of(self, field: str) -> tuple[str, str]:
        """The tag of the language that a column is named after, and its name if that says no more."""
        number = next((n for n, role in self.roles.items() if role == field), None)
        name = Name() if number is None else self._names[number]
        is_plain = number is not None and not name.is_code and len(unnumbered(self._header[number])) == 1
        return name.language, self._header[number or 0] if name.language and is_plain else ""

    def _free(self) -> list[int]:
        return [number for number in range(len(self._columns)) if number not in self.roles]

    def _named(self, *roles: str) -> list[int]:
        return [n for role in roles for n in self._free() if self._names[n].role == role]

    def _give(self, field: str, candidates: Sequence[int]) -> None:
        """To the first, and to those whose names differ from it only by a number."""
        if candidates and field not in self.roles.values():
            name = unnumbered(self._header[candidates[0]])
            joins = name and field not in (HEADWORD, "phonetic", "word_id")
            others = [n for n in candidates if joins and unnumbered(self._header[n]) == name]
            self.roles |= dict.fromkeys([candidates[0], *others], field)

    def _cast_links(self) -> None:
        """Synonyms are links only where they are wordIDs; else they are words, and keep their label."""
        self._give("word_id", [n for n in self._named("word_id") if not self._columns[n].bad_word_ids])
        if "word_id" in self.roles.values():
            self._give("attributes", self._named("attributes"))
            for field in _LINKS:
                self._give(field, [n for n in self._named(field) if self._holds_links(n)])

    def _holds_links(self, number: int) -> bool:
        ids = {cell for n, role in self.roles.items() if role == "word_id" for cell in self._columns[n].cells}
        links = [link for cell in self._columns[number].cells for link in split_list(cell)]
        valid = all(is_word_id(link.rpartition(".")[2]) for link in links)
        return valid and all(link in ids or not link.isalpha() for link in links)

    def _cast_sides(self) -> None:
        self._give(HEADWORD, self._usable(self._named("headword")))
        was_named = bool(self._named("headword")) and HEADWORD not in self.roles.values()
        if HEADWORD not in self.roles.values():
            wordy = self._wordy()
            self._give(HEADWORD, wordy[:1] or self._usable(self._named(*_TRANSLATING, "definition"))[:-1])
            self.is_guess = was_named or not wordy
        self._give(TRANSLATIONS, self._usable(self._named(*_TRANSLATING), numbered_too=True))
        self._give(TRANSLATIONS, [n for n in self._wordy() if self._names[n].language][:1])
        self._give(TRANSLATIONS, self._usable(self._named("definition"), numbered_too=True))
        if TRANSLATIONS not in self.roles.values():
            wordy = self._wordy()
            self._give(TRANSLATIONS, wordy[:1] or self._named(*_TRANSLATING, "definition"))
            self.is_guess |= len(wordy) > 1 or TRANSLATIONS not in self.roles.values()

    def _usable(self, numbers: Sequence[int], numbered_too: bool = False) -> list[int]:
        """Those that are mostly filled, and not with serial numbers."""
        usable = [n for n in numbers if self._is_usable(self._columns[n])]
        names = {unnumbered(self._header[n]) for n in usable if numbered_too}
        return usable + [n for n in numbers if n not in usable and unnumbered(self._header[n]) in names]

    def _is_usable(self, column: Column) -> bool:
        has_no_rows = not any(each.cells for each in self._columns)
        return has_no_rows or (column.filled >= 0.4 and column.look is not Look.NUMBER)

    def _wordy(self) -> list[int]:
        """The columns that may be a side: those named after a language, and unknown ones that hold words."""

        def may_be_side(name: Name, column: Column) -> bool:
            if name.role == "spelling" or (name.language and not name.role):
                return self._is_usable(column)
            return not name and column.holds_words

        return [n for n in self._free() if may_be_side(self._names[n], self._columns[n])]
