"""Entries whose links are names become a dictionary."""

import pickle

import pytest

from prelingc.diagnostics import Location
from prelingc.formats.reading import word_ids
from prelingc.formats.reading.dictionaries import Conventions, dictionary_of
from prelingc.formats.reading.drafts import Draft, batch_of, link_to
from prelingc.ir.entry import Entry, Sense
from prelingc.passes.publishing import without_hidden, without_private


def linked(*drafts, **conventions):
    """Each draft is a batch of its own, sent as by a worker."""
    batches = [pickle.loads(pickle.dumps(batch_of([each]))) for each in drafts]
    return dictionary_of("x", {}, batches, lambda line, *_: Location("x", line), Conventions(**conventions))


def draft(headword, *senses, homograph="", **more):
    return Draft(Entry(headword, list(senses) or [Sense(["x"])], homograph=homograph), len(headword), **more)


@pytest.mark.parametrize(
    ("link", "meaning"),
    [
        ("ora", "hour"),
        ("ora1", "eye"),
        ("ora 1", "eye"),
        ("ora¹", "eye"),
        ("ora1 2", "spring"),
        ("talu 2", "flow"),
        ("id;7", "river"),
        ("id8", "flow"),
        (link_to("gone", "talu"), "river"),
    ],
)
def test_a_link_finds_an_entry_a_homograph_or_a_sense(link, meaning):
    dictionary = linked(
        draft("sepi", Sense(see_also=[link])),
        draft("ora", Sense(["hour"]), homograph="2"),
        draft("ora", Sense(["eye"]), Sense(["spring"]), homograph="1"),
        draft("talu", Sense(["river"]), Sense(["flow"]), names=["id;7"], sense_names={1: "id8"}),
    )
    rows = list(dictionary.rows())
    assert [row[1] for row in rows if row[3] == rows[0][6]] == [meaning]
    assert [row[1] for row in rows if not row[3]] == [n for n in ("spring", "flow") if n != meaning]
    assert [dictionary.locate(n).line for n in range(4)] == [4, 3, 3, 4]


def test_a_link_that_finds_nothing_is_text_unless_it_tells_of_what_is_private():
    links = ["talu 2", link_to("id", "moka"), link_to("id", ""), "Vanhe3 (rare)", "vanhe"]
    dictionary = linked(draft("talu", Sense(see_also=links)), draft("vanhe", Sense(attributes=["private"])))
    assert next(dictionary.entries()).senses[0].labelled == {
        "Other private fields": "See also: Vanhe3 (rare)"
    }
    (talu,) = without_private(dictionary).dictionary.entries()
    assert talu.senses == [Sense(notes="See also: talu 2, moka")]


def test_what_speaks_of_the_whole_entry_is_kept_apart_from_the_first_sense():
    whole = Sense(labelled={"Etymology": "old", "Usage": "rare"}, see_also=["talu"])
    dictionary = linked(draft("talu", Sense(labelled={"Usage": "poetic"}), Sense(), of_entry=whole))
    assert dictionary.properties["x_ling_entryFields"] == ("see_also", "Etymology", "Usage (all senses)")
    labelled = next(dictionary.entries()).senses[0].labelled
    assert labelled == {"Usage": "poetic", "Etymology": "old", "Usage (all senses)": "rare"}


def test_the_entrys_fields_outlive_a_private_first_sense():
    senses = Sense(["rite"], attributes=["private"], labelled={"Etymology": "secret"}), Sense(["river"])
    dictionary = linked(draft("talu", *senses, of_entry=Sense(labelled={"Etymology": "old"})))
    (talu,) = without_private(dictionary).dictionary.entries()
    assert talu.senses == [Sense(["river"], labelled={"Etymology": "old"})]


def test_labels_past_the_most_keep_their_standing():
    labelled = {f"L{n}": "x" for n in range(103)}
    dictionary = linked(draft("talu", Sense(labelled=labelled)), hidden=["L0", "L101"], private=["L102"])
    (talu,) = without_hidden(without_private(dictionary).dictionary).entries()
    assert talu.senses[0].notes == "L100: x"
    assert list(talu.senses[0].labelled) == [f"L{n}" for n in range(1, 100)]


def test_groups_are_declared():
    sense = Sense(groups=["Body, parts", "Sky"], attributes=["r"])
    assert linked(draft("ora", sense)).properties["wordGroups"] == ("Body parts|Body, parts", "Sky")
    assert next(linked(draft("ora", sense), numbers_groups=True).rows())[7] == "r;wg=g1,g2"


def test_word_ids_are_made_in_the_sources_way():
    drafts = draft("a", Sense(see_also=["b"]), Sense()), draft("b"), draft("b")
    first, second, third = word_ids.stable_word_ids("abb")
    for make, expected in (
        (word_ids.for_every_entry, [first, second, third]),
        (word_ids.for_first_of_each, [first, second, ""]),
        (word_ids.numbered_if_linked, ["", "w2", ""]),
    ):
        assert [each.word_id for each in linked(*drafts, word_ids=make).entries()] == expected
