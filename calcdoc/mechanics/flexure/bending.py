"""A member as the strength calculation sees it: by depth from the compression face."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from math import isclose
from typing import NamedTuple

from calcdoc.errors import Refusal
from calcdoc.mechanics.materials import Graded, Steel
from calcdoc.mechanics.member import Bars, Layer, Member, prestress
from calcdoc.sections.geometry import VOID_SIDES
from calcdoc.sections.properties import MEASURED
from calcdoc.sections.slices import MOST_SLICES, trapezoids
from calcdoc.sections.webs import ALL_WEBS
from calcdoc.sheet import Formula, Sheet, Value, phrase
from calcdoc.sheet.evaluator import holds
from calcdoc.units.kinds import AREA, LENGTH

SAGGING_DEPTH, HOGGING_DEPTH = Formula("d = h - y"), Formula("d = y")
_PRECOMPRESSION = "Compression at the tension face from prestress alone"
AT_SOFFIT = Formula("f_cpe = F / A_c + F * e * c_b / I", _PRECOMPRESSION)
AT_TOP = Formula("f_cpe = F / A_c - F * e * c_t / I", _PRECOMPRESSION)


class Zone(NamedTuple):
    """A band of one concrete, measured from the compression face."""

    start: float
    end: float
    start_width: float
    end_width: float
    name: str
    concrete: Graded

    @property
    def is_rectangle(self) -> bool:
        return isclose(self.start_width, self.end_width)

    def width_at(self, depth: float) -> float:
        share = (depth - self.start) / (self.end - self.start)
        return self.start_width + share * (self.end_width - self.start_width)


class CompressionFace(NamedTuple):
    """The sizes of the compression face that are on the sheet already."""

    width: Value | None = None
    flange: Value | None = None
    is_soffit: bool = False


@dataclass(frozen=True, eq=False)
class Bending:
    """`flange` is the depth of the first zone, if that is a rectangle with more below it."""

    member: Member
    concrete: Graded
    tendon_strength: Value
    is_hogging: bool
    zones: tuple[Zone, ...]
    face_width: Value | None
    flange: Value | None
    depths: Mapping[Layer, Value]

    @property
    def steel(self) -> Steel:
        return self.member.tendons.steel

    @property
    def area(self) -> Value:
        return self.member.tendons.whole.area

    @property
    def depth(self) -> Value:
        """Of the tendons' centroid."""
        return self.depths[self.member.tendons.whole]

    @property
    def width(self) -> Value:
        if self.face_width is None:
            raise Refusal(
                "method",
                "the approximate method needs a compression face with some width; "
                'use method = "strain-compatibility"',
            )
        return self.face_width

    @property
    def face(self) -> Zone:
        return self.zones[0]

    @property
    def concretes(self) -> list[Graded]:
        return list(dict.fromkeys(zone.concrete for zone in self.zones))

    @property
    def web(self) -> Zone | None:
        """The second zone, if with the first it makes the textbook T of one concrete."""
        if self.flange is None:
            return None
        web, shape = self.zones[1], self.member.girder.section.shape
        is_narrower = web.start_width <= self.face.start_width * (1 + 1e-9)
        is_plain = web.is_rectangle and web.concrete is self.face.concrete
        is_web = web.name in ("Web", "Webs", "Section") or shape == "polygon"
        return web if is_narrower and is_plain and is_web else None

    def prestress(self, use: str) -> Value:
        if self.steel.effective is None:
            message = f"is needed for {use}; add it, or tendons.effective_force"
            raise Refusal("tendons.effective_stress", message)
        return self.steel.effective

    def height_at(self, depth: float) -> float:
        return depth if self.is_hogging else self.member.top - depth

    def widest_within(self, depth: float) -> float:
        zones = [zone for zone in self.zones if zone.start < depth]
        return max(max(z.start_width, z.width_at(min(depth, z.end))) for z in zones)


