"""What each stress limit leaves for live load, over the permanent load."""

from math import isclose

from calcdoc.mechanics.stresses import BOTTOM, HAUNCH_BOTTOM, SLAB_BOTTOM, Fibre
from calcdoc.sheet import ONE, Sheet, Term, less, phrase
from calcdoc.worksheets.common import capacity
from calcdoc.worksheets.common.actions import Actions, is_absent
from calcdoc.worksheets.common.capacity import Reserve
from calcdoc.worksheets.common.limits import Bound, StressLimits
from calcdoc.worksheets.common.strength import Resisting
from calcdoc.worksheets.staged.checks import service_factor, worst_at
from calcdoc.worksheets.staged.model import StagedInput
from calcdoc.worksheets.staged.state import History, Staged


def stress_reserves(
    sheet: Sheet, given: StagedInput, beam: Staged, history: History, limits: StressLimits
) -> list[Reserve]:
    lasting, (inertia, centroid), face = history.unloaded[-1], beam.finished, beam.tension_face
    exposure, reserves = given.design_code and given.design_code.exposure, []

    def reach(fibre: Fibre, bound: Bound, limit: Term, share: Term | None, words: str) -> Reserve:
        y = beam.heights[fibre]
        lever: Term = centroid if fibre == BOTTOM else beam.stiff.to_top
        if beam.topping and fibre != BOTTOM:
            lever = less(y, [centroid]) if y.si > centroid.si else less(centroid, [y])
        k = share or ONE
        if beam.topping and not fibre.is_girder and beam.topping.section.ratio is not ONE:
            k = phrase("k * n", k=k, n=beam.topping.section.ratio)
        formula = capacity.TO_TENSION if bound.sense == "tension" else capacity.TO_COMPRESSION
        stress = worst_at(sheet, history, lasting, fibre, bound)
        moment = formula.of(f_lim=limit, f=stress, I=inertia, k=k, y=lever)
        return Reserve(f"{words}, {beam.name_of(fibre).lower()}", moment)

    lasting_share = exposure.lasting_share(sheet, given.choices) if exposure else None
    for fibre, y in beam.heights.items():
        mix = beam.topping.slab.concrete if beam.topping and not fibre.is_girder else None
        if isclose(y.si, centroid.si) or fibre in (SLAB_BOTTOM, HAUNCH_BOTTOM):
            continue
        if (y.si < centroid.si) != beam.is_hogging:
            if fibre.is_girder and (limit := limits.widest_tension(sheet)):
                share = service_factor(sheet, given) if fibre == face else None
                reserves.append(reach(fibre, limit.bound, limit.value, share, "the tension limit"))
            continue
        if limit := limits.of(sheet, Bound.service_compression, mix):
            reserves.append(reach(fibre, limit.bound, limit.value, None, "the compression limit"))
        if (
            lasting_share
            and lasting_share.si
            and (limit := limits.of(sheet, limits.sustained, mix))
        ):
            reserves.append(
                reach(fibre, limit.bound, limit.value, lasting_share, "the quasi-permanent limit")
            )
    if (
        exposure
        and (share := exposure.compressed_share(sheet, beam.steel, given.choices))
        and share.si
    ):
        none = phrase("0 * ksi" if sheet.units.is_us else "0 * MPa")
        reserves.append(reach(face, Bound.service_tension, none, share, "decompression"))
    return reserves


def work_greatest_live(
    sheet: Sheet,
    given: StagedInput,
    beam: Staged,
    history: History,
    limits: StressLimits,
    actions: Actions,
    resisting: Resisting | None = None,
) -> None:
    if not history.unloaded or not stress_reserves(sheet.quiet(), given, beam, history, limits):
        return
    sheet.heading(capacity.HEADING)
    reserves = stress_reserves(sheet, given, beam, history, limits)
    if resisting:
        reserves.append(capacity.strength_reserve(sheet, resisting, actions))
    lacks = ["flexural strength"] * (resisting is None)
    lacks += ["compression"] * (limits.of(sheet, Bound.service_compression) is None)
    sheet.note(
        "These limits are of bending at this section. They leave out "
        f"{', '.join(['shear', *lacks])} and deflection."
    )
    if is_absent(given, "girder"):
        sheet.note("The girder's weight is not given, so it must be taken out of this load.")
    capacity.work_greatest(
        sheet, actions, reserves, is_asked=is_absent(given, "live"), is_hogging=beam.is_hogging
    )
