"""The section that takes each load: gross, net of its ducts, or with its tendons transformed."""

from typing import NamedTuple

from calcdoc.errors import Refusal
from calcdoc.mechanics import ducts
from calcdoc.mechanics.materials import Concrete, Steel
from calcdoc.mechanics.member import Layer
from calcdoc.sections.properties import Dimensioned, Properties, work_properties
from calcdoc.sheet import Formula, Sheet, Term, Value, added
from calcdoc.units.kinds import STRESS
from calcdoc.worksheets.common.givens import give
from calcdoc.worksheets.common.materials import concrete_modulus
from calcdoc.worksheets.common.prestress import Layout, Stressed
from calcdoc.worksheets.staged.model import StagedInput
from calcdoc.worksheets.staged.state import Applied, Prestress, Staged

RATIO = Formula("n_s = E_p / E_c", "Modular ratio of the tendons")
GAIN = Formula(
    "Delta_f_p = n * (f)", "Rise in the tendons' stress under the loads after transfer", kind=STRESS
)
UNDER_LOAD = Formula("f_p_s = f_se + Delta_f", "Tendon stress under full service load")
BESIDE = Formula("f = (M) * (c - y) / I")
_STRESSES = {
    "gross": "the uncracked gross concrete section",
    "net": "the uncracked net concrete section",
    "transformed": "the uncracked net section under the prestress and the girder's weight, and the "
    "transformed section under later loads; the prestress is that with the girder's weight acting",
}


class Sections(NamedTuple):
    bare: Properties
    stiff: Properties


def state_sections(sheet: Sheet, beam: StagedInput) -> None:
    sheet.assume(
        f"Stresses are those of {_STRESSES[beam.options.properties]}. Tension is positive."
    )


def tendon_modulus(beam: StagedInput, steel: Steel) -> Value:
    if steel.modulus is None:
        raise Refusal(
            "tendons.modulus", "is needed for the modular ratio; add it, or tendons.modular_ratio"
        )
    return steel.modulus


def give_ratio(sheet: Sheet, beam: StagedInput) -> Value | None:
    return give(sheet, "n_s", beam.tendons.modular_ratio, RATIO.description)


def work_ratio(sheet: Sheet, beam: StagedInput, concrete: Concrete, steel: Steel) -> Value | None:
    """For a transformed section, if none is given."""
    if beam.options.properties != "transformed":
        return None
    modulus = concrete_modulus(sheet, beam, concrete, "for the modular ratio")
    return sheet.apply(RATIO, E_p=tendon_modulus(beam, steel), E_c=modulus)


def work_sections(
    sheet: Sheet, beam: StagedInput, girder: Dimensioned, layout: Layout, ratio: Value | None
) -> Sections:
    gross, tendons = sheet.once(work_properties, girder), beam.tendons
    if beam.is_gross:
        return Sections(gross, gross)
    holes = list(layout.layers)
    if size := give(sheet, "D_d", tendons.duct_diameter, "Diameter of a duct"):
        count = sheet.given("n_d", tendons.ducts, "Number of ducts in a layer")
        area = sheet.apply(ducts.HOLES, n=count, D=size)
        holes = [Layer("Ducts", "", area, height) for height in layout.heights]
        depth, radius = girder.section.depth, size.si / 2
        if (
            any(not radius < hole.height.si < depth - radius for hole in holes)
            or area.si * len(holes) > gross.area.si / 4
        ):
            raise Refusal(
                "tendons.duct_diameter",
                "gives ducts that do not fit in the concrete; check its unit and their number",
            )
    bare = ducts.net(sheet, gross, girder.depth, holes)
    if ratio is None or beam.options.properties == "net":
        return Sections(bare, bare)
    return Sections(bare, ducts.transformed(sheet, bare, girder.depth, layout.layers, ratio))


def apply_prestress(
    sheet: Sheet, beam: StagedInput, stressed: Stressed, bare: Properties
) -> Prestress:
    of = () if beam.is_gross else ("_n", "net section's")
    stages = zip(
        stressed.forces,
        stressed.eccentricities(sheet, bare.to_bottom, *of),
        stressed.levels,
        strict=True,
    )
    return Prestress(
        *(Applied(force, e, y) if force and e and y else None for force, e, y in stages)
    )


def tendons_under_load(
    sheet: Sheet, beam: Staged, ratio: Value | None, peak: Term | None
) -> Term | None:
    """The greatest stress in service, which is `peak` unless the modular ratio is known."""
    moments, applied = beam.moments, beam.prestress.effective
    early = moments.on_girder if beam.topping else []
    late = [m for m in (*moments.added_dead, moments.live) if m and m not in early]
    if not (ratio and applied and (early or late)):
        return peak
    sheet.heading("Tendon stress under load")
    loads = ((early, (beam.stiff.inertia, beam.stiff.to_bottom)), (late, beam.finished))
    beside = [
        BESIDE.of(M=added(m), I=inertia, c=c, y=applied.height) for m, (inertia, c) in loads if m
    ]
    gain = sheet.apply(GAIN, n=ratio, f=added(beside))
    sheet.result("tendon_stress_increase", gain)
    if beam.steel.effective:
        stress = sheet.apply(UNDER_LOAD, f_se=beam.steel.effective, Delta_f=gain)
        sheet.result("service_tendon_stress", stress, headline=True)
    return added([peak, gain]) if peak and gain.si > 0 else peak
