"""Turns the tags of a bedic entry back into articles. No text is dropped, whatever the tags' nesting."""

import html
import re
from typing import NamedTuple

from prelingc.formats.bedic.regular_senses import LINK_FIELDS, regular_articles
from prelingc.formats.bedic.syntax import FORM_OF_LABEL, FORMS_LABEL, searchable
from prelingc.ir.article import Article
from prelingc.ir.cells import split_list
from prelingc.ir.fields import SEE_ALSO
from prelingc.ir.markup import PLAIN, defuse

# An element that holds only text is one token, as most are.
_LEAF = r"\{(sa|em|de|pr|ex|ps|ct)\}([^{}\\]+)\{/\1\}"
_TOKEN = re.compile(_LEAF + r"|\\([\\{}])|\{(/?)([a-z]+)(?: ([^{}]*?))?(/?)\}")
_ENTITY = re.compile(r"&#?\w{1,10};")
_IMAGE_NAME = re.compile(r"""\bsrc *= *(?:"([^"]+)"|'([^']+)'|([^\s"'\\]+))""")
_INLINE = {"em": "b", "ph": "b", "de": "small", "ct": "small", "ps": "i"}
_CONTAINERS = frozenset({"s", "ss", "ex", "sa", "hw", "pr", *_INLINE})
_DEEPEST = 32


class BedicSense(NamedTuple):
    article: Article
    #: Of a sense that only says whose inflected form the key is.
    lemmas: list[str]


class _Element(NamedTuple):
    name: str
    argument: str
    children: list["_Element | str"]


def parse_meaning(key: str, meaning: str) -> list[BedicSense]:
    return [BedicSense(article, []) for article in regular_articles(key, meaning)] or parse_tags(key, meaning)


def parse_tags(key: str, meaning: str) -> list[BedicSense]:
    loose: list[_Element | str] = []
    senses = []
    for child in _tree(key, meaning):
        if isinstance(child, _Element) and child.name == "s":
            senses.append(child.children)
        else:
            loose.append(child)
    if not senses or any(isinstance(child, _Element) or child.strip() for child in loose):
        senses.insert(0, loose)
    return [_SenseReader(key).read(children) for children in senses]


def _tree(key: str, meaning: str) -> list[_Element | str]:
    meaning = meaning.replace("\n", " ").replace("\r", " ")
    stack = [_Element("", "", [])]
    position = 0
    for token in _TOKEN.finditer(meaning):
        leaf, text, escaped, closing, name, argument, empty = token.groups()
        start, end = token.span()
        if start > position:
            stack[-1].children.append(_text(meaning[position:start]))
        position = end
        if leaf:
            stack[-1].children.append(_Element(leaf, "", [_text(text)]))
        elif escaped:
            stack[-1].children.append(escaped)
        elif name == "br":
            stack[-1].children.append("<br>")
        elif name == "hw" and empty:
            stack[-1].children.append(defuse(key))
        elif name == "img" and (image := _IMAGE_NAME.search(argument or "")):
            stack[-1].children.append(_Element(name, _text(image[1] or image[2] or image[3]), []))
        elif name not in _CONTAINERS:
            stack[-1].children.append(token[0])
        elif not empty:
            # A new sense or sub-sense ends an unclosed one, as its end tag would have.
            if closing or name in ("s", "ss"):
                depth = next((n for n in range(len(stack) - 1, 0, -1) if stack[n].name == name), len(stack))
                del stack[depth:]
            if not closing and len(stack) < _DEEPEST:
                stack.append(_Element(name, _text(argument or ""), []))
                stack[-2].children.append(stack[-1])
    if position < len(meaning):
        stack[-1].children.append(_text(meaning[position:]))
    return stack[0].children


def _text(text: str) -> str:
    """HTML tags stay tags; what was escaped stays text."""
    if "&" in text:
        text = "<".join(
            defuse(_ENTITY.sub(lambda entity: re.sub("[\0\r\n]", " ", html.unescape(entity[0])), piece))
            for piece in text.split("<")
        )
    return text


class _SenseReader:
    def __init__(self, key: str) -> None:
        self._key = key
        self._article = Article(key, "", "", [], "", [], {}, [], [], [])
        self._notes: list[str] = []
        self._lemmas: list[str] = []
        self._pictures: list[str] = []

    def read(self, children: list[_Element | str]) -> BedicSense:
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
        notes = "<br>".join(filter(None, self._notes))
        return BedicSense(self._article._replace(notes=notes, pictures=self._pictures), self._lemmas)

    def _heading(self, name: str, text: str) -> None:
        article = self._article
        plain = defuse(PLAIN.translate(text)).strip()
        if not plain:
            return
        if name == "ps":
            self._notes.append(f"<i>{text}</i>")
        elif name == "ct":
            article.groups.append(plain)
        elif name == "pr":
            self._article = article._replace(phonetic=f"{article.phonetic} {plain}".strip())
        elif article.headword != self._key:
            self._notes.append(f"<b>{text}</b>")
        else:
            if self._key not in (plain, searchable(plain)):
                article.forms.append(self._key)
            self._article = article._replace(headword=plain)

    def _sub_sense(self, children: list[_Element | str]) -> None:
        elements = [child for child in children if isinstance(child, _Element)]
        if (
            elements
            and children[0] is elements[0]
            and elements[0].name == "de"
            and self._remark(elements[0], children[1:])
        ):
            return
        text = self._markup(children)
        if {"ct", "sa", "de"}.isdisjoint(element.name for element in elements) and "<br>" not in text:
            self._article.translations.extend(split_list(text))
            return
        self._notes.append(text)
        if [element.name for element in elements if element.name not in ("ex", "img")] == [
            "ct"
        ] and "<br>" not in text:
            bare = "".join(child for child in children if isinstance(child, str))
            self._article.translations.extend(split_list(bare))

    def _remark(self, first: _Element, rest: list[_Element | str]) -> bool:
        """Reads the sub-senses in which prelingc keeps notes, links and forms."""
        if not rest:
            self._notes.append(self._markup(first.children))
            return True
        label = first.children[0] if len(first.children) == 1 else ""
        links = [self._target(child) for child in rest if isinstance(child, _Element) and child.name == "sa"]
        only_links = rest.count(" ") + rest.count(", ") == len(rest) - len(links)
        if only_links and isinstance(label, str) and label in LINK_FIELDS:
            self._article.links.setdefault(LINK_FIELDS[label], []).extend(links)
        elif only_links and label == f"{FORM_OF_LABEL}:":
            self._lemmas += links
        elif label == f"{FORMS_LABEL}:":
            self._article.forms.extend(split_list(self._markup(rest)))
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
                self._pictures.append(child.argument)
                parts.append("" if parts and parts[-1].endswith(" ") else " ")
                continue
            text = self._markup(child.children)
            if child.name == "ex":
                self._article.examples.append(text)
                continue
            if child.name == "sa":
                self._article.links.setdefault(SEE_ALSO, []).append(self._target(child))
            tag = _INLINE.get(child.name)
            # The element's own outer spaces are trimmed with its text, and must not glue two words.
            edges = "".join(each if isinstance(each, str) else "x" for each in child.children)
            before, after = " " * edges.startswith(" "), " " * edges.endswith(" ")
            parts.append(
                f"{before}<{tag}>{text}</{tag}>{after}" if tag and text else f"{before}{text}{after}"
            )
        return "".join(parts).strip(" ")
