"""Each target feeds bytes to one reader and carries the result on. Only CompileError may come of it."""

import gzip
import io
import shutil
import zipfile
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

import prelingc
from prelingc.driver.supplements.inflections import load_source
from prelingc.formats.packing.dictzip import DictzipFile
from prelingc.query import info, lookup
from prelingc.supplements.forms import lemmas_of

EXAMPLES = Path(__file__).parent.parent / "examples"
_WRITTEN = ("out.ling", "out.dic", "out.ifo", "out.bff", "out.preling", "out.csv", "out.jsonl")
_SMALL = (
    '%preling/utf-8/{tab}\n::mainAuthors="A","B"\n::extFieldCount=1\n::extFieldList="forms"\n::x_ling_n=007\n'
    'été\tsommar;<b>x</b>\t"a<br>""b"""\tete1\t\t\thiv1\twg=g\te.te\t\tétés\nhiver\tvinter\t\thiv1\n'
    "**img1begin:gif\nR0lGODlh\n**img1end\n"
)
_TEXT_SEEDS = {
    "table": [
        'id,word,pos,ipa,meaning,Dialect\n1,talu,n,/talu/,"river, stream",north\n2,miko,v,,"a\nb",\n',
        "##name\tVelani\ntalu|taloo\t<ol><li>river</li></ol>\\n10<sup>2</sup>\n",
        "word,sense,meaning,see also,private\ntalu,1,river,ora 1,\n,2,t<um>alu,,x\nora,,eye,talu,\n",
        '{"words": [{"word": "talu", "meaning": ["river", "stream"], "id": 1}, {"word": "miko"}]}',
        "# Words\n\n| Word | Meaning |\n| --- | --- |\n| **talu** | river \\| [stream](a.md) |\n",
        "#separator:tab\n#html:true\n#tags column:3\ntalu\triver&nbsp;bank\tnature\n",
    ],
}


class Target(NamedTuple):
    name: str
    run: Callable[[Path], object]


def _options(path: Path) -> prelingc.Options:
    return prelingc.Options(cache=False, root=path.parent)


def _compile(path: Path) -> None:
    outputs = [path.with_name(name) for name in _WRITTEN]
    prelingc.build(path, outputs, _options(path), reverse=path.with_name("reverse.ling"))
    # Whatever was accepted must also read back.
    for output in outputs:
        if not (report := prelingc.check(output, _options(path))).ok:
            raise AssertionError(report.diagnostics)


def _open_and_compile(path: Path) -> None:
    with suppress(prelingc.CompileError):
        info.summarise(str(path), _options(path))
        lexicon = lookup.open_lexicon(str(path), _options(path))
        for word in ("été", "étés", "HIVER", "nothing"):
            lookup.by_word(lexicon, word)
        lookup.by_id(lexicon, "hiv1")
    _compile(path)


def _inflate(path: Path) -> None:
    file = DictzipFile(path.read_bytes(), str(path))
    file[3:70_000]
    file.whole()


def _inflect(path: Path) -> None:
    named = path.parent if path.suffix == ".dat" else path
    source, _ = load_source(str(named), _options(path))
    for lemma in source.lemmas():
        for each in source.inflections(lemma):
            each.table()
    lemmas_of(source, "hästarna")
    _enrich(path, prelingc.Options(cache=False, inflections=named))


def _add_examples(path: Path) -> None:
    _enrich(path, prelingc.Options(cache=False, examples=[path]))


def _enrich(beside: Path, options: prelingc.Options) -> None:
    source = beside.with_name("source.txt")
    source.write_text("maison\thus\nhäst\thorse\nhushäst\thouse horse\n", "utf-8")
    prelingc.build(source, beside.with_name("out.dic"), options)


def _compile_stardict(path: Path) -> None:
    _compile(path.with_suffix(".ifo"))


TARGETS = {
    "preling": Target("input.preling", _compile),
    "table": Target("input.csv", _compile),
    "workbook": Target("input.ods", _compile),
    "ling": Target("input.ling", _open_and_compile),
    "bedic": Target("input.dic", _open_and_compile),
    "dictzip": Target("input.dic.dz", _inflate),
    "jsonl": Target("input.jsonl", _compile),
    "bff": Target("input.bff", _compile),
    "toolbox": Target("velani.sfm", _compile),
    "lift": Target("velani.lift", _compile),
    "tei": Target("swe-eng.tei", _compile),
    "kaikki": Target("wiktionary.jsonl", _compile),
    "dsl": Target("velani.dsl", _compile),
    "stardict-info": Target("input.ifo", _compile),
    "stardict-index": Target("input.idx", _compile_stardict),
    "stardict-articles": Target("input.dict", _compile_stardict),
    "stardict-synonyms": Target("input.syn", _compile_stardict),
    "treebank": Target("input.fs", _add_examples),
    "conllu": Target("sentences.conllu", _add_examples),
    "hunspell-words": Target("sv.dic", _inflect),
    "hunspell-affixes": Target("sv.aff", _inflect),
    "unimorph": Target("swe.tsv", _inflect),
    "paradigm": Target("e.dat", _inflect),
    "description": Target("description.dat", _inflect),
}


