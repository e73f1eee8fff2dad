"""The author's own labels, as an input of the build."""

import re
from collections.abc import Iterator, Mapping

from prelingc.diagnostics import Collector, quote
from prelingc.formats.contract.labels import Labels
from prelingc.options.declaration import Path
from prelingc.system.inputs import Inputs, canonical
from prelingc.text.decoding import decode, source_text
from prelingc.text.spans import Fault, Span, error, span_at

_PLACEHOLDER = re.compile(r"\{[^{}]*\}")
_NOT_ONE_LINE = re.compile(r"[\0-\x1f\x7f-\x9f]")
_LANGUAGE_TAG = re.compile(r"[a-z]{2,3}(-[A-Za-z0-9]{1,8})*")


def read_labels(named: Path | None, inputs: Inputs, collector: Collector) -> dict[str, str]:
    if not named:
        return {}
    import tomllib

    path = canonical(named)
    inputs.require(path)
    raw = inputs.read(path)
    decoded = decode(raw, remedy="save it as UTF-8")
    try:
        labels = tomllib.loads(decoded.data.decode())
        faults = list(_faults(labels, decoded.data))
    except (ValueError, RecursionError) as problem:
        labels, faults = {}, [_syntax_fault(str(problem), decoded.data)]
    collector.extend([*decoded.faults, *faults], source_text(path, raw, decoded.encoding).diagnose)
    return labels


def _syntax_fault(problem: str, data: bytes) -> Fault:
    # Before Python 3.14, tomllib gives the place only inside its message.
    place = re.search(r"line (\d+), column (\d+)", problem)
    span = Span(int(place[1]), int(place[2]), 1) if place else span_at(data, len(data.rstrip()))
    return error("bad-labels", 'write each label once, on a line such as search = "Chwilio"', span)


def _faults(labels: Mapping[str, object], data: bytes) -> Iterator[Fault]:
    for name, text in labels.items():
        if problem := _problem(name, text):
            line = re.search(rb"^[ \t\"'\[]*(%s)(?!\w)" % re.escape(name.encode()), data, re.MULTILINE)
            yield error("bad-labels", problem, span_at(data, line.start(1), len(name)) if line else Span(1))


def _problem(name: str, text: object) -> str:
    if name not in Labels._fields:
        from difflib import get_close_matches

        near = get_close_matches(name[:100].lower(), Labels._fields, 1)
        advice = f'did you mean "{near[0]}"?' if near else f"the labels are {', '.join(Labels._fields)}"
        return f"{quote(name)} is not a label; {advice}"
    english: str = Labels._field_defaults[name]
    if not isinstance(text, str) or _NOT_ONE_LINE.search(text) or (english and not text.strip()):
        return f'{name} must be one line of text in quotes, as in {name} = "{english}"'
    if name == "language" and not _LANGUAGE_TAG.fullmatch(text):
        return 'language must be a language tag, such as "cy" or "pt-BR"'
    if set(_PLACEHOLDER.findall(text)) != set(wanted := _PLACEHOLDER.findall(english)):
        return f"{name} must have {f'{wanted[0]} and nothing else' if wanted else 'nothing'} in braces"
    return ""
