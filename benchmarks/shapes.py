"""Projects of awkward shapes. Each function fills a folder with one of a given size."""

import re
from collections.abc import Iterable
from pathlib import Path


def _master(folder: Path, lines: Iterable[str]) -> None:
    with (folder / "master.preling").open("w", encoding="utf-8") as file:
        file.writelines(f"{line}\n" for line in lines)


def repeated_corpus(folder: Path, corpus: Path, times: int) -> None:
    """Each copy has its own wordIDs and headwords."""
    names = []
    for copy in range(times):
        letter = chr(ord("a") + copy)
        for part in sorted((corpus / "parts").glob("*.txt")):
            text = re.sub(r"(?<=[\t;])w(?=[0-9a-f]+[\t;\n])", letter, part.read_text("utf-8"))
            names.append(f"{letter}{part.name}")
            (folder / names[-1]).write_text(re.sub(r"(?m)^([^\t]+)", rf"\1 {letter}", text), "utf-8")
    _master(folder, ["::doReverseDic=True", *(f"_include {name}" for name in names)])


def repeated_entries(source: Path, count: int, folder: Path) -> None:
    """Any dictionary again and again, without its media. Each copy has its own wordIDs and headwords."""
    import prelingc
    from prelingc.formats.preling.writer import render_master, render_module
    from prelingc.ir.fields import HEADWORD, LINK_LABELS, WORD_ID

    dictionary = prelingc.load(source, prelingc.Options(cache=False))
    rows, layout = list(dictionary.rows()), dictionary.layout
    numbers = {row[WORD_ID]: number for number, row in enumerate(rows) if row[WORD_ID]}

    def copied(row: tuple[str, ...], copy: int) -> list[str]:
        cells = ["" if field in (layout.audio, layout.picture) else cell for field, cell in enumerate(row)]
        cells[HEADWORD] += f" {copy}"
        for field in (WORD_ID, *LINK_LABELS):
            known = filter(numbers.__contains__, row[field].split(";"))
            cells[field] = ";".join(f"w{copy * len(rows) + numbers[each]:x}" for each in known)
        return cells

    copies, in_module = range(-(-count // len(dictionary))), max(10_000 // len(rows), 1)
    names = {f"{start}.txt": copies[start : start + in_module] for start in copies[::in_module]}
    for name, theirs in names.items():
        (folder / name).write_bytes(
            render_module(dictionary, (copied(row, n) for n in theirs for row in rows))
        )
    (folder / "master.preling").write_bytes(render_master(dictionary, names))


def single_file(folder: Path, corpus: Path) -> None:
    _master(
        folder, (part.read_text("utf-8").rstrip("\n") for part in sorted((corpus / "parts").glob("*.txt")))
    )


def one_huge_line(folder: Path, kilobytes: int) -> None:
    _master(folder, ["talu\triver\t" + '<b>a "note"</b> é; ' * (kilobytes * 50)])


def many_modules(folder: Path, count: int) -> None:
    for module in range(count):
        rows = (f"word {module} {row}\ttranslation\t\tm{module}x{row}\n" for row in range(10))
        (folder / f"{module}.txt").write_text("".join(rows), "utf-8")
    _master(folder, (f"_include {module}.txt" for module in range(count)))


def shared_translation(folder: Path, rows: int) -> None:
    _master(folder, ["::doReverseDic=True", *(f"word {row}\tthe same" for row in range(rows))])


def error_on_every_row(folder: Path, rows: int) -> None:
    _master(
        folder, ["%preling/utf-8/{tab}", *(f"word {row}\ttranslation\t\tNOT AN ID" for row in range(rows))]
    )


def doubling_includes(folder: Path, depth: int) -> None:
    for level in range(depth):
        (folder / f"{level}.txt").write_text(f"_include {level + 1}.txt\n" * 2, "utf-8")
    (folder / f"{depth}.txt").write_text("word\ttranslation\n", "utf-8")
    _master(folder, ["_include 0.txt"])
