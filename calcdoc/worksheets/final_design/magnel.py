"""With tension allowed, each fibre limit bounds the moment of the force about a kern point."""

from typing import NamedTuple

from calcdoc.sheet import (
    Formula,
    LimitState,
    Question,
    Requirement,
    Sheet,
    Term,
    Value,
    greatest,
    is_true,
)
from calcdoc.worksheets.final_design.brief import NEEDS_PRESTRESS, Forces, Trial

_ABOUT_BOTTOM, _ABOUT_TOP = "$F_o$($e$ − $k_b$) may be", "$F_o$($e$ + $k_t$) may be"
TOP_MODULUS = Formula("Z_t = I / c_t", "Section modulus of the top fibre")
BOTTOM_MODULUS = Formula("Z_b = I / c_b", "Section modulus of the bottom fibre")
REMAINING = Formula("R = k_e", "Share of the prestress that remains")
LINE_1 = Formula(
    "M_1 = M_G + f_ti * Z_t", f"Line 1, top tension at transfer: the most that {_ABOUT_BOTTOM}"
)
LINE_2 = Formula(
    "M_2 = M_G + f_ci * Z_b", f"Line 2, bottom compression at transfer: the most that {_ABOUT_TOP}"
)
LINE_3 = Formula(
    "M_3 = (M_T - f_cs * Z_t) / R",
    f"Line 3, top compression in service: the least that {_ABOUT_BOTTOM}",
)
LINE_4 = Formula(
    "M_4 = (M_T - f_ts * Z_b) / R",
    f"Line 4, bottom tension in service: the least that {_ABOUT_TOP}",
)
TOP_NEEDED = Formula("Z_t_req = (M_T - R * M_G) / (f_cs + R * f_ti)", "Top modulus that is needed")
TOP_ENOUGH = Requirement(
    "Z_t_req <= Z_t",
    "Top section modulus",
    advice="Top tension at transfer (line 1) conflicts with top compression in service (line 3), "
    "so no force works. The top modulus must be at least $Z_t_req$.",
)
BOTTOM_NEEDED = Formula(
    "Z_b_req = (M_T - R * M_G) / (f_ts + R * f_ci)", "Bottom modulus that is needed"
)
BOTTOM_ENOUGH = Requirement(
    "Z_b_req <= Z_b",
    "Bottom section modulus",
    advice="Bottom compression at transfer (line 2) conflicts with bottom tension in service "
    "(line 4), so no force works. The bottom modulus must be at least $Z_b_req$.",
)
CROSSING = Formula("F_14 = (M_4 - M_1) / (k_t + k_b)", "Initial force where lines 1 and 4 cross")
LINE_4_AT_COVER = Formula(
    "F_4 = M_4 / (e_max + k_t)", "Initial force where line 4 meets the greatest eccentricity"
)
LINE_3_AT_COVER = Formula("F_3 = M_3 / (e_max - k_b)", "Initial force where line 3 meets it")
STRESSES_GOVERN = Question(
    "F_14 >= F",
    "$M_G$/$M_T$ is small: the stresses limit the eccentricity",
    "$M_G$/$M_T$ is large: the force is set by the greatest eccentricity that the cover allows",
)
LINE_4_AT, LINE_3_AT = Formula("F = M_4 / (e + k_t)"), Formula("F = M_3 / (e - k_b)")
INITIAL_FORCE = Formula("F_o = F", "Initial force")
EFFECTIVE_FORCE = Formula("F = R * F_o", "Effective force")
ON_LINE_1 = Formula("e = k_b + M_1 / F_o", "Eccentricity")
AT_COVER = Formula("e = min(e_max, k_b + M_1 / F_o)", "Eccentricity")


class Lines(NamedTuple):
    """Lines 2 and 3 are known only with their compression limits."""

    moduli: dict[str, Value]
    one: Value
    two: Value | None
    three: Value | None
    four: Value


class LeastForce(NamedTuple):
    """With the lines, if it came from them. It is feasible if some point lies within them all."""

    forces: Forces
    lines: Lines | None = None
    is_feasible: bool = True
    is_at_kern: bool = False


