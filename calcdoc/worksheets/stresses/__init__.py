"""The elastic stresses at one section of a beam that has no slab."""

from calcdoc.worksheets.stresses.model import StressesInput, faults
from calcdoc.worksheets.stresses.problem import figure, marks, premises, statement
from calcdoc.worksheets.stresses.procedure import work
from calcdoc.worksheets.worksheet import Worksheet

WORKSHEET = Worksheet(
    "stresses",
    "Stresses in a prestressed section",
    StressesInput,
    faults,
    work,
    statement,
    figure,
    marks,
    premises,
    refuses=("moments.factored", "loads.factored"),
)
