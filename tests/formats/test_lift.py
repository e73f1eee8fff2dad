"""LIFT files."""

import shlex
from itertools import chain
from pathlib import Path
from xml.etree import ElementTree

import pytest

from prelingc.ir.entry import Entry, Example, Meaning, Picture, Sense
from tests.formats.lexicons import entries, load, lost_words, sample, words
from tests.support import cli, first_message, rules, shared_data, write

MARK = '<trait name="do-not-publish-in" value="Main Dictionary"/>'


def form(text, language="qaa"):
    return f'<form lang="{language}"><text>{text}</text></form>'


def sense(gloss, more="", tag="sense"):
    return f'<{tag} id="{gloss}"><gloss lang="en"><text>{gloss}</text></gloss>{more}</{tag}>'


def entry(headword, body, attributes=""):
    return f'<entry id="{headword}" {attributes}><lexical-unit>{form(headword)}</lexical-unit>{body}</entry>'


def lift(*body, producer="WeSay"):
    return write("a.lift", f'<lift version="0.13" producer="{producer}">{"".join(body)}</lift>')


def test_sample():
    river, land = entries(sample("velani.lift"))
    only = Sense(["river"], "water that flows", [], "Noun", {"fr": Meaning(["rivière"])})
    only.examples, only.groups = [Example("Talu e miko.", "The river flows.")], ["1.3.1.3 River"]
    only.antonyms = ["sena@1"]
    assert river == Entry(
        "talu", [only], "", "", {"qvl-Cyrl": "талу"}, "ˈta.lu", ["taloo"], ["audio/talu.wav"]
    )
    assert land.senses[0].labelled == {"Note": "Rare."}
    assert [each.word_id for each in load("velani.lift")] == ["vvnztjf3", "rcfwp6w3"]
    river, land = entries("velani.lift", writing_systems=["qvl-cyrl", "fr"])
    assert (river.headword, river.senses[0].translations, land.headword) == ("талу", ["rivière"], "sena")
    assert rules("velani.lift", writing_systems=["de"]) == ["unknown-writing-system"]


def test_a_later_entry_may_change_the_choice_of_language():
    french = '<sense><gloss lang="fr"><text>eau</text></gloss></sense>'
    source = lift(entry("a", sense("water")) * 120, "<entry/>", entry("b", french) * 300)
    first, *_, last = entries(source)
    assert (list(first.senses[0].in_other_languages), last.senses) == (["en"], [Sense(["eau"])])
    assert rules(source).count("no-headword") == 1


def test_deleted_entry_is_left_out():
    source = lift(entry("talu", sense("river")), entry("gone", sense("old"), 'dateDeleted="2020-01-01"'))
    assert [each.headword for each in entries(source)] == ["talu"]


def test_each_sense_keeps_what_is_its_own():
    noun, verb = (f'<grammatical-info value="{each}"/>' for each in "nv")
    reversal = f"<reversal>{form('running', 'en')}<main>{form('water', 'en')}</main></reversal>"
    picture = f'<illustration href="a.png"><label>{form("A ford", "en")}</label></illustration>'
    senses = sense("river", noun + reversal + sense("ford", picture, "subsense")) + sense("flow", verb)
    link = '<relation type="Synonyms" ref="flow"/>'
    talu, sepi = entries(lift(entry("talu", senses, 'order="2"'), entry("sepi", sense("run", link))))
    assert talu.senses == [
        Sense(["river"], reversals=["water, running"], pos="n"),
        Sense(["ford"], pos="n", pictures=[Picture("pictures/a.png", "A ford")]),
        Sense(["flow"], pos="v"),
    ]
    assert (talu.homograph, sepi.senses[0].synonyms) == ("2", ["talu@2"])


def test_a_complex_form_is_a_sub_entry_of_its_primary_component():
    primary = '<relation type="_component-lexeme" ref="a"><trait name="is-primary" value="true"/></relation>'
    other = '<relation type="_component-lexeme" ref="b"/>'
    *_, both = entries(lift(entry("a", sense("x")), entry("b", sense("y")), entry("a b", other + primary)))
    assert (both.roots, both.senses) == (["a@0"], [Sense(attributes=["sub"], see_also=["b@1"])])


