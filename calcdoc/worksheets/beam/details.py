"""The givens that only some of a beam's checks read."""

from collections.abc import Collection
from decimal import Decimal
from typing import Any

from calcdoc.codes.span.design import Ageing, Detailing, EndSteel, StirrupZone
from calcdoc.codes.topics import Ties
from calcdoc.inputs.keys import value_at
from calcdoc.sheet import ONE, Sheet, Value, added, hint, phrase
from calcdoc.units.kinds import SPAN
from calcdoc.units.quantity import Quantity
from calcdoc.worksheets.beam.model import BeamInput
from calcdoc.worksheets.common.givens import give

_AGES = {
    "curing_age": ("t_s", "Age when drying starts"),
    "transfer_age": ("t_0", "Age at transfer"),
    "slab_age": ("t_d", "Age when the slab is cast"),
    "final_age": ("t_f", "Final age"),
}
_OTHERS = {
    "volume_to_surface": ("r_VS", "Volume over surface"),
    "creep_coefficient": ("phi_t", "Creep coefficient"),
    "shrinkage_strain": ("epsilon_cs", "Shrinkage after transfer"),
    "relaxation": ("Delta_f_R", "Relaxation of the steel"),
    "relaxation_factor": ("C_re", "Factor on relaxation for the stress"),
    "slab_shrinkage": ("k_ss", "Share of the gain from the deck's shrinkage that is counted"),
}
AGEING_KEYS = {name: f"losses.{name}" for name in Ageing._fields} | {
    "cement": "concrete.cement",
    "in_turn": "losses.stressed_in_turn",
}
_ATTACHED = {
    "nothing": "nothing that deflection could damage",
    "sturdy": "elements that deflection is not likely to damage",
    "fragile": "elements that deflection could damage",
}


def plain(number: float) -> Quantity:
    return Quantity(Decimal(f"{number:.10g}"))


def give_ageing(sheet: Sheet, given: BeamInput, read: Collection[str]) -> Ageing:
    """Of the keys that the code's method reads; any other is named in a warning."""
    typed: dict[str, Any] = {name: value_at(given, key) for name, key in AGEING_KEYS.items()}
    for name in (name for name in Ageing._fields if typed[name] and name not in read):
        typed[name], key = None, AGEING_KEYS[name]
        words = key.partition(".")[2].replace("_", " ")
        sheet.warn(f"What is given for “{words}”{hint(key)} has no part in this code's losses.")
    values: dict[str, Any] = {"method": typed["method"], "cement": typed["cement"]}
    humidity = typed["humidity"] and plain(100 * typed["humidity"].si)
    values["humidity"] = give(sheet, "RH", humidity, "Relative humidity, in %")
    for name, (symbol, words) in _AGES.items():
        days = typed[name] and plain(typed[name].to("day"))
        values[name] = give(sheet, symbol, days, f"{words}, in days")
    for name, (symbol, words) in _OTHERS.items():
        values[name] = give(sheet, symbol, typed[name], words)
    count = typed["in_turn"] and plain(typed["in_turn"])
    values["in_turn"] = give(sheet, "n_t", count, "Tendons stressed one after another")
    if typed["cement"]:
        sheet.basis["Cement"] = f"class {typed['cement']}"
    return Ageing(**values)


def give_details(sheet: Sheet, given: BeamInput) -> Detailing:
    tendons, ends, zones = given.tendons, given.ends, []
    if tendons.release and given.code == "EN 1992-1-1":
        sheet.basis["Release"] = tendons.release
    if given.span.attached:
        sheet.basis["Attached"] = _ATTACHED[given.span.attached]
    grades: dict[float, Value] = {}
    for n, zone in enumerate(given.stirrups, 1):
        name = f"Stirrups {n}"
        area = sheet.given(f"A_v_{n}", zone.area, f"{name}: area of all legs")
        spacing = sheet.given(f"s_{n}", zone.spacing, f"{name}: spacing")
        reach = give(sheet, f"l_v_{n}", zone.up_to, f"{name}: up to, from the bearing", SPAN)
        if (grade := zone.yield_strength).si not in grades:
            words = f"{name if grades else 'Stirrups'}: yield strength"
            grades[grade.si] = sheet.given(f"f_yv_{n}", grade, words, is_material=True)
        zones.append(StirrupZone(Ties(area, spacing, grades[grade.si]), reach))
    duct, count = give(sheet, "D_d", tendons.duct_diameter, "Diameter of a duct"), added([ONE])
    if duct and tendons.ducts > 1:
        count = sheet.given("n_d", tendons.ducts, "Number of ducts side by side")
    bearing = given.span.bearing_length
    steel = EndSteel(
        give(sheet, "A_e", ends.area, "Vertical steel in each end zone"),
        give(sheet, "f_ye", ends.yield_strength, "Its yield strength"),
        give(sheet, "h_anc", ends.anchor_depth, "Depth of the anchorage"),
        give(sheet, "A_cf", ends.confinement_area, "Area of one confining bar"),
        give(sheet, "s_cf", ends.confinement_spacing, "Spacing of the confining bars"),
        ends.block,
    )
    return Detailing(
        tuple(zones),
        give(sheet, "l_b", bearing if bearing and bearing.number else None, "Length of a bearing"),
        duct and phrase("n * D", n=count, D=duct),
        duct,
        tendons.duct == "plastic",
        None if tendons.release is None else tendons.release == "sudden",
        steel,
        given.span.attached,
        given.options.shear_method,
        give(sheet, "c_theta", given.options.cot_theta, "Cotangent of the struts' angle"),
    )
