import json
import os
import sqlite3
import sys
import time
import zipfile
from contextlib import closing
from importlib.util import find_spec
from pathlib import Path

import prelingc
from tests.outputs import EVERY_FIELD
from tests.support import FRESH, built, large_project, master, missing, refusal, run, write

# Anki runs in a process of its own, as its threads would keep later tests from forking workers.
LEARNER = """
import json, os, sys
from anki.collection import Collection, ImportAnkiPackageRequest

collection, states = Collection("learner.anki2"), []
for path in sys.argv[1:]:
    log = collection.import_anki_package(ImportAnkiPackageRequest(package_path=path)).log
    cards = [collection.get_card(each) for each in collection.find_cards("", order="c.id")]
    states.append({
        "log": [len(log.new), len(log.updated), len(log.duplicate), len(log.conflicting)],
        "media": os.listdir(collection.media.dir()),
        "cards": [{
            "id": card.id, "word": card.note()["Word"], "way": card.ord, "reviews": card.reps,
            "question": card.question().split("</style>")[1], "answer": card.answer(),
            "sounds": [[tag.filename for tag in card.question_av_tags()],
                       [tag.filename for tag in card.answer_av_tags()]],
            "tags": card.note().tags, "deck": collection.decks.name(card.did),
        } for card in cards],
    })
    if len(states) == 1:
        # This comes first, since Anki now and then finds fault with the times of its own reviews.
        states[0]["is_sound"] = collection.fix_integrity()[1]
        for card in cards:
            card.start_timer()
            collection.sched.answerCard(card, 3)
print(json.dumps(states))
"""


def imported(*paths):
    """Anki's state after each import. The learner answers every card after the first."""
    if not find_spec("anki"):
        missing("anki")
    return json.loads(run(sys.executable, "-c", LEARNER, *paths).stdout.splitlines()[-1])


def notes(source, columns="guid, flds", **options):
    built(source, "x.apkg", cache=False, **options)
    with closing(sqlite3.connect(":memory:")) as database:
        database.deserialize(zipfile.ZipFile("x.apkg").read("collection.anki2"))
        return database.execute(f"select {columns} from notes").fetchall()


def guids(source):
    return dict(notes(source, "sfld, guid"))


def test_anki_shows_cards_both_ways_with_sounds_pictures_and_tags():
    built(EVERY_FIELD, "x.apkg", cache=False)
    [state] = imported("x.apkg")
    assert state["log"] == [8, 0, 0, 0] and state["is_sound"] and len(state["cards"]) == 16
    forward, backward = (card for card in state["cards"] if "تالو" in card["word"])
    picture, sound = sorted(state["media"], key=lambda name: name[-3:])
    assert "talu" in forward["question"] and "river" not in forward["question"]
    assert "to flow" in backward["question"] and "talu" not in backward["question"].lower()
    assert forward["sounds"][0] == [sound] and backward["sounds"] == [[], [sound]]
    for card in forward, backward:
        assert f'src="{picture}"' in card["answer"] and "The river is deep." in card["answer"]
        assert (card["tags"], card["deck"]) == (["Nature"], "Velani–English")


def test_a_later_build_updates_the_notes_and_keeps_the_progress():
    def edition(name, rows, age):
        os.utime(master(rows), (time.time() - age,) * 2)
        built("master.preling", name, cache=False)
        return name

    first, second, third = imported(
        edition("1.apkg", "cat|chta\nhuose|maison||h\nbank|rive\nbank|banque\n", 200),
        edition("2.apkg", "ant|fourmi\nbank|banque\nhouse|maison||h\nbank|rive\ncat|chat\n", 100),
        edition("3.apkg", "cat|chatte\n", 50),
    )
    assert (first["log"], second["log"], third["log"]) == ([3, 0, 0, 0], [1, 3, 0, 0], [0, 1, 0, 0])
    later = {card["id"]: card for card in second["cards"]}
    for card in first["cards"]:
        kept = later.pop(card["id"])
        assert (kept["word"], kept["reviews"]) == (card["word"].replace("huose", "house"), 1)
        assert "chta" not in kept["answer"]
    assert [("ant" in card["word"], card["reviews"]) for card in later.values()] == [(True, 0)] * 2
    assert [card["reviews"] for card in third["cards"] if "chatte" in card["answer"]] == [1, 1]


