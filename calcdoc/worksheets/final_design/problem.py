from collections.abc import Collection

from calcdoc.sections.outline import measures, regions
from calcdoc.sheet import Sheet
from calcdoc.sheet.drawings import Outline
from calcdoc.worksheets.common.wording import (
    conditions,
    member_premises,
    shape_name,
    stated,
    tendon_premises,
)
from calcdoc.worksheets.final_design.model import DesignInput


def statement(beam: DesignInput, sheet: Sheet) -> list[str]:
    total = stated(sheet, "a total moment of {}", beam.moments.total) or "the loads listed"
    own = stated(
        sheet, ", of which {} is from its own weight and acts at transfer", beam.moments.girder
    )
    return [
        f"A prestressed beam is to carry {total}{own}.",
        "Find the least prestress that, at the given eccentricity, keeps the concrete within its "
        "limits."
        if beam.tendons.eccentricity
        else "Find the least prestress, and its eccentricity, that keep the concrete within "
        "its limits.",
        *_trials(beam, sheet),
        *conditions(beam, sheet),
    ]


def premises(beam: DesignInput, sheet: Sheet) -> list[str]:
    return [*_trials(beam, sheet), *tendon_premises(sheet), *member_premises(beam, sheet)]


def _trials(beam: DesignInput, sheet: Sheet) -> list[str]:
    revise, shape = beam.revise, beam.section.shape
    if revise.vary == "girder":
        return ["Answer for the lightest standard girder (AASHTO I to VI, BT-54 to 72) that works."]
    first = "a symmetrical I, with web and flanges a ninth of the depth thick"
    words = [f"Start from {f'the {shape_name(beam)} shown' if shape else first}."]
    if revise.vary or not shape:
        size, step = revise.size.replace("_", " "), revise.growth(sheet.units)
        words.append(
            f"If it is too small, increase its {size} by {step} at a time, and answer for the "
            "first section that works."
        )
    return words


def figure(beam: DesignInput, cover: Outline) -> Outline | None:
    if beam.section.shape is None or beam.revise.vary == "girder":
        return None
    section = beam.section.shaped(beam.section.shape)
    return Outline(regions(section), tuple(measures(section)))


def marks(results: Collection[str]) -> dict[str, float]:
    return {
        "area": 1, "inertia": 2, "top_kern": 2, "eccentricity": 3, "effective_force": 3,
        "initial_force": 1, "required_area_bottom": 2, "required_area_top": 2, "tendon_area": 1,
        "strands": 1,
    }  # fmt: skip
