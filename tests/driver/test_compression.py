from pathlib import Path

from tests.support import built, master


def test_large_results_are_kept_small_and_read_back(monkeypatch):
    text = "".join(f"w{n}|t|{'a long note ' * 40}\n" for n in range(2000))
    built(master(text), "a/index.html")
    # The source's own slot is as large as the text. The articles would be that twice more.
    assert sum(path.stat().st_size for path in Path(".prelingc_cache").iterdir()) < 2 * len(text)
    monkeypatch.setattr("prelingc.formats.site.rows.packed", None)
    monkeypatch.setattr("prelingc.formats.site.entries.columns_of", None)
    before = Path("a/index.html").read_bytes()
    Path("a/index.html").unlink()
    assert built("master.preling", "a/index.html") == before
