"""The forms that the paths of `--inflections` give a dictionary's headwords."""

import os
from collections.abc import Collection, Iterable, Sequence
from itertools import islice
from typing import NamedTuple

from prelingc import limits
from prelingc.diagnostics import Collector, Diagnostic, Location, Report, failure, quote
from prelingc.driver.cache.slots import fingerprint
from prelingc.driver.options import Options
from prelingc.driver.reading.loader import Loader
from prelingc.driver.run import Run
from prelingc.driver.workload import Workload
from prelingc.formats import table
from prelingc.ir.corpus import Forms
from prelingc.supplements.forms import FormSource, forms_of
from prelingc.supplements.hunspell.source import Hunspell
from prelingc.supplements.unimorph.table import UniMorph, is_table
from prelingc.supplements.verdict import Verdict
from prelingc.system.inputs import Inputs
from prelingc.text.spans import Span, note

_DIC, _AFF = ".dic", ".aff"
_HEAD_BYTES = 1 << 14
_SAMPLED_WORDS = 300
_ROOM = 0.9

ByHeadword = dict[str, list[Forms]]


class _Expansion(NamedTuple):
    """What is cached of a Hunspell dictionary or a UniMorph table."""

    #: One for each of its files.
    verdicts: list[Verdict]
    #: For every headword that was asked for, also where there is nothing.
    forms: ByHeadword


def read_forms(
    paths: Sequence[str], headwords: Sequence[str], max_forms: int, loader: Loader, workload: Workload
) -> ByHeadword:
    wanted = dict.fromkeys(headwords)
    merged: ByHeadword = {}
    for path in dict.fromkeys(paths):
        workload.progress("Inflecting")
        if os.path.isdir(path):
            found = _expanded(open_source(loader, path, max_forms), wanted, path)
        else:
            found = _expanded_through_cache(loader, path, wanted, max_forms)
        found = {word: forms for word in wanted if (forms := found[word])}
        _remark_on(loader.collector, path, found, len(wanted), max_forms)
        for word, forms in found.items():
            merged[word] = merged.get(word, []) + forms
    return merged


def load_source(path: str, options: Options) -> tuple[FormSource, Report]:
    run = Run(path, options)
    with run.running():
        source = open_source(run.loader, run.source, options.max_forms, options.encoding)
        run.stop_on_faults()
        return source, run.report()


def open_source(loader: Loader, path: str, max_forms: int, encoding: str | None = None) -> FormSource:
    if os.path.isdir(path):
        from prelingc.driver.supplements.paradigms import read_paradigms

        return read_paradigms(loader, path, encoding)
    files = _read_files(loader, path)
    source = _parse(files, max_forms, encoding)
    _report(loader, files, source.verdicts)
    return source


def is_form_source(path: str, options: Options, inputs: Inputs) -> bool:
    """bedic dictionaries are named .dic too, and UniMorph tables anything."""
    if os.path.isdir(path) or path.lower().endswith(_AFF):
        return True
    if options.source_format or options.columns or not os.path.isfile(path):
        return False
    head = inputs.map(path)[:_HEAD_BYTES]
    if path.lower().endswith(_DIC):
        return head.lstrip(b"\xef\xbb\xbf\xff\xfe\0 ")[:1].isdigit() and b"=" not in head.splitlines()[0]
    return not table.format_named(path) and is_table(head)


def _read_files(loader: Loader, path: str) -> dict[str, bytes]:
    """A Hunspell dictionary's two files, by either name, or else the one."""
    stem, suffix = os.path.splitext(path)
    raw = loader.read_supplement(path)
    if suffix.lower() == ".dat":
        message = "a paradigm file is read with the others of its folder; name the folder instead"
        raise failure("bad-paradigm", message, Location(path))
    if suffix.lower() not in (_DIC, _AFF):
        return {path: raw}
    pair = [stem + (each.upper() if suffix.isupper() else each) for each in (_DIC, _AFF)]
    for each in pair:
        if loader.inputs.read_if_present(each) is None:
            message = (
                f"a Hunspell dictionary is two files; put {quote(os.path.basename(each))} beside this one"
            )
            raise failure("bad-hunspell", message, Location(path))
    return {each: loader.read_supplement(each) for each in pair}


