"""Links into other dictionaries."""

import gzip
from pathlib import Path

from tests.support import built, cli, master, write

PROJECT = """[[dictionary]]
source = "master.preling"
outputs = ["a.ifo", "a.ling"]
[[dictionary]]
source = "other.preling"
"""


def article():
    return gzip.decompress(Path("a.dict.dz").read_bytes()).decode()


def test_link_into_an_unknown_dictionary_is_shown_as_text():
    source = master("a|b|||||x<y.w1")
    built(source, "a.ifo")
    assert article().endswith("See also: w1 (x&lt;y)")
    assert "See also: w1 (x<y)" in cli("lookup", source, "a").stdout
    built(source, "a.ifo", template=write("t.j2", "{{ entry.see_also[0] }}"))
    assert article() == "w1 (x&lt;y)"


def test_links_within_a_project_are_checked_and_follow_their_target():
    write("prelingc.toml", PROJECT), master("a|b|||||sv.hus1;sv.gone;sv.secret")
    other = "::dicID=sv\n::dicName=Svenska\nhus|house||hus1\nx|y||secret||||private"
    write("other.preling", other)
    said = cli("build").stderr
    assert said.count("broken-link") == 1 and '"Svenska" has the wordID "gone"' in said
    assert "See also: hus (Svenska)" in article()
    assert "secret" not in article() and b"secret" not in Path("a.ling").read_bytes()
    write("other.preling", other.replace("hus|", "villa|"))
    cli("build")
    assert "See also: villa (Svenska)" in article()
