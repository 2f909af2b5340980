"""The keys that every worksheet has."""

import re
from collections.abc import Mapping
from typing import Annotated

from calcdoc.codes import PACKAGES, code_named
from calcdoc.codes.topics import Code
from calcdoc.errors import CalcdocError
from calcdoc.inputs.custom import MOST_STEPS, GivensReader, LinesReader, OwnGiven, OwnStep
from calcdoc.inputs.fields import Choice, Count, KeyTable, Text, key, table
from calcdoc.inputs.lists import Texts
from calcdoc.inputs.reader import USUAL, Context, Reader
from calcdoc.inputs.teaching import Marks, MarksReader, VaryReader
from calcdoc.units.kinds import SystemName

FORMAT = 2
CODE = Choice(tuple(PACKAGES))
UNITS = Choice(("SI", "US", "SI+US", "US+SI"))

ShortText = Annotated[str, Text()]


def is_format_1(data: Mapping[str, object]) -> bool:
    return re.fullmatch(r"0*2(\.0*)?", str(data.get("format")).strip()) is None


def specimen_of(typed_code: object) -> str:
    code = CODE.find(typed_code)
    return code_named(code).specimen if code else USUAL.specimen


class Colour(Reader):
    def read(self, typed: object, context: Context = USUAL) -> str:
        if not isinstance(typed, str) or not re.fullmatch("#[0-9a-fA-F]{6}", typed):
            raise CalcdocError('must be # and six hexadecimal digits, such as "#1f3a5f"')
        return typed.lower()


class Project(KeyTable):
    name: ShortText = key("Project name", default="")
    number: ShortText = key("Job number", default="")
    client: ShortText = key("Client", default="")
    location: ShortText = key("Location", default="")
    contract: ShortText = key("Contract number", default="")
    prepared_by: ShortText = key("Originator", default="")
    checked_by: ShortText = key("Checker", default="")
    date: ShortText = key("Date, printed as typed; the clock is never read", default="")
    revision: ShortText = key("Revision", default="")
    status: Annotated[str | None, Text(30)] = key(
        'Stamped on each page until a checker is named; a package defaults to "DRAFT"'
    )
    student: ShortText = key("The student's name, on a question or solution sheet", default="")
    student_id: ShortText = key("The student's id there; assign fills in both", default="")


class Look(KeyTable):
    firm: ShortText = key("The firm's name, for the title block", default="")
    logo: ShortText = key("A PNG or JPEG file, relative to this one", default="")
    colour: Annotated[str, Colour()] = key("Colour of headings and rules", default="#1f3a5f")
    paper: Annotated[str | None, Choice(("A4", "Letter", "Legal"))] = key(
        "Paper size; by default A4 for SI and Letter for US"
    )


class OptionsTable(KeyTable):
    moment_unit: Annotated[str | None, Choice(("kip*in", "kip*ft", "kN*m", "N*mm"))] = key(
        "The unit in which moments are shown"
    )


class Input(KeyTable):
    format: Annotated[int, Count(1, FORMAT)] = key("Version of the input format", default=1)
    title: ShortText = key("Subject, for the title block", default="")
    code: Annotated[str | None, CODE] = key("Design code and edition")
    units: Annotated[SystemName | None, UNITS] = key(
        "Units of the report; by default the section's"
    )
    project: Project = table(Project, "The title block")
    report: Look = table(Look, "The firm's look")
    options: OptionsTable = table(OptionsTable, "Options")
    givens: Annotated[dict[str, OwnGiven], GivensReader()] = key(
        "Your own values: symbol = quantity or text, or { value, description }",
        default_factory=dict,
    )
    calculation: Annotated[str, LinesReader()] = key(
        "Your own steps as lines, which come before any [[steps]]", default=""
    )
    steps: tuple[OwnStep, ...] = key(
        "Your own steps, which may use every symbol before them", default=(), max_length=MOST_STEPS
    )
    statement: Annotated[str, Text(5000)] = key(
        "The problem in your own words, for question and solution sheets", default=""
    )
    marks: Annotated[Marks, MarksReader()] = key(
        'Each marked result\'s name = its marks; tolerance, by default "2%"; '
        'follow_through_penalty, such as "25%", by default none',
        default_factory=Marks,
    )
    vary: Annotated[dict[str, list[object]], VaryReader()] = key(
        'For assign: "dotted.key" = { from, to, step }, or a list of values', default_factory=dict
    )
    unconfirmed: Annotated[tuple[str, ...], Texts(100)] = key(
        'Entries still in doubt, each as "dotted.key: why", which the sheet lists as not checked',
        default=(),
    )

    @property
    def design_code(self) -> Code | None:
        return code_named(self.code) if self.code else None

    @property
    def specimen(self) -> str:
        return specimen_of(self.code)
