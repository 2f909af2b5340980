"""The greatest live load: the least of what each limit leaves for it."""

from collections.abc import Sequence
from typing import NamedTuple

from calcdoc.codes.topics import Unfactored
from calcdoc.sheet import NIL, Formula, Sheet, Term, is_true, least, phrase
from calcdoc.units.kinds import AREA_LOAD, LINE_LOAD, MOMENT
from calcdoc.worksheets.common.actions import Actions
from calcdoc.worksheets.common.strength import Resisting

HEADING = "Greatest live load"
TO_TENSION = Formula("M = (f_lim - f) * I / (k * y)")
TO_COMPRESSION = Formula("M = (f_lim + f) * I / (k * y)")
GREATEST = Formula("M_L_max = M", "Greatest live-load moment", kind=MOMENT)
UNIFORM_LOAD = Formula("w_L_max = k * M / L**2", "Greatest uniform live load", kind=LINE_LOAD)
UNIFORM_AT = UNIFORM_LOAD._replace(text="w_L_max = 2 * M / (x * (L - x))")
UNIFORM_BEYOND = UNIFORM_LOAD._replace(text="w_L_max = 2 * M / (L - x)**2")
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
    if cut is None or not cut.size(phrase("1")).si:
        sheet.result("greatest_live_moment", moment, headline=is_asked)
        return
    sheet.result("greatest_live_moment", moment)
    terms: dict[str, Term] = {
        "L": cut.span,
        "M": phrase("abs(M)", M=moment) if is_hogging else moment,
    }
    if cut.x:
        load = sheet.apply(UNIFORM_BEYOND if cut.is_cantilever else UNIFORM_AT, x=cut.x, **terms)
    else:
        load = sheet.apply(UNIFORM_LOAD, k=phrase("2" if cut.is_cantilever else "8"), **terms)
    sheet.result("greatest_live_load", load, headline=is_asked)
    if actions.spacing:
        per_area = sheet.apply(PER_AREA, w=load, S=actions.spacing)
        sheet.result("greatest_live_area_load", per_area, headline=is_asked)
    if (is_asked or "live" in actions.points) and not (cut.x or cut.is_cantilever):
        sheet.result("greatest_live_force", sheet.apply(AT_MIDSPAN, **terms))
