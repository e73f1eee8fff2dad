"""The one report of what an output has no place for."""

from collections.abc import Collection, Iterator

from prelingc.formats.articles.parts import Part
from prelingc.ir import fields
from prelingc.ir.dictionary import Dictionary, Finding

#: For each part that an output can do without: its field, whether in further languages, and its name.
OPTIONAL_PARTS = {
    Part.HOMOGRAPH: (fields.HOMOGRAPH, False, "homograph numbers"),
    Part.SPELLING: ("headword", True, "headwords in other scripts"),
    Part.PHONETIC: ("phonetic", False, "pronunciations"),
    Part.AUDIO: (fields.AUDIO, False, "sounds"),
    Part.POS: (fields.POS, False, "parts of speech"),
    Part.DEFINITION: (fields.DEFINITION, False, "definitions"),
    Part.OTHER_MEANING: ("translations", True, "translations in other languages"),
    Part.NOTES: ("notes", False, "notes"),
    Part.EXAMPLES: (fields.EXAMPLES, False, "examples"),
    Part.EXAMPLE_TRANSLATION: (fields.EXAMPLE_TRANSLATION, False, "translations of examples"),
    Part.OTHER_EXAMPLE_TRANSLATION: (fields.EXAMPLE_TRANSLATION, True, "examples in other languages"),
    Part.PICTURES: (fields.PICTURE, False, "pictures"),
    Part.FORMS: (fields.FORMS, False, "forms"),
}


def losses(dictionary: Dictionary, output: str, kept: Collection[Part]) -> Iterator[Finding]:
    """One warning for each part that the dictionary has and `kept` has not, at the first row that has it."""
    layout = dictionary.layout
    for part, (name, in_other_languages, noun) in OPTIONAL_PARTS.items():
        numbers = (
            layout.languages(name).values() if in_other_languages else filter(None, [layout.number(name)])
        )
        filled = (
            [
                (row, number)
                for number in numbers
                for row, cell in enumerate(dictionary.column(number))
                if cell
            ]
            if part not in kept
            else []
        )
        if filled:
            rows = len({row for row, _ in filled})
            others = f", here and in {rows - 1:,} more row{'s' if rows > 2 else ''}" if rows > 1 else ""
            message = f"{output} has no place for {noun}, so they are left out{others}"
            yield Finding(message, *min(filled), rule="left-out-of-output")
