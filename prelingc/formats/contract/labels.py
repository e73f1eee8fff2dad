"""The words that an output adds to the author's, in the language of its readers."""

from collections.abc import Mapping
from functools import cache
from typing import NamedTuple

from prelingc.ir.fields import LINK_NAMES
from prelingc.ir.properties import Properties, text_of


class Labels(NamedTuple):
    """Plain text, which a writer must escape. A name in braces stands for a value."""

    #: That of the labels, as a BCP 47 tag.
    language: str = "en"

    roots: str = "Roots"
    synonyms: str = "Synonyms"
    antonyms: str = "Antonyms"
    see_also: str = "See also"
    subentries: str = "Sub-entries"
    main_entry: str = "Main entry"
    forms: str = "Forms"
    form_of: str = "Form of"
    examples: str = "Examples"
    listen: str = "Listen"
    picture: str = "Picture"

    about: str = "About this dictionary"
    entries: str = "Entries"
    authors: str = "Authors"
    contributors: str = "Contributors"
    contact: str = "Contact"
    edition: str = "Edition"
    licence: str = "Licence"
    bibliography: str = "Bibliography"
    home: str = "Home"

    contents: str = "Contents"
    alphabet: str = "Alphabet"
    abbreviations: str = "Abbreviations"
    dictionary: str = "Dictionary"
    finder: str = "Finder list"

    search: str = "Search"
    letters: str = "Browse by letter"
    groups: str = "Word groups"
    words: str = "Words"
    more: str = "More words"
    results: str = "Results: {count}"
    no_entry: str = "No entry for “{word}”."
    in_phrases: str = "In phrases"
    in_translations: str = "In the translations"
    near: str = "Similar words"
    back: str = "Back to the list"
    link: str = "Link to this entry"
    choose: str = "Choose"
    open: str = "Open"
    clear: str = "Clear"
    needs_script: str = "Searching this dictionary needs JavaScript."
    not_loaded: str = "Part of the dictionary could not be loaded. It may have been updated."
    reload: str = "Reload the page"
    special_letters: str = "Special letters"
    all_words: str = "All words"
    downloads: str = "Downloads"
    report: str = "Report a mistake"
    offline: str = "Use without a connection"
    save: str = "Save on this device"
    with_media: str = "With sounds and pictures"
    saved: str = "Saved on this device."
    not_saved: str = "Not saved. Check the connection and the free space, and try again."
    remove: str = "Remove the saved copy"
    install: str = "Add to the home screen"
    updated: str = "Open the new edition"
    #: Who translated the labels.
    credit: str = ""

    @property
    def links(self) -> dict[int, str]:
        """By field number, in the order in which they are shown."""
        return {field: getattr(self, name) for field, name in LINK_NAMES.items()}


_TWO_LETTERS = {"eng": "en", "fra": "fr", "fre": "fr", "deu": "de", "ger": "de", "spa": "es", "swe": "sv"}


def labels_for(properties: Properties, own: Mapping[str, str]) -> Labels:
    """The author's `own` labels, then ours for `langIsoUser`, then English."""
    code = text_of(properties, "langIsoUser").rpartition(":")[2].lower()
    tag = own.get("language") or _TWO_LETTERS.get(code, code)
    ours = _translations().get(tag.partition("-")[0], {}) if tag else {}
    return Labels(**{**ours, **own, "language": tag if tag and (ours or own) else "en"})


def built_in_labels() -> list[Labels]:
    return [Labels(), *(Labels(**each) for each in _translations().values())]


@cache
def _translations() -> dict[str, dict[str, str]]:
    import tomllib
    from pathlib import Path

    return tomllib.loads(Path(__file__).with_suffix(".toml").read_text("utf-8"))
