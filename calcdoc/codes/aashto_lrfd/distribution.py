"""Lanes per girder for a deck on I girders or bulb tees, 4.6.2.2, type (k)."""

from typing import NamedTuple

from calcdoc.codes.span.design import Beam, Deck
from calcdoc.errors import Refusal
from calcdoc.sections.webs import has_one_web
from calcdoc.sheet import (
    ONE,
    Formula,
    Requirement,
    Sheet,
    Term,
    Value,
    greatest,
    hint,
    is_true,
    least,
    phrase,
)
from calcdoc.units.kinds import SPAN

_INTERIOR_MOMENT, _INTERIOR_SHEAR = "Table 4.6.2.2.2b-1", "Table 4.6.2.2.3a-1"
_EXTERIOR_MOMENT, _EXTERIOR_SHEAR = "Table 4.6.2.2.2d-1", "Table 4.6.2.2.3b-1"
EDGE = Formula("d_eb = a_o - b_r", "From the exterior girder out to the barrier's face", kind=SPAN)
ROADWAY = Formula("W = (N_b - 1) * S + 2 * d_e", "Width of the roadway", kind=SPAN)
LANES = Formula("N_L = max(floor(W / (12 * ft)), 1)", "Number of design lanes", "3.6.1.1.1")
TWO_NARROW_LANES = LANES._replace(text="N_L = 2")
STIFFNESS = Formula(
    "K_g = (I + A_c * (y_sl - c_b)**2) / n", "Longitudinal stiffness", "Eq. 4.6.2.2.1-1"
)
STIFFNESS_IN_ONE_CONCRETE = STIFFNESS._replace(text="K_g = I + A_c * (y_sl - c_b)**2")
RELATIVE = Formula("k_g = K_g / (L * t**3)", "The same against the deck's")
MOMENT_ONE = Formula(
    "g_M1 = 0.06 + (S / (14 * ft))**0.4 * (S / L)**0.3 * k_g**0.1",
    "Interior girder, moment, one lane loaded",
    _INTERIOR_MOMENT,
)
MOMENT_MORE = Formula(
    "g_M2 = 0.075 + (S / (9.5 * ft))**0.6 * (S / L)**0.2 * k_g**0.1",
    "Interior girder, moment, two or more lanes",
    _INTERIOR_MOMENT,
)
SHEAR_ONE = Formula(
    "g_V1 = 0.36 + S / (25 * ft)", "Interior girder, shear, one lane loaded", _INTERIOR_SHEAR
)
SHEAR_MORE = Formula(
    "g_V2 = 0.2 + S / (12 * ft) - (S / (35 * ft))**2",
    "Interior girder, shear, two or more lanes",
    _INTERIOR_SHEAR,
)
# Lane by lane, the wheels' distances in feet from the interior girder that they load most.
_WHEELS = ((0, 6), (4, 10), (12, 18))
EXTERIOR_MOMENT = Formula(
    "g_Me = (0.77 + d_e / (9.1 * ft)) * g",
    "Exterior girder, moment, two or more lanes",
    _EXTERIOR_MOMENT,
)
EXTERIOR_SHEAR = Formula(
    "g_Ve = (0.6 + d_e / (10 * ft)) * g",
    "Exterior girder, shear, two or more lanes",
    _EXTERIOR_SHEAR,
)
# The trucks' centres lie 5 ft, 17 ft and so on from the barrier.
RIGID = Formula(
    "g = m * n * (1 / N_b + 6 * ((N_b - 1) * S / 2 + d_e - a) / (S * N_b * (N_b + 1)))",
    clause="Eq. C4.6.2.2.2d-1",
)
SKEW_MOMENT = Formula(
    "r_M = 1 - 0.25 * k_g**0.25 * (S / L)**0.5 * tan(theta * (pi / 180))**1.5",
    "Reduction of the moment for skew",
    "Table 4.6.2.2.2e-1",
)
SKEW_SHEAR = Formula(
    "r_V = 1 + 0.20 * tan(theta * (pi / 180)) / k_g**0.3",
    "Increase of the shear for skew, taken for every girder",
    "Table 4.6.2.2.3c-1",
)
FOR_MOMENT = Formula("g_M = r * g", "Lanes per girder, for moment")
FOR_SHEAR = Formula("g_V = r * g", "Lanes per girder, for shear")
FOR_FATIGUE = Formula("g_F = r * g / 1.2", "Trucks per girder, for fatigue", "3.6.1.1.2")
FOR_DEFLECTION = Formula(
    "g_D = m * N_L / N_b", "Lanes per girder when all deflect alike", "2.5.2.6.2"
)
_GIVE = (
    "The formulas do not hold. Find the factors by the lever rule or a refined analysis, and give "
    f"them{hint('bridge.moment_distribution and bridge.shear_distribution')}."
)
RANGES = (
    ("spacing", "S >= 3.5 * ft"),
    ("deck's thickness", "t >= 4.5 * inch"),
    ("deck's thickness", "t <= 12 * inch"),
    ("span", "L >= 20 * ft"),
    ("span", "L <= 240 * ft"),
    ("number of girders", "N_b >= 3"),
    ("stiffness", "K_g >= 10000 * inch**4"),
    ("stiffness", "K_g <= 7000000 * inch**4"),
)
EXTERIOR_RANGES = (
    ("distance to the barrier", "d_e >= -1.0 * ft"),
    ("distance to the barrier", "d_e <= 5.5 * ft"),
)
SKEW_RANGES = (("skew", "theta <= 60"),)
_RANGES_IN_WORDS = (
    "The formulas hold for four girders or more, $S$ from 3.5 to 16 ft, a deck of 4.5 to 12 in, "
    "$L$ from 20 to 240 ft, $K_g$ from 10,000 to 7,000,000 in⁴, a skew of up to 60° and, for an "
    "exterior girder, $d_eb$ from −1 to 5.5 ft."
)
_TOO_WIDE = " At this spacing the lever rule takes their place."
_ONLY_THREE = " With three girders the lever rule gives the shear, and the moment if it gives less."


