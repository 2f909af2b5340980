"""Time stamps as platforms and spreadsheets write them."""

import re
from contextlib import suppress
from datetime import UTC, datetime, timedelta

_MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
_CLOCK = re.compile(r"(?<![\d:+-])(\d\d?):(\d\d)(?::(\d\d)(?:\.\d+)?)?\s*(?:([ap])\.?\s?m\b\.?)?")
_OFFSET = re.compile(r"\s*(?:gmt|utc)?\s*([+-])(\d\d?):?(\d\d)?")
ORDERS = ("day first", "month first")


def readings(text: str) -> dict[str, datetime]:
    """The moment under each of `ORDERS` that gives one. 3/4/26 has two."""
    text = text[:80].casefold()
    clock = _CLOCK.search(text)
    date, zone = (text[: clock.start()], text[clock.end() :]) if clock else (text, "")
    since = timedelta()
    if clock:
        hour = int(clock[1]) % 12 + 12 * (clock[4] == "p") if clock[4] else int(clock[1])
        since = timedelta(hours=hour, minutes=int(clock[2]), seconds=int(clock[3] or 0))
    if offset := _OFFSET.match(zone):
        since -= int(offset[1] + "1") * timedelta(hours=int(offset[2]), minutes=int(offset[3] or 0))
    moments = {}
    for order, (year, month, day) in zip(ORDERS, _dates(date), strict=False):
        with suppress(ValueError, OverflowError):
            moments[order] = datetime(year + 2000 * (year < 100), month, day, tzinfo=UTC) + since
    return moments


def _dates(text: str) -> list[tuple[int, int, int]]:
    numbers = [int(digits) for digits in re.findall(r"\d+", text)]
    named = [word[:3] for word in re.findall(r"[^\W\d]+", text) if word[:3] in _MONTHS]
    if len(named) == 1 and len(numbers) == 2:
        day, year = numbers if numbers[0] <= 31 else numbers[::-1]
        return [(year, _MONTHS.index(named[0]) + 1, day)] * 2
    if named or len(numbers) != 3:
        return []
    first, second, third = numbers
    if first > 31:
        return [(first, second, third)] * 2
    return [(third, second, first), (third, first, second)]
