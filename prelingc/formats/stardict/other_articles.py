"""The entry in another program's article. Its markup decides, and where there is none, how a line starts."""

import re
from collections.abc import Iterator

from prelingc.formats.reading.glosses import translations_in
from prelingc.formats.stardict.article_text import ling_text
from prelingc.formats.stardict.roles import ANY_ROLE, NEW_SENSE, Role
from prelingc.ir.entry import Entry, Example, Sense
from prelingc.ir.text.cells import distinct
from prelingc.ir.text.markup import PLAIN, defuse

_STYLES = r"(?:</?[biu]>|</?small>|</?big>| )*+"
_TRANSCRIPTION = re.compile(rf"{_STYLES}\*?(?:\[([^\[\]]+)\]|/([^/]+)/|\\([^\\]+)\\),?{_STYLES}")
_ABBREVIATED = "n|v|vb|vt|vi|a|ad|adj|adv|art|aux|conj|int|interj|num|prep|pron|abbr|pl|m|f|сущ|гл|прил|нареч"
_SPELLED_OUT = "noun|verb|adjective|adverb|pronoun|preposition|conjunction|interjection|numeral"
_POS = re.compile(
    rf"<i>((?:{_ABBREVIATED}|{_SPELLED_OUT}|abbreviation|expression|phrase)\.?)</i>"
    rf"|(?!a\.[ m])((?:(?:{_ABBREVIATED})\. ?){{1,4}}+)(?![a-z]\.)"
    rf"|({_SPELLED_OUT})\Z"
)
_NUMBER = re.compile(r"(<b>)?([0-9]{1,3})[.)°>](?(1)</b>)(?: +|\Z)")
_NEXT_NUMBER = re.compile(r"; (?=[0-9]{1,2}\. )")
_SAYS_NOTHING = re.compile(r"[\W\d]*")
_WHOLLY_ITALIC = re.compile(r"<i>(?:[^<]++|<(?!/i>))*+</i>")
_WHOLLY_BOLD = re.compile(r"<b>([^<]*)</b>")
_EMPTY_STYLE = re.compile(r"<(\w+)> *</\1>")
_GRAMMAR = re.compile(r"(?: ?\([^()]*\))+")
# Every later sense repeats it.
_LONGEST_POS = 300


def other_entry(key: str, html: str) -> Entry:
    """`html` has the marks of `roles`."""
    reader = _Reader(Entry(defuse(key), []))
    for part in html.split(NEW_SENSE):
        reader.read(part)
    return reader.finish()


def _lines(text: str) -> Iterator[tuple[Role | None, str]]:
    for line in text.split("<br>"):
        if role := ANY_ROLE.search(line):
            yield Role(role[0]), _EMPTY_STYLE.sub("", ANY_ROLE.sub("", line)).strip(" ")
        elif line := line.strip(" "):
            line = bold[1] if (bold := _WHOLLY_BOLD.fullmatch(line)) and bold[1][:1].isdigit() else line
            yield from ((None, each) for each in (_NEXT_NUMBER.split(line) if line[:3] == "1. " else [line]))


