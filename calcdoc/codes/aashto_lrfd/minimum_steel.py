from calcdoc.codes.aashto_lrfd.materials import rupture
from calcdoc.codes.common import ADD_BARS
from calcdoc.codes.topics import Choices, MinimumCase
from calcdoc.mechanics.flexure.bending import Bending, precompression
from calcdoc.sheet import Formula, Requirement, Sheet
from calcdoc.units.kinds import MOMENT

NAME, _CLAUSE = "Minimum reinforcement", "5.6.3.3"
GIRDER_MODULUS = Formula("S_nc = I / y_t", "Section modulus at the tension face")
COMPOSITE_MODULUS = Formula("S_c = I_tr / y_tr", "The same for the composite section")
PRECAST_MOMENT = Formula("M_dnc = M", "Dead-load moment on the girder alone", kind=MOMENT)
_CRACKING = (
    "Cracking moment, with the code's factors 1.6 and 1.1 for variability",
    f"Eq. {_CLAUSE}-1",
)
BARE = Formula("M_cr_f = (1.6 * f_r + 1.1 * f_cpe) * S_nc", *_CRACKING)
COMPOSITE = Formula(
    "M_cr_f = (1.6 * f_r + 1.1 * f_cpe) * S_c - M_dnc * (S_c / S_nc - 1)", *_CRACKING
)
ENOUGH = Requirement("phi_M_n >= min(M_cr, 1.33 * M_u)", NAME, _CLAUSE, ADD_BARS)
ENOUGH_FOR_ANY_DEMAND = ENOUGH._replace(text="phi_M_n >= M_cr")


def check(sheet: Sheet, bending: Bending, choices: Choices, case: MinimumCase) -> None:
    section, topping = bending.member.properties(sheet), bending.member.topping
    f_r = sheet.once(rupture, bending.concrete)
    f_cpe, y_t = sheet.once(precompression, bending, bending.prestress("the cracking moment"))
    terms = {"S_nc": sheet.apply(GIRDER_MODULUS, I=section.inertia, y_t=y_t)}
    if topping:
        terms["S_c"] = sheet.apply(COMPOSITE_MODULUS, **topping.section.terms)
        terms["M_dnc"] = sheet.apply(PRECAST_MOMENT, M=topping.precast_moment)
    factored = sheet.apply(COMPOSITE if topping else BARE, f_r=f_r, f_cpe=f_cpe, **terms)
    if topping is None:
        sheet.result("cracking_moment", factored)
    if case.demand:
        sheet.require(ENOUGH, phi_M_n=case.design, M_cr=factored, M_u=case.demand)
    else:
        sheet.require(ENOUGH_FOR_ANY_DEMAND, phi_M_n=case.design, M_cr=factored)
    sheet.assume("The member is not precast segmental construction.")
