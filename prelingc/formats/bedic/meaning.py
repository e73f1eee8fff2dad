"""Turns the tags of any bedic entry back into entries. No text is dropped, whatever the tags' nesting."""

import re
from collections.abc import Callable
from typing import NamedTuple

from prelingc.formats.bedic.dialect import Dialect, Shape
from prelingc.formats.bedic.own_meaning import OwnReader
from prelingc.formats.bedic.syntax import Homograph, searchable, without_entities
from prelingc.ir.entry import Entry, Example, Picture, Sense
from prelingc.ir.fields import LINK_LABELS, LINK_NAMES
from prelingc.ir.text.cells import split_lines, split_list
from prelingc.ir.text.markup import PLAIN, defuse

# An element that holds only text is one token, as most are.
_LEAF = r"\{(sa|em|de|pr|ex|ps|ct)\}([^{}\\]+)\{/\1\}"
_TOKEN = re.compile(_LEAF + r"|\\([\\{}])|\{(/?)([a-z]+)(?: ([^{}]*?))?(/?)\}")
_IMAGE_NAME = re.compile(r"""\bsrc *= *(?:"([^"]+)"|'([^']+)'|([^\s"'\\]+))""")
_INLINE = {"em": "b", "ph": "b", "de": "small", "ct": "small", "ps": "i"}
_CONTAINERS = frozenset({"s", "ss", "ex", "sa", "hw", "pr", *_INLINE})
_DEEPEST = 32
_LISTS = {f"{label}:": LINK_NAMES[field] for field, label in LINK_LABELS.items()}


class _Element(NamedTuple):
    name: str
    argument: str
    children: list["_Element | str"]


def meaning_parser(dialect: Dialect) -> Callable[[str, str], list[Homograph]]:
    """It is given a key and its meaning."""
    own = OwnReader(dialect) if dialect.shape is Shape.OWN else None

    def parse(key: str, meaning: str) -> list[Homograph]:
        return (own and own.homographs(key, meaning)) or _parse_tags(
            key, meaning, dialect.shape is Shape.FLAT
        )

    return parse


def _parse_tags(key: str, meaning: str, is_flat: bool) -> list[Homograph]:
    loose: list[_Element | str] = []
    senses = []
    for child in _tree(key, meaning):
        if isinstance(child, _Element) and child.name == "s":
            senses.append(child.children)
        else:
            loose.append(child)
    if not senses or any(isinstance(child, _Element) or child.strip() for child in loose):
        senses.insert(0, loose)
    return [_SenseReader(key, is_flat).read(children) for children in senses]


def _tree(key: str, meaning: str) -> list[_Element | str]:
    meaning = meaning.replace("\n", " ").replace("\r", " ")
    stack = [_Element("", "", [])]
    position = 0
    for token in _TOKEN.finditer(meaning):
        leaf, text, escaped, closing, name, argument, empty = token.groups()
        start, end = token.span()
        if start > position:
            stack[-1].children.append(without_entities(meaning[position:start]))
        position = end
        if leaf:
            stack[-1].children.append(_Element(leaf, "", [without_entities(text)]))
        elif escaped:
            stack[-1].children.append(escaped)
        elif name == "br":
            stack[-1].children.append("<br>")
        elif name == "hw" and empty:
            stack[-1].children.append(defuse(key))
        elif name == "img" and (image := _IMAGE_NAME.search(argument or "")):
            stack[-1].children.append(_Element(name, without_entities(image[1] or image[2] or image[3]), []))
        elif name not in _CONTAINERS:
            stack[-1].children.append(token[0])
        elif not empty:
            # A new sense or sub-sense ends an unclosed one, as its end tag would have.
            if closing or name in ("s", "ss"):
                depth = next((n for n in range(len(stack) - 1, 0, -1) if stack[n].name == name), len(stack))
                del stack[depth:]
            if not closing and len(stack) < _DEEPEST:
                stack.append(_Element(name, without_entities(argument or ""), []))
                stack[-2].children.append(stack[-1])
    if position < len(meaning):
        stack[-1].children.append(without_entities(meaning[position:]))
    return stack[0].children


def _plain(text: str) -> str:
    return defuse(PLAIN.translate(text)).strip()


