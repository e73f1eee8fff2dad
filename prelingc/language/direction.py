"""Whether text runs left to right or right to left, in the words of HTML's `dir`."""

import unicodedata
from collections import Counter

from prelingc.language.tags import usual_script

_RIGHT_TO_LEFT_SCRIPTS = set(
    """Adlm Arab Aran Armi Avst Chrs Cprt Elym Gara Hatr Hebr Hung Khar Lydi Mand Mani Mend Merc Mero Narb
    Nbat Nkoo Orkh Ougr Palm Phli Phlp Phnx Prti Rohg Samr Sarb Sogd Sogo Syrc Thaa Yezi""".split()
)


def direction(tag: str, sample: str = "") -> str:
    """`rtl` or `ltr`, or empty if nothing tells.

    A sample of the text outweighs the tag, because many languages are written in more than one script.
    """
    if by_letters := direction_of_text(sample):
        return by_letters
    if script := tag and usual_script(tag):
        return "rtl" if script in _RIGHT_TO_LEFT_SCRIPTS else "ltr"
    return ""


def direction_of_text(text: str) -> str:
    """That of most of its letters, whichever comes first. Empty if it has none."""
    classes: Counter[str] = Counter()
    for character, count in Counter(text).items():
        classes[unicodedata.bidirectional(character)] += count
    if classes["R"] + classes["AL"] > classes["L"]:
        return "rtl"
    return "ltr" if classes["L"] else ""