def work_lines(sheet: Sheet, trial: Trial) -> Lines:
    moduli = {
        f.symbol: trial.girder.sizes.get(f.symbol) or sheet.apply(f, **trial.terms)
        for f in (TOP_MODULUS, BOTTOM_MODULUS, REMAINING)
    }
    terms = trial.terms | moduli
    one = sheet.apply(LINE_1, **terms)
    two = sheet.apply(LINE_2, **terms) if trial.brief.limits.transfer else None
    three = sheet.apply(LINE_3, **terms) if trial.brief.limits.service else None
    return Lines(moduli, one, two, three, sheet.apply(LINE_4, **terms))


def force_at(sheet: Sheet, trial: Trial, e: Value, prefix: str) -> LeastForce:
    """The least that the limits in service need; those at transfer are then checked."""
    sheet.heading(f"{prefix}The least force at the given eccentricity")
    lines = work_lines(sheet, trial)
    terms = trial.terms | lines.moduli | {"e": e}
    forces = [LINE_4_AT.of(M_4=lines.four, **terms)]
    if lines.three and lines.three.si > 0 and is_true("e > k_b", **terms):
        forces.append(LINE_3_AT.of(M_3=lines.three, **terms))
    _require_need(sheet, greatest(forces))
    initial = sheet.apply(INITIAL_FORCE, F=greatest(forces))
    return LeastForce(Forces(initial, sheet.apply(EFFECTIVE_FORCE, F_o=initial, **terms), e), lines)


def _require_need(sheet: Sheet, force: Term) -> None:
    if force.si <= 0:
        sheet.halt(
            NEEDS_PRESTRESS,
            "The section carries the total moment within its limits with no prestress, so there "
            "is no least force. Use a smaller section, or allow less tension.",
        )


def force_with_tension(sheet: Sheet, trial: Trial, prefix: str) -> LeastForce:
    limits, works = trial.brief.limits, True
    four = " four" * bool(limits.transfer and limits.service)
    sheet.heading(f"{prefix}The{four} limits as lines of the Magnel diagram")
    lines = work_lines(sheet, trial)
    terms = trial.terms | lines.moduli | {"M_1": lines.one, "M_4": lines.four}
    if limits.service:
        works = limits.service.demands(
            sheet, TOP_ENOUGH, Z_t_req=sheet.apply(TOP_NEEDED, **terms), **terms
        )
    if lines.two:
        works &= limits.service_tension.demands(
            sheet, BOTTOM_ENOUGH, Z_b_req=sheet.apply(BOTTOM_NEEDED, **terms), **terms
        )

    sheet.heading(f"{prefix}Steps 1 and 2, the least force and its eccentricity")
    crossing, at_cover = sheet.apply(CROSSING, **terms), [sheet.apply(LINE_4_AT_COVER, **terms)]
    if is_true("e_max > k_b", **terms) and lines.three and lines.three.si > 0:
        at_cover.append(sheet.apply(LINE_3_AT_COVER, M_3=lines.three, **terms))
    _require_need(sheet, greatest([crossing, *at_cover]))
    is_small = sheet.decide(STRESSES_GOVERN, F_14=crossing, F=greatest(at_cover))
    initial = sheet.apply(INITIAL_FORCE, F=crossing if is_small else greatest(at_cover))
    e = sheet.apply(ON_LINE_1 if is_small else AT_COVER, F_o=initial, **terms)
    forces = Forces(initial, sheet.apply(EFFECTIVE_FORCE, F_o=initial, **terms), e)
    if (
        works
        and lines.two
        and not is_true("F_o * (e + k_t) <= M_2", M_2=lines.two, **forces.terms, **terms)
    ):
        with sheet.checking(LimitState.SERVICE):
            sheet.fail(
                "Feasible region is within reach",
                "Top compression in service (line 3) needs more eccentricity than the cover "
                "allows, or more force than the bottom fibre can take at transfer (line 2). Deepen "
                "the section.",
                limits.clause,
            )
        works = False
    return LeastForce(forces, lines, works)
