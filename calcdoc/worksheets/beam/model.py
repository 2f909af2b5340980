"""The input of a whole beam."""

from typing import Annotated, Literal

from calcdoc.inputs import measures as m
from calcdoc.inputs.fields import Choice, Count, Flag, KeyTable, key, table
from calcdoc.inputs.lists import Several
from calcdoc.inputs.measures import Angle
from calcdoc.units.kinds import AGE, LENGTH, NUMBER, PER_SPAN, SPAN, STRESS
from calcdoc.units.quantity import Quantity
from calcdoc.worksheets.common import tables as t
from calcdoc.worksheets.common.slab_tables import CONSTRUCTION, PROPS, JointTable, OptionalSlab
from calcdoc.worksheets.common.tables import Q

PARTS = ("losses", "stresses", "strength", "shear", "deflection", "ends")
_AGE = m.Measure(AGE, (0.1, 60_000), allows_zero=True)
_EARLY_AGE = m.Measure(AGE, (0.1, 3_650), (0.5, 120))
_PER_LENGTH = m.Measure(PER_SPAN, (1e-5, 0.1), (3e-4, 0.02), True)
_OVERHANG = m.Measure(SPAN, (0.005, 5), (0.02, 1.5), True)
_LANES = m.Measure(NUMBER, (0.05, 4), (0.15, 1.6))
_DEBONDED = "Length without bond, from each end of the beam"


class BeamConcrete(t.MaturingConcrete):
    modulus_at_transfer: Annotated[Q, m.CONCRETE_MODULUS] = key(
        t.MODULUS_AT_TRANSFER, after="modulus"
    )
    cement: Annotated[str | None, Choice(("S", "N", "R"))] = key(
        "EN 1992-1-1: class of the cement; by default N", after="unit_weight"
    )


class BeamLayer(t.TendonLayer):
    end_height: Annotated[Q, m.HEIGHT] = key("Height at the beam's ends", after="eccentricity")
    end_eccentricity: Annotated[Q, m.ECCENTRICITY] = key("Eccentricity at the beam's ends")
    debonded: Annotated[Q, m.DISTANCE] = key(_DEBONDED)

    @property
    def has_end(self) -> bool:
        return bool(self.end_height or self.end_eccentricity)


class BeamTendons(t.DrapedTendons):
    layers: tuple[BeamLayer, ...]
    tensioning: Literal["pre", "post"]
    debonded: Annotated[Q, m.DISTANCE] = key(_DEBONDED, after="harp_point")
    diameter: Annotated[Q, m.Measure(LENGTH, (2, 80), (4, 18))] = key(
        "Diameter of a strand, if its size does not give it"
    )
    jacking_stress: Annotated[Q, m.TENDON_STRESS] = key(t.JACKING_STRESS, after="strength")
    release: Annotated[str | None, Choice(("gradual", "sudden"))] = key(
        "EN 1992-1-1: how pretensioned strand is released", after="bonded"
    )
    duct_diameter: Annotated[Q, m.THICKNESS] = key("Diameter of a duct")
    ducts: Annotated[int, Count(1, 100)] = key("Number of ducts in each layer", default=1)
    duct: Annotated[str, Choice(("metal", "plastic"))] = key("What a duct is made of", "metal")

    @property
    def lines(self) -> dict[str, BeamLayer]:
        """Each layer by its key, with its course along the beam."""
        names = ("area", "height", "eccentricity", "end_height", "end_eccentricity", "debonded")
        own = BeamLayer.model_construct(**{name: getattr(self, name) for name in names})
        return {f"tendons.layers.{n}": row for n, row in enumerate(self.layers, 1)} or {
            "tendons": own
        }


