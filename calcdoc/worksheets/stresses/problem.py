from collections.abc import Collection
from dataclasses import replace

from calcdoc.sheet import Sheet
from calcdoc.sheet.drawings import Outline
from calcdoc.units.kinds import SPAN
from calcdoc.worksheets.common import wording
from calcdoc.worksheets.staged.problem import duct_premises, section_to_use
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
    is_centred = (
        tendons.is_draped
        and tendons.is_placed
        and not (tendons.end_height or tendons.end_eccentricity)
    )
    wanted = f"the stresses at its top and bottom{_place(beam, sheet)}"
    if not tendons.is_placed:
        wanted = "the range of eccentricity that keeps the concrete within its limits"
    return [
        f"A beam of the {wording.shape_name(beam)} shown{f', on a {held}{span},' * bool(span)} is "
        f"prestressed{f' to {known}' * bool(known)}{draped}.",
        *["The tendons end at the centroid."] * is_centred,
        wording.to_find(beam, sheet, wanted),
        *wording.conditions(beam, sheet),
        *section_to_use(beam),
    ]


def premises(beam: StressesInput, sheet: Sheet) -> list[str]:
    is_central = beam.tendons.profile == "harped" and not beam.tendons.harp_point
    return [
        *wording.tendon_premises(sheet),
        *wording.member_premises(beam, sheet),
        *[wording.HARPED_AT_MIDSPAN] * is_central,
        *duct_premises(beam),
    ]


def _place(beam: StressesInput, sheet: Sheet) -> str:
    span = beam.span
    if span.length is None or beam.moments.model_fields_set:
        return ""
    if span.supports == "cantilever":
        return wording.stated(sheet, ", {} from the support", span.at, SPAN) or ", at the support"
    return wording.stated(sheet, ", {} from the left support", span.at, SPAN) or ", at midspan"


def figure(beam: StressesInput, cover: Outline) -> Outline:
    """The centroid is drawn only if the eccentricity is dimensioned from it."""
    measures = tuple(line for line in cover.measures if line.value.typed)
    return replace(
        cover, measures=measures, levels=cover.levels if beam.tendons.eccentricity else ()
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