def test_fieldworks_bookkeeping_and_notes_are_hidden():
    notes = f'<note>{form("ask Ana")}</note><note type="encyclopedic">{form("It floods.")}</note>'
    fields = f'<field type="import-residue">{form("zz")}</field><field type="Plural">{form("talun")}</field>'
    traits = '<trait name="morph-type" value="stem"/><trait name="usage-type" value="old"/>'
    source = lift(entry("talu", fields + sense("river", notes + traits)), producer="SIL.FLEx 9")
    (talu,) = entries(source)
    assert talu.senses[0].labelled == {"Encyclopedic note": "It floods.", "Plural": "talun", "Usage": "old"}
    assert talu.forms == ["talun"] and {"ask Ana", "zz", "stem"} < set(next(load(source).rows()))


AUDIO = form("SECRET.wav", "qaa-Zxxx-x-audio")
PRIVATE = [
    sense("river", f"<example>{form('SECRET')}{AUDIO}{MARK}</example>"),
    sense("river", f"<example>{form('a')}<translation>{form('SECRET', 'en')}{MARK}</translation></example>"),
    sense("river", f'<illustration href="SECRET.png"><label>{form("SECRET")}</label>{MARK}</illustration>'),
    sense("river", f"<note>{form('SECRET')}{MARK}</note>"),
    sense("river") + f'<pronunciation>{form("SECRET")}<media href="SECRET.wav"/>{MARK}</pronunciation>',
    sense("river") + f"<variant>{form('SECRET')}{MARK}</variant>",
    sense("river")
    + f'<relation type="Compare" ref="SECRET"><field>{form("SECRET")}</field>{MARK}</relation>',
    sense("river", sense("SECRET", MARK, "subsense")),
    sense("SECRET", MARK + sense("SECRET too", "", "subsense")) + sense("river"),
    sense("river")
    + sense("x", f'{MARK}<example>{AUDIO}</example><field type="Plural">{form("SECRET")}</field>'),
    sense("river") + sense("x", f'{MARK}<trait name="semantic-domain-ddp4" value="SECRET"/>'),
]


@pytest.mark.parametrize("body", PRIVATE)
def test_a_private_part_is_kept_for_import_alone(body):
    source = lift(entry("talu", body))
    public = cli("decompile", source).stdout
    assert "river" in public and "SECRET" not in public and "publish" not in public
    assert "SECRET" in cli("decompile", source, "--include-private").stdout


def test_a_private_entry_leaves_no_trace_and_survives_import():
    links = '<relation type="Compare" ref="vanhe"/><relation type="Compare" ref="vanhe2_gone"/>'
    source = lift(entry("talu", sense("river") + links), entry("vanhe", MARK + sense("name") + sense("rite")))
    cli("import", source, "p")
    for each in (source, "p/master.preling"):
        assert not {"vanhe", "vanhe2_gone", "rite", "publish"} & set(words(cli("decompile", each).stdout))
        assert "publish" not in (shown := cli("lookup", each, "vanhe", "--include-private").stdout)
        assert "rite" in shown
    assert rules(source, columns="notes=Do not publish in") == ["unknown-column"]


def test_columns_move_and_skip_fields():
    def body(text):
        return f'<sense><field type="My meaning">{form(text)}</field><note>{form("old")}</note></sense>'

    source = lift(entry("talu", body("river; flow")), entry("sepi", body("rain")), entry("ora", body("eye")))
    option = shlex.split(first_message(source).partition("pass ")[2])
    assert "talu\triver;flow\t" in cli("decompile", source, *option).stdout
    assert entries(source, columns="definition=my meaning,skip=Note")[1].senses == [Sense(["rain"], "rain")]
    for columns in ("headword=Note", "translations=nope", "skip=1"):
        assert rules(source, columns=columns) == ["unknown-column"]


