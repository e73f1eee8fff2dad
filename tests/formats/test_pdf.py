import json
import random
import re
import shutil

import pytest

import prelingc
from prelingc import limits
from tests.support import PNG, REPOSITORY, built, cli, font, master, program, refusal, run, write

VELANI = REPOSITORY / "examples/velani"
#: The title page, its back, the contents and the alphabet.
FRONT = 4


def pages(*options):
    return run(program("pdftotext"), *options, "a.pdf", "-").stdout.split("\f")[:-1]


def text_of_pages():
    """Each on one line, without the marks that poppler puts around right-to-left text."""
    return [" ".join(re.sub("[\u202a-\u202e]", "", page).split()) for page in pages("-raw")]


def tags(option="-struct-text"):
    return run(program("pdfinfo"), option, "a.pdf", errors="replace").stdout


def paragraphs():
    """As a screen reader has them."""
    elements = re.split(r"(?m)^    (?=\S)", tags())
    texts = ("".join(re.findall(r'(?m)^ +"(.*)"$', each)) for each in elements if each.startswith("P "))
    return [" ".join(each.split()) for each in texts]


def left_edges(*words):
    boxes = "".join(run(program("pdftotext"), "-bbox", "a.pdf", "-").stdout.split("<page")[FRONT + 1 :])
    return [float(re.search(rf'xMin="([\d.]+)"[^>]*>[^<]*{word}', boxes)[1]) for word in words]


def messages(source, **options):
    result = prelingc.build(source, "a.pdf", prelingc.Options(**options))
    return {each.rule: each.message for each in result.report.diagnostics}


def assert_tags_and_pages_agree(least_parts):
    """From each piece of text and each link, the parent tree leads to a tag that holds it."""
    listed = json.loads(run(program("qpdf"), "--json=2", "--json-key=qpdf", "a.pdf").stdout)["qpdf"][1]
    objects = {name.removeprefix("obj:"): each.get("value") for name, each in listed.items()}
    root = objects[objects[objects["trailer"]["/Root"]]["/StructTreeRoot"]]
    assert len(objects[root["/K"][0]]["/K"]) >= least_parts
    pairs = [each for branch in root["/ParentTree"]["/Kids"] for each in objects[branch]["/Nums"]]
    assert pairs[::2] == list(range(root["/ParentTreeNextKey"]))
    for name, each in objects.items():
        if isinstance(each, dict) and "/StructParent" in each:
            children = objects[pairs[2 * each["/StructParent"] + 1]]["/K"]
            assert name in [child.get("/Obj") for child in children if isinstance(child, dict)]
        if isinstance(each, dict) and "/StructParents" in each:
            for mark, tag in enumerate(map(objects.get, objects[pairs[2 * each["/StructParents"] + 1]])):
                elsewhere = {"/Type": "/MCR", "/Pg": name, "/MCID": mark}
                assert (tag["/Pg"] == name and mark in tag["/K"]) or elsewhere in tag["/K"]


@pytest.fixture
def small_gatherings(monkeypatch):
    monkeypatch.setattr("prelingc.formats.pdf.press.GATHERING_SIZE", 9000)
    monkeypatch.setattr("prelingc.formats.pdf.press._REMEMBERED", 0)


def test_example(example):
    first = built(example, "a.pdf")
    assert first.startswith(b"%PDF") and built(example, "a.pdf", cache=False, force=True) == first
    title, back, *rest = text_of_pages()
    assert "Petit dictionnaire" in title and "The prelingc project" in title and "MIT" in back
    assert "pêche1" in "".join(rest) and "pêche2" in "".join(rest)