def measure(
    sheet: Sheet, member: Member, concrete: Graded, strength: Value, face: CompressionFace
) -> Bending:
    """The compression face, and the depth of every layer from it. `strength` is the tendons'."""
    notation, tendons = member.notation, member.tendons
    zones = tuple(_zones(member, concrete, is_hogging=face.is_soffit))
    first, width, flange = zones[0], face.width, None
    if member.girder.section.voids:
        sheet.assume(
            f"For strength, a round void is a polygon of {VOID_SIDES} sides and equal area."
        )
    if member.girder.section.is_fine:
        sheet.assume(f"For strength, the outline is {MOST_SLICES} trapezoids fitted to its slices.")
    if width is None and first.start_width:
        words = "Width of the compression face"
        width = sheet.record(notation.width, first.start_width, LENGTH, words, MEASURED)
    if first.is_rectangle and len(zones) > 1:
        words = "Depth over which that width holds"
        flange = face.flange or sheet.record(notation.flange, first.end, LENGTH, words, MEASURED)
    names = {layer: (f"d_p{layer.tag}", layer.name.lower()) for layer in tendons.layers}
    names |= {layer: (f"d_s{layer.tag}", layer.name.lower()) for layer in member.bars}
    names[tendons.whole] = notation.tendon_depth, "the tendons' centroid"
    formula, depths = HOGGING_DEPTH if face.is_soffit else SAGGING_DEPTH, {}
    for layer in dict.fromkeys((tendons.whole, *names)):
        symbol, what = names[layer]
        named = formula.named(symbol, f"Depth of {what} from the compression face")
        depths[layer] = sheet.apply(named, h=member.depth, y=layer.height)
    return Bending(member, concrete, strength, face.is_soffit, zones, width, flange, depths)


def _zones(member: Member, concrete: Graded, *, is_hogging: bool) -> Iterator[Zone]:
    section = member.girder.section
    bands = trapezoids(section.bands) if section.is_fine else section.bands
    stack, top = [(band, concrete) for band in bands], member.top
    if member.topping:
        slab = member.topping.slab
        own = slab.concrete if isinstance(slab.concrete, Graded) else concrete
        stack[:0] = [(band, own) for band in slab.bands]
    for b, mix in reversed(stack) if is_hogging else stack:
        if is_hogging:
            yield Zone(b.bottom, b.top, b.bottom_width, b.top_width, b.name, mix)
        else:
            yield Zone(top - b.top, top - b.bottom, b.top_width, b.bottom_width, b.name, mix)


def web_width(sheet: Sheet, bending: Bending) -> Value:
    """For a section that has a `web`."""
    girder = bending.member.girder
    if each := girder.sizes.get("t_w"):
        return sheet.apply(ALL_WEBS, n=phrase(str(girder.section.webs)), t=each)
    width = bending.zones[1].start_width
    return girder.web or sheet.record("b_w", width, LENGTH, "Web width", MEASURED)


def precompression(sheet: Sheet, bending: Bending, stress: Value) -> tuple[Value, Value]:
    """At the tension face under the effective `stress`; and the centroid's distance to it."""
    section = bending.member.properties(sheet)
    force, e = sheet.once(prestress, bending.member, stress)
    formula, fibre = (
        (AT_TOP, section.to_top) if bending.is_hogging else (AT_SOFFIT, section.to_bottom)
    )
    return sheet.apply(formula, F=force, e=e, **section.terms), fibre


class TensionSide(NamedTuple):
    """What lies between the tension face and the centroid."""

    area: Value
    depth: Value
    bars: list[Bars]
    tendons: list[Layer]


def tension_side(sheet: Sheet, bending: Bending) -> TensionSide:
    member, bare, area = bending.member, bending.member.properties(sheet), 0.0
    height = member.topping.section.centroid if member.topping else bare.to_bottom
    centroid = bending.height_at(height.si)
    for zone in (zone for zone in bending.zones if zone.end > centroid):
        start = max(zone.start, centroid)
        area += (zone.width_at(start) + zone.end_width) / 2 * (zone.end - start)
    words = "Area between the tension face and the centroid"
    return TensionSide(
        sheet.record("A_ct", area, AREA, words, MEASURED),
        bare.to_top if bending.is_hogging else height,
        [layer for layer in member.bars if bending.depths[layer].si > centroid],
        [
            layer
            for layer in member.tendons.layers
            if holds(bending.depths[layer].si, ">=", centroid)
        ],
    )