def _parse(files: dict[str, bytes], max_forms: int, encoding: str | None = None) -> Hunspell | UniMorph:
    first, *others = files.values()
    return Hunspell(first, others[0], max_forms) if others else UniMorph(first, encoding)


def _report(loader: Loader, files: Collection[str], verdicts: list[Verdict]) -> None:
    for path, verdict in zip(files, verdicts, strict=True):
        loader.report_faults(path, *verdict)


def _expanded_through_cache(loader: Loader, path: str, wanted: Collection[str], max_forms: int) -> ByHeadword:
    """After an edit, only new headwords are expanded, and without any the files are not even parsed."""
    files = _read_files(loader, path)
    key = fingerprint("forms", [loader.inputs.digests[each] for each in files], max_forms)
    expansion = loader.recall(path, key, _Expansion)
    known = expansion.forms if expansion else {}
    new = [word for word in wanted if word not in known]
    if new or not expansion:
        source = _parse(files, max_forms)
        forms = known | _expanded(source, new, path)
        expansion = loader.cache.keep(path, key, lambda: _Expansion(source.verdicts, forms))
    _report(loader, files, expansion.verdicts)
    found = {word: expansion.forms[word] for word in wanted}
    if _size(found.values()) > limits.FORM_LETTERS:
        raise _too_many(found, len(wanted), path)
    return found


def _expanded(source: FormSource, words: Collection[str], path: str) -> ByHeadword:
    """A sample comes first, so that a hopeless build ends in seconds and not in minutes."""
    spread = islice(words, 0, None, len(words) // _SAMPLED_WORDS + 1)
    expanded = {word: forms_of(source, word) for word in spread}
    size = _size(expanded.values())
    if _cut_words(expanded) and size * len(words) / len(expanded) > 2 * limits.FORM_LETTERS:
        raise _too_many(expanded, len(words), path)
    for word in words:
        if word not in expanded:
            expanded[word] = forms_of(source, word)
            size += _size([expanded[word]])
        if size > limits.FORM_LETTERS:
            raise _too_many(expanded, len(words), path)
    return expanded


def _size(of_words: Iterable[list[Forms]]) -> int:
    return sum(len(each.cell) for forms in of_words for each in forms)


def _cut_words(found: ByHeadword) -> list[str]:
    return [word for word, forms in found.items() if any(each.is_cut for each in forms)]


def _too_many(so_far: ByHeadword, words: int, path: str) -> Exception:
    """The number that it suggests is reckoned as if every word had that many forms, and leaves some room."""
    cells = [each.cell for forms in so_far.values() for each in forms]
    letters_for_one_each = sum(len(cell) / (cell.count(";") + 1) for cell in cells) * words / len(so_far)
    fitting = max(int(_ROOM * limits.FORM_LETTERS / letters_for_one_each), 2)
    remedy = (
        f"--max-forms {fitting} keeps the likeliest of each, and should fit"
        if path.lower().endswith((_DIC, _AFF))
        else "give it fewer words"
    )
    message = (
        f"the headwords' forms add up to more than the limit of {limits.FORM_LETTERS:,} letters; {remedy}"
    )
    return failure("limit-exceeded", message, Location(path))


def _remark_on(collector: Collector, path: str, found: ByHeadword, headwords: int, max_forms: int) -> None:
    faults = []
    if headwords and not found and not collector.has_errors:
        message = "no headword gets a form from here; is it for the language of the headwords?"
        faults.append(note("no-forms", message, Span(0, 0)))
    if cut := _cut_words(found):
        others = f" and {len(cut) - 1:,} more headwords have" if cut[1:] else " has"
        message = (
            f"{quote(cut[0])}{others} too many forms, so only the {max_forms:,} likeliest are kept, "
            "and rarer ones will not find their entry; --max-forms sets that number"
        )
        faults.append(note("forms-cut", message, Span(0, 0)))
    collector.extend(faults, lambda each: Diagnostic(each.severity, each.rule, each.message, Location(path)))