class _Reader:
    def __init__(self, entry: Entry) -> None:
        self._entry = entry
        self._sense = Sense()
        self._notes: list[str] = []
        self._number = 0
        #: Whether the sense's translations are only its first line, and no markup or number says so.
        self._is_guess = False
        self._is_pos_guessed = self._is_listed = False

    def read(self, html: str) -> None:
        """What stands before the first marked sense, or one such sense."""
        if self._is_listed:
            self._next_sense(ends_preamble=True)
        lines = list(_lines(ling_text(html, self._entry, self._sense)))
        is_marked = any(role is Role.TRANSLATION for role, _ in lines)
        for role, line in lines:
            if role:
                self._take_marked(role, line)
            else:
                self._take_unmarked(line, may_translate=not is_marked)
        self._is_listed = True

    def finish(self) -> Entry:
        sense = self._sense
        # An article that says nothing else means what it does say.
        if not sense.translations and not self._entry.senses:
            if self._notes:
                sense.translations = translations_in(self._notes.pop(0))
            elif self._is_pos_guessed:
                sense.translations, sense.pos = [sense.pos], ""
        if not self._entry.senses or self._notes or self._sense != Sense(pos=self._sense.pos):
            self._end_sense()
        return self._entry

    def _end_sense(self) -> None:
        self._sense.notes = "<br>".join(self._notes)
        self._entry.senses.append(self._sense)
        self._sense, self._notes, self._is_guess = Sense(pos=self._sense.pos), [], False

    def _next_sense(self, ends_preamble: bool) -> None:
        """Text that was taken for the meaning is only a remark if a list of senses follows it."""
        if ends_preamble and self._is_guess:
            self._notes.insert(0, "; ".join(self._sense.translations))
            self._sense.translations, self._is_guess = [], False
        if self._sense.translations:
            self._end_sense()

    def _take_marked(self, role: Role, line: str) -> None:
        sense = self._sense
        if not line:
            return
        if role is Role.TRANSLATION:
            sense.translations += translations_in(line)
        elif role is Role.PHONETIC and not sense.translations and not self._entry.senses:
            self._take_phonetic(line)
        elif role is Role.POS and not sense.translations and len(sense.pos + line) <= _LONGEST_POS:
            sense.pos = line if self._entry.senses else distinct(", ", [sense.pos, line])
        elif role is Role.EXAMPLE:
            sense.examples.append(Example(line))
        elif role is Role.EXAMPLE_TRANSLATION and sense.examples and not sense.examples[-1].translation:
            sense.examples[-1].translation = line
        else:
            self._notes.append({Role.PHONETIC: "[{}]", Role.POS: "<i>{}</i>"}.get(role, "{}").format(line))

    def _take_phonetic(self, text: str) -> None:
        self._entry.phonetic = distinct(", ", [self._entry.phonetic, PLAIN.translate(text).strip("[]/ ")])

    def _take_unmarked(self, line: str, may_translate: bool) -> None:
        if not self._sense.translations and not self._entry.senses:
            line = self._without_heading(line)
        if (number := _NUMBER.match(line)) and int(number[2]) in (1, self._number + 1):
            self._next_sense(ends_preamble=number[2] == "1")
            self._number, line = int(number[2]), line[number.end() :]
        if (pos := _POS.match(line)) and (not self._sense.translations or self._starts_sense(pos)):
            self._next_sense(ends_preamble=False)
            self._is_pos_guessed = True
            self._sense.pos, line = "".join(pos.groups("")).strip(), line[pos.end() :].lstrip(" :")
        if _SAYS_NOTHING.fullmatch(line) and not (may_translate and any(map(str.isalnum, line))):
            if line.strip(" ,;:./-—–"):
                self._notes.append(line)
        elif self._sense.translations or not may_translate or _WHOLLY_ITALIC.fullmatch(line):
            self._notes.append(line)
        else:
            self._sense.translations = translations_in(
                bold[1] if (bold := _WHOLLY_BOLD.fullmatch(line)) else line
            )
            self._is_guess = not (self._number or self._is_listed or pos)

    def _starts_sense(self, pos: re.Match[str]) -> bool:
        """Only where the sense above has another. A plural is a remark on that one."""
        return bool(self._sense.pos and self._sense.pos != "".join(pos.groups("")).strip() != "pl.")

    def _without_heading(self, line: str) -> str:
        """Takes the repeated headword and the pronunciation from the start of a line."""
        headword = self._entry.headword
        if line.startswith(start := f"<b>{headword}</b>"):
            line = line[len(start) :].lstrip(" ")
        elif line.startswith(headword):
            rest = line[len(headword) :]
            if _GRAMMAR.fullmatch(rest):
                self._notes.append(f"<i>{rest.strip()}</i>")
                return ""
            if rest.startswith(" ") and _TRANSCRIPTION.match(rest):
                line = rest
        elif self._is_headword(line):
            return ""
        while (found := _TRANSCRIPTION.match(line)) and _is_whole(found, line):
            self._take_phonetic("".join(found.groups("")))
            line = line[found.end() :]
        return line

    def _is_headword(self, line: str) -> bool:
        """In any style, or without what the key has in parentheses."""
        headword = self._entry.headword
        is_start = self._sense.pos and headword.startswith(line) and _GRAMMAR.fullmatch(headword, len(line))
        return bool(is_start) or ("<" in line and PLAIN.translate(line) == headword)


def _is_whole(found: re.Match[str], line: str) -> bool:
    """Brackets before more text may hold a label, such as [med.], unless they hold phonetic letters."""
    return found.end() == len(line) or bool(re.search("[ɐ-˿æðθŋ'`´]|[ә]", found[0]))