class Shares(NamedTuple):
    moment: Value
    shear: Value
    fatigue: Value
    deflection: Value


class _Cases(NamedTuple):
    """The ways in which the girder is loaded. `levers` and `rigid` start with one lane."""

    terms: dict[str, Term]
    lanes: int
    is_exterior: bool
    levers: list[Value]
    rigid: list[Value]

    def by_lever_rule(self) -> tuple[Term, Term]:
        """The share with one lane loaded, and the greatest with any number."""
        return self._at_least_rigid(self.levers[0], self._more_levers)

    def by_table(
        self, sheet: Sheet, one: Formula, more: Formula, exterior: Formula
    ) -> tuple[Term, Term]:
        """The same by the formulas, held to the lever rule wherever that has been worked."""
        single: Term
        if self.is_exterior:
            single = self.levers[0]
        else:
            single = least([sheet.apply(one, **self.terms), *self.levers[:1]])
        if self.lanes == 1:
            return self._at_least_rigid(single, None)
        several = sheet.apply(more, **self.terms)
        if self.is_exterior:
            several = sheet.apply(exterior, g=several, **self.terms)
        return self._at_least_rigid(single, least([several, self._more_levers]))

    @property
    def _more_levers(self) -> Term | None:
        return greatest(self.levers[1:]) if self.levers[1:] else None

    def _at_least_rigid(self, single: Term, several: Term | None) -> tuple[Term, Term]:
        return greatest([single, *self.rigid[:1]]), greatest([single, several, *self.rigid])


def presence(lanes: float) -> Term:
    """Table 3.6.1.1.2-1."""
    return phrase({1: "1.20", 2: "1.00", 3: "0.85"}.get(round(lanes), "0.65"))


def distribute(sheet: Sheet, beam: Beam, deck: Deck) -> Shares:
    terms: dict[str, Term] = {"L": beam.span, **beam.bare.terms}
    lanes = None
    if deck.spacing and deck.girders and deck.overhang and deck.barrier:
        terms |= {"S": deck.spacing, "N_b": deck.girders}
        terms["d_e"] = sheet.apply(EDGE, a_o=deck.overhang, b_r=deck.barrier)
        width = sheet.apply(ROADWAY, **terms)
        is_narrow = is_true("W >= 20 * ft", W=width) and is_true("W < 24 * ft", W=width)
        lanes = sheet.apply(TWO_NARROW_LANES if is_narrow else LANES, W=width)
    moment, shear, fatigue = deck.moment, deck.shear, deck.fatigue or deck.moment
    if not (moment and shear and fatigue):
        assert lanes, "the input's rules ask for the deck, unless the factors are given"
        moment, shear, fatigue = _by_formulas(sheet, beam, deck, terms, round(lanes.si))
    else:
        sheet.assume("The distribution factors that are given hold multiple presence and any skew.")
    sheet.result("moment_distribution", moment, headline=True)
    sheet.result("shear_distribution", shear, headline=True)
    if lanes is None:
        return Shares(moment, shear, fatigue, moment)
    even = sheet.apply(FOR_DEFLECTION, m=presence(lanes.si), N_L=lanes, **terms)
    return Shares(moment, shear, fatigue, even)


