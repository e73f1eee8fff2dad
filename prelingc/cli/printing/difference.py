"""What `diff` prints."""

import re
from collections import Counter

from prelingc.cli.printing.terminal import Screen
from prelingc.query.difference import Change, Difference

_KINDS = {
    "added": ("+", "green"),
    "removed": ("-", "red"),
    "renamed": ("~", "yellow"),
    "changed": ("~", "yellow"),
}
_MARKDOWN_SIGNS = re.compile(r"[\\`*_\[\]<>|~&#!@$]")


def as_json(found: Difference) -> dict[str, object]:
    by_kind: dict[str, list[object]] = {kind: [] for kind in _KINDS}
    for kind, old, new, changes in found.entries:
        named = {"headword": new or old} | ({"old_headword": old} if kind == "renamed" else {})
        by_kind[kind].append(named | {"changes": [each._asdict() for each in changes]})
    properties = [{"name": name, "old": old, "new": new} for name, old, new, _ in found.properties]
    return {"properties": properties, **by_kind}


def show_text(found: Difference, screen: Screen) -> None:
    if found.properties:
        screen.say("~ properties", bold=True, fg="yellow")
        _show_changes(found.properties, screen)
    for kind, old, new, changes in found.entries:
        sign, colour = _KINDS[kind]
        screen.say(f"{sign} {_title(old, new)}", bold=True, fg=colour)
        _show_changes(changes, screen)
    if found.entries:
        screen.say(_tally(found), dim=True)


def _show_changes(changes: list[Change], screen: Screen) -> None:
    for change in changes:
        for sign, colour, text in (("-", "red", change.old), ("+", "green", change.new)):
            if text:
                screen.say(f"    {sign} {_place(change)}: {text}", fg=colour)


def show_markdown(found: Difference, screen: Screen) -> None:
    rows = [("(properties)", "changed", found.properties)] if found.properties else []
    rows += [(_title(old, new), kind, changes) for kind, old, new, changes in found.entries]
    if rows:
        screen.line(
            _tally(found) or "No entry changed.",
            "\n\n| entry | was | field | old | new |\n",
            "| --- " * 5,
            "|",
        )
    for title, kind, changes in rows:
        for number, change in enumerate(changes or [Change("", "", "")]):
            cells = [*(("", "") if number else (title, kind)), _place(change), change.old, change.new]
            screen.say("| " + " | ".join(_MARKDOWN_SIGNS.sub(r"\\\g<0>", cell) for cell in cells) + " |")


def _title(old: str, new: str) -> str:
    return f"{old} -> {new}" if old and new and old != new else new or old


def _place(change: Change) -> str:
    return f"sense {change.sense}, {change.field}" if change.sense else change.field


def _tally(found: Difference) -> str:
    counts = Counter(each.kind for each in found.entries)
    return ", ".join(f"{counts[kind]:,} {kind}" for kind in _KINDS if counts[kind])
