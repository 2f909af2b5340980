"""Quantities as textbooks and drawings spell them."""

import math
from decimal import Decimal

import pytest
from hypothesis import example as case
from hypothesis import given, settings
from hypothesis import strategies as st
from support import example, sheet_of

from calcdoc.errors import InputError
from calcdoc.units.kinds import AREA, FORCE, LENGTH, NUMBER, STRESS
from calcdoc.units.quantity import parse_quantity
from calcdoc.units.unit import UnitError, parse_unit

# NIST Special Publication 811, in N and m.
INCH, FOOT, KIP, PSI = 0.0254, 0.3048, 4448.222, 6894.757
SPELLINGS = [
    (3.67 * INCH**2, (0, 2), ["3.67 in.²", "3.67 sq in", "3.67 sq. in.", "3,67 in^2", "3.67in2"]),
    (1750e-6, (0, 2), ["1750 mm2", "1750 mm²", "1 750 mm**2", "17.5 cm^2", "1750 square mm"]),
    (3 * FOOT**2, (0, 2), ["3 ft2", "3ft2", "3 ft²", "3 sq ft"]),
    (60e6, (1, -2), ["60 N/mm²", "60 Mpa", "60MPa", "60\u00a0MPa", "60\u202fMPA", "60 N per mm2"]),
    (7000 * PSI, (1, -2), ["7 KSI", "7,000 psi", "7000 lb/in.²", "7 k/sq in", "7e3 psi"]),
    (2.76e5 * PSI, (1, -2), ["2.76e5 psi", "2.76 × 10^5 psi", "2.76x10⁵ psi", "2.76E+05 psi"]),
    (350 * 98066.5, (1, -2), ["350 kgf/cm²", "350 kg/cm2"]),
    (187 * KIP, (1, 0), ["187 k", "187 kips", "187K", "187,000 lbs", "+187 kip"]),
    (320 * KIP * FOOT, (1, 1), ["320 k-ft", "320 ft-kips", "320 kip·ft", "3840 in.-k"]),
    (270e3, (1, 1), ["270 kN-m", "270 kNm", "270 KNM", "270 kN.m", "270 kN m", "2.7e8 Nmm"]),
    (-270e3, (1, 1), ["−270 kN*m", "–270 kNm", "- 270 kNm"]),
    (5.5 * INCH, (0, 1), ["5 1/2 in", "5-1/2 in.", '5½"', "5 ½ inches", "11/2 in", "5.5″"]),
    (42 * INCH, (0, 1), ["3'-6\"", "3' 6\"", "3’-6”", "3′6″", "3 ft 6 in", "3'6''", "3'6", "3.5'"]),
    (42.5 * INCH, (0, 1), ["3'-6 1/2\"", "3'-6½\""]),
    (-42 * INCH, (0, 1), ["-3'-6\""]),
    (1.2345, (0, 1), ["1.234,5 mm", "1,234.5 mm", "1'234.5 mm", "1,2345 m"]),
    (80 * KIP / 1000 / FOOT, (1, -1), ["80 plf", "0.08 klf", ".08 k/ft"]),
    (150 * KIP / 1000 / FOOT**3, (1, -3), ["150 pcf", "150 lb/ft3", "150 lb/cu ft"]),
    (0.00046, (0, 0), ["0.00046", "4.6 × 10⁻⁴", "0.046 %", 0.00046, Decimal("4.6e-4")]),
]


@pytest.mark.parametrize(
    ("typed", "si", "dimension"),
    [(typed, si, dimension) for si, dimension, spellings in SPELLINGS for typed in spellings],
)
def test_spelling(typed, si, dimension):
    quantity = parse_quantity(typed, is_format_1=True)
    assert (quantity.si, quantity.unit.dimension[:2]) == (pytest.approx(si, rel=1e-6), dimension)


