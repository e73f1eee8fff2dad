import gzip
import json
import tracemalloc

import prelingc
from tests.support import FRESH, REPOSITORY, faults, refusal, write

SAMPLE = (REPOSITORY / "examples/sources/wiktionary.jsonl").read_bytes()


def line(word, code="de", **more):
    return (
        json.dumps({"word": word, "lang_code": code, "senses": [{"glosses": ["x"]}], **more}).encode() + b"\n"
    )


def entries(name, data, **options):
    return list(prelingc.load(write(name, data), prelingc.Options(cache=False, **options)).entries())


def test_senses_homographs_and_forms():
    book, beech, read, went = entries("a.jsonl", SAMPLE)
    assert (book.homograph, beech.homograph, book.phonetic, book.forms) == ("1", "2", "buːk", ["boken"])
    first, second = book.senses
    assert (first.pos, first.translations, first.definition) == ("noun c", ["book", "volume"], "")
    assert (first.examples[0].text, first.examples[0].translation) == (
        "Jag läser en bok.",
        "I am reading a book.",
    )
    assert (second.definition, second.notes) == ("One of the main parts of a long work.", "")
    assert second.labelled == {"Usage": "literature"}
    assert (read.headword, read.forms) == ("läsa", ["läste"])
    assert (went.headword, went.senses[0].translations) == ("gick", ["past of gå"])
    assert entries("a.jsonl.gz", gzip.compress(SAMPLE)) == [book, beech, read, went]


def test_form_goes_to_the_homograph_of_its_part_of_speech_whatever_its_marks():
    lemmas = line("rego", "la", pos="noun", etymology_number=1.0) + line(
        "rego", "la", pos="verb", etymology_number="2"
    )
    form = line("rexi", "la", pos="verb", senses=[{"form_of": [{"word": "regō"}]}])
    assert [each.forms for each in entries("a.jsonl", form + lemmas)] == [[], ["rexi"]]
    russian = line("снег", "ru", forms=[{"form": "снега́"}, {"form": "sneg", "tags": ["romanization"]}])
    assert [(each.forms, each.spellings) for each in entries("b.jsonl", russian)] == [
        (["снега"], {"ru-Latn": "sneg"})
    ]


def test_language_must_be_chosen_among_several():
    data = SAMPLE + line("Haus")
    assert "--writing-system sv" in refusal(entries, "a.jsonl", data).message
    assert [each.headword for each in entries("a.jsonl", data, writing_systems=["deu"])] == ["Haus"]
    assert len(entries("a.jsonl", data, writing_systems=["Swedish"])) == 4
    assert 'no word in "fi"' in refusal(entries, "a.jsonl", data, writing_systems=["fi"]).message


def test_damage_is_located():
    assert faults(write("a.jsonl", line("a") + b'{"word": "b", "lang')) == [
        ("bad-json-line", "a.jsonl", 2, 1)
    ]
    assert refusal(entries, "a.jsonl.gz", gzip.compress(SAMPLE)[:-30]).rule == "damaged-file"


def test_memory_follows_what_is_kept():
    entries("small.jsonl", SAMPLE)
    write("a.jsonl", SAMPLE + line("Haus", etymology_text="x" * 20_000) * 1500)
    tracemalloc.start()
    prelingc.load("a.jsonl", prelingc.Options(cache=False, writing_systems=["sv"]))
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 10_000_000


def test_changed_dump_is_built_again():
    for word in ("Haus", "Baum"):
        prelingc.build(write("a.jsonl", line(word)), "a.ling")
        assert [each.headword for each in prelingc.load("a.ling", FRESH)] == [word]
