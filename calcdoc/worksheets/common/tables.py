"""The tables that describe a member. Each worksheet's model extends and narrows them."""

from typing import Annotated, Literal

from calcdoc.codes.topics import Choices, Method
from calcdoc.inputs import measures as m
from calcdoc.inputs.fields import (
    LENGTH_UNIT,
    MOST_LAYERS,
    Choice,
    Corners,
    Count,
    Flag,
    Holes,
    KeyTable,
    Points,
    SteelCurve,
    key,
    table,
)
from calcdoc.inputs.model import Input, OptionsTable
from calcdoc.inputs.strands import Strands, TendonArea
from calcdoc.mechanics.materials import CurvePoints, SteelType
from calcdoc.mechanics.member import Notation
from calcdoc.mechanics.profile import Profile
from calcdoc.sections.geometry import Section, Void
from calcdoc.sections.shapes import REQUIRED_SIZES, named_section, polygon_section
from calcdoc.units.kinds import NUMBER
from calcdoc.units.quantity import Quantity
from calcdoc.worksheets.common.code_keys import ONE_CODE

Q = Quantity | None
EXPOSURES = ("X0", "XC1", "XC2", "XC3", "XC4", "XD1", "XD2", "XD3", "XS1", "XS2", "XS3")
_AREA = 'Area, or count and size: "24 x 0.5 in"'
FLANGED_SHAPES = ("T", "L", "I")
"""Those whose top flange has an effective width in the codes."""
MODULUS_AT_TRANSFER = "Elastic modulus at transfer; by default the code's"
SERVICE_LIVE_FACTOR = (
    "AASHTO Service III: share of the live load in the tension check; by default 1, and 0.8 for a "
    "beam"
)
JACKING_STRESS = "Stress at the jack; if pretensioned, just before transfer"


class VoidTable(KeyTable):
    across: Annotated[Q, m.COORDINATE] = key(
        "Centre, right of the web's centre line (for a polygon, as its points); by default 0"
    )
    height: Annotated[Quantity, m.HEIGHT] = key("Centre above the soffit")
    diameter: Annotated[Quantity, m.THICKNESS] = key("Diameter")


class SectionTable(KeyTable):
    shape: Annotated[str | None, Choice(tuple(REQUIRED_SIZES))] = key("Shape, or a standard girder")
    depth: Annotated[Q, m.DEPTH] = key("Overall depth")
    width: Annotated[Q, m.WIDTH] = key("Width")
    web_width: Annotated[Q, m.WIDTH] = key("Width of one web")
    web_width_bottom: Annotated[Q, m.WIDTH] = key("Width of a tapered web at its foot")
    web_spacing: Annotated[Q, m.WIDTH] = key("Web spacing, centre to centre")
    top_width: Annotated[Q, m.WIDTH] = key("Top flange width")
    top_thickness: Annotated[Q, m.THICKNESS] = key("Top flange thickness")
    bottom_width: Annotated[Q, m.WIDTH] = key("Bottom flange width")
    bottom_thickness: Annotated[Q, m.THICKNESS] = key("Bottom flange thickness")
    cells: Annotated[int, Count(1, 20)] = key("Number of cells or cores", default=1)
    void_diameter: Annotated[Q, m.THICKNESS] = key("Diameter of a core")
    void_height: Annotated[Q, m.HEIGHT] = key(
        "Centre of the cores above the soffit; by default mid-depth"
    )
    void_spacing: Annotated[Q, m.WIDTH] = key("Spacing of the cores; by default all webs are alike")
    unit: Annotated[str | None, LENGTH_UNIT] = key("Unit of the corners that are bare numbers")
    points: Annotated[Points | None, Corners()] = key("Corners in order, each [across, up]")
    holes: Annotated[tuple[Points, ...], Holes()] = key("Outlines of the voids", default=())
    area: Annotated[Q, m.CONCRETE_AREA] = key("Area")
    inertia: Annotated[Q, m.INERTIA] = key("Second moment of area about the centroid")
    centroid_height: Annotated[Q, m.HEIGHT] = key("Centroid above the soffit")
    top_modulus: Annotated[Q, m.SECTION_MODULUS] = key(
        "Section modulus of the top; the two moduli need only the area, and depth or inertia"
    )
    bottom_modulus: Annotated[Q, m.SECTION_MODULUS] = key("Section modulus of the bottom")
    voids: tuple[VoidTable, ...] = key("Round voids", (), max_length=MOST_LAYERS)

    @property
    def sizes(self) -> dict[str, Quantity]:
        return {name: value for name, value in self if isinstance(value, Quantity)}

    def shaped(self, shape: str) -> Section:
        if self.points:
            return self.voided(polygon_section(self.points, self.holes))
        return self.voided(named_section(shape, self.sizes, self.cells))

    def voided(self, solid: Section) -> Section:
        return solid.with_voids(
            [Void(v.across.si if v.across else 0, v.height.si, v.diameter.si) for v in self.voids]
        )