class LossesTable(KeyTable):
    method: Annotated[str | None, Choice(("approximate", "refined"))] = key(
        "AASHTO LRFD: for the losses after transfer; by default refined if the ages are given"
    )
    humidity: Annotated[Q, m.Percentage(NUMBER, (0.1, 1), (0.3, 0.95))] = key(
        'Mean relative humidity, such as "70 %"'
    )
    volume_to_surface: Annotated[Q, m.Measure(LENGTH, (10, 2_000), (25, 500))] = key(
        "By default the area over the perimeter; EN 1992-1-1's notional size is twice it"
    )
    curing_age: Annotated[Q, _AGE] = key("Age at which the concrete starts to dry")
    transfer_age: Annotated[Q, _EARLY_AGE] = key("Age at transfer")
    slab_age: Annotated[Q, _AGE] = key("AASHTO LRFD: the girder's age when the slab is cast")
    final_age: Annotated[Q, _AGE] = key("Age at which the losses are wanted")
    friction: Annotated[Q, m.Measure(NUMBER, (0.01, 1), (0.04, 0.65), True)] = key(
        "Coefficient of friction, μ"
    )
    wobble: Annotated[Q, _PER_LENGTH] = key("Friction per length, not multiplied by μ")
    unintended_angle: Annotated[Q, _PER_LENGTH] = key(
        "Angle per length that μ multiplies (EN 1992-1-1's k), in place of the wobble"
    )
    anchor_set: Annotated[Q, m.Measure(LENGTH, (0.1, 50), (1, 15), True)] = key(
        "Draw-in at the anchorage"
    )
    jacked_from: Annotated[str, Choice(("left", "right", "both"))] = key("End of the jack", "left")
    stressed_in_turn: Annotated[int | None, Count(1, 200)] = key(
        "Number of tendons that are stressed one after another; by default many"
    )
    slab_shrinkage: Annotated[Q, m.Percentage(NUMBER, (0.01, 1), None, True)] = key(
        "AASHTO LRFD: share of the gain from the deck's shrinkage that is counted; by default none"
    )
    creep_coefficient: Annotated[Q, m.Measure(NUMBER, (0.1, 8), (0.8, 4), True)] = key(
        "EN 1992-1-1, IS 1343: in place of the code's"
    )
    shrinkage_strain: Annotated[Q, m.Measure(NUMBER, (1e-6, 0.003), (5e-5, 8e-4), True)] = key(
        "EN 1992-1-1, IS 1343: after transfer, in place of the code's"
    )
    relaxation: Annotated[Q, m.Measure(STRESS, (0.5, 400), (5, 180), True)] = key(
        "Relaxation of the steel as a stress, in place of the method's; IS 1343 needs it"
    )
    relaxation_factor: Annotated[Q, m.Measure(NUMBER, (0.05, 3))] = key(
        "ACI 318-19: Zia's factor C; needed unless the steel is low-relaxation"
    )


class BeamSpan(t.SpanTable):
    length: Quantity
    end_distance: Annotated[Q, _OVERHANG] = key(
        "Length of the beam beyond the centre of each bearing; by default 0", after="length"
    )
    bearing_length: Annotated[Q, m.Measure(LENGTH, (10, 3_000), (40, 1_000), True)] = key(
        "Length of a bearing along the beam; by default 0"
    )
    end_region: Annotated[Q, m.DISTANCE] = key(
        "ACI 318-19: length from each end with the higher limits at transfer; by default the "
        "depth or the transfer length"
    )
    stations: Annotated[tuple[Quantity, ...], Several(m.DISTANCE, '["2 m", "4.5 m"]')] = key(
        "Further places to report, from the left bearing", (), after="at"
    )
    attached: Annotated[str | None, Choice(("nothing", "sturdy", "fragile"))] = key(
        "What the beam carries that its deflection could damage; by default fragile, if that passes"
    )


class BeamLoads(t.LoadsTable):
    barrier: Annotated[Q, m.LINE_LOAD] = key(
        "Dead load on the composite section that AASHTO factors as DC", after="precast_dead"
    )
    roof: Annotated[Q, m.LINE_LOAD] = key("Live load on a roof", after="live")
    snow: Annotated[Q, m.LINE_LOAD] = key("Snow load")


class StirrupsTable(KeyTable):
    area: Annotated[Quantity, m.STEEL_AREA] = key("Area of all legs of one stirrup")
    spacing: Annotated[Quantity, m.WIDTH] = key("Spacing along the beam")
    yield_strength: Annotated[Quantity, m.BAR_STRENGTH] = key("Yield strength")
    up_to: Annotated[Q, m.DISTANCE] = key(
        "End of the zone, from the nearer bearing; without it the zone runs to midspan"
    )


class BeamJoint(JointTable):
    stirrups: Annotated[bool, Flag()] = key(
        "Whether the stirrups reach into the slab, and are its ties", default=False
    )


