"""Final design for flexure: the force, its eccentricity, and a section that can take them."""

from calcdoc.worksheets.final_design.model import DesignInput, faults
from calcdoc.worksheets.final_design.problem import figure, marks, premises, statement
from calcdoc.worksheets.final_design.procedure import work
from calcdoc.worksheets.worksheet import Worksheet

WORKSHEET = Worksheet(
    "final-design",
    "Final design for flexure",
    DesignInput,
    faults,
    work,
    statement,
    figure,
    marks,
    premises,
)
