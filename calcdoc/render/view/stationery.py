"""What surrounds a calculation on every page: the title block, the paper and the firm's look."""

from dataclasses import dataclass, replace

from calcdoc.inputs.model import Look, Project
from calcdoc.inputs.source import Source
from calcdoc.sheet.drawings import Image
from calcdoc.version import VERSION
from calcdoc.worksheets.calculation import Calculation

_PAPERS = {"A4": (595.276, 841.89), "Letter": (612.0, 792.0), "Legal": (612.0, 1008.0)}
_MARGINS = 113.0
"""Left and right together, as in report.css."""


@dataclass(frozen=True)
class Stationery:
    """Lengths are in points."""

    project: Project
    subject: str
    paper: str
    colour: str
    firm: str = ""
    logo: Image | None = None
    status: str = ""
    fingerprint: str = ""
    version: str = VERSION
    is_bound: bool = False
    """Part of a package, whose binder numbers the sheets."""
    is_coursework: bool = False
    """It has a student's heading, and its margin is for marks, not a checker's ticks."""
    scale: float = 1.0

    @property
    def stamp(self) -> str:
        return "" if self.project.checked_by else self.status

    @property
    def particulars(self) -> dict[str, str]:
        """What a package's cover lists."""
        project = self.project
        return {
            "Client": project.client,
            "Location": project.location,
            "Contract number": project.contract,
            "Job number": project.number,
            "Firm": self.firm,
            "Originator": project.prepared_by,
            "Checker": project.checked_by,
            "Revision": project.revision,
            "Date": project.date,
            "Program": f"calcdoc {self.version}",
        }

    @property
    def size(self) -> tuple[float, float]:
        width, height = _PAPERS[self.paper]
        return width * self.scale, height * self.scale

    @property
    def text_width(self) -> float:
        return self.size[0] - _MARGINS


def stationery_for(
    source: Source, project: Project, look: Look, subject: str, *, is_us: bool
) -> Stationery:
    paper = look.paper or ("Letter" if is_us else "A4")
    logo = source.images.get("report.logo")
    return Stationery(
        project,
        subject,
        paper,
        look.colour,
        look.firm,
        logo,
        project.status or "",
        source.fingerprint,
    )


def student_stationery(calculation: Calculation, student: str, name: str = "") -> Stationery:
    page = stationery_of(calculation)
    project = page.project.model_copy(update={"student_id": student, "student": name})
    return replace(page, project=project, is_coursework=True)


def stationery_of(calculation: Calculation) -> Stationery:
    beam, sheet = calculation.input, calculation.sheet
    return stationery_for(
        calculation.source, beam.project, beam.report, sheet.title, is_us=sheet.units.is_us
    )
