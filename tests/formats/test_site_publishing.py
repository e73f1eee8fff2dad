"""What makes a site its owners', and what lets others find it."""

import json
import os
import re
import zipfile
from pathlib import Path
from urllib.parse import unquote
from xml.etree import ElementTree

import pytest
from PIL import Image
from playwright.sync_api import expect

import prelingc
from prelingc.formats.site.plain_pages import MOST_PAGES, words_to_a_page
from tests.browser import PHONE, assert_accessible, browser_page, headwords, hosted, visit  # noqa: F401
from tests.outputs import EVERY_FIELD, every_format, holds, unpacked
from tests.support import PNG, built, cut_small, master, refusal, write

SITE = "https://example.org/words/"


def listed_in_sitemap(path="site/sitemap.xml"):
    return [
        each.text for each in ElementTree.parse(path).iter("{http://www.sitemaps.org/schemas/sitemap/0.9}loc")
    ]


def files_in(folder):
    return {str(path.relative_to(folder)): path.read_bytes() for path in Path(folder).rglob("*.*")}


def test_plain_page_reads_without_script(page):
    write("intro.md", "# Welcome\n\nHello.")
    built(EVERY_FIELD, "site/index.html", site_url=SITE + "index.html", pages=["intro.md"])
    addresses = listed_in_sitemap()
    assert addresses[0] == SITE and len(addresses) == 10
    assert {each.removeprefix(SITE + "index_pages/") for each in addresses[1:]} == set(
        os.listdir("site/index_pages")
    )
    with hosted("site") as host:
        plain = page.context.browser.new_page(java_script_enabled=False, viewport=PHONE)
        plain.goto(host.url)
        plain.click("text=All words")
        plain.click("text=oratu")
        plain.click("article dd a")
        expect(plain.locator(".homograph")).to_have_text(["1", "2"])
        plain.goto(host.url + "index_pages/talu-652be8d8.html")
        expect(plain).to_have_title("talu – Velani–English")
        expect(plain.locator("article img")).not_to_have_js_property("naturalWidth", 0)
        preview = {
            name: plain.get_attribute(f"[property='og:{name}']", "content")
            for name in ("title", "description", "url", "image")
        }
        assert os.path.exists("site/" + preview.pop("image").removeprefix(SITE))
        assert preview == {
            "title": "talu",
            "description": "river, stream, to flow",
            "url": SITE + "index_pages/talu-652be8d8.html",
        }
        page.goto(plain.url)
        assert_accessible(page)
        page.click("text=Search")
        expect(page.locator(".share")).to_have_attribute("href", preview["url"])


def test_script_and_compiler_name_a_plain_page_alike(page):
    words = ["con", "CON", "a/../b", "كِتَاب", "é" * 300, '"<>&\\', "plumless", "-"]
    visit(page, master("".join(f"{word}|{word} {{body}} \\1\n" for word in words)), site_url=SITE)
    for word in words:
        page.evaluate("word => location.hash = address({w: word})", word)
        headwords(page).to_have_text([word])
        name = page.get_attribute(".share", "href").removeprefix(SITE)
        assert re.fullmatch(r"index_pages/[a-z0-9-]{8,49}\.html", name)
        plain = page.context.new_page()
        plain.goto(Path("my site", name).absolute().as_uri())
        assert plain.get_attribute("[name=description]", "content")[:100] == f"{word} {{body}} \\1"[:100]
        plain.close()


def test_page_of_a_word_that_became_private_is_removed_even_without_the_cache():
    built(master("a|x\nsecret|y"), "site/a b.html", site_url=SITE, cache=False)
    assert listed_in_sitemap("site/a b_sitemap.xml")[0] == SITE + "a%20b.html"
    mine = write("site/a b_pages/mine.html", "mine")
    built(master("a|x\nsecret|y||||||private"), "site/a b.html", site_url=SITE, cache=False)
    assert not holds(unpacked("site"), "secret")
    built(master("a|x"), "site/a b.html", cache=False)
    assert os.listdir("site/a b_pages") == [mine.name] and not os.path.exists("site/a b_sitemap.xml")


