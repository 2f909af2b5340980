"""From the input to the beam: its givens, its sections and its line loads."""

from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

from calcdoc.codes import code_named
from calcdoc.codes.span.design import Beam, Deck
from calcdoc.codes.span.rules import SpanRules
from calcdoc.inputs.merging import narrowed
from calcdoc.mechanics.composite import Slab
from calcdoc.mechanics.materials import Concrete, Graded
from calcdoc.mechanics.span.beam import DEAD, ON_GIRDER, Applying
from calcdoc.mechanics.span.lacking import Lacking, need
from calcdoc.sections.properties import Dimensioned, Properties, give_section, work_properties
from calcdoc.sections.webs import has_one_web, least_width
from calcdoc.sheet import Formula, Sheet, Value, added, is_true, least
from calcdoc.units.kinds import AREA_LOAD, LENGTH, SPAN
from calcdoc.worksheets.beam.details import give_ageing, give_details, plain
from calcdoc.worksheets.beam.model import BeamInput
from calcdoc.worksheets.beam.tendons import Stressing, give_cable, lay_cable, work_stressing
from calcdoc.worksheets.common.actions import (
    CAUSES,
    GIRDER_WEIGHT,
    PER_LENGTH,
    SLAB_WEIGHT,
    give_load,
    give_points,
)
from calcdoc.worksheets.common.givens import give, give_bars, give_concrete
from calcdoc.worksheets.common.materials import check_ranges
from calcdoc.worksheets.common.slab import GivenSlab, give_slab, slab_width, work_section
from calcdoc.worksheets.common.slab_tables import SlabTable

LENGTH_OVERALL = Formula("L_b = L + 2 * a_e", "Length of the beam", kind=SPAN)
EDGE_WIDTH = Formula(
    "S_e = S / 2 + a_o", "Width of deck that an exterior girder carries", kind=SPAN
)
_COUNTED = "Width of slab that is counted"
# Key: the symbol's subscript, and the cause.
LOADS = {name: CAUSES[name] for name in ("girder", "slab", "precast_dead")} | {
    "barrier": ("B", "the barriers"),
    "superimposed": CAUSES["superimposed"],
    "live": CAUSES["live"],
    "roof": ("R", "live load on the roof"),
    "snow": ("SN", "snow"),
    "factored": ("u", "factored"),
}


class Described(NamedTuple):
    beam: Beam
    stressing: Stressing
    deck: Deck | None


def describe(sheet: Sheet, given: BeamInput, rules: SpanRules) -> Described:
    code = code_named(given.code)
    girder = give_section(sheet, given.section.shaped(given.section.shape))
    concrete = give_concrete(sheet, given, given.concrete.strength_at_transfer)
    early = give(sheet, "E_ci", given.concrete.modulus_at_transfer, "Concrete modulus at transfer")
    given_slab = (
        give_slab(sheet, given, narrowed(SlabTable, given.slab), concrete)
        if given.has_slab
        else None
    )
    given_cable, bars = give_cable(sheet, given), give_bars(sheet, given)
    ageing, details = give_ageing(sheet, given, rules.losses.KEYS), give_details(sheet, given)
    span, beyond = sheet.given("L", given.span.length, "Span", kind=SPAN), given.span.end_distance
    beyond = beyond if beyond and beyond.number else None
    overhang = give(sheet, "a_e", beyond, "Length beyond each bearing", SPAN)
    spacing = give(sheet, "S", given.span.spacing, "Beam spacing", SPAN)
    deck = _give_deck(sheet, given, spacing) if given.is_bridge else None
    lines = {
        name: load
        for name, (tag, cause) in LOADS.items()
        if (load := give_load(sheet, tag, getattr(given.loads, name), cause))
    }
    points, steel = give_points(sheet, given.loads), given_cable.tendons.steel
    other = given_slab.concrete if given_slab and given_slab.concrete is not concrete else None
    check_ranges(sheet, given, concrete, steel, bars, other)

    bare, slab, composite, carried = sheet.once(work_properties, girder), None, None, spacing
    if given_slab:
        sheet.heading("Composite section")
    if deck and deck.is_exterior and spacing and deck.overhang:
        carried = sheet.apply(EDGE_WIDTH, S=spacing, a_o=deck.overhang)
    if given_slab:
        width = _counted_width(sheet, given, girder, given_slab, span, carried)
        slab, composite = work_section(sheet, given, girder, concrete, given_slab, width, bare)
        sheet.basis["Construction"] = given.construction
    sheet.heading("Tendons and line loads")
    length = sheet.apply(LENGTH_OVERALL, L=span, a_e=overhang) if overhang else span
    cable = lay_cable(sheet, given_cable, bare.to_bottom, length)
    stressing = work_stressing(sheet, given_cable, cable.whole.area)
    if rules.matured and isinstance(concrete, Graded) and not concrete.transfer_strength:
        with suppress(Lacking):
            concrete = replace(concrete, transfer_strength=rules.matured(sheet, concrete, ageing))
            if slab and not other:
                slab = slab._replace(concrete=concrete)
    lines = _line_loads(sheet, given, lines, concrete, bare, slab, carried)
    is_propped = given.construction == "propped"
    on_girder = tuple(name for name in ON_GIRDER if not (is_propped and name == "slab"))
    loads = Applying(lines, points, on_girder if slab else DEAD)
    shape = girder, bare, concrete, slab, composite, span, overhang, length
    usual = rules.tendon_modulus(sheet, steel)
    beam = Beam(
        *shape, steel, cable, bars, loads, code, given.choices, early, usual, ageing, details
    )
    return Described(beam, stressing, deck)


