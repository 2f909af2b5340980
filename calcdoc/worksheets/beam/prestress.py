"""The prestress at a station: from the jack, through each loss, to the force that stays."""

from dataclasses import dataclass
from enum import IntEnum

from calcdoc.codes.span.design import Beam
from calcdoc.codes.span.losses import (
    ELASTIC,
    UNSHORTENED,
    Beside,
    Shortening,
    Transferred,
    early_ratio,
)
from calcdoc.codes.span.rules import Transfer
from calcdoc.errors import Refusal
from calcdoc.mechanics.span.friction import FRICTION_LOSS, SET_LOSS, Duct, Jacked, seat
from calcdoc.mechanics.span.lacking import Lacking
from calcdoc.mechanics.span.station import Acting, Pulling, Station
from calcdoc.sheet import (
    NIL,
    ONE,
    Formula,
    LimitState,
    Sheet,
    Term,
    Value,
    added,
    hint,
    less,
    phrase,
)
from calcdoc.sheet.entries import Column
from calcdoc.units.kinds import FORCE, SPAN, STRESS
from calcdoc.worksheets.beam.actions import Loaded
from calcdoc.worksheets.beam.course import place_tendons, work_acting
from calcdoc.worksheets.beam.tendons import Stressing
from calcdoc.worksheets.common.givens import AFTER_LOSSES
from calcdoc.worksheets.common.prestress import (
    AFTER,
    EFFECTIVE_FORCE,
    INITIAL_FORCE,
    INITIAL_STRESS,
)

STIFFNESS = Formula(
    "k_c = A * (1 / A_c + e**2 / I)",
    "Compression in the concrete beside the tendons, per unit stress in them",
)
FROM_WEIGHT = Formula("f_cG = M * e / I", "Tension there from the girder's weight")
FROM_LATER = Formula("f_cD = f", "Tension there from later permanent load", kind=STRESS)
ON_BARE = Formula("f = (M) * e / I")
ON_COMPOSITE = Formula("f = (M) * (y_tr - c_b + e) / I_tr")
ANCHORED = Formula("f_a = f - Delta_f", "Tendon stress once it is anchored")
INITIAL = Formula("f_o = f - Delta_f", INITIAL_STRESS)
AT_RELEASE = Formula("f_cgp = k_c * f - f_cG", UNSHORTENED.description)
EFFECTIVE = Formula("f = f", AFTER_LOSSES)
TOTAL_LOSS = Formula("Delta_f_T = f_j - f", "Total loss")
FORCE_HERE = Formula("F = A * f", kind=FORCE)
_TENTHS = (1, 4, 2, 4, 2, 4, 2, 4, 2, 4, 1)


class Reach(IntEnum):
    """How far the losses are computed."""

    ANCHORING = 0
    SHORTENING = 1
    AGEING = 2


