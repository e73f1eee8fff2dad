"""Explains a library that is missing, or whose compiled part this system cannot load."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager

from prelingc.diagnostics import Location, failure


@contextmanager
def libraries_explained(subject: str) -> Iterator[None]:
    """The fault is reported at the file that the library was needed for."""
    try:
        yield
    except ImportError as problem:
        raise failure("broken-library", explanation(problem), Location(subject)) from None


def explanation(problem: ImportError) -> str:
    from importlib.metadata import packages_distributions

    package = _package_of(problem)
    name = packages_distributions().get(package, [package.replace("_", "-")])[0]
    cause = " ".join(str(problem).split())
    if package in sys.stdlib_module_names or package == "prelingc":
        whole = "prelingc" if package == "prelingc" else "Python"
        return f"a part of {whole} cannot be loaded ({cause}); install {whole} again"
    return (
        f"the library {name} cannot be loaded ({cause}); "
        "unless this system is too old for it, install it again with: "
        f"python -m pip install --force-reinstall {name}"
    )


def _package_of(problem: ImportError) -> str:
    """The first that is not ours on the way to the fault. A compiled part gives only its own short name."""
    from traceback import walk_tb

    for frame, _ in walk_tb(problem.__traceback__):
        package: str = frame.f_globals.get("__name__", "").partition(".")[0]
        is_library = package not in ("prelingc", "__main__") and package not in sys.stdlib_module_names
        if is_library and frame.f_code.co_name == "<module>":
            return package
    return (problem.name or "prelingc").partition(".")[0]
