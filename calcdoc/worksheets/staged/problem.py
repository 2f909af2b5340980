"""What a problem says of the section that its stresses are worked on."""

from calcdoc.worksheets.common.wording import ONE_DUCT
from calcdoc.worksheets.staged.model import StagedInput


def section_to_use(beam: StagedInput) -> list[str]:
    return [] if beam.is_gross else [f"Use the {beam.options.properties} section."]


def duct_premises(beam: StagedInput) -> list[str]:
    return [ONE_DUCT] if beam.tendons.duct_diameter and beam.tendons.ducts == 1 else []
