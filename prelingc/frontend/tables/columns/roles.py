"""Which field each column fills: as `--columns` says, else by its name, else by its place."""

from collections.abc import Collection, Sequence

from prelingc import limits
from prelingc.diagnostics import quote
from prelingc.frontend.tables.columns.looks import Column, Look, are_one_script, is_word_id
from prelingc.frontend.tables.columns.names import Name, role_of, understand, unnumbered, words_of
from prelingc.frontend.tables.columns.privacy import Privacy, privacy_of
from prelingc.frontend.tables.settings import is_exact_header
from prelingc.ir import fields
from prelingc.ir.fields import (
    DEFINITION,
    EXAMPLE_TRANSLATION,
    EXAMPLES,
    HOMOGRAPH,
    PRIVATE,
    REVERSAL,
    SENSE,
    SKIP,
    field_named,
    in_language,
)
from prelingc.ir.text.cells import split_list
from prelingc.language.collation import fold
from prelingc.options.reading import column_mapping, column_range

#: For each column that has a place, the name of a field or else a label. The order is that of joining.
Roles = dict[int, str]

HEADWORD, TRANSLATIONS = "headword", "translations"
LINKS = tuple(fields.LINK_NAMES.values())
_OWN_FIELD = ("phonetic", "pos", "notes", "forms", "audio", "picture", "caption", "groups")
_ONE_COLUMN_ONLY = (HEADWORD, "phonetic", "word_id", SENSE, HOMOGRAPH)
_TRANSLATING = ("translation", "meaning")
_SERIAL = (Look.NUMBER, Look.CODE, Look.ADDRESS, Look.WORD_CLASS)
# What these columns hold decides whether they are the fields of their names.
_BY_CONTENT = ("word_id", "attributes", SKIP, *LINKS)


class UnknownColumn(ValueError):
    pass


def names_a_column(option: str) -> bool:
    return any(column_range(column) is None for _, column in column_mapping(option))


def has_columns(option: str, header: Sequence[str]) -> bool:
    return all(column_range(column) or _called(column, header) for _, column in column_mapping(option))


def stated_roles(option: str, header: Sequence[str], width: int) -> Roles:
    """What `--columns` says. A name stands for every column that has it."""
    roles: Roles = {}
    for field, column in column_mapping(option):
        role = field_named(field) or (PRIVATE if field.lower() == PRIVATE else field)
        for number in _meant_by(column, header, width):
            if roles.setdefault(number, role) != role:
                raise UnknownColumn(f"--columns gives column {quote(column)} to two fields")
    return roles


def _meant_by(column: str, header: Sequence[str], width: int) -> Sequence[int]:
    """A range may reach past the first rows' last cell, since later rows may be longer."""
    numbers, named = column_range(column), _called(column, header)
    if numbers and 0 <= numbers.start < width and (column.isdecimal() or not named):
        return range(numbers.start, min(numbers.stop, limits.EXTENSION_FIELDS))
    if not named:
        raise UnknownColumn(f"--columns names {quote(column)}, and there is no such column")
    return named


def _called(name: str, header: Sequence[str]) -> list[int]:
    exact = [number for number, cell in enumerate(header) if cell.casefold() == name.casefold()]
    return exact or [number for number, cell in enumerate(header) if fold(cell) == fold(name)]


