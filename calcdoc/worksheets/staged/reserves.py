"""What each stress limit leaves for live load, over the permanent load."""

from math import isclose

from calcdoc.mechanics.stresses import BOTTOM, HAUNCH_BOTTOM, SLAB_BOTTOM, Fibre
from calcdoc.sheet import ONE, Sheet, Term, less, phrase
from calcdoc.worksheets.common import capacity
from calcdoc.worksheets.common.actions import Actions, is_absent
from calcdoc.worksheets.common.capacity import Reserve
from calcdoc.worksheets.common.limits import Bound, StressLimits, no_tension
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
        stress = worst_at(sheet, history, lasting, fibre, bound)
        moment = capacity.TO_LIMIT[bound.sense].of(f_lim=limit, f=stress, I=inertia, k=k, y=lever)
        return Reserve(f"{words}, {beam.name_of(fibre).lower()}", moment)

    lasting_share = exposure.lasting_share(sheet, given.choices) if exposure else None
    for fibre, y in beam.heights.items():
        if isclose(y.si, centroid.si) or fibre in (SLAB_BOTTOM, HAUNCH_BOTTOM):
            continue
        is_stretched, concrete = (y.si < centroid.si) != beam.is_hogging, beam.concrete_at(fibre)
        if is_stretched:
            if fibre.is_girder and (limit := limits.widest_tension(sheet)):
                share = service_factor(sheet, given) if fibre == face else None
                reserves.append(reach(fibre, limit.bound, limit.value, share, "the tension limit"))
            continue
        if limit := limits.of(sheet, Bound.service_compression, concrete):
            reserves.append(reach(fibre, limit.bound, limit.value, None, "the compression limit"))
        is_lasting = lasting_share and lasting_share.si
        if is_lasting and (limit := limits.of(sheet, limits.sustained, concrete)):
            words = "the quasi-permanent limit"
            reserves.append(reach(fibre, limit.bound, limit.value, lasting_share, words))
    share = exposure.compressed_share(sheet, beam.steel, given.choices) if exposure else None
    if share and share.si:
        zero = no_tension(sheet)
        reserves.append(reach(face, Bound.service_tension, zero, share, "decompression"))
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
    capacity.doubt_decompression(sheet, given, beam.steel, is_asked=is_absent(given, "live"))
    capacity.work_greatest(
        sheet, actions, reserves, is_asked=is_absent(given, "live"), is_hogging=beam.is_hogging
    )
