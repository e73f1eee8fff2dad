"""Numbers and dates as Excel's format codes show them."""

import re
from datetime import datetime, time, timedelta
from decimal import ROUND_HALF_UP, Context, Decimal
from fractions import Fraction
from functools import lru_cache

#: The codes that a file names by number alone. 14 and 22 follow the reader's country, so ISO 8601 stands in.
BUILT_IN = {
    1: "0",
    2: "0.00",
    3: "#,##0",
    4: "#,##0.00",
    9: "0%",
    10: "0.00%",
    11: "0.00E+00",
    12: "# ?/?",
    13: "# ??/??",
    14: "yyyy-mm-dd",
    15: "d-mmm-yy",
    16: "d-mmm",
    17: "mmm-yy",
    18: "h:mm AM/PM",
    19: "h:mm:ss AM/PM",
    20: "h:mm",
    21: "h:mm:ss",
    22: "yyyy-mm-dd h:mm",
    37: "#,##0 ;(#,##0)",
    38: "#,##0 ;(#,##0)",
    39: "#,##0.00;(#,##0.00)",
    40: "#,##0.00;(#,##0.00)",
    45: "mm:ss",
    46: "[h]:mm:ss",
    47: "mm:ss",
}

_TOKEN = re.compile(
    r'"[^"]*"|\\.|[_*].|\[[^\]]*\]|General|AM/PM'
    r"|(?:[#0]+ +)?[?#]+/[?#0-9]+|[#0?][#0?,]*(?:\.[#0?]*)?(?:E[+-]0+)?"
    r"|\.[#0?]+|y+|m+|d+|h+|s+|.",
    re.IGNORECASE,
)
_MONTHS = "January February March April May June July August September October November December".split()
_DAYS = "Monday Tuesday Wednesday Thursday Friday Saturday Sunday".split()
_DAY_ZERO = datetime(1899, 12, 30)
_DAYS_TO_1904 = 1462
_LAST_DAY = 2_957_000
_SECONDS_A_DAY = 86_400
_ELAPSED = re.compile(r"\[(?:h+|m+|s+)\]")
_EXACT = Context(prec=400)


def shown_number(value: float, code: str, counts_from_1904: bool = False) -> str:
    """A date is a number too: that of the days since 1900, or on old Macs since 1904."""
    if not code or not abs(value) < 1e100:
        return _general(value)
    letters = [token.lower() for token in _sections(code)[0]]
    if any(_ELAPSED.fullmatch(token) for token in letters):
        minutes, seconds = divmod(round(value * _SECONDS_A_DAY), 60)
        duration = f"{minutes // 60}:{minutes % 60:02}"
        return f"{duration}:{seconds:02}" if "s" in code.lower() else duration
    if not any(token[0] in "ymdhs" for token in letters):
        return _number(value, code)
    if not 0 <= value < _LAST_DAY:
        return _general(value)
    # Excel counts a 29 February 1900, which never was.
    days = value + _DAYS_TO_1904 if counts_from_1904 else value + 1 if 1 <= value < 60 else value
    return shown_moment(_DAY_ZERO + timedelta(milliseconds=round(days * _SECONDS_A_DAY * 1000)), code)


def shown_moment(value: datetime | time, code: str) -> str:
    moment = value if isinstance(value, datetime) else datetime.combine(_DAY_ZERO, value)
    return _moment(moment, _sections(code)[0])


def _general(value: float) -> str:
    """A spreadsheet shows 15 digits at most, which hides the noise in 0.1 + 0.2."""
    return f"{value:.15g}".upper()


@lru_cache
def _sections(code: str) -> list[list[str]]:
    """The tokens for positive numbers, then for negative ones and for zero if they have their own."""
    sections: list[list[str]] = [[]]
    for token in _TOKEN.findall(code[:255]):
        if token == ";":
            sections.append([])
        else:
            sections[-1].append(token)
    return sections


def _literal(token: str) -> str:
    if token[0] in "_*" and len(token) > 1:
        return ""
    if token[0] == "[":
        # A currency, as in [$€-407]. Colours and conditions show nothing.
        return token[2:-1].partition("-")[0] if token[1:2] == "$" else ""
    return token[1:-1] if token[0] == '"' else token.removeprefix("\\")


def _number(value: float, code: str) -> str:
    sections = _sections(code)
    own = 1 if value < 0 else 2 if value == 0 else 0
    tokens = sections[own] if own < len(sections) else sections[0]
    amount = abs(value) * (100 if "%" in tokens else 1)
    places = [
        n for n, token in enumerate(tokens) if token[0] in "#0?" or (token[0] == "." and len(token) > 1)
    ]
    if len(places) > 1:
        return _general(value)
    parts = [
        _digits(amount, token)
        if n in places
        else _general(amount)
        if token.lower() in ("general", "@")
        else _literal(token)
        for n, token in enumerate(tokens)
    ]
    sign = "-" if value < 0 and len(sections) < 2 else ""
    return sign + "".join(parts).strip()


def _digits(amount: float, pattern: str) -> str:
    if "/" in pattern:
        return _fraction(amount, pattern)
    whole, _, decimals = pattern.upper().partition("E")[0].partition(".")
    if "E" in pattern.upper():
        return f"{amount:.{len(decimals)}E}"
    rounded = Decimal(_general(amount)).quantize(Decimal(1).scaleb(-len(decimals)), ROUND_HALF_UP, _EXACT)
    before, _, after = format(rounded, ",f" if "," in whole else "f").partition(".")
    after = after.rstrip("0").ljust(decimals.count("0"), "0")
    before = before.lstrip("0").rjust(whole.count("0"), "0")
    return f"{before}.{after}" if after else before


def _fraction(amount: float, pattern: str) -> str:
    denominator = pattern.partition("/")[2]
    whole = int(amount) if " " in pattern else 0
    if denominator.isdecimal() and int(denominator):
        above, below = round((amount - whole) * int(denominator)), int(denominator)
    else:
        above, below = (
            Fraction(amount - whole).limit_denominator(10 ** len(denominator) - 1).as_integer_ratio()
        )
    return f"{whole or ''} {above}/{below}".strip() if above else str(whole)


def _moment(moment: datetime, tokens: list[str]) -> str:
    letters = [token.lower() for token in tokens]
    hour = (moment.hour % 12 or 12) if "am/pm" in letters else moment.hour
    parts = []
    for position, (token, written) in enumerate(zip(letters, tokens, strict=True)):
        if token == "am/pm":
            parts.append("AM" if moment.hour < 12 else "PM")
        elif token[0] == "y":
            parts.append(f"{moment.year:04}"[-2 if len(token) < 3 else 0 :])
        elif token[0] in "md" and len(token) > 2:
            name = _MONTHS[moment.month - 1] if token[0] == "m" else _DAYS[moment.weekday()]
            parts.append(name[:3] if len(token) == 3 else name)
        elif token[0] in "mdhs":
            minute_or_month = moment.minute if _means_minutes(letters, position) else moment.month
            numbers = {"m": minute_or_month, "d": moment.day, "h": hour, "s": moment.second}
            parts.append(str(numbers[token[0]]).zfill(len(token)))
        else:
            parts.append(_literal(written))
    return "".join(parts).strip()


def _means_minutes(tokens: list[str], position: int) -> bool:
    """The letter m stands for months, except after hours or before seconds."""
    before, after = (
        [token[0] for token in part if token[0] in "ymdhs"]
        for part in (tokens[:position], tokens[position + 1 :])
    )
    return before[-1:] == ["h"] or after[:1] == ["s"]
