"""What the editions of ACI 318 share, and AASHTO with them."""

from collections.abc import Callable

from calcdoc.codes.common import not_covered
from calcdoc.codes.topics import Strength
from calcdoc.mechanics.flexure.bending import Bending, tension_side
from calcdoc.mechanics.flexure.block import UniformBlock
from calcdoc.mechanics.flexure.curves import chosen_curve
from calcdoc.mechanics.flexure.equilibrium import Ultimate, balance
from calcdoc.mechanics.flexure.moment import NetStrain, Resistance
from calcdoc.mechanics.flexure.tension import BarLaw, Reinforcement, bar_laws, strained
from calcdoc.mechanics.materials import Concrete, Graded
from calcdoc.mechanics.member import BAR_KEYS, Bars
from calcdoc.sheet import ONE, Clause, Formula, Requirement, Sheet, Term, Value, added, hint
from calcdoc.units.kinds import AREA

DEPTH_FACTOR = Formula(
    "beta_1 = min(0.85, max(0.65, 0.85 - 0.05 * (f_prime_c / ksi - 4)))",
    "Depth factor of the stress block",
)
BLOCK_STRESS = Formula("sigma = 0.85 * f_prime_c")
STEEL_RATIO = Formula("rho_p = A_ps / (b * d_p)", "Prestressing steel ratio")
DESIGN_STRENGTH = Formula("phi_M_n = phi * M_n", "Design moment strength")
BARS_PROVIDED = Formula("A_s = A", "Bonded bars in that area", kind=AREA)
BONDED_BARS = Requirement(
    "A_s >= 0.004 * A_ct",
    "Bonded bars with unbonded tendons",
    advice=f"Add bars near the tension face{hint(BAR_KEYS)}.",
)


def give_bars(sheet: Sheet, bending: Bending) -> dict[Bars, BarLaw]:
    return bar_laws(sheet, bending, "29000 ksi" if sheet.units.is_us else "200000 MPa")


def crushing_strain(sheet: Sheet) -> Value:
    return sheet.given("epsilon_cu", "0.003", "Concrete strain at crushing", source="code")


def for_each_concrete(sheet: Sheet, bending: Bending, formula: Formula) -> dict[Graded, Value]:
    return {c: sheet.apply(c.own(formula), f_prime_c=c.strength) for c in bending.concretes}


def by_strain_compatibility(
    sheet: Sheet,
    code: str,
    block: UniformBlock,
    crushing: Value,
    bars: dict[Bars, BarLaw],
    modulus: Callable[[Sheet, Graded], Value],
) -> Ultimate:
    if not block.bending.steel.is_bonded:
        what = "strain compatibility with unbonded tendons is"
        raise not_covered(code, "method", what, 'use method = "approximate"')
    tendons = strained(sheet, block.bending, chosen_curve, modulus)
    sheet.heading("Neutral axis by strain compatibility")
    return balance(sheet, block, Reinforcement(block.bending, crushing, tendons, bars))


def reduced(
    sheet: Sheet, resistance: Resistance, factor: Value, net: NetStrain, clause: str
) -> Strength:
    nominal = resistance.moment
    design = sheet.apply(DESIGN_STRENGTH._replace(clause=clause), phi=factor, M_n=nominal)
    sheet.result("nominal_moment", nominal, headline=True)
    sheet.result("strength_factor", factor, headline=True)
    sheet.result("design_moment", design, headline=True)
    return Strength(nominal, design, net.strain, resistance.state.tension)


def check_bonded_bars(sheet: Sheet, bending: Bending, clause: Clause | str) -> None:
    side = tension_side(sheet, bending)
    face = bending.member.top
    if any(face - bending.depths[layer].si > side.depth.si / 2 for layer in side.bars):
        sheet.warn(
            "Bars nearer to the centroid than to the tension face count towards the bonded "
            "minimum. The code wants them as close to that face as is practicable."
        )
    bars = sheet.apply(BARS_PROVIDED, A=added(layer.area for layer in side.bars))
    sheet.require(BONDED_BARS._replace(clause=clause), A_s=bars, A_ct=side.area)


def aci_modulus(sheet: Sheet, concrete: Graded, usual: Formula, by_density: Formula) -> Value:
    if concrete.modulus:
        return concrete.modulus
    if concrete.unit_weight and concrete.is_lightweight:
        return sheet.apply(
            concrete.own(by_density), w_c=concrete.unit_weight, f_prime_c=concrete.strength
        )
    return sheet.apply(concrete.own(usual), f_prime_c=concrete.strength)


def lightness(sheet: Sheet, concrete: Concrete, formula: Formula) -> Term:
    """λ. A slab has the girder's unit weight, so the two share it."""
    if concrete.unit_weight is None or not concrete.is_lightweight:
        return ONE
    return sheet.once(_apply_to_weight, formula, concrete.unit_weight)


def _apply_to_weight(sheet: Sheet, formula: Formula, weight: Value) -> Value:
    return sheet.apply(formula, w_c=weight)
