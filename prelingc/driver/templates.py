"""The user's template, as an input of the build."""

from prelingc.diagnostics import CompileError
from prelingc.driver.run import Run
from prelingc.formats.shared.job import TemplateFile
from prelingc.system.inputs import canonical
from prelingc.text.decoding import decode, source_text


def read_template(run: Run) -> TemplateFile | None:
    if not run.options.template:
        return None
    from prelingc.formats.shared.template import compile_template

    path = canonical(run.options.template)
    run.inputs.require(path)
    raw = run.inputs.read(path)
    decoded = decode(raw, remedy="save it as UTF-8")
    run.collector.extend(decoded.faults, source_text(path, raw, decoded.encoding).diagnose)
    file = TemplateFile(path, decoded.data.decode())
    try:
        compile_template(file)
    except CompileError as problem:
        run.collector.merge(problem.report)
    return file
