import pytest

import prelingc
from tests.support import built, master, rows, write


@pytest.mark.parametrize(
    ("patterns", "words"),
    [
        ("", ["a", "École", "ete", "Ete", "été", "ö", "z"]),
        ('"å:zza","ä:zzb","ö:zzc"', ["a", "zebra", "Åsa", "äng", "öl"]),
        ('"c:c","ch:hz"', ["cz", "hy", "cha", "i"]),
        ('"$$:%%"', ["ab", "a c", "ad"]),
    ],
)
def test_order(patterns, words):
    source = master(
        f"::sortEquPatterns={patterns}\n" + "".join(f"{word}|x\n" for word in words[2:] + words[:2])
    )
    assert rows(source, sort=True) == [f"{word}|x" for word in words]


def test_sorted_entries_keep_their_lines():
    dictionary = prelingc.load(master("b|x\na|y"), prelingc.Options(sort=True))
    assert [dictionary.locate(index).line for index in (0, 1)] == [2, 1]


def test_words_keep_their_own_fields_across_modules():
    lines = [f"{word}|t{word}|n{word}|id{word}" for word in "dbeac"]
    write("a.txt", "\n".join(lines[:2]))
    write("b.txt", "\n".join(lines[2:]))
    source = master("_include a.txt\n_include b.txt")
    assert rows(source, sort=True) == sorted(lines)
    built(source, "a.ling", sort=True)
    assert prelingc.open_dictionary("a.ling").by_id("ida").headword == "a"
