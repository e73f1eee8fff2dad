import re

from prelingc import limits
from tests.support import PNG, built, cli, font, master, program, refusal, run, write


def pages(*options):
    return run(program("pdftotext"), *options, "a.pdf", "-").stdout.split("\f")[:-1]


def test_example(example):
    first = built(example, "a.pdf")
    title, _, *body = pages("-raw")
    assert all(text in title for text in ("Petit dictionnaire", "The prelingc project", "MIT"))
    assert "pêche1" in "".join(body) and "pêche2" in "".join(body)
    assert b"/Outlines" in first
    assert built(example, "a.pdf", cache=False, force=True) == first


def test_guide_words_are_the_first_and_last_of_each_page():
    built(master("".join(f"w{n:03}|x\n" for n in reversed(range(400)))), "a.pdf", paper="a6")
    body = pages("-raw")[2:]
    assert len(body) > 3
    for number, page in enumerate(body, 1):
        words = re.findall(r"(w\d+) x", page)
        assert page.splitlines()[0].split() == [words[0], str(number), words[-1]]
    assert re.findall(r"(w\d+) x", "".join(body)) == [f"w{n:03}" for n in range(400)]
    assert "297.6" in run(program("pdfinfo"), "a.pdf").stdout


def test_reference_leads_to_the_page_of_its_entry():
    built(master("a|x|||||z1\n" + "".join(f"m{n}|x\n" for n in range(300)) + "z|y||z1"), "a.pdf")
    html = run(program("pdftohtml"), "-xml", "-stdout", "-i", "a.pdf").stdout
    assert re.search(r'<a href="[^"]*#(\d+)">z', html)[1] == str(len(pages()))


def test_text_stays_text():
    text = '#panic("x") $a$ \\" */ // @b [c] _d_'
    built(master(f"::dicName={text}\nw {text}|{text}|<b>{text}</b>"), "a.pdf", paper="600x200")
    assert "".join("".join(pages("-raw")).split()).count(text.replace(" ", "")) == 4


def test_right_to_left_and_a_picture():
    write("a.png", PNG)
    built(master('::extFieldCount=1\n::extFieldList="picture"\nשלום|peace|||||||||a.png'), "a.pdf")
    left = float(
        re.search(r'xMin="([\d.]+)"[^>]*>peace', run(program("pdftotext"), "-bbox", "a.pdf", "-").stdout)[1]
    )
    assert left > 210
    assert len(run(program("pdfimages"), "-list", "a.pdf").stdout.splitlines()) > 2


def test_character_that_no_font_has():
    fault = refusal(built, master("a|b\nc|d\U000f1234"), "a.pdf")
    assert (fault.rule, fault.location.line) == ("missing-font", 2) and "U+F1234" in fault.message


def test_refusals(monkeypatch):
    source = master("a|b\nc|d")
    assert "Libertinus Serif" in refusal(built, source, "a.pdf", fonts=["Libertinus Seriff"]).message
    assert "170x240" in cli("build", source, "-o", "a.pdf", "--paper", "huge", status=2).stderr
    monkeypatch.setattr(limits, "PDF_ENTRIES", 1)
    assert refusal(built, source, "a.pdf").rule == "limit-exceeded"
    monkeypatch.setattr("prelingc.formats.pdf.writer.find_spec", lambda _: None)
    assert "pip install" in refusal(built, source, "a.pdf").message


def test_entry_may_end_in_text_of_the_other_direction():
    font("Noto Naskh Arabic")
    built(master("pine|tree|آڇھاروۡ"), "a.pdf")
    assert "pine" in pages()[2]
