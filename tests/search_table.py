"""What search must find, and which way a text runs. Python and the site's script are both held to these."""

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
हिन्दी|Hindi
ठंडा|cold
アイス|ice
ばら|rose
Donau\u00addampfer|steamer
ﬁn|slut
ox|oxe
한국|Korea
"""


class Case(NamedTuple):
    query: str
    #: The kind and headword of every hit, best first. Words that only start with the query are left out, and
    #: so are such translations where there is a better hit.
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
    _folded("हिंदी", "हिन्दी"),
    _folded("ठण्डा", "ठंडा"),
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
    Case("lite", [("translation-prefix", "maisonnette")], ("lire", "lit")),
    # One slip for a query of two to four letters, and two from five on.
    Case("eu", [], ("eau",)),
    Case("corri", [], ("courir",)),
    Case("cori", []),
    Case("txrxx", []),
    Case("txrxe", [], ("terre",)),
    Case("lxxe", []),
    # The start of a translation.
    Case("terrak", [("translation-prefix", "terre cuite")], ("terre",)),
    Case("litet h", [("translation-prefix", "maisonnette")]),
    Case("kotta", []),
    Case("pomme de tere", [], ("pomme de terre",)),
    Case("zzzz", []),
    Case("x", []),
]

_LONG = "a tall tree of the hills, " + "very " * 40 + "whose bark cures fevers"
_FIELDS = f"""\
::langIso2=639-1:en
::x_ling_typedAs="ɣ:gh","ŋ:ng n","Š:sh"
::x_ling_hiddenFields="definition:de","headword:ru"
::extFieldCount=6
::extFieldList="definition","translations:fr","headword:ur","sense","definition:de","headword:ru"
be|to go|||||||||||||verborgen|тайна
bera|to go fishing
gora|white
goat|goat
ɣam|sorrow|||||||||a deep sadness; grief|chagrin|غم
ɣam|to worry|||||||||to think of (bad) things, to fret|se soucier||2
Šaŋ ɣo|horn
wa|to leave, to go
yo|go
deo||||||||||{_LONG}
"""
_FIELD_CASES = [
    Case("go", [*(("translation", word) for word in ("yo", "be", "wa")), ("translation-phrase", "bera")]),
    Case("to go", [*(("translation", word) for word in ("be", "yo", "wa")), ("translation-phrase", "bera")]),
    Case("fishing", [("translation-phrase", "bera")]),
    Case("grief", [("translation", "ɣam")]),
    Case("sadness", [("translation-phrase", "ɣam")]),
    Case("fret", [("translation", "ɣam")]),
    Case("chagrin", [("translation", "ɣam")]),
    Case("soucier", [("translation", "ɣam")]),
    Case("worr", [("translation-prefix", "ɣam")]),
    Case("fevers", [("translation-phrase", "deo")]),
    Case("غم", [("form", "ɣam")]),
    _folded("غَم", "ɣam"),
    _folded("gham", "ɣam"),
    _folded("shang gho", "Šaŋ ɣo"),
    _folded("Shan gho", "Šaŋ ɣo"),
    Case("gho", [("phrase", "Šaŋ ɣo")]),
    Case("ghan", [], ("ɣam",)),
    Case("verborgen", []),
    Case("тайна", []),
]
_REVERSE = "::isReverseDic=True\n::langIso1=639-1:en\ngo|yo\nto go|be\nto go fishing|bera\nto eat|kha\n"
_REVERSE_CASES = [
    Case("go", [("exact", "go"), ("form", "to go"), ("phrase", "to go fishing")]),
    Case("eat", [("form", "to eat")]),
    _folded("Eat", "to eat"),
]
TABLES = {"words": (SOURCE, CASES), "fields": (_FIELDS, _FIELD_CASES), "reverse": (_REVERSE, _REVERSE_CASES)}


def as_in_table(case, found):
    """The site's hits, each a kind and a headword, as a case of a table."""
    # A phrase that starts with the query is listed among the words that do.
    hits = [("phrase" if kind == "prefix" else kind, word) for kind, word in found]
    hits = [hit for hit, (kind, _) in zip(hits, found, strict=True) if kind != "prefix" or hit in case.hits]
    better = [hit for hit in hits if hit[0] not in ("near", "translation-prefix")]
    near = tuple(word for kind, word in hits if kind == "near")
    return Case(case.query, better or [hit for hit in hits if hit[0] != "near"], near)


def _mixed(right_to_left):
    """A hundred letters."""
    return "a" * (100 - right_to_left) + " " + "ש" * right_to_left


#: A text, the direction of its language, and its own.
DIRECTIONS = [
    (_mixed(25), "rtl", "ltr"),
    (_mixed(26), "rtl", "rtl"),
    (_mixed(50), "", "ltr"),
    (_mixed(51), "", "rtl"),
    (_mixed(75), "ltr", "ltr"),
    (_mixed(76), "ltr", "rtl"),
    ("שלום is also a greeting", "ltr", "ltr"),
    # Vowel points, digits and punctuation are no letters.
    ("abc שָׁ", "rtl", "ltr"),
    ("a ١٢٣٤٥٦،", "ltr", "ltr"),
    ("12?", "rtl", "rtl"),
    ("12?", "", "ltr"),
    ("\U0001e900\U0001e901 a", "", "rtl"),
]
