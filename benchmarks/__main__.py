"""Prepares the data, runs prelingc and the peers that are installed, and prints Markdown tables."""

import argparse
import gzip
import multiprocessing
import os
import platform
import shutil
import subprocess
import sys
from collections.abc import Callable, Iterator
from functools import partial
from importlib.util import find_spec
from pathlib import Path

from benchmarks import freedict, reading, shapes
from benchmarks.measure import Case, measure_all, measure_watch

PRELINGC = [sys.executable, "-m", "prelingc"]
PAIR, SMALL_PAIR = "deu-eng", "fra-swe"


def find(program: str) -> str | None:
    return shutil.which(program) or shutil.which(program, path="/usr/lib/stardict-tools")


def prepared(folder: Path, make: Callable[[Path], None]) -> Path:
    """In another process, because a child's peak memory starts from its parent's."""
    if not (folder / "master.preling").exists():
        folder.mkdir(parents=True, exist_ok=True)
        maker = multiprocessing.Process(target=make, args=(folder,))
        maker.start()
        maker.join()
    return folder


def cold(name: str, folder: Path, verb: str, output: str) -> Case:
    def clear() -> None:
        shutil.rmtree(folder / ".prelingc_cache", ignore_errors=True)
        shutil.rmtree((folder / output).parent, ignore_errors=True)

    return Case(name, folder, [*PRELINGC, verb, "master.preling", "-o", output], clear)


def edit_one_row(module: Path) -> None:
    """Back and forth, so that the corpus stays what it was."""
    word, _, rest = module.read_bytes().partition(b"\t")
    module.write_bytes((word[:-1] if word.endswith(b"~") else word + b"~") + b"\t" + rest)


def with_insertions(cold_case: Case, name: str) -> Iterator[Case]:
    """The cold build, and then rebuilds with more rows at the top of a module."""
    module = cold_case.folder / "parts/026.txt"
    plain, linkable = b"a new word\tits translation\n", b"another word\tits translation\t\twfffff\n"

    def start_with(rows: bytes) -> None:
        module.write_bytes(rows + module.read_bytes().removeprefix(linkable).removeprefix(plain))

    def clear() -> None:
        start_with(b"")
        cold_case.prepare()

    yield cold_case._replace(prepare=clear)
    yield cold_case._replace(name=f"{name}, one row inserted", prepare=partial(start_with, plain))
    # A new wordID has the links of every block checked.
    second = partial(start_with, linkable + plain)
    yield cold_case._replace(name=f"{name}, one with a wordID inserted", prepare=second)


def main_cases(corpus: Path, work: Path) -> Iterator[Case]:
    def run(name: str, *arguments: str, status: int = 0) -> Case:
        return Case(name, corpus, [*PRELINGC, *arguments], status=status)

    ling = cold("LING, cold", corpus, "build", "ling/out.ling")
    yield from with_insertions(ling, "LING")
    yield Case("LING, nothing changed", corpus, ling.command)
    single = prepared(work / "single", partial(shapes.single_file, corpus=corpus))
    yield cold("LING, cold, all rows in one file", single, "build", "ling/out.ling")
    yield cold("bedic in dictzip, cold", corpus, "build", "bedic/out.dic.dz")
    stardict = cold("StarDict, cold", corpus, "build", "stardict/out.ifo")
    yield from with_insertions(stardict, "StarDict")
    site = cold("web site, cold", corpus, "build", "site/index.html")
    yield from with_insertions(site, "web site")
    yield cold("MDict, cold", corpus, "build", "mdict/out.mdx")
    yield cold("Yomitan, cold", corpus, "build", "yomitan/out.yomitan.zip")
    yield cold("Kindle, cold", corpus, "build", "kindle/out.mobi")
    yield cold("reverse to LING, cold", corpus, "reverse", "reverse/out.ling")
    yield run("decompile LING", "decompile", "ling/out.ling", "-o", "flat.preling")
    yield run("decompile .dic.dz", "decompile", "bedic/out.dic.dz", "-o", "flat.preling")
    yield run("lookup in LING", "lookup", "ling/out.ling", "Zeit")
    yield run("lookup in .dic.dz", "lookup", "bedic/out.dic.dz", "Zeit")
    yield run("lookup in LING that finds nothing", "lookup", "ling/out.ling", "xqzvw", status=1)


