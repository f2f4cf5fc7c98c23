"""The units that a cost may carry: a currency, a percent sign or a unit of time."""

import re

PLAIN = "no unit"
PERCENT = "%"
CLOCK = "h:mm"
PERCENT_FORMAT = "a percentage format"  # of a workbook's cell, which stores 23% as 0.23
UnitExamples = dict[str, str]  # for each unit, a cell that has it and where that cell is

CURRENCY_SIGN = r"(?:US|[ACR])?\$|[€£¥₹₩₽₺₪]"
CURRENCY = rf"{CURRENCY_SIGN}|USD|EUR|GBP|CHF|JPY|SEK|NOK|DKK|PLN|CZK|kr|zł|Kč"
_TIME_UNITS = {
    **dict.fromkeys(["h", "hr", "hrs", "hour", "hours"], "hours"),
    **dict.fromkeys(["min", "mins", "minute", "minutes"], "minutes"),
    **dict.fromkeys(["sec", "secs", "second", "seconds"], "seconds"),
}
_UNIT_FIRST = re.compile(rf"([-+−]?)({CURRENCY})\s?(.+)")
_UNIT_LAST = re.compile(rf"(.*\d)\s?({CURRENCY}|%|{'|'.join(_TIME_UNITS)})")
_CLOCK = re.compile(r"(-?)(\d{1,9}):([0-5]\d)(?::([0-5]\d(?:\.\d+)?))?", re.ASCII)


def split_unit(cell: str) -> tuple[str, str]:
    """Return the cell without its unit, and the unit.

    >>> split_unit("-$1.50"), split_unit("23 min"), split_unit("7")
    (('-1.50', '$'), ('23', 'minutes'), ('7', 'no unit'))
    """
    if _CLOCK.fullmatch(cell):
        return cell, CLOCK
    if match := _UNIT_FIRST.fullmatch(cell):
        return match[1] + match[3], match[2]
    if match := _UNIT_LAST.fullmatch(cell):
        return match[1], _TIME_UNITS.get(match[2], match[2])
    return cell, PLAIN


def clock_seconds(cell: str) -> int | float:
    """Return the number of seconds in a duration that is written as h:mm or h:mm:ss."""
    match = _CLOCK.fullmatch(cell)
    assert match
    sign, hours, minutes, seconds = match.groups("0")
    total = 3600 * int(hours) + 60 * int(minutes) + (float if "." in seconds else int)(seconds)
    return -total if sign else total


def common_unit(examples: UnitExamples) -> str:
    """Return the one unit of all the costs, and refuse a mixture.

    Plain numbers may stand beside a currency, since accounts often give the sign only in the first
    row or column. Beside 23% or 1:30, a plain 5 could mean several things.
    """
    units = [unit for unit in examples if unit != PLAIN]
    if PERCENT in units and PERCENT_FORMAT in units:
        units.remove(PERCENT_FORMAT)
    allows_plain = all(unit == PERCENT_FORMAT or re.fullmatch(CURRENCY, unit) for unit in units)
    if PLAIN in examples and not allows_plain:
        units.append(PLAIN)
    if len(units) > 1:
        first, second = (f"{unit} ({examples[unit]})" for unit in units[:2])
        raise ValueError(f"The costs mix units: {first} and {second}. Write them all in one unit.")
    return units[0].replace(PERCENT_FORMAT, PERCENT) if units else ""
