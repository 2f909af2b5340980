"""The kern of a section, and where the compression acts at each stage."""

from typing import NamedTuple

from calcdoc.sections.properties import Properties
from calcdoc.sheet import Formula, Sheet, Value
from calcdoc.worksheets.staged.state import History

TOP_KERN = Formula("k_t = I / (A_c * c_b)", "Top kern, above the centroid")
BOTTOM_KERN = Formula("k_b = I / (A_c * c_t)", "Bottom kern, below the centroid")
PRESSURE_LINE = Formula("e_C = z - e", "Pressure line: the height of $C$ above the centroid")


class Kern(NamedTuple):
    top: Value
    bottom: Value

    @property
    def terms(self) -> dict[str, Value]:
        return {"k_t": self.top, "k_b": self.bottom}


def work_kern(sheet: Sheet, section: Properties) -> Kern:
    kern = Kern(*(sheet.apply(formula, **section.terms) for formula in (TOP_KERN, BOTTOM_KERN)))
    sheet.result("top_kern", kern.top)
    sheet.result("bottom_kern", kern.bottom)
    return kern


def work_pressure_line(sheet: Sheet, history: History) -> None:
    for state, prefix, when in (
        (history.transfer, "transfer_", "at transfer"),
        (history.last, "", "in service"),
    ):
        if state and state.arm and state.applied:
            title = f"Lever arm between $C$ and $T$ {when}"
            sheet.result(f"{prefix}lever_arm", state.arm, title=title)
            words = f"{PRESSURE_LINE.description} {when}"
            formula = PRESSURE_LINE.named(f"e_C_{state.stage.tag}", words)
            height = sheet.apply(formula, z=state.arm, e=state.applied.eccentricity)
            sheet.result(f"{prefix}pressure_line", height)
