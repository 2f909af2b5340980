"""The choices and defaults of a beam that no given shows, as a question states them."""

from calcdoc.sheet import Sheet
from calcdoc.worksheets.beam.model import BeamInput
from calcdoc.worksheets.common import wording


def defaults(beam: BeamInput, sheet: Sheet) -> list[str]:
    span, tendons, bridge = beam.span, beam.tendons, beam.bridge
    is_bridge, has_shear = beam.is_bridge, "shear" in beam.parts
    is_aci, is_en = beam.code == "ACI 318-19", beam.code == "EN 1992-1-1"
    has_drying = any(given.value.symbol == "RH" for given in sheet.givens)
    is_refined = "refined" in sheet.basis.get("Losses", "")
    stated = {
        "The beam ends at the centres of its bearings.": not span.end_distance,
        "The bearings have no length.": has_shear and not span.bearing_length,
        wording.HARPED_AT_MIDSPAN: tendons.profile == "harped" and not tendons.harp_point,
        "The ratio of volume to surface is the section's area over its perimeter.": (
            has_drying and not beam.losses.volume_to_surface
        ),
        "Count no gain from the deck's shrinkage.": is_refined and not beam.losses.slab_shrinkage,
        "The bridge has no skew.": is_bridge and not bridge.skew,
        f"The bridge has {'' if bridge.cross_frames else 'no '}cross-frames.": (
            is_bridge and bridge.position == "exterior"
        ),
        f"For the concrete's share of the shear, use the {beam.options.shear_method} method.": (
            is_aci and has_shear
        ),
        "Set the struts at the angle that gives the most strength at the section.": (
            is_en and has_shear and not beam.options.cot_theta
        ),
        f"The ducts are of {tendons.duct}.": is_en and has_shear and bool(tendons.duct_diameter),
        wording.ONE_DUCT: bool(tendons.duct_diameter) and tendons.ducts == 1,
        "Each end is a rectangular block.": beam.ends.block,
    }
    return [
        *(words for words, applies in stated.items() if applies),
        *wording.slab_premises(beam.slab, beam.interface, sheet),
    ]