@dataclass(frozen=True, eq=False)
class Prestressing:
    loaded: Loaded
    given: Stressing
    reach: Reach = Reach.AGEING
    transfer: Transfer | None = None

    @property
    def beam(self) -> Beam:
        return self.loaded.beam

    def at(self, sheet: Sheet, here: Station) -> Station:
        beam, given = self.beam, self.given
        here = place_tendons(sheet, beam, here)
        lengths = self.transfer or (None, None)
        early = late = work_acting(sheet, beam, here, lengths[1])
        if lengths[0] is not lengths[1]:
            early = work_acting(sheet, beam, here, lengths[0], "_o")
        (initial, effective), before, beside, shortening = given.stresses, None, None, None
        if given.jacking and not given.has_initial:
            before = self._anchored(sheet, here, given.jacking)
            here = here._replace(anchored=before)
            if early.area and given.duct:
                force = FORCE_HERE.named("F_a", "Prestress force once it is anchored")
                sheet.result("anchored_force", sheet.apply(force, A=early.area, f=before))
        if before and self.reach >= Reach.SHORTENING:
            beside = self._beside(sheet, here, early)
            shortening = self.loaded.rules.losses.shortening(sheet, beam, beside, before)
            sheet.result("elastic_loss", shortening.loss)
            initial = sheet.apply(INITIAL, f=before, Delta_f=shortening.loss)
        name = beam.code.notation.prestress
        if initial and not effective and given.loss:
            effective = sheet.apply(AFTER.named(name, AFTER_LOSSES), x=initial, eta=given.loss)
        elif initial and not effective and self.reach >= Reach.AGEING:
            beside = beside or self._beside(sheet, here, early)
            beside = beside._replace(later=self._later(sheet, here, early))
            state = self._transferred(sheet, early, beside, before, initial, shortening)
            effective = self._aged(sheet, state)
        start = given.jacking or (initial if effective is not given.stresses.effective else None)
        if start and effective:
            sheet.result(
                "total_loss", sheet.apply(TOTAL_LOSS, f_j=start, f=effective), headline=True
            )
        return here._replace(
            initial=self._pull(sheet, early, initial, given.forces.initial, is_early=True),
            effective=self._pull(sheet, late, effective, given.forces.effective, is_early=False),
        )

    def _pull(
        self,
        sheet: Sheet,
        acting: Acting,
        stress: Value | None,
        whole: Value | None,
        *,
        is_early: bool,
    ) -> Pulling | None:
        formula = FORCE_HERE.named(
            *(("F_o", INITIAL_FORCE) if is_early else ("F", EFFECTIVE_FORCE))
        )
        if stress and acting.area:
            force = sheet.apply(formula, A=acting.area, f=stress)
        elif whole:
            force = sheet.apply(formula, A=next(iter(acting.shares.values())), f=whole)
        else:
            return None
        sheet.result("initial_force" if is_early else "effective_force", force, headline=True)
        return Pulling(acting, force, stress)

    def _anchored(self, sheet: Sheet, here: Station, jacking: Value) -> Value:
        if (duct := self.given.duct) is None:
            return jacking
        beam, jacked = self.beam, sheet.once(_jacked, self.beam, duct, jacking)
        is_near = duct.jacked_from == "both" or here.is_left == (duct.jacked_from == "left")
        distance = here.near if is_near or here.cut.x is None else less(beam.length, [here.near])
        stress = jacked.after_friction(sheet, distance)
        if duct.friction or duct.wobble:
            lost = (
                FRICTION_LOSS
                if stress is not jacking
                else FRICTION_LOSS._replace(text="Delta_f_F = 0", kind=STRESS)
            )
            sheet.result("friction_loss", sheet.apply(lost, f_j=jacking, f_x=stress))
        if not (duct.anchor_set and duct.anchor_set.si):
            return stress
        length, level = sheet.once(seat, jacked, duct.anchor_set, beam.tendon_modulus(sheet))
        sheet.result("set_length", length)
        loss = sheet.apply(SET_LOSS, f_x=stress, f_l=level)
        sheet.result("set_loss", loss)
        if loss.si >= stress.si:
            raise Refusal("losses.anchor_set", "takes all the prestress out of so short a tendon")
        return sheet.apply(ANCHORED, f=stress, Delta_f=loss)

    @property
    def _is_averaged(self) -> bool:
        beam = self.beam
        return not beam.is_pretensioned and (
            self.loaded.rules.is_averaged or not beam.steel.is_bonded
        )

    def _beside(self, sheet: Sheet, here: Station, acting: Acting) -> Beside:
        if self._is_averaged:
            return sheet.once(_mean_beside, self.loaded)
        return _local(sheet, self.beam, here, acting)

    def _later(self, sheet: Sheet, here: Station, acting: Acting) -> Term:
        if self._is_averaged:
            return self._beside(sheet, here, acting).later
        return _from_later(sheet, self.beam, here, acting)

    def _transferred(
        self,
        sheet: Sheet,
        acting: Acting,
        beside: Beside,
        before: Value | None,
        initial: Value,
        shortening: Shortening | None,
    ) -> Transferred:
        """If the initial prestress is given, the shortening that came before it is worked back."""
        if before and shortening:
            return Transferred(
                acting, beside, before, initial, shortening.concrete, shortening.loss
            )
        concrete, jacking = sheet.apply(AT_RELEASE, f=initial, **beside.terms), self.given.jacking
        if not self.beam.is_pretensioned:
            return Transferred(acting, beside, initial, initial, concrete, NIL)
        if jacking:
            return Transferred(acting, beside, jacking, initial, concrete, less(jacking, [initial]))
        loss = sheet.apply(ELASTIC, k=ONE, n=sheet.once(early_ratio, self.beam), f_cgp=concrete)
        return Transferred(acting, beside, added([initial, loss]), initial, concrete, loss)

    def _aged(self, sheet: Sheet, state: Transferred) -> Value:
        *parts, gain = self.loaded.rules.losses.long_term(sheet, self.beam, state)
        for name, part in zip(("creep", "shrinkage", "relaxation"), parts, strict=True):
            sheet.result(f"{name}_loss", part if isinstance(part, Value) else None)
        left = added([less(state.initial, [p for p in parts if p is not NIL]), gain])
        if left.si <= 0:
            raise Refusal("losses", "these losses leave no prestress at all; check their inputs")
        return sheet.apply(EFFECTIVE.named(self.beam.code.notation.prestress), f=left)