class ShapedSection(SectionTable):
    shape: str


class ConcreteTable(KeyTable):
    strength: Annotated[Q, m.CONCRETE_STRENGTH] = key(
        "Cylinder strength (cube for IS 1343), or a grade"
    )
    modulus: Annotated[Q, m.CONCRETE_MODULUS] = key("Elastic modulus; by default the code's")
    unit_weight: Annotated[Q, m.UNIT_WEIGHT] = key(
        "Unit weight; with a span it gives the self-weight"
    )


class MaturingConcrete(ConcreteTable):
    strength_at_transfer: Annotated[Q, m.CONCRETE_STRENGTH] = key(
        "Strength at transfer", after="strength"
    )
    exposure: Annotated[str | None, Choice(EXPOSURES)] = key(
        "EN 1992-1-1: exposure class, for decompression", after="unit_weight"
    )


class SteelTable(KeyTable):
    strength: Annotated[Q, m.TENDON_STRENGTH] = key("Tensile strength")
    initial_stress: Annotated[Q, m.TENDON_STRESS] = key("Stress just after transfer")
    effective_stress: Annotated[Q, m.TENDON_STRESS] = key("Stress after all losses")
    loss: Annotated[Q, m.LOSS] = key(
        'Share of the initial prestress that is lost, such as "15 %"; with one it gives the other'
    )
    eccentricity: Annotated[Q, m.ECCENTRICITY] = key(
        "Of the tendons' centroid below the girder's, in place of a height"
    )
    type: Annotated[SteelType | None, Choice(("low-relaxation", "stress-relieved", "bar"))] = key(
        "Kind of steel; low-relaxation (or bar, below 1250 MPa) is assumed, with a warning"
    )
    tensioning: Annotated[Literal["pre", "post"] | None, Choice(("pre", "post"))] = key(
        "Pre- or post-tensioned; post is assumed, with a warning"
    )
    bonded: Annotated[bool, Flag()] = key("Whether the tendons are bonded", default=True)
    modulus: Annotated[Q, m.TENDON_MODULUS] = key("Elastic modulus; by default the curve's")
    curve: Annotated[Literal["power", "PCI"] | CurvePoints | None, SteelCurve()] = key(
        'For strain compatibility: a named curve, or a design curve as [strain, "stress"] points'
    )
    decompression_strain: Annotated[Q, m.PRESTRAIN] = key(
        "Tendon strain when the concrete beside it has none; computed if absent"
    )


class TendonLayer(KeyTable):
    area: Annotated[Quantity | Strands | None, TendonArea()] = key(_AREA)
    height: Annotated[Q, m.HEIGHT] = key("Height above the soffit")
    eccentricity: Annotated[Q, m.ECCENTRICITY] = key(
        "Below the girder's centroid, in place of the height"
    )
    initial_stress: Annotated[Q, m.LAYER_STRESS] = key("Its own stress just after transfer")
    effective_stress: Annotated[Q, m.LAYER_STRESS] = key(
        "Its own stress after losses; zero if unstressed"
    )
    initial_force: Annotated[Q, m.LAYER_FORCE] = key("Its own force just after transfer")
    effective_force: Annotated[Q, m.LAYER_FORCE] = key("Its own force after losses")

    @property
    def own_prestress(self) -> dict[str, Quantity]:
        named = ((name, value) for name, value in self if name.endswith(("_stress", "_force")))
        return {name: value for name, value in named if value}

    @property
    def is_unstressed(self) -> bool:
        return any(not value.number for value in self.own_prestress.values())


