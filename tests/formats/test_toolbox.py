"""Toolbox files."""

import csv
import re
import shlex
from collections import defaultdict
from itertools import pairwise
from pathlib import Path

import pytest

from prelingc.ir.entry import Entry, Example, Meaning, Picture, Sense
from tests.formats.lexicons import entries, load, sample, words
from tests.support import cli, faults, first_message, rules, shared_data, write


def sfm(text):
    """One field a line, from fields on one line."""
    return write("a.sfm", text.replace(" \\", "\n\\") + "\n")


def read(text, **options):
    return entries(sfm(text), **options)


def meanings(entry):
    return [(sense.pos, *sense.translations) for sense in entry.senses]


def test_sample():
    river, phrase, wash, land = entries(sample("velani.sfm"))
    first = Sense(["river"], pos="n", examples=[Example("Talu e miko.", "The river flows.")])
    first.in_other_languages = {"national": Meaning(["rivière"])}
    definition = "water that covers the fields after rain, as in <i>talu mara</i>"
    second = Sense(["flood water"], definition, pos="n", groups=["nature"], antonyms=["sena@4"])
    assert river == Entry("talu", [first, second], homograph="1", phonetic="ˈta.lu", forms=["taloo"])
    assert (phrase.roots, phrase.senses[0].attributes) == (["talu@0"], ["sub"])
    assert wash.senses == [Sense(["wash"], pos="v", see_also=["talu@0"], labelled={"Etymology": "*talo"})]
    assert land.senses == [
        Sense(["dry land"], "dry land", [], "n", {}, "See also: nowhere", see_also=["talu@3"])
    ]
    national = entries("velani.sfm", writing_systems=["national"])[0].senses[0]
    assert (national.translations, national.in_other_languages) == (["rivière"], {"en": Meaning(["river"])})


def test_word_ids_are_those_of_the_first_release():
    word_ids = [entry.word_id for entry in load(sample("velani.sfm"))]
    assert word_ids == ["dw3r81hn", "d78nf9w3", "v36ym181", "plgbhc73"]


@pytest.mark.parametrize(
    "text",
    [
        r"\sn 1 \ps n \ge river \sn 2 \ge flood \sn 3 \ps v \ge flow",
        r"\ps n \sn 1 \ge river \sn 2 \ge flood \ps v \sn 1 \ge flow",
        r"\ps n \sn 1 \ge river \sn 2 \ge flood \ps v \ge flow",
        r"\sn 1 \ge river \ps n \sn 2 \ge flood \sn 3 \ge flow \ps v",
        r"\ps n \sn \ge river \sn \ge flood \sn \ps v \ge flow \sn \ge",
        r"\ge water \ps n \sn 1 \ge river \sn 2 \ge flood \sn 3 \ps v \ge flow",
    ],
)
def test_each_sense_has_its_part_of_speech(text):
    assert meanings(read(r"\lx talu " + text)[0]) == [("n", "river"), ("n", "flood"), ("v", "flow")]


def test_each_sense_has_its_languages_and_examples():
    text = r"\lx talu \sn 1 \ge river \gn sungai \xv talu moka \xe deep \xn dalam"
    text += r" \sn 2 \ge flow \dn alir \rn air"
    river, flow = read(text, columns="translations:id=gn")[0].senses
    assert river.in_other_languages == {"id": Meaning(["sungai"])}
    assert river.examples == [Example("talu moka", "deep", {"id": "dalam"})]
    assert flow == Sense(["flow"], in_other_languages={"id": Meaning(["alir"], "alir", ["air"])})


def test_homographs_keep_their_numbers():
    eye, night, lid = read(r"\lx ora \hm 2 \ge night \lx ora \hm 1 \ge eye \lx oratu \ge eyelid \cf ora1")
    assert (night.homograph, eye.homograph, lid.senses[0].see_also) == ("2", "1", ["ora@0"])


@pytest.mark.parametrize(
    ("text", "parent", "child"),
    [
        (r"\sn 1 \ge hand \se kema isi \ge finger \sn 2 \ge branch", ["hand", "branch"], ["finger"]),
        (r"\sn 1 \ge hand \se kema isi \sn 1 \ge finger \sn 2 \ge twig", ["hand"], ["finger", "twig"]),
    ],
)
def test_both_hierarchies(text, parent, child):
    found = read(r"\lx kema " + text)
    assert [[sense.translations[0] for sense in each.senses] for each in found] == [parent, child]
    assert "Sub-entries: kema isi" in cli("lookup", "a.sfm", "kema").stdout


