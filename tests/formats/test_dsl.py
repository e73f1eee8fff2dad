import gzip

import pytest

import prelingc
from prelingc.formats.dsl.markup import spellings
from prelingc.ir.entry import Example, Sense
from tests.support import FRESH, REPOSITORY, faults, refusal, write

SAMPLE = (REPOSITORY / "examples/sources/velani.dsl").read_text("utf-8")


def entries(data, name="a.dsl"):
    return list(prelingc.load(write(name, data), FRESH).entries())


def test_cards_become_entries():
    talu, pool, sepi, eye, hour = entries(SAMPLE)
    assert (talu.phonetic, talu.forms) == ("ˈtaːlu", ["taloo"])
    river, flow = talu.senses
    assert (river.pos, river.translations) == ("n", ["river", "stream"])
    assert river.examples == [Example("Ta\u0301lu moka.", "The river is deep.")]
    assert (flow.pos, flow.translations, flow.definition) == (
        "v",
        ["to flow"],
        "to flow (of water), see sepi",
    )
    assert flow.see_also == [sepi.word_id] and sepi.forms == ["sepin", "sepi"]
    assert (pool.headword, pool.roots, pool.senses[0].attributes) == ("talu moka", [talu.word_id], ["sub"])
    assert [(each.homograph, each.senses[0].translations) for each in (eye, hour)] == [
        ("1", ["eye"]),
        ("2", ["hour"]),
    ]
    properties = prelingc.load("a.dsl", FRESH).properties
    assert (properties["dicName"], properties["langIso2"]) == ("Velani-English", "639-1:en")


@pytest.mark.parametrize("encoding", ["utf-16", "utf-16-le", "utf-8-sig"])
def test_encodings_and_dictzip(encoding):
    data = SAMPLE.replace("\n", "\r\n").encode(encoding)
    assert entries(data) == entries(gzip.compress(data), "a.dsl.dz") == entries(SAMPLE)


def test_code_page_of_the_header():
    (entry,) = entries('#SOURCE_CODE_PAGE "Cyrillic"\nрека\n\triver'.encode("cp1251"))
    assert entry.headword == "река"


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("{to }go", ["to go", "go"]),
        ("colo(u)r", ["colo(u)r", "colour", "color"]),
        (r"a \(b\)", ["a (b)"]),
        ("р{[']}е{[/']}ка", ["река"]),
    ],
)
def test_spellings(line, words):
    assert spellings(line) == words


def test_text_stays_text_and_an_irregular_card_stays_in_order():
    (sense,) = entries("a\n\tx \\[b\\] [[i]] <b> ~ [sup]2[/sup] {{gone\nstill gone}}")[0].senses
    assert sense.translations == ["x [b] [i] ‹b› a ²"]
    (sense,) = entries("a\n\t1. [trn]one[/trn]\n\t[ex]He was[/ex] [b]at ease[/b] [ex]there.[/ex]\n\t2. two")[
        0
    ].senses
    assert sense.definition == "1. one<br>He was <b>at ease</b> there.<br>2. two"
    assert (sense.translations, sense.examples) == (["one"], [])


def test_includes_and_faults():
    write("more/b.dsl", '#INCLUDE "..\\\\a.dsl"\nb\n\ty [s]b.wav[/s]')
    assert [each.headword for each in entries('#INCLUDE "more\\\\b.dsl"\na\n\tx')] == ["b", "a"]
    assert faults("a.dsl") == [("missing-media", "b.dsl", 2, 1)]
    assert refusal(entries, '#INCLUDE "gone.dsl"').rule == "missing-include"
    assert faults(write("c.dsl", "\tlost\na\n\tx")) == [("no-headword", "c.dsl", 1, 1)]
    assert refusal(entries, gzip.compress(b"a\n\tx")[:-9], "d.dsl.dz").rule == "damaged-file"


def test_the_headword_above_the_meaning_is_no_translation():
    (entry,) = entries("talu\n\t[b][c]~[/c][/b] [p]<n>[/p] [i](of water)[/i]\n\t[m1]river, stream[/m]")
    assert entry.senses == [Sense(["river", "stream"], pos="n", notes="<i>(of water)</i>")]
    (entry,) = entries("talu\n\t[b]talu[/b] river")
    assert entry.senses[0].translations == ["river"]
    assert entries("taxi\n\t[b]taxi[/b]")[0].senses == [Sense(["taxi"])]


def test_grammar_above_the_meaning():
    sounds = "[p]BrE[/p] [s]a.wav[/s] / [p]AmE[/p] [s]b.wav[/s]"
    (entry,) = entries(f"talu\n\t{sounds}\n\t[p]n[/p]; [p]pl[/p] talun\n\t[trn]river[/trn]")
    assert entry.senses == [Sense(["river"], pos="n", notes="<i>pl</i> talun")]
    assert entry.audio == ["a.wav", "b.wav"]


def test_idioms_are_no_examples_of_the_last_sense():
    (entry,) = entries("talu\n\t1) river\n\t2) flood\n\t[*]•[/*]\n\t[ex]talu ora — at last[/ex]")
    assert [each.examples for each in entry.senses] == [[], []]
    assert entry.senses[0].labelled == {"Phrases": "talu ora — at last"}
    assert prelingc.load("a.dsl", FRESH).properties["x_ling_entryFields"] == "Phrases"
