"""Tables know the fields of senses by name, and never publish a private row."""

import pytest

import prelingc
from prelingc.ir.fields import FIELDS
from tests.support import master, rows, rules, write


def senses(source, **options):
    dictionary = prelingc.load(source, prelingc.Options(cache=False, **options))
    return [(each.headword, [";".join(sense.translations) for sense in each.senses]) for each in dictionary]


def named(source, **options):
    """The first row's extension fields."""
    dictionary = prelingc.load(source, prelingc.Options(**options))
    return dict(zip(dictionary.properties["extFieldList"], next(dictionary.rows())[10:], strict=True))


def test_one_row_a_sense():
    source = write(
        "a.csv",
        "Headword,Sense,Part of speech,Translations,Example,Example translation\n"
        "talu,1,n,river,talu moka,the river is deep\n"
        "talu,2,v,flow,sepi talu,the water flows\nmoka,,adj,deep,,\n",
    )
    talu, _ = prelingc.load(source)
    assert [(each.pos, each.examples[0].text, each.examples[0].translation) for each in talu.senses] == [
        ("n", "talu moka", "the river is deep"),
        ("v", "sepi talu", "the water flows"),
    ]
    assert rules(source) == []


@pytest.mark.parametrize("piece_bytes", [1, 20, 1000])
def test_later_sense_may_leave_the_headword_out(monkeypatch, piece_bytes):
    monkeypatch.setattr("prelingc.frontend.preling.outline.PIECE_BYTES", piece_bytes)
    text = "meaning,sense,word\nriver,1,talu\n_ a remark\nflow,2,\n\nrun,3,\nstray,,\nlost,2,\ndeep,,moka\n"
    text += "_ put aside,1,vanhe\nits sense,2,\n"
    source = write("a.csv", text)
    assert senses(source) == [("talu", ["river", "flow", "run"]), ("moka", ["deep"])]
    assert rules(source, cache=False).count("draft-row") == 3


def test_sense_numbers_as_programs_and_people_write_them():
    source = write("a.csv", "word,sense,meaning\ntalu,1.0,river\n,2.0,flow\n,3.,run\nmoka,n/a,deep\n")
    assert senses(source) == [("talu", ["river", "flow", "run"]), ("moka", ["deep"])]


def test_headwords_may_be_few_among_senses():
    text = "Velani,Sense,English\n" + "".join(f"{word},1,a\n,2,b\n,3,c\n,4,d\n" for word in ("talu", "moka"))
    assert senses(write("a.csv", text)) == [("talu", [*"abcd"]), ("moka", [*"abcd"])]


@pytest.mark.parametrize(
    ("name", "field"),
    [
        ("Sense No.", "sense"),
        ("Acepción", "sense"),
        ("Homonym", "homograph"),
        ("Омоним", "homograph"),
        ("Gloss (French)", "translations:fr"),
        ("traduction en allemand", "translations:de"),
        ("Tok Pisin gloss", "translations:tpi"),
        ("translations:seh", "translations:seh"),
        ("headword:ur", "headword:ur"),
        ("Definition", "definition"),
        ("Definition (Malay)", "definition:ms"),
        ("Example translation", "example_translation"),
        ("Traduction de l'exemple", "example_translation"),
        ("Перевод примера", "example_translation"),
        ("Example (English)", "example_translation"),
        ("Example translation (French)", "example_translation:fr"),
        ("Reversal", "reversal"),
        ("reversal_fr", "reversal:fr"),
        ("Bildunterschrift", "caption"),
    ],
)
def test_names_of_the_fields(name, field):
    source = write("a.csv", f"word,Gloss (English),notes,example,{name}\ntalu,river,old,talu moka,1\n")
    assert named(source) == {"examples": "talu moka", field: "1"}


def test_columns_option_knows_them_too():
    source = write("a.csv", "talu,1,river,fleuve,water that flows\n,2,flow,couler,\n")
    columns = "headword=1,sense=2,translations=3,translation:fr=4,definition=5"
    assert senses(source, columns=columns) == [("talu", ["river", "flow"])]
    assert named(source, columns=columns) == {
        "sense": "1",
        "translations:fr": "fleuve",
        "definition": "water that flows",
    }


def test_numbered_examples_keep_their_own_translations():
    top = "word,meaning,Example 1,Example 1 translation,Example 2,Example 2 translation\n"
    (talu,) = prelingc.load(write("a.csv", top + "talu,river,one,,two,deux\n"))
    assert [(each.text, each.translation) for each in talu.senses[0].examples] == [
        ("one", ""),
        ("two", "deux"),
    ]


def test_names_keep_the_meaning_that_they_had():
    assert rows(write("a.csv", "word,sense,definition\ntalu,river,a stream\n")) == ["talu|river|a stream"]
    assert named(write("b.csv", "word,meaning,homograph\ntalu,river,yes\n")) == {"homograph (3)": "yes"}


def test_table_in_the_fields_own_names_under_properties():
    own = [
        name for name, field in FIELDS.items() if field.position is None and name not in ("audio", "picture")
    ]
    labels = ",".join(f'""{name}""' for name in [*own, "Comment"])
    text = f'_ Exported\n::dicName=Velani,,\n"::extFieldList={labels}"\n'
    text += f"headword,translations,{','.join(own)},Comment\n"
    source = write("a.csv", text + "7," + ",1" * len(own) + ",checked\n")
    assert named(source) == dict.fromkeys(own, "1") | {"Comment": "checked"}
    assert prelingc.load(source).properties["dicName"] == "Velani"


def published(source, **options):
    prelingc.build(source, "a.ling", prelingc.Options(cache=False, **options))
    return [each.headword for each in prelingc.load("a.ling", prelingc.Options(include_private=True))]


@pytest.mark.parametrize(
    ("name", "no", "yes"),
    [
        ("private", "", "x"),
        ("Privé", "non", "oui"),
        ("Do not publish", "FALSE", "the elders asked; ask again"),
        ("attributes", "r", "Private"),
        ("Attributes", "archaic", "rare; private"),
    ],
)
def test_private_row_is_not_published(name, no, yes):
    """Not even when it comes after the rows by which the columns are judged."""
    public = "".join(f"w{n},m{n},{no}\n" for n in range(450))
    source = write("a.csv", f"word,meaning,{name}\n{public}vanhe,secret,{yes}\n")
    assert published(source) == published(master("_include a.csv")) == [f"w{n}" for n in range(450)]
    assert published(source, include_private=True)[-1] == "vanhe"


@pytest.mark.parametrize("columns", ["skip=private", "headword=1,translations=2", "private=3", "Status=3"])
def test_columns_option_does_not_undo_a_mark(columns):
    source = write("a.csv", "word,meaning,private\ntalu,river,\nvanhe,secret,yes\n")
    assert published(source, columns=columns) == ["talu"]


def test_private_column_makes_a_header_of_unknown_names():
    source = write("a.csv", "velani,tokana,private\ntalu,river,\nvanhe,secret,x\n")
    assert (published(source), "doubtful-header" in rules(source)) == (["talu"], True)
    assert published(write("b.txt", "vanhe|secret||||||private\ntalu|river\nmoka|deep\n")) == ["talu", "moka"]