@pytest.mark.parametrize(
    ("text", "pairs"),
    [
        (r"\xe A \xv a \xe B \xv b", [("a", "A"), ("b", "B")]),
        (r"\xv a \xv b \xe B", [("a", ""), ("b", "B")]),
        (r"\xv a \xv b \xe A \xe B", [("a", "A"), ("b", "B")]),
        (r"\xv a \xe A \xe AA \xv b \xe B", [("a", "A / AA"), ("b", "B")]),
        (r"\xe A \xv b \xe B", [("", "A"), ("b", "B")]),
        (r"\xv a \xvm a \xeg A \xv b \xvm b \xeg B \xe AB", [("a b", "AB")]),
        (r"\xv a \xvm a \xeg A \rf 2 \xv b \xvm b \xeg B \xe B", [("a", ""), ("b", "B")]),
        (r"\xv_en A \xv_Abc a \xv_Abc b \x_en B \xv_Abc c \x_en C", [("a", "A"), ("b", "B"), ("c", "C")]),
        (r"\xv_Abc a \xv_Ipa ɑ \x_en A \d_Abc own", [("a / ɑ", "A")]),
    ],
)
def test_examples_pair_with_their_own_translations(text, pairs):
    examples = read(rf"\lx talu \{'g_en' if '_' in text else 'ge'} river " + text)[0].senses[0].examples
    assert [(each.text, each.translation) for each in examples] == pairs


def test_variants_and_related_words():
    talu, _ = read(r"\lx talu \va taloo, tallu \ge river \lf Syn \lv sepi \le water \lx sepi \ge water")
    assert talu == Entry("talu", [Sense(["river"], synonyms=["sepi@1"])], forms=["taloo", "tallu"])


def test_labels_read_as_in_print():
    text = (
        r"\lx talu \ge river \pdl Obl \pdv -í \pl talun \et *tal \eg wet \va tal \ve Hills \un rare \gv تالو"
    )
    (talu,) = read(text)
    assert (talu.forms, talu.spellings) == (["talun", "tal"], {"und-Arab": "تالو"})
    assert talu.senses[0].labelled == {
        "Etymology": "*tal ‘wet’",
        "Inflection": "-í (Obl); talun (plural)",
        "Usage": "rare",
        "Variants": "tal (Hills)",
    }


def test_fieldworks_export():
    text = r"\lx =ba \lx_Kar ba \sn 1 \ps_Eng Noun \g_Eng sun \g_Mal hari"
    text += r" \pc P\a.jpg \pc_Eng dawn \sd_Eng Sky \sd_Mal x"
    sun = Sense(
        ["sun"], "", [], "Noun", {"ms": Meaning(["hari"])}, "", [], [Picture("P/a.jpg", "dawn")], ["Sky"]
    )
    assert read(text) == [Entry("=ba", [sun])]
    assert read(text, writing_systems=["ms"])[0].senses[0].translations == ["hari"]
    assert rules("a.sfm", writing_systems=["de"]) == ["unknown-writing-system"]


def test_working_notes_are_kept_but_not_shown():
    source = sfm(r"\lx talu \ge river \ue never dry \nq tone? \z6 batch 14 \st draft \so speaker 3 \dt 2019")
    assert entries(source)[0].senses[0].labelled == {"Usage": "never dry"}
    assert {"tone?", "batch 14", "draft", "speaker 3", "2019"} < set(next(load(source).rows()))
    assert entries(source, columns="Batch=z6")[0].senses[0].labelled["Batch"] == "batch 14"


@pytest.mark.parametrize(
    ("gloss", "translation", "reversals"),
    [
        ("little.finger", "little finger", []),
        ("a.kind.of_tree", "a kind of tree", []),
        ("k.o. fish, e.g. s.th.", "k.o. fish, e.g. s.th.", []),
        ("2PL.POSS", "2PL.POSS", ["*"]),
        ("FOC", "FOC", ["*"]),
        ("be.PRS", "be.PRS", ["be"]),
        ("TV", "TV", []),
        (r"to eat \re eat \re food, take", "to eat", ["eat", "food, take"]),
    ],
)
def test_interlinear_glosses(gloss, translation, reversals):
    sense = read(rf"\lx a \ge {gloss} \lx ko \ge 3SG")[0].senses[0]
    assert (sense.translations, sense.reversals) == ([translation], reversals)


def test_other_sources_keep_their_dots_and_capitals():
    plain = r" \lx b \ge word" * 200
    assert read(r"\lx a \ge node.js; NATO" + plain)[0].senses == [Sense(["node.js", "NATO"])]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_it_is_known_by_its_markers(encoding):
    source = write("words.db", "\\lx é\r\n  \\gn un\r\n\\ge\r\n".encode(encoding))
    assert entries(source)[0].senses[0].translations == ["un"]
    assert entries(write("tex.txt", "\\alpha|α\n\\beta|β"))[1].headword == "\\beta"


