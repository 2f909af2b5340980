"""The limiting zone: where along the span the tendons' centroid may lie."""

from calcdoc.mechanics.materials import Steel
from calcdoc.sheet import Formula, Sheet, Term, Value, greatest, is_true, least, phrase
from calcdoc.sheet.drawings import Axis, Callout, Curve, Plot
from calcdoc.sheet.procedures import Row, list_rows
from calcdoc.units.kinds import LENGTH, NUMBER, SPAN
from calcdoc.worksheets.final_design.magnel import Lines
from calcdoc.worksheets.final_design.trial import Design

_SAMPLES, _STATIONS = 60, 10
SHARE = Formula("m = 4 * x * (L - x) / L**2")
# Bounds on the eccentricity where the moments are m times those at midspan.
AT_LEAST = (
    Formula("e = (m * M_T - f_ts * Z_b) / F - k_t"),
    Formula("e = k_b + (m * M_T - f_cs * Z_t) / F"),
)
AT_MOST = (
    Formula("e = e_max"),
    Formula("e = k_b + (m * M_G + f_ti * Z_t) / F_o"),
    Formula("e = (m * M_G + f_ci * Z_b) / F_o - k_t"),
)
# Towards the supports each fibre may reach its limit of the other sign, which the four lines of the
# Magnel diagram leave out. Such a bound is added where it governs.
ALSO_AT_LEAST = (
    Formula("e = (m * M_G - f_ti * Z_b) / F_o - k_t"),
    Formula("e = k_b + (m * M_G - f_ci * Z_t) / F_o"),
)
ALSO_AT_MOST = (
    Formula("e = k_b + (m * M_T + f_ts * Z_t) / F"),
    Formula("e = (m * M_T + f_cs * Z_b) / F - k_t"),
)


def work_zone(sheet: Sheet, design: Design, lines: Lines, span: Value) -> None:
    forces, section = design.provided.forces, design.trial.section
    terms = design.trial.terms | lines.moduli | forces.terms

    def at(bounds: list[Formula], m: Value) -> list[Term]:
        return [bound.of(m=m, **terms) for bound in bounds]

    def governing(
        usual: tuple[Formula, ...], others: tuple[Formula, ...], *, is_least: bool
    ) -> list[Formula]:
        bounds = [bound for bound in usual if bound.names <= {"m", *terms}]
        shares = [Value("m", 1 - (n / _STATIONS) ** 2, NUMBER) for n in range(_STATIONS + 1)]
        test, worst = ("e > e_0", greatest) if is_least else ("e < e_0", least)
        for other in (bound for bound in others if bound.names <= {"m", *terms}):
            if any(
                is_true(test, e=other.of(m=m, **terms), e_0=worst(at(bounds, m))) for m in shares
            ):
                bounds.append(other)
        return bounds

    def station(sheet: Sheet, distance: float) -> dict[str, Value]:
        x = Value("x", distance, SPAN)
        m = sheet.compute(SHARE, x=x, L=span)
        top = sheet.compute(Formula("e_top = e"), e=greatest(at(highest, m)))
        low = sheet.compute(Formula("e_low = e"), e=least(at(lowest, m)))
        return {"x": x, "m": m, "e_top": top, "e_low": low}

    highest = governing(AT_LEAST, ALSO_AT_LEAST, is_least=True)
    lowest = governing(AT_MOST, ALSO_AT_MOST, is_least=False)
    sheet.heading("Limiting zone of the tendons")
    sheet.assume("For the limiting zone, both moments vary as parabolas and the force is constant.")
    rows = [Row(f"{n / 10:g} $L$", station(sheet, span.si * n / 10)) for n in range(6)]
    list_rows(sheet, "The tendons' centroid must lie between $e_top$ and $e_low$", "Station", rows)
    quiet, e = sheet.quiet(), forces.eccentricity
    samples = [station(quiet, span.si * n / _SAMPLES) for n in range(_SAMPLES + 1)]
    upper, lower = (tuple((s["x"].si, s[name].si) for s in samples) for name in ("e_top", "e_low"))
    is_open = all(s["e_top"].si <= s["e_low"].si + 1e-9 for s in samples)
    plot = Plot(
        Axis("Distance along the span", SPAN, 0, span.si),
        Axis(
            "Eccentricity, over the depth", LENGTH, -section.to_top.si, section.to_bottom.si, True
        ),
        (Curve(upper, "highest", "dashed"), Curve(lower, "lowest")),
        (Callout((span.si / 2, e.si), (e,)),),
        (*upper, *reversed(lower)) if is_open else (),
        "limiting zone" if is_open else "",
    )
    sheet.figure("The limiting zone along the span", plot)


def check_ends(sheet: Sheet, design: Design, lines: Lines, steel: Steel) -> None:
    """Say if the eccentricity at midspan is one that the supports, with no moment, do not allow."""
    terms = design.trial.terms | lines.moduli | design.provided.forces.terms | {"m": phrase("0")}
    bounds = [
        bound.of(**terms) for bound in (*AT_MOST, *ALSO_AT_MOST) if bound.names <= terms.keys()
    ]
    e = design.provided.forces.eccentricity
    if is_true("e > e_low", e=e, e_low=least(bounds)):
        ways = {"pre": "strands must be harped or debonded", "post": "tendons must be draped"}
        way = ways.get(
            steel.tensioning or "", "tendons must be draped or harped, or strands debonded"
        )
        sheet.warn(
            f"The eccentricity ${e.symbol}$ is for the section of greatest moment only. Straight "
            f"tendons would overstress the ends, so the {way}; that is not designed here."
        )
    sheet.exclude("Stresses near the ends.")
