"""Every rule by name: the validator's own, and those that readers, passes and writers report."""

import os
import tomllib
from functools import cache

from prelingc.diagnostics import Severity, quote
from prelingc.validate import checking
from prelingc.validate.rules import RULES, Rule

_INTRODUCTION = """\
`prelingc explain RULE` prints the same text. An error always fails a run, a warning only under `--strict`.
Switch warnings with `--disable` and `--enable`, or under `[lint]` in [prelingc.toml](project.md).
`make docs` writes this page from the rules in `prelingc/validate/`."""


@cache
def all_rules() -> dict[str, Rule]:
    with open(os.path.join(os.path.dirname(checking.__file__), "reported.toml"), "rb") as file:
        reported = {
            name: Rule(name, Severity(severity), explanation.strip())
            for severity, rules in tomllib.load(file).items()
            for name, explanation in rules.items()
        }
    return dict(sorted((RULES | reported).items()))


def rule_named(name: str) -> Rule:
    if name in all_rules():
        return all_rules()[name]
    from difflib import get_close_matches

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
                    f"### {rule.name}" + " (off by default)" * (not rule.on_by_default),
                    "",
                    rule.explanation,
                )
    return "\n".join([*lines, ""])
