"""python -m fuzz TARGET [SECONDS]. The corpus and any failing input go to build/fuzz/TARGET/."""

import importlib
import pkgutil
import sys
import tempfile
from functools import partial
from pathlib import Path

import atheris


def main() -> None:
    with atheris.instrument_imports(include=["prelingc"]):
        import prelingc

        for module in pkgutil.walk_packages(prelingc.__path__, "prelingc."):
            if not module.name.endswith("__main__"):
                importlib.import_module(module.name)
    from fuzz.targets import TARGETS, feed, seeds

    if len(sys.argv) < 2 or sys.argv[1] not in TARGETS:
        sys.exit(f"{__doc__}\nThe targets are {', '.join(TARGETS)}.")
    name, seconds = sys.argv[1], sys.argv[2] if len(sys.argv) > 2 else "60"
    corpus = Path("build/fuzz", name, "corpus")
    corpus.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory() as scratch:
        for number, seed in enumerate(seeds(name, Path(scratch))):
            (corpus / f"seed-{number}").write_bytes(seed)
        flags = [f"-max_total_time={seconds}", "-timeout=10", f"-artifact_prefix={corpus.parent}/"]
        atheris.Setup([sys.argv[0], *flags, str(corpus)], partial(feed, name, Path(scratch)))
        atheris.Fuzz()


if __name__ == "__main__":
    main()
