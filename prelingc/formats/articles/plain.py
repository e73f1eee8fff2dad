"""How an article looks for readers that have no style sheet, and may show only the simplest tags."""

from collections import Counter
from collections.abc import Callable, Iterable

from prelingc.formats.articles.directions import Language, Languages
from prelingc.formats.articles.html import HTML
from prelingc.formats.articles.losses import losses
from prelingc.formats.articles.parts import Look, Mark, Part
from prelingc.formats.contract.job import Job
from prelingc.formats.contract.labels import Labels
from prelingc.formats.contract.media import Media

# KOReader misplaces a line break that is inside an inline tag.
_STYLE = HTML._replace(closes_at_breaks=True)
_MOST_COPIES, _LONGEST_COPIED = 32, 1000


def plain_look(languages: Languages) -> Look:
    # Only a block can have a direction in KOReader, and most dictionaries need none.
    has_blocks = any(
        each.direction == "rtl" for each in (languages.headwords, languages.translations, languages.labels)
    )

    def line(before: str = "", after: str = "", between: str = ", ", attributes: str = "{lang}") -> Mark:
        if has_blocks:
            return Mark(f"<div{attributes}>{before}", f"{after}</div>", between)
        return Mark(f"<br>{before}", after, between)

    def labelled(before: str = "{label}: ", after: str = "", between: str = ", ") -> Mark:
        return line(before, after, between, languages.labels.attributes())

    def inline(before: str) -> Mark:
        return Mark(before + "<span{lang}>", "</span>") if has_blocks else Mark(before)

    # GoldenDict only knows the element when `src` is its one attribute.
    sound, sound_end = '<audio src="', '">{label}</audio>'
    marks = {
        Part.HEAD: line() if has_blocks else Mark(),
        Part.HEADWORD: Mark("<b>", "</b>"),
        Part.HOMOGRAPH: Mark("<sup>", "</sup>"),
        Part.SPELLING: Mark(" <span{lang}>", "</span>"),
        Part.PHONETIC: Mark(' <span dir="ltr">[', "]</span>") if has_blocks else Mark(" [", "]"),
        Part.SHARED_POS: Mark(" <i>", "</i>"),
        Part.SHARED_GROUPS: Mark(" <i>(", ")</i>"),
        Part.AUDIO: labelled(sound, sound_end, f"{sound_end} {sound}"),
        Part.MEANING: line(),
        Part.NUMBER: Mark("<b>", ".</b> "),
        Part.POS: Mark("<i>", "</i> "),
        Part.GROUPS: Mark("<i>(", ")</i> "),
        Part.TRANSLATIONS: Mark(between="; "),
        Part.DEFINITION: Mark(between=" — "),
        Part.OTHER_MEANING: labelled("<i>{label}:</i> <span{lang}>", "</span>"),
        Part.NOTES: line(),
        Part.EXAMPLES: line("• ", between="<br>• "),
        Part.EXAMPLE: Mark("<i>", "</i>"),
        Part.EXAMPLE_TRANSLATION: inline(" — "),
        Part.OTHER_EXAMPLE_TRANSLATION: Mark(" — <i>{label}:</i> <span{lang}>", "</span>"),
        Part.PICTURES: labelled("", between=" "),
        Part.PICTURE: Mark('<img src="', '">'),
        Part.CAPTION: Mark("<br><small>", "</small>"),
        Part.LABELLED: labelled(),
        Part.LINKS: labelled(),
        Part.FORMS: labelled(),
        Part.SUBENTRIES: labelled(),
    }
    return Look(_STYLE, marks, Language.attributes if has_blocks else _without_ltr)


def _without_ltr(language: Language, way: str) -> str:
    return language._replace(states_ltr=False).attributes(way)


def without_media(job: Job, output: str, kept: Iterable[Part], rule: str = "") -> Job:
    """For an output with no sounds or pictures. It reports those, and any other part that is not `kept`."""
    lost = losses(job.media.published(job.dictionary), output, set(kept) - {Part.AUDIO, Part.PICTURES})
    job.warn(each._replace(rule=rule or each.rule) for each in lost)
    return job._replace(media=Media()).with_media()


def shorten_repeated(
    articles: list[bytes] | dict[int, bytes],
    copied_rows: Iterable[int],
    link: Callable[[int], bytes],
    labels: Labels,
) -> None:
    """A long article that many forms would repeat becomes a link, or the file would grow quadratically."""
    for row, copies in Counter(copied_rows).items():
        if copies > _MOST_COPIES and len(articles[row]) > _LONGEST_COPIED:
            articles[row] = b"%s %s" % (HTML.escape(labels.form_of).encode(), link(row))