def peer_cases(corpus: Path) -> Iterator[Case]:
    if find("mkbedic") and find("dictzip"):
        script = "mkbedic peer.bedic.txt mkbedic.dic && dictzip -f mkbedic.dic"
        yield Case("peer: mkbedic and dictzip", corpus, ["sh", "-c", script])
    if pyglossary := find("pyglossary"):
        command = [pyglossary, "--cmd", "--no-progress-bar", "--read-format=Tabfile", "peer.tab"]
        for name, writer, output in ("StarDict", "Stardict", "ifo"), ("Yomitan", "Yomichan", "zip"):
            arguments = [f"pyglossary.{output}", f"--write-format={writer}"]
            yield Case(f"peer: PyGlossary to {name}", corpus, [*command, *arguments])
    if find_spec("mdict_utils"):
        command = [sys.executable, "-m", "mdict_utils", "-a", "peer.mdict.txt", "mdict-utils.mdx"]
        yield Case("peer: mdict-utils", corpus, command)


def print_row(*cells: str) -> None:
    print(f"| {' | '.join(cells)} |", flush=True)


def print_heading(*names: str) -> None:
    print()
    print_row(*names)
    print_row("---", *["--:"] * (len(names) - 1))


def compare(corpus: Path, work: Path, rounds: int) -> None:
    tabfile = find("tabfile")
    yardstick = [Case("yardstick: tabfile", corpus, [tabfile, "peer.tab"])] if tabfile else []
    cases = [*yardstick, *peer_cases(corpus), *main_cases(corpus, work)]
    measured = measure_all(cases, rounds)
    print_heading("case", "seconds", "× tabfile", "cores used", "peak MB")
    for case, (seconds, processor, megabytes) in zip(cases, measured, strict=True):
        ratio = f"{seconds / measured[0].seconds:.3f}" if tabfile else "no tabfile"
        print_row(case.name, f"{seconds:.2f}", ratio, f"{processor / seconds:.1f}", f"{megabytes:.0f}")


def compare_senses(source: Path, work: Path, rounds: int) -> None:
    folder = prepared(work / f"senses-{source.stem}", partial(shapes.repeated_entries, source, 300_000))
    outputs = {"LING": "out.ling", "StarDict": "out.ifo", "web site": "index.html"}
    cases = [cold(f"{name}, cold", folder, "build", f"out/{file}") for name, file in outputs.items()]
    cases.append(cold("reverse to LING, cold", folder, "reverse", "out/out.ling"))
    text = sum(each.stat().st_size for each in folder.glob("*.txt"))
    print_heading(f"300,000 entries of {source.name}, {text / 1e6:.0f} MB", "seconds", "peak MB")
    for case, measured in zip(cases, measure_all(cases, rounds), strict=True):
        print_row(case.name, f"{measured.seconds:.2f}", f"{measured.megabytes:.0f}")


def show_site_size(corpus: Path) -> None:
    measure_all([cold("web site", corpus, "build", "site/index.html")], 1)
    print_heading("on disk", "MB")
    for name, folder in {"the source": "parts", "the site": "site", "its cache": ".prelingc_cache"}.items():
        files = (each for each in (corpus / folder).rglob("*") if each.is_file())
        print_row(name, f"{sum(each.stat().st_size for each in files) / 1e6:.0f}")


def compare_sizes(corpus: Path) -> None:
    print_heading("file", "MB", "× dictzip's own")
    for ours in (corpus / "bedic/out.dic.dz", corpus / "stardict/out.dict.dz"):
        with gzip.open(ours) as packed, (corpus / "plain").open("wb") as plain:
            shutil.copyfileobj(packed, plain)
        subprocess.run(["dictzip", "-f", "plain"], cwd=corpus, check=True)
        size = ours.stat().st_size
        print_row(ours.parent.name, f"{size / 1e6:.1f}", f"{size / (corpus / 'plain.dz').stat().st_size:.3f}")


