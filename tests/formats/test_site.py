import base64
import threading
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from urllib.parse import urlparse
from urllib.request import url2pathname

import pytest
from playwright.sync_api import expect, sync_playwright

import prelingc
from tests.support import built, master, program, write


@pytest.fixture
def page():
    """Not shared between tests: the browser's threads would keep later ones from forking workers."""
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(
            executable_path=program("chromium"), args=["--disable-background-networking"]
        )
        page = browser.new_page()
        page.set_default_timeout(20_000)
        expect.set_options(timeout=20_000)
        errors = []
        page.on("pageerror", lambda error: errors.append(error))
        yield page
        browser.close()
        assert not errors


def visit(page, source, fragment="", **options):
    built(source, "my site/index.html", **options)
    page.goto(Path("my site/index.html").absolute().as_uri() + fragment)


def headwords(page):
    return expect(page.locator("article h2"))


def test_search_links_and_back(page, example):
    visit(page, example, inflections="paradigmes")
    expect(page.locator("#about")).to_contain_text("MIT")
    assert page.eval_on_selector_all("#languages img", "all => all.map(each => each.naturalWidth)") == [
        48,
        48,
    ]
    for typed, found in [
        ("FENETRE", ["fenêtre"]),
        ("oeuf", ["œuf"]),
        ("chevaux", ["cheval"]),
        ("lit", ["lit", "lire"]),
        ("maiso", ["maison"]),
    ]:
        page.fill("#search", typed)
        headwords(page).to_have_text(found)
    page.click("article >> text=demeure")
    headwords(page).to_have_text(["demeure"])
    page.go_back()
    headwords(page).to_have_text(["maison"])
    page.fill("#search", "qqq")
    expect(page.locator("#status")).to_contain_text("No entry")


def test_link_leads_to_the_right_homograph(page, example):
    visit(page, example, "#w=poisson")
    page.click("article >> text=pêche")
    expect(page.locator("article.target .translations")).to_have_text("fiske")
    page.reload()
    expect(page.locator("article.target .permalink")).to_have_attribute("href", "#w=p%C3%AAche&n=2")


def test_keyboard_at_phone_width(page, example):
    page.set_viewport_size({"width": 340, "height": 600})
    visit(page, example, "#l=Z")
    page.click("#words a")
    headwords(page).to_have_text(["zèbre"])
    page.keyboard.press("/")
    page.keyboard.type("mer")
    expect(page.locator("#words b")).to_have_text(["mer", "merci"])
    for key in ("ArrowDown", "ArrowDown", "Enter"):
        page.keyboard.press(key)
    headwords(page).to_have_text(["merci"])
    expect(page.locator("article")).to_be_visible()
    assert page.evaluate("document.documentElement.scrollWidth") == 340


def test_letters_follow_the_sort_patterns_on_a_static_host(page, example):
    prelingc.build(example, reverse="site/index.html")
    with ThreadingHTTPServer(("127.0.0.1", 0), partial(SimpleHTTPRequestHandler, directory="site")) as server:
        thread = threading.Thread(target=server.serve_forever)
        thread.start()
        try:
            page.goto(f"http://127.0.0.1:{server.server_port}/")
            assert page.locator("#letters a").all_inner_texts()[-4:] == ["Z", "Å", "Ä", "Ö"]
            page.click("#letters >> text=Ö")
            expect(page.locator("#words b")).to_have_text(["ö", "öl", "öppna"])
        finally:
            server.shutdown()
            thread.join()


def test_right_to_left_and_dark(page):
    page.emulate_media(color_scheme="dark")
    visit(page, master("كِتَاب|book"), "#q=كتاب")
    expect(page.locator("article header")).to_have_css("direction", "rtl")
    expect(page.locator(".translations")).to_have_css("direction", "ltr")
    expect(page.locator("html")).to_have_css("background-color", "rgb(22, 24, 28)")


def test_text_stays_text(page):
    script = "document.title='ran'"
    markup = f'</script><script>{script}</script><img src=x onerror="{script}"><b onclick="{script}">bold</b>'
    svg = base64.b64encode(f'<svg xmlns="http://www.w3.org/2000/svg" onload="{script}"/>'.encode()).decode()
    word = '"><img/src=x> 50% & #1+'
    properties = "".join(
        f"::{name}={markup}\n" for name in ("dicInfo", "copyright", "langName1", "shortAuthors")
    )
    text = f"{properties}::showDicInfo=True\n::dicUrl=javascript:{script}\n"
    text += f" {word}|{markup}|{markup}|a1\nb|c|||||a1\n"
    visit(page, master(f"{text}**img1begin:svg\n{svg}\n**img1end"), "#w=b")
    page.click("article dd a")
    headwords(page).to_have_text([word])
    page.click("article p b")
    assert page.locator("body script, main img, [onclick], [onerror], svg, a[href^=javascript]").count() == 0
    assert page.title().endswith(" – master")


def test_first_result_loads_one_shard_and_one_page(page, fra_swe):
    built(fra_swe, "site/index.html")
    loaded = []
    page.on("request", lambda request: loaded.append(urlparse(request.url)))
    page.goto(Path("site/index.html").absolute().as_uri() + "#q=maison")
    headwords(page).to_have_text(["maison"])
    assert {each.scheme for each in loaded} == {"file"}
    assert sum(Path(url2pathname(each.path)).stat().st_size for each in loaded) < 300_000
    page.click("#letters >> text=A")
    page.click("#more")
    expect(page.locator("#words a")).to_have_count(80)


def test_hidden_properties_stay_hidden():
    stated = '::dicInfo=INFO\n::dicStatus=STATUS\n::biblio="BOOK"\na|b\n'
    hidden = built(master(stated), "a.html").decode()
    shown = built(
        master(stated + "::showDicInfo=True\n::showDicStatus=True\n::showBiblio=True"), "a.html"
    ).decode()
    assert all(word in shown and word not in hidden for word in ("INFO", "STATUS", "BOOK"))


def test_bibliography_loses_its_identifiers():
    page = built(write("a.csv", '::biblio="A book|ref1"\n::showBiblio=True\na\tb'), "a.html")
    assert b"A book" in page and b"ref1" not in page


def test_rebuild_removes_only_what_a_build_wrote():
    built(master("".join(f"w{n}|x\n" for n in range(1500))), "site/index.html")
    mine = [write(name, "mine") for name in ("site/CNAME", "site/index_files/index-7.js", "outside.js")]
    with open("site/index_files/manifest.txt", "a") as manifest:
        manifest.write("../../outside.js\n")
    assert Path("site/index_files/index-1.js").exists()
    built(master("a|b"), "site/index.html")
    assert not Path("site/index_files/index-1.js").exists()
    assert all(path.exists() for path in mine)
