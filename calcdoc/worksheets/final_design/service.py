"""What is asked in service of the section that was chosen, and of no trial."""

from calcdoc.mechanics.materials import Steel
from calcdoc.sheet import ONE, LimitState, Sheet, Term, Value, phrase
from calcdoc.worksheets.common import capacity
from calcdoc.worksheets.common.capacity import Reserve
from calcdoc.worksheets.common.limits import Bound, StressLimits, no_tension
from calcdoc.worksheets.common.scatter import doubt_scatter, scaled
from calcdoc.worksheets.common.strength import Resisting
from calcdoc.worksheets.final_design.brief import Trial
from calcdoc.worksheets.final_design.fibres import FourStresses, check_fibres, limited, unloaded
from calcdoc.worksheets.final_design.model import DesignInput
from calcdoc.worksheets.final_design.trial import Design


def check_service(
    sheet: Sheet, beam: DesignInput, design: Design, limits: StressLimits, steel: Steel
) -> None:
    trial, forces = design.trial, design.provided.forces

    def with_factor(quiet: Sheet, factor: Value) -> None:
        initial, effective = (scaled(quiet, factor, f) for f in (forces.initial, forces.effective))
        stresses = check_fibres(quiet, trial, forces._replace(initial=initial, effective=effective))
        _check_exposure(quiet, beam, trial, stresses, steel)

    for stage, limit, stress in limited(trial, design.stresses):
        limits.doubt(sheet, stage, limit.bound, stress)
    _check_exposure(sheet, beam, trial, design.stresses, steel)
    doubt_scatter(sheet, beam, steel, with_factor)


def _check_exposure(
    sheet: Sheet, beam: DesignInput, trial: Trial, stresses: FourStresses, steel: Steel
) -> None:
    code = beam.design_code
    if code is None or code.exposure is None:
        return
    live, lasting = trial.actions.moments.live, trial.brief.limits.sustained
    if live and lasting and (share := code.exposure.lasting_share(sheet, beam.choices)):
        both = unloaded(trial, stresses, phrase("(1 - k) * M", k=share, M=live))
        lasting.check(
            sheet, "Quasi-permanent load", lasting.bound.worst(both), "Enlarge the section."
        )
    whole = stresses.service.bottom
    permanent = unloaded(trial, stresses, live)[1] if live else whole
    change = phrase("M * c_b / I", M=live, **trial.section.terms) if live else None
    with sheet.checking(LimitState.SERVICE):
        code.exposure.check(sheet, steel, beam.choices, permanent, change, whole)


def work_greatest_live(
    sheet: Sheet,
    beam: DesignInput,
    design: Design,
    limits: StressLimits,
    steel: Steel,
    resisting: Resisting | None,
) -> None:
    trial, section, (top, bottom) = design.trial, design.trial.section, design.stresses.service

    def reach(sense: str, limit: Term, share: Term, words: str) -> Reserve:
        f, y = (bottom, section.to_bottom) if sense == "tension" else (top, section.to_top)
        moment = capacity.TO_LIMIT[sense].of(f_lim=limit, f=f, I=section.inertia, k=share, y=y)
        return Reserve(words, moment)

    sheet.heading(capacity.HEADING)
    tension = trial.brief.limits.service_tension
    reserves = [reach("tension", tension.value, ONE, "the tension limit")]
    if limit := limits.of(sheet, Bound.service_compression):
        reserves.append(reach("compression", limit.value, ONE, "the compression limit"))
    if exposure := beam.design_code and beam.design_code.exposure:
        share = exposure.compressed_share(sheet, steel, beam.choices)
        if share and share.si:
            reserves.append(reach("tension", no_tension(sheet), share, "decompression"))
        share = exposure.lasting_share(sheet, beam.choices)
        if share and share.si and (limit := limits.of(sheet, limits.sustained)):
            reserves.append(reach("compression", limit.value, share, "the quasi-permanent limit"))
    if resisting:
        reserves.append(capacity.strength_reserve(sheet, resisting, trial.actions))
    capacity.doubt_decompression(sheet, beam, steel, is_asked=True)
    capacity.work_greatest(sheet, trial.actions, reserves, is_asked=True)
