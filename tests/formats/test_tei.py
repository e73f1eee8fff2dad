"""TEI files, and the XML that TEI and LIFT are written in."""

import pytest

import prelingc
from prelingc.ir.entry import Entry, Example, Meaning, Sense
from tests.formats.lexicons import entries, load, lost_words, sample
from tests.support import FRESH, faults, refusal, rules, shared_data, write

TALU = "<form><orth>talu</orth></form>"


def read(body, **options):
    return entries(write("a.tei", f"<TEI><text><body>{body}</body></text></TEI>"), **options)


def senses(body, **options):
    return read(f"<entry>{TALU}{body}</entry>", **options)[0].senses


def trans(text, language=""):
    return f'<cit type="trans"{language and f" xml:lang={language!r}"}><quote>{text}</quote></cit>'


def test_sample():
    house, _ = entries(sample("swe-eng.tei"))
    first = Sense(
        ["house"], pos="n", examples=[Example("ett rött hus", "a red house")], labelled={"Grammar": "neut"}
    )
    second = Sense(["building"], "building", pos="n", synonyms=["byggnad@2"])
    assert house == Entry("hus", [first, second], phonetic="hʉːs", forms=["huset"])
    assert [each.word_id for each in load("swe-eng.tei")] == ["cpqf801k", "ql4tnz72"]
    stated = {"mainAuthors": ("The prelingc project",), "copyright": "MIT licence", "langIso1": "639-3:swe"}
    assert stated.items() <= load("swe-eng.tei").properties.items()


@pytest.mark.parametrize(
    ("body", "expected"),
    [
        ("<cit><quote>river</quote></cit>", Sense(["river"])),
        ('<cit><quote type="trans">river</quote></cit>', Sense(["river"])),
        ('<cit type="translationEquivalent"><form><orth>river</orth></form></cit>', Sense(["river"])),
        ("<trans><tr>river</tr></trans>", Sense(["river"])),
        ("river", Sense(["river"], "river")),
        ("<def><def>river</def> <def>flow</def></def>", Sense(["river", "flow"], "river; flow")),
        (trans("river") + "<sense><def>vatten</def></sense>", Sense(["river"], "vatten")),
        ("<def>a <gloss>river</gloss> in flood</def>", Sense(["river"], "a river in flood")),
        ('<def>river<note type="editor">check</note></def>', Sense(["river"], "river")),
        ("<def>x</def><cit><quote>moka</quote></cit>", Sense(["x"], "x", examples=[Example("moka")])),
        ("<cit><quote><oRef/> moka</quote></cit>", Sense(examples=[Example("talu moka")])),
        ('<cit><quote>a</quote><quote type="trans">A</quote></cit>', Sense(examples=[Example("a", "A")])),
        (
            f"<cit><quote>a</quote>{trans('A', 'en')}<bibl>p. 3</bibl></cit>",
            Sense(examples=[Example("a", "A")]),
        ),
    ],
)
def test_what_is_the_meaning_and_what_an_example(body, expected):
    assert senses(f"<sense>{body}</sense>") == [expected]


def test_running_prose_stays_whole():
    prose = "used of a <gloss>river</gloss>, and later of any <gloss>current</gloss>; "
    prose += "compare <foreign>sepi</foreign>."
    definition = "used of a river, and later of any current; compare <i>sepi</i>."
    expected = Sense(["river", "current"], definition, examples=[Example("talu moka")])
    example = '<cit type="example"><quote><oRef/> moka</quote></cit>'
    assert senses(f"<sense>{prose} {example}</sense>") == [expected]
    (free,) = read(f"<entryFree><orth>talu</orth>, {prose} {example}</entryFree>")
    assert free == Entry("talu", [expected])


def test_each_sense_has_its_part_of_speech():
    nouns = f"<pos>n</pos><usg>old</usg><sense>{trans('river')}</sense><sense>{trans('ford')}</sense>"
    found = senses(
        f"<sense>{nouns}</sense><hom><gramGrp><pos>v</pos></gramGrp><sense>{trans('flow')}</sense></hom>"
    )
    assert [(each.pos, *each.translations, *each.labelled.values()) for each in found] == [
        ("n", "river", "old"),
        ("n", "ford", "old"),
        ("v", "flow"),
    ]


def test_languages_are_kept_apart():
    body = f"<sense>{trans('river', 'en')}{trans('Fluss', 'de')}</sense>"
    assert senses(body) == [Sense(["river"], in_other_languages={"de": Meaning(["Fluss"])})]
    assert senses(body, writing_systems=["de"]) == [
        Sense(["Fluss"], in_other_languages={"en": Meaning(["river"])})
    ]
    assert senses(body, columns="skip=translations:de") == [Sense(["river"])]
    assert senses(body, columns="translations=translations:de") == [
        Sense(["Fluss"], labelled={"Gloss": "river"})
    ]
    assert rules("a.tei", writing_systems=["fr"]) == ["unknown-writing-system"]


def test_headword_in_another_script():
    body = '<entry><form><orth xml:lang="sr-Latn">reka</orth><orth xml:lang="sr">река</orth></form></entry>'
    assert read(body)[0].spellings == {"sr": "река"}
    assert read(body, writing_systems=["sr"]) == [Entry("река", spellings={"sr-Latn": "reka"})]