def test_large_dictionary_shares_pages_that_keep_their_names(monkeypatch):
    assert [words_to_a_page(n) for n in (MOST_PAGES, MOST_PAGES + 1, 500_000)] == [1, 2, 64]
    monkeypatch.setattr("prelingc.formats.site.plain_pages.MOST_PAGES", 60)
    text = "".join(f"w{n:03}|t||i{n}|||i0\n" for n in range(300))
    built(master(text), "site/index.html", site_url=SITE)
    pages = files_in("site/index_pages")
    assert 20 < len(pages) <= 60 and b"".join(pages.values()).count(b"<article") == 300
    assert b'href="#w=w000"' in pages[min(pages.keys() - {"index.html"})]
    built(master("w150a|new\n" + text), "site/index.html", site_url=SITE)
    assert pages.keys() <= files_in("site/index_pages").keys()


def test_incremental_equals_clean(monkeypatch):
    cut_small(monkeypatch)
    options = {"site_url": SITE, "downloads": ["ifo", "html"], "logo": write("a.png", PNG), "colour": "c00"}
    text = "".join(f"w{n % 17}|t{n}||i{n}|||i{n // 2}|wg=g{n % 3}\n" for n in range(40))
    built(master(text), "a/index.html", **options)
    source = master("w3|first\n" + text.replace("w9", "x9"))
    built(source, "a/index.html", **options)
    built(source, "b/index.html", cache=False, **options)
    assert files_in("a") == files_in("b")


def test_downloads_hold_nothing_hidden_or_private(page):
    built(EVERY_FIELD, "site/index.html", downloads=["ling", ".preling", "StarDict", "ifo", "html"])
    content = unpacked("site")
    assert not any(holds(content, text) for text in ("speaker 3", "spring camp", "vanhe", "Checked by"))
    with hosted("site") as host:
        page.goto(host.url)
        expect(page.locator("#downloads li")).to_have_text([re.compile(r"^\w+ \d+ kB\s*$")] * 4)
        for link in page.locator("#downloads a").all():
            with page.expect_download() as download:
                link.click()
            download.value.save_as(download.value.suggested_filename)
    assert prelingc.load("Velani-English.ling").row_count == 10
    zipfile.ZipFile("Velani-English-StarDict.zip").extractall()
    assert "talu" in prelingc.load("Velani-English/Velani-English.ifo").headwords()
    page.goto(Path("Velani-English.html").absolute().as_uri() + "#q=sepi")
    headwords(page).to_have_text(["sepi"])


@every_format
def test_any_format_can_be_a_download(kind):
    if kind.name == "PDF":
        pytest.importorskip("typst")
    html = built(EVERY_FIELD, "site/index.html", downloads=kind.suffixes[0]).decode()
    assert os.path.getsize("site/" + re.search('href="([^"]*)" download=', html)[1]) > 100
    assert not holds(unpacked("site"), "speaker 3")


def test_download_is_named_by_its_format():
    assert "the formats are" in refusal(built, master("a|b"), "a.html", downloads=["grammar.pdf"]).message


def test_front_matter_and_abbreviations(page):
    write("a.png", PNG)
    pages = [
        write("intro.md", "# A & B\n\n[Next](more/intro.md)"),
        write("more/intro.md", "![Map](../a.png)"),
    ]
    visit(page, master("a|b"), pages=pages)
    expect(page.locator("#contents a")).to_have_text(["A & B", "Intro"])
    page.click("#contents a")
    expect(page).to_have_title("A & B – master")
    page.click("text=Next")
    expect(page.locator("article img")).not_to_have_js_property("naturalWidth", 0)
    assert_accessible(page)
    assert b'<dd dir="auto">noun' in built(write("a.csv", '::x_ling_abbreviations="n|noun"\na\tb'), "a.html")


@pytest.mark.parametrize("colour", ["#ffff00", "000"])
def test_any_colour_can_be_read(page, colour):
    visit(page, EVERY_FIELD, "#q=talu", colour=colour, report_to="a@example.org")
    page.wait_for_selector("article")
    expect(page.locator("html")).to_have_css("border-top-color", re.compile(r"rgb\((255, 255|0, 0), 0\)"))
    for scheme in ("light", "dark"):
        page.emulate_media(color_scheme=scheme)
        assert_accessible(page)


