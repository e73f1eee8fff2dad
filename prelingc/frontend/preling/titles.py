"""A title, or the names of the columns, at the top of a sheet: neither may become an entry."""

from prelingc.frontend.preling.sheet import Sheet
from prelingc.language.collation import fold
from prelingc.text.spans import Fault, Span, error

# Without accents, as `fold` leaves them.
_FIRST_COLUMN = (
    "headword,head word,word,words,entry,term,lemma,source,mot,mots,entree,vedette,terme,"
    "wort,stichwort,ord,uppslagsord,palabra,parola,slovo,heslo,дума,слово"
)
_SECOND_COLUMN = (
    "translation,translations,short,short translation,short translations,definition,definitions,meaning,"
    "gloss,target,traduction,traductions,traduction courte,traductions courtes,sens,cible,"
    "ubersetzung,bedeutung,oversattning,betydelse,traduccion,traduzione,preklad,превод,перевод"
)
# A real row gives one language's name twice ("français", "franska"); column names give two languages.
_LANGUAGES = (
    "english anglais englisch engelska ingles",
    "french francais franzosisch franska frances",
    "german deutsch allemand tyska aleman",
    "swedish svenska suedois schwedisch sueco",
    "spanish espanol espagnol spanisch spanska",
    "italian italiano italien italienisch italienska",
    "russian русскии russe russisch ryska ruso",
    "bulgarian български bulgare bulgarisch bulgariska",
    "czech cestina tcheque tschechisch tjeckiska",
)
_LANGUAGE_OF = {name: names for names in _LANGUAGES for name in names.split()}


def find_title(lines: list[str], first_number: int, sheet: Sheet) -> Fault | None:
    """Look at the first of `lines` that is not blank, if more follow."""
    filled = [(number, line) for number, line in enumerate(lines, first_number) if sheet.unpadded(line)]
    if len(filled) < 2 or filled[0][1].lstrip('"').startswith((" ", "_", "::", "**img", "<<<")):
        return None
    number, line = filled[0]
    first, second, *rest = [fold(cell).strip() for cell in sheet.split(line)] + [""]
    if _are_column_names(first, second):
        what = "the names of the columns"
    elif rest and not any([second, *rest]) and (first.count(" ") > 1 or filled[1][0] > number + 1):
        what = "a title"
    else:
        return None
    message = f'this looks like {what}; start the line with "_" to skip it, or with a space if it is an entry'
    return error("title-line", message, Span(number, 1, len(line)))


def _are_column_names(first: str, second: str) -> bool:
    if first in _LANGUAGE_OF and second in _LANGUAGE_OF:
        return _LANGUAGE_OF[first] != _LANGUAGE_OF[second]
    return first in _FIRST_COLUMN.split(",") and second in _SECOND_COLUMN.split(",")
