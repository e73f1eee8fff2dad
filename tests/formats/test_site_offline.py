"""The site without a connection: saved on a device, or as one file."""

import json
import os
import re
import zlib
from base64 import b64decode
from pathlib import Path

import pytest
from playwright.sync_api import expect

import prelingc
from tests.browser import PHONE, assert_accessible, browser_page, headwords, hosted  # noqa: F401
from tests.outputs import EVERY_FIELD
from tests.support import WAV, built, cut_small, master, places, refusal, write

WORDS = [f"{letter}{number}" for letter in "abcdef" for number in range(4)]


def edition(**changed):
    built(master("".join(f"{word}|{changed.get(word, 'old')}\n" for word in WORDS)), "site/index.html")


def save(page):
    page.click("#save")
    expect(page.locator("#said")).to_have_text("Saved on this device.")
    expect(page.locator("#save")).to_be_hidden()


def open_afresh(page, address):
    page.goto("about:blank")
    page.goto(address)


def meaning(page, word):
    page.fill("#search", word)
    headwords(page).to_have_text([word])
    return page.locator(".translations").text_content()


def saved_files(page):
    listing = "async () => (await (await caches.open((await caches.keys())[0])).keys()).map(each => each.url)"
    return {url.rpartition("/")[2] for url in page.evaluate(listing) if "_files/" in url}


def test_saved_with_media_as_a_choice(page):
    page.set_viewport_size(PHONE)
    built(EVERY_FIELD, "site/my words/index.html")
    with hosted("site") as host:
        home = host.url + "my%20words/"
        page.goto(home)
        expect(page.locator("#save")).to_have_text(re.compile(r"Save on this device \(\d+ kB\)"))
        assert_accessible(page)
        session = page.context.new_cdp_session(page)
        errors = session.send("Page.getInstallabilityErrors")["installabilityErrors"]
        assert {each["errorId"] for each in errors} <= {"in-incognito"}
        save(page)
        assert not any(name.endswith(".wav") for name in saved_files(page))
        page.check("#media")
        save(page)
        host.is_down = lambda _: True
        for address in (home, home + "index.html?from=chat", home + "index"):
            open_afresh(page, address + "#w=talu")
            expect(page.locator("article img")).not_to_have_js_property("naturalWidth", 0)
        page.locator("audio").evaluate("sound => sound.play()")
        assert page.locator("audio").evaluate("sound => sound.duration") > 0
        page.fill("#search", "rain")
        expect(page.locator("#words b")).to_have_text(["sepi"])
        host.is_down = lambda _: False
        page.click("h1 a")
        page.click("#remove")
        expect(page.locator("#save")).to_be_visible()
        assert (
            page.evaluate("caches.keys()")
            == page.evaluate("navigator.serviceWorker.getRegistrations()")
            == []
        )


def test_new_build_arrives_whole_or_not_at_all(page, monkeypatch):
    cut_small(monkeypatch)
    edition()
    with hosted("site") as host:
        page.goto(host.url)
        save(page)
        before = set(os.listdir("site/index_files"))
        edition(a0="new", f3="new")
        changed = set(os.listdir("site/index_files")) - before
        assert 2 < len(changed) < len(before) / 3

        lost = max(name for name in changed if name.endswith(".js"))
        host.is_down = lambda path: path.endswith(lost)
        with page.expect_event("requestfailed"):
            open_afresh(page, host.url)
        page.evaluate("navigator.locks.request(new URL('index_offline.js', location).href, () => {})")
        host.is_down = lambda _: True
        open_afresh(page, host.url)
        assert meaning(page, "a0") == meaning(page, "f3") == "old"

        host.is_down = lambda _: False
        host.asked.clear()
        open_afresh(page, host.url)
        expect(page.locator("#updated")).to_be_visible()
        fetched = {path.rpartition("/")[2] for path in host.asked if "_files/" in path}
        assert lost in fetched and fetched <= changed
        host.is_down = lambda _: True
        assert meaning(page, "a0") == meaning(page, "f3") == "old"
        with page.expect_navigation():
            page.click("#updated")
        assert meaning(page, "a0") == meaning(page, "f3") == "new"

        host.is_down = lambda _: False
        with page.expect_response("**/index.html"):
            open_afresh(page, host.url)
        page.evaluate("navigator.locks.request(new URL('index_offline.js', location).href, () => {})")
        assert saved_files(page) == set(os.listdir("site/index_files")) - {"manifest.txt"}