def test_whole_book():
    font("Noto Naskh Arabic")
    shutil.copytree(VELANI, "in")
    assert "sounds" in messages("in/master.preling", pages=["in/introduction.md"])["left-out-of-output"]
    _, _, contents, introduction, alphabet, blank, entries, english, french = text_of_pages()
    assert re.sub(r"( ?\.)+ ?", " ", contents) == (
        "Contents Introduction iv Alphabet v Abbreviations v Velani – English 1 "
        "Finder list: English – Velani 2 Finder list: French – Velani 3 iii"
    )
    assert "The river below the village How to read an entry 1. The headword" in introduction
    assert "fr French n noun POSS possessive SG singular v verb" in alphabet and not blank
    assert "ora1 [ˈora] n (Body) eye. fr œil. ora2 n hour. Usage: young speakers." in entries
    assert "hesh v 1 to stop. 2 to rest. ◆ Hesh ena! Rest now!" in entries
    assert "talu The river below the village talu moka n pool." in entries
    assert "E eye n ora1 F to flow v talu 2 H hour n ora2" in english and "POSS" not in english
    assert "rivière n talu 1" in french
    assert (
        "1 n (Nature) river; stream — a natural flow of fresh water. fr rivière — un cours d'eau douce. "
        "◆ Talu moka. The river is deep. fr La rivière est profonde. ◆ Sepi talu ena." in entries
    )
    assert tags("-struct").count("Caption") == tags("-struct").count("Figure") == 2


def test_homographs_are_numbered_only_where_the_author_numbered_none():
    built(master('::extFieldList="homograph"\na|v|||||||||3\nb|w\na|x|||||||||2\nb|y\nc|z'), "a.pdf")
    entries, finder = text_of_pages()[FRONT:]
    assert "A a2 x. a3 v. B b1 w. b2 y. C c z." in entries and "v a3 W w b1" in finder


def test_subentry_stands_under_its_parent_and_is_pointed_to():
    built(master("m|x||m\nb m|y|||m|||sub\nm c|z|||m|||sub\nc|w||c|d|||sub\nd|v||d|c|||sub"), "a.pdf")
    assert paragraphs()[-11:-5] == [
        "b m → m",
        "c w. Main entry: d. Sub-entries: d.",
        "d v. Main entry: c. Sub-entries: c.",
        "m x.",
        "b m y.",
        "m c z.",
    ]


def test_full_stop_is_not_doubled():
    built(master('a|etc.|<i>Why?</i>\nb|x|"So."\nc|y (old)'), "a.pdf", finder_lists=False)
    assert paragraphs()[-3:] == ["a etc. Why?", 'b x. "So."', "c y (old)."]


@pytest.mark.parametrize(
    ("header", "options"), [("::doReverseDic=False\n", {}), ("", {"finder_lists": False})]
)
def test_without_finder_lists(header, options):
    built(master(header + "a|b"), "a.pdf", **options)
    assert len(pages()) == FRONT + 1


def test_language_that_has_strayed_in_gets_no_finder_list():
    rows = "a|x|||||||||un|een\nb|x|||||||||un\n" + "".join(f"c{n}|x\n" for n in range(60))
    built(master('::extFieldList="translations:fr","translations:nl"\n' + rows), "a.pdf")
    assert "French" in pages()[2] and "Dutch" not in pages()[2]


def test_suffix_can_be_searched_for_and_a_reference_keeps_one_stop():
    built(master("-mi|x||m\nGo.|y||g\na|z|||||m;g"), "a.pdf", finder_lists=False)
    assert "a z. See also: -mi, Go. G Go. y. M -mi x." in text_of_pages()[FRONT]


def test_gatherings_leave_no_seam(small_gatherings, monkeypatch):
    rows = (f"w{n:03}|x{n:03} {'long ' * (n % 9)}||i{n}|||i{399 - n}\n" for n in reversed(range(400)))
    source = master("".join(rows))
    built(source, "a.pdf", paper="a6", finder_lists=False)
    in_pieces = run(program("pdftotext"), "-bbox", "a.pdf", "-").stdout
    body = pages("-raw")[FRONT:]
    for number, page in enumerate(body[1:], 2):
        words = re.findall(r"(w\d+) x", page)
        assert page.splitlines()[0].split() == [words[0], str(number), words[-1]]
    assert re.findall(r"(w\d+) x", "".join(body)) == [f"w{n:03}" for n in range(400)]
    html = run(program("pdftohtml"), "-xml", "-stdout", "-i", "a.pdf").stdout
    links = re.findall(r'<a href="[^"]*#(\d+)">(w\d+)', html)
    assert len(links) == 400 and all(f"{word} x" in body[int(page) - FRONT - 1] for page, word in links)
    run(program("qpdf"), "--check", "a.pdf")
    assert_tags_and_pages_agree(least_parts=5)

    monkeypatch.setattr("prelingc.formats.pdf.press.GATHERING_SIZE", 10**6)
    built(source, "a.pdf", paper="a6", finder_lists=False, force=True)
    assert run(program("pdftotext"), "-bbox", "a.pdf", "-").stdout == in_pieces


