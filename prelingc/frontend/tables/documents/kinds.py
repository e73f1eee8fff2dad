"""Tells a text's kind by how it starts, whatever the file is called."""

import re
from itertools import pairwise

from prelingc.frontend.tables.documents.document import Document
from prelingc.frontend.tables.documents.markdown_table import RULE, read_markdown
from prelingc.frontend.tables.settings import SettingOrigin

_HEAD_BYTES = 1 << 17
_TEXT = r'"(?:[^"\\\n]|\\.)*+"'
_JSON = re.compile(rf"\s*+(?:\[\s*+)*+(?:\{{\s*+{_TEXT}\s*+:|(?<=[\[\s]){_TEXT}\s*+,\s*+[\"\d]|\]\s*\Z)")
# No JSON has text after a closing bracket and a tab.
_BRACKETED_HEADWORD = re.compile(r"[^\t\n]*[\]}] *\t+[^\s\]},]")
_OR_CSV = "save the word list as CSV or as a workbook"
_DICTD_ROW = re.compile(r"[^\t]*\t[A-Za-z0-9+/]{1,6}\t[A-Za-z0-9+/]{1,4}(?:\t[^\t]*)?")
_BASE64_DIGITS = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/"
_OTHER_KINDS = {
    r"(?i)\s*(?:<!--.*?-->\s*)?(?:<\?xml[^<>]*>\s*)?<(?:!doctype html|html|head|body|meta|table)\b": (
        "a web page (HTML); open it in a spreadsheet, and save the table as CSV"
    ),
    r"\s*(?:<\?xml|<!DOCTYPE |<[\w:]+(?: [^<>]*)?>\s*\n\s*<[\w:]+[ >])": (
        f"XML, but neither LIFT nor TEI; {_OR_CSV}"
    ),
    r'\s*(?:(?:```|//|/\*).*\n\s*)+\[?\s*\{\s*"': "JSON with a comment or a fence around it; delete that",
    r"version https://git-lfs": "a pointer to a file in Git LFS; fetch the file with `git lfs pull`",
    r'(?m)(?s:.*?)^msgid ".*\n(?:".*\n)*msgstr "': f"a gettext catalogue; {_OR_CSV}",
    r"(?m)(?s:.*?)^(?:CREATE TABLE|INSERT INTO) \S+ ?(?:\(|VALUES|NOT EXISTS)": (
        "a dump of a database (SQL); export its table as CSV"
    ),
    r"(?:\s*//.*\n)*\s*(?:export default|module\.exports ?=|(?:export )?(?:const|var|let) \w+ ?=) ?[\[{]": (
        "a JavaScript program; save its list alone as JSON"
    ),
}


def _head(data: bytes) -> str:
    return data[:_HEAD_BYTES].decode(errors="ignore")


def document_kind(data: bytes) -> SettingOrigin | None:
    head = _head(data)
    if head.lstrip().startswith(("[", "{")) and _JSON.match(head) and not _BRACKETED_HEADWORD.match(head):
        return SettingOrigin.JSON
    if "|" not in head or _has_tabs(head):
        return None
    has_rule = any("|" in above and RULE.match(line) for above, line in pairwise(head.split("\n")))
    return SettingOrigin.MARKDOWN if has_rule else None


def _has_tabs(head: str) -> bool:
    return head.count("\t") >= head.count("\n") / 2


def read_document(kind: SettingOrigin, text: str, wanted: str | None) -> Document:
    if kind is SettingOrigin.MARKDOWN:
        return read_markdown(text, wanted)
    from prelingc.frontend.tables.documents.json_table import read_json

    return read_json(text)


def why_no_table(data: bytes) -> str:
    """What the file is instead, and what to do. Empty if it may be a table."""
    head = _head(data)[:8192]
    if _is_dictd_index(head.split("\n")[:-1]):
        return "this is the index of a dictd dictionary, which holds no text; convert the two to a tab file"
    if "\t" in head.partition("\n")[0]:
        return ""
    return next((f"this is {kind}" for pattern, kind in _OTHER_KINDS.items() if re.match(pattern, head)), "")


def _is_dictd_index(lines: list[str]) -> bool:
    """Each row has a place and a length in base64. Short words look like that too, but do not add up."""
    if not lines or not all(map(_DICTD_ROW.fullmatch, lines)):
        return False
    if any(line.startswith(("00database", "00-database")) for line in lines):
        return True
    spans = [list(map(_base64_number, line.split("\t")[1:3])) for line in lines]
    starts = {start for start, _ in spans}
    return sum(start + length in starts for start, length in spans if length) >= max(2, len(spans) // 10)


def _base64_number(digits: str) -> int:
    return sum(_BASE64_DIGITS.index(digit) * 64**place for place, digit in enumerate(reversed(digits)))