class ColumnRoles:
    """Gives roles to the columns that have none yet. `labels` are those that the file itself declares.

    In a table that `is_verbatim`, a column with such a name or a field's own is that, whatever it holds.
    """

    def __init__(
        self,
        stated: Roles,
        header: Sequence[str],
        columns: Sequence[Column],
        labels: Collection[str] = (),
        is_verbatim: bool = False,
    ) -> None:
        self.roles = dict(stated)
        #: Whether a side had to be chosen among columns that nothing tells apart.
        self.is_guess = False
        #: A column of words that comes before the one that was taken for the headwords, if that is in doubt.
        self.passed_over: int | None = None
        #: Likewise for the translations, where no name says plainly which column has them.
        self.likelier_translations: int | None = None
        # An option may name a column that only a few long rows have.
        width = max(len(columns), max(stated, default=-1) + 1)
        columns = [*columns, *[Column([], 0)] * (width - len(columns))]
        self._header = [*header, *[""] * (width - len(header))]
        self._names = _names_of(self._header)
        self._columns = columns
        #: The columns whose names are among the `labels`.
        self.labelled: set[int] = set()
        #: The columns whose names say that what they hold is private. Each keeps its name as a label.
        self.private: set[int] = set()
        if is_verbatim:
            self._give_declared_names({label.strip(" ") for label in labels})
        self._set_private_ones_aside()
        self._give_exact_names(labels)
        self._give_numbers()
        self._give_word_ids()
        self._give_sides()
        self._give_others()
        #: The columns that may name other entries by their headwords, each with its field of links.
        self.links_by_word = {
            number: field for field in LINKS for number in self._named(field) if field not in stated.values()
        }

    def language_of(self, field: str) -> tuple[str, str]:
        """The tag of the language that a column is named after, and its name if that says no more."""
        number = next((n for n, role in self.roles.items() if role == field), None)
        name = Name() if number is None else self._names[number]
        is_plain = number is not None and not name.is_code and len(unnumbered(self._header[number])) == 1
        return name.language, self._header[number or 0] if name.language and is_plain else ""

    def best_guess(self) -> Roles:
        """For a message to propose, where the roles are not certain enough to use."""
        if self.likelier_translations is None:
            return self.roles
        others = {number: role for number, role in self.roles.items() if role != TRANSLATIONS}
        return others | {self.likelier_translations: TRANSLATIONS}

    def marks_of_privacy(self) -> list[int]:
        """The columns named like `private` or `attributes`, whatever has become of them."""
        return [n for n, name in enumerate(self._names) if name.role in (PRIVATE, "attributes")]

    def _has(self, field: str) -> bool:
        return field in self.roles.values()

    def _free(self) -> list[int]:
        taken = {*self.roles, *self.labelled, *self.private}
        return [n for n in range(len(self._columns)) if n not in taken]

    def _named(self, *roles: str) -> list[int]:
        return [n for role in roles for n in self._free() if self._names[n].role == role]

    def _give(self, field: str, candidates: Sequence[int]) -> None:
        """To the first, and to those whose names differ from it only by a number."""
        if candidates and not self._has(field):
            name = unnumbered(self._header[candidates[0]])
            joins = name and field not in _ONE_COLUMN_ONLY
            others = [n for n in candidates if joins and unnumbered(self._header[n]) == name]
            self.roles |= dict.fromkeys([candidates[0], *others], field)

    def _give_declared_names(self, labels: Collection[str]) -> None:
        for number in self._free():
            cell = self._header[number]
            known = fields.extension_named(cell)
            field = in_language(*known) if known else cell
            if (known or cell in fields.ENTRY_FIELDS) and not self._has(field):
                self.roles[number] = field
            elif cell in labels:
                self.labelled.add(number)

    def _set_private_ones_aside(self) -> None:
        """This comes before the other names, since "Notes (private)" must not become the notes."""
        for number, privacy in enumerate(map(privacy_of, self._header)):
            if self._names[number].role == PRIVATE or number in self.labelled:
                continue
            if privacy is Privacy.OF_ROWS:
                self._names[number] = Name(PRIVATE)
            elif privacy is Privacy.OF_FIELD and number not in self.roles:
                self.private.add(number)

    def _give_exact_names(self, labels: Collection[str]) -> None:
        """A table that has `headword` and `translations` speaks in the fields' own names, as ours do."""
        is_exact = is_exact_header(self._header)
        for number in self._free():
            cell = self._header[number]
            field = field_named(cell) or ""
            if ":" in field or (is_exact and field == cell and field not in (*_BY_CONTENT, SENSE, HOMOGRAPH)):
                self._give(field, [n for n in self._free() if unnumbered(self._header[n]) == words_of(cell)])
            elif is_exact and cell in labels and not fields.extension_named(cell):
                self.labelled.add(number)

    def _give_numbers(self) -> None:
        """`sense` is also a name for the meaning, so its cells decide."""
        plain = [n for n in self._named("meaning") if self._header[n].casefold() in ("sense", "sens")]
        for field, named in ((SENSE, self._named(SENSE) + plain), (HOMOGRAPH, self._named(HOMOGRAPH))):
            if len(self._columns) > 2:
                self._give(field, [n for n in named if self._columns[n].holds_small_numbers])

    def _give_word_ids(self) -> None:
        self._give("word_id", [n for n in self._named("word_id") if not self._columns[n].bad_word_ids])
        has_ids = self._has("word_id")
        self._give(
            "attributes", [n for n in self._named("attributes") if has_ids or self._holds_attributes(n)]
        )
        for field in LINKS if has_ids else ():
            self._give(field, [n for n in self._named(field) if self._holds_word_ids(n)])

    def _holds_attributes(self, number: int) -> bool:
        items = (item.lower() for cell in self._columns[number].cells for item in split_list(cell))
        known = (PRIVATE, fields.SUBENTRY, fields.NOT_REVERSED)
        return HEADWORD in self._header or all(item in known or item.startswith("wg=") for item in items)

    def _holds_word_ids(self, number: int) -> bool:
        ids = {cell for n, role in self.roles.items() if role == "word_id" for cell in self._columns[n].cells}
        links = [link for cell in self._columns[number].cells for link in split_list(cell)]
        valid = all(is_word_id(link.rpartition(".")[2]) for link in links)
        return valid and all(link in ids or not link.isalpha() for link in links)

    def _give_sides(self) -> None:
        self._give(HEADWORD, self._usable(self._named("headword")))
        if len(self._columns) == 2 and not (self.roles or self.private or any(self._names)):
            self.roles = {0: HEADWORD, 1: TRANSLATIONS}
        if not self._has(HEADWORD):
            self._give_sides_of_a_comparative_list()
        if not self._has(HEADWORD):
            self._guess_headword()
        self._give(TRANSLATIONS, self._usable(self._named(*_TRANSLATING), numbered_too=True))
        self._give(TRANSLATIONS, [n for n in self._wordy() if self._names[n].language][:1])
        self._give_definitions_as_translations()
        tagged = [
            n for n, role in self.roles.items() if role.startswith((f"{TRANSLATIONS}:", f"{DEFINITION}:"))
        ]
        self._give(TRANSLATIONS, tagged[:1])
        if not self._has(TRANSLATIONS):
            wordy = self._wordy() or self._wordy(transcriptions_too=True)
            self._give(TRANSLATIONS, wordy[:1] or self._named(*_TRANSLATING, "definition"))
            self.is_guess |= len(wordy) > 1 or not self._has(TRANSLATIONS)
            hinted = next((n for n in wordy if _has_word_for_meaning(self._header[n])), None)
            self.likelier_translations = None if hinted in wordy[:1] else hinted

    def _give_definitions_as_translations(self) -> None:
        """A column before them in another script than the headwords' may be one whose name is not known."""
        defining = self._usable(self._named("definition"), numbered_too=True)
        if self._has(TRANSLATIONS) or not defining:
            return
        self._give(TRANSLATIONS, defining)
        own = {self._columns[n].script for n, role in self.roles.items() if role == HEADWORD}
        unknown = (n for n in self._wordy() if n < defining[0] and not self._names[n])
        foreign = (n for n in unknown if not are_one_script({*own, self._columns[n].script}))
        self.likelier_translations = next(
            (n for n in foreign if not self._columns[n].holds_pronunciations), None
        )

    def _give_sides_of_a_comparative_list(self) -> None:
        """Linguists' tools, such as LingPy, have a form for each concept."""
        free = {self._header[number].lower(): number for number in self._free()}
        if {"form", "concept"} <= free.keys():
            self._give(HEADWORD, [free["form"]])
            self._give(TRANSLATIONS, self._usable(self._named(*_TRANSLATING)) or [free["concept"]])

    def _guess_headword(self) -> None:
        wordy = self._wordy(transcriptions_too=any(self._header))
        self.is_guess = bool(self._named("headword")) or not wordy
        self._give(HEADWORD, wordy[:1] or self._usable(self._named(*_TRANSLATING, "definition"))[:-1])
        if wordy and self._names[wordy[0]].role != "spelling":
            unknown = (n for n in self._free() if n < wordy[0] and self._header[n] and not self._names[n])
            doubtful = (n for n in unknown if self._columns[n].cells and not self._columns[n].has_few_values)
            self.passed_over = next((n for n in doubtful if self._columns[n].look not in _SERIAL), None)

    def _give_others(self) -> None:
        self._give("phonetic", [n for n in self._named("phonetic") if "ipa" in words_of(self._header[n])])
        self._give_examples()
        for field in _OWN_FIELD:
            self._give(field, self._named(field))
        self.roles |= dict.fromkeys(self._named(PRIVATE), PRIVATE)
        self._give("pos", [n for n in self._named("kind") if self._columns[n].look is Look.WORD_CLASS])
        self._give_by_language(TRANSLATIONS, self._named(*_TRANSLATING))
        self._give_by_language(REVERSAL, self._named(REVERSAL))
        # Without senses, the long text of an entry has always been in the notes, where every reader shows it.
        if not (self._has("notes") or self._has(SENSE) or self._has(HOMOGRAPH)):
            self._give("notes", self._named("definition"))
        self._give_by_language(DEFINITION, self._named("definition"))

    def _give_examples(self) -> None:
        """An example in another language than that of the headwords is the translation of one."""
        own = ("", self.language_of(HEADWORD)[0])
        named = self._named(EXAMPLES)
        if self._named(EXAMPLE_TRANSLATION) and not named:
            named = [n for n in self._named("label") if words_of(self._header[n]) == ("sentence",)]
        translating = self.language_of(TRANSLATIONS)[0]
        languages = {n: self._names[n].language for n in named}
        self._give(
            EXAMPLES, sorted(named, key=lambda n: (languages[n] not in own, languages[n] == translating))
        )
        if self._has(EXAMPLES):
            foreign = [n for n in self._named(EXAMPLES) if self._names[n].language not in own]
            self._give_by_language(EXAMPLE_TRANSLATION, self._named(EXAMPLE_TRANSLATION) + foreign)

    def _give_by_language(self, field: str, candidates: Sequence[int]) -> None:
        """A field needs no tag in the language of the translations."""
        usual = self.language_of(TRANSLATIONS)[0]
        for language in dict.fromkeys(self._names[n].language for n in candidates):
            named = [n for n in candidates if self._names[n].language == language]
            self._give(in_language(field, "" if language == usual else language), named)

    def _usable(self, numbers: Sequence[int], numbered_too: bool = False) -> list[int]:
        """Those that are mostly filled, and not with serial numbers."""
        usable = [n for n in numbers if self._is_usable(self._columns[n])]
        names = {unnumbered(self._header[n]) for n in usable if numbered_too}
        return usable + [n for n in numbers if n not in usable and unnumbered(self._header[n]) in names]

    def _is_usable(self, column: Column) -> bool:
        has_no_rows = not any(each.cells for each in self._columns)
        # The later senses of an entry may leave its headword out.
        is_filled = column.filled >= 0.4 or (self._has(SENSE) and bool(column.cells))
        return has_no_rows or (is_filled and column.look is not Look.NUMBER)

    def _wordy(self, transcriptions_too: bool = False) -> list[int]:
        """The columns that may be a side: those named after a language, and unknown ones that hold words."""

        def may_be_side(name: Name, column: Column) -> bool:
            if name.role == "spelling" or (name.language and not name.role):
                return self._is_usable(column)
            is_sparse = self._has(SENSE) and bool(column.cells) and column.look is Look.TEXT
            is_transcribed = transcriptions_too and column.holds_transcriptions
            return not name and (
                column.holds_words or is_transcribed or (is_sparse and not column.has_few_values)
            )

        return [n for n in self._free() if may_be_side(self._names[n], self._columns[n])]


def _has_word_for_meaning(name: str) -> bool:
    """As "vocab meaning" has."""
    return any(role_of((word,)) in (*_TRANSLATING, "definition") for word in unnumbered(name))


def _names_of(header: Sequence[str]) -> list[Name]:
    """Beside a column "Velani", whose language no list has, "Velani notes" are notes."""
    names = list(map(understand, header))
    unknown = {words_of(cell) for cell, name in zip(header, names, strict=True) if not name}
    for number, words in enumerate(map(unnumbered, header)):
        for own, rest in ((words[:1], words[1:]), (words[-1:], words[:-1])):
            if not names[number] and own in unknown and (role := role_of(rest)) in (*_OWN_FIELD, EXAMPLES):
                names[number] = Name(role)
    return names
