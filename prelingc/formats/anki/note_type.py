"""The note type of every deck.

Anki updates no note whose type has other fields or cards than the learner's copy. So their names, numbers
and order must never change.
"""

NOTE_TYPE_ID = 1_700_000_517_534
FIELDS = ("Word", "Meaning", "Article", "Sound")
#: Raise it with a change to a card's sides or to the style, or learners keep those that they have.
_CHANGED = 1_700_000_000

_ANSWER = '<hr id="answer">'
_WORD = '<div class="word">{{Word}}</div>'
_ARTICLE = '<div class="article">{{Article}}</div>'


def _side(content: str) -> str:
    """The classes keep `\\(` in a text from starting a formula."""
    return f'<div class="tex2jax_ignore mathjax_ignore">{content}</div>'


#: Each card's name, question and answer.
_CARDS = (
    ("Word to meaning", _side(_WORD + "{{Sound}}"), "{{FrontSide}}" + _ANSWER + _side(_ARTICLE)),
    (
        "Meaning to word",
        "{{#Meaning}}" + _side('<div class="meaning">{{Meaning}}</div>') + "{{/Meaning}}",
        "{{FrontSide}}" + _ANSWER + _side(_WORD + "{{Sound}}" + _ARTICLE),
    ),
)
_STYLE = """\
.card { font-family: sans-serif; font-size: 20px; line-height: 1.4; text-align: center; }
.word { font-size: 1.7em; }
.meaning { font-size: 1.2em; }
.article { width: fit-content; max-width: min(36em, 100%); margin: 0.5em auto; text-align: start; }
.article img { max-width: 100%; max-height: 40vh; }
"""


def note_type(deck_id: int) -> dict[str, object]:
    fields = [
        {"name": name, "ord": number, "sticky": False, "rtl": False, "font": "Arial", "size": 20}
        for number, name in enumerate(FIELDS)
    ]
    cards = [
        {"name": name, "ord": number, "qfmt": question, "afmt": answer, "bqfmt": "", "bafmt": "", "did": None}
        for number, (name, question, answer) in enumerate(_CARDS)
    ]
    return {
        "id": NOTE_TYPE_ID,
        "name": "Dictionary entry (prelingc)",
        "type": 0,
        "mod": _CHANGED,
        "usn": 0,
        "sortf": 0,
        "did": deck_id,
        "flds": fields,
        "tmpls": cards,
        "css": _STYLE,
        "latexPre": "",
        "latexPost": "",
        # Which fields each card needs, for old versions of Anki.
        "req": [[0, "any", [0]], [1, "any", [1]]],
        "tags": [],
        "vers": [],
    }