@pytest.mark.parametrize(
    "text",
    [
        r"\w talu \id 1 \gloss rivière \w sepi \id 2 \gloss eau",
        r"\lx talu \ps n \gf rivière \gv ta.lu \lx moka \ps adj \gf profond \lx sepi \ps n \gf eau \gr вода",
        r"\lx talu \nt rivière \lx moka \nt profond \lx sepi \nt eau \ge water",
    ],
)
def test_own_markers_get_options_that_work(text):
    option = re.search("--columns .*", first_message(sfm(text)))[0]
    assert "sepi\teau\t" in cli("decompile", "a.sfm", *shlex.split(option)).stdout
    assert rules("a.sfm", columns="translations=nope") == ["unknown-column"]


def test_pointer_to_a_record_adds_no_entry_and_loses_none():
    a, b = read(r"\lx a \g_Eng x \se b \lx b \mn a")
    assert (a.senses, b.roots, b.senses) == ([Sense(["x"])], ["a@0"], [Sense(attributes=["sub"])])


def test_fieldworks_variants_read_as_words():
    text = r"\lx ba \va e2 \g_Eng but \sd_Eng Unclassified \g_Mal ́ \lx e \hm 2 \vt sp. var. \mn ba"
    ba, variant = read(text)
    assert ba == Entry("ba", [Sense(["but"])], forms=["e"])
    assert variant.senses == [Sense(notes="spelling variant", see_also=["ba@0"])]


def test_endless_record_is_refused():
    assert faults(sfm(r"\lx a \ge b \lx c" + r" \nt d" * 50_000)) == [("limit-exceeded", "a.sfm", 3, 1)]


def test_record_may_start_with_its_key():
    talu, sepi = read(r"\id K1 \lx talu \ge river \cf K2 \id K2 \lx sepi \ge rain", show=["id"])
    assert (talu.senses[0].see_also, sepi.senses[0].labelled) == (["sepi@1"], {"id": "K2"})


def test_record_without_a_headword_is_placed():
    assert faults(sfm(r"\lx a \ge x \lx \ge y \lx \lc b \ge z")) == [("no-headword", "a.sfm", 3, 1)]
    assert [each.headword for each in entries("a.sfm")] == ["a", "b"]


def published(name):
    with shared_data(f"toolbox/{name}.csv").open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


@pytest.mark.parametrize(
    ("name", "records", "edited"),
    [("palula", 2700, []), ("kalamang", 3832, ["karan", "masoi", "putramandalin"])],
)
def test_senses_agree_with_the_publishers(name, records, edited):
    """Kalamang's publisher left out two unconfirmed senses, and changed one part of speech."""
    ours, senses = defaultdict(list), defaultdict(list)
    for entry in load(shared_data(f"toolbox/{name}.sfm")).entries():
        ours[tuple(words(entry.headword))].append(entry.senses)
    for sense in published(f"{name}.senses"):
        senses[sense["Entry_ID"]].append(sense)

    def said(meaning):
        return words(meaning.definition or " ".join(meaning.translations))

    def is_same(sense, theirs):
        malay = said(sense.in_other_languages.get("ms", Meaning())) or words(" ".join(sense.translations))
        return said(sense) == words(theirs["Description"]) and (
            words(theirs.get("alt_translation1", "")) in ([], malay)
        )

    differing = [
        entry["Headword"]
        for entry in published(f"{name}.entries")
        if not any(
            len(each) == len(senses[entry["ID"]])
            and all(map(is_same, each, senses[entry["ID"]]))
            and each[0].pos in ("", entry["Part_Of_Speech"])
            for each in ours[tuple(words(entry["Headword"]))]
        )
    ]
    assert (sum(map(len, ours.values())), differing) == (records, edited)


@pytest.mark.parametrize(
    ("name", "text", "translation"), [("palula", "xv", "xe"), ("kalamang", "xv_Kar", "x_Eng")]
)
def test_each_translation_stays_with_the_example_above_it(name, text, translation):
    source = shared_data(f"toolbox/{name}.sfm")
    fields = re.findall(rf"(?m)^\\({text}|{translation}) +(\S[^\\]*)", source.read_text("utf-8"))
    pairs = [
        (words(above), words(below))
        for (first, above), (second, below) in pairwise(fields)
        if (first, second) == (text, translation) and "|" not in above + below and "&" not in above + below
    ]
    ours = defaultdict(list)
    for example in (each for entry in load(source) for sense in entry.senses for each in sense.examples):
        ours[tuple(words(example.translation))].append(words(example.text))
    lost = [
        above
        for above, below in pairs
        if not any(each[-len(above) :] == above for each in ours[tuple(below)])
    ]
    assert len(pairs) > 1700 and lost == []


