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
from calcdoc.codes.span.rules import SpanRules, Transfer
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
    Value,
    added,
    hint,
    less,
)
from calcdoc.units.kinds import FORCE, STRESS
from calcdoc.worksheets.beam.actions import Loaded
from calcdoc.worksheets.beam.beside import at_transfer, from_later_load
from calcdoc.worksheets.beam.course import place_tendons, work_acting
from calcdoc.worksheets.beam.tendons import Stressing
from calcdoc.worksheets.common.givens import AFTER_LOSSES
from calcdoc.worksheets.common.prestress import (
    AFTER,
    EFFECTIVE_FORCE,
    INITIAL_FORCE,
    INITIAL_STRESS,
    Stages,
)

ANCHORED = Formula("f_a = f - Delta_f", "Tendon stress once it is anchored")
INITIAL = Formula("f_o = f - Delta_f", INITIAL_STRESS)
AT_RELEASE = Formula("f_cgp = k_c * f - f_cG", UNSHORTENED.description)
EFFECTIVE = Formula("f = f", AFTER_LOSSES)
TOTAL_LOSS = Formula("Delta_f_T = f_j - f", "Total loss")
FORCE_LEFT = Formula("F = A * f", EFFECTIVE_FORCE, kind=FORCE)
FORCE_AT_TRANSFER = FORCE_LEFT.named("F_o", INITIAL_FORCE)
ANCHORED_FORCE = FORCE_LEFT.named("F_a", "Prestress force once it is anchored")
NO_FRICTION = Formula("Delta_f_F = 0", FRICTION_LOSS.description, kind=STRESS)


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

    @property
    def rules(self) -> SpanRules:
        return self.loaded.rules

    def at(self, sheet: Sheet, here: Station) -> Station:
        beam, given, transfer = self.beam, self.given, self.transfer
        here = place_tendons(sheet, beam, here)
        early = late = work_acting(sheet, beam, here, transfer and transfer.late)
        if transfer and transfer.early is not transfer.late:
            early = work_acting(sheet, beam, here, transfer.early, "_o")
        if given.jacking and not given.has_initial:
            anchored = self._anchored(sheet, here, given.jacking)
            here = here._replace(anchored=anchored)
            if early.area and given.duct:
                force = sheet.apply(ANCHORED_FORCE, A=early.area, f=anchored)
                sheet.result("anchored_force", force)
        stresses = self._after_losses(sheet, here, early)
        initial = _pull(sheet, FORCE_AT_TRANSFER, early, stresses.initial, given.forces.initial)
        effective = _pull(sheet, FORCE_LEFT, late, stresses.effective, given.forces.effective)
        sheet.result("initial_force", initial and initial.force, headline=True)
        sheet.result("effective_force", effective and effective.force, headline=True)
        return here._replace(initial=initial, effective=effective)

    def _after_losses(self, sheet: Sheet, here: Station, acting: Acting) -> Stages:
        """The stress just after transfer and in the end, each unless it is given."""
        beam, given, before = self.beam, self.given, here.anchored
        (initial, effective), beside, shortening = given.stresses, None, None
        if before and self.reach >= Reach.SHORTENING:
            beside = at_transfer(sheet, self.loaded, here, acting)
            shortening = self.rules.losses.shortening(sheet, beam, beside, before)
            sheet.result("elastic_loss", shortening.loss)
            initial = sheet.apply(INITIAL, f=before, Delta_f=shortening.loss)
        if initial and not effective and given.loss:
            formula = AFTER.named(beam.code.notation.prestress, AFTER_LOSSES)
            effective = sheet.apply(formula, x=initial, eta=given.loss)
        elif initial and not effective and self.reach >= Reach.AGEING:
            beside = beside or at_transfer(sheet, self.loaded, here, acting)
            beside = beside._replace(later=from_later_load(sheet, self.loaded, here, acting))
            state = self._transferred(sheet, acting, beside, before, initial, shortening)
            effective = self._aged(sheet, state)
        start = given.jacking or (None if given.stresses.effective else initial)
        if start and effective:
            total = sheet.apply(TOTAL_LOSS, f_j=start, f=effective)
            sheet.result("total_loss", total, headline=True)
        return Stages(initial, effective)

    def _anchored(self, sheet: Sheet, here: Station, jacking: Value) -> Value:
        if (duct := self.given.duct) is None:
            return jacking
        beam, jacked = self.beam, sheet.once(_jacked, self.beam, duct, jacking)
        is_near = duct.jacked_from == "both" or here.is_left == (duct.jacked_from == "left")
        distance = here.near if is_near or here.cut.x is None else less(beam.length, [here.near])
        stress = jacked.after_friction(sheet, distance)
        if duct.friction or duct.wobble:
            lost = NO_FRICTION if stress is jacking else FRICTION_LOSS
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
        *parts, gain = self.rules.losses.long_term(sheet, self.beam, state)
        for name, part in zip(("creep", "shrinkage", "relaxation"), parts, strict=True):
            sheet.result(f"{name}_loss", part if isinstance(part, Value) else None)
        left = added([less(state.initial, [p for p in parts if p is not NIL]), gain])
        if left.si <= 0:
            raise Refusal("losses", "these losses leave no prestress at all; check their inputs")
        return sheet.apply(EFFECTIVE.named(self.beam.code.notation.prestress), f=left)


def _pull(
    sheet: Sheet, formula: Formula, acting: Acting, stress: Value | None, whole: Value | None
) -> Pulling | None:
    """From the stress; or, where the area is not known, as a share of the `whole` force."""
    if stress and acting.area:
        return Pulling(acting, sheet.apply(formula, A=acting.area, f=stress), stress)
    if whole:
        share = next(iter(acting.shares.values()))
        return Pulling(acting, sheet.apply(formula, A=share, f=whole), stress)
    return None


def _jacked(sheet: Sheet, beam: Beam, duct: Duct, stress: Value) -> Jacked:
    return Jacked(beam.drape(beam.cable.whole), duct, stress)


def plan_losses(sheet: Sheet, loaded: Loaded, given: Stressing, middle: Station) -> Prestressing:
    """As far as the inputs go; what they do not reach is listed as not checked."""
    reach, lack = Reach.AGEING, ""
    while reach > Reach.ANCHORING:
        try:
            Prestressing(loaded, given, reach).at(sheet.quiet(), middle)
            break
        except Lacking as lacking:
            reach, lack = Reach(reach - 1), str(lacking)
    if lack:
        name = "Losses after transfer" if reach is Reach.SHORTENING else "Elastic and later losses"
        with sheet.checking(LimitState.TENDONS):
            sheet.skip(name, lack)
    if given.duct:
        _state_duct(sheet, given.duct)
    if given.has_effective or given.loss:
        sheet.basis["Losses"] = "not computed: the prestress that is given takes their place"
    elif given.has_initial:
        sheet.basis["Losses"] = "computed from the given prestress just after transfer"
    return Prestressing(loaded, given, reach)


def _state_duct(sheet: Sheet, duct: Duct) -> None:
    for name, value, keys in (
        ("friction", duct.friction, "losses.friction"),
        ("anchor set", duct.anchor_set, "losses.anchor_set"),
        ("wobble", duct.wobble or duct.unintended, "losses.wobble or losses.unintended_angle"),
    ):
        if value is None:
            with sheet.checking(LimitState.TENDONS):
                sheet.skip(f"Loss by {name}", f"taken as zero; needs its value{hint(keys)}")
    end = duct.jacked_from
    sheet.basis["Jacked from"] = "both ends" if end == "both" else f"the {end}"
