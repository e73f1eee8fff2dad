"""The site's search, direction and tree in Node, held to the same tables as the Python."""

import json
import random
from pathlib import Path

import pytest

from prelingc.ir.derived.searching import search_rules
from prelingc.language.direction import direction_in_language
from prelingc.language.folding import search_key
from tests.search_table import DIRECTIONS, TABLES, as_in_table
from tests.support import built, cut_small, master, program, run


def in_node(source, calls):
    node = program("node")
    built(master(source), "site/index.html")
    script = Path(__file__).with_name("site_script.js")
    return json.loads(run(node, script, "site/index.html", input=json.dumps(calls)).stdout)


@pytest.mark.parametrize("is_cut_small", [False, True])
@pytest.mark.parametrize("name", TABLES)
def test_search(name, is_cut_small, monkeypatch):
    if is_cut_small:
        cut_small(monkeypatch)
    source, cases = TABLES[name]
    results = in_node(source, [["search", case.query] for case in cases])
    assert [as_in_table(case, found) for case, found in zip(cases, results, strict=True)] == cases


def test_direction():
    results = in_node("a|b", [["directionInLanguage", text, usual] for text, usual, _ in DIRECTIONS])
    assert results == [way for *_, way in DIRECTIONS]


def test_both_programs_agree_on_any_text():
    chance = random.Random(1)
    pieces = [*"aŊɣšəÉ ,'()-1²שׁمَन्हि़ア\u200d", "to ", "the ", "s\u030c", "न्", "\U00010900"]
    texts = ["".join(chance.choices(pieces, k=chance.randint(1, 7))) for _ in range(600)]
    typed = ("ɣ:gh g", "ŋ:ng n m", "š:sh", "šə:x", "ə:e a o", "(:q")
    rules = search_rules({"langIso1": "en", "langIso2": "en", "isReverseDic": True, "x_ling_typedAs": typed})
    listed = ",".join(f'"{each}"' for each in typed)
    source = f"::langIso1=en\n::langIso2=en\n::isReverseDic=True\n::x_ling_typedAs={listed}\na|b"
    names = ["Folding.key", "Rules.wordKeys", "Rules.gistKeys", "Rules.queryKeys"]
    calls = [[name, text] for text in texts for name in names]
    calls += [["directionInLanguage", text, usual] for text in texts for usual in ("", "ltr", "rtl")]
    results = iter(in_node(source, calls))
    for text in texts:
        word_keys = {search_key(text), *(key for _, key in rules.further_word_keys(text))} - {""}
        expected = search_key(text), word_keys, rules.gist_keys(text), rules.query_keys(text)
        assert (text, next(results), set(next(results)), next(results), next(results)) == (text, *expected)
    assert list(results) == [direction_in_language(*call[1:]) for call in calls[len(names) * len(texts) :]]


def outline(nodes):
    return {("" if node["name"] else "*") + node["label"]: outline(node["children"]) for node in nodes}


def test_tree_of_groups():
    used = [
        "1.10 Late",
        "1.2.3.1 Deep",
        "1.2 World",
        "2.1 Body",
        "2.2 Breath",
        "3.4 Alone",
        "1.2 Twin",
        "Fish",
    ]
    used += ["Food > Fruit", "Food>Meat", "2nd hand"]
    groups = [["1 Universe", []], ["9 Unused", []], *([name, ["shard"]] for name in used)]
    (nodes,) = in_node("a|b", [["Groups.tree", groups]])
    expected = {
        "*1 Universe": {"1.2 World": {"1.2.3.1 Deep": {}}, "1.2 Twin": {}, "1.10 Late": {}},
        "*2 Body; Breath…": {"2.1 Body": {}, "2.2 Breath": {}},
        "3.4 Alone": {},
        "Fish": {},
        "*Food": {"Fruit": {}, "Meat": {}},
        "2nd hand": {},
    }
    assert json.dumps(outline(nodes)) == json.dumps(expected)
