from pathlib import Path

from hypothesis import given
from hypothesis import strategies as st

from prelingc.formats.preling.writer import block_text, row_text
from prelingc.ir.block import pack_rows
from tests.support import built, master, program, rows, run, write

FORMULAS = '=1+1|-tion|+ve||||||@x\n-s|=A1|"=2+2|two"\n'


def test_cells_that_look_like_formulas_get_a_space():
    written = built(master(FORMULAS), "out.preling").decode().replace("\t", "|")
    assert written.endswith(' =1+1| -tion| +ve|||||| @x\n -s| =A1|" =2+2|two"\n')
    assert rows("out.preling") == rows("master.preling")


def test_they_stay_text_in_libreoffice(tmp_path):
    expected = rows(master(FORMULAS))
    write("ours.csv", built("master.preling", "out.preling"))
    write("bare.csv", Path("master.preling").read_bytes())
    office = [program("soffice"), f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}", "--headless"]
    conversion = ["--infilter=CSV:9,34,76", "--convert-to", "csv:Text - txt - csv (StarCalc):9,34,76"]
    run(*office, *conversion, "--outdir", "saved", "ours.csv", "bare.csv")
    assert Path("saved/bare.csv").read_text().startswith("2\t")
    assert rows("saved/ours.csv") == expected


@given(st.lists(st.lists(st.text('a_"=-\t', max_size=2), min_size=1, max_size=3), min_size=1, max_size=3))
def test_block_is_written_as_its_rows_are(rows):
    (block,) = pack_rows([headword or "a", *others] for headword, *others in rows)
    expected = "".join(row_text(row) + "\n" for row in zip(*block.columns(), strict=True))
    assert block_text(block).decode() == expected
