"""The corpus as StarDict and as TEI, to time the readers on."""

import gzip
from itertools import islice
from pathlib import Path
from xml.sax.saxutils import escape

import prelingc

_TEI_ENTRIES = 100_000
SOURCES = {"StarDict, all entries": "a.ifo", f"TEI, {_TEI_ENTRIES:,} entries": "deu-eng.tei"}
WITH_PYGLOSSARY = """
import sys
from pyglossary.glossary_v2 import Glossary
Glossary.init()
glossary = Glossary()
glossary.directRead(sys.argv[1])
assert sum(1 for entry in glossary if entry.defi)
"""


def make_sources(corpus: Path, folder: Path) -> None:
    source, fresh = corpus / "master.preling", prelingc.Options(cache=False)
    prelingc.build(source, folder / "a.ifo", fresh)
    # PyGlossary inflates from the start at each step backwards, and takes many minutes for a .dict.dz.
    (folder / "a.dict").write_bytes(gzip.decompress((folder / "a.dict.dz").read_bytes()))
    (folder / "a.dict.dz").unlink()
    with (folder / "deu-eng.tei").open("w", encoding="utf-8") as file:
        file.write('<TEI xmlns="http://www.tei-c.org/ns/1.0"><teiHeader><fileDesc><titleStmt><title>Sample')
        file.write(f"</title></titleStmt><extent>{_TEI_ENTRIES} headwords</extent></fileDesc></teiHeader>")
        file.writelines(["<text><body>\n", *map(_tei, islice(prelingc.load(source, fresh), _TEI_ENTRIES))])
        file.write("</body></text></TEI>\n")
    # It marks a folder as prepared.
    (folder / "master.preling").touch()


def _tei(entry: prelingc.Entry) -> str:
    form = f"<form><orth>{escape(entry.headword)}</orth><pron>{escape(entry.phonetic)}</pron></form>"
    quotes = "".join(
        f'<cit type="trans"><quote>{escape(each)}</quote></cit>\n' for each in entry.translations
    )
    return f"<entry>\n{form}\n<gramGrp><pos>n</pos></gramGrp>\n<sense>{quotes}</sense></entry>\n"
