"""How many of a treebank's inflected words lead to their lemma, beside what `hunspell -s` finds."""

import argparse
import os
import subprocess
from collections import Counter, defaultdict
from pathlib import Path
from typing import NamedTuple

import prelingc
from prelingc.formats.articles.forms import inflected_forms
from prelingc.supplements.treebank.conllu import parse


class Coverage(NamedTuple):
    """In running words: those that differ from their lemma, where that lemma is a headword."""

    words: int
    ours: int
    hunspells: int


def coverage(source: Path, dic: Path, treebank: Path) -> Coverage:
    dictionary = prelingc.load(source, prelingc.Options(inflections=dic, cache=False))
    headwords = dictionary.headwords()
    known = set(headwords)
    pairs = Counter(
        (word.form, lemma.text)
        for sentence in parse(treebank.read_bytes(), None).sentences
        for word in sentence.words
        for lemma in word.lemmas
        if lemma.text in known and word.form.lower() != lemma.text.lower()
    )
    ours = {(form.lower(), headwords[row]) for row, _, form in inflected_forms(dictionary)}
    stems = _stems(dic, {form for form, _ in pairs})
    return Coverage(
        pairs.total(),
        sum(count for (form, lemma), count in pairs.items() if (form.lower(), lemma) in ours),
        sum(count for (form, lemma), count in pairs.items() if lemma.lower() in stems[form]),
    )


def _stems(dic: Path, forms: set[str]) -> dict[str, set[str]]:
    """In lower case, since readers ignore the capital that starts a sentence."""
    command = ["hunspell", "-i", "utf-8", "-s", "-d", str(dic.with_suffix(""))]
    environment = os.environ | {"LC_ALL": "C.UTF-8"}
    printed = subprocess.check_output(command, input="\n".join(forms), encoding="utf-8", env=environment)
    stems = defaultdict(set)
    for form, _, stem in (line.partition(" ") for line in printed.splitlines()):
        stems[form].add(stem.lower())
    return stems


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    for name in ("source", "dic", "treebank"):
        parser.add_argument(name, type=Path)
    words, ours, hunspells = coverage(**vars(parser.parse_args()))
    print(f"{words:,} words: prelingc finds {ours / words:.1%}, hunspell -s {hunspells / words:.1%}")


if __name__ == "__main__":
    main()