def _give_deck(sheet: Sheet, given: BeamInput, spacing: Value | None) -> Deck:
    bridge = given.bridge
    sheet.basis["Girder"] = f"{bridge.position}, under HL-93"
    skew = plain(bridge.skew.to("deg")) if bridge.skew and bridge.skew.number else None
    return Deck(
        spacing,
        give(sheet, "N_b", plain(bridge.girders) if bridge.girders else None, "Number of girders"),
        give(sheet, "a_o", bridge.overhang, "Overhang of the deck", SPAN),
        give(sheet, "b_r", bridge.barrier_width, "Width of a barrier", SPAN),
        give(sheet, "theta_s", skew, "Skew, in degrees"),
        bridge.position == "exterior",
        bridge.cross_frames,
        give(sheet, "g_M", bridge.moment_distribution, "Lanes per girder, for moment"),
        give(sheet, "g_V", bridge.shear_distribution, "Lanes per girder, for shear"),
        give(sheet, "g_F", bridge.fatigue_distribution, "Trucks per girder, for fatigue"),
    )


def _counted_width(
    sheet: Sheet,
    given: BeamInput,
    girder: Dimensioned,
    slab: GivenSlab,
    span: Value,
    carried: Value | None,
) -> Value:
    if carried and given.code == "AASHTO LRFD" and is_true("L >= 2 * S", L=span, S=carried):
        formula = Formula("b = b", _COUNTED, "4.6.2.6.1", kind=LENGTH)
        return sheet.apply(formula, b=least([slab.width, carried]))
    web = girder.web
    if not (web or slab.width) and has_one_web(girder.section):
        web = sheet.once(web_of, girder, False)
    if carried is None:
        sheet.assume("The slab's width is its effective width, and the width that it is cast to.")
    return slab_width(sheet, given, slab, span, carried, web)


def web_of(sheet: Sheet, girder: Dimensioned, is_mean: bool) -> Value:
    width = least_width(sheet, girder, is_mean=is_mean)
    return need(width, "the web's width", "section.web_width")


def _line_loads(
    sheet: Sheet,
    given: BeamInput,
    lines: dict[str, Value],
    concrete: Concrete,
    bare: Properties,
    slab: Slab | None,
    carried: Value | None,
) -> dict[str, Value]:
    weight, worked = concrete.unit_weight, dict[str, Value]()
    for name, (tag, cause) in LOADS.items():
        if (load := lines.get(name)) and load.kind is AREA_LOAD and carried:
            formula = PER_LENGTH.named(f"w_{tag}", f"Line load: {cause}")
            load = sheet.apply(formula, q=load, S=carried)
        elif load is None and weight and name == "girder":
            load = sheet.apply(GIRDER_WEIGHT, w_c=weight, A=bare.area)
        elif load is None and weight and slab and name == "slab":
            cast = slab.deck._replace(width=carried or slab.deck.width)
            area = added([cast.area, slab.haunch and slab.haunch.area])
            load = sheet.apply(SLAB_WEIGHT, w_c=weight, A=area)
        worked |= {name: load} if load else {}
    return worked
