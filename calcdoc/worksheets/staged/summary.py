"""The stages as one table and one figure, from the same values."""

from calcdoc.sheet import Sheet
from calcdoc.sheet.drawings import Arrow, Panel, Profiles, Reading, Region, Shade
from calcdoc.sheet.entries import Cell, Column
from calcdoc.units.kinds import STRESS
from calcdoc.worksheets.staged.state import History, Staged, State

_FARTHEST_ARROW = 0.25
"""Times the depth. Under heavy load C stands outside the section."""


def summarise(sheet: Sheet, beam: Staged, history: History) -> None:
    sheet.heading("Stresses at every stage")
    fibres, states = list(beam.heights), history.states
    if len(states) > 3:
        rows: list[list[Cell]] = [
            [
                s.stage.name,
                "total" if s.applied else "change",
                *(s.at.get(fibre, "") for fibre in fibres),
            ]
            for s in states
        ]
        columns = [Column("Stage"), Column(), *(Column(beam.name_of(fibre)) for fibre in fibres)]
        totals = [index for index, state in enumerate(states) if state.applied]
        sheet.table("Fibre stresses; tension is positive", columns, rows, emphasised=totals)
    drawing = Profiles(tuple(panel(beam, state) for state in states), 0, beam.drawn.top)
    unit = sheet.units.unit(STRESS).text
    sheet.figure(f"Stresses in {unit}, to one scale, with compression to the left", drawing)


def panel(beam: Staged, state: State) -> Panel:
    shapes, readings, heights, name = [], [], beam.heights, state.stage.name
    for is_girder in (False, True):
        shade: Shade = "light" if is_girder else "medium"
        ordinates = [
            Reading(heights[f].si, v) for f, v in state.at.items() if f.is_girder == is_girder
        ]
        if ordinates:
            shapes.append(Region((tuple((o.value.si, o.y) for o in ordinates),), shade))
        readings += ordinates
    if state.applied is None or state.arm is None:
        return Panel(name, tuple(shapes), tuple(readings), scale_group="stress")
    tension, top = state.applied.height.si, beam.drawn.top
    compression = tension + state.arm.si
    arrows = (Arrow(compression, True, "C"), Arrow(tension, False, "T"))
    is_near = -_FARTHEST_ARROW * top * beam.is_hogging <= compression <= (1 + _FARTHEST_ARROW) * top
    footer = state.applied.force, state.arm
    return Panel(name, tuple(shapes), tuple(readings), arrows if is_near else (), footer, "stress")
