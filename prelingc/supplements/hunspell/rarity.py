"""Which forms to keep when a word has too many. The lower a form's rarity, the likelier it is in a text.

Rarity is counted in letters: a form's length, and some more for what a language is known to use little.
"""

import re
from collections.abc import Iterable
from functools import cache
from unicodedata import normalize

from prelingc.supplements.hunspell.affixes import Affix
from prelingc.supplements.hunspell.clitics import is_clitic

# As the Hungarian dictionary names them. "-é" (that of) and "-ék" (and family) alone make most of its rules.
_RARE_FEATURES = {
    "is:POSSESSEE": 14,
    "is:ék_FAMILIAR_noun": 20,
    "is:nék_WISH_noun_poss": 20,
    "is:nyi_MEASURE_adj": 12,
    "is:jÚ_PROPERTY_adj": 10,
    "is:i_PLACE/TIME_adj": 10,
    "is:bbik_DESIGNATE_adj": 12,
    "is:bb_COMPARATIVE_adj": 1,
    "is:POSS_SG_1": 5,
    "is:POSS_SG_2": 9,
    "is:POSS_PL_1": 4,
    "is:POSS_PL_2": 10,
    "is:POSS_PL_3": 2,
    "is:ESS": 6,
    "is:TEMP": 6,
    "is:TERM": 1,
    "is:TRANS": 3,
    "ip:legesleg_SUPERLATIVE_adj": 10,
    "ip:legeslegesleg_SUPERLATIVE_adj": 20,
}

# Korean rules chain endings freely, into a million forms of one verb. These are the chains of ordinary text.
# An ending such as ᆫ다 starts by closing the syllable before it.
_KOREAN_ENDINGS = """
    다 고 게 지 기 며 면 면서 면서도 니 니까 나 라 러 려 려고 려는 려면 므로 자 도록 든 든지 듯 듯이
    거나 거든 거든요 ᆫ ᆯ ᆷ 는 은 을 음 던 더니 더라 더라고 더라고요 더라도 더군요 다가 다고 다는
    다면 다며 단 라고 라는 라면 라도 라서 라며 란 서 서는 서도 도 야 야만 요 죠 지요 지만 지는 지도 네
    네요 군요 구나 구요 고요 세요 에요 나요 냐 느냐 냐고 자고 자는 ᆫ다 는다 ᆫ다고 는다고 ᆫ다는
    는다는 ᆫ다면 는다면 ᆸ니다 습니다 ᆸ니까 습니까 ᆸ시다 십시오 답니다 ᆫ데 는데 은데 ᆫ데요 는데요
    ᆫ지 는지 ᆫ가 는가 ᆫ가요 ᆯ까 을까 ᆯ까요 을까요 ᆯ지 을지 ᆯ수록 을수록 ᆯ게요 고자 고는 고도
    고서 기도 기는 기를 기가 기에 기로 기만 기의 기보다 ᆷ을 ᆷ이 ᆷ은 ᆷ에 ᆷ으로 ᆷ으로써 ᆷ에도
"""
_KOREAN_PARTICLES = """
    이 가 은 는 을 를 의 에 에서 에게 께 께서 한테 와 과 로 으로 로서 으로서 로써 으로써 로부터
    으로부터 부터 에서부터 까지 보다 처럼 만 만큼 마다 조차 마저 밖에 대로 도 나 이나 랑 이랑 하고 뿐
"""
_HONORIFIC, _SECOND_KOREAN_ENDING, _UNUSUAL_KOREAN = 3, 8, 10
_HANGUL = re.compile("[\u1100-\u11ff]")

# A word takes one of many clitics, so each is rarer than an ending. The Arabic article is the exception.
_CLITIC = 2
_RARE_CLITICS = {"ف": 3, "ك": 3}
_ARTICLES = ("ال", "لل")


def is_known_language(prefixes: Iterable[Affix], suffixes: Iterable[Affix]) -> bool:
    """Whether more than their length is known of these affixes."""
    return any(is_clitic(each.add) for each in prefixes) or any(
        _HANGUL.match(each.add) or each.description in _RARE_FEATURES for each in suffixes
    )


def rarity_of_suffix(suffix: Affix) -> int:
    """What it adds to the rarity of the word that it goes on."""
    growth = max(len(suffix.add) - len(suffix.strip), 0)
    if not _HANGUL.match(suffix.add):
        return growth + rarity_of_features(suffix.description)
    if usual := _usual_korean().fullmatch(suffix.add):
        # A usual ending is hardly the rarer for being long.
        return growth // 2 + (_HONORIFIC if usual["honorific"] else 0)
    return growth + _UNUSUAL_KOREAN


def rarity_of_going_on(suffix: Affix) -> int:
    """What it adds that another suffix follows this one."""
    return _SECOND_KOREAN_ENDING if _HANGUL.match(suffix.add) else 0


def rarity_of_prefix(prefix: Affix) -> int:
    if not is_clitic(prefix.add):
        return len(prefix.add) + rarity_of_features(prefix.description)
    others = prefix.add[:-2] if prefix.add.endswith(_ARTICLES) else prefix.add
    return sum(_CLITIC + _RARE_CLITICS.get(letter, 0) for letter in others)


def rarity_of_features(description: str) -> int:
    return sum(_RARE_FEATURES.get(feature, 0) for feature in description.split())


@cache
def _usual_korean() -> re.Pattern[str]:
    """For syllables taken apart into their letters, as the dictionary stores them."""
    endings, particles = ("|".join(each.split()) for each in (_KOREAN_ENDINGS, _KOREAN_PARTICLES))
    # What is left of the stem's last syllable once it has changed, or the copula, and then a linking vowel.
    joint = "(?:ᆯ?[ᄅᄋ]?[ᅡᅥᅧᅢᅪᅯᅫᅨᅮᅵ])?(?:아|어|여|으)?"
    verbal = f"{joint}(?P<honorific>시|셔)?ᆻ?(?:겠)?(?:어|으)?(?:{endings})?"
    nominal = f"(?:{particles})(?:는|은|도|의|만|ᆫ)?"
    return re.compile(normalize("NFD", f"{nominal}|{verbal}"))
