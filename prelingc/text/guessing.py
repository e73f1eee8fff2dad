"""What to make of bytes that are not in the expected encoding."""

import re
from collections.abc import Iterator
from itertools import combinations_with_replacement

from prelingc.diagnostics import quote
from prelingc.text.encodings import Claim, Claimant, evident_encoding, to_utf8
from prelingc.text.spans import Fault, error, span_at, warning

# Icelandic is left out: its ð, þ and ý are the bytes of Turkish ğ, ş and ı.
_WESTERN_ALPHABETS = ("àâæçéèêëîïôœùûüÿ", "äöüßé", "åäöæøé", "áéíóúüñ", "áàâãçéêíóôõú", "àèéìíòóùúç")
# These encodings share most of their bytes with the commoner ones, so statistics often miss them.
_RARER_ALPHABETS = {"cp1254": ("âçğıİîöşûü",), "cp1257": ("ąčęėįšųūž", "āčēģīķļņšūž")}
_WESTERN_MARKS = frozenset("\xa0¡£§©«®°·»¿€–—‘’“”„…•ºª")
_SAMPLE_BYTES, _SAMPLE_WORDS, _WORD_BYTES = 1 << 16, 200, 36
_LEGACY = ("cp1250", "cp1251", "cp1252", "cp1253", "cp1254", "cp1255", "cp1256", "cp1257", "cp874", "cp932")
_ALSO_LEGACY = ("gb18030", "cp949", "big5", "iso8859_2", "koi8_r", "mac_roman", "cp850", "cp866")


def explain_undecodable(
    raw: bytes, encoding: str, problem: UnicodeError, claim: Claim | None, fallback: str, remedy: str
) -> tuple[str, list[Fault]]:
    """The encoding to go on with, and what to tell the author."""
    offset = problem.start if isinstance(problem, UnicodeDecodeError) else 0
    before = to_utf8(raw[:offset], encoding)
    span = span_at(before, len(before))
    sure_remedy = remedy.replace("{encoding}", "cp1252")
    remedy = remedy.replace("{encoding}", "and the name of the one that reads right")
    byte = f"byte 0x{raw[offset]:02X}"
    if encoding == "utf-8" and _is_mostly_utf8(raw):
        message = f"the file is UTF-8, but this {byte} is from a legacy encoding; retype the character"
        return encoding, [error("bad-encoding", message, span)]
    # A module that only inherits UTF-8 has declared nothing itself.
    if claim and (encoding != "utf-8" or claim.claimant is not Claimant.INCLUDING_FILE):
        message = (
            f"{claim.claimant.value} says {quote(claim.encoding)}, but {byte} is not; {_likely(raw, offset)}"
        )
        return encoding, [error("bad-encoding", f"{message}{remedy}", span)]
    if encoding != "utf-8":
        return encoding, [error("bad-encoding", f"{byte} is not {encoding.upper()}; is the file cut?", span)]
    if fallback and _decoded(raw, fallback) is not None:
        return fallback, []
    if _looks_western(raw):
        message = f"the file is not UTF-8 and was read as Windows-1252; to be sure, {sure_remedy}"
        return "cp1252", [warning("guessed-encoding", message, span)]
    return encoding, [error("bad-encoding", f"{byte} is not UTF-8; {_likely(raw, offset)}{remedy}", span)]


def _decoded(raw: bytes, encoding: str) -> str | None:
    try:
        return raw.decode(encoding)
    except UnicodeError:
        return None


def _is_mostly_utf8(raw: bytes) -> bool:
    text = raw.decode(errors="ignore")
    good = len(text) - len(text.encode("ascii", "ignore"))
    return evident_encoding(raw) == "utf-8" or good >= len(raw) - len(text.encode())


def _looks_western(raw: bytes) -> bool:
    """Accents among plain letters, and all from the alphabets of two Western languages."""
    text = _decoded(raw, "cp1252")
    if text is None or re.search(r"[À-ÿ]{4}|[A-Za-z][£§©®°¡¿€ºª•][A-Za-z]", text):
        return False
    letters = {character.lower() for character in set(text) - _WESTERN_MARKS if not character.isascii()}
    pairs = combinations_with_replacement(_WESTERN_ALPHABETS, 2)
    return any(letters <= set(first + second) for first, second in pairs)


def _likely(raw: bytes, offset: int) -> str:
    """Candidate encodings, each with the word as it would read, for the author to choose from."""
    from charset_normalizer import from_bytes

    start = raw.rfind(b"\n", 0, offset) + 1
    sample = raw[start : start + _SAMPLE_BYTES]
    ranked = [match.encoding for match in from_bytes(sample, cp_isolation=[*_LEGACY, *_ALSO_LEGACY])]
    # Only old Mac programs end lines with a bare CR.
    mac = ["mac_roman"] if b"\r" in raw and b"\n" not in raw else []
    candidates = dict.fromkeys([*mac, *_with_fitting_alphabet(sample), *ranked[:2], *_LEGACY[:3]])
    encodings = [each for each in candidates if _decoded(raw, each) is not None]
    nearby = raw[max(start, offset - 12) : offset + _SAMPLE_BYTES]
    words = [word[:_WORD_BYTES] for word in nearby.split() if not word.isascii()][:_SAMPLE_WORDS] or [
        nearby[:9]
    ]
    # A word that reads the same in two encodings would not tell them apart.
    word = max(words, key=lambda word: len({word.decode(each, "replace") for each in encodings}))
    readings: dict[str, str] = {}
    for encoding in encodings:
        readings.setdefault(word.decode(encoding, "replace"), encoding)
    choices = ", ".join(f"{encoding} ({quote(reading)})" for reading, encoding in readings.items())
    return f"it may be {choices}: " if choices else ""


def _with_fitting_alphabet(sample: bytes) -> Iterator[str]:
    for encoding, alphabets in _RARER_ALPHABETS.items():
        letters = {
            each for each in sample.decode(encoding, "replace") if each.isalpha() and not each.isascii()
        }
        if any(letters <= set(alphabet + alphabet.upper()) for alphabet in alphabets):
            yield encoding