def _jacked(sheet: Sheet, beam: Beam, duct: Duct, stress: Value) -> Jacked:
    return Jacked(beam.drape(beam.cable.whole), duct, stress)


def _local(sheet: Sheet, beam: Beam, here: Station, acting: Acting) -> Beside:
    terms: dict[str, Term] = {"e": acting.eccentricity, **beam.bare.terms}
    stiffness, weight = (
        sheet.apply(STIFFNESS, A=acting.area or beam.tendon_area, **terms),
        added([]),
    )
    if here.at_transfer is not NIL:
        weight = sheet.apply(FROM_WEIGHT, M=here.at_transfer, **terms)
    return Beside(stiffness, weight, NIL)


def _from_later(sheet: Sheet, beam: Beam, here: Station, acting: Acting) -> Term:
    moments, exposure = here.moments, beam.code.exposure
    early: list[Term] = [*moments.each(*(name for name in beam.loads.early if name != "girder"))]
    late: list[Term] = [*moments.each(*beam.loads.late)]
    if moments.variable and exposure and (share := exposure.lasting_share(sheet, beam.choices)):
        (late if beam.composite else early).append(phrase("k * M", k=share, M=moments.variable))
    terms: dict[str, Term] = {"e": acting.eccentricity, **beam.bare.terms}
    parts = [ON_BARE.of(M=added(early), **terms)] if early else []
    if late and beam.composite:
        parts.append(ON_COMPOSITE.of(M=added(late), **terms, **beam.composite.terms))
    return sheet.apply(FROM_LATER, f=added(parts)) if parts else NIL


def _mean_beside(sheet: Sheet, loaded: Loaded) -> Beside:
    """A tendon that can slide in its duct feels the concrete's mean strain."""
    beam, rows = loaded.beam, []
    for tenth in range(len(_TENTHS)):
        quiet, x = sheet.quiet(printable=True), Value("x_s", beam.span.si * tenth / 10, SPAN)
        here = place_tendons(quiet, beam, loaded.station(quiet, x))
        acting = work_acting(quiet, beam, here, None)
        local = _local(quiet, beam, here, acting)._replace(
            later=_from_later(quiet, beam, here, acting)
        )
        own = [acting.eccentricity, *(term for term in local if isinstance(term, Value))]
        rows.append([x, *(Value(value.symbol, value.si, value.kind) for value in own)])
    caption = (
        "The concrete beside the tendons: its compression $k_c$ per unit stress in them, and its "
        "tension from the girder's weight and from later permanent load"
    )
    table = sheet.table(caption, [Column(symbol=cell.symbol) for cell in rows[0]], rows)
    means: dict[str, Value] = {}
    for column in list(zip(*rows, strict=True))[2:]:
        mean = sum(k * cell.si for k, cell in zip(_TENTHS, column, strict=True)) / sum(_TENTHS)
        symbol, source = column[0].symbol, f"by Simpson's rule in {table}"
        words = f"Mean of ${symbol}$ along the span"
        means[symbol] = sheet.record(f"{symbol}_m", mean, column[0].kind, words, source)
    return Beside(means["k_c"], means.get("f_cG", NIL), means.get("f_cD", NIL))


def plan_losses(sheet: Sheet, loaded: Loaded, given: Stressing, middle: Station) -> Prestressing:
    """As far as the inputs go; what they do not reach is listed as not checked."""
    lacks = {}
    for reach in reversed(Reach):
        try:
            Prestressing(loaded, given, reach).at(sheet.quiet(), middle)
            break
        except Lacking as lack:
            lacks[reach] = str(lack)
    if lacks:
        with sheet.checking(LimitState.TENDONS):
            name = (
                "Losses after transfer" if reach is Reach.SHORTENING else "Elastic and later losses"
            )
            sheet.skip(name, lacks[min(lacks)])
    if duct := given.duct:
        absent = {"friction": duct.friction, "anchor_set": duct.anchor_set}
        absent["wobble"] = duct.wobble or duct.unintended
        for name in (name for name, value in absent.items() if value is None):
            with sheet.checking(LimitState.TENDONS):
                words = name.replace("_", " ")
                sheet.skip(
                    f"Loss by {words}", f"taken as zero; needs its value{hint(f'losses.{name}')}"
                )
        sheet.basis["Jacked from"] = {"both": "both ends"}.get(
            duct.jacked_from, f"the {duct.jacked_from}"
        )
    if given.has_effective or given.loss:
        sheet.basis["Losses"] = "not computed: the prestress that is given takes their place"
    elif given.has_initial:
        sheet.basis["Losses"] = "computed from the given prestress just after transfer"
    return Prestressing(loaded, given, reach)