def built(text):
    assert cli("build", sfm(text), "-o", "a.jsonl").returncode == 0
    return Path("a.jsonl").read_text("utf-8")


@pytest.mark.parametrize(
    "text",
    [
        r'\ng <type="history" print="n"> secret',
        r'\de <print="n"> secret',
        r'\xv <print="n"> secret \xe secret \xn secret',
        r'\xv Talu. \xe <print="n"> secret',
        r'\sn <print="n"> \ge secret \xv secret',
        r'\sn <print="n"> 2 \ge secret',
        r'\se <print="n"> secret \ge secret',
        r'\lx <print="n"> secret \ge secret \se secret \ge secret \se moka \ng secret',
    ],
)
def test_what_is_not_to_be_printed_is_private(text):
    output = built(rf"\lx talu \ge river {text} \lx moka \ge deep \xv Moka. \xe It is deep.")
    assert "secret" not in output and "river" in output and "It is deep." in output


def test_attributes_are_no_part_of_the_text():
    (entry,) = read(
        r'\lx talu \ge river \cf <type="hm"> \sd <lang="eng"> water \np <type="tone"> high '
        r'\va <speaker="Ena"> the same \va <speaker="Ora"> \de <of rain> a stream'
    )
    expected = Sense(["river"], "<of rain> a stream", groups=["water"], labelled={"Phonology": "(tone) high"})
    assert entry == Entry("talu", [expected])


@pytest.mark.parametrize("marker", ["se2", "sse"])
def test_a_deeper_sub_entry_keeps_its_own_meaning(marker):
    talu, pool = read(rf"\lx talu \ge river \{marker} talu moka \ge pool \xv Talu moka e.")
    assert (talu.senses, meanings(pool), pool.roots) == ([Sense(["river"])], [("", "pool")], ["talu@0"])


def test_own_marker_that_numbers_senses():
    (entry,) = read(r"\lx talu \ps n \ms 1 \ge river \ms 2 \ge flood \xv Talu mara.")
    assert [(each.translations, len(each.examples)) for each in entry.senses] == [
        (["river"], 0),
        (["flood"], 1),
    ]
    (entry,) = read(r"\lx talu \ge river \cl 1 \cl 2 \dt 2020 \ge stream")
    assert meanings(entry) == [("", "river", "stream")]


def test_french_is_known_by_its_glosses_and_examples():
    text = r"\lx talu \gf rivière \xv Talu moka. \xf Elle est profonde."
    assert read(text)[0].senses == [
        Sense(["rivière"], examples=[Example("Talu moka.", "Elle est profonde.")])
    ]
    assert load(sfm(text)).properties["langIso2"] == "639-1:fr"
    assert read(r"\lx talu \ge river \xv Talu. \xf file 3")[0].senses[0].examples == [Example("Talu.")]


def test_glosses_under_an_unknown_marker_are_pointed_out():
    text = "".join(rf"\lx a{n} \ge river \se b{n} \sge pool \lx c{n} \ge rain " for n in range(10))
    columns = first_message(sfm(text)).partition("--columns ")[2]
    assert [meanings(each)[0][1] for each in read(text, columns=columns)[:2]] == ["river", "pool"]


def test_glosses_above_the_senses():
    _, entry = read(r"\lx a \ge b \lx talu \ps n \gr wara \sn \de river")
    assert [list(each.in_other_languages) for each in entry.senses] == [["regional"]]
    assert len(read(r"\lx a \ge b \lx talu \gn eau \sn \gn pluie")[1].senses) == 2
    (entry,) = read(r"\lx talu \ge river \gr wara \sn 1 \ge river \ge river \sn 2 \ge flood")
    assert entry.senses[0] == Sense(["river"], labelled={"General meaning (regional)": "wara"})


def test_general_notes_are_for_the_editors():
    assert read(r"\lx talu \ge river \nt ask Ena")[0].senses == [Sense(["river"])]


def test_codes_of_styles_and_signs_are_not_shown():
    (entry,) = read(
        r"\lx a \de fl:esp. |ax{by boat}|{tab}[ax:on_foot] 1|{endash}2, ratio a:b \va o \ve (north)"
    )
    assert entry.senses[0].definition == "<i>esp</i>. <i>by boat</i> [<i>on foot</i>] 1–2, ratio a:b"
    assert entry.senses[0].labelled == {"Variants": "o (north)"}
