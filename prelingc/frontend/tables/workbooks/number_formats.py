"""Numbers and dates as Excel's format codes show them."""

import re
from datetime import date, datetime, time, timedelta
from decimal import ROUND_HALF_UP, Context, Decimal
from fractions import Fraction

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
_EXACT = Context(prec=400)


def shown(value: object, code: str = "") -> str:
    if isinstance(value, str):
        return value
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, int | float):
        return _number(value, code[:255]) if code and abs(value) < 1e100 else _general(value)
    if isinstance(value, timedelta):
        minutes, seconds = divmod(round(value.total_seconds()), 60)
        return f"{minutes // 60}:{minutes % 60:02}" + f":{seconds:02}" * ("s" in code.lower() or not code)
    if isinstance(value, date | time) and code:
        return _moment(_as_datetime(value), _sections(code[:255])[0])
    return str(value)


def _general(value: float) -> str:
    """A spreadsheet shows 15 digits at most, which hides the noise in 0.1 + 0.2."""
    return f"{value:.15g}".upper()


def _sections(code: str) -> list[list[str]]:
    """The tokens for positive numbers, then for negative ones and for zero if they have their own."""
    sections: list[list[str]] = [[]]
    for token in _TOKEN.findall(code):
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
    return "-" * (value < 0 and len(sections) < 2) + "".join(parts).strip()


def _digits(amount: float, pattern: str) -> str:
    if "/" in pattern:
        return _fraction(amount, pattern)
    whole, _, decimals = pattern.upper().partition("E")[0].partition(".")
    if "E" in pattern.upper():
        return f"{amount:.{len(decimals)}E}"
    rounded = Decimal(_general(amount)).quantize(Decimal(1).scaleb(-len(decimals)), ROUND_HALF_UP, _EXACT)
    before, _, after = format(rounded, ",f" if "," in whole else "f").partition(".")
    after = after.rstrip("0").ljust(decimals.count("0"), "0")
    return before.lstrip("0").rjust(whole.count("0"), "0") + f".{after}" * bool(after)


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


def _as_datetime(value: date | time) -> datetime:
    if isinstance(value, datetime):
        return value
    return datetime.combine(_DAY_ZERO, value) if isinstance(value, time) else datetime.combine(value, time())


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
