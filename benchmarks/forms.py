"""How many of a treebank's inflected words lead to their lemma, beside what `hunspell -s` finds."""

import argparse
import os
import re
import subprocess
import tempfile
from collections import Counter, defaultdict
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple
from unicodedata import normalize

import prelingc
from prelingc.formats.articles.forms import inflected_forms
from prelingc.supplements.treebank.conllu import parse

_FUNCTION_WORDS = {"ADP", "DET", "CCONJ", "SCONJ", "PRON", "PART"}
_ARABIC_VOWELS = re.compile("[\u064b-\u0652\u0670]")
# Korean treebanks give a word's morphemes for its lemma, and their tags in the fifth column.
_KOREAN_WORD = re.compile(r"^[0-9]+\t([가-힣]+)\t([^\t]+\+[^\t]+)\t[^\t]+\t([^\t]+)", re.MULTILINE)
_KOREAN_ENDING = re.compile("[je]|vcp", re.IGNORECASE)
_KOREAN_VERB = re.compile("v[vaxc]|xs[vam]|p", re.IGNORECASE)


class Coverage(NamedTuple):
    """In running words: those that differ from their lemma, where that lemma is a headword."""

    words: int
    ours: int
    hunspells: int
    headwords: int
    forms: int


def coverage(source: Path | None, dic: Path, treebank: Path, max_forms: int | None = None) -> Coverage:
    """Without a source, the treebank's own lemmas are the headwords."""
    pairs = inflected_words(treebank)
    limit = max_forms or prelingc.Options().max_forms
    with tempfile.TemporaryDirectory() as folder:
        if source is None:
            source = Path(folder, "lemmas.preling")
            rows = "".join(f"{lemma}\tx\n" for lemma in sorted({lemma for _, lemma in pairs}))
            source.write_text(f"%preling/utf-8/{{tab}}\n{rows}", "utf-8")
        dictionary = prelingc.load(source, prelingc.Options(inflections=dic, max_forms=limit, cache=False))
    headwords = dictionary.headwords()
    known = set(headwords)
    pairs = Counter({(form, lemma): count for (form, lemma), count in pairs.items() if lemma in known})
    ours = {(form.lower(), headwords[row]) for row, _, form in inflected_forms(dictionary)}
    stems = hunspell_stems(dic, {form for form, _ in pairs})
    return Coverage(
        pairs.total(),
        sum(count for (form, lemma), count in pairs.items() if (form.lower(), lemma) in ours),
        sum(count for (form, lemma), count in pairs.items() if lemma.lower() in stems[form]),
        len(known),
        len(ours),
    )


def inflected_words(treebank: Path) -> Counter[tuple[str, str]]:
    """Each with its lemma, spelled as a headword would be."""
    pairs = list(_korean_words(treebank.read_text("utf-8"))) or _words(treebank)
    return Counter(
        (form, lemma) for form, lemma in pairs if form.lower() != lemma.lower() and lemma[:1].isalpha()
    )


def _words(treebank: Path) -> Iterator[tuple[str, str]]:
    for sentence in parse(treebank.read_bytes(), None).sentences:
        for word in sentence.words:
            # Whoever taps Hebrew "and-in-the-house" wants "house".
            for lemma in [each for each in word.lemmas if each.pos not in _FUNCTION_WORDS] or word.lemmas:
                yield _without_vowels(word.form), _without_vowels(lemma.text)


def _without_vowels(word: str) -> str:
    return _ARABIC_VOWELS.sub("", word).replace("ٱ", "ا")


def _korean_words(text: str) -> Iterator[tuple[str, str]]:
    """The lemma is what stands before the first particle or ending, with 다 if it is a verb."""
    for form, morphemes, joined_tags in _KOREAN_WORD.findall(text):
        tags = joined_tags.split("+")
        if end := next((place for place, tag in enumerate(tags) if _KOREAN_ENDING.match(tag)), 0):
            stem = "".join(morphemes.split("+")[:end])
            yield form, f"{stem}다" if _KOREAN_VERB.match(tags[end - 1]) else stem


def hunspell_stems(dic: Path, forms: set[str]) -> dict[str, set[str]]:
    """In lower case, since readers ignore the capital that starts a sentence."""
    command = ["hunspell", "-i", "utf-8", "-s", "-d", str(dic.with_suffix(""))]
    environment = os.environ | {"LC_ALL": "C.UTF-8"}
    printed = subprocess.check_output(command, input="\n".join(forms), encoding="utf-8", env=environment)
    stems = defaultdict(set)
    for form, _, stem in (line.partition(" ") for line in normalize("NFC", printed).splitlines()):
        stems[form].add(stem.lower())
    return stems


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("source", type=Path, nargs="?", help="by default, the treebank's lemmas")
    for name in ("dic", "treebank"):
        parser.add_argument(name, type=Path)
    parser.add_argument("--max-forms", type=int)
    words, ours, hunspells, headwords, forms = coverage(**vars(parser.parse_args()))
    print(f"{words:,} words: prelingc finds {ours / words:.1%}, hunspell -s {hunspells / words:.1%}")
    print(f"{forms:,} forms of {headwords:,} headwords")


if __name__ == "__main__":
    main()