class _SenseReader:
    """Of one `{s}`."""

    def __init__(self, key: str, is_flat: bool) -> None:
        self._key, self._is_flat = key, is_flat
        self._entry = Entry(key)
        self._notes: list[list[str]] = [[]]
        self._lemmas: list[str] = []
        self._pos: list[str] = []
        self._groups: list[str] = []

    @property
    def _sense(self) -> Sense:
        return self._entry.senses[-1]

    def _note(self, text: str) -> None:
        self._notes[-1].append(text)

    def read(self, children: list[_Element | str]) -> Homograph:
        loose: list[_Element | str] = []
        for child in children:
            name = child.name if isinstance(child, _Element) else ""
            if isinstance(child, str) or name not in ("ss", "ps", "ct", "pr", "hw"):
                loose.append(child)
            elif name == "ss":
                self._sub_sense(loose)
                loose = []
                self._sub_sense(child.children)
            else:
                self._heading(name, self._markup(child.children))
        self._sub_sense(loose)
        for sense, notes in zip(self._entry.senses, self._notes, strict=True):
            sense.notes, sense.pos = "<br>".join(filter(None, notes)), ", ".join(self._pos)
            sense.groups[:0] = self._groups
        return Homograph(self._entry, self._lemmas)

    def _heading(self, name: str, text: str) -> None:
        entry = self._entry
        plain = _plain(text)
        if not plain:
            return
        if name == "ps" and self._is_flat:
            self._note(f"<i>{text}</i>")
        elif name == "ps":
            self._pos.append(text)
        elif name == "ct":
            self._groups.append(plain)
        elif name == "pr":
            entry.phonetic = f"{entry.phonetic} {plain}".strip()
        elif entry.headword != self._key:
            self._note(f"<b>{text}</b>")
        else:
            if self._key not in (plain, searchable(plain)):
                entry.forms.append(self._key)
            entry.headword = plain

    def _sub_sense(self, children: list[_Element | str]) -> None:
        elements = [child for child in children if isinstance(child, _Element)]
        if (
            elements
            and children[0] is elements[0]
            and elements[0].name == "de"
            and self._remark(elements[0], children[1:])
        ):
            return
        bare = "".join(child for child in children if isinstance(child, str))
        if not self._is_flat and (any(map(str.isalnum, bare)) or any(each.name == "em" for each in elements)):
            self._take_sense(children)
            return
        text = self._markup(children)
        if {"ct", "sa", "de"}.isdisjoint(element.name for element in elements) and "<br>" not in text:
            self._sense.translations += split_list(text)
            return
        self._note(text)
        if [each.name for each in elements if each.name not in ("ex", "img")] == [
            "ct"
        ] and "<br>" not in text:
            self._sense.translations += split_list(bare)

    def _take_sense(self, children: list[_Element | str]) -> None:
        if self._sense.translations:
            self._entry.senses.append(Sense())
            self._notes.append([])
        rest: list[_Element | str] = []
        for child in children:
            if isinstance(child, _Element) and child.name == "ct":
                self._sense.groups += filter(None, [_plain(self._markup(child.children))])
            else:
                rest.append(child)
        translations, _, notes = self._markup(rest).removeprefix("<br>").partition("<br>")
        self._sense.translations = split_list(translations)
        self._note(notes)

    def _remark(self, first: _Element, rest: list[_Element | str]) -> bool:
        """Reads the sub-senses in which prelingc once kept notes, links and forms."""
        if not rest:
            self._note(self._markup(first.children))
            return True
        label = first.children[0] if len(first.children) == 1 else ""
        links = [self._target(child) for child in rest if isinstance(child, _Element) and child.name == "sa"]
        only_links = rest.count(" ") + rest.count(", ") == len(rest) - len(links)
        if only_links and isinstance(label, str) and (name := _LISTS.get(label)):
            getattr(self._entry if name == "roots" else self._sense, name).extend(links)
        elif only_links and label == "Form of:":
            self._lemmas += links
        elif label == "Forms:":
            self._entry.forms += split_list(self._markup(rest))
        else:
            return False
        return True

    def _target(self, link: _Element) -> str:
        return (link.argument or "".join(child for child in link.children if isinstance(child, str))).strip()

    def _markup(self, children: list[_Element | str]) -> str:
        parts = []
        for child in children:
            if isinstance(child, str):
                parts.append(child)
                continue
            if child.name == "img":
                self._sense.pictures.append(Picture(child.argument))
                parts.append("" if parts and parts[-1].endswith(" ") else " ")
                continue
            text = self._markup(child.children)
            if child.name == "ex":
                self._sense.examples += map(Example, split_lines(text))
                continue
            if child.name == "sa":
                self._sense.see_also.append(self._target(child))
            tag = _INLINE.get(child.name)
            # The element's own outer spaces are trimmed with its text, and must not glue two words.
            edges = "".join(each if isinstance(each, str) else "x" for each in child.children)
            before, after = (" " if edge == " " else "" for edge in (edges[:1], edges[-1:]))
            parts.append(
                f"{before}<{tag}>{text}</{tag}>{after}" if tag and text else f"{before}{text}{after}"
            )
        return "".join(parts).strip(" ")
