"""Streams the entries of an XML file. It loads nothing from elsewhere, and expands no entity far."""

from collections.abc import Collection, Iterator
from html.entities import html5
from typing import NoReturn
from xml.etree.ElementTree import Element, TreeBuilder
from xml.parsers import expat

from prelingc import limits
from prelingc.diagnostics import CompileError, Report, quote
from prelingc.formats.contract.source import Source
from prelingc.ir.text.markup import defuse
from prelingc.text.spans import SourceText, Span, error, warning

_STEP = 1 << 16
_LONGEST_ENTITY = 200


class XmlStream:
    def __init__(self, source: Source, roots: Collection[str], wanted: Collection[str]) -> None:
        self._source = source
        self._roots = roots
        self._wanted = wanted
        is_wide = source.data.startswith((b"\xff\xfe", b"\xfe\xff"))
        self.text: SourceText = source.report(
            (), source.options.encoding or ("utf-16" if is_wide else "utf-8")
        )
        self._parser = expat.ParserCreate(source.options.encoding)
        self._parser.buffer_text = True
        self._parser.EntityDeclHandler = self._declared
        self._parser.SkippedEntityHandler = self._undeclared
        self._parser.EndElementHandler = self._end_outside
        self._parser.StartElementHandler = self._start_outside
        self._depth = 0
        self._open: Element | None = None
        self._done: list[tuple[Element, int]] = []

    def __iter__(self) -> Iterator[tuple[Element, int]]:
        """Each outermost wanted element, without prefixes on its tags, and its line."""
        data = self._source.data
        for start in range(0, len(data) + 1, _STEP):
            try:
                self._parser.Parse(data[start : start + _STEP], start + _STEP > len(data))
            except expat.ExpatError as problem:
                self._check_depth(only_last=True)
                self._refuse("bad-xml", f"the XML is damaged here: {expat.ErrorString(problem.code)}")
            except (LookupError, ValueError):
                self._refuse("bad-xml", "its encoding cannot be read as XML; save it as UTF-8")
            self._check_depth(only_last=True)
            yield from self._done
            self._done.clear()

    def _start_outside(self, name: str, attributes: dict[str, str]) -> None:
        tag = name.rpartition(":")[2]
        if not self._depth and tag not in self._roots:
            self._refuse("bad-xml", f"it starts with {quote(name)}, not with <{next(iter(self._roots))}>")
        if tag in self._wanted:
            self._collect(tag, attributes)
            return
        self._depth += 1
        if tag == "include":
            message = (
                f"{quote(attributes.get('href', ''))} is not read, so its entries are missing; "
                "join the files first with xmllint --xinclude"
            )
            self._source.faults.extend([warning("xml-include", message, self._here())], self.text.diagnose)

    def _end_outside(self, _name: str) -> None:
        self._depth -= 1

    def _collect(self, tag: str, attributes: dict[str, str]) -> None:
        """Builds one element. Its handlers run millions of times, so only one of them is in Python."""
        parser, builder, line = self._parser, TreeBuilder(), self._parser.CurrentLineNumber
        element = self._open = builder.start(tag, attributes)
        close, size = builder.end, 0

        def end(name: str) -> None:
            nonlocal size
            size += 1
            closed = close(name)
            if ":" in name:
                closed.tag = name.rpartition(":")[2]
            if closed is element:
                if size > limits.XML_DEPTH:
                    self._check_depth()
                if size > limits.ENTRY_PARTS and tag not in ("header", "teiHeader"):
                    self._refuse(
                        "limit-exceeded", f"this <{tag}> has more than {limits.ENTRY_PARTS:,} elements"
                    )
                self._done.append((element, line))
                parser.StartElementHandler, parser.EndElementHandler = self._start_outside, self._end_outside
                parser.CharacterDataHandler = self._open = None

        parser.StartElementHandler, parser.EndElementHandler = builder.start, end
        parser.CharacterDataHandler = builder.data

    def _check_depth(self, only_last: bool = False) -> None:
        """Elements that are not closed yet are each the last in their parent."""
        level = [] if self._open is None else [self._open]
        for _ in range(limits.XML_DEPTH):
            if not (level := [child for each in level for child in (each[-1:] if only_last else each)]):
                return
        self._refuse("limit-exceeded", f"elements are nested more than {limits.XML_DEPTH} deep")

    def _declared(self, name: str, is_parameter: bool, value: str | None, *_: object) -> None:
        """FreeDict's files declare parts of their DTD so, and those are never read."""
        if not is_parameter and (value is None or "&" in value or len(value) > _LONGEST_ENTITY):
            message = (
                f"the entity {quote(name)} is another file, is long, or holds entities; write its text out"
            )
            self._refuse("bad-xml", message)

    def _undeclared(self, name: str, is_parameter: bool) -> None:
        """A DTD that is not read most often has HTML's entities."""
        if not is_parameter and (handler := self._parser.CharacterDataHandler):
            if f"{name};" not in html5:
                self._refuse("bad-xml", f"the entity {quote(name)} is not declared here; write its text out")
            handler(html5[f"{name};"])

    def _here(self) -> Span:
        return Span(self._parser.CurrentLineNumber, self._parser.CurrentColumnNumber + 1, 1)

    def _refuse(self, rule: str, message: str) -> NoReturn:
        raise CompileError(Report((self.text.diagnose(error(rule, message, self._here())),))) from None


def tidy(text: str) -> str:
    """On one line, and kept from reading as a tag."""
    text = " ".join(text.split())
    return defuse(text) if "<" in text else text


def text_in(element: Element | None) -> str:
    if element is None:
        return ""
    return tidy("".join(element.itertext()) if len(element) else element.text or "")
