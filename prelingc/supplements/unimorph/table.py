"""One form a line: the lemma, the form and its features, with tabs between."""

import re
from collections.abc import Iterable, Iterator
from functools import cached_property
from io import BytesIO
from itertools import groupby, islice
from operator import itemgetter
from unicodedata import normalize

from prelingc.supplements.forms import Inflection
from prelingc.supplements.unimorph.stress import StressMarks
from prelingc.supplements.verdict import Verdict
from prelingc.text.decoding import decode
from prelingc.text.encodings import option_claim
from prelingc.text.spans import Fault, Span, error

_POS = re.compile(
    r"(?<![^;|])(?:N|PROPN|ADJ|PRO|CLF|ART|DET|V|ADV|AUX|ADP|COMP|CONJ|NUM|PART|INTJ)(?![^;|.])"
)
_DERIVATION = re.compile(r"[A-Z]+:[A-Z]+")
# Grammars mark the stress of Cyrillic words, but books do not.
_STRESS = re.compile("(?<=[\u0400-\u04ff])\u0301")
_SAMPLED_LEMMAS = 500
_CELLS = "a lemma, one of its forms and the form's features, with a tab between them"


class UniMorph:
    def __init__(self, raw: bytes, encoding: str | None = None) -> None:
        decoded = decode(raw, option_claim(encoding), remedy="save it as UTF-8")
        self._faults: list[Fault] = []
        #: A lemma's lines stay one text until it is asked for, as a table may have millions.
        self._lines: dict[str, list[str]] = {}
        for lemma, rows in groupby(self._rows(decoded.data), itemgetter(0)):
            lines = "\n".join(f"{form}\t{features}" for _, form, features in rows)
            self._lines.setdefault(_as_written(lemma), []).append(lines)
        if len(self._faults) > len(self._lines) or not (self._lines or decoded.faults):
            message = (
                f"this is no UniMorph table, whose lines have {_CELLS}; "
                "forms can also come from a Hunspell .dic file or a folder of paradigms"
            )
            self._faults = [
                error("bad-unimorph", message, self._faults[0].span if self._faults else Span(0, 0))
            ]
        self.verdicts = [Verdict(decoded.encoding, decoded.faults + self._faults)]

    def _rows(self, data: bytes) -> Iterator[tuple[str, str, str]]:
        for number, line in enumerate(BytesIO(data), 1):
            lemma, form, features, *_ = *map(_unquoted, line.decode().split("\t")), "", ""
            if not (lemma or form or features) or (lemma.startswith("#") and not form):
                continue
            if ":" in features and _DERIVATION.fullmatch(features):
                message = (
                    "this is a table of derived words, which are no forms; use the language's main table"
                )
                self._faults = [error("bad-unimorph", message, Span(number))]
                self._lines[lemma] = []
                return
            if not lemma or not (form or features):
                self._faults.append(error("bad-unimorph", f"a line needs {_CELLS}", Span(number)))
            # A dash stands where a table has no form.
            elif form.strip("-–—"):
                yield lemma, form, features

    def lemmas(self) -> Iterable[str]:
        return self._lines

    def inflections(self, lemma: str) -> list[Inflection]:
        by_pos: dict[str, list[tuple[str, str]]] = {}
        rows = self._rows_of(lemma)
        if marks := self._stress_marks:
            # The marks are a guess, so the forms that have them stay, after the plain ones.
            rows = list(dict.fromkeys([(marks.removed_from(form), label) for form, label in rows] + rows))
        for form, features in rows:
            pos = _POS.search(features)
            by_pos.setdefault(pos[0] if pos else "", []).append((form, features))
        return [Inflection(pos, forms) for pos, forms in by_pos.items()]

    def candidates(self, form: str) -> Iterator[str]:
        marks = self._stress_marks
        for lemma, lines in self._lines.items():
            text = _as_written("\n".join(lines))
            if form in text or (marks and form in marks.removed_from(text)):
                yield lemma

    def _rows_of(self, lemma: str) -> list[tuple[str, str]]:
        """Each form with its features."""
        texts = self._lines.get(_as_written(lemma), ())
        return [line.partition("\t")[::2] for text in texts for line in _as_written(text).split("\n")]

    @cached_property
    def _stress_marks(self) -> StressMarks:
        sample = islice(self._lines, 0, None, len(self._lines) // _SAMPLED_LEMMAS + 1)
        return StressMarks((lemma, [form for form, _ in self._rows_of(lemma)]) for lemma in sample)


def is_table(head: bytes) -> bool:
    """Whether a file starts as only a UniMorph table does. They have no suffix to tell them by."""
    rows = [line.split("\t") for line in decode(head).lines()[:50] if line.strip()]
    rows = rows[:-1] or rows  # The last may be cut.
    is_regular = all(len(row) > 2 and row[2].isupper() and _POS.search(row[2].strip()) for row in rows)
    return is_regular and any(";" in row[2] for row in rows)


def _unquoted(cell: str) -> str:
    """A spreadsheet may put quotes round a cell."""
    cell = cell.strip()
    return cell[1:-1].replace('""', '"') if len(cell) > 1 and cell[0] == cell[-1] == '"' else cell


def _as_written(text: str) -> str:
    text = normalize("NFC", text)
    return _STRESS.sub("", text) if "\u0301" in text else text
