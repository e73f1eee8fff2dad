"""Reading a file of forms or sentences, and reporting its faults."""

import os
from collections.abc import Iterable

from prelingc import limits
from prelingc.diagnostics import Location, failure
from prelingc.driver.run import Run
from prelingc.text.decoding import source_text
from prelingc.text.spans import Fault


def read_supplement(run: Run, path: str) -> bytes:
    run.inputs.require(path)
    if os.path.isfile(path) and os.path.getsize(path) > limits.SUPPLEMENT_BYTES:
        message = f"this file is larger than the limit of {limits.spell(limits.SUPPLEMENT_BYTES)}"
        raise failure("limit-exceeded", message, Location(path))
    return run.inputs.read(path)


def report_faults(run: Run, path: str, encoding: str, faults: Iterable[Fault]) -> None:
    run.collector.extend(faults, source_text(path, run.inputs.read(path), encoding).diagnose)
