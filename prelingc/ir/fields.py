"""The names by which `--columns` says where a column or a marker goes."""

from prelingc.ir.article import NAMED_FIELDS

#: The members of `Entry`, in the order of a row.
ENTRY_FIELDS = tuple(
    "headword translations notes word_id roots synonyms see_also attributes phonetic antonyms".split()
)
GROUPS, SKIP = "groups", "skip"


def _stem(name: str) -> str:
    return "".join(filter(str.isalnum, name.lower())).removesuffix("s")


_BY_STEM = {_stem(name): name for name in (*ENTRY_FIELDS, *NAMED_FIELDS, GROUPS, SKIP)}


def field_named(word: str) -> str | None:
    """None for a label. `wordID`, `see also` and `translation` are understood too."""
    return _BY_STEM.get(_stem(word))
