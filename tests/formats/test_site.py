import base64
import os
import re
from pathlib import Path
from string import ascii_lowercase
from urllib.parse import urlparse
from urllib.request import url2pathname

import pytest
from playwright.sync_api import expect

import prelingc
from tests.browser import PHONE, assert_accessible, browser_page, headwords, hosted, visit  # noqa: F401
from tests.outputs import EVERY_FIELD
from tests.search_table import CASES, SOURCE, as_in_table
from tests.support import PNG, WAV, built, cut_small, master, write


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
    page.set_viewport_size(PHONE)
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
    with hosted("site") as host:
        page.goto(host.url)
        assert page.locator("#letters a").all_inner_texts()[-4:] == ["Z", "Å", "Ä", "Ö"]
        page.click("#letters >> text=Ö")
        expect(page.locator("#words b")).to_have_text(["ö", "öl", "öppna"])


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


def test_text_that_would_end_a_string_of_the_script(page):
    word = "l'a\\'\\0\u2028${b}`"
    template = write(
        "t.j2", "<h2>{{ entry.headword }}</h2>\n<pre>1\n2{{ '\\r' }}</pre>{{ entry.see_also[0] }}"
    )
    visit(page, master(f"{word}|x||a1|||a1\nb|y|||||a1"), "#w=b", template=template)
    page.click("article a[data-n]")
    headwords(page).not_to_have_text(["b"])
    assert page.locator("article h2, pre").all_text_contents() == [word, "1\n2\n"]


def test_homographs_and_lists_keep_their_order_across_ranges(page, monkeypatch):
    cut_small(monkeypatch)
    words = [first + second for first in "bBéa" for second in "zÉae"]
    for name, meaning in ("a.txt", "second"), ("b.txt", "first"):
        words.reverse()
        write(name, "".join(f"{word}|{meaning}||||||wg={'g' if 'z' in word else 'h'}\n" for word in words))
    visit(page, master('::wordGroups="h","unused","g"\n_include b.txt\n_include a.txt'), "#w=Ba")
    expect(page.locator(".translations")).to_have_text(["first", "second"])
    counting = (
        "words => Promise.all(words.map(async each => (await Dictionary.entry(each))?.articles.length))"
    )
    assert page.evaluate(counting, words) == [2] * len(words)
    assert page.locator("#groups a").all_text_contents() == ["h", "g"]
    expect(page.locator("#letters a")).to_have_text(["A", "B", "E"])
    page.click("#letters >> text=B")
    expect(page.locator("#words b")).to_have_text(["ba", "Ba", "be", "Be", "bÉ", "BÉ", "bz", "Bz"])
    expect(page.locator("#words span").first).to_have_text("first, second")
    page.evaluate("location.hash = 'g=g'")
    expect(page.locator("#words b")).to_have_text(["az", "bz", "Bz", "éz"])


def test_translation_is_found_by_each_of_its_words(page, monkeypatch):
    cut_small(monkeypatch)
    others = "".join(f"x{n}|{letter}z {letter}z\n" for n, letter in enumerate(ascii_lowercase))
    visit(page, master(f"{others}a|red wine glass\nb|red\nc|reddish"))
    for query in ("red wine", "wine", "glass"):
        assert listed(page, query) == [["translation-phrase", "a"]]
    assert listed(page, "red") == [
        ["translation", "b"],
        ["translation-phrase", "a"],
        ["translation-prefix", "c"],
    ]


def test_ideographs_share_headings(page):
    words = [chr(0x4E00 + number) for number in range(120)]
    visit(page, master("".join(f"{word}|x\n" for word in words)), f"#l={words[0]}")
    expect(page.locator("#letters a")).to_have_count(40)
    expect(page.locator("#words b")).to_have_count(3)


def test_first_result_loads_little(page, fra_swe):
    built(fra_swe, "site/index.html")
    loaded = []
    page.on("request", lambda request: loaded.append(urlparse(request.url)))
    page.goto(Path("site/index.html").absolute().as_uri() + "#q=maison")
    headwords(page).to_have_text(["maison"])
    assert {each.scheme for each in loaded} == {"file"}
    assert sum(Path(url2pathname(each.path)).stat().st_size for each in loaded) < 600_000
    page.click("#letters >> text=A")
    page.click("#words button")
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
    before = set(Path("site/index_files").glob("????????????????.js"))
    built(master("a|b"), "site/index.html")
    (kept,) = (path for path in before if path.exists())
    assert "const Page" in kept.read_text("utf-8")
    assert all(path.exists() for path in mine)


