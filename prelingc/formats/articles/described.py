"""An entry as plain values under names, which is what a template and `lookup --json` get."""

from collections.abc import Callable
from itertools import chain
from typing import Any

from prelingc.ir import fields
from prelingc.ir.entry import Entry, Meaning, Sense
from prelingc.ir.layout import LENT_ID, Layout
from prelingc.ir.text.cells import distinct, shown_forms

_LINKS_OF_SENSES = ("synonyms", "antonyms", "see_also")


def as_shown(
    entry: Entry, layout: Layout, target_of: Callable[[str], str | None], escape: Callable[[str], str] = str
) -> Entry:
    """Puts targets for the entry's links and names for its groups. A link that leads nowhere is left out."""
    senses = entry.senses
    lists = [
        entry.roots,
        entry.subentries,
        *(getattr(each, name) for each in senses for name in _LINKS_OF_SENSES),
    ]
    for links in lists:
        links[:] = filter(None, [target_of(each) or escape(layout.external_target(each)) for each in links])
    for sense in senses:
        sense.groups = [layout.group_names.get(group, group) for group in sense.groups]
    return entry


class Describer:
    """`marked` converts text with LING's tags, `link` a link's target, and `file` the name of a file."""

    def __init__(
        self,
        marked: Callable[[str], str] = str,
        link: Callable[[str], str] = str,
        file: Callable[[str], str] = str,
        layout: Layout | None = None,
    ) -> None:
        self._marked, self._link, self._file = marked, link, file
        known = layout.known.items() if layout else ()
        self._labels = {fields.in_language(*key): layout.names[number] for key, number in known if layout}

    def entry(self, entry: Entry) -> dict[str, Any]:
        """Beside `senses` it has each of their lists for the whole entry, for those who know of no senses."""
        senses = list(map(self._sense, entry.senses))

        def of_all(name: str) -> list[Any]:
            items = list(chain.from_iterable(sense[name] for sense in senses))
            return items if len(senses) == 1 or name == "pictures" else list(dict.fromkeys(items))

        examples = (each for sense in entry.senses for each in sense.examples)
        return {
            "headword": entry.headword,
            "homograph": entry.homograph,
            "spellings": entry.spellings,
            "word_id": "" if entry.word_id.startswith(LENT_ID) else entry.word_id,
            "phonetic": entry.phonetic,
            "senses": senses,
            "pos": self._marked(distinct(", ", (sense.pos for sense in entry.senses))),
            "translations": of_all("translations"),
            "notes": self._marked(distinct("<br>", (sense.notes for sense in entry.senses))),
            "groups": of_all("groups"),
            "forms": entry.forms,
            "shown_forms": shown_forms(entry.forms),
            "audio": list(map(self._file, entry.audio)),
            "pictures": [picture["file"] for picture in of_all("pictures") if picture["file"]],
            "examples": [self._marked(distinct(" — ", (each.text, each.translation))) for each in examples],
            "extensions": self._extensions(entry),
            "roots": list(map(self._link, entry.roots)),
            **{name: of_all(name) for name in _LINKS_OF_SENSES},
            "subentries": list(map(self._link, entry.subentries)),
        }

    def _meaning(self, meaning: Meaning) -> dict[str, Any]:
        return {
            "translations": list(map(self._marked, meaning.translations)),
            "definition": self._marked(meaning.definition),
        }

    def _texts(self, texts: dict[str, str]) -> dict[str, str]:
        return {name: self._marked(text) for name, text in texts.items()}

    def _sense(self, sense: Sense) -> dict[str, Any]:
        return {
            "pos": self._marked(sense.pos),
            **self._meaning(sense),
            "in_other_languages": {
                tag: self._meaning(each) for tag, each in sense.in_other_languages.items()
            },
            "notes": self._marked(sense.notes),
            "examples": [
                self._texts({"text": each.text, "translation": each.translation})
                | {"in_other_languages": self._texts(each.in_other_languages)}
                for each in sense.examples
            ],
            "pictures": [
                {"file": each.file and self._file(each.file), "caption": self._marked(each.caption)}
                for each in sense.pictures
            ],
            "groups": list(map(self._marked, sense.groups)),
            "extensions": self._texts(sense.labelled),
            **{name: list(map(self._link, getattr(sense, name))) for name in _LINKS_OF_SENSES},
        }

    def _extensions(self, entry: Entry) -> dict[str, str]:
        """With the fields that have no list of their own above, under their labels, so that none is lost."""
        texts = [(fields.HOMOGRAPH, entry.homograph)]
        texts += ((fields.in_language("headword", tag), text) for tag, text in entry.spellings.items())
        for sense in entry.senses:
            for tag, meaning in {"": sense, **sense.in_other_languages}.items():
                translations = "; ".join(meaning.translations)
                texts.append((fields.in_language("translations", tag), translations if tag else ""))
                definition = meaning.definition if meaning.definition != translations else ""
                texts.append((fields.in_language(fields.DEFINITION, tag), definition))
            texts += ((fields.CAPTION, each.caption) for each in sense.pictures)
            texts += sense.labelled.items()
        by_label: dict[str, list[str]] = {}
        for name, text in texts:
            if text:
                by_label.setdefault(self._labels.get(name, name), []).append(text)
        return self._texts({label: distinct("<br>", each) for label, each in by_label.items()})
