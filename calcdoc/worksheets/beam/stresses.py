"""The concrete's stresses along the span, at transfer and in service."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import partial

from calcdoc.codes.common import MEAN_PRESTRESS
from calcdoc.codes.span.design import Beam
from calcdoc.codes.span.rules import ServiceCase
from calcdoc.mechanics.materials import Graded
from calcdoc.mechanics.span.station import Pulling, Station, permanent_soffit
from calcdoc.mechanics.stresses import (
    BOTTOM,
    SLAB_TOP,
    TOP,
    ByFibre,
    Fibre,
    prestressed,
    superposed,
)
from calcdoc.sheet import (
    NIL,
    ONE,
    Formula,
    LimitState,
    Sheet,
    Term,
    Value,
    added,
    greatest,
    hint,
    phrase,
)
from calcdoc.sheet.evaluator import holds
from calcdoc.units.kinds import SPAN, STRESS
from calcdoc.worksheets.beam.model import BeamInput
from calcdoc.worksheets.beam.prestress import Prestressing
from calcdoc.worksheets.beam.report import SpanReport
from calcdoc.worksheets.beam.stations import is_short_of
from calcdoc.worksheets.beam.survey import PEAK, Finding, Study, Survey
from calcdoc.worksheets.common.givens import give
from calcdoc.worksheets.common.limits import Bound, Limit, StressLimits, give_allowables
from calcdoc.worksheets.staged.checks import LEAST_FACTOR, WITH_SHARE, advise

TRANSFER_STRESSES, SERVICE_STRESSES = "transfer", "service"
FIBRE = Formula("f = f", kind=STRESS)
SERVICE_III = FIBRE.named("f_b_III", "Bottom of the girder, Service III")
REGION = Formula("l_e = l", "Length from each end that counts as the end", kind=SPAN)
SOFFIT = Formula("f_b_s = f", "Greatest stress at the soffit, in full service", kind=STRESS)
_FIBRES = (SLAB_TOP, TOP, BOTTOM)
_AT_TRANSFER = (Bound.transfer_compression, Bound.transfer_tension)
_CAST, _PERMANENT, _FULL = "Slab in place", "Permanent load", "Full service"


@dataclass(frozen=True, eq=False)
class StressChecks:
    """`factors` are on the greatest and the least prestress."""

    prestressing: Prestressing
    limits: StressLimits
    factors: tuple[Term, Term]
    ends: Mapping[Bound, Limit] = field(default_factory=dict)
    region: Value | None = None
    tension_share: Value | None = None

    @property
    def beam(self) -> Beam:
        return self.prestressing.beam

    def _is_built_up(self, here: Station, *, is_early: bool) -> bool:
        """Within the transfer length both the prestress and the moment are still growing."""
        lengths = self.prestressing.transfer
        length = lengths and (lengths.early if is_early else lengths.late)
        return length is None or holds(here.near.si, ">=", length.si)

    def _steps(self, sheet: Sheet, stresses: ByFibre, tag: str, words: str) -> dict[Fibre, Value]:
        def name(fibre: Fibre) -> str:
            return fibre.name if self.beam.slab else f"{fibre.key.capitalize()} fibre"

        return {
            fibre: sheet.apply(FIBRE.named(f"f_{fibre.tag}_{tag}", f"{name(fibre)}, {words}"), f=f)
            for fibre, f in stresses.items()
        }

    def _alone(self, pull: Pulling, factor: Term, moment: Term) -> ByFibre:
        force = phrase("r * F", r=factor, F=pull.force)
        return prestressed(force, pull.acting.eccentricity, moment, **self.beam.bare.terms)

    def _check(
        self,
        sheet: Sheet,
        stage: str,
        bound: Bound,
        stresses: Mapping[Fibre, Term],
        limit: Limit | None = None,
    ) -> None:
        for is_girder in (True, False) if bound.sense == "compression" else (True,):
            own = {fibre: f for fibre, f in stresses.items() if fibre.is_girder == is_girder}
            if not own:
                continue
            mix = None if is_girder or self.beam.slab is None else self.beam.slab.concrete
            name, stress = stage + ", slab" * (not is_girder), bound.worst(own.values())
            fibre = next(fibre for fibre in own if own[fibre] is stress)
            if held := limit or self.limits.of(sheet, bound, mix):
                held.check(sheet, name, stress, advise(bound, fibre), fibre.key * is_girder)
            else:
                self.limits.skip(sheet, name, bound)
            if held and is_girder:
                self.limits.doubt(sheet, name, bound, stress)

    def at_transfer(self, sheet: Sheet, here: Station) -> dict[Fibre, Value]:
        pull, (high, low) = here.early, self.factors
        at = self._steps(sheet, self._alone(pull, high, here.at_transfer), "o", "at transfer")
        _publish(sheet, "transfer", at if high is ONE else self._alone(pull, ONE, here.at_transfer))
        is_end = self.region and is_short_of(here, here.near.si, self.region)
        if self._is_built_up(here, is_early=True):
            limits, tension = dict(self.ends) if is_end else {}, Bound.transfer_tension
            top = self.prestressing.rules.reinforced_top
            if top and tension not in self.limits.own and (higher := top(sheet, self.beam, at)):
                limits[tension] = Limit(tension, higher, "5.9.2.3.1b")
            least = at if low is high else self._alone(pull, low, here.at_transfer)
            for bound in _AT_TRANSFER:
                self._check(
                    sheet, "At transfer", bound, _worst(bound, at, least), limits.get(bound)
                )
        return at

    def _permanent(self, here: Station, alone: Mapping[Fibre, Term]) -> ByFibre:
        late = here.moments.total(*self.beam.loads.late)
        more = self.beam.on_finished(late) if late is not NIL else {}
        return superposed([alone, more], _FIBRES)

    def in_service(self, sheet: Sheet, here: Station) -> Mapping[Fibre, Term]:
        beam, pull, (high, low), moments = self.beam, here.late, self.factors, here.moments
        early, has_late = moments.total(*beam.loads.early), bool(moments.each(*beam.loads.late))
        stage = ("d", "slab in place") if has_late else ("p", "permanent load")
        which = "" if low is ONE else ", least prestress"
        cast = lasting = self._steps(
            sheet, self._alone(pull, low, early), stage[0], stage[1] + which
        )
        if has_late:
            lasting = self._steps(sheet, self._permanent(here, cast), "p", "permanent load")
        most = cast
        if high is not low:
            words = f"{stage[1]}, greatest prestress"
            most = self._steps(sheet, self._alone(pull, high, early), "k", words)
        live: dict[Fibre, Value] = {}
        full = lasting
        if moments.variable:
            live = self._steps(sheet, beam.on_finished(moments.variable), "l", "live load alone")
            parts = {f: added([lasting.get(f), live[f]]) for f in live}
            totals = {f: total for f, total in parts.items() if total is not live[f]}
            full = live | self._steps(sheet, totals, "s", "full service")
        self._publish_service(sheet, here, cast, lasting, live, full)
        if self._is_built_up(here, is_early=False):
            self._check_service(sheet, here, (most, cast), lasting, live, full)
        return full

    def _publish_service(
        self,
        sheet: Sheet,
        here: Station,
        cast: Mapping[Fibre, Term],
        lasting: Mapping[Fibre, Term],
        live: Mapping[Fibre, Term],
        full: Mapping[Fibre, Term],
    ) -> None:
        """As on the sheets of one section: for the mean prestress, and with any props out."""
        beam, pull = self.beam, here.late
        if self.factors[1] is not ONE:
            cast = self._alone(pull, ONE, here.moments.total(*beam.loads.early))
            lasting = self._permanent(here, cast)
            full = superposed([lasting, live], _FIBRES)
        if "slab" in beam.loads.late and (weight := here.moments.by.get("slab")):
            cast = superposed([cast, beam.on_finished(weight)], _FIBRES)
        _publish(sheet, "losses", self._alone(pull, ONE, here.moments.total("girder")))
        _publish(sheet, "slab_cast", cast if beam.slab else {})
        for stage, stresses in (("permanent", lasting), ("live", live), ("final", full)):
            _publish(sheet, stage, stresses)

    def _check_service(
        self,
        sheet: Sheet,
        here: Station,
        unloaded: tuple[dict[Fibre, Value], dict[Fibre, Value]],
        lasting: dict[Fibre, Value],
        live: dict[Fibre, Value],
        full: dict[Fibre, Value],
    ) -> None:
        """Each fibre takes the worse of the greatest prestress and the least."""
        beam, sustained, tension = self.beam, self.limits.sustained, Bound.service_tension
        most, cast = unloaded
        if cast is not lasting:
            for bound in (sustained, tension):
                self._check(sheet, _CAST, bound, _worst(bound, cast, most))
        lifted = self._permanent(here, most) if most is not cast else lasting
        squeezed, stretched = (_worst(bound, lasting, lifted) for bound in (sustained, tension))
        self._check(sheet, _PERMANENT, sustained, squeezed)
        self._check(sheet, _PERMANENT, tension, stretched)

        def with_all(before: ByFibre, fibre: Fibre) -> Term:
            if before.get(fibre) is lasting.get(fibre):
                return full[fibre]
            return added([before[fibre], live.get(fibre)])

        def with_share(before: ByFibre, fibre: Fibre, share: Value) -> Term:
            return WITH_SHARE.of(f=before.get(fibre, NIL), k=share, f_L=live[fibre])

        if live:
            loaded = {fibre: with_all(squeezed, fibre) for fibre in full}
            self._check(sheet, _FULL, Bound.service_compression, loaded)
        # Live load stretches the girder's top too, if the composite centroid is above it.
        top = [TOP] if live and live[TOP].si > 0 else []
        if live and (share := self.tension_share):
            stress = sheet.apply(SERVICE_III, f=with_share(stretched, BOTTOM, share))
            sheet.result("service_iii_bottom", stress)
            loaded = {fibre: with_share(stretched, fibre, share) for fibre in top}
            self._check(sheet, "Service III", tension, {BOTTOM: stress} | loaded)
        elif live:
            loaded = {fibre: with_all(stretched, fibre) for fibre in (BOTTOM, *top)}
            self._check(sheet, _FULL, tension, loaded)
        if exposure := beam.code.exposure:
            if live and (share := exposure.lasting_share(sheet, beam.choices)):
                loaded = {fibre: with_share(squeezed, fibre, share) for fibre in live}
                self._check(sheet, "Quasi-permanent load", sustained, loaded)
            stresses = stretched[BOTTOM], live.get(BOTTOM), with_all(stretched, BOTTOM)
            exposure.check(sheet, beam.steel, beam.choices, *stresses)
        if more := self.prestressing.rules.more_service:
            more(sheet, beam, ServiceCase(here, lasting, live, self.prestressing.loaded.traffic))


def _worst(bound: Bound, one: Mapping[Fibre, Term], other: Mapping[Fibre, Term]) -> ByFibre:
    return {fibre: bound.worst([stress, other[fibre]]) for fibre, stress in one.items()}


def _publish(sheet: Sheet, stage: str, stresses: Mapping[Fibre, Term]) -> None:
    for fibre, stress in stresses.items():
        value = stress if isinstance(stress, Value) else Value("", stress.si, STRESS)
        sheet.result(f"{stage}_{fibre.key}", value)


def _soffit(beam: Beam, sheet: Sheet, here: Station) -> Value:
    live = here.moments.variable and beam.on_finished(here.moments.variable)[BOTTOM]
    stress = sheet.apply(SOFFIT, f=added([permanent_soffit(beam, here), live]))
    sheet.result("tension", stress)
    return stress


def _classify(report: SpanReport, limits: StressLimits, x: float) -> None:
    """By the greatest tension on the span, which is at `x`."""
    beam = report.stations.beam
    classes, concrete = beam.code.classes, beam.concrete
    if not (classes and limits.code and isinstance(concrete, Graded)):
        return
    here = report.stations.at(report.stations.include(x, "greatest tension")).station

    def classify(sheet: Sheet) -> Formula | None:
        return classes.classify(sheet, concrete, _soffit(beam, sheet, here))

    own, _ = report.work_apart("class", classify, report.where(x))
    limits.code = limits.code._replace(service_tension=own or limits.code.service_tension)


def greatest_tension(report: SpanReport) -> Finding[Value] | None:
    """At the soffit in service, under the mean prestress; None if the prestress is not known."""
    if report.stations.middle.effective is None:
        return None
    study = Study("soffit", "", partial(_soffit, report.stations.beam), peak="tension")
    return Survey(report.sheet, report.stations, study).run().governing()[PEAK]


def check_stresses(report: SpanReport, given: BeamInput, peak: Finding[Value] | None) -> None:
    sheet, prestressing = report.sheet, report.stations.prestressing
    beam, rules, middle = prestressing.beam, prestressing.rules, report.stations.middle
    sheet.assume("Stresses are those of the uncracked gross section. Tension is positive.")
    limits = StressLimits(sheet, given, give_allowables(sheet, given), beam.concrete, beam.steel)
    factors = rules.force_factors(sheet, beam) if rules.force_factors else (ONE, ONE)
    if rules.force_factors:
        sheet.assumptions = [text for text in sheet.assumptions if MEAN_PRESTRESS not in text]
    stressed = StressChecks(prestressing, limits, factors)
    sheet.heading("Stress limits")
    if peak:
        _classify(report, limits, peak.place[0])
    if middle.initial:
        stressed = _limits_at_transfer(report, given, stressed)
    if middle.effective:
        _limits_in_service(sheet, beam, limits)
    if rules.tension_share and prestressing.loaded.has_variable:
        factor = given.options.service_live_factor
        words, source = "Live-load factor of Service III", "" if factor else "Table 3.4.1-4"
        share = sheet.given("gamma_L", factor or rules.tension_share, words, source=source)
        with sheet.checking(LimitState.SERVICE):
            sheet.insist(LEAST_FACTOR, gamma_L=share)
        stressed = replace(stressed, tension_share=share)
    with sheet.checking(LimitState.TRANSFER):
        study = Study(TRANSFER_STRESSES, "Stresses at transfer", stressed.at_transfer)
        report.study(study._replace(is_sided=bool(stressed.region), is_whole_length=True))
    lead = "Service III: tension" if stressed.tension_share else ""
    with sheet.checking(LimitState.SERVICE):
        report.study(Study(SERVICE_STRESSES, "Stresses in service", stressed.in_service, lead))
    if rules.strengths_needed:
        rules.strengths_needed(sheet, beam, sheet.checks)


def _limits_in_service(sheet: Sheet, beam: Beam, limits: StressLimits) -> None:
    """Worked here, so that they print before the stations that use them."""
    for bound in (limits.sustained, Bound.service_compression, Bound.service_tension):
        limits.of(sheet, bound)
        if beam.slab and bound.sense == "compression":
            limits.of(sheet, bound, beam.slab.concrete)


def _limits_at_transfer(
    report: SpanReport, given: BeamInput, stressed: StressChecks
) -> StressChecks:
    sheet, prestressing, limits = report.sheet, stressed.prestressing, stressed.limits
    beam, formulas = prestressing.beam, prestressing.rules.end_limits
    for bound in _AT_TRANSFER:
        limits.of(sheet, bound)
    if not (formulas and (strength := beam.concrete.transfer_strength)):
        return stressed
    ends = {
        bound: Limit(bound, sheet.apply(formula, f_prime_ci=strength), formula.clause)
        for bound, formula in zip(_AT_TRANSFER, formulas, strict=True)
        if bound not in limits.own
    }
    if not ends:
        return stressed
    sheet.spellings |= {
        limit.value.symbol: f"f_lim{limit.value.symbol[1:]}" for limit in ends.values()
    }
    region = give(sheet, "l_e", given.span.end_region, REGION.description, SPAN)
    if region is None:
        built_up = prestressing.transfer and prestressing.transfer.early
        region = sheet.apply(REGION, l=greatest([beam.girder.depth, built_up]))
        sheet.assume(
            f"The code does not say how far its limits for the ends reach; $l_e$ is "
            f"assumed{hint('span.end_region')}."
        )
    report.stations.add_pair(region.si - report.stations.overhang, "end region", is_break=True)
    return replace(stressed, ends=ends, region=region)
