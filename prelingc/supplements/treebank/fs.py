"""From the trees of an FS file to its sentences."""

import re
import unicodedata
from collections.abc import Iterator
from typing import NamedTuple

from prelingc.diagnostics import quote
from prelingc.ir.corpus import Lemma, Sentence, Word
from prelingc.supplements.treebank.header import Header
from prelingc.supplements.treebank.syntax import Definition, Line, Tree, logical_lines
from prelingc.supplements.treebank.treebank import Treebank, usable
from prelingc.text.decoding import Decoded, decode
from prelingc.text.encodings import Claim, Claimant, codec_name, option_claim
from prelingc.text.spans import Fault, Span, error, warning

_ENCODING_LINE = re.compile(rb"(?:\A|[\r\n]|\xef\xbb\xbf)@E[ \t]+([!-~]+)")
# A sense number, then remarks: "pozor-1", "autorizovaný_^(*2t)", "jeden`1".
_LEMMA_REMARK = re.compile(r"(?<=.)(_[:;,^]|`.).*")
_SENSE_NUMBER = re.compile(r"(?<=[^\d])-\d+\Z")
# Prague's tags have one letter for each of fifteen categories, the part of speech first.
_PRAGUE_TAG_LENGTH = 15
_PRAGUE_POS = dict(zip("NVADPCRJI", "noun verb adj adv pron num prep conj interj".split(), strict=True))


class _Node(NamedTuple):
    order: float
    is_root: bool
    word: Word


def parse(raw: bytes, encoding: str | None) -> Treebank:
    decoded = _decode(raw, encoding)
    faults = decoded.faults
    header = Header()
    #: By line.
    trees: dict[int, list[_Node]] = {}
    for line in logical_lines(decoded.lines()):
        parsed = line.parse()
        if isinstance(parsed, Fault):
            faults.append(parsed)
        elif isinstance(parsed, Definition) and trees:
            faults.append(line.fault("definitions must come before the first tree", 0, len(line.text)))
        elif isinstance(parsed, Definition):
            faults += header.define(parsed, line)
        elif parsed and not header:
            faults.append(line.fault("the file must start with definitions, such as @P form", 0))
            break
        elif parsed:
            trees[line.number] = _nodes(parsed, header, line, faults)
    sentences, notes = usable(_sentences(trees))
    faults += notes
    if not sentences and not faults:
        faults.append(warning("no-sentences", "there is no tree with words in its @V attribute", Span(0, 0)))
    return Treebank(sentences, decoded.encoding, faults)


def _decode(raw: bytes, option: str | None) -> Decoded:
    claim = option_claim(option)
    if not claim and (stated := _ENCODING_LINE.search(raw)):
        if not (known := codec_name(stated[1].decode())):
            span = Span(len(raw[: stated.end()].splitlines()), 4, len(stated[1]))
            return Decoded(
                b"",
                "latin-1",
                [error("bad-treebank", f"{quote(stated[1].decode())} is not an encoding", span)],
            )
        claim = Claim(known, Claimant.HEADER)
    return decode(raw, claim, fallback="iso8859-2", remedy="name its encoding in a line such as @E cp1250")


def _nodes(tree: Tree, header: Header, line: Line, faults: list[Fault]) -> list[_Node]:
    """The nodes that show, in the order written. Of alternatives, all are checked and the first is used."""
    roles = header.roles
    value, order, hiding = roles.get("V", "form"), roles.get("W") or roles.get("N", ""), roles.get("H", "")
    nodes: list[_Node] = []
    waiting = [(tree, False)]
    while waiting:
        subtree, is_hidden = waiting.pop()
        node, *_ = [header.read(each, line, faults) for each in subtree.alternatives]
        is_hidden = not header.shows_hidden and (is_hidden or node.get(hiding) == "hide")
        if not is_hidden and (form := node.get(value, "").strip()):
            lemma = Lemma(_lemma(node.get("lemma", form), form), _pos(node))
            word = Word(form, (lemma,), node.get("nospace") != "1")
            position = float(node[order]) if order in node else nodes[-1].order if nodes else 1
            nodes.append(_Node(position, subtree is tree, word))
        waiting += ((child, is_hidden) for child in reversed(subtree.children))
    return nodes


def _lemma(written: str, form: str) -> str:
    lemma = _LEMMA_REMARK.sub("", written)
    # The number in "COVID-19" is part of the word.
    return unicodedata.normalize(
        "NFC", lemma if form.lower() == lemma.lower() else _SENSE_NUMBER.sub("", lemma)
    )


def _pos(node: dict[str, str]) -> str:
    tag = node.get("tag", "")
    return _PRAGUE_POS.get(tag[0], "") if len(tag) == _PRAGUE_TAG_LENGTH else node.get("pos", "")


def _sentences(trees: dict[int, list[_Node]]) -> Iterator[tuple[int, Sentence]]:
    """A technical root is named like "#12", or has the order 0 in a file whose words count from 1."""
    counts_from_one = all(node.order or node.is_root for nodes in trees.values() for node in nodes)

    def is_word(node: _Node) -> bool:
        return not (node.is_root and (node.word.form.startswith("#") or (counts_from_one and not node.order)))

    for line, nodes in trees.items():
        if ordered := sorted(filter(is_word, nodes), key=lambda node: node.order):
            yield line, Sentence(tuple(node.word for node in ordered))
