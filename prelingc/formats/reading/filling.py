"""Adds texts to an entry one at a time, as a reader meets them. The usual language is the empty one."""

import re
import unicodedata
from functools import cache

from prelingc.formats.reading.glosses import translations_in
from prelingc.ir.entry import Entry, Example, Meaning, Sense

#: The label of a hidden field.
UNCLASSIFIED = "Domain"
_NO_DOMAINS = ("unclassified", "uncategorized", "uncategorised")
_SUBTAG = re.compile(r"[A-Za-z0-9]{1,8}")
# An affix or a clitic is the same word with or without these.
_AFFIX_MARKS = "-=*~ "


@cache
def field_language(tag: str) -> str:
    """As the name of a field can hold it."""
    subtags = _SUBTAG.findall(tag)
    is_language = subtags and subtags[0].isalpha() and len(subtags[0]) > 1
    return "-".join(subtags if is_language else ["und", *subtags])


def meaning_in(sense: Sense, language: str) -> Meaning:
    return sense.in_other_languages.setdefault(language, Meaning()) if language else sense


def add_attribute(sense: Sense, attribute: str) -> None:
    if attribute not in sense.attributes:
        sense.attributes.append(attribute)


def joined(earlier: str, text: str, joint: str) -> str:
    """What was said last is not said again."""
    if not earlier or not text:
        return earlier or text
    return earlier if earlier == text or earlier.endswith(joint + text) else earlier + joint + text


def add_gloss(sense: Sense, language: str, text: str) -> None:
    meaning_in(sense, language).translations += translations_in(text)


def add_reversal(sense: Sense, language: str, text: str) -> None:
    meaning_in(sense, language).reversals += translations_in(text)


def add_definition(sense: Sense, language: str, text: str) -> None:
    meaning = meaning_in(sense, language)
    meaning.definition = joined(meaning.definition, text, "; ")


def add_group(sense: Sense, name: str) -> None:
    """A domain that says that there is none is only for the editors."""
    if name.lstrip("0123456789. ").lower() in _NO_DOMAINS:
        add_labelled(sense, UNCLASSIFIED, name)
    elif name:
        sense.groups.append(name)


def add_labelled(sense: Sense, label: str, text: str, joint: str = "; ") -> None:
    if text:
        earlier = sense.labelled.get(label)
        sense.labelled[label] = joined(earlier, text, joint) if earlier else text


def translation_in(example: Example, language: str) -> str:
    return example.in_other_languages.get(language, "") if language else example.translation


def add_translation(example: Example, language: str, text: str) -> None:
    text = joined(translation_in(example, language), text, " / ")
    if not language:
        example.translation = text
    elif text:
        example.in_other_languages[language] = text


def has_meaning(sense: Sense) -> bool:
    return bool(sense.translations or sense.definition or sense.in_other_languages or sense.examples)


def is_same_word(first: str, second: str) -> bool:
    first, second = (unicodedata.normalize("NFC", each.strip(_AFFIX_MARKS)) for each in (first, second))
    return first == second


def tidy_forms(entry: Entry) -> None:
    """Each form and sound once. Neither the headword nor a bare mark, such as `=`, is a form."""
    if entry.forms:
        forms = (form for form in dict.fromkeys(entry.forms) if form.strip(_AFFIX_MARKS))
        entry.forms = [form for form in forms if not is_same_word(form, entry.headword)]
    if entry.audio:
        entry.audio = list(filter(None, dict.fromkeys(entry.audio)))
