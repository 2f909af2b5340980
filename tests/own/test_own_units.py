"""Sizes are from the definitions of the units."""

from math import pi

import pytest
from own_sheets import problems, shown, values, warnings, worked
from support import calcdoc, calculation, example, results

from calcdoc.render.view.sheet import view_of
from calcdoc.units.named import NAMED
from calcdoc.units.quantity import parse_quantity
from calcdoc.units.unit import Unit, UnitError, parse_unit


@pytest.mark.parametrize(
    ("typed", "si", "like"),
    [
        ("21.8°", 21.8 * pi / 180, ""),
        ("30 deg", pi / 6, ""),
        ("2 ‰", 0.002, ""),
        ("400 µε", 4e-4, ""),
        ("5 daN", 50, "N"),
        ("5 mN", 0.005, "N"),
        ("5 MN", 5e6, "N"),
        ("5 mNm", 0.005, "N*m"),
        ("5 k", 22241.108, "N"),
        ("5 K", 5, "degC"),
        ("9 °F", 5, "K"),
        ("20 deg C", 20, "K"),
        ("2 lbm", 0.90718474, "kg"),
        ("2 tonnes", 2000, "kg"),
        ("2 km", 2000, "m"),
        ("36 km/h", 10, "m/s"),
        ("60 mph", 26.8224, "m/s"),
        ("2 years", 730 * 86400, "s"),
        ("1.2e-5 1/K", 1.2e-5, "1/degC"),
        ("2 W/(m*K)", 2, "kg*m/s^3/K"),
        ("1 kg*m/s^2", 1, "N"),
    ],
)
def test_a_quantity_has_its_size(typed, si, like):
    quantity = parse_quantity(typed)
    assert (quantity.si, quantity.unit.dimension) == (pytest.approx(si), parse_unit(like).dimension)


@pytest.mark.parametrize("name", NAMED)
def test_a_unit_reads_back_from_every_way_that_it_is_written(name):
    unit = Unit.of((name, 1))
    assert parse_unit(unit.name) == parse_unit(unit.text) == unit
    assert parse_unit(unit.portable, is_format_1=True) == unit


@pytest.mark.parametrize("typed", ["5 mn", "21°48'", "21°5'", "3 months", "4 nmi", "2 kmi"])
def test_a_doubtful_unit_is_refused_and_no_other_is_offered(typed):
    with pytest.raises(UnitError) as caught:
        parse_quantity(typed)
    assert "did you mean" not in str(caught.value)


@pytest.mark.parametrize(
    ("typed", "si"),
    [
        ("2 kg", 19.6133),
        ("2 K", 8896.443),
        ("2 tonne", 19613.3),
        ("2 mN", 2e6),
        ("2 lbm", 8.896443),
    ],
)
def test_format_1_keeps_its_reading_and_says_so(typed, si):
    made = calculation(
        {"worksheet": "custom", "givens": {"P": typed}, "steps": [{"formula": "Q = P"}]}
    )
    assert made.sheet["Q"] == pytest.approx(si)
    assert f'"{typed}" is read as' in warnings(made)
    assert view_of(made.sheet).givens[0].remark == f"given as {typed}"


def test_format_1_keeps_its_shown_units_and_may_use_the_new_ones():
    old = {"format": 1, "givens": {"q": "82 psf", "a": "30°", "t": "2 days"}}
    assert [shown(f"x = 2 * {s}", **old) for s in "qat"] == ["0.001139 ksi", "60°", "4 day"]


@pytest.mark.parametrize("version", [1, 2])
@pytest.mark.parametrize("weight", ["2402.77 kg/m^3", "150 lbm/ft^3"])
def test_a_mass_serves_for_a_built_in_weight(version, weight):
    made = example("bulb-tee", {"format": version, "concrete.unit_weight": weight})
    assert results(made) == pytest.approx(results(example("bulb-tee")), rel=1e-4)


def test_a_sheet_does_not_take_the_format_of_its_package(tmp_path):
    (tmp_path / "a.toml").write_text(
        'worksheet = "custom"\ncalculation = \'P = "2 kg"\'\ngivens.Q = "2 kg"'
    )
    (tmp_path / "job.toml").write_text('format = 2\n[package]\nsheets = ["a.toml"]')
    assert "kgf" in calcdoc("check", tmp_path / "job.toml").stderr


