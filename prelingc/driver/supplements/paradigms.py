"""A folder tree of paradigm files, each parsed alone through the cache."""

import os
from collections.abc import Iterator

from prelingc.diagnostics import Location, failure
from prelingc.driver.reading.loader import Loader
from prelingc.supplements.paradigms import description, paradigm
from prelingc.supplements.paradigms.description import Description
from prelingc.supplements.paradigms.inflection import InflectionClass, Paradigms, faults_of

_DESCRIPTION = "description.dat"


def read_paradigms(loader: Loader, folder: str, encoding: str | None = None) -> Paradigms:
    classes = list(_read_folder(loader, folder, None, encoding, set()))
    if not classes and not loader.collector.has_errors:
        message = f"this folder has no paradigm file (*.dat) with a {_DESCRIPTION} beside it"
        if any(name.lower().endswith(".aff") for name in loader.inputs.listing(folder)):
            message += "; for a Hunspell dictionary, name its .dic file instead"
        raise failure("bad-paradigm", message, Location(folder))
    return Paradigms(classes, folder)


def _read_folder(
    loader: Loader, folder: str, described: Description | None, encoding: str | None, seen: set[str]
) -> Iterator[InflectionClass]:
    if os.path.realpath(folder) in seen:
        return
    seen.add(os.path.realpath(folder))
    names = sorted(loader.inputs.listing(folder), key=lambda name: name.lower() != _DESCRIPTION)
    for name in names:
        path = os.path.join(folder, name)
        if os.path.isdir(path):
            yield from _read_folder(loader, path, described, encoding, seen)
        elif name.lower() == _DESCRIPTION:
            described = loader.parse(path, Description, description.parse, encoding)
            loader.report_faults(path, described.encoding, described.faults)
        elif name.lower().endswith(".dat"):
            parsed = loader.parse(path, paradigm.Paradigm, paradigm.parse, encoding)
            loader.report_faults(path, parsed.encoding, faults_of(parsed, described))
            if described:
                yield InflectionClass(path, parsed, described)
