import os
from pathlib import Path
from types import SimpleNamespace

import pytest

import prelingc
from prelingc.formats.pages.page import read_pages
from prelingc.system.inputs import Inputs
from tests.support import PNG, refusal, write


def pages(*names, source="master.preling"):
    dictionary = SimpleNamespace(path=os.path.abspath(source))
    options = prelingc.Options(pages=names)
    return read_pages(SimpleNamespace(dictionary=dictionary, options=options, read_input=Inputs().read))


def html(page):
    return page.html("media/", "#page{}".format).replace("\n", "")


def test_title_is_the_first_heading_or_the_name_of_the_file():
    write("a.md", "\ufeff## The *Velani* people\r\n\r\n#### Land\r\n#\u00a0History\r\n### Early")
    write("02-how_to-read.md", "Text")
    first, second = pages("a.md", "02-how_to-read.md")
    assert (first.title, second.title) == ("The Velani people", "How to read")
    assert html(first) == "<h2>Land</h2><h2>History</h2><h3>Early</h3>"


def test_html_stays_text_and_links_run_no_script():
    write("a.md", "<script>x</script> [a](javascript:x) [b](https://example.org) [c](in/b%20c.md#d)")
    write("in/b c.md", "")
    assert html(pages("a.md", "in/b c.md")[0]) == (
        "<p>&lt;script&gt;x&lt;/script&gt; [a](javascript:x) "
        '<a href="https://example.org">b</a> <a href="#page1">c</a></p>'
    )


def test_picture_anywhere_in_the_project():
    write("prelingc.toml", "")
    write("pictures/é.png", PNG)
    write("front/a.md", "| a |\n|-|\n| ![A dot](../pictures/é.png) |")
    [page] = pages("front/a.md", source="words/master.preling")
    [(name, content)] = page.pictures.items()
    assert content == PNG and f'<td><img src="media/{name}" alt="A dot"></td>' in html(page)


@pytest.mark.parametrize(
    ("address", "cause"),
    [
        ("../out.png", "outside"),
        ("link.png", "outside"),
        ("https://example.org/a.png", "outside"),
        ("none.png", "no such file"),
        ("a.md", "holds no picture"),
    ],
)
def test_unusable_picture(address, cause):
    write("in/a.md", f"# A\n\nb\n![c]({address})")
    Path("in/link.png").symlink_to(write("out.png", PNG).absolute())
    fault = refusal(pages, "in/a.md", source="in/master.preling")
    assert (fault.rule, fault.location.line) == ("unusable-page-picture", 4) and cause in fault.message


def test_list_too_deep_to_parse_is_refused():
    write("a.md", "".join("  " * depth + "- x\n" for depth in range(9)) + "\nEnd")
    assert html(pages("a.md")[0]).endswith("<p>End</p>")
    write("a.md", "".join("  " * depth + "- x\n" for depth in range(10)) + "\nEnd")
    assert refusal(pages, "a.md").rule == "limit-exceeded"


def test_page_that_is_not_utf8():
    write("a.md", "Préface".encode("cp1252"))
    assert "UTF-8" in refusal(pages, "a.md").message
