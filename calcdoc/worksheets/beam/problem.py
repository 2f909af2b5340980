"""A beam as a question: its statement, its drawing and its marks."""

from collections.abc import Collection
from dataclasses import replace

from calcdoc.sections.outline import measures, regions
from calcdoc.sheet import Sheet
from calcdoc.sheet.digits import rounded
from calcdoc.sheet.drawings import Elevation, Outline
from calcdoc.units.kinds import SPAN
from calcdoc.worksheets.beam.defaults import defaults
from calcdoc.worksheets.beam.model import PARTS, BeamInput
from calcdoc.worksheets.common import wording

_ASKED = {
    "losses": "the losses of prestress",
    "stresses": "the stresses",
    "strength": "the flexural strength",
    "shear": "the shear strength",
    "deflection": "the camber and the deflection",
    "ends": "what the ends need",
}
_SHOWS = {
    "losses": ("friction_loss", "set_loss", "total_loss", "elastic_loss"),
    "stresses": ("transfer_top", "final_top"),
    "strength": ("design_moment",),
    "shear": ("concrete_shear",),
    "deflection": ("transfer_camber",),
    "ends": ("development_length", "transfer_length", "end_steel_needed"),
}
_AT_A_SECTION = {
    "friction_loss": 2, "set_loss": 2, "elastic_loss": 2, "creep_loss": 2, "shrinkage_loss": 2,
    "relaxation_loss": 2, "total_loss": 1, "transfer_top": 1, "transfer_bottom": 1, "final_top": 1,
    "final_bottom": 1, "tendon_stress": 2, "design_moment": 2, "factored_shear": 1,
    "tendon_shear": 1, "web_shear": 3, "flexure_shear": 3, "stirrup_shear": 2, "design_shear": 1,
    "stirrups_needed": 2,
}  # fmt: skip
_OF_THE_BEAM = {
    "set_length": 2, "prestress_camber": 2, "transfer_camber": 1, "erection_camber": 1,
    "final_camber": 2, "live_deflection": 2, "transfer_length": 1, "development_length": 2,
    "end_steel_needed": 2,
}  # fmt: skip


def _is_marked(part: str, sheet: Sheet) -> bool:
    """Whether the part has a step at the place that the question names."""
    names = (f"{place}{name}" for name in _SHOWS[part] for place in ("", "section_"))
    return any(step.number for name in names if (step := sheet.results.get(name)))


def statement(beam: BeamInput, sheet: Sheet) -> list[str]:
    span = wording.stated(sheet, "{}", beam.span.length, SPAN)
    slab = wording.stated(
        sheet, f"A slab {{}} thick is cast on it, {beam.construction}.", beam.slab.thickness
    )
    asked = [_ASKED[part] for part in PARTS if part in beam.parts and _is_marked(part, sheet)]
    asked = asked or ["what is asked"]
    wanted = " and ".join(filter(None, (", ".join(asked[:-1]), asked[-1])))
    jacked = sheet.basis.get("Jacked from")
    return [
        f"A simply supported beam of the {wording.shape_name(beam)} shown spans {span}.",
        f"Its tendons are {sheet.basis['Tendons']}{f', jacked from {jacked}' * bool(jacked)}.",
        slab,
        wording.to_find(beam, sheet, wanted),
        _place(beam, sheet),
        *wording.conditions(beam, sheet),
    ]


def _place(beam: BeamInput, sheet: Sheet) -> str:
    if not (section := sheet.results.get("section_x")):
        return "Work at midspan."
    x = str(rounded(section.value.si, sheet.units.unit(SPAN)))
    camber = ", and the camber at midspan" * ("deflection" in beam.parts)
    return f"Work at {x} from the left bearing{camber}."


def premises(beam: BeamInput, sheet: Sheet) -> list[str]:
    return [_place(beam, sheet), *wording.member_premises(beam, sheet), *defaults(beam, sheet)]


def figure(beam: BeamInput, cover: Elevation) -> Elevation:
    """With the loads that are given, and the section."""
    section = beam.section.shaped(beam.section.shape)
    return replace(
        cover,
        loads=tuple(load for load in cover.loads if load.typed),
        section=Outline(regions(section), tuple(measures(section))),
    )


def marks(results: Collection[str]) -> dict[str, float]:
    def place(name: str) -> str:
        return f"section_{name}" if f"section_{name}" in results else name

    return {place(name): float(worth) for name, worth in _AT_A_SECTION.items()} | _OF_THE_BEAM
