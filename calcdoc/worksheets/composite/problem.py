from collections.abc import Collection
from dataclasses import replace

from calcdoc.sheet import Sheet
from calcdoc.sheet.drawings import Outline
from calcdoc.worksheets.common import wording
from calcdoc.worksheets.composite.model import CompositeInput
from calcdoc.worksheets.staged.problem import duct_premises, section_to_use


def statement(beam: CompositeInput, sheet: Sheet) -> list[str]:
    thick = wording.stated(sheet, "{} thick", beam.slab.thickness)
    strength = " and the ultimate moment" if "Method" in sheet.basis else ""
    return [
        f"A precast {wording.shape_name(beam)}{wording.prestressed_by(beam, sheet)}",
        f"After losses, a slab {thick} is cast on it, {beam.construction};",
        "once that has hardened, the two carry any further load together.",
        wording.to_find(beam, sheet, f"the stresses at each stage{strength}"),
        *wording.conditions(beam, sheet),
        *section_to_use(beam),
    ]


def premises(beam: CompositeInput, sheet: Sheet) -> list[str]:
    is_unrelieved = bool(beam.shrinkage.strain) and not beam.shrinkage.creep_factor
    return [
        *wording.member_premises(beam, sheet),
        *wording.slab_premises(beam.slab, beam.interface, sheet),
        *duct_premises(beam),
        *["Creep does not relieve the force from shrinkage."] * is_unrelieved,
    ]


def figure(beam: CompositeInput, cover: Outline) -> Outline:
    return replace(
        cover, measures=tuple(line for line in cover.measures if line.value.typed), levels=()
    )


def marks(results: Collection[str]) -> dict[str, float]:
    live = wording.live_marks(results) or {"final_top": 1, "final_bottom": 1}
    return wording.axis_marks(results) | live | {
        "composite_centroid_height": 2, "composite_inertia": 2, "transfer_top": 1,
        "transfer_bottom": 1, "losses_top": 1, "losses_bottom": 1, "slab_cast_top": 1,
        "slab_cast_bottom": 1, "shrinkage_bottom": 2, "live_slab_top": 1, "live_bottom": 1,
        "tendon_stress": 2, "nominal_moment": 3,
        "design_moment": 1,
    }  # fmt: skip
