"""Reading a whole beam's results. Numbers are in N, m and Pa."""

import tomllib
from math import isclose

from support import changed, sheet_of

INCH, FOOT, KIP = 0.0254, 0.3048, 4448.2216152605
KSI = KIP / INCH**2


def beam(code, text, changes=None):
    data = {"format": 2, "worksheet": "beam", "code": code} | tomllib.loads(text)
    return sheet_of(changed(data, changes or {}))


def middle(sheet):
    return {name: step.value.si for name, step in sheet.results.items()}


def at(sheet, x):
    (found,) = (own for place, own in sheet.stations if isclose(place.si, x, abs_tol=1e-6))
    return {name: value.si for name, value in found.items()}


def check(sheet, name):
    (made,) = (own for own in sheet.checks if own.name == name)
    return made


def sides(sheet, name, unit=1.0):
    return tuple(value.si / unit for value in check(sheet, name).demand_and_limit)


def sag_by_curvature(curvature, length, pieces=2000):
    """At midspan, by virtual work."""
    step = length / pieces
    places = ((n + 0.5) * step for n in range(pieces))
    return sum(curvature(x) * min(x, length - x) / 2 * step for x in places)