class PlacedTendons(SteelTable):
    area: Annotated[Quantity | Strands | None, TendonArea()] = key(_AREA, after="")
    height: Annotated[Q, m.HEIGHT] = key("Height of the centroid above the soffit")
    layers: tuple[TendonLayer, ...] = key(
        "Layers, in place of area and height", (), max_length=MOST_LAYERS
    )
    initial_force: Annotated[Q, m.FORCE] = key(
        "Force just after transfer, in place of the stress", after="effective_stress"
    )
    effective_force: Annotated[Q, m.FORCE] = key("Force after all losses, in place of the stress")

    @property
    def rows(self) -> dict[str, TendonLayer]:
        """Each layer, by its key."""
        layers = {f"tendons.layers.{n}": layer for n, layer in enumerate(self.layers, 1)}
        own = {name: getattr(self, name) for name in ("area", "height", "eccentricity")}
        return layers or {"tendons": TendonLayer.model_construct(**own)}

    def knows(self, when: str) -> bool:
        """Whether the "initial" or the "effective" prestress is given, or follows from the loss."""
        names = (
            f"{w}_{what}"
            for w in (("initial", "effective") if self.loss else (when,))
            for what in ("stress", "force")
        )
        return any(getattr(table, name) for name in names for table in (self, *self.layers))


class DrapedTendons(PlacedTendons):
    profile: Annotated[Profile | None, Choice(("straight", "harped", "parabolic"))] = key(
        "Shape along the span; a height or an eccentricity is then at midspan", after="eccentricity"
    )
    end_height: Annotated[Q, m.HEIGHT] = key("Height at the beam's ends")
    end_eccentricity: Annotated[Q, m.ECCENTRICITY] = key(
        "Eccentricity at the beam's ends; by default 0 if they are harped or parabolic"
    )
    harp_point: Annotated[Q, m.DISTANCE] = key("From each end of the beam; by default midspan")


class BarsTable(KeyTable):
    area: Annotated[Quantity, m.STEEL_AREA] = key("Area of the layer")
    height: Annotated[Quantity, m.HEIGHT] = key("Height above the soffit")
    yield_strength: Annotated[Quantity, m.BAR_STRENGTH] = key("Yield strength")


class MomentsTable(KeyTable):
    girder: Annotated[Q, m.MOMENT] = key("From the girder's own weight")
    slab: Annotated[Q, m.MOMENT] = key("From the weight of the slab")
    precast_dead: Annotated[Q, m.MOMENT] = key("From other dead load on the girder alone")
    superimposed: Annotated[Q, m.MOMENT] = key("From dead load added afterwards")
    live: Annotated[Q, m.MOMENT] = key("From live load")
    total: Annotated[Q, m.MOMENT] = key("From all service loads")
    factored: Annotated[Q, m.MOMENT] = key(
        "For the strength check; negative is hogging. By default the code's combination"
    )


LOAD_NAMES = (*MomentsTable.model_fields, "barrier", "roof", "snow")


class PointLoadTable(KeyTable):
    load: Annotated[str, Choice(LOAD_NAMES)] = key("The load that it joins")
    force: Annotated[Quantity, m.POINT_LOAD] = key("Downward force")
    at: Annotated[Quantity, m.DISTANCE] = key("Distance from the left bearing")


class LoadsTable(KeyTable):
    girder: Annotated[Q, m.LINE_LOAD] = key("The girder's own weight")
    slab: Annotated[Q, m.LINE_LOAD] = key("Weight of the slab")
    precast_dead: Annotated[Q, m.LINE_LOAD] = key("Other dead load on the girder alone")
    superimposed: Annotated[Q, m.LINE_LOAD] = key("Dead load added afterwards")
    live: Annotated[Q, m.LINE_LOAD] = key("Live load")
    total: Annotated[Q, m.LINE_LOAD] = key("All service loads")
    factored: Annotated[Q, m.LINE_LOAD] = key("Factored load")
    points: tuple[PointLoadTable, ...] = key("Point loads", (), max_length=MOST_LAYERS)

    def has(self, name: str) -> bool:
        return bool(getattr(self, name, None)) or any(p.load == name for p in self.points)

    @property
    def per_area(self) -> list[str]:
        return [name for name, w in self if isinstance(w, Quantity) and m.is_per_area(w)]


class SpanTable(KeyTable):
    length: Annotated[Q, m.SPAN] = key("Span, between the centres of the bearings")
    spacing: Annotated[Q, m.SPACING] = key(
        "Beam spacing, for loads per area and the code's effective flange width"
    )
    at: Annotated[Q, m.DISTANCE] = key("Distance of the section from the left; by default midspan")


