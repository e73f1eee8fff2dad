"""The rule for dictionaries that say what readers type for a letter."""

from collections.abc import Iterator

from prelingc.diagnostics import quote
from prelingc.ir.derived.searching import TYPED_AS, typed_items
from prelingc.ir.dictionary import Finding
from prelingc.language.search_rules import typed_spellings
from prelingc.validate.rules import rule
from prelingc.validate.subjects import LinkedDictionary


@rule("bad-typed-spelling")
def bad_typed_spelling(linked: LinkedDictionary) -> Iterator[Finding]:
    """An item of `x_ling_typedAs` is not a letter, a colon and what readers type for it.

    Search leaves it out. Write `"ɣ:gh"`, or `"ŋ:ng n"` for a letter that is typed in two ways.
    """
    for item in typed_items(linked.dictionary.properties):
        if not typed_spellings([item]):
            message = f'{quote(item)} is left out; write a letter, a colon and what is typed, as in "ɣ:gh"'
            yield Finding(message, subject=TYPED_AS)
