"""The parts of a problem that several worksheets share."""

from collections.abc import Collection

from calcdoc.inputs.strands import Strands
from calcdoc.sections.girders import GIRDERS
from calcdoc.sections.properties import MOST_CORNERS_LISTED
from calcdoc.sheet import Sheet, Value
from calcdoc.sheet.digits import Digits
from calcdoc.units.kinds import Kind, kind_of
from calcdoc.units.quantity import Quantity
from calcdoc.worksheets.common.tables import AnalysedInput, MemberInput

_SHAPES = {
    "rectangle": "rectangular section",
    "polygon": "section",
    "properties": "section",
    "hollow-core": "hollow-core slab",
}


def stated(
    sheet: Sheet, words: str, given: Quantity | Strands | None, kind: Kind | None = None
) -> str:
    """`words` with the value in its braces, in the sheet's units; nothing if it is not given."""
    if not isinstance(given, Quantity):
        return ""
    value = Value("", given.si, kind or kind_of(given.unit.dimension), given)
    return words.format(Digits.for_givens(sheet).of(value))


def shape_name(beam: MemberInput) -> str:
    shape = beam.section.shape or "I"
    return f"{shape} girder" if shape in GIRDERS else _SHAPES.get(shape, f"{shape} section")


def prestressed_by(beam: AnalysedInput, sheet: Sheet) -> str:
    tendons, depth = beam.tendons, beam.section.shaped(beam.section.shape).sizes[0].quantity
    rows = list(tendons.rows.values())
    area = stated(sheet, "{} of ", rows[0].area if len(rows) == 1 else None)
    return (
        f"{stated(sheet, ', {} deep,', depth)} is prestressed by {area}{sheet.basis['Tendons']} "
        f"tendons{stated(sheet, ' of strength {}', tendons.strength)}."
    )


def code_to_follow(sheet: Sheet) -> list[str]:
    code = sheet.basis.get("Code", "")
    code = f"{code.replace(', ', ' (', 1)})" if ", " in code else code
    if method := sheet.basis.get("Method") or sheet.basis.get("Flexure"):
        return [
            f"For strength follow {code}, by {method.replace('approximate', 'its approximate')}."
        ]
    return [f"Follow {code}."] if code else []


def conditions(beam: MemberInput, sheet: Sheet) -> list[str]:
    words, curve = code_to_follow(sheet), beam.tendons.curve
    if not beam.options.equivalent_flange and beam.is_acting("options.equivalent_flange"):
        words.append("Use the flange's full depth, not an equivalent one.")
    if isinstance(curve, tuple):
        points = ", ".join(f"({strain}, {stress})" for strain, stress in curve)
        words.append(f"The tendons' design curve is straight between {points}.")
    elif curve:
        words.append(f"Use the {curve} curve for the strand.")
    for void in beam.section.voids:
        words.append(
            f"A round void of diameter {void.diameter} is centred {void.height} above the soffit."
        )
    rings = (beam.section.points or (), *beam.section.holes)
    if sum(map(len, rings)) > MOST_CORNERS_LISTED:
        words.append("The section's outline is as drawn; its corners are too many to list.")
    elif beam.section.points:
        corners = (", ".join(f"({x}, {y})" for x, y in ring) for ring in rings)
        words.append(f"The section's corners are {'; a void has '.join(corners)}.")
    return words


def to_find(beam: MemberInput, sheet: Sheet, usual: str) -> str:
    """The author's own marks say what is asked, in place of the `usual` words."""
    if live_marks(sheet.results):
        usual += ", and the greatest live load"
    return f"Find {usual}. " * (not beam.marks.by_result) + "Take tension as positive."


def live_marks(results: Collection[str]) -> dict[str, float]:
    """With no live load given, the greatest is the answer."""
    names = [name for name in ("greatest_live_load", "greatest_live_moment") if name in results]
    return {names[0]: 3} if names and "live_bottom" not in results else {}


def axis_marks(results: Collection[str]) -> dict[str, float]:
    """A curved block has no depth of its own to mark."""
    return {} if "block_depth" in results else {"neutral_axis_depth": 2}
