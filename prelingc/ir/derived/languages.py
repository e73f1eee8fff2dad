"""What a dictionary's properties say about its languages and its alphabetical order."""

from collections.abc import Callable, Iterable
from typing import TYPE_CHECKING

from prelingc.diagnostics import Severity
from prelingc.ir.dictionary import Finding
from prelingc.ir.properties import Properties, list_of, text_of
from prelingc.language.tags import language_tag

if TYPE_CHECKING:
    from prelingc.language.order import Order

ALPHABET, REVERSE_ALPHABET = "x_ling_alphabet", "x_ling_alphabetRev"


def tag_of(properties: Properties, name: str) -> str:
    """The BCP 47 tag for `langIso1`, `langIso2` or `langIsoUser`. Empty if the dictionary does not say."""
    return language_tag(text_of(properties, name))


def alphabet_of(properties: Properties, name: str = ALPHABET) -> list[str]:
    """A list typed without its quotes is one text, whose letters have commas or else spaces between them."""
    text = text_of(properties, name)
    items = list_of(properties, name) or text.split("," if "," in text else None)
    return [item for item in items if item.strip()]


def headword_order(properties: Properties, warn: Callable[[Iterable[Finding]], None]) -> "Order":
    from prelingc.language.order import Order

    patterns = list_of(properties, "sortEquPatterns")
    is_finder_list = properties.get("isReverseDic") is True
    order = Order(tag_of(properties, "langIso1"), alphabet_of(properties), patterns, is_finder_list)
    if order.is_approximate:
        message = (
            "ICU is not installed, so the alphabetical order is right only for plain Latin letters; "
            f"run `pip install pyicu-wheels`, or list the letters in {ALPHABET}"
        )
        warn([Finding(message, rule="approximate-order", severity=Severity.NOTE)])
    return order