def test_an_inflected_form_keeps_its_grammar_and_sound():
    plural = '<form type="infl"><orth>talun</orth><pron>n</pron><gramGrp><num>pl</num></gramGrp></form>'
    (talu,) = read(f"<entry><form><orth>talu</orth>{plural}</form>{trans('river')}</entry>")
    assert talu == Entry(
        "talu", [Sense(["river"], labelled={"Inflection": "talun ([n], pl)"})], forms=["talun"]
    )


def test_homographs_and_sub_entries():
    phrase = f"<re><form><orth><oRef/> moka</orth></form>{trans('pool')}</re>"
    both = f"<entry>{trans('river')}</entry><entry>{trans('flow')}{phrase}</entry>"
    group = f"<superEntry>{TALU}{both}</superEntry>"
    found = read(f'{group}<entry n="7"><form><orth>sepi</orth></form>{trans("rain")}</entry>')
    assert [(each.headword, each.homograph, each.roots) for each in found] == [
        ("talu", "1", []),
        ("talu", "2", []),
        ("talu moka", "", ["talu@1"]),
        ("sepi", "", []),
    ]


@pytest.mark.parametrize("name", ["swe-eng", "swh-eng"])
def test_no_word_of_a_real_entry_is_lost(name):
    assert not lost_words(shared_data(f"tei/{name}.tei"))


ENTRY = "<TEI><entry><form><orth>{}</orth></form><def>x</def></entry></TEI>"


@pytest.mark.parametrize(
    ("text", "rule"),
    [
        ('<!DOCTYPE TEI [<!ENTITY a "aa"><!ENTITY b "&a;&a;">]>' + ENTRY.format("&b;"), "bad-xml"),
        ('<!DOCTYPE TEI [<!ENTITY a SYSTEM "secret.txt">]>' + ENTRY.format("&a;"), "bad-xml"),
        ('<!DOCTYPE TEI SYSTEM "secret.txt">' + ENTRY.format("&own;"), "bad-xml"),
        ('<?xml version="1.0" encoding="none"?>' + ENTRY, "bad-xml"),
        (ENTRY[:-9], "bad-xml"),
        ("<html/>", "bad-xml"),
        ("", "bad-xml"),
        (ENTRY.format("<a>" * 200), "limit-exceeded"),
        (ENTRY.format("<a>" * 200 + "</a>" * 200), "limit-exceeded"),
        pytest.param(ENTRY.format("<a/>" * 50_000), "limit-exceeded", id="endless"),
    ],
)
def test_refused_xml(text, rule):
    write("secret.txt", b'<!ENTITY own "secret">')
    assert refusal(prelingc.load, write("a.tei", text), FRESH).rule == rule


def test_xml_fault_is_placed_and_an_include_is_not_passed_over():
    assert faults(write("a.tei", "<TEI>\n<entry></form>")) == [("bad-xml", "a.tei", 2, 10)]
    assert "xml-include" in rules(write("a.tei", '<TEI><xi:include href="a.xml"/></TEI>'))
    assert (
        entries(write("a.tei", '<!DOCTYPE TEI SYSTEM "x.dtd">' + ENTRY.format("&eacute;")))[0].headword == "é"
    )


def test_a_translation_may_state_its_language_on_its_spelling():
    body = "".join(
        f'<cit type="translation"><form><orth xml:lang="{tag}">{word}</orth></form></cit>'
        for tag, word in [("en", "river"), ("es", "río")]
    )
    assert senses(body) == [Sense(["river"], in_other_languages={"es": Meaning(["río"])})]


@pytest.mark.parametrize(
    "more",
    [
        "<xr><bibl>13</bibl></xr>",
        '<ref type="bibl">Ena 2020</ref>',
        '<cit type="trans"><ref><bibl>Ena 2020</bibl></ref></cit>',
        '<ptr type="inflectionParadigm" target="#p1"/>',
        '<ref type="example" target="#gone"/>',
        '<note resp="#ena">ask again</note>',
        '<fs type="change"><f name="who"><string>Ena</string></f></fs>',
    ],
)
def test_sources_and_bookkeeping_are_not_shown(more):
    assert senses(trans("river") + more) == [Sense(["river"])]


def test_an_example_may_stand_outside_the_entries():
    entry = f'<entry>{TALU}<sense>{trans("river")}<ref type="example" target="#e1"/></sense></entry>'
    example = f'<cit type="example" xml:id="e1"><quote>Talu moka.</quote>{trans("It is deep.")}</cit>'
    assert read(entry + example)[0].senses == [
        Sense(["river"], examples=[Example("Talu moka.", "It is deep.")])
    ]


def test_grammar_and_etymology_read_as_words():
    etymons = "".join(
        f'<cit type="etymon"><form><orth>{word}</orth></form><def>{meaning}</def></cit>'
        for word, meaning in [("ta", "water"), ("lu", "path")]
    )
    grammar = '<gramGrp><gram type="pos">properNoun</gram><gram type="root">tl</gram></gramGrp>'
    (sense,) = senses(f"{grammar}{trans('river')}<etym>{etymons}</etym>")
    assert sense.pos == "proper noun"
    assert sense.labelled == {"Root": "tl", "Etymology": "<i>ta</i> ‘water’, <i>lu</i> ‘path’"}


def test_placeholders_codes_and_names_of_languages():
    grammar = '<gramGrp><gram type="root">-</gram><subc>massNoun</subc></gramGrp>'
    (sense,) = senses(f"{grammar}{trans('rain')}{trans('-')}<etym>from<lang>Oran</lang></etym>")
    assert sense == Sense(["rain"], labelled={"Grammar": "mass noun", "Etymology": "from Oran"})
