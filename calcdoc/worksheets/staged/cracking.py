"""The moments that decompress and crack the girder."""

from calcdoc.mechanics.materials import Concrete, Graded
from calcdoc.mechanics.stresses import BOTTOM, TOP, prestressed
from calcdoc.sheet import NIL, Formula, Sheet, Term, Value, added, is_true
from calcdoc.sheet.drawings import Outline, Profiles
from calcdoc.units.kinds import STRESS
from calcdoc.worksheets.common.givens import give
from calcdoc.worksheets.staged.kern import Kern
from calcdoc.worksheets.staged.model import StagedInput
from calcdoc.worksheets.staged.stages import work_state
from calcdoc.worksheets.staged.state import Applied, History, Stage, Staged, State
from calcdoc.worksheets.staged.summary import panel

DECOMPRESSES = {BOTTOM: Formula("M_dec = F * (e + k_t)"), TOP: Formula("M_dec = F * (e - k_b)")}
CRACKS = {
    BOTTOM: Formula("M_cr = M_dec + f_r * I / c_b"),
    TOP: Formula("M_cr = M_dec - f_r * I / c_t"),
}
DECOMPRESSES_LATER = {
    BOTTOM: Formula("M_dec = M_D - f * I / c"),
    TOP: Formula("M_dec = M_D + f * I / c"),
}
CRACKS_ALONE = Formula(
    "M_cr = (f_r + F / A_c) * I / c_b + F * e",
    "Cracking moment of the girder alone, which cracks before the slab hardens",
)
RESERVE = Formula(
    "Delta_M = (f_r - f_b) * I_tr / y_tr",
    "Further moment on the composite section that cracks the soffit",
)
CRACKING = Formula("M_cr = M_D + Delta_M", "Cracking moment")
CRACKING_ARM = Formula("z_cr = M_cr / F", "Lever arm between $C$ and $T$ at cracking")


def rupture_of(sheet: Sheet, given: StagedInput, concrete: Concrete) -> Value | None:
    if given.design_code and isinstance(concrete, Graded):
        return sheet.once(given.design_code.materials.rupture, concrete)
    return give(sheet, "f_r", given.concrete.modulus_of_rupture, "Modulus of rupture")


def work_cracking(
    sheet: Sheet, given: StagedInput, beam: Staged, history: History, kern: Kern
) -> Value | None:
    """None if the concrete's tensile strength is not known."""
    if (applied := beam.prestress.effective) is None:
        return None
    face, before = beam.tension_face, history.unloaded[-1]
    terms = beam.bare.terms | kern.terms | {"F": applied.force, "e": applied.eccentricity}
    inertia, centroid = beam.finished
    early = beam.topping.precast_moment if beam.topping else NIL
    alone = prestressed(applied.force, applied.eccentricity, early, **beam.bare.terms)[face]
    words = f"Decompression moment, which leaves no stress at the {face.key}"
    sheet.heading("Decompression and cracking")
    if beam.is_one_section or (beam.topping and alone.si > 0):
        moment = sheet.apply(DECOMPRESSES[face].named("M_dec", words), **terms)
    else:
        reach = beam.stiff.to_top if beam.is_hogging else centroid
        formula = DECOMPRESSES_LATER[face].named("M_dec", words)
        moment = sheet.apply(formula, M_D=before.moment, f=before.at[face], I=inertia, c=reach)
    sheet.result(
        "decompression_moment", moment, headline=not beam.topping, title="Decompression moment"
    )
    if (f_r := rupture_of(sheet, given, beam.concrete)) is None:
        return None
    if beam.topping is None:
        moment = sheet.apply(
            CRACKS[face].named("M_cr", "Cracking moment"), M_dec=moment, f_r=f_r, **beam.stiff.terms
        )
    elif is_true("f > f_r", f=alone, f_r=f_r):
        moment = sheet.apply(CRACKS_ALONE, f_r=f_r, **terms)
    else:
        reserve = sheet.apply(RESERVE, f_r=f_r, f_b=before.at[BOTTOM], **beam.topping.section.terms)
        moment = sheet.apply(CRACKING, M_D=beam.moments.permanent, Delta_M=reserve)
        _draw_cracking(sheet, beam, before, applied, reserve, moment)
    sheet.result("cracking_moment", moment, headline=True)
    warn_of_cracks(sheet, given, beam, history, f_r)
    return moment


def _draw_cracking(
    sheet: Sheet, beam: Staged, before: State, applied: Applied, reserve: Value, moment: Value
) -> None:
    stresses = beam.in_service(reserve)
    for at, start in before.at.items():
        stresses[at] = added([start, stresses[at]])
    state = work_state(sheet, beam, Stage("cr", "", "At cracking"), stresses)
    state = state._replace(
        applied=applied, arm=sheet.apply(CRACKING_ARM, M_cr=moment, F=applied.force)
    )
    section = Outline(beam.drawn.regions, markers=beam.drawn.markers)
    caption = f"Stresses in {sheet.units.unit(STRESS).text} under permanent load and at cracking"
    sheet.figure(
        caption, Profiles((panel(beam, before), panel(beam, state)), 0, beam.drawn.top, section)
    )


def warn_of_cracks(
    sheet: Sheet, given: StagedInput, beam: Staged, history: History, f_r: Value
) -> None:
    def is_cracked(state: State, limit: Term, *, girder: bool) -> bool:
        return any(is_true("f > f_r", f=f, f_r=limit) for f in state.stresses(girder=girder))

    totals = history.totals(beam.moments)
    if first := next((state for state in totals if is_cracked(state, f_r, girder=True)), None):
        stage = first.stage
        name = f"stage {stage.name.lower()}" if stage.label else f"the stage “{stage.title}”"
        sheet.warn(
            f"The girder cracks at {name}: its tension exceeds $f_r$. "
            "From there on the uncracked stresses no longer hold, and are nominal only."
        )
    slab, code = beam.topping.slab.concrete if beam.topping else None, given.design_code
    is_stretched = any(is_cracked(state, NIL, girder=False) for state in totals)
    if code and isinstance(slab, Graded) and is_stretched:
        limit = sheet.once(code.materials.rupture, slab)
        if any(is_cracked(state, limit, girder=False) for state in totals):
            sheet.warn("The slab cracks in tension, so the uncracked stresses no longer hold.")
