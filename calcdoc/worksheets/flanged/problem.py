from collections.abc import Collection

from calcdoc.sections.outline import measures, regions
from calcdoc.sheet import Sheet
from calcdoc.sheet.drawings import Outline
from calcdoc.worksheets.common import wording
from calcdoc.worksheets.flanged.model import FlangedInput


def statement(beam: FlangedInput, sheet: Sheet) -> list[str]:
    return [
        f"The {wording.shape_name(beam)} shown{wording.prestressed_by(beam, sheet)}",
        wording.stated(sheet, "Its concrete has a strength of {}.", beam.concrete.strength),
        f"Find the {'hogging' if beam.is_hogging else 'sagging'} moment that it can resist at "
        "ultimate.",
        *wording.conditions(beam, sheet),
    ]


def figure(beam: FlangedInput, cover: Outline) -> Outline:
    """With the whole flange, since its effective width is to be worked out."""
    section = beam.section.shaped(beam.section.shape)
    heights = [line for line in cover.measures if line.value.typed and line.side == "right"]
    return Outline(regions(section), (*measures(section), *heights), cover.markers)


def marks(results: Collection[str]) -> dict[str, float]:
    return wording.axis_marks(results) | {
        "tendon_stress": 3, "block_depth": 2, "flange_steel_area": 2, "web_steel_area": 1,
        "reinforcement_index": 2, "web_moment": 2, "flange_moment": 2, "nominal_moment": 2,
        "design_moment": 2,
    }  # fmt: skip