def test_logo_makes_the_icons_and_loses_its_metadata():
    exif = Image.Exif()
    exif[0x010E], exif[0x0112] = "taken at home", 6
    Image.new("RGB", (40, 20), "red").save("logo.jpg", exif=exif)
    html = built(master("a|b"), "site/index.html", logo="logo.jpg").decode()
    assert not holds(unpacked("site"), "taken at home")
    assert Image.open("site/" + re.search('<img src="([^"]*)', html)[1]).size == (20, 40)
    application = json.loads(Path("site", re.search('rel="manifest" href="([^"]*)', html)[1]).read_bytes())
    icons = [Image.open("site/index_files/" + each["src"]) for each in application["icons"]]
    assert [icon.size for icon in icons] == [(192, 192), (512, 512)] and icons[0].getpixel((96, 96))[1] < 9
    for content in (b"<svg/>", PNG[:40]):
        assert refusal(built, master("a|b"), "b.html", logo=write("bad.png", content)).rule == "unusable-logo"


@pytest.mark.parametrize(
    ("options", "address"),
    [
        ({}, "mailto:me@example.org?subject=master: a&b (2)&body=a&b (2)"),
        ({"report_to": "https://example.org/?w={word}"}, "https://example.org/?w=a&b (2)"),
    ],
)
def test_report_names_the_entry(page, options, address):
    visit(page, master("::contactAuthor=Write to me@example.org.\na&b|x\na&b|y"), "#w=a%26b", **options)
    link = page.locator(".report").last.get_attribute("href")
    assert unquote(link) == address and "a%26b" in link


@pytest.mark.parametrize(
    "options",
    [
        {"colour": "red"},
        {"site_url": "example.org"},
        {"report_to": "javascript:1"},
        {"report_to": "https://example.org/form"},
    ],
)
def test_value_that_cannot_be_right(options):
    with pytest.raises(ValueError, match=r"as in|address"):
        prelingc.Options(**options)


def test_fonts_apply_and_their_names_stay_text(page):
    fonts = '::displayFontName1=Charis SIL\n::displayFontName2=a"}</style>\\\n'
    visit(page, master(fonts + "a|b"), "#w=a", single_file=True)
    expect(page.locator("article h2")).to_have_css("font-family", re.compile('^"Charis SIL", .*serif$'))
    expect(page.locator(".translations")).to_have_css(
        "font-family", re.compile(r'^"a\\"}</style>\\\\", .*serif$')
    )


def test_keys_type_at_the_caret(page):
    page.set_viewport_size(PHONE)
    visit(page, master("aɣa|x\nŊo|y\nšu|z"))
    expect(page.locator("#letter-keys button")).to_have_text(["ɣ", "ŋ", "š"])
    page.fill("#search", "aa")
    page.keyboard.press("ArrowLeft")
    page.click("#letter-keys >> text=ɣ")
    expect(page.locator("#search")).to_have_value("aɣa")
    expect(page.locator("#search")).to_be_focused()
    expect(page.locator("#words [data-kind=exact] b")).to_have_text("aɣa")


@pytest.mark.parametrize(
    ("words", "keys", "shown"),
    [("кот|x", None, ""), ("a|x", None, ""), ("ŋa|x", "", ""), ("кот|x", "ӏ kʷ", "ӏ kʷ")],
)
def test_which_letters_get_keys(words, keys, shown):
    html = built(master(words), "a.html", letter_keys=keys).decode()
    assert re.findall('<button type="button">([^<]*)', html) == shown.split()


def test_domains_are_a_tree_that_keeps_its_place(page):
    page.set_viewport_size(PHONE)
    names = [f"{top}.{sub} Domain" for top in range(1, 4) for sub in range(1, 31)]
    declared = ",".join(f'"{name}|Name {n}"' for n, name in enumerate(names))
    rows = "".join(f"w{n}\tx\t\t\t\t\t\twg={name}\n" for n, name in enumerate(names))
    visit(page, write("a.preling", f"::wordGroups={declared}\n{rows}".encode()))
    expect(page.locator("#groups a:visible")).to_have_count(0)
    page.locator("#groups summary").nth(1).click()
    assert_accessible(page)
    page.click("text=2.30 Name 59")
    expect(page.locator("#words b")).to_have_text(["w59"])
    page.go_back()
    expect(page.locator("#groups >> text=2.30 Name 59")).to_be_in_viewport()