def test_bookmarks_and_page_numbers():
    write("a.md", "# About 1 0 R (or) /Pages 2 0 R :-(")
    built(master("a|x\nb|y"), "a.pdf", pages=["a.md"])
    html = run(program("pdftohtml"), "-xml", "-stdout", "-i", "a.pdf").stdout
    assert re.findall(r'<item page="(\d+)">(.*)</item>', html) == [
        *[("3", "Contents"), ("4", "About 1 0 R (or) /Pages 2 0 R :-("), ("5", "Alphabet")],
        *[("7", "Dictionary"), ("7", "A"), ("7", "B"), ("8", "Finder list"), ("8", "X"), ("8", "Y")],
    ]
    assert 'H1 "About 1 0 R (or) /Pages 2 0 R :-("' in tags()


def test_alphabet_is_the_authors():
    built(master('::x_ling_alphabet="a á","ng","b"\nngab|x'), "a.pdf")
    assert text_of_pages()[3] == "Alphabet A a á Ng ng 1 B b iv"


def test_abbreviations():
    header = '::extFieldList="pos"\n::x_ling_abbreviations="v.x|odd verb","adj|describing word","q|"\n'
    rows = (f"a|b|||||||||{pos}\n" for pos in ("v.x", "n.fem:zz", "adj", "q", "Noun", "verb"))
    said = messages(master((header + "".join(rows).replace("|", "\t")).encode()))
    assert "Abbreviations adj describing word fem feminine n noun v.x odd verb iv" in text_of_pages()[3]
    assert "explain zz;" in said["unexplained-abbreviation"]
    assert "invalid-abbreviation" in messages(master('::x_ling_abbreviations="n"\na|b'))


def test_capitals_are_grammar_only_where_persons_are_common(monkeypatch):
    source = master("a|3PL\nb|TOP\nc|x")
    built(source, "a.pdf")
    assert "TOP topic" in text_of_pages()[3]
    monkeypatch.setattr("prelingc.formats.pdf.abbreviations._ROWS_A_PERSON", 2)
    built(source, "a.pdf", force=True)
    assert "TOP" not in text_of_pages()[3]


def test_markdown():
    write("a.png", PNG)
    write("b.md", "# Thanks")
    write(
        "a.md",
        '# A\n\n<b>#x "y"</b> ~~old~~ `$z` [site](https://example.org/(a)) [more](b.md) ![dot](a.png)\n\n'
        "> Said\n\n3. one\n   - two\n\n---\n\n    if x\n    then\n\n| h | |\n|-|-:|\n| c | d |\n\n-\n",
    )
    built(master("a|b"), "a.pdf", pages=["a.md", "b.md"])
    assert text_of_pages()[3].startswith('A <b>#x "y"</b> old $z site more Said 3. one • two if x then h c d')
    html = run(program("pdftohtml"), "-xml", "-stdout", "-i", "a.pdf").stdout
    assert 'href="https://example.org/(a)"' in html and re.search(r'#5">[^<]*more', html)


def test_text_stays_text():
    text = '#panic("x") $a$ \\" */ // @b [c] _d_ {"";} {lang}'
    source = master(f"::dicName={text}\nw {text}|y|<b>{text}</b>\1\2a\3\4\5\6")
    built(source, "a.pdf", paper="600x200", finder_lists=False)
    assert "".join("".join(pages("-raw")).split()).count(text.replace(" ", "")) == 3


