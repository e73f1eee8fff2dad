"""A page of front matter as Typst code."""

from collections.abc import Iterable

from markdown_it.tree import SyntaxTreeNode

from prelingc.diagnostics import Location, failure
from prelingc.formats.articles.directions import Language, Languages, direction_of_field
from prelingc.formats.pages.page import Page, is_on_the_web, plain_text
from prelingc.formats.pdf.pictures import UNPRINTABLE, is_printable
from prelingc.formats.pdf.typst_code import array, string

_FUNCTIONS = {"strong": "strong", "em": "emph", "s": "strike"}
# Typst refuses a longer one.
_LONGEST_ADDRESS = 8000
_ALIGNMENTS = {"text-align:left": "left", "text-align:center": "center", "text-align:right": "right"}


def prose(page: Page, languages: Languages) -> str:
    if not all(map(is_printable, page.pictures.values())):
        message = f"a picture of this page {UNPRINTABLE}"
        raise failure("unusable-page-picture", message, Location(page.path))
    return _joined(SyntaxTreeNode(page.tokens).children, languages.labels)


def _joined(nodes: Iterable[SyntaxTreeNode], language: Language) -> str:
    return f"{{[];{';'.join(_code(each, language) for each in nodes)}}}"


def _code(node: SyntaxTreeNode, language: Language) -> str:
    def inside() -> str:
        return _joined(node.children, language)

    match node.type:
        case "text":
            return string(node.content)
        case "softbreak":
            return '" "'
        case "hardbreak":
            return "linebreak()"
        case "code_inline":
            return f"raw({string(node.content)})"
        case "fence" | "code_block":
            lines = array(map(string, node.content.expandtabs(4).splitlines() or [""]))
            return f'raw(block:true,{lines}.join("\\n"))'
        case "strong" | "em" | "s":
            return f"{_FUNCTIONS[node.type]}({inside()})"
        case "link" if "page" in node.meta:
            return f'go-to("front{node.meta["page"] + 1}",{inside()})'
        case "link" if is_on_the_web(address := str(node.attrs["href"])) and len(address) <= _LONGEST_ADDRESS:
            return f"link({string(address)},{inside()})"
        case "image":
            return f"box(image({string(str(node.attrs['src']))},alt:{_alt(node)},height:3em))"
        case "heading":
            return f"heading(level:{node.tag[1]},{inside()})"
        case "paragraph":
            return _paragraph(node.children[0], language, is_bare=node.hidden)
        case "bullet_list":
            return f"list{array(_code(each, language) for each in node.children)}"
        case "ordered_list":
            items = (_code(each, language) for each in node.children)
            return "enum" + array([f"start:{node.attrs.get('start', 1)}", *items])
        case "blockquote":
            return f"quote(block:true,{inside()})"
        case "hr":
            return "line(length:100%,stroke:0.4pt)"
        case "table":
            return _table(node, language)
    return inside()


def _paragraph(inline: SyntaxTreeNode, language: Language, *, is_bare: bool) -> str:
    """A picture that stands alone is a figure, with its text as the caption."""
    if [each.type for each in inline.children] == ["image"]:
        picture = inline.children[0]
        caption = _joined(picture.children, language) if picture.children else "none"
        return f"illustration({string(str(picture.attrs['src']))},{_alt(picture)},{caption})"
    code = _code(inline, language)
    way = direction_of_field(plain_text(inline.to_tokens()[0].children), language.direction)
    if way != (language.direction or "ltr"):
        return f"opposite({way},{code})"
    return code if is_bare else f"par({code})"


def _alt(picture: SyntaxTreeNode) -> str:
    return string(plain_text(picture.to_tokens()[0].children))


def _table(table: SyntaxTreeNode, language: Language) -> str:
    head, *rows = (row for part in table.children for row in part.children)
    alignments = (_ALIGNMENTS.get(str(cell.attrs.get("style")), "start") for cell in head.children)
    names = (_code(cell, language) for cell in head.children)
    cells = (_code(cell, language) for row in rows for cell in row.children)
    return f"ruled-table({array(alignments)},{array(names)},{array(cells)})"
