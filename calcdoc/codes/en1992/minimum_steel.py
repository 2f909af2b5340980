from calcdoc.codes.common import ADD_BARS
from calcdoc.codes.en1992.materials import proof_ratio, rupture
from calcdoc.codes.topics import Choices, MinimumCase
from calcdoc.mechanics.flexure.bending import Bending, tension_side
from calcdoc.sheet import Formula, Requirement, Sheet, added, phrase
from calcdoc.units.kinds import FORCE

NAME = "Minimum reinforcement"
UNBONDED = Requirement(
    "M_Rd >= 1.15 * M_cr", "Strength exceeds 1.15 times the cracking moment", "9.2.1.1(4)", ADD_BARS
)
MOST_BARS = Requirement(
    "A_s <= 0.04 * A_c",
    "Maximum reinforcement",
    "9.2.1.1(3)",
    "Use a larger section, or fewer bars.",
)
MEAN_WIDTH = Formula("b_ct = A_ct / y_t", "Mean width of the tension zone")
YIELD_FORCE = Formula("T_y = T", "Force at which the bonded steel in that zone yields", kind=FORCE)
# Eq. 9.1N times f_yk, so that bars and tendons count each at its own strength.
BONDED = Requirement(
    "T_y >= 0.26 * f_ctm * b_t * d",
    NAME,
    "9.2.1.1(1)",
    "Add bonded bars or tendons near the tension face.",
)


def check(sheet: Sheet, bending: Bending, choices: Choices, case: MinimumCase) -> None:
    member = bending.member
    if member.bars and not member.topping:
        bars, area = added(layer.area for layer in member.bars), member.properties(sheet).area
        sheet.insist(MOST_BARS, A_s=bars, A_c=area)
    if not bending.steel.is_bonded:
        sheet.require(UNBONDED, M_Rd=case.design, M_cr=case.cracking)
        return
    sheet.assume(
        "Bonded tendons count towards the minimum steel at their proof stress; the clause speaks "
        "of bars."
    )
    side, proof = tension_side(sheet, bending), proof_ratio(sheet, bending.steel, choices)
    width = sheet.apply(MEAN_WIDTH, A_ct=side.area, y_t=side.depth)
    forces = [phrase("A * f", A=bars.area, f=bars.strength) for bars in side.bars]
    forces += [
        phrase("A * k * f", A=p.area, k=proof, f=bending.tendon_strength) for p in side.tendons
    ]
    depth = max(
        (bending.depths[layer] for layer in (*side.bars, *side.tendons)),
        key=lambda d: d.si,
        default=bending.depth,
    )
    force = sheet.apply(YIELD_FORCE, T=added(forces))
    sheet.require(
        BONDED, T_y=force, f_ctm=sheet.once(rupture, bending.concrete), b_t=width, d=depth
    )
