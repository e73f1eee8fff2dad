import pytest

import prelingc
from prelingc.supplements.treebank.fs import parse
from tests.support import faults, master, rules, shared_data, write

HEADER = "@P form\n@O form\n@V form\n@K nospace\n@P1 lemma\n@L2 kind|a|b\n@N ord\n@H state\n\n"


def sentences(text, encoding="utf-8"):
    treebank = parse(text.encode(encoding), None)
    assert not treebank.faults
    return treebank.sentences


def texts(text, encoding="utf-8"):
    return [each.text() for each in sentences(text, encoding)]


def test_whole_syntax():
    tree = "[#1,ord=0]([b\\,\\[(x)|c,lem\\\nma=l,ord=2,nospace=1]|[d]([a,kind=a|b,ord=1]),[!,,ord=3])\n"
    assert texts(HEADER + tree + "(1,2)\n//Editor: x,y\n") == ["a b,[(x)!"]


def test_unnamed_value_follows_the_attribute_before_it():
    ((word,),) = [each.words for each in sentences(HEADER + "[ord=1,form=šel,nospace=1,jít-1_^(note)]")]
    assert word == ("šel", (("jít", ""),), False)


def test_long_tree_is_no_example():
    long = "[go,ord=1](" + ",".join(f"[w{n},ord={n}]" for n in range(2, 300)) + ")"
    treebank = parse(f"{HEADER}[on,ord=1]\n{long}\n".encode(), None)
    assert [each.text() for each in treebank.sentences] == ["on"]
    assert [(each.rule, each.span.line) for each in treebank.faults] == [("long-sentence", 11)]


def test_word_order_outranks_tree_order():
    assert texts("@P f\n@V f\n@N n\n@W w\n\n[b,n=1,w=10]([a,n=2,w=9])") == ["a b"]


def test_root_is_a_word_where_words_count_from_zero():
    assert texts(HEADER + "[go,ord=0]([on,ord=1])\n[see,ord=1]([I,ord=0])") == ["go on", "I see"]


@pytest.mark.parametrize(("view", "text"), [("@V", "a d"), ("@VH", "a d"), ("@VA", "a b c d")])
def test_hidden_subtrees(view, text):
    assert texts(HEADER.replace("@V", view) + "[a,ord=1]([b,ord=2,state=hide]([c,ord=3]),[d,ord=4])") == [
        text
    ]


@pytest.mark.parametrize(("top", "encoding"), [("", "iso8859-2"), ("@E cp1250\n", "cp1250"), ("", "utf-16")])
def test_encodings(top, encoding):
    assert texts(top + HEADER + "[šťáva,ord=1]", encoding) == ["šťáva"]


def test_deep_tree():
    depth = 20_000
    tree = "[w](" + "[ ,x](" * depth + "[deep]" + ")" * (depth + 1)
    assert texts("@P form\n@P lemma\n" + tree) == ["w deep"]


@pytest.mark.parametrize(
    ("tree", "line", "column"),
    [
        ("[lemma=x]", 10, 1),
        ("[a,kind=\\\nc]", 11, 1),
        ("[a,ord=x]", 10, 8),
        ("[a,nope=x]", 10, 4),
        ("[a,b,c]", 10, 6),
        ("[a,form=b]", 10, 9),
        ("[a]([b]", 10, 8),
        ("[a]x", 10, 4),
        ("@V lemma", 10, 4),
        ("@L x|a|a", 10, 8),
        ("[a]\n@P late", 11, 1),
    ],
)
def test_fault_is_placed(tree, line, column):
    assert faults(write("a.fs", HEADER + tree)) == [("bad-treebank", "a.fs", line, column)]


def test_file_without_words_is_pointed_out():
    assert rules(write("a.fs", "@P x\n\n[a]")) == ["no-sentences"]


def test_best_three_are_chosen_whatever_the_order_of_the_files():
    def tree(text):
        return (
            "[#,ord=0]("
            + ",".join(f"[{word},{word.lower()},ord={n}]" for n, word in enumerate(text.split(), 1))
            + ")\n"
        )

    first = write("a.fs", HEADER + tree("cat") + tree("A cat sat on a <u> mat .") + tree("a cat and a dog"))
    second = write("b.fs", HEADER + tree("Cat naps .") + tree("Dogs bark ."))
    for files in ([first, second], [second, first]):
        (entry,) = prelingc.load(master("cat|katt"), prelingc.Options(examples=files))
        assert entry.extensions == (
            "A <b>cat</b> sat on a ‹u› mat .<br><b>Cat</b> naps .<br>a <b>cat</b> and a dog",
        )


def test_real_czech_file():
    options = prelingc.Options(examples=[shared_data("treebank/le48am.fs")])
    (entry,) = prelingc.load(master("autorizovaný|authorised"), options)
    assert entry.extensions[0].startswith("Pozor, <b>neautorizovaný</b> text")
