import pytest

from prelingc.formats.articles.html import HTML
from prelingc.ir.text.html import convert_html
from prelingc.ir.text.markup import PLAIN


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ("<ol><li>animal</li><li>club</li></ol>", "animal<br>club"),
        ("<p>digs</p><p>spies</p><div>spot</div>", "digs<br>spies<br>spot"),
        ("water<DIV class=x>rain</DIV>snow", "water<br>rain<br>snow"),
        ("<b><div>one</div><div>two</div></b>", "<b>one<br>two</b>"),
        ("one<br><div>two</div>", "one<br>two"),
        ("10<sup>2</sup> H<sub>2</sub>O 1<sup>er</sup>", "10² H₂O 1ᵉʳ"),
        ("10<sup>2,5</sup> 2<sup><i>3</i></sup>", "10^(2,5) 2^(<i>3</i>)"),
        ("<table><tr><td>1</td><td>2</td></tr><tr><td>3</td></tr></table>", "1 2<br>3"),
    ],
)
def test_dropped_tags_never_glue_words_or_change_numbers(source, expected):
    assert convert_html(source).text == expected
    assert HTML.translate(source) == expected
    assert HTML.translate_column([source.encode()]) == [expected.encode()]


def test_plain_text_keeps_the_words_apart():
    assert PLAIN.translate("<li>animal</li><li>club</li>") == "animal club"


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ("river&nbsp;bank &amp; caf&eacute; R&D x&notes &nope;", "river bank & café R&D x&notes &nope;"),
        ("<strong>a</strong> <em>b</em> <span style='x: y' hidden>c</span>", "<b>a</b> <i>b</i> c"),
        ("&lt;b&gt;text&lt;/b&gt; <noun> 1 < 2", "‹b›text‹/b› ‹noun› 1 < 2"),
        ("&lt;<span>b</span>&gt;", "‹b›"),
        ("<style>b {color: red}</style><!-- x -->a<script>1<b>2</script>", "a"),
        ("<ruby>漢<rp>(</rp><rt>かん</rt><rp>)</rp></ruby>", "漢(かん)"),
        ("<br>a\n b <br/> <b>c&#10;&#0;<br>", "a b<br><b>c \ufffd<br></b>"),
    ],
)
def test_conversion(source, expected):
    assert convert_html(source).text == expected


def test_addresses_are_gathered():
    converted = convert_html('<a href="bword://a&amp;b">see</a> one<img src=x.png>two')
    assert converted == ("see one two", ["bword://a&b"], ["x.png"])
