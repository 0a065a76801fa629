"""The US federal holidays (5 U.S.C. 6103), which a city can take as the start of its own list."""

from calendar import MONDAY, SATURDAY, SUNDAY, THURSDAY
from datetime import date, timedelta

_YEARS_OFFERED = 3


def coming_federal_holidays(today: date) -> list[str]:
    years = range(today.year, today.year + _YEARS_OFFERED + 1)
    days = [day for year in years for day in federal_holidays(year) if day >= today]
    return [day.isoformat() for day in days]


def federal_holidays(year: int) -> list[date]:
    """As observed: one that falls on a weekend moves to the nearest weekday."""
    fixed = [date(year, month, day) for month, day in [(1, 1), (6, 19), (7, 4), (11, 11), (12, 25)]]
    shift_days = {SATURDAY: -1, SUNDAY: 1}
    observed = [day + timedelta(days=shift_days.get(day.weekday(), 0)) for day in fixed]
    moving = [
        _first_from(date(year, 1, 15), MONDAY),  # Birthday of Martin Luther King, Jr.
        _first_from(date(year, 2, 15), MONDAY),  # Washington's Birthday
        _first_from(date(year, 5, 25), MONDAY),  # Memorial Day
        _first_from(date(year, 9, 1), MONDAY),  # Labor Day
        _first_from(date(year, 10, 8), MONDAY),  # Columbus Day
        _first_from(date(year, 11, 22), THURSDAY),  # Thanksgiving Day
    ]
    return sorted(observed + moving)


def _first_from(start: date, weekday: int) -> date:
    return start + timedelta(days=(weekday - start.weekday()) % 7)
