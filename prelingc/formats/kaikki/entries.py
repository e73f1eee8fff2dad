"""The records of one word and one etymology as an entry."""

import re
import unicodedata
from collections.abc import Iterator, Sequence

from prelingc.formats.kaikki.records import Gloss, Quotation, Record, Word
from prelingc.formats.reading.drafts import Draft
from prelingc.formats.reading.glosses import translations_in
from prelingc.formats.reading.short_glosses import short_translations
from prelingc.ir.entry import Entry, Example, Sense
from prelingc.ir.text.cells import distinct
from prelingc.ir.text.markup import defuse

_NO_FORMS = {
    "table-tags",
    "inflection-template",
    "class",
    "auxiliary",
    "romanization",
    "classifier",
    "counter",
}
_GENDERS = {"masculine": "m", "feminine": "f", "neuter": "n", "common": "c"}
_USAGE = {
    *"archaic colloquial dated derogatory dialectal euphemistic figuratively formal historical".split(),
    *"humorous informal literary obsolete offensive poetic rare regional slang vulgar".split(),
}
_LEADING_REMARK = re.compile(r"\(([^()]+)\) ")
_MOST_PRONUNCIATIONS = 3
# Wiktionary marks long vowels in these, but not in its headwords.
_MARKED_FOR_LENGTH = {"ang", "goh", "grc", "la"}
_STRESS_ON_CYRILLIC = re.compile("(?<=[Ѐ-ӿ])[\u0300\u0301]")


def tidy(text: str) -> str:
    return defuse(" ".join(text.split()))


def as_written(word: str, language: str) -> str:
    """Without the marks of length and stress that ordinary text lacks."""
    if language in _MARKED_FOR_LENGTH:
        word = unicodedata.normalize("NFD", word).replace("\u0304", "").replace("\u0306", "")
    return tidy(_STRESS_ON_CYRILLIC.sub("", unicodedata.normalize("NFC", word)))


def draft_of(line: int, records: Sequence[Record]) -> Draft:
    first = records[0]
    headword, language = unicodedata.normalize("NFC", tidy(first.word)), first.lang_code
    sounds = dict.fromkeys(
        tidy(sound.ipa).strip("/[]\\") for each in records for sound in each.sounds if sound.ipa
    )
    romanized = next(
        (form.form for each in records for form in each.forms if "romanization" in form.tags), ""
    )
    entry = Entry(
        headword,
        [sense for record in records for sense in _senses(record)] or [Sense(pos=tidy(first.pos))],
        homograph=tidy(str(first.etymology_number).removesuffix(".0")),
        spellings={f"{language.partition('-')[0]}-Latn": tidy(romanized)}
        if romanized and language.isalpha()
        else {},
        phonetic=", ".join(list(sounds)[:_MOST_PRONUNCIATIONS]),
        forms=[form for form in dict.fromkeys(_forms(records)) if form != headword],
    )
    of_entry = Sense(
        synonyms=_words([word for each in records for word in each.synonyms], language),
        antonyms=_words([word for each in records for word in each.antonyms], language),
        labelled={"Etymology": etymology} if (etymology := etymology_of(first)) else {},
    )
    return Draft(entry, line, identity=f"{headword}\n{entry.homograph}", of_entry=of_entry)


def etymology_of(record: Record) -> str:
    lines = "\n".join([record.etymology_text, *record.etymology_texts]).strip().split("\n")
    if lines[0] == "Etymology tree":
        # The words of a diagram come first, and the prose after them.
        lines = lines[next((n for n, line in enumerate(lines) if line.endswith(".")), len(lines)) :]
    return tidy(" ".join(lines))


def _forms(records: Sequence[Record]) -> Iterator[str]:
    """A table also has whole phrases such as `I had gone`, which nobody looks up."""
    for record in records:
        for each in record.forms:
            form = as_written(each.form, record.lang_code)
            is_word = any(map(str.isalpha, form)) and ";" not in form and _NO_FORMS.isdisjoint(each.tags)
            if is_word and form.count(" ") <= record.word.count(" "):
                yield form


def _words(words: Sequence[Word], language: str) -> list[str]:
    return list(dict.fromkeys(filter(None, (as_written(each.word, language) for each in words))))


def _senses(record: Record) -> Iterator[Sense]:
    said: set[str] = set()
    for each in record.senses:
        if not each.glosses or not (gloss := tidy(each.glosses[-1])):
            continue
        short = short_translations(gloss)
        genders = (
            _GENDERS.get(tag, "") for tag in (*record.tags, *each.tags) if record.pos in ("noun", "name")
        )
        yield Sense(
            translations=short or translations_in(gloss),
            definition="" if short else gloss,
            pos=distinct(" ", [tidy(record.pos), *genders]),
            # What several senses share is said with the first of them.
            notes=distinct("; ", (tidy(above) for above in each.glosses[:-1] if above not in said)),
            examples=[_example(quotation) for quotation in each.examples if quotation.text.strip()],
            synonyms=_words(each.synonyms, record.lang_code),
            antonyms=_words(each.antonyms, record.lang_code),
            see_also=_words(each.form_of, record.lang_code),
            labelled={"Usage": usage} if (usage := _usage(each)) else {},
        )
        said.update(each.glosses)


def _usage(sense: Gloss) -> str:
    remark = _LEADING_REMARK.match(sense.raw_glosses[-1]) if sense.raw_glosses else None
    if remark and not sense.glosses[-1].startswith(remark[0]):
        return tidy(remark[1])
    return tidy(distinct(", ", [*filter(_USAGE.__contains__, sense.tags), *sense.raw_tags]))


def _example(quotation: Quotation) -> Example:
    credit = f" <small>({tidy(quotation.ref).rstrip(':')})</small>" if quotation.ref.strip() else ""
    return Example(tidy(quotation.text) + credit, tidy(quotation.translation or quotation.english))