@pytest.mark.parametrize(
    ("givens", "formula", "expected"),
    [
        ({"q": "82 psf"}, "1.5 * q", "123 psf"),
        ({"q": "82 psf", "b": "10 ft"}, "q * b", "820 lb/ft"),
        ({"M": "45 kN*m/m"}, "2 * M", "90 kN·m/m"),
        ({"M": "45 kN*m/m", "b": "2 m"}, "M * b", "90 kN·m"),
        ({"a": "500 mm^2/m", "f": "400 MPa", "z": "150 mm"}, "a * f * z", "30 kN·m/m"),
        ({"M": "30 kN*m/m", "f": "400 MPa", "z": "150 mm"}, "M / (f * z)", "500 mm²/m"),
        ({"A": "100 mm^2", "s": "200 mm"}, "A / s", "500 mm²/m"),
        ({"A": "50000 mm^2", "u": "200 mm"}, "A / u", "250 mm"),
        ({"w": "10 kN/m", "L": "6 m"}, "w * L**2 / 8", "45 kN·m"),
        ({"w": "1 kip/ft", "L": "20 ft"}, "w * L**2 / 8", "50 kip·ft"),
        (
            {"w": "16 kN/m", "L": "6 m", "E": "30 GPa", "I": "1e9 mm^4"},
            "5 * w * L**4 / (384 * E * I)",
            "9 mm",
        ),
        ({"E": "200 GPa", "e": "1 ‰"}, "E * e", "200 MPa"),
        ({"M": "45 kN*m", "Z": "9e6 mm^3"}, "M / Z", "5 MPa"),
        ({"P": "900 kN", "B": "2 m"}, "P / B**2", "225 kN/m²"),
        ({"g": "25 kN/m^3", "t": "200 mm"}, "g * t", "5 kN/m²"),
        ({"g": "150 pcf", "t": "8 in"}, "g * t", "100 psf"),
        ({"M": "1000 kg", "g": "9.81 m/s^2"}, "M * g", "9.81 kN"),
        ({"r": "2400 kg/m^3", "V": "2 m^3"}, "r * V", "4800 kg"),
        ({"L": "100 m", "t": "8 s"}, "L / t", "12.5 m/s"),
        ({"h": "1 m"}, "atan(h / h)", "45°"),
        ({"a": "45°"}, "a * 180 / pi", "45"),
        ({"f": "2 Hz"}, "2 * pi * f", "12.57 s⁻¹"),
        ({"M": "100 kN*m", "a": "0.01 rad"}, "M / a", "10000 kN·m/rad"),
        ({"Q": "2 m^3/s", "p": "3 kPa"}, "Q * p", "6 kW"),
        ({"v": "36 km/h", "t": "2 s"}, "v * t", "20 m"),
        ({"p": "15 %"}, "1 - p", "0.85"),
        ({"L": "6 m"}, "L  # Span [mm]", "6000 mm"),
        ({"a": "1100.04 mm", "b": "1100 mm"}, "a - b", "0.040 mm"),
    ],
)
def test_a_result_follows_the_units_of_what_it_came_from(givens, formula, expected):
    assert shown(f"x = {formula}", givens=givens) == expected


def test_a_chosen_system_converts_like_to_like():
    assert shown("x = 1 * q", givens={"q": "100 psf"}, units="SI") == "4.788 kN/m²"
    assert shown("x = 1 * a", givens={"a": "1 in^2/ft"}, units="SI") == "2117 mm²/m"
    both = worked("x = 1 * q", givens={"q": "4.788 kPa"}, units="SI+US")
    assert view_of(both.sheet).results[0].value.replace("\xa0", " ") == "4.788 kPa (100.00 psf)"


def test_a_named_unit_must_fit():
    assert "cannot be shown in kN" in problems("L = 2 * m\nx = 2 * L  # [kN]")[0]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("a = 21.8\nx = tan(a)", "degrees"),
        ("a = 40\nb = 45 - a / 2\nx = tan(b)", "degrees"),
        ("a = 40°\nb = 30\na <= b", "degrees"),
        ("a = 30°\nx = sin(a * pi / 180)", "needs no conversion"),
        ("a = 30°\nx = sin(radians(a))", "needs no conversion"),
        ('p = "15 %"\nx = 1 - p / 100', "divided by 100"),
        ('p = "15 %"\np <= 4', "0.5 * percent"),
        ("s = 200 * mm\nx = 9.81 * m / s**2", "not the unit s"),
        ('p = "0.75 %"\np <= 0.5', "0.5 * percent"),
        ('p = "0.75 %"\nv = interpolate(p, [0, 0.5, 1.0], [1, 2, 3])', "0.5 * percent"),
        ("N = 100 * kN\nF = 500 * N", "not the unit N"),
        ("m = 5 * kg\nL = 6 * m", "not the unit m"),
        ("T = 20 * degC\nR = 287 * joule / (kg * K)\np = R * T", "absolute temperature"),
        ("T = 100 * degC\nx = T**4", "absolute temperature"),
        ("M = -300 * kN\nM <= 100 * kN", "demand is negative"),
        ("M = -300 * kN\nR = 100 * kN\nR >= M", "demand is negative"),
        ("f_t_s = 1\nf_ts = 2", "print alike"),
        ("f_c_prime = 1\nf′c = 2", "print alike"),
    ],
)
def test_a_likely_slip_is_a_warning(text, words):
    assert words in warnings(worked(text))


@pytest.mark.parametrize(
    "text",
    [
        "a = 21.8\nx = tan(a * pi / 180)",
        "a = 120°\nx = sin(a)",
        "x = cos(2 * rad)",
        "x = cos(2 * atan(9))",
    ],
)
def test_an_angle_that_is_plainly_one_is_not_doubted(text):
    assert warnings(worked(text)) == ""


def test_a_limit_that_is_written_negative_is_no_demand():
    assert warnings(worked("f = 2 * MPa\nf_c = 20 * MPa\nf >= -f_c")) == ""


def test_an_angle_is_not_compared_with_a_bare_number():
    assert "write 30 * deg" in problems("a = 45°\na <= 30")[0]


@pytest.mark.parametrize("version", [1, 2])
def test_temperatures_on_two_scales_are_refused(version):
    steps = [{"formula": "x = a - b"}]
    assert (
        "one scale"
        in problems("", format=version, steps=steps, givens={"a": "68 °F", "b": "5 °C"})[0]
    )
    assert values("", format=version, steps=steps, givens={"a": "68 °F", "b": "50 °F"}) == {
        "x": pytest.approx(10)
    }


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("w = 10 * rad / s\nw >= 3 * Hz", "2 * pi"),
        ("w = 10 * rad / s\nf = w  # [Hz]", "2 * pi"),
        ("a = atan(0.5)\nx = round(a)", "a / deg"),
    ],
)
def test_a_unit_that_is_only_a_number_is_not_dropped_in_silence(text, words):
    assert words in problems(text)[0]


def test_both_sides_of_a_check_are_in_one_unit():
    (check,) = view_of(worked('M = "30 kip*ft"\nR = "1200 kip*in"\nM <= R').sheet).checks
    assert (check.demand, check.limit) == ("30 kip·ft", "100 kip·ft")
