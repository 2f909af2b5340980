"""The stresses at one station, stage by stage, and their checks."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from calcdoc.codes.span.design import Beam
from calcdoc.codes.span.rules import ServiceCase
from calcdoc.mechanics.span.station import Pulling, Station
from calcdoc.mechanics.stresses import (
    BOTTOM,
    SLAB_TOP,
    TOP,
    ByFibre,
    Fibre,
    prestressed,
    superposed,
)
from calcdoc.sheet import NIL, ONE, Formula, Sheet, Term, Value, added, phrase
from calcdoc.sheet.evaluator import holds
from calcdoc.units.kinds import STRESS
from calcdoc.worksheets.beam.prestress import Prestressing
from calcdoc.worksheets.beam.stations import is_short_of
from calcdoc.worksheets.common.limits import Bound, Limit, StressLimits
from calcdoc.worksheets.staged.checks import WITH_SHARE, advise

FIBRE = Formula("f = f", kind=STRESS)
SERVICE_III = FIBRE.named("f_b_III", "Bottom of the girder, Service III")
TRANSFER_BOUNDS = (Bound.transfer_compression, Bound.transfer_tension)
_FIBRES = (SLAB_TOP, TOP, BOTTOM)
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
            for bound in TRANSFER_BOUNDS:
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
