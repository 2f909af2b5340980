"""A simply supported beam, checked all along its span."""

from calcdoc.sheet import Sheet
from calcdoc.worksheets.beam.faults import faults
from calcdoc.worksheets.beam.model import BeamInput
from calcdoc.worksheets.beam.problem import figure, marks, premises, statement
from calcdoc.worksheets.worksheet import Worksheet


def _work(sheet: Sheet, beam: BeamInput) -> None:
    # Loaded here, so that the other worksheets start without it.
    from calcdoc.worksheets.beam.procedure import work

    work(sheet, beam)


WORKSHEET = Worksheet(
    "beam",
    "Prestressed beam",
    BeamInput,
    faults,
    _work,
    statement,
    figure,
    marks,
    premises,
    refuses=("moments", "loads.total"),
)
