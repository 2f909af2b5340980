"""The front matter of a package: its revisions, its design criteria and its summary."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from itertools import groupby

from calcdoc.inputs.package import Package, Revision
from calcdoc.render.view.coverage import KEY, standing, states_shown, uncovered
from calcdoc.render.view.verdict import (
    all_warnings,
    claimed_states,
    counted,
    deciding,
    joint_verdict,
    listed,
    verdict,
)
from calcdoc.sheet.digits import Digits
from calcdoc.sheet.entries import LimitState
from calcdoc.sheet.sheet import Sheet
from calcdoc.sheet.symbols import without_hints

_LEAST_ON_LAST_PAGE = 14
"""Rows of criteria."""


@dataclass(frozen=True)
class MemberRow:
    number: int
    title: str
    code: str
    check: str
    utilisation: str
    verdict: str
    remark: str
    standings: list[str]
    """In each of the package's limit states."""


@dataclass(frozen=True)
class Criterion:
    text: str
    members: str
    """The word all, or their numbers: 1–3, 5."""

    @property
    def users(self) -> str:
        if self.members == "all":
            return "all members"
        return f"{'member' if self.members.isdecimal() else 'members'} {self.members}"


@dataclass(frozen=True)
class FrontView:
    title: str
    verdict: str
    tally: str
    revisions: Sequence[Revision]
    criteria: dict[str, list[Criterion]]
    members: list[MemberRow]
    appendices: list[str]
    warnings: list[str]
    scope: str
    omissions: str
    """A sentence on the limit states that no sheet covers."""
    states: list[str]
    key: str = KEY

    @property
    def tail(self) -> list[Criterion]:
        """Those that stay together at the end, so that no last page is bare."""
        return [item for items in self.criteria.values() for item in items][-_LEAST_ON_LAST_PAGE:]


def front_view(
    package: Package, sheets: Sequence[Sheet], appendices: Sequence[str], warnings: list[str]
) -> FrontView:
    def gather(texts: Callable[[Sheet], Iterable[str]]) -> list[Criterion]:
        users: dict[str, list[int]] = {}
        for number, sheet in enumerate(sheets, 1):
            worded = map(Digits.for_givens(sheet).words, texts(sheet))
            for text in dict.fromkeys(filter(None, worded)):
                users.setdefault(text, []).append(number)
        return [
            Criterion(text, "all" if len(n) == len(sheets) else _ranges(n))
            for text, n in users.items()
        ]

    criteria = {
        "Project criteria": [Criterion(text, "all") for text in package.package.criteria],
        "Codes and editions": gather(lambda s: [s.basis.get("Code", "No design code")]),
        "Materials": sorted(gather(_materials), key=lambda item: item.text.partition(":")[0]),
        "Assumptions": gather(lambda s: s.assumptions),
        "Not checked": gather(lambda s: (f"{u.name}: {u.reason}" for u in s.unchecked)),
        "Outside these calculations": gather(lambda s: s.exclusions),
        "References": gather(lambda s: s.references),
    }
    project, failed = package.project, sum(not sheet.passed for sheet in sheets)
    current = Revision.model_construct(
        revision=project.revision,
        date=project.date,
        prepared_by=project.prepared_by,
        checked_by=project.checked_by,
    )
    members = counted(len(sheets), "member")
    tally = f"{failed} of {members} failed" if failed else f"no check failed in {members}"
    if unchecked := sum(len(sheet.unchecked) for sheet in sheets):
        tally += f"; {counted(unchecked, 'check')} not made"
    states, omitted = states_shown(sheets), listed(uncovered(sheets), "or")
    claimed = listed({state for sheet in sheets for state in claimed_states(sheet)})
    return FrontView(
        package.title,
        joint_verdict(sheets),
        tally,
        package.revisions or [current],
        {heading: items for heading, items in criteria.items() if items},
        [member_row(number, sheet, states) for number, sheet in enumerate(sheets, 1)],
        list(appendices),
        [without_hints(warning) for warning in warnings],
        claimed and f"{claimed}, as far as the summary shows for each member",
        omitted and f"No sheet in this package covers {omitted}.",
        [state.value.capitalize() for state in states],
    )


def member_row(number: int, sheet: Sheet, states: Sequence[LimitState]) -> MemberRow:
    check, utilisation = deciding(sheet)
    warnings = len(all_warnings(sheet))
    remarks = [f"{len(sheet.unchecked)} not checked"] if sheet.unchecked else []
    remarks += [counted(warnings, "warning")] if warnings else []
    return MemberRow(
        number,
        sheet.title,
        without_hints(sheet.basis.get("Code", "")).partition(",")[0],
        Digits.for_givens(sheet).words(check),
        utilisation,
        verdict(sheet),
        ", ".join(remarks),
        [standing(sheet, state) for state in states],
    )


def _materials(sheet: Sheet) -> list[str]:
    digits = Digits.for_givens(sheet)
    chosen = [given for given in sheet.givens if given.is_material]
    return [f"{given.description}: {digits.of(given.value)}" for given in chosen]


def _ranges(numbers: Sequence[int]) -> str:
    runs = ([n for _, n in run] for _, run in groupby(enumerate(numbers), lambda p: p[1] - p[0]))
    return ", ".join(f"{run[0]}–{run[-1]}" if len(run) > 1 else str(run[0]) for run in runs)
