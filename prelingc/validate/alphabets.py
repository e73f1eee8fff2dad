"""The rule for dictionaries that list their own alphabet."""

import unicodedata
from collections.abc import Iterator

from prelingc.diagnostics import quote
from prelingc.ir.block import Block
from prelingc.ir.derived.languages import ALPHABET, REVERSE_ALPHABET, alphabet_of
from prelingc.ir.dictionary import Finding
from prelingc.ir.fields import ATTRIBUTES, HEADWORD, SHORT
from prelingc.ir.text.cells import split_list
from prelingc.ir.text.markup import PLAIN
from prelingc.language.alphabet import Alphabet
from prelingc.validate.rules import rule
from prelingc.validate.subjects import LinkedDictionary


@rule("letter-outside-alphabet")
def letter_outside_alphabet(linked: LinkedDictionary) -> Iterator[Finding]:
    """A headword has a letter that `x_ling_alphabet` does not list.

    That letter sorts last. It is often a slip, such as a Cyrillic letter that looks like a Latin one.
    Otherwise add it to the list. Translations are held to `x_ling_alphabetRev` in the same way.
    """
    dictionary = linked.dictionary
    for name, field in ((ALPHABET, HEADWORD), (REVERSE_ALPHABET, SHORT)):
        if letters := alphabet_of(dictionary.properties, name):
            alphabet = Alphabet(letters)
            for start, block in zip(dictionary.starts, dictionary.blocks, strict=False):
                texts = _sorted_texts(block, field)
                for row, text in enumerate(texts if alphabet.strangers("\n".join(texts)) else (), start):
                    for letter in alphabet.strangers(text):
                        yield Finding(_message(letter, name), row, field, letter)


def _sorted_texts(block: Block, field: int) -> list[str]:
    """What becomes a headword, of this dictionary or of its reverse."""
    if field == HEADWORD:
        return block.headwords.decode().split("\n")
    columns = block.columns()
    rows = zip(columns[field], columns[ATTRIBUTES], strict=True)
    return ["" if "r" in split_list(attributes) else PLAIN.translate(cell) for cell, attributes in rows]


def _message(letter: str, name: str) -> str:
    described = f"U+{ord(letter):04X} {unicodedata.name(letter, '')}".strip()
    return f"{quote(letter)} ({described}) is not in {name}, so it sorts last; correct it, or add it there"
