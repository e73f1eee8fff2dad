"""The `.aff` file. Only what bears on a word's forms is read; the rest is about suggesting spellings."""

import re
from dataclasses import dataclass, field

from prelingc.diagnostics import quote
from prelingc.supplements.hunspell.affixes import Affix
from prelingc.supplements.hunspell.decoding import STRAY_BYTE
from prelingc.supplements.hunspell.notation import FLAG_TYPES, Flags, Notation
from prelingc.text.spans import Fault, Span, error, warning

_FIELD = re.compile(r"[^ \t]+")
_OTHER_NAMES = {"PSEUDOROOT": "NEEDAFFIX", "COMPOUNDFIRST": "COMPOUNDBEGIN", "COMPOUNDLAST": "COMPOUNDEND"}


@dataclass
class AffixFile:
    notation: Notation
    prefixes: list[Affix] = field(default_factory=list)
    suffixes: list[Affix] = field(default_factory=list)
    #: By keyword, the fields of each other line.
    settings: dict[str, list[list[str]]] = field(default_factory=dict)
    faults: list[Fault] = field(default_factory=list)

    def value(self, keyword: str) -> str:
        return next((fields[0] for fields in self.settings.get(keyword, ()) if fields), "")

    def flags(self, *keywords: str) -> Flags:
        """Those that lines such as `NEEDAFFIX x` give a meaning."""
        return frozenset(self.notation.flag(value) for value in map(self.value, keywords) if value)

    def conversions(self, keyword: str) -> dict[str, str]:
        pairs = (fields[:2] for fields in self.settings.get(keyword, ()) if len(fields) > 1)
        return {old: new for old, new in pairs if not new.startswith("#") and not STRAY_BYTE.search(new)}

    def without_ignored(self, text: str) -> str:
        for letter in self.value("IGNORE") if "IGNORE" in self.settings else "":
            text = text.replace(letter, "")
        return text


def parse(text: str, is_utf8: bool) -> AffixFile:
    file = AffixFile(Notation(is_utf8))
    rule_lines = []
    for number, line in enumerate(text.split("\n"), 1):
        keyword, *fields = _FIELD.findall(line) or [""]
        if keyword in ("PFX", "SFX"):
            rule_lines.append((number, keyword, fields))
        elif keyword == "FLAG" and fields and fields[0].lower() not in FLAG_TYPES:
            message = f"FLAG takes long, num or UTF-8, not {quote(fields[0])}"
            file.faults.append(error("bad-hunspell", message, Span(number)))
        elif keyword.isupper():
            file.settings.setdefault(_OTHER_NAMES.get(keyword, keyword), []).append(fields)
    # The first line of a table says how many follow.
    file.notation.flag_type = file.value("FLAG").lower() or "char"
    file.notation.flag_aliases = ["".join(fields[:1]) for fields in file.settings.get("AF", [])[1:]]
    file.notation.description_aliases = [" ".join(fields) for fields in file.settings.get("AM", [])[1:]]
    _read_rules(file, rule_lines)
    return file


def _read_rules(file: AffixFile, lines: list[tuple[int, str, list[str]]]) -> None:
    """A class is `SFX flag Y|N count`, then lines of `SFX flag strip add[/flags] condition description`."""
    combining: dict[tuple[str, str], bool] = {}
    for number, keyword, fields in lines:
        if len(fields) < 3:
            message = f"{keyword} needs a flag, the letters to take off and those to add; 0 stands for none"
            file.faults.append(warning("hunspell-line", message, Span(number)))
        elif fields[1] in ("Y", "N") and fields[2].isdecimal() and "".join(fields[3:4])[:1] in ("", "#"):
            combining[keyword, fields[0]] = fields[1] == "Y"
        elif STRAY_BYTE.search(fields[1] + fields[2].partition("/")[0]):
            message = "this rule is not in the encoding that the SET line names"
            file.faults.append(warning("hunspell-line", message, Span(number)))
        else:
            affix = _affix(file, fields, combining.get((keyword, fields[0]), True))
            (file.prefixes if keyword == "PFX" else file.suffixes).append(affix)


def _affix(file: AffixFile, fields: list[str], combines: bool) -> Affix:
    flag, strip, addition, *rest = fields
    add, _, flags = addition.partition("/")
    return Affix(
        flag=file.notation.flag(flag),
        strip="" if strip == "0" else strip,
        add="" if add == "0" else file.without_ignored(add),
        condition=rest[0] if rest else ".",
        combines=combines,
        flags=file.notation.flags(flags),
        description=" ".join(file.notation.description(" ".join(rest[1:]))) if rest[1:] else "",
    )
