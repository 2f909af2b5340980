"""Inputs from plain numbers, and results as plain numbers. Everything is in N and mm."""

import pytest
from support import changed, sheet_of

from calcdoc.errors import InputError
from calcdoc.sheet.symbols import plain_text

INCH, KIP = 25.4, 4448.2216152605
KSI = KIP / INCH**2
PSI = KSI / 1000
UNITS = {
    "": 1, "mm": 1, "mm^2": 1, "mm^4": 1, "MPa": 1, "kN": 1e3, "kN*m": 1e6,
    "in": INCH, "in^2": INCH**2, "in^4": INCH**4, "kip": KIP, "ksi": KSI,
    "psi": PSI, "cm": 10, "tf/m": 9.80665, "kgf/cm^2": 0.0980665,
    "kip*in": KIP * INCH, "kip*ft": KIP * INCH * 12,
}  # fmt: skip

ACI77, ACI19, AASHTO = "ACI 318-77", "ACI 318-19", "AASHTO LRFD"
EN, IS = "EN 1992-1-1", "IS 1343:1980"
APPROXIMATE, COMPATIBILITY = "approximate", "strain-compatibility"
CODES = (ACI77, ACI19, AASHTO, EN, IS)
METHODS = [
    (code, method)
    for code in CODES
    for method in (APPROXIMATE, COMPATIBILITY)
    if (code, method) != (EN, APPROXIMATE)
]
SHAPES = ("rectangle", "T", "L", "inverted-T", "I", "double-T", "box", "polygon")


def mm(number):
    return f"{number:.12g} mm"


def mm2(number):
    return f"{number:.12g} mm^2"


def mpa(number):
    return f"{number:.12g} MPa"


def knm(number):
    return f"{number / 1e6:.12g} kN*m"


def plain(text):
    number, _, unit = text.partition(" ")
    return float(number) * UNITS[unit]


def close(expected, rel=1e-6):
    return pytest.approx(expected, rel=rel, abs=1e-7)


def section(shape, **sizes):
    return {"shape": shape} | {
        name: size if name == "cells" else mm(size) for name, size in sizes.items()
    }


def rectangle(width, depth):
    return section("rectangle", width=width, depth=depth)


def tee(flange, thickness, web, depth, shape="T"):
    return section(shape, top_width=flange, top_thickness=thickness, web_width=web, depth=depth)


def i_beam(flange, thickness, web, depth):
    bottom = {"bottom_width": mm(flange), "bottom_thickness": mm(thickness)}
    return tee(flange, thickness, web, depth, "I") | bottom


def polygon(points, *holes):
    def ring(corners):
        return [[mm(x), mm(y)] for x, y in corners]

    table = {"shape": "polygon", "points": ring(points)}
    return table | ({"holes": [ring(hole) for hole in holes]} if holes else {})


def random_section(rng, shape):
    depth, web = rng.randrange(600, 1500, 10), rng.randrange(120, 260, 10)
    top, thick = rng.randrange(500, 1100, 10), rng.randrange(70, 160, 5)
    bottom = {
        "bottom_width": rng.randrange(350, 700, 10),
        "bottom_thickness": rng.randrange(120, 220, 5),
    }
    flanged = {"depth": depth, "web_width": web, "top_thickness": thick}
    if shape == "rectangle":
        return rectangle(web + 150, depth)
    if shape == "inverted-T":
        return section(shape, depth=depth, web_width=web + 80, **bottom)
    if shape == "I":
        return section(shape, top_width=top, **flanged, **bottom)
    if shape == "double-T":
        foot = web - rng.choice([0, 40])
        return section(shape, top_width=2 * top, web_spacing=top, web_width_bottom=foot, **flanged)
    if shape == "box":
        bottom["bottom_width"] += 600
        return section(shape, top_width=top + 500, cells=rng.choice([1, 2]), **flanged, **bottom)
    if shape == "polygon":
        side = [(web, 0), (web + 40, depth - 2 * thick), (top, depth - thick), (top, depth)]
        void = [(-60, 250), (60, 250), (0, depth - 2.5 * thick)]
        return polygon([*side, *((-x, y) for x, y in reversed(side))], void)
    return tee(top, thick, web, depth, shape)


def beam(code, shape, strength, tendons, bars=(), method=None, changes=None):
    """A flanged sheet. `tendons` are (area, height) and `bars` are (area, height, yield)."""
    layers = [{"area": mm2(area), "height": mm(height)} for area, height in tendons]
    data = {
        "worksheet": "flanged",
        "code": code,
        "section": shape,
        "concrete": {"strength": mpa(strength)},
        "tendons": {
            "strength": "1860 MPa",
            "effective_stress": "1100 MPa",
            "type": "low-relaxation",
            "tensioning": "post",
        }
        | (layers[0] if len(layers) == 1 else {"layers": layers}),
    }
    if bars:
        data["bars"] = [
            {"area": mm2(area), "height": mm(height), "yield_strength": mpa(fy)}
            for area, height, fy in bars
        ]
    if method:
        data["method"] = method
    if (code, method) == (IS, COMPATIBILITY):
        data["tendons"]["curve"] = "power"
    return changed(data, changes or {})


def in_mm(value):
    return value.si * 1000.0 ** value.kind.dimension[1]


class Run:
    """A finished sheet. Index it by a result's name, or else by a step's symbol."""

    def __init__(self, data):
        self.sheet = sheet_of(data)
        self.results = {name: in_mm(step.value) for name, step in self.sheet.results.items()}
        self.failed = [check.name for check in self.sheet.checks if not check.passed]
        self.unchecked = [item.name for item in self.sheet.unchecked]
        self.warnings = plain_text(" ".join(self.sheet.warnings))

    def __getitem__(self, name):
        return self.results[name] if name in self.results else in_mm(self.sheet.value(name))

    def check(self, name):
        (check,) = (check for check in self.sheet.checks if check.name == name)
        return check

    def sides(self, name):
        """A check's demand and limit."""
        return tuple(in_mm(value) for value in self.check(name).demand_and_limit)

    @property
    def moment(self):
        """The strength before any factor phi."""
        return self.results.get("nominal_moment") or self.results["design_moment"]


def refusal(data):
    """The messages of a refused input, by key."""
    with pytest.raises(InputError) as raised:
        sheet_of(data)
    return {problem.key: problem.message for problem in raised.value.problems}
