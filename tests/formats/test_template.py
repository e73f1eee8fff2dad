import gzip
from pathlib import Path

import pytest

from prelingc import limits
from tests.support import built, master, refusal, rules, write

LOOP = "{% set r = range(99999) %}{% for a in r %}{% for b in r %}BODY{% endfor %}{% endfor %}"


def test_check_finds_a_mistyped_name_on_any_branch():
    template = write("t.j2", "{% for link in entry.see_also %}{{ entry.headwrod }}{% endfor %}")
    assert rules(master("a|b||a1"), template=template) == []
    assert rules(master("a|b||a1\nc|d|||||a1"), template=template) == ["bad-template"]


@pytest.mark.parametrize(
    ("text", "limit"),
    [
        (LOOP.replace("BODY", ""), "seconds"),
        ("{% macro m(n) %}{% if n %}{{ m(n-1) }}{{ m(n-1) }}{% endif %}{% endmacro %}{{ m(50) }}", "seconds"),
        (LOOP.replace("BODY", "x" * 999), "letters"),
        (
            "{% set n = namespace(x='x') %}{% for _ in range(99) %}{% set n.x = n.x ~ n.x %}{% endfor %}",
            "letters",
        ),
        ("{{ 'x' * 999 * 999 * 999 }}", "letters"),
    ],
)
def test_limits(text, limit, monkeypatch):
    monkeypatch.setattr(limits, "TEMPLATE_SECONDS", 0.2)
    fault = refusal(built, master("a|b"), "a.ifo", template=write("t.j2", text))
    assert fault.rule == "limit-exceeded" and limit in fault.message
    assert not Path("a.ifo").exists()


def test_limits_leave_the_language_as_it_is():
    text = (
        "{% filter upper | trim %}{% for each in entry.translations if each != 'x' %}"
        "{{ loop.index ~ '/' ~ loop.length }}{{ each }}{% endfor %}{% endfilter %}"
        "{% set tail | lower %}Z{{ 1 + 2 }}{% endset %}{{ tail }}{{ entry.nothing | default('<') }}"
    )
    built(master("a|b;x;c"), "a.ifo", template=write("t.j2", text))
    assert gzip.decompress(Path("a.dict.dz").read_bytes()) == b"1/2B2/2Cz3&lt;"