def listed(page, query):
    page.evaluate("query => location.hash = address({q: query})", query)
    page.evaluate("query => WordList.show({q: query})", query)
    return page.eval_on_selector_all(
        "#words a", "all => all.map(each => [each.dataset.kind, each.dataset.word])"
    )


def test_search_table_in_packed_shards(page, monkeypatch):
    monkeypatch.setattr("prelingc.formats.site.writer._PACKED_FROM_BYTES", 0)
    visit(page, master(SOURCE))
    assert not any(b"maisonnette" in path.read_bytes() for path in Path("my site").rglob("*.js"))
    assert [as_in_table(case, listed(page, case.query)) for case in CASES] == CASES


def test_entry_with_senses(page):
    page.set_viewport_size(PHONE)
    visit(page, EVERY_FIELD, "#w=sepi")
    page.click("article >> text=talu 2")
    expect(page.locator(".senses > .target .translations")).to_have_text("to flow")
    expect(page.locator(".senses > .target")).to_be_in_viewport()
    expect(page.locator("article")).to_have_count(1)
    first, second = page.locator(".senses > li").all()
    expect(first.locator(".examples li")).to_have_text(
        ["Talu moka.The river is deep.La rivière est profonde.", "Sepi talu ena.The rain fills the river."]
    )
    expect(second.locator(".examples li")).to_have_text(["Sepi talu.The rain flows."])
    expect(second.locator("dd[lang=fr]")).to_have_text("couler")
    expect(first.locator("figcaption")).to_have_text("The river below the village")
    assert page.evaluate("document.documentElement.scrollWidth") == PHONE["width"]
    assert_accessible(page)
    page.click("article >> text=talu moka >> nth=-1")
    headwords(page).to_have_text(["talu moka"])


def test_homograph_whose_translation_was_found_comes_first(page):
    visit(page, master("a|goat\na|to go on\na|to go"), "#q=go")
    expect(page.locator(".homograph")).to_have_text(["3", "2", "1"])
    page.evaluate("location.hash = 'q=go&w=a&n=1'")
    expect(page.locator("article.target .translations")).to_have_text("goat")


def test_homographs_keep_their_authors_numbers(page):
    rows = ["a|five||a5|||||||5", "a|two|||||||||2|1", "a|too||||||||||2", "b|x|||||a5;c2"]
    rows += ["c|y||||||||||1", "c|z||||||||||2", "c|second||c2"]
    visit(page, master('::extFieldCount=2\n::extFieldList="homograph","sense"\n' + "\n".join(rows)), "#w=b")
    expect(page.locator("article dd a")).to_have_text(["a⁵", "c"])
    for link, numbers, meaning in (0, ["2", "5"], "five"), (1, ["1", "2"], "second"):
        page.locator("article dd a").nth(link).click()
        expect(page.locator(".homograph")).to_have_text(numbers)
        expect(page.locator("article.target .translations")).to_have_text(meaning)
        assert page.url.endswith("&n=2")
        page.go_back()
        headwords(page).to_have_text(["b"])


def test_open_page_never_shows_data_of_another_build(page):
    words = [f"w{n:04}" for n in range(3000)]
    visit(page, master("".join(f"{word}|old {word} {'x' * 90}\n" for word in words)))
    built(master("a|b\n" + "".join(f"{word}|new {word}\n" for word in words)), "my site/index.html")
    page.fill("#search", "w0000")
    expect(page.locator("#status")).to_contain_text("may have been updated")
    expect(page.locator("article")).to_have_count(0)
    page.click("#reload")
    expect(page.locator(".translations")).to_have_text("new w0000")


def test_new_word_changes_few_files():
    text = "".join(f"w{n}|t{n} {'x' * 50}\n" for n in range(20_000))
    built(master(text), "a.html")
    before = set(os.listdir("a_files"))
    built(master("w0a|new word\n" + text), "a.html")
    assert len(before) > 100 and len(before - set(os.listdir("a_files"))) < 15


