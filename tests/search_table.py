"""What search must find. `lookup` and the web site are both held to this table."""

from typing import NamedTuple

SOURCE = """\
::extFieldCount=1
::extFieldList="forms"
aujourd’hui|idag
presqu'île|halvö
мʼясо|meat
ʻohana|family
Hawaiʻi|an island
château d'eau|vattentorn
eau|vatten|||||||||eaux
ice-cold|iskall
ice cream|glass
-ness|-het
¿qué?|vad
?|frågetecken
(se) laver|tvätta sig
colo(u)r|färg
terre|jord; <b>mark</b>
pomme de terre|potatis
terre cuite|terrakotta
maison|hus;hem|||||||||maisons
maisonnette|litet hus
courir|(to) run
teinte|nyans(er)na
lit|säng
lire|läsa|||||||||lit;lisons
pêche|persika
péché|synd
Pêche|ett namn
Straße|street
мой|my
мои|my (plural)
λόγος|reason
کتاب\u200cخانه|library
کیف|bag
مدرسة|school
كِتَاب|book
שָׁלוֹם|peace
ज़मीन|land
हँसना|laugh
アイス|ice
ばら|rose
Donau\u00addampfer|steamer
ﬁn|slut
한국|Korea
"""


class Case(NamedTuple):
    query: str
    #: The kind and headword of every hit, best first. Words that only start with the query are left out.
    hits: list[tuple[str, str]]
    near: tuple[str, ...] = ()


def _folded(query, *headwords):
    return Case(query, [("folded", headword) for headword in headwords])


CASES = [
    # Case and accents.
    _folded("MAISON", "maison"),
    _folded("strasse", "Straße"),
    _folded("ΛΟΓΟΣ", "λόγος"),
    _folded("fin", "ﬁn"),
    _folded("peche", "pêche", "Pêche", "péché"),
    _folded("PÉCHÉ", "péché", "Pêche", "pêche"),
    _folded("Мои", "мои", "мой"),
    Case("мой", [("exact", "мой"), ("folded", "мои")]),
    Case("pe\u0302che", [("exact", "pêche"), ("folded", "Pêche"), ("folded", "péché")]),
    # Apostrophes.
    _folded("aujourd'hui", "aujourd’hui"),
    _folded("aujourd´hui", "aujourd’hui"),
    _folded("aujourdhui", "aujourd’hui"),
    _folded("presqu’île", "presqu'île"),
    _folded("м'ясо", "мʼясо"),
    _folded("ohana", "ʻohana"),
    _folded("Hawaii", "Hawaiʻi"),
    # Spaces, punctuation and brackets.
    _folded("ice cold", "ice-cold"),
    _folded("ice-cream", "ice cream"),
    _folded("ice   cream!", "ice cream"),
    _folded("ness", "-ness"),
    _folded("que", "¿qué?"),
    _folded("Donaudampfer", "Donau\u00addampfer"),
    _folded("laver", "(se) laver"),
    _folded("se laver", "(se) laver"),
    _folded("color", "colo(u)r"),
    _folded("colour", "colo(u)r"),
    Case("?", [("exact", "?")]),
    Case("!", []),
    # Other scripts.
    _folded("کتابخانه", "کتاب\u200cخانه"),
    _folded("كيف", "کیف"),
    _folded("کیـــف", "کیف"),
    _folded("مدرسه", "مدرسة"),
    _folded("كتاب", "كِتَاب"),
    _folded("שלום", "שָׁלוֹם"),
    _folded("जमीन", "ज़मीन"),
    _folded("हंसना", "हँसना"),
    _folded("あいす", "アイス"),
    _folded("ｱｲｽ", "アイス"),
    _folded("バラ", "ばら"),
    Case("한국", [("exact", "한국")]),
    # Forms.
    Case("lit", [("exact", "lit"), ("form", "lire")]),
    Case("maisons", [("form", "maison")]),
    _folded("Lisons", "lire"),
    # Words inside a phrase, and translations.
    Case("terre", [("exact", "terre"), ("phrase", "terre cuite"), ("phrase", "pomme de terre")]),
    Case("de terre", [("phrase", "pomme de terre")]),
    Case("eau", [("exact", "eau"), ("phrase", "château d'eau")]),
    Case("d’eau", [("phrase", "château d'eau")]),
    Case("hus", [("translation", "maison"), ("translation-phrase", "maisonnette")]),
    Case("MARK", [("translation", "terre")]),
    Case("nyansna", [("translation", "teinte")]),
    Case("run", [("translation", "courir")]),
    Case("my", [("translation", "мой"), ("translation", "мои")]),
    Case("tvatta", [("translation-phrase", "(se) laver")]),
    Case("ice", [("translation", "アイス"), ("phrase", "ice-cold"), ("phrase", "ice cream")]),
    # Near words.
    Case("miason", [], ("maison", "maisons")),
    Case("raison", [], ("maison",)),
    Case("raisin", []),
    Case("lite", [], ("lire", "lit")),
    Case("pomme de tere", [], ("pomme de terre",)),
    Case("zzzz", []),
    Case("x", []),
]
