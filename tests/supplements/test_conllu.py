import pytest

import prelingc
from tests.support import faults, master, rules, shared_data, write


def words(*rows):
    """Each row has a number, a form, a lemma, a part of speech and perhaps a remark."""
    cells = (row.split() for row in rows)
    return "".join("\t".join([*each[:4], *"_____", *(each[4:] or "_")]) + "\n" for each in cells) + "\n"


SENTENCE = words(
    "1 Geh gehen VERB",
    "2-3 zum _ _",
    "2 zu zu ADP",
    "3 dem der DET",
    "3.1 ist sein AUX",
    "4 Bahnhof Bahn#hof NOUN SpaceAfter=No",
    "5 ! ! PUNCT",
)


def examples(source, treebank):
    options = prelingc.Options(examples=[write("a.conllu", treebank)])
    return [entry.extensions[-1] for entry in prelingc.load(master(source), options)]


def test_contractions_empty_nodes_and_compounds():
    assert examples("zu|to\nsein|be\nBahnhof|station", SENTENCE) == [
        "Geh <b>zum</b> Bahnhof!",
        "",
        "Geh zum <b>Bahnhof</b>!",
    ]


@pytest.mark.parametrize(
    ("comments", "added"),
    [
        ("# text_en = Go!\n# text_fr = Va !\n", {"example_translation": "Va !"}),
        ("# text[fra] = Va !\n", {"example_translation": "Va !"}),
        ("# translation = Va <b>!\n", {"example_translation": "Va ‹b›!"}),
        ("# text_en = Go!\n", {"example_translation:en": "Go!"}),
        ("# text = Geh!\n# text_de = Geh!\n# text_raw = geh\n", {}),
    ],
)
def test_translation(comments, added):
    source = "::langIso1=639-2:deu\n::langIso2=639-2:fra\ngehen|aller"
    loaded = prelingc.load(
        master(source), prelingc.Options(examples=[write("a.conllu", comments + SENTENCE)])
    )
    fields = dict(zip(loaded.properties["extFieldList"], next(iter(loaded)).extensions, strict=True))
    assert fields == {"examples": "<b>Geh</b> zum Bahnhof!", **added}


def test_lost_empty_line_joins_no_sentences():
    treebank = words("1 Go go VERB").strip() + "\r\n" + words("1 Went go VERB")
    assert examples("go|x", treebank) == ["<b>Go</b><br><b>Went</b>"]


@pytest.mark.parametrize("line", ["6\tshort\n", words("six a a X")])
def test_fault_is_placed(line):
    assert faults(write("a.conllu", SENTENCE[:-1] + line)) == [("bad-treebank", "a.conllu", 8, 1)]


def test_fault_of_the_whole_file_is_said_once():
    assert rules(write("a.conllu", SENTENCE.replace("\t", " "))) == ["bad-treebank"]
    assert rules(write("b.conllu", words("1 _ _ NOUN"))) == ["no-sentences"]


@pytest.mark.parametrize(
    "long",
    [
        words(*(f"{n} go go VERB" for n in range(1, 335))),
        words("1 go go VERB", f"2 {'o' * 1000} o X"),
        words("1-2000 gone _ _", *(f"{n} go go VERB" for n in range(1, 2001))),
        f"# text_en = {'o' * 1001}\n" + words("1 go go VERB"),
    ],
    ids=["many words", "one word", "contraction", "translation"],
)
def test_long_sentence_is_copied_into_no_entry(long):
    short = words("1 Went go VERB")
    assert examples("go|x", short + long + long) == ["<b>Went</b>"]
    assert faults("a.conllu") == [("long-sentence", "a.conllu", 3, 1)]
    assert rules(write("b.conllu", long)) == ["long-sentence"]


def test_sentence_at_the_limit_is_an_example():
    assert examples("go|x", words("1 go go VERB", f"2 {'o' * 997} o X")) == [f"<b>go</b> {'o' * 997}"]


def test_real_swedish_file():
    options = prelingc.Options(examples=[shared_data("conllu/sv_pud-ud-test.conllu")])
    (entry,) = prelingc.load(master("::langIso2=639-2:eng\nstad|town"), options)
    sentences = entry.senses[0].examples
    assert len(sentences) == 3
    assert all("<b>st" in each.text.lower() and each.translation for each in sentences)
