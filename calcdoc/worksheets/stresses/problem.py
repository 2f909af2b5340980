from collections.abc import Collection
from dataclasses import replace

from calcdoc.sheet import Sheet
from calcdoc.sheet.drawings import Outline
from calcdoc.units.kinds import SPAN
from calcdoc.worksheets.common import wording
from calcdoc.worksheets.stresses.model import StressesInput


def statement(beam: StressesInput, sheet: Sheet) -> list[str]:
    tendons, span = beam.tendons, wording.stated(sheet, " of {}", beam.span.length, SPAN)
    held = "cantilever" if beam.span.supports == "cantilever" else "simple span"
    forces = [
        wording.stated(
            sheet, "{} just after transfer", tendons.initial_force or tendons.initial_stress
        ),
        wording.stated(
            sheet, "{} after losses", tendons.effective_force or tendons.effective_stress
        ),
    ]
    known = " and ".join(filter(None, forces))
    draped = f" by {tendons.profile} tendons" * tendons.is_draped
    wanted = "the stresses at its top and bottom"
    if not tendons.is_placed:
        wanted = "the range of eccentricity that keeps the concrete within its limits"
    return [
        f"A beam of the {wording.shape_name(beam)} shown{f', on a {held}{span},' * bool(span)} is "
        f"prestressed{f' to {known}' * bool(known)}{draped}.",
        wording.to_find(beam, sheet, wanted),
        *wording.conditions(beam, sheet),
        *[f"Use the {beam.options.properties} section."] * (not beam.is_gross),
    ]


def figure(beam: StressesInput, cover: Outline) -> Outline:
    return replace(
        cover, measures=tuple(line for line in cover.measures if line.value.typed), levels=()
    )


def marks(results: Collection[str]) -> dict[str, float]:
    if "final_top" not in results and "transfer_top" not in results:
        return {
            "top_kern": 1,
            "bottom_kern": 1,
            "least_eccentricity": 4,
            "greatest_eccentricity": 4,
        }
    stresses = dict.fromkeys(("transfer_top", "transfer_bottom", "final_top", "final_bottom"), 3.0)
    others = {"inertia": 1.0, "elastic_loss": 2, "total_moment": 2, "balanced_load": 2}
    return others | stresses | wording.live_marks(results)
