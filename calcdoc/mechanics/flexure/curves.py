"""Stress-strain curves of prestressing steel."""

from collections.abc import Callable
from typing import NamedTuple

from calcdoc.errors import Refusal
from calcdoc.mechanics.flexure.bending import Bending
from calcdoc.mechanics.interpolation import INTERPOLATED
from calcdoc.mechanics.materials import CurvePoints
from calcdoc.sheet import Formula, Requirement, Sheet, Term, Value, hint, phrase
from calcdoc.sheet.entries import Column
from calcdoc.units.kinds import NUMBER, STRESS
from calcdoc.units.quantity import parse_quantity

STRAND_MODULUS = "28500 ksi"
_GIVE_POINTS = 'give the design curve as points: curve = [[0, "0 MPa"], [0.008, "1500 MPa"], ...]'

# Devalapura and Tadros, PCI Journal, 1992.
POWER = Formula("f = min(epsilon * (K_A + K_B / (1 + (K_C * epsilon)**K_D)**(1 / K_D)), f_pu)")
POWER_IN_COMPRESSION = Formula("f = epsilon * (K_A + K_B)")
POWER_CONSTANTS = {"K_A": "887 ksi", "K_B": "27613 ksi", "K_C": "112.4", "K_D": "7.36"}
# The PCI Design Handbook: by grade, the last elastic strain and the branch beyond it.
HANDBOOK_ELASTIC = Formula("f = K_E * epsilon")
HANDBOOK = {
    270: (0.0086, Formula("f = f_pu - K_P / (epsilon - 0.007)")),
    250: (0.0076, Formula("f = f_pu - K_P / (epsilon - 0.0064)")),
}
ON_THE_CURVE = Requirement(
    "epsilon <= epsilon_last",
    "Tendon strain lies on the given curve",
    "Given curve",
    f"The last stress was held beyond the curve. Extend the curve{hint('tendons.curve')}, or take "
    "it that the tendon breaks first.",
    is_condition=True,
)


class TendonCurve(NamedTuple):
    name: str
    modulus: Value
    stress: Callable[[Term], Term]
    last_point: tuple[Value, Value] | None = None
    """The strain and the stress at the end of a curve that was given."""


def announce(sheet: Sheet, name: str) -> str:
    sheet.note(f"Tendon stresses follow {name}.")
    return name


def chosen_curve(sheet: Sheet, bending: Bending, gamma_s: Value | None = None) -> TendonCurve:
    """By default the power formula. A named curve is scaled in both axes by 1 / `gamma_s`, which
    keeps its modulus; given points never are.
    """
    steel = bending.steel
    if isinstance(steel.curve, tuple):
        return _given_points(sheet, steel.curve, steel.modulus)
    curve = (_handbook if steel.curve == "PCI" else _power)(sheet, bending)
    if gamma_s is None:
        return curve._replace(name=announce(sheet, curve.name))

    def scaled(strain: Term) -> Term:
        stress = curve.stress(phrase("gamma_s * epsilon", gamma_s=gamma_s, epsilon=strain))
        return phrase("1 / gamma_s * (f)", gamma_s=gamma_s, f=stress)

    name = announce(sheet, f"{curve.name}, scaled down by $gamma_s$")
    return curve._replace(name=name, stress=scaled)


def _is_grade(bending: Bending, ksi: int) -> bool:
    return abs(bending.tendon_strength.si / parse_quantity(f"{ksi} ksi").si - 1) <= 0.01


def _strand_modulus(sheet: Sheet, bending: Bending, source: str) -> Value:
    given = bending.steel.modulus
    return given or sheet.given("E_p", STRAND_MODULUS, "Tendon modulus", source=source)


def _power(sheet: Sheet, bending: Bending) -> TendonCurve:
    if not _is_grade(bending, 270) or bending.steel.type not in (None, "low-relaxation"):
        raise Refusal(
            "tendons.curve",
            "the power formula is covered for Grade 270 (1860 MPa) low-relaxation strand only; "
            f"{_GIVE_POINTS}",
        )
    source = "power formula"
    sheet.cite(
        "Devalapura and Tadros, PCI Journal, 1992: the power formula for strand. Its constants "
        "were taken from two programs that use it."
    )
    modulus = _strand_modulus(sheet, bending, source)
    constants = {
        symbol: sheet.given(symbol, value, f"Strand curve, constant {symbol[-1]}", source=source)
        for symbol, value in POWER_CONSTANTS.items()
    }

    def stress(strain: Term) -> Term:
        formula = POWER if strain.si > 0 else POWER_IN_COMPRESSION
        return formula.of(epsilon=strain, f_pu=bending.tendon_strength, **constants)

    name = "the power formula for Grade 270 low-relaxation strand"
    return TendonCurve(name, modulus, stress)


def _handbook(sheet: Sheet, bending: Bending) -> TendonCurve:
    grade = next((grade for grade in HANDBOOK if _is_grade(bending, grade)), None)
    if grade is None or bending.steel.type == "bar":
        raise Refusal(
            "tendons.curve", f"the PCI curves are for Grade 250 and 270 strand; {_GIVE_POINTS}"
        )
    source, (elastic_limit, beyond) = "PCI curve", HANDBOOK[grade]
    sheet.cite("PCI Design Handbook: the strand curves, as other programs quote them.")
    modulus = _strand_modulus(sheet, bending, source)
    slope = sheet.given("K_E", STRAND_MODULUS, "Strand curve, elastic slope", source=source)
    constant = sheet.given("K_P", "0.04 ksi", "Strand curve, constant", source=source)

    def stress(strain: Term) -> Term:
        # The second branch is singular inside the first, so the switch is on strain.
        formula = HANDBOOK_ELASTIC if strain.si <= elastic_limit else beyond
        return formula.of(epsilon=strain, f_pu=bending.tendon_strength, K_E=slope, K_P=constant)

    name = f"the PCI Design Handbook curve for Grade {grade} strand"
    return TendonCurve(name, modulus, stress)


def _given_points(sheet: Sheet, points: CurvePoints, modulus: Value | None) -> TendonCurve:
    name = announce(sheet, "the design curve that is given")
    xs = [sheet.define(Value(f"epsilon_{n}", x.si, NUMBER, x)) for n, (x, _) in enumerate(points)]
    ys = [sheet.define(Value(f"f_{n}", y.si, STRESS, y)) for n, (_, y) in enumerate(points)]
    columns = [Column(symbol=symbol) for symbol in ("k", "epsilon_k", "f_k")]
    rows = [(str(n), xs[n], ys[n]) for n in range(len(points))]
    sheet.table(
        "The tendon's design curve, straight between these points", columns, rows, figures=5
    )
    slope = Formula("E_p = f_1 / epsilon_1", "Tendon modulus, from the curve")
    modulus = modulus or sheet.apply(slope, f_1=ys[1], epsilon_1=xs[1])

    def stress(strain: Term) -> Term:
        k = next((k for k in range(1, len(xs)) if strain.si <= xs[k].si), None)
        if k is None:
            return ys[-1]
        return INTERPOLATED.of(x=strain, x_0=xs[k - 1], x_1=xs[k], y_0=ys[k - 1], y_1=ys[k])

    return TendonCurve(name, modulus, stress, (xs[-1], ys[-1]))
