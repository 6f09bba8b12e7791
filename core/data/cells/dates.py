"""Dates and clock times as people write them."""

import re
import unicodedata
from collections.abc import Iterable
from datetime import date, timedelta
from typing import Literal

Order = Literal["dmy", "mdy", "ymd"]
ORDERS: dict[Order, str] = {
    "dmy": "Day first (31/12/2025)",
    "mdy": "Month first (12/31/2025)",
    "ymd": "Year first (25/12/31)",
}

# English, French, German, Spanish, Portuguese, Italian and Dutch, without accents.
_MONTH_NAMES = (
    "january janvier januar janner enero janeiro gennaio januari",
    "february fevrier februar febrero fevereiro febbraio februari",
    "march mars marz maerz mrz marzo marco maart mrt",
    "april avril abril aprile",
    "may mai mayo maio maggio mei",
    "june juin juni junio junho giugno",
    "july juillet juli julio julho luglio",
    "august aout agosto augustus",
    "september septembre septiembre setembro settembre",
    "october octobre oktober octubre outubro ottobre",
    "november novembre noviembre novembro",
    "december decembre dezember diciembre dezembro dicembre",
)
_MONTHS = dict(enumerate(map(str.split, _MONTH_NAMES), 1))
_ROMAN = ("i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix", "x", "xi", "xii")
_FILLER = re.compile(
    r"\b((mon|tues?|wed(nes)?|thu(rs?)?|fri|sat(ur)?|sun)(day)?|of|de|the)\b|(?<=\d)(st|nd|rd|th|er)\b"
)
_CLOCK = r"(\d{1,2})[:h.](\d{2})(?::(\d{2})(?:[.,]\d+)?)?\s*(?:([ap])\.?\s?m\.?)?"
_WITH_TIME = re.compile(
    r"(.+?)(?:,?\s+|(?<=\d)t)(\d{1,2}[:h]\d{2}(?::[\d.,]+)?\s*(?:[ap]\.?\s?m\.?)?)"
    r"\s*(?:z|utc|[+-]\d{2}:?\d{2})?",
    re.IGNORECASE,
)
_SPREADSHEET_ZERO = date(1899, 12, 30)
DAY_COUNT = re.compile(r"[2-6][0-9]{4}(\.[0-9]+)?")
"""A date as a spreadsheet holds it when the cell has lost its format."""


def split_time(text: str) -> tuple[str, str]:
    """A cell's date, and its clock time if it has one."""
    if DAY_COUNT.fullmatch(text) and "." in text:
        return text.partition(".")[0], _clock(float(text) % 1)
    match = _WITH_TIME.fullmatch(text)
    return (match[1], match[2]) if match else (text, "")


def read_date(text: str, order: Order) -> date | None:
    """A date. `order` matters only where the text itself does not show it."""
    folded = unicodedata.normalize("NFKD", text.casefold())
    folded = re.sub("[\u0300-\u036f]|[年月日]", lambda m: "" if m[0] < "\u0370" else "-", folded)
    if DAY_COUNT.fullmatch(folded):
        return _SPREADSHEET_ZERO + timedelta(days=int(float(folded)))
    if compact := re.fullmatch(r"((?:19|20)[0-9]{2})([0-9]{2})([0-9]{2})", folded):
        folded = "-".join(compact.groups())
    parts = re.findall(r"[0-9]+|[^\W\d_]+", _FILLER.sub(" ", folded))
    if len(parts) != 3 or any(len(part) > 12 for part in parts):
        return None
    if named := [part for part in parts if not part.isdigit()]:
        if len(named) > 1 or not (month := _month(named[0])):
            return None
        parts.remove(named[0])
        year, day = (
            parts if len(parts[0]) == 4 or (order == "ymd" and len(parts[1]) < 4) else parts[::-1]
        )
        return _date(year, str(month), day)
    layout = "ymd" if len(parts[0]) == 4 else order
    return _date(*(parts[layout.index(letter)] for letter in "ymd"))


def readings(text: str) -> list[date]:
    """What a typed date may mean, with the day first or the month first, in a possible year."""
    read = dict.fromkeys(read_date(text.strip(), order) for order in ("dmy", "mdy"))
    return [day for day in read if day and 1800 <= day.year <= 2200]


def plain_date(text: str) -> date | None:
    """A date that was typed, if it reads only one way and is of a possible year."""
    meant = readings(text)
    return meant[0] if len(meant) == 1 else None


def _month(name: str) -> int | None:
    if name in _ROMAN:
        return _ROMAN.index(name) + 1
    found = [n for n, names in _MONTHS.items() if any(each.startswith(name) for each in names)]
    return found[0] if len(found) == 1 and len(name) >= 3 else None


def _date(year: str, month: str, day: str) -> date | None:
    if len(year) not in (2, 4) or not (year + month + day).isascii():
        return None
    full = int(year)
    if len(year) == 2:
        full += 2000 if 2000 + full <= date.today().year + 1 else 1900
    try:
        return date(full, int(month), int(day))
    except ValueError:
        return None


def possible_orders(cells: Iterable[str]) -> list[Order]:
    """The orders that these dates may be in. Where they disagree, the user must say.

    An order is ruled out only by dates that another order reads, and only if nothing speaks for
    it in turn: a column that mixes 13/05 with 05/13 leaves both.
    """
    distinct = list(set(cells))
    read = {order: [read_date(cell, order) for cell in distinct] for order in ORDERS}
    pairs = list(zip(read["dmy"], read["mdy"], strict=True))
    day_first = any(one and not other for one, other in pairs)
    month_first = any(other and not one for one, other in pairs)
    orders: list[Order] = ["dmy", "mdy"]
    if day_first != month_first:
        orders = ["dmy" if day_first else "mdy"]
    # A two-digit year seldom comes first. Ask only if that makes a far shorter study of the dates.
    usual, unusual = (list(filter(None, read[order])) for order in (orders[0], "ymd"))
    if usual and len(unusual) >= len(usual):
        span, other_span = ((max(each) - min(each)).days for each in (usual, unusual))
        if span > 730 and other_span < span / 3:
            orders.append("ymd")
    return orders


def read_time(text: str) -> str | None:
    """A clock time as HH:MM, with seconds only if it has some."""
    text = unicodedata.normalize("NFKC", text).casefold().strip()
    if re.fullmatch(r"0[.,][0-9]{3,}", text):  # a spreadsheet's fraction of a day
        return _clock(float(text.replace(",", ".")))
    text = re.sub(r"^([0-9]{1,2})([0-9]{2})$", r"\1:\2", text)
    text = re.sub(r"^([0-9]{1,2})\s*(?:h$|(?=[ap]))", r"\1:00", text)
    if not (match := re.fullmatch(_CLOCK, text)):
        return None
    hour, minute, second = (int(part or 0) for part in match.groups()[:3])
    if match[4]:
        if not 1 <= hour <= 12:
            return None
        hour = hour % 12 + (12 if match[4] == "p" else 0)
    if hour > 23 or minute > 59 or second > 59:
        return None
    return f"{hour:02}:{minute:02}" + (f":{second:02}" if second else "")


def _clock(share_of_day: float) -> str:
    return "{:02}:{:02}".format(*divmod(min(round(share_of_day * 1440), 1439), 60))