def _by_formulas(
    sheet: Sheet, beam: Beam, deck: Deck, terms: dict[str, Term], lanes: int
) -> tuple[Value, Value, Value]:
    """For moment, shear and fatigue, less any that are given."""
    terms = terms | _stiffness(sheet, beam) | ({"theta": deck.skew} if deck.skew else {})
    _check_ranges(sheet, deck, terms)
    is_wide, is_three = is_true("S > 16 * ft", **terms), terms["N_b"].si < 4
    needs_levers = is_wide or is_three
    sheet.note(_RANGES_IN_WORDS + (_TOO_WIDE if is_wide else _ONLY_THREE if is_three else ""))
    if needs_levers and deck.skew:
        sheet.warn(
            "The corrections for skew are for four girders or more, at up to 16 ft. The shear is "
            "increased all the same, and the moment is not reduced."
        )
    rigid = _rigid(sheet, terms, lanes) if deck.is_exterior and deck.has_frames else []
    count = min(lanes, len(_WHEELS)) if needs_levers else 1 if deck.is_exterior else 0
    levers = [_lever(sheet, terms, n + 1, is_exterior=deck.is_exterior) for n in range(count)]
    cases = _Cases(terms, lanes, deck.is_exterior, levers, rigid)

    moment, fatigue, shear = deck.moment, deck.fatigue or deck.moment, deck.shear
    if moment is None or fatigue is None:
        formulas = MOMENT_ONE, MOMENT_MORE, EXTERIOR_MOMENT
        one, most = cases.by_lever_rule() if is_wide else cases.by_table(sheet, *formulas)
        is_reduced = deck.skew and deck.skew.si >= 30 and not needs_levers
        skew = sheet.apply(SKEW_MOMENT, **terms) if is_reduced else ONE
        moment = sheet.apply(FOR_MOMENT, r=skew, g=most)
        fatigue = fatigue or sheet.apply(FOR_FATIGUE, r=skew, g=one)
    if shear is None:
        formulas = SHEAR_ONE, SHEAR_MORE, EXTERIOR_SHEAR
        _, most = cases.by_lever_rule() if needs_levers else cases.by_table(sheet, *formulas)
        skew = sheet.apply(SKEW_SHEAR, **terms) if deck.skew else ONE
        shear = sheet.apply(FOR_SHEAR, r=skew, g=most)
    return moment, shear, fatigue


def _stiffness(sheet: Sheet, beam: Beam) -> dict[str, Term]:
    section, slab, composite = beam.girder.section, beam.slab, beam.composite
    assert slab and composite, "the input's rules ask for the slab"
    is_plain = section.shape in ("rectangle", "inverted-T", "L") or section.voids
    if is_plain or (section.rings and not has_one_web(section)):
        raise Refusal(
            "bridge.moment_distribution",
            "is needed, with shear_distribution: the formulas are for I girders and bulb tees",
        )
    sheet.assume("The girders are parallel, alike and evenly spaced, under a deck of one width.")
    formula = STIFFNESS_IN_ONE_CONCRETE if composite.ratio is ONE else STIFFNESS
    own = sheet.apply(
        formula, y_sl=composite.pieces[0].centroid, n=composite.ratio, **beam.bare.terms
    )
    relative = sheet.apply(RELATIVE, K_g=own, L=beam.span, t=slab.deck.thickness)
    return {"K_g": own, "k_g": relative, "t": slab.deck.thickness}


def _check_ranges(sheet: Sheet, deck: Deck, terms: dict[str, Term]) -> None:
    ranges = *RANGES, *EXTERIOR_RANGES * deck.is_exterior, *SKEW_RANGES * bool(deck.skew)
    for name, text in ranges:
        words = f"The {name} is within the range of the distribution factors"
        sheet.insist(Requirement(text, words, "4.6.2.2", _GIVE), **terms)


def _lever(sheet: Sheet, terms: dict[str, Term], lanes: int, *, is_exterior: bool) -> Value:
    """The deck is hinged over the next girders. Each wheel is half a lane."""
    if is_exterior:
        arms = [f"max(S + d_e - {2 + 6 * wheel} * ft, 0)" for wheel in range(2 * lanes)]
    else:
        arms = [f"max(S - {at} * ft, 0)" if at else "S" for pair in _WHEELS for at in pair]
    formula = Formula(
        f"g_lev{lanes} = m * ({' + '.join(arms[: 2 * lanes])}) / (2 * S)",
        f"{'Exterior' if is_exterior else 'Interior'} girder, {_loaded(lanes)}, by the lever rule",
        _EXTERIOR_MOMENT if is_exterior else _INTERIOR_MOMENT,
    )
    return sheet.apply(formula, m=presence(lanes), **terms)


def _loaded(lanes: int) -> str:
    return f"{lanes} lane{'s' * (lanes > 1)} loaded"


def _rigid(sheet: Sheet, terms: dict[str, Term], lanes: int) -> list[Value]:
    """With one lane loaded, and with the number that gives the most."""

    def loaded(count: int) -> dict[str, Term]:
        number = phrase(str(count)) if count > 1 else ONE
        return {"m": presence(count), "n": number, "a": phrase(f"{6 * count - 1} * ft")}

    most = max(range(1, lanes + 1), key=lambda count: RIGID.of(**loaded(count), **terms).si)
    words = "Exterior girder as part of a rigid section, {}; the trucks' mean offset is {} ft"
    return [
        sheet.apply(
            RIGID.named(f"g_r{count}", words.format(_loaded(count), 6 * count - 1)),
            **loaded(count),
            **terms,
        )
        for count in sorted({1, most})
    ]
