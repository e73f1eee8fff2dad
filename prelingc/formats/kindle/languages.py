"""The languages under which a Kindle files a dictionary."""

from typing import NamedTuple

from prelingc.diagnostics import Severity, quote
from prelingc.formats.articles.directions import Languages
from prelingc.formats.contract.job import Job
from prelingc.ir.dictionary import Finding
from prelingc.language.tags import language_name

# Windows's numbers for languages, from 1, which the format uses. A dash stands for one that is skipped.
_IN_ORDER = """
    ar bg ca zh cs da de el en es fi fr he hu is it ja ko nl no pl pt rm ro ru hr sk sq sv th tr ur
    id uk be sl et lv lt tg fa vi hy az eu hsb mk st ts tn ve xh zu af ka fo hi mt se ga yi ms kk ky
    sw tk uz tt bn pa gu or ta te kn ml as mr sa mn bo cy km lo my gl kok mni sd syr si chr iu am tzm ks
    ne fy ps fil dv - ff ha - yo qu nso ba lb kl ig kr om ti gn haw la so ii pap arn - moh - br - ug
    mi oc co gsw sah quc rw wo - - - - - - - - gd ckb"""
_NUMBERS = {tag: number for number, tag in enumerate(_IN_ORDER.split(), 1) if tag != "-"}
_SHARES_A_NUMBER = {"nb": "no", "nn": "no", "sr": "hr", "bs": "hr", "grc": "el", "cmn": "zh", "yue": "zh"}


class Filed(NamedTuple):
    tag: str
    number: int


def _filed(tag: str) -> Filed | None:
    """Without its region, with which the device would not apply the language's rules to a tapped word."""
    language = tag.partition("-")[0]
    number = _NUMBERS.get(_SHARES_A_NUMBER.get(language, language))
    return Filed(language, number) if number else None


def filed_languages(job: Job, languages: Languages) -> tuple[Filed, Filed]:
    """Of the headwords and the translations. Without both, the device takes the file for an ordinary book."""
    translations = _filed(languages.translations.tag) or Filed("en", _NUMBERS["en"])
    if headwords := _filed(tag := languages.headwords.tag):
        return headwords, translations
    result = (
        f"so a Kindle will list this dictionary under {language_name(translations.tag) or translations.tag}"
    )
    if tag:
        message = f"the format has no number for the language {quote(tag)}, {result}"
    else:
        name = "langIso2" if job.dictionary.properties.get("isReverseDic") else "langIso1"
        message = f"the headwords' language is not stated, {result}; state it as in --set {name}=639-1:fr"
    severity = Severity.NOTE if tag else Severity.WARNING
    job.warn([Finding(message, subject="langIso1", rule="kindle-language", severity=severity)])
    return translations, translations
