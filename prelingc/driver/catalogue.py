"""Every rule by name: the validator's checks, and the faults that a folder explains in its rules.toml."""

import tomllib
from difflib import get_close_matches
from functools import cache
from pathlib import Path

from prelingc.diagnostics import Severity, quote
from prelingc.validate.checking import BLOCK_CHECKS, DICTIONARY_CHECKS
from prelingc.validate.rules import Rule

_INTRODUCTION = """\
`prelingc explain RULE` prints the same text. An error always fails a run, a warning only under `--strict`,
and a note never. Switch warnings and notes with `--disable` and `--enable`, or under `[lint]` in
[prelingc.toml](project.md)."""


@cache
def all_rules() -> dict[str, Rule]:
    rules = [check.rule for check in BLOCK_CHECKS] + [check.rule for check in DICTIONARY_CHECKS]
    for path in Path(__file__).parent.parent.rglob("rules.toml"):
        for severity, explanations in tomllib.loads(path.read_text("utf-8")).items():
            rules += (Rule(name, Severity(severity), text.strip()) for name, text in explanations.items())
    return {rule.name: rule for rule in sorted(rules)}


def rule_named(name: str) -> Rule:
    if name in all_rules():
        return all_rules()[name]
    near = get_close_matches(name[:100], all_rules(), 1)
    advice = f'did you mean "{near[0]}"?' if near else "`prelingc explain` lists them"
    raise ValueError(f"{quote(name)} is not a rule; {advice}")


def as_markdown() -> str:
    """docs/rules.md; `make docs` writes it."""
    lines = ["# Rules", "", _INTRODUCTION]
    for severity in Severity:
        lines += "", f"## {severity.capitalize()}s"
        for rule in all_rules().values():
            if rule.severity is severity:
                lines += (
                    "",
                    f"### {rule.name}" + ("" if rule.on_by_default else " (off by default)"),
                    "",
                    rule.explanation,
                )
    return "\n".join([*lines, ""])