def compare_small(work: Path, rounds: int) -> None:
    if not (freedict.index_of(SMALL_PAIR).exists() and (tabfile := find("tabfile"))):
        return
    corpus = prepared(work / SMALL_PAIR, partial(freedict.make_project, SMALL_PAIR))
    cases = [
        Case("yardstick: tabfile", corpus, [tabfile, "peer.tab"]),
        cold("StarDict, cold", corpus, "build", "stardict/out.ifo"),
        cold("Kobo, cold", corpus, "build", "kobo/dicthtml-fr-sv.zip"),
    ]
    if find_spec("typst"):
        cases.append(cold("PDF, cold", corpus, "build", "pdf/out.pdf"))
    print_heading(SMALL_PAIR, "seconds", "peak MB")
    for case, measured in zip(cases, measure_all(cases, rounds), strict=True):
        print_row(case.name, f"{measured.seconds:.2f}", f"{measured.megabytes:.0f}")
    command = [*PRELINGC, "build", "master.preling", "--watch", "-ow/a.ling", "-ow/a.ifo", "-ow/a.html"]
    save = partial(edit_one_row, min((corpus / "parts").glob("*.txt")))
    print_row(
        "a save under `--watch`, to LING, StarDict and the site",
        f"{measure_watch(command, corpus, save, rounds):.2f}",
        "",
    )


def compare_reading(corpus: Path, rounds: int) -> None:
    if not find_spec("pyglossary"):
        return
    folder = prepared(corpus / "reading", partial(reading.make_sources, corpus))
    print_heading("reading", "PyGlossary: seconds", "`prelingc check`", "ratio")
    for name, source in reading.SOURCES.items():
        commands = [sys.executable, "-c", reading.WITH_PYGLOSSARY, source], [*PRELINGC, "check", source]
        theirs, ours = (
            each.seconds for each in measure_all([Case(name, folder, each) for each in commands], rounds)
        )
        print_row(name, f"{theirs:.2f}", f"{ours:.2f}", f"{ours / theirs:.2f}")


def show_growth(corpus: Path, work: Path) -> None:
    growing: list[tuple[str, Callable[..., None], int, str, int]] = [
        (f"× {PAIR}", partial(_with_corpus, corpus), 1, "build", 0),
        ("kB in one line", shapes.one_huge_line, 1500, "build", 0),
        ("modules", shapes.many_modules, 1000, "build", 0),
        ("rows that share one translation, reversed", shapes.shared_translation, 100_000, "reverse", 0),
        ("rows with an error each", shapes.error_on_every_row, 100_000, "build", 1),
        ("files that each include the next twice, refused", shapes.doubling_includes, 30, "build", 1),
    ]
    print_heading("shape", "seconds", "peak MB", "ten times as much: seconds", "peak MB")
    for number, (name, make, size, verb, status) in enumerate(growing):
        folders = [
            prepared(work / f"shape-{number}-{n}", partial(_sized, make, n)) for n in (size, 10 * size)
        ]
        cases = [cold(name, folder, verb, "out/out.ling")._replace(status=status) for folder in folders]
        figures = " | ".join(f"{each.seconds:.2f} | {each.megabytes:.0f}" for each in measure_all(cases, 1))
        print_row(f"{size:,} {name}", figures)


def _with_corpus(corpus: Path, folder: Path, times: int) -> None:
    shapes.repeated_corpus(folder, corpus, times)


def _sized(make: Callable[[Path, int], None], size: int, folder: Path) -> None:
    make(folder, size)


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument(
        "--work", type=Path, default=Path("build/benchmark"), help="where the data goes; about 4 GB"
    )
    parser.add_argument("--rounds", type=int, default=5, help="runs of each case, of which the median counts")
    parser.add_argument("--only", choices=["speed", "growth"], help="one of the two parts")
    parser.add_argument(
        "--senses",
        type=Path,
        default=Path("examples/velani/master.preling"),
        help="a dictionary with senses, to repeat",
    )
    arguments = parser.parse_args()
    if not freedict.index_of(PAIR).exists():
        sys.exit(f"The data is missing: apt-get install dict-freedict-{PAIR} stardict-tools dictzip")
    work = arguments.work.resolve()
    corpus = prepared(work / PAIR, partial(freedict.make_project, PAIR))
    print(f"Python {platform.python_version()}, {platform.machine()}, {os.cpu_count()} cores")
    if arguments.only != "growth":
        compare(corpus, work, arguments.rounds)
        if find("dictzip"):
            compare_sizes(corpus)
        show_site_size(corpus)
        compare_senses(arguments.senses.resolve(), work, arguments.rounds)
        compare_small(work, arguments.rounds)
        compare_reading(corpus, arguments.rounds)
    if arguments.only != "speed":
        show_growth(corpus, work)


if __name__ == "__main__":
    main()
