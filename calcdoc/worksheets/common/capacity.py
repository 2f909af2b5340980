"""The greatest live load: the least of what each limit leaves for it."""

from collections.abc import Sequence
from typing import NamedTuple

from calcdoc.codes.topics import Unfactored
from calcdoc.mechanics.materials import Steel
from calcdoc.mechanics.statics import Cut
from calcdoc.sheet import NIL, ONE, Formula, Sheet, Term, Value, is_true, least, phrase
from calcdoc.units.kinds import AREA_LOAD, LINE_LOAD, MOMENT
from calcdoc.worksheets.common.actions import Actions
from calcdoc.worksheets.common.strength import Resisting
from calcdoc.worksheets.common.tables import MemberInput

HEADING = "Greatest live load"
# From a stress f to its limit, at a fibre y from the centroid that k times the moment acts on.
TO_LIMIT = {
    "tension": Formula("M = (f_lim - f) * I / (k * y)"),
    "compression": Formula("M = (f_lim + f) * I / (k * y)"),
}
GREATEST = Formula("M_L_max = M", "Greatest live-load moment", kind=MOMENT)
UNIFORM = Formula("w_L_max = 8 * M / L**2", "Greatest uniform live load", kind=LINE_LOAD)
UNIFORM_AT = UNIFORM._replace(text="w_L_max = 2 * M / (x * (L - x))")
UNIFORM_CANTILEVER = UNIFORM._replace(text="w_L_max = 2 * M / L**2")
UNIFORM_BEYOND = UNIFORM._replace(text="w_L_max = 2 * M / (L - x)**2")
PER_AREA = Formula("q_L_max = w / S", "The same per area", kind=AREA_LOAD)
AT_MIDSPAN = Formula("P_L_max = 4 * M / L", "Or the greatest single live load, at midspan")


class Reserve(NamedTuple):
    """The size of the live moment that reaches one limit."""

    limit: str
    moment: Term


def strength_reserve(sheet: Sheet, worked: Resisting, actions: Actions) -> Reserve:
    moments, loads, design = actions.moments, worked.code.loads, worked.strength.design
    dead = Unfactored(moments.structural, moments.superimposed, None)
    alone = loads.factored_moment(sheet.quiet(), dead, worked.choices, "M")
    is_spent = is_true("M > M_r", M=alone, M_r=design)
    moment = NIL if is_spent else loads.live_allowed(sheet, dead, worked.choices, design)
    return Reserve("the flexural strength", moment)


def doubt_decompression(sheet: Sheet, given: MemberInput, steel: Steel, *, is_asked: bool) -> None:
    exposure = given.design_code and given.design_code.exposure
    if exposure and (lack := exposure.lacks_for_share(steel, given.choices)):
        say = sheet.warn if is_asked else sheet.note
        say(f"The greatest live load leaves out decompression, which {lack}.")


def work_greatest(
    sheet: Sheet,
    actions: Actions,
    reserves: Sequence[Reserve],
    *,
    is_asked: bool,
    is_hogging: bool = False,
) -> None:
    """`is_asked` puts it on page 1."""
    sizes = [
        sheet.apply(GREATEST.named(f"M_L_{n}", f"Live moment that reaches {limit}"), M=moment)
        for n, (limit, moment) in enumerate(reserves, 1)
    ]
    size = least(sizes)
    if size.si < 0:
        size = phrase("max(M, 0)", M=size)
    if is_asked and size.si <= 0:
        sheet.warn("The permanent load alone reaches a limit, so no live load can be carried.")
    moment = sheet.apply(GREATEST, M=phrase("-M", M=size) if is_hogging else size)
    cut = actions.cut if is_hogging == actions.is_cantilever else None
    if cut and cut.size(ONE).si:
        sheet.result("greatest_live_moment", moment)
        _as_loads(sheet, actions, cut, moment, is_asked=is_asked)
    else:
        sheet.result("greatest_live_moment", moment, headline=is_asked)


def _as_loads(sheet: Sheet, actions: Actions, cut: Cut, moment: Value, *, is_asked: bool) -> None:
    """The loads that would each cause that moment."""
    size = phrase("abs(M)", M=moment) if cut.is_cantilever else moment
    if cut.x:
        formula = UNIFORM_BEYOND if cut.is_cantilever else UNIFORM_AT
        load = sheet.apply(formula, M=size, L=cut.span, x=cut.x)
    else:
        load = sheet.apply(UNIFORM_CANTILEVER if cut.is_cantilever else UNIFORM, M=size, L=cut.span)
    sheet.result("greatest_live_load", load, headline=is_asked)
    if actions.spacing:
        per_area = sheet.apply(PER_AREA, w=load, S=actions.spacing)
        sheet.result("greatest_live_area_load", per_area, headline=is_asked)
    if (is_asked or "live" in actions.points) and not (cut.x or cut.is_cantilever):
        sheet.result("greatest_live_force", sheet.apply(AT_MIDSPAN, M=size, L=cut.span))