def test_text_is_no_command_and_an_entry_without_a_meaning_has_one_card():
    rows = "a<3\t[sound:x.mp3] [latex]x[/latex] [$]y[/$]\t\t\t\t\t\twg=g\nb\t\tsee a\n"
    built(master(f'::dicName=a::b\n::wordGroups="g|Daily life"\n{rows}'.encode()), "x.apkg")
    [state] = imported("x.apkg")
    assert [card["way"] for card in state["cards"]] == [0, 0, 1]
    card = state["cards"][0]
    assert card["sounds"] == [[], []] and "<img" not in card["answer"] and "a&lt;3" in card["question"]
    assert (card["tags"], card["deck"]) == (["Daily_life"], "a:b")


def test_entries_that_only_their_order_tells_apart_share_a_note():
    [(_, fields)] = notes(master("bank|rive\nbank|banque\n"))
    assert fields.split("\x1f") == [
        "<div>bank</div>",
        "<div>rive</div><hr><div>banque</div>",
        "rive<hr>banque",
        "",
    ]


def test_a_link_to_a_row_of_a_table_does_not_make_it_a_new_note():
    table = "headword,homograph,translations,see_also\na,,b,{}\nc,,d,\ne,2,f,\n"
    assert guids(write("t.csv", table.format(""))) == guids(write("t.csv", table.format("c;e 2")))


def test_word_ids_that_count_the_entries_are_not_relied_on():
    def through_bedic(rows):
        built(master("::dicName=d\n" + rows), "d.dic", cache=False)
        return guids("d.dic")

    rows = "b|x||b|||c\nc|x||c|||b\n"
    assert through_bedic(rows).items() < through_bedic("a|x\n" + rows).items()


def test_dictionaries_share_no_note_and_a_dic_id_outlasts_a_new_name():
    named = [guids(master(f"{head}\na|b\n"))["a"] for head in ("::dicName=A", "::dicName=B")]
    stated = [guids(master(f"::dicID=d\n::dicName={name}\na|b\n"))["a"] for name in "AB"]
    assert named[0] != named[1] and stated[0] == stated[1]


def test_the_time_is_that_of_the_newest_source_unless_it_is_stated(monkeypatch):
    monkeypatch.delenv("SOURCE_DATE_EPOCH", raising=False)
    os.utime(master("_include a.txt\n"), (1000, 1000))
    os.utime(write("a.txt", "a|b\n"), (2000, 2000))
    assert notes("master.preling", "mod") == [(2000,)]
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "1500")
    assert notes("master.preling", "mod") == [(1500,)]


def test_a_template_lays_out_only_the_answer():
    write("t.html", "<p>own {{ entry.headword }}</p>")
    [(_, fields)] = notes(master("a|b\n"), template="t.html")
    assert fields.split("\x1f") == ["<div>a</div>", "<div>b</div>", "<p>own a</p>", ""]


def test_parallel_and_incremental_builds_equal_a_clean_one():
    source = large_project(modules=3, rows_each=3000)
    built(source, "x.apkg", jobs=2)
    write("0.txt", b"word 2 5\tfirst\n" + Path("0.txt").read_bytes())
    assert built(source, "x.apkg", jobs=2) == built(source, "clean.apkg", cache=False, jobs=1)


def test_too_much_text_is_refused(monkeypatch):
    monkeypatch.setattr("prelingc.formats.anki.writer._MOST_TEXT_BYTES", 100)
    assert "1 GB" in refusal(prelingc.build, EVERY_FIELD, "x.apkg", FRESH).message


def test_a_sub_entry_without_a_word_id_keeps_its_note_when_rows_move():
    family = "talu|river||t1\ntalu moka|pool|||t1|||sub\n"
    assert guids(master(family)).items() < guids(master(f"sepi|rain\n{family}")).items()