def test_no_text_in_any_field_becomes_code():
    pieces = [
        '"',
        "\\",
        "{",
        "}",
        " -a",
        ",ltr,",
        "שלום",
        " 3 ",
        ".",
        ";",
        "<b>",
        "</b>",
        "<br>",
        "\1",
        "\3",
        "\6",
    ]
    choices = random.Random(1).choices
    names = "homograph pos definition examples example_translation translations:fr forms caption headword:he"
    header = (
        f"%preling/utf-8/{{tab}}\n::extFieldList={','.join(map(json.dumps, [*names.split(), 'L -a {']))}\n"
    )
    rows = []
    for n in range(60):
        word, *texts = (f"x{''.join(choices(pieces, k=4))}" for _ in range(14))
        word = word.replace("<", "").replace("\1", "")
        rows.append("|".join([word, *texts[:2], f"i{n}", "", "", f"i{59 - n}", "", texts[2], "", *texts[3:]]))
    assert built(master(header + "\n".join(rows)), "a.pdf").startswith(b"%PDF")


def test_right_to_left_and_a_picture():
    write("a.png", PNG)
    built(master('::extFieldCount=1\n::extFieldList="picture"\nשלום|peace|||||||||a.png'), "a.pdf")
    assert left_edges("peace")[0] > 210
    assert len(run(program("pdfimages"), "-list", "a.pdf").stdout.splitlines()) > 2


def test_damaged_picture():
    write("a.png", PNG[:45])
    assert "damaged" in messages(master('::extFieldList="picture"\na|b|||||||||a.png'))["unusable-media"]
    write("a.md", "![](a.png)")
    assert refusal(built, master("a|b"), "a.pdf", pages=["a.md"]).location.path.endswith("a.md")


def test_right_to_left_text_keeps_its_place_in_an_example():
    header = '::extFieldList="examples","example_translation"\n'
    built(master(f"{header}go|x|||||||||Say אאא בבב 3 times דדד|7 גגג more"), "a.pdf", paper="a4")
    edges = left_edges("Say", "בבב", "אאא", "3", "times", "דדד", "7", "גגג", "more")
    assert edges == sorted(edges)


def test_entry_may_end_in_text_of_the_other_direction():
    font("Noto Naskh Arabic")
    built(master("pine|tree|آڇھاروۡ"), "a.pdf")
    assert "pine" in pages()[FRONT]


def test_display_fonts():
    header = "::displayFontName1=DejaVu Sans Mono?9?normal\n::displayFontName2=Nowhere?9?normal\n"
    assert "Nowhere" in messages(master(header + "a|b"))["font-replaced"]
    html = run(program("pdftohtml"), "-xml", "-stdout", "-i", "-f", "5", "a.pdf").stdout
    families = dict(re.findall(r'<fontspec id="(\d+)"[^>]*family="([^"]*)"', html))
    headword, gloss = (re.search(rf'font="(\d+)">(<b>)? ?{text}<', html)[1] for text in ("a", r"b\."))
    assert "DejaVuSansMono" in families[headword] and "Libertinus" in families[gloss]


def test_no_entries():
    assert built(master("::dicName=Empty"), "a.pdf").startswith(b"%PDF")


def test_character_that_no_font_has():
    fault = refusal(built, master("a|b\nc|d\U000f1234"), "a.pdf")
    assert (fault.rule, fault.location.line) == ("missing-font", 2) and "U+F1234" in fault.message
    write("a.md", "# A\n\n\U000f1234")
    place = refusal(built, master("a|b"), "a.pdf", pages=["a.md"]).location
    assert place.path.endswith("a.md") and place.line == 3


def test_refusals(monkeypatch):
    source = master("a|b\nc|d")
    assert "Libertinus Serif" in refusal(built, source, "a.pdf", fonts=["Libertinus Seriff"]).message
    assert "170x240" in cli("build", source, "-o", "a.pdf", "--paper", "huge", status=2).stderr
    fault = refusal(built, write("long.preling", "a|b\nc|" + "word " * 50_000), "a.pdf")
    assert (fault.rule, fault.location.line) == ("limit-exceeded", 2)
    monkeypatch.setattr(limits, "PDF_ENTRIES", 1)
    assert refusal(built, source, "a.pdf").rule == "limit-exceeded"
    monkeypatch.setattr("prelingc.formats.pdf.writer.find_spec", lambda _: None)
    assert "pip install" in refusal(built, source, "a.pdf").message
