"""How well a text answers a query. The web site's script follows the same rules.

A query finds a headword, a form or a translation in one of the ways that `MatchKind` lists. A headword in
another script counts as a form, and a definition as a translation. Hits are ranked by kind, then by
`closeness`. An entry is shown once, for its best hit. Near words are offered only when there is no hit but
the start of a translation.
"""

from enum import StrEnum

NEAR_WORDS = 5


class MatchKind(StrEnum):
    """The best comes first. The values are those of `lookup --json`."""

    #: The headword, as typed.
    EXACT = "exact"
    #: An inflected form, as typed.
    FORM = "form"
    #: The query's key is one of the `search_keys` of the headword or of a form.
    FOLDED = "folded"
    #: The query's key is one of those of a translation, or of its `gist_keys`.
    TRANSLATION = "translation"
    #: A key of the headword starts with the query's. `lookup` gives these only when asked for them.
    PREFIX = "prefix"
    #: A key of the headword holds the query's, as whole words.
    PHRASE = "phrase"
    #: A key of a translation holds the query's, as whole words.
    TRANSLATION_PHRASE = "translation-phrase"
    #: A key of a translation, or one of its `gist_keys`, starts with the query's.
    TRANSLATION_PREFIX = "translation-prefix"
    #: Not a search: the entry has this wordID.
    ID = "id"


def closeness(query: str, text: str) -> tuple[int, int, str]:
    """Less is closer: the slips between the two apart from case, then with it, then the code points.

    A slip is a character added, dropped or changed, or two neighbours swapped. So the right accents come
    before the wrong ones, and a short phrase before a long one.
    """
    from rapidfuzz.distance import OSA

    return OSA.distance(query.lower(), text.lower()), OSA.distance(query, text), text


def slips_allowed(key: str) -> int:
    """How far the key of a near headword or form may be from this one.

    Two slips are allowed only if the first character is right. Near words rank by slips, then by key.
    """
    return 0 if len(key) < 2 else 1 if len(key) < 5 else 2