@pytest.mark.parametrize(
    ("language", "words", "letters"),
    [
        ("ces", "ihned chata hrad cena", "C H CH I"),
        ("rus", "йод ил cd кот 5", "И Й К C #"),
        ("jpn", "かさ アイス がく", "あ か"),
    ],
)
def test_letter_bar(language, words, letters):
    page = built(
        master(f"::langIso1=639-2:{language}\n" + words.replace(" ", "|x\n") + "|x"), "a.html"
    ).decode()
    assert re.findall(r'href="#l=[^>]*>([^<]*)', page) == letters.split()


def test_sound_picture_groups_and_labels(page):
    write("a.wav", WAV)
    write("a.png", PNG)
    top = (
        '::langIso1=639-2:fra\n::langIsoUser=639-2:swe\n::extFieldCount=2\n::extFieldList="audio","picture"\n'
    )
    visit(page, master(top + "chat|katt||||||wg=R&D #1|||a.wav|a.png\nane|åsna||||||wg=R&D #1\nzoo|zoo"))
    expect(page.locator("html")).to_have_attribute("lang", "sv")
    page.click("#groups a")
    expect(page.locator("#words b")).to_have_text(["ane", "chat"])
    page.click("#words >> text=chat")
    expect(page.locator("article header")).to_have_attribute("lang", "fr")
    expect(page.locator("article img")).not_to_have_js_property("naturalWidth", 0)
    page.locator("audio").evaluate("sound => sound.load() || sound.play()")
    assert page.locator("audio").evaluate("sound => sound.duration") > 0
    page.click("article .groups")
    expect(page.locator("#words b")).to_have_text(["ane", "chat"])


def test_list_shows_each_translation_once(page):
    visit(page, master("a|x;y;x\nab|x;<i>y</i>\nab|y;z\nab||note\nac|x"))
    page.click("#letters >> text=A")
    expect(page.locator("#words span")).to_have_text(["x, y", "x, y, z", "x"])


def test_undeclared_groups_are_in_alphabetical_order(page):
    visit(page, master('::wordGroups="last"\na|x||||||wg=Zoo,école,last\nb|y||||||wg=fish'))
    assert page.locator("#groups a").all_text_contents() == ["last", "école", "fish", "Zoo"]


def test_focus_and_scroll_on_a_phone(page):
    page.set_viewport_size(PHONE)
    visit(
        page, master("".join(f"{letter}{n:02}|x\n" for letter in ascii_lowercase for n in range(40))), "#l=Y"
    )
    expect(page.locator("#letters [aria-current]")).to_be_in_viewport()
    expect(page.locator("#status")).to_have_text("Results: 40+")
    link = page.locator("#words >> text=y30")
    link.scroll_into_view_if_needed()
    position = page.evaluate("scrollY")
    link.click()
    expect(page.locator("article")).to_be_focused()
    for leave in (page.go_back, page.locator("#back").click):
        leave()
        expect(page.locator("#words a:focus b")).to_have_text("y30")
        assert page.evaluate("scrollY") == position > 500
        link.click()
        expect(page.locator("article")).to_be_focused()


def test_first_word_does_not_decide_the_direction(page):
    visit(page, master("שלום|peace|שלום is also a greeting, at any time of day"), "#w=שלום")
    expect(page.locator("article p")).to_have_css("direction", "ltr")
    expect(page.locator("#letters")).to_have_css("direction", "rtl")


@pytest.mark.parametrize("scheme", ["light", "dark"])
def test_accessibility_and_print(page, example, scheme):
    page.emulate_media(color_scheme=scheme)
    for fragment, ready in [
        ("", "#about"),
        ("#q=miason", "#words a"),
        ("#q=hus", "article"),
        ("#w=maison", "dd a"),
    ]:
        visit(page, example, fragment)
        page.wait_for_selector(ready)
        assert_accessible(page)
    page.emulate_media(media="print")
    expect(page.locator("#search")).to_be_hidden()
    expect(page.locator("article h2")).to_have_css("color", "rgb(0, 0, 0)")
