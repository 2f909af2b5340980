"""Minimum flexural steel: where the moment is greatest, or everywhere if the code asks for that."""

from contextlib import suppress

from calcdoc.codes.span.design import Beam
from calcdoc.codes.span.shear import NoStrength
from calcdoc.codes.topics import MinimumCase
from calcdoc.mechanics.span.station import Station, precompression_at
from calcdoc.mechanics.stresses import BOTTOM, bent
from calcdoc.sheet import NIL, Formula, LimitState, Sheet, Term, Value
from calcdoc.worksheets.beam.report import SpanReport
from calcdoc.worksheets.beam.strength import STRENGTH, Strengths
from calcdoc.worksheets.beam.survey import Study, Survey
from calcdoc.worksheets.common.strength import CRACKING

CRACKING_COMPOSITE = Formula("M_cr = M_D + I / y_t * (f_r + f_cpe - f)", CRACKING.description)


def check_minimum_steel(report: SpanReport, strengths: Strengths, peak: float) -> None:
    """`peak` is where the factored moment is greatest."""
    sheet, stations, beam = report.sheet, report.stations, report.stations.beam
    if (topic := beam.code.minimum_steel) is None:
        sheet.exclude("Minimum flexural reinforcement.")
        return
    is_everywhere = stations.rules.has_minimum_everywhere

    def minimum(sheet: Sheet, here: Station) -> bool:
        with suppress(NoStrength):
            flexed = strengths.at(here)
            if here.from_bearing > 0:
                # The code that asks everywhere prints a cracking moment of its own.
                cracking = _cracking(sheet.quiet() if is_everywhere else sheet, beam, here)
                case = MinimumCase(flexed.strength.design, here.moments.factored, cracking)
                topic.check(sheet, flexed.bending, strengths.bent.choices, case)
        return True

    study = Study("minimum steel", topic.NAME, minimum, is_published=False, rests_on=(STRENGTH,))
    with sheet.checking(LimitState.MINIMUM_STEEL):
        if is_everywhere:
            report.study(study, strengths.survey)
            return
        sheet.assume("Minimum steel is checked where the moment is greatest.")
        one = Survey(sheet, stations, study)
        if (finding := one.worse_side(stations.add(peak))) and finding.steps:
            report.write(one, has_table=False)


def _cracking(sheet: Sheet, beam: Beam, here: Station) -> Value:
    rupture = sheet.once(beam.code.materials.rupture, beam.graded)
    (inertia, centroid), squeezed = beam.finished, precompression_at(sheet, beam, here)
    terms: dict[str, Term] = {"f_r": rupture, "I": inertia, "y_t": centroid, "f_cpe": squeezed}
    early = here.moments.total(*beam.loads.early)
    if beam.composite and early is not NIL:
        stress = bent(early, **beam.bare.terms)[BOTTOM]
        moment = sheet.apply(CRACKING_COMPOSITE, M_D=early, f=stress, **terms)
    else:
        moment = sheet.apply(CRACKING._replace(clause=beam.code.cracking_clause), **terms)
    sheet.result("cracking_moment", moment)
    return moment
