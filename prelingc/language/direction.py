"""Whether text runs left to right or right to left, in the words of HTML's `dir`."""

import re
import unicodedata
from collections import Counter

from prelingc.language.tags import usual_script

_RIGHT_TO_LEFT_SCRIPTS = set(
    """Adlm Arab Aran Armi Avst Chrs Cprt Elym Gara Hatr Hebr Hung Khar Lydi Mand Mani Mend Merc Mero Narb
    Nbat Nkoo Orkh Ougr Palm Phli Phlp Phnx Prti Rohg Samr Sarb Sogd Sogo Syrc Thaa Yezi""".split()
)
# Unicode keeps these ranges for scripts that run from right to left.
RIGHT_TO_LEFT = "[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc\U00010800-\U00010fff\U0001e800-\U0001efff]"
_NO_LETTER = r"[\W\d_]+"
# By the direction of its language, the share of such letters past which a text runs from right to left.
_TURNING_SHARES = {"rtl": 0.25, "": 0.5, "ltr": 0.75}


def direction_table() -> dict[str, object]:
    """All that another program needs to follow `direction_in_language`, fit for JSON."""
    return {"rightToLeft": RIGHT_TO_LEFT, "turningShares": _TURNING_SHARES}


def direction_in_language(text: str, usual: str) -> str:
    """That of its language, unless it is plainly written the other way. Its first word does not decide."""
    if not (letters := re.sub(_NO_LETTER, "", text)):
        return usual or "ltr"
    share = len(re.findall(RIGHT_TO_LEFT, letters)) / len(letters)
    return "rtl" if share > _TURNING_SHARES[usual] else "ltr"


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