def _workbook() -> bytes:
    cell = '<table:table-cell office:value-type="string"><text:p>{}</text:p></table:table-cell>'
    rows = (cell.format(word) + cell.format(meaning) for word, meaning in [("word", "meaning"), ("a", "b")])
    table = "".join(f"<table:table-row>{row}</table:table-row>" for row in rows)
    names = (
        f'xmlns:{n}="urn:oasis:names:tc:opendocument:xmlns:{n}:1.0"' for n in ("office", "table", "text")
    )
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", "<manifest/>")
        archive.writestr(
            "content.xml",
            f"<office:document-content {' '.join(names)}><office:body><office:spreadsheet>"
            f'<table:table table:name="Words">{table}</table:table>'
            "</office:spreadsheet></office:body></office:document-content>",
        )
    return packed.getvalue()


def seeds(name: str, folder: Path) -> list[bytes]:
    """Valid inputs to start from. Also puts in the folder what the target needs beside its input."""
    paradigms = EXAMPLES / "fr_sv/paradigmes/adjectifs"
    if name in ("paradigm", "description"):
        shutil.copytree(paradigms, folder, dirs_exist_ok=True)
        with_class = "Окончания:\nа[бв]г, [^а]а.г\n?а, 0\n-\nе?\nДуми:\nхабг\n".encode()
        return [(paradigms / TARGETS[name].name).read_bytes(), with_class]
    if name in ("conllu", "hunspell-words", "hunspell-affixes", "unimorph"):
        shutil.copytree(EXAMPLES / "sv_en", folder, dirs_exist_ok=True)
        return [(folder / TARGETS[name].name).read_bytes()]
    if name in ("bff", "treebank"):
        return [(EXAMPLES / ("bff/sv_en.bff" if name == "bff" else "fr_sv/phrases.fs")).read_bytes()]
    if name == "lift":
        options = prelingc.Options(cache=False, include_private=True)
        prelingc.build(EXAMPLES / "velani/master.preling", folder / "own.lift", options)
        return [(EXAMPLES / "sources/velani.lift").read_bytes(), (folder / "own.lift").read_bytes()]
    if name in ("toolbox", "tei", "kaikki", "dsl"):
        sample = (EXAMPLES / "sources" / TARGETS[name].name).read_bytes()
        return [sample, sample.replace(b'"sv"', b'"da"', 1)] if name == "kaikki" else [sample]
    if name.startswith("stardict"):
        options = prelingc.Options(cache=False, inflections=EXAMPLES / "sv_en/sv.dic")
        prelingc.build(EXAMPLES / "sv_en/words.preling", folder / "input.ifo", options)
        (folder / "input.dict").write_bytes(gzip.decompress((folder / "input.dict.dz").read_bytes()))
        (folder / "input.dict.dz").unlink()
        return [(folder / TARGETS[name].name).read_bytes()]
    if name in _TEXT_SEEDS:
        return [text.encode() for text in _TEXT_SEEDS[name]]
    if name in ("workbook", "jsonl"):
        written = folder / ("written.xlsx" if name == "workbook" else "written.jsonl")
        options = prelingc.Options(cache=False, include_private=True)
        prelingc.build(EXAMPLES / "velani/master.preling", written, options)
        return [_workbook(), written.read_bytes()] if name == "workbook" else [written.read_bytes()]
    (folder / "small.txt").write_text(_SMALL, "utf-8")
    if name == "preling":
        return [_SMALL.encode(), _SMALL.encode("utf-16"), b'sep=;\n"a;b";"c\r\nd";;\n_include small.txt\n']
    built = folder / TARGETS[name].name
    prelingc.build(folder / "small.txt", built, prelingc.Options(cache=False))
    simplified = b"id=x\n\nkey\n{s}{ps}n{/ps}{ss}{ct}c{/ct} a {ex}b{/ex} {sa}key{/sa}{/ss}{/s}\n"
    return [built.read_bytes(), *[simplified] * (name == "bedic")]


def feed(name: str, folder: Path, data: bytes) -> bool:
    """Whether the input was accepted."""
    path = folder / TARGETS[name].name
    path.write_bytes(data)
    try:
        TARGETS[name].run(path)
    except prelingc.CompileError as problem:
        assert problem.report.diagnostics
        return False
    return True
