"""Parts of speech, as dictionaries, treebanks and spelling checkers abbreviate them, in one set of names."""

import re
from collections.abc import Sequence
from functools import lru_cache

VERB = "verb"

_SPELLINGS = {
    "noun": "n noun nn nom nm nf nmf npl subst sb sust sost substantiv substantif substantivo sustantivo "
    "sostantivo nomen nombre zn propn pn npr nprop prop сущ существительное съществително іменник",
    VERB: "v vb verb verbe verbo vrb vt vi vr vtr vintr vpr aux ww гл глаг глагол дієслово",
    "adjective": "adj adjective adjectif adjektiv adjetivo adxectivo agg aggettivo bn прил прилагательное "
    "прилагателно прикметник",
    "adverb": "adv adverb adverbe adverbio advérbio avv avverbio bw нареч наречие прислівник",
    "pronoun": "pro pron pronoun pronom pronomen pronombre pronome prodem proind proint proneg properobj "
    "propersuj prorel мест местоимение",
    "determiner": "det determiner art article artikel detdem detex detind detneg detpos",
    "adposition": "adp prep prép präp preposition préposition präposition postp postposition предлог",
    "conjunction": "conj konj cconj sconj cjco cjsub conjunction conjonction konjunktion союз съюз",
    "numeral": "num numeral nb числ числительное числително",
    "interjection": "int intj interj interjection interjektion межд междометие междуметие",
}
_CLASS_OF = {spelling: name for name, spellings in _SPELLINGS.items() for spelling in spellings.split()}
_WORD = re.compile(r"[^\W\d_]+")
# In "v. pron." and "adj. dém.", what follows the first class only narrows it. These marks add another.
_ALTERNATIVE = re.compile(r"[,;/|&+]| (?:and|or|et|ou|und|oder|och|y|e|и) ")
_TAG = re.compile(r"<[^<>]*>")
_LEADING_ITALICS = re.compile(r"<i>([^<>]{1,40})</i>", re.IGNORECASE)


@lru_cache(maxsize=10_000)
def word_classes(pos: str) -> frozenset[str]:
    """Empty where nothing that is known is stated."""
    found = set()
    for alternative in _ALTERNATIVE.split(_TAG.sub("", pos).lower()):
        classes = (_CLASS_OF[word] for word in _WORD.findall(alternative) if word in _CLASS_OF)
        found.add(next(classes, ""))
    return frozenset(found - {""})


def pos_in_notes(notes: str) -> str:
    """PRELING has no standard field for it, so many dictionaries start their notes with `<i>n. m.</i>`."""
    found = _LEADING_ITALICS.match(notes)
    words = _WORD.findall(found[1].lower()) if found else []
    # A phrase in italics has longer words than these abbreviations.
    return found[1] if found and all(len(word) < 6 or word in _CLASS_OF for word in words) else ""


def may_belong(entry_pos: str, pos: str, has_homographs: bool) -> bool:
    """Whether a form or a sentence with `pos` suits an entry.

    Grammars disagree on what is a pronoun, an adjective or an adverb, but hardly on what is a verb. So a
    word with a single entry loses nothing for a finer difference than that.
    """
    own, other = word_classes(entry_pos), word_classes(pos)
    if not own or not other or own & other:
        return True
    return not has_homographs and VERB not in own | other


def fitting_sense(of_senses: Sequence[str], pos: str, has_homographs: bool) -> int | None:
    """The place of the first sense with this part of speech, or else of the first that it may belong to."""
    classes = word_classes(pos)
    same = (place for place, each in enumerate(of_senses) if word_classes(each) & classes)
    possible = (place for place, each in enumerate(of_senses) if may_belong(each, pos, has_homographs))
    return next(same, next(possible, None))
