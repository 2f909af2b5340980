"""The parts of a problem that several worksheets share."""

from collections.abc import Collection

from calcdoc.inputs.strands import Strands
from calcdoc.sections.girders import GIRDERS
from calcdoc.sections.properties import MOST_CORNERS_LISTED
from calcdoc.sheet import Sheet, Value, hint
from calcdoc.sheet.digits import Digits
from calcdoc.units.kinds import Kind, kind_of
from calcdoc.units.quantity import Quantity
from calcdoc.worksheets.common.slab_tables import JointTable, OptionalSlab
from calcdoc.worksheets.common.tables import AnalysedInput, MemberInput

_SHAPES = {
    "rectangle": "rectangular section",
    "polygon": "section",
    "properties": "section",
    "hollow-core": "hollow-core slab",
}
HARPED_AT_MIDSPAN = "The tendons are harped at midspan."
ONE_DUCT = "Each layer of tendons is in one duct."
_TOLD = {
    "Tendons": "The tendons are {}.",
    "Profile": "The tendons' profile is {}.",
    "Jacked from": "The tendons are jacked from {}.",
    "Construction": "The slab is cast {}.",
}
_EQUIVALENT = "If the flange is deeper than 3/7 of the neutral axis, use its equivalent depth."
_CURVES: dict[str | None, str] = {"EN 1992-1-1": "the design curve with a level top branch"}
_FACTS = {
    "Bending": "The bending is {}.",
    "Girder": "The girder is {}.",
    "Losses": "Losses: {}.",
    "Cement": "The cement is of {}.",
    "Release": "The release is {}.",
    "Exposure": "The exposure class is {}.",
    "Attached": "The beam carries {}.",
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


def _strength_method(sheet: Sheet) -> str | None:
    """None if the sheet works no strength. A whole beam has it under "Flexure"."""
    return sheet.basis.get("Method") or sheet.basis.get("Flexure")


def code_to_follow(sheet: Sheet) -> list[str]:
    code = sheet.basis.get("Code", "")
    code = f"{code.replace(', ', ' (', 1)})" if ", " in code else code
    if method := _strength_method(sheet):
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


def member_premises(beam: MemberInput, sheet: Sheet) -> list[str]:
    """What the usual statement tells is repeated only if the author's own replaces it."""
    named = _TOLD | _FACTS if beam.statement else _FACTS
    words = [text.format(sheet.basis[name]) for name, text in named.items() if name in sheet.basis]
    if any(hint("tendons.tensioning") in warning for warning in sheet.warnings):
        words.append("The tendons are post-tensioned.")
    if beam.options.equivalent_flange and beam.is_acting("options.equivalent_flange"):
        words += [_EQUIVALENT] * bool(_strength_method(sheet))
    if "strain compatibility" in sheet.basis.values():
        if not beam.tendons.curve:
            words.append(f"Use {_CURVES.get(beam.code, 'the power formula')} for the tendons.")
        if not beam.tendons.decompression_strain:
            words.append("The tendons' prestrain includes that of decompressing the concrete.")
    if beam.design_code:
        words.append("Any modulus, limit or factor that is not given is the code's.")
    return [*conditions(beam, sheet), *words]


def tendon_premises(sheet: Sheet) -> list[str]:
    """For a statement that does not describe the tendons. To be bonded goes without saying."""
    kind = sheet.basis["Tendons"]
    return [_TOLD["Tendons"].format(kind)] * (kind != "bonded" or "Method" in sheet.basis)


def slab_premises(slab: OptionalSlab, joint: JointTable, sheet: Sheet) -> list[str]:
    is_alike = bool(slab.thickness and _strength_method(sheet)) and not slab.strength
    words = ["The slab's concrete is as strong as the girder's."] * is_alike
    if any("horizontal_shear" in name for name in sheet.results):
        surface = joint.surface or ("roughened" if joint.roughened else "not roughened")
        words.append(f"The surface under the slab is {surface}.")
    return words


def to_find(beam: MemberInput, sheet: Sheet, usual: str) -> str:
    """The author's own marks say what is asked, in place of the `usual` words."""
    if live_marks(sheet.results):
        usual += ", and the greatest live load"
    return f"Find {usual}." * (not beam.marks.by_result)


def live_marks(results: Collection[str]) -> dict[str, float]:
    """With no live load given, the greatest is the answer."""
    names = [name for name in ("greatest_live_load", "greatest_live_moment") if name in results]
    return {names[0]: 3} if names and "live_bottom" not in results else {}


def axis_marks(results: Collection[str]) -> dict[str, float]:
    """A curved block has no depth of its own to mark."""
    return {} if "block_depth" in results else {"neutral_axis_depth": 2}