@pytest.mark.parametrize(
    ("name", "grade", "strength"),
    [
        ("flanged-is", "M60", 60e6),
        ("flanged-is", "m 60", 60e6),
        ("flanged-is", "C40/50", 50e6),
        ("i-beam-en1992", "c40/50", 40e6),
    ],
)
def test_a_grade_gives_the_strength_of_the_codes_specimen(name, grade, strength):
    assert sheet_of(example(name, {"concrete.strength": grade}))["f_ck"] == strength


def test_a_cube_grade_is_refused_where_a_cylinder_strength_is_needed():
    with pytest.raises(InputError, match="cube strength"):
        sheet_of(example("flanged-aci", {"concrete.strength": "M60"}))


def test_a_comma_with_two_readings_says_so():
    quantity = parse_quantity("1,750 kN")
    assert (quantity.number, quantity.spelling, quantity.doubt) == (1750, "1,750 kN", "1.750")
    assert not parse_quantity("7,000 psi").doubt
    assert not parse_quantity("0,750 m").doubt


def test_a_bare_number_takes_the_unit_of_its_column_but_a_typed_unit_wins():
    column = parse_unit("mm")
    assert parse_quantity(900, LENGTH, column).si == pytest.approx(0.9)
    assert parse_quantity("1'200", LENGTH, column).si == pytest.approx(1.2)
    assert parse_quantity("36 in", LENGTH, column).si == pytest.approx(0.9144)


@pytest.mark.parametrize(
    ("typed", "kind", "message"),
    [
        (900, LENGTH, "has no unit"),
        ("900 MPa", LENGTH, "is a stress, but a length is needed"),
        ("3.67 in", AREA, "is a length, but an area is needed"),
        ("3 mm", NUMBER, "plain number is needed"),
        ("5 tons", FORCE, "metric, short or long"),
        ("40 MPaa", STRESS, 'did you mean "MPa"'),
        ("2 furlongs", None, "not a unit"),
        ("nan MPa", STRESS, "not a finite number"),
        (math.inf, NUMBER, "not a finite number"),
        ("1e999 mm", LENGTH, "too large or too small"),
        ("1/0 in", LENGTH, "not a proper fraction"),
        ("5 3/2 in", LENGTH, "not a proper fraction"),
        ("1.2.3 mm", LENGTH, "not a number"),
        ("2.76 × 105 psi", STRESS, "not a unit"),
        ("", LENGTH, "does not start with a number"),
        (True, NUMBER, "must be a plain number"),
        pytest.param("9" * 5000, NUMBER, "at most 100 characters", id="long text"),
        pytest.param(10**5000, NUMBER, "at most 100 characters", id="long integer"),
    ],
)
def test_refusal(typed, kind, message):
    with pytest.raises(UnitError, match=message):
        parse_quantity(typed, kind)


_FRAGMENTS = [*"0159.,/-+ '\"^²⁻×e%½٣\0", "10", "000", "mm", "in", "ft", "k", "N", "sq ", "mm^-9"]


@settings(max_examples=400)
@given(
    st.text(max_size=30) | st.lists(st.sampled_from(_FRAGMENTS)).map("".join) | st.floats(),
    st.sampled_from([None, LENGTH, NUMBER]),
)
@case("1 " + "mm^-9 " * 15, LENGTH)
@case("1 " + "mm^9 " * 15, None)
def test_any_text_gives_a_value_or_our_own_error(typed, kind):
    try:
        quantity = parse_quantity(typed, kind)
    except UnitError as error:
        assert str(error).isprintable()
    else:
        assert math.isfinite(quantity.si)
        assert bool(quantity.si) == bool(quantity.number)


@given(
    st.decimals(-(10**9), 10**9, places=4),
    st.sampled_from(["mm", "in^2", "kN*m", "kip/ft", "kN/m^3", "ksi", ""]),
)
def test_a_quantity_reads_back_from_its_own_text(number, unit):
    quantity = parse_quantity(f"{number} {unit}")
    assert (quantity.number, quantity.unit.name) == (number, unit)
    assert parse_quantity(str(quantity)) == quantity