class AllowableTable(KeyTable):
    transfer_compression: Annotated[Q, m.COMPRESSION_LIMIT] = key("Compression at transfer")
    transfer_tension: Annotated[Q, m.TENSION_LIMIT] = key(
        "Tension at transfer; none if there is no code"
    )
    service_compression: Annotated[Q, m.COMPRESSION_LIMIT] = key("Compression in service")
    service_tension: Annotated[Q, m.TENSION_LIMIT] = key(
        "Tension in service; none if there is no code"
    )


class NationalTable(KeyTable):
    alpha_cc: Annotated[Q, m.FRACTION] = key("Long-term factor on concrete strength (1.0)")
    gamma_c: Annotated[Q, m.PARTIAL_FACTOR] = key("Partial factor for concrete (1.5)")
    gamma_s: Annotated[Q, m.PARTIAL_FACTOR] = key("Partial factor for steel (1.15)")
    proof_ratio: Annotated[Q, m.FRACTION] = key("Tendon 0.1 % proof stress over strength (0.9)")
    unbonded_increase: Annotated[Q, m.STRESS_INCREASE] = key(
        "Stress increase in unbonded tendons (100 MPa)"
    )
    gamma_g: Annotated[Q, m.PARTIAL_FACTOR] = key("Partial factor for permanent actions (1.35)")
    gamma_q: Annotated[Q, m.PARTIAL_FACTOR] = key("Partial factor for variable actions (1.5)")


class ServiceNational(NationalTable):
    psi_1: Annotated[Q, m.SHARE] = key("Frequent share of the live load, for decompression")
    psi_2: Annotated[Q, m.SHARE] = key("Quasi-permanent share of the live load")
    r_sup: Annotated[Q, m.Measure(NUMBER, (1, 1.3))] = key(
        "Factor on the greatest prestress (1.05; 1.10 if bonded and post-tensioned)"
    )
    r_inf: Annotated[Q, m.Measure(NUMBER, (0.7, 1))] = key(
        "Factor on the least prestress (0.95; 0.90)"
    )


class MemberOptions(OptionsTable):
    equivalent_flange: Annotated[bool, Flag()] = key(
        "IS 1343: use the equivalent depth of a thick flange", True, after=""
    )


class MemberInput(Input):
    method: Annotated[Method | None, Choice(("approximate", "strain-compatibility"))] = key(
        "For ultimate strength; approximate by default, where the code has one", after="code"
    )
    section: SectionTable = table(SectionTable, "The cross-section", after="report")
    concrete: ConcreteTable = table(ConcreteTable, "The girder's concrete")
    tendons: SteelTable = table(SteelTable, "Prestressing steel")
    bars: tuple[BarsTable, ...] = key(
        "Layers of bonded bars, in tension or compression", (), max_length=MOST_LAYERS
    )
    moments: MomentsTable = table(
        MomentsTable, "Bending moments at the section; sagging is positive"
    )
    span: SpanTable = table(SpanTable, "The span")
    loads: LoadsTable = table(LoadsTable, "Loads per length or per area, in place of moments")
    national: NationalTable = table(
        NationalTable, "EN 1992-1-1: national values, in place of the recommended ones"
    )
    options: MemberOptions

    @property
    def notation(self) -> Notation:
        return self.design_code.notation if self.design_code else Notation()

    def is_acting(self, key: str) -> bool:
        """For a key that is one code's own."""
        return self.code == ONE_CODE[key].code

    @property
    def choices(self) -> Choices:
        usual = self.design_code.methods[0] if self.design_code else "approximate"
        national = tuple((name, value) for name, value in self.national if value is not None)
        return Choices(self.method or usual, self.options.equivalent_flange, national)


class AnalysedInput(MemberInput):
    """A member whose section and tendons are given, not designed."""

    section: ShapedSection
    tendons: PlacedTendons


class LimitedInput(MemberInput):
    """A member whose stresses are checked, at transfer and in service."""

    concrete: MaturingConcrete
    national: ServiceNational
    allowable: AllowableTable = table(
        AllowableTable, "Stress limits as magnitudes; each overrides the code's", after="loads"
    )

    @property
    def choices(self) -> Choices:
        return super().choices._replace(exposure=self.concrete.exposure)