@pytest.mark.parametrize("name", ["AllFLExFields", "full-entry"])
def test_no_word_of_a_real_entry_is_lost(name):
    assert not lost_words(shared_data(f"lift/{name}.lift"))


@pytest.mark.parametrize(("name", "counts"), [("Sena", (1462, 1725, 210)), ("Lotud", (5400, 6467, 0))])
def test_real_entries_keep_their_senses_and_examples(name, counts):
    def texts(element, path):
        return [words("".join(each.itertext())) for each in element.iterfind(path)]

    source = shared_data(f"lift/{name}.lift")
    found = list(load(source).entries())
    for ours, element in zip(found, ElementTree.parse(source).iterfind("entry"), strict=True):
        senses = [each for each in element.iter() if each.tag in ("sense", "subsense")]
        for own, theirs in zip(ours.senses if senses else [], senses, strict=True):
            assert [words(each.text) for each in own.examples if each.text] == texts(theirs, "example/form")
            translations = [word for each in own.examples for word in words(each.translation)]
            assert translations == [*chain(*texts(theirs, "example/translation/form[@lang='en']"))]
            if glosses := texts(theirs, "gloss[@lang='en']"):
                assert words(" ".join(own.translations)) == [*chain(*glosses)]
            assert all(own.pos == each.get("value").strip() for each in theirs.findall("grammatical-info"))
    senses = [each for entry in found for each in entry.senses]
    assert (
        len(found),
        len(senses),
        sum(bool(each.text) for one in senses for each in one.examples),
    ) == counts


def variant_of(*names, kind="Free Variant"):
    trait = f'<trait name="variant-type" value="{kind}"/>'
    return "".join(f'<relation type="_component-lexeme" ref="{name}">{trait}</relation>' for name in names)


def test_a_bare_variant_of_private_words_is_private():
    source = lift(
        entry("secret3", variant_of("secret2")),
        entry("secret2", variant_of("secret1")),
        entry("secret1", MARK + sense("name")),
        entry("secret4", variant_of("taboo")),
        entry("talu", sense("river") + sense("taboo", MARK)),
        entry("taloo", variant_of("talu", "secret1")),
        entry("moka", variant_of("secret1") + sense("deep")),
    )
    assert cli("build", source, "-o", "a.preling").returncode == 0
    output = Path("a.preling").read_text("utf-8")
    assert "secret" not in output and "taloo" in output and "moka" in output


def test_a_bare_variant_says_its_kind():
    source = lift(entry("talu", sense("river")), entry("taloo", variant_of("talu", kind="Hill dialect")))
    assert entries(source)[1].senses == [Sense(notes="Hill dialect", see_also=["talu@0"])]


def test_transcriptions_and_glosses_are_no_spellings():
    unit = form("talu") + form("ˈtalu", "qaa-x-ipa") + form("River", "en")
    variant = f"<variant>{form('taloo')}{form('taˈluː', 'qaa-x-ipa')}</variant>"
    (found,) = entries(lift(f"<entry><lexical-unit>{unit}</lexical-unit>{variant}{sense('river')}</entry>"))
    assert found == Entry("talu", [Sense(["river"])], phonetic="ˈtalu", forms=["taloo"])


def test_the_parts_of_an_etymology_stay_together():
    before = f'<field type="preccomment">{form("perhaps", "en")}</field>'
    body = (
        f'<etymology type="borrowed">{form("tal")}{before}<trait name="languages" value="Oran"/></etymology>'
    )
    (found,) = entries(lift(entry("talu", body + sense("river"))))
    assert found.senses[0].labelled == {"Borrowed from": "perhaps Oran <i>tal</i>"}


def test_a_gloss_or_picture_is_not_repeated():
    (found,) = entries(lift(entry("talu", sense("river; river", '<illustration href="a.png"/>' * 2))))
    assert found.senses == [Sense(["river"], pictures=[Picture("pictures/a.png")])]