class EndsTable(KeyTable):
    area: Annotated[Q, m.STEEL_AREA] = key(
        "Vertical steel in the splitting or bursting zone of each end; by default the stirrups"
    )
    yield_strength: Annotated[Q, m.BAR_STRENGTH] = key("Its yield strength")
    anchor_depth: Annotated[Q, m.THICKNESS] = key("Depth of the anchorage, or of a close group")
    block: Annotated[bool, Flag()] = key("Whether each end is a rectangular block", default=False)
    confinement_area: Annotated[Q, m.STEEL_AREA] = key(
        "AASHTO LRFD: area of one bar that encloses the strands"
    )
    confinement_spacing: Annotated[Q, m.WIDTH] = key("AASHTO LRFD: spacing of those bars")


class BridgeTable(KeyTable):
    girders: Annotated[int | None, Count(2, 40)] = key("Number of girders")
    position: Annotated[str, Choice(("interior", "exterior"))] = key("Of this girder", "interior")
    overhang: Annotated[Q, m.Measure(SPAN, (0.05, 5), (0.3, 2))] = key(
        "From the exterior girder's centre to the deck's edge"
    )
    barrier_width: Annotated[Q, m.Measure(SPAN, (0.02, 5), (0.2, 1), True)] = key(
        "From the deck's edge to the barrier's face"
    )
    skew: Annotated[Q, Angle(NUMBER, (0.001, 1.4), None, True)] = key(
        'Of both supports, such as "20 deg"; by default 0'
    )
    live_load: Annotated[str | None, Choice(("HL-93",))] = key("Traffic; by default HL-93")
    cross_frames: Annotated[bool, Flag()] = key(
        "Whether an exterior girder takes at least its share as a rigid section", default=True
    )
    moment_distribution: Annotated[Q, _LANES] = key("Lanes per girder, in place of the formulas'")
    shear_distribution: Annotated[Q, _LANES] = key("The same for shear")
    fatigue_distribution: Annotated[Q, _LANES] = key(
        "The same for fatigue; by default the one for moment, if that is given"
    )


class BeamNational(t.ServiceNational):
    psi_0: Annotated[Q, m.SHARE] = key(
        "Share of a variable load that accompanies another (1.0)", after="gamma_q"
    )


class BeamOptions(t.MemberOptions):
    service_live_factor: Annotated[Q, m.FRACTION] = key(t.SERVICE_LIVE_FACTOR)
    shear_method: Annotated[str, Choice(("detailed", "approximate"))] = key(
        "ACI 318-19: for the concrete's share of the shear", "detailed"
    )
    cot_theta: Annotated[Q, m.Measure(NUMBER, (1, 2.5))] = key(
        "EN 1992-1-1: cotangent of the struts' angle; by default the best at each station"
    )


class BeamInput(t.AnalysedInput, t.LimitedInput):
    code: str
    parts: Annotated[tuple[str, ...], Several(Choice(PARTS), '["losses", "shear"]')] = key(
        f"For a beam, any of {', '.join(PARTS)}; by default all", PARTS, after="units"
    )
    construction: Annotated[Literal["unpropped", "propped"], CONSTRUCTION] = key(PROPS, "unpropped")
    concrete: BeamConcrete
    slab: OptionalSlab = table(OptionalSlab, "The cast-in-place slab", after="concrete")
    tendons: BeamTendons
    losses: LossesTable = table(LossesTable, "What the losses depend on", after="tendons")
    stirrups: tuple[StirrupsTable, ...] = key(
        "Zones of stirrups, from the bearings inwards", (), after="bars", max_length=12
    )
    ends: EndsTable = table(EndsTable, "The end zones")
    span: BeamSpan
    bridge: BridgeTable = table(BridgeTable, "The bridge that a girder is part of", after="span")
    loads: BeamLoads
    interface: BeamJoint = table(
        BeamJoint, "Horizontal shear between slab and girder", after="loads"
    )
    national: BeamNational
    options: BeamOptions

    @property
    def has_slab(self) -> bool:
        return bool(self.slab.model_fields_set)

    @property
    def is_bridge(self) -> bool:
        return bool(self.bridge.model_fields_set)

    @property
    def length(self) -> float:
        """From end to end."""
        return self.span.length.si + 2 * (
            self.span.end_distance.si if self.span.end_distance else 0
        )
