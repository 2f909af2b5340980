"""A precast girder with a cast-in-place slab: its stresses stage by stage, and its strength."""

from calcdoc.worksheets.composite.model import CompositeInput, faults
from calcdoc.worksheets.composite.problem import figure, marks, premises, statement
from calcdoc.worksheets.composite.procedure import work
from calcdoc.worksheets.worksheet import Worksheet

WORKSHEET = Worksheet(
    "composite",
    "Composite section",
    CompositeInput,
    faults,
    work,
    statement,
    figure,
    marks,
    premises,
)
