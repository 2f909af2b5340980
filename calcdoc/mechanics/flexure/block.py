"""The compression in the concrete: its force, and the depth at which that acts."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple, Protocol

from calcdoc.mechanics.flexure.bending import Bending, web_width
from calcdoc.mechanics.materials import Graded
from calcdoc.sections.properties import length
from calcdoc.sheet import Clause, Formula, Question, Sheet, Term, Value
from calcdoc.sheet.drawings import Reading, Ring
from calcdoc.sheet.procedures import Row, tabulate

FORCE, CENTROID = "Compression in the concrete", "Depth at which it acts"
DEPTH = Formula("a = beta * c", "Depth of the stress block")
AXIS = Formula("c = a / beta", "Depth of the neutral axis")
RECTANGLE = Formula("C = sigma * b * a", FORCE)
MIDDLE = Formula("y_c = a / 2", CENTROID)
WEB = Formula("C_w = sigma * b_w * a", "Compression in the web")
OVERHANGS = Formula("C_f = sigma * (b - b_w) * h_f", "Compression in the flange overhangs")
TEE = Formula("C = C_w + C_f", FORCE)
TEE_CENTROID = Formula("y_c = (C_w * (y_w) + C_f * (y_f)) / C", CENTROID)
PARTS = (
    "C_i = sigma_i * (b_1 + b_2) * h_i / 2",
    "z_i = z_1 + h_i * (b_1 + 2 * b_2) / (3 * (b_1 + b_2))",
    "M_i = C_i * z_i",
)
MEAN_FACTOR = Formula("beta_avg = C_beta / C", "Depth factor, averaged by force")


class Tee(NamedTuple):
    """The forces in the web and in the overhangs, and the depths at which they act."""

    web_width: Value
    web: Value
    flange: Value
    web_depth: Term
    flange_depth: Term

    def resultant(self, sheet: Sheet) -> tuple[Value, Value]:
        forces = {"C_w": self.web, "C_f": self.flange}
        total = sheet.apply(TEE, **forces)
        depths = {"y_w": self.web_depth, "y_f": self.flange_depth}
        return total, sheet.apply(TEE_CENTROID, C=total, **forces, **depths)


class Compression(NamedTuple):
    """`depth` is the block's own, which for a curved block is the neutral axis's."""

    axis: Value
    depth: Value
    force: Value
    centroid: Term
    tee: Tee | None = None
    is_rectangle: bool = False


class Block(Protocol):
    @property
    def unknown(self) -> tuple[str, str, float]:
        """What a search varies: its symbol, its name, and its value with all in compression."""

    def compress(self, sheet: Sheet, trial: Value) -> Compression: ...

    def diagram(self, sheet: Sheet, worked: Compression) -> tuple[Ring, list[Reading]]:
        """The stress diagram as (stress, height) points, and its labels."""


@dataclass(frozen=True)
class UniformBlock:
    """In each concrete, a uniform stress over a factor times the neutral axis depth."""

    bending: Bending
    stresses: Mapping[Graded, Term]
    factors: Mapping[Graded, Term]
    clause: Clause | str = ""

    @property
    def stress(self) -> Term:
        return self.stresses[self.bending.face.concrete]

    @property
    def factor(self) -> Term:
        return self.factors[self.bending.face.concrete]

    @property
    def is_mixed(self) -> bool:
        return len({factor.si for factor in self.factors.values()}) > 1

    @property
    def unknown(self) -> tuple[str, str, float]:
        member = self.bending.member
        if self.is_mixed:
            return "a", "stress block", member.top
        return member.notation.neutral_axis, "neutral axis", member.top / self.factor.si

    def is_rectangle(self, depth: Value) -> bool:
        return self.bending.face.is_rectangle and depth.si * (1 - 1e-9) <= self.bending.face.end

    def is_tee(self, depth: Value) -> bool:
        web = self.bending.web
        return web is not None and not self.is_rectangle(depth) and depth.si * (1 - 1e-9) <= web.end

    def reaches_web(self, condition: str, clause: str = "") -> Question:
        """Whether the block is deeper than the first zone, in this section's words."""
        is_polygon = self.bending.member.girder.section.shape == "polygon"
        first = "first strip" if is_polygon else self.bending.face.name.lower()
        yes = f"The block is deeper than the {first}"
        if self.bending.web:
            yes = "The block reaches the web, so the section is flanged"
        no = f"The block stays in the {first}, so the section acts as a rectangle"
        return Question(condition, yes, no, clause)

    def depth_at(self, sheet: Sheet, axis: Value) -> Value:
        return sheet.apply(DEPTH._replace(clause=self.clause), beta=self.factor, c=axis)

    def axis_at(self, sheet: Sheet, depth: Value, factor: Term | None = None) -> Value:
        formula = AXIS.named(self.bending.member.notation.neutral_axis)._replace(clause=self.clause)
        return sheet.apply(formula, a=depth, beta=factor or self.factor)

    def compress(self, sheet: Sheet, trial: Value) -> Compression:
        depth, axis = (trial, None) if self.is_mixed else (self.depth_at(sheet, trial), trial)
        if flange := self.bending.flange:
            sheet.decide(self.reaches_web("a > h_f"), a=depth, h_f=flange)
        return self.forces(sheet, depth, axis)

    def forces(self, sheet: Sheet, a: Value, axis: Value | None = None) -> Compression:
        bending, sigma, tee, factor = self.bending, self.stress, None, None
        if self.is_rectangle(a):
            cited = RECTANGLE._replace(clause=self.clause)
            force = sheet.apply(cited, sigma=sigma, b=bending.width, a=a)
            centroid = sheet.apply(MIDDLE, a=a)
        elif self.is_tee(a) and (h_f := bending.flange):
            b_w = sheet.once(web_width, bending)
            web = sheet.apply(WEB._replace(clause=self.clause), sigma=sigma, b_w=b_w, a=a)
            flange = sheet.apply(OVERHANGS, sigma=sigma, b=bending.width, b_w=b_w, h_f=h_f)
            tee = Tee(b_w, web, flange, MIDDLE.of(a=a), MIDDLE.of(a=h_f))
            force, centroid = tee.resultant(sheet)
        else:
            force, centroid, factor = self._sum_parts(sheet, a.si)
        axis = axis or self.axis_at(sheet, a, factor)
        return Compression(axis, a, force, centroid, tee, self.is_rectangle(a))

    def _sum_parts(self, sheet: Sheet, depth: float) -> tuple[Value, Value, Value | None]:
        """The force, its depth, and the mean of the depth factors if they differ."""
        zones, stresses = [zone for zone in self.bending.zones if zone.start < depth], {}
        for mix in dict.fromkeys(zone.concrete for zone in zones):
            words = f"Block stress{mix.tag and ' in the slab'}"
            formula = Formula("sigma = f", words, self.clause).named(f"sigma{mix.tag or '_c'}")
            stresses[mix] = sheet.apply(formula, f=self.stresses[mix])
        is_mixed = len({self.factors[mix].si for mix in stresses}) > 1
        rows = []
        for zone in zones:
            end = min(zone.end, depth)
            sizes = zone.start_width, zone.width_at(end), end - zone.start, zone.start
            values = dict(zip(("b_1", "b_2", "h_i", "z_1"), map(length, sizes), strict=True))
            values["sigma_i"] = stresses[zone.concrete]
            if is_mixed:
                values["beta_i"] = sheet.compute(Formula("k = k"), k=self.factors[zone.concrete])
            rows.append(Row(zone.name, values))
        caption = (
            "Parts of the stress block, each $b_1$ wide at depth $z_1$ and $b_2$ at its far edge"
        )
        formulas, totals = [*PARTS], ["C_i", "M_i"]
        if is_mixed:
            formulas, totals = [*formulas, "B_i = beta_i * C_i"], [*totals, "B_i"]
        parts = tabulate(sheet, caption, "Part", rows, formulas, totals)
        force = parts.carry(sheet, "C_i", "C", FORCE)
        moment = parts.carry(sheet, "M_i", "M_C", "Its moment about the compression face")
        centroid = sheet.apply(Formula("y_c = M_C / C", CENTROID), M_C=moment, C=force)
        if len(stresses) > 1:
            sheet.assume(
                "The stress block spans two concretes. Each carries its own block stress, and "
                "their depth factors are averaged by force, which no code clause prescribes."
            )
        if not is_mixed:
            return force, centroid, None
        weighted = parts.carry(sheet, "B_i", "C_beta", "Each part's force times its depth factor")
        return force, centroid, sheet.apply(MEAN_FACTOR, C_beta=weighted, C=force)

    def diagram(self, sheet: Sheet, worked: Compression) -> tuple[Ring, list[Reading]]:
        depth, at = worked.depth.si, self.bending.height_at
        points: list[tuple[float, float]] = []
        readings: dict[Graded, Reading] = {}
        for zone in (zone for zone in self.bending.zones if zone.start < depth):
            stress = sheet.compute(Formula("sigma = f"), f=self.stresses[zone.concrete])
            end = min(zone.end, depth)
            points += [(-stress.si, at(zone.start)), (-stress.si, at(end))]
            readings.setdefault(zone.concrete, Reading(at(end if readings else 0), stress))
        return tuple(points), [*readings.values(), Reading(at(depth), worked.depth, True)]