def test_failed_save_is_said_and_two_sites_share_a_folder(page):
    built(master("a|first"), "site/index.html")
    built(master("b|second"), "site/other.html")
    with hosted("site") as host:
        page.goto(host.url)
        host.is_down = lambda path: "_files/" in path
        page.click("#save")
        expect(page.locator("#said")).to_contain_text("Not saved")
        host.is_down = lambda _: False
        save(page)
        page.goto(host.url + "other.html")
        save(page)
        host.is_down = lambda _: True
        for address, word, meant in ("", "a", "first"), ("other.html", "b", "second"):
            page.goto(host.url + address)
            assert meaning(page, word) == meant


def test_single_file_has_everything(page):
    write("intro.md", "# Welcome\n\nA `</script>` and <!-- stay text.")
    logo = EVERY_FIELD.with_name("river.png")
    built(EVERY_FIELD, "out/words.html")
    built(EVERY_FIELD, "out/words.html", single_file=True, pages=["intro.md"], logo=logo, cache=False)
    assert [path.name for path in Path("out").rglob("*") if path.is_file()] == ["words.html"]
    asked = []
    page.on("request", lambda request: asked.append(request.url))
    page.goto(Path("out/words.html").absolute().as_uri())
    page.click("#contents a")
    expect(page.locator("article p")).to_have_text("A </script> and <!-- stay text.")
    page.fill("#search", "rivière")
    headwords(page).to_have_text(["talu"])
    for picture in ("article img", "h1 img"):
        expect(page.locator(picture)).not_to_have_js_property("naturalWidth", 0)
    page.locator("audio").evaluate("sound => sound.play()")
    assert page.locator("audio").evaluate("sound => sound.duration") > 0
    assert len([url for url in asked if not url.startswith("data:")]) == 1


@pytest.mark.parametrize(
    ("sound", "notes", "said"), [(300, 1, "--hide audio"), (1, 300_000, "the dictionary's text")]
)
def test_single_file_past_its_limit(sound, notes, said, monkeypatch):
    monkeypatch.setattr("prelingc.limits.SINGLE_FILE_BYTES", 200_000)
    write("a.wav", WAV * sound)
    source = master(f'::extFieldCount=1\n::extFieldList="audio"\na|b|{"x" * notes}||||||||a.wav')
    fault = refusal(built, source, "a.html", single_file=True)
    assert fault.rule == "limit-exceeded" and said in fault.message and not os.path.exists("a.html")
    if sound > 1:
        built(source, "a.html", single_file=True, hide=["audio", "picture"])


def test_single_file_says_what_it_cannot_use():
    options = prelingc.Options(single_file=True, downloads=["ling"])
    assert places(prelingc.build(master("a|b"), "a.html", options).report)[0][0] == "unused-in-single-file"


def test_single_file_holds_nothing_hidden_or_private():
    html = built(EVERY_FIELD, "a.html", single_file=True).decode()
    embedded = json.loads(re.search(r'(?s)id="embedded"[^>]*>(.*?)</script>', html)[1])
    texts = "".join(
        zlib.decompress(b64decode(data)).decode() for name, data in embedded.items() if "." not in name
    )
    assert "The rain flows." in texts
    assert not any(text in html + texts for text in ("speaker 3", "spring camp", "vanhe", "crossing rite"))
