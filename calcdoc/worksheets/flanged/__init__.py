"""The ultimate moment of a prestressed section."""

from calcdoc.worksheets.common.wording import member_premises
from calcdoc.worksheets.flanged.model import FlangedInput, faults
from calcdoc.worksheets.flanged.problem import figure, marks, statement
from calcdoc.worksheets.flanged.procedure import work
from calcdoc.worksheets.worksheet import Worksheet

WORKSHEET = Worksheet(
    "flanged",
    "Flexural strength of a section",
    FlangedInput,
    faults,
    work,
    statement,
    figure,
    marks,
    member_premises,
)
