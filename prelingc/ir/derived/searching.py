"""What is searched in a dictionary, and by which rules. `lookup` and the site both ask here."""

from prelingc.ir.derived.languages import tag_of
from prelingc.ir.fields import DEFINITION, SHORT, STANDARD_FIELDS
from prelingc.ir.layout import Layout
from prelingc.ir.properties import Properties, list_of, text_of
from prelingc.language.main_words import leading_words
from prelingc.language.search_rules import SearchRules, typed_spellings
from prelingc.language.tags import language_tag

TYPED_AS = "x_ling_typedAs"


def meaning_fields(layout: Layout) -> list[int]:
    """The translations and definitions in every language, those of the main one first."""
    others = [*layout.languages("translations").values(), *layout.languages(DEFINITION).values()]
    return _shown(layout, [SHORT, layout.definition, *others])


def form_fields(layout: Layout) -> list[int]:
    """What leads to an entry as its headword does: inflected forms, and the headword in other scripts."""
    return _shown(layout, [layout.forms, *layout.languages("headword").values()])


def _shown(layout: Layout, fields: list[int | None]) -> list[int]:
    return [field for field in fields if field and field not in layout.hidden]


def typed_items(properties: Properties) -> list[str]:
    """A list typed without its quotes is one text, with commas between its items."""
    items = list_of(properties, TYPED_AS) or text_of(properties, TYPED_AS).split(",")
    return [item for item in items if item.strip()]


def headword_leads(properties: Properties) -> str:
    """Only a reverse dictionary has translations for headwords."""
    return leading_words(tag_of(properties, "langIso1")) if properties.get("isReverseDic") is True else ""


def search_rules(properties: Properties) -> SearchRules:
    layout = Layout(properties, STANDARD_FIELDS + len(list_of(properties, "extFieldList")))
    further = [*layout.languages("translations"), *layout.languages(DEFINITION)]
    tags = [tag_of(properties, "langIso2"), *map(language_tag, further)]
    leads = "|".join(filter(None, dict.fromkeys(map(leading_words, tags))))
    return SearchRules(typed_spellings(typed_items(properties)), headword_leads(properties), leads)
