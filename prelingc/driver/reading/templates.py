"""The user's template, as an input of the build."""

from functools import partial

from prelingc.diagnostics import Collector, CompileError
from prelingc.driver.workload import Workload
from prelingc.formats.contract.job import TemplateFile
from prelingc.ir.dictionary import Dictionary
from prelingc.options.declaration import Path
from prelingc.system.inputs import Inputs, canonical
from prelingc.text.decoding import decode, source_text


def read_template(named: Path | None, inputs: Inputs, collector: Collector) -> TemplateFile | None:
    if not named:
        return None
    from prelingc.formats.articles.template import compile_template

    path = canonical(named)
    inputs.require(path)
    raw = inputs.read(path)
    decoded = decode(raw, remedy="save it as UTF-8")
    collector.extend(decoded.faults, source_text(path, raw, decoded.encoding).diagnose)
    file = TemplateFile(path, decoded.data.decode())
    try:
        compile_template(file)
    except CompileError as problem:
        collector.merge(problem.report)
    return file


def try_template(file: TemplateFile, dictionary: Dictionary, workload: Workload) -> None:
    """Lays out every entry, since a mistyped name only shows on the branch that uses it."""
    from prelingc.formats.articles.links import headword_links
    from prelingc.formats.articles.template import renderer_for
    from prelingc.formats.contract.labels import Labels
    from prelingc.ir.layout import Layout

    render = renderer_for(file, dictionary.properties, Labels(), "")
    links = headword_links(dictionary)
    layout = Layout(dictionary.properties, dictionary.width)
    for _ in workload.mapper("Trying the template", dictionary.weight)(
        partial(render, layout, links), dictionary.blocks
    ):
        pass
