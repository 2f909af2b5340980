"""The Python interface. A sheet is kept as input data too, so its reports verify like any other."""

import decimal
import html
import os
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from copy import deepcopy
from dataclasses import dataclass
from numbers import Integral, Real
from pathlib import Path
from typing import Any

from forallpeople import Physical

from calcdoc.errors import CalcdocError, Fault, InputError, Refusal, quoted, suggestion
from calcdoc.inputs.custom import OwnGiven, OwnStep, own_given
from calcdoc.inputs.files import Files
from calcdoc.inputs.model import FORMAT, UNITS
from calcdoc.inputs.reader import USUAL, Context
from calcdoc.inputs.source import Data, Source, with_plain_keys
from calcdoc.inputs.toml import as_toml
from calcdoc.inputs.validation import validate
from calcdoc.job import Job, load_sheet, open_job, read_job
from calcdoc.output import FORMATS, STYLES, Style, write_report
from calcdoc.own.program import Statement
from calcdoc.own.sheet import OwnSheet
from calcdoc.render.view.verdict import scope, verdict_code
from calcdoc.sheet.entries import LimitState, Value
from calcdoc.sheet.expression import check_symbol
from calcdoc.sheet.symbols import plain_text, spelled_out
from calcdoc.units import quantity as typed
from calcdoc.units.arithmetic import amount, dimension_of, si_of
from calcdoc.units.kinds import UnitSystem, kind_of
from calcdoc.units.unit import Unit, parse_unit
from calcdoc.worksheets.own_steps import of_given, of_steps

_NAME = "input.toml"


@dataclass(frozen=True)
class Quantity:
    """A result: `value` is unrounded, in `unit`."""

    value: float
    unit: str

    @property
    def si(self) -> float:
        """The value in N, m and Pa."""
        return self.value * parse_unit(self.unit).size

    def to(self, unit: str) -> float:
        """The value in another unit, such as "kip*ft"."""
        return typed.Quantity.from_si(self.si, parse_unit(self.unit)).to(unit)

    def __format__(self, digits: str) -> str:
        unit = parse_unit(self.unit)
        return f"{self.value:{digits or '.5g'}}{unit.gap}{unit.text}"

    def __str__(self) -> str:
        return format(self)


@dataclass(frozen=True)
class Check:
    name: str
    passed: bool
    utilisation: float | None
    clause: str
    condition: bool = False


@contextmanager
def _own_decimals() -> Iterator[None]:
    """A notebook may have lowered the precision of `decimal`."""
    with decimal.localcontext(decimal.Context(prec=28)):
        yield


class Sheet:
    """A calculation. Start an empty one and write it step by step, or get one from `load` or
    `calculate`; steps can be added to those too.
    """

    def __init__(
        self,
        title: str = "",
        *,
        units: str | None = None,
        project: Mapping[str, str] | None = None,
        format: int = 1,
    ) -> None:
        """In `format` 2, kg is a mass, and a value is shown in the units of what it came from."""
        if format not in range(1, FORMAT + 1):
            raise CalcdocError(f"format must be a whole number from 1 to {FORMAT}")
        system: Any = UNITS.named(units or "SI", "units")
        is_chosen = units is not None or format == 1
        self._data: Data = {"format": int(format)} if format > 1 else {}
        self._data |= {"worksheet": "custom", "title": title}
        self._data |= {"units": system} if is_chosen else {}
        self._data["project"] = dict(project or {})
        self._sheet = OwnSheet(title, UnitSystem(system, is_chosen=is_chosen))
        self._sheet.is_format_1 = format == 1
        self._name = _NAME
        self._files = Files()
        self._job: Job | None = None

    @_own_decimals()
    def given(self, symbol: str, value: object, description: str = "") -> Quantity:
        """`value` is text such as "900 mm", a plain number, a Quantity or a forallpeople one."""
        entry = {"value": _as_typed(value), "description": description}
        given = own_given(entry, Context(is_format_1=self._sheet.is_format_1))
        if isinstance(given.value, str):
            raise CalcdocError(
                f"{quoted(value)} does not start with a number; for a text, use choice"
            )
        self._give(symbol, entry, given)
        return self[symbol]

    def choice(self, symbol: str, text: str, description: str = "") -> None:
        """A given that is a text, such as an exposure class, for conditions and look-ups."""
        entry = {"value": text, "description": description}
        given = own_given(entry, USUAL)
        if not isinstance(given.value, str):
            raise CalcdocError(f"{quoted(text)} must start with a letter")
        self._give(symbol, entry, given)

    def lines(self, text: str) -> "Sheet":
        """Work lines as they are written for handcalcs. Returns the sheet itself."""
        self._add(calculation=text)
        return self

    def heading(self, text: str) -> None:
        self._add(heading=text)

    def note(self, markdown: str) -> None:
        self._add(note=markdown)

    def step(
        self,
        formula: str,
        description: str = "",
        *,
        clause: str = "",
        result: bool = False,
        unit: str = "",
    ) -> Quantity:
        """Work "symbol = expression". A `result` is shown on page 1."""
        self._add(
            formula=formula,
            description=description,
            clause=clause,
            result=result,
            unit=unit or None,
        )
        self._require_going()
        return self[formula.partition("=")[0].strip()]

    def check(self, condition: str, description: str = "", *, clause: str = "") -> bool:
        earlier = len(self._sheet.checks)
        self._add(check=condition, description=description, clause=clause)
        return all(check.passed for check in self._sheet.checks[earlier:])

    def __getitem__(self, name: str) -> Quantity:
        """A result by its name, or any value by its symbol."""
        name = spelled_out(name)
        if name in self._sheet.results:
            return self._quantity(self._sheet.results[name].value)
        if name not in self._sheet:
            raise KeyError(f"{name} is not on this sheet{suggestion(name, self._sheet.results)}")
        return self._quantity(self._sheet.value(name))

    def __contains__(self, name: str) -> bool:
        return spelled_out(name) in self._sheet.results or spelled_out(name) in self._sheet

    @property
    def results(self) -> dict[str, Quantity]:
        return {name: self[name] for name in self._sheet.results}

    @property
    def passed(self) -> bool:
        """Whether no check failed. See `verdict` too."""
        return self._sheet.passed

    @property
    def verdict(self) -> str:
        """One of "fail", "incomplete" (a check was not made), "pass" and "none" (results only)."""
        return verdict_code(self._sheet)

    @property
    def scope(self) -> str:
        """What the verdict covers, in words."""
        return scope(self._sheet)

    @property
    def checks(self) -> list[Check]:
        return [
            Check(plain_text(c.name), c.passed, c.utilisation, str(c.clause), c.is_condition)
            for c in self._sheet.checks
        ]

    @property
    def not_checked(self) -> list[str]:
        return [plain_text(item.name) for item in self._sheet.unchecked]

    @property
    def warnings(self) -> list[str]:
        return [plain_text(warning) for warning in self._sheet.warnings]

    def write(
        self,
        path: str | os.PathLike[str],
        *,
        style: Style = "calc",
    ) -> Path:
        """Write the report as .pdf, .html, .docx or .tex."""
        target = Path(path)
        form = target.suffix[1:].lower()
        if form not in FORMATS or style not in STYLES:
            raise CalcdocError(
                f"{target}: needs a name ending .pdf, .html, .docx or .tex, and a known style"
            )
        write_report(target, self._build(form, style), self._files.paths)
        return target

    def _repr_html_(self) -> str:
        if self._data.get("worksheet") == "custom" and "steps" not in self._data and not self._job:
            return f"<p>{html.escape(repr(self))}</p>"
        # A frame keeps the report's styles and the notebook's apart.
        page = html.escape(self._build("html", "calc").decode())
        return (
            f'<iframe sandbox srcdoc="{page}" style="width: 100%; height: 640px; border: '
            '0"></iframe>'
        )

    def __repr__(self) -> str:
        alarm = f", {self.verdict.upper()}" if self.verdict in ("fail", "incomplete") else ""
        return f"<calcdoc.Sheet {self._sheet.title!r}: {len(self._sheet.steps)} steps{alarm}>"

    @_own_decimals()
    def _build(self, form: Any, style: Any) -> bytes:
        from calcdoc.publishing.build import Options, build

        files = Files(held={**self._files.used, self._name: as_toml(self._data)})
        return build(self._job or read_job(files, self._name), Options(form, style))

    @_own_decimals()
    def _add(self, **keys: object) -> None:
        source = Source(keys)
        step = validate(source, OwnStep, lambda _: ())
        try:
            self._work(of_steps([step], {}))
        except Refusal as refusal:
            keyed = ((one.key.removeprefix("steps.1."), one.message) for one in refusal.all)
            raise InputError(source.fault(*fault) for fault in keyed) from None
        self._data.setdefault("steps", []).append(
            {key: value for key, value in keys.items() if value}
        )

    def _give(self, symbol: str, entry: Data, given: OwnGiven) -> None:
        with self._sheet.or_nothing():
            self._work([of_given(self._sheet, check_symbol(symbol), given)])
        self._data.setdefault("givens", {})[symbol] = entry

    def _work(self, statements: Iterable[Statement]) -> None:
        self._require_going()
        with self._sheet.or_nothing():
            self._sheet.work_own(list(statements))
        self._job = None

    def _require_going(self) -> None:
        if self._sheet.is_halted and self._sheet.checks[-1].state is LimitState.OWN:
            check = self._sheet.checks[-1]
            raise CalcdocError(plain_text(f"not met: {check.name}. {check.advice}"))

    def _quantity(self, value: Value) -> Quantity:
        unit = self._sheet.units.unit(value.kind)
        return Quantity(value.si / unit.size, unit.name)


def _sheet_of(job: Job, *, is_file: bool) -> Sheet:
    sheet = Sheet()
    sheet._data, sheet._sheet = deepcopy(job.source.data), job.members[0].sheet
    sheet._name, sheet._files, sheet._job = job.name, job.files, job if is_file else None
    return sheet


@_own_decimals()
def load(path: str | os.PathLike[str]) -> Sheet:
    """Read and work out one input file."""
    job = open_job(Path(path))
    if job.package:
        raise CalcdocError(f"{path}: is a package or a schedule; load its sheets one by one")
    return _sheet_of(job, is_file=True)


@_own_decimals()
def calculate(data: Mapping[str, Any]) -> Sheet:
    """Work out a sheet that is described by the tables and keys of an input file."""
    clashes: list[str] = []
    source, files = Source(with_plain_keys(_as_typed(data), clashes), _NAME), Files(Path.cwd())
    if clashes:
        raise InputError(Fault("", key, "is given twice; keep one") for key in clashes)
    member = load_sheet(source, files)
    return _sheet_of(Job(files, _NAME, member.source, [member]), is_file=False)


def _written(number: float, unit: Unit) -> str:
    return f"{number:.12g} {unit.portable}".strip()


def _as_typed(value: object) -> Any:
    """Python values as an input file would hold them."""
    if isinstance(value, Mapping):
        return {key: _as_typed(item) for key, item in value.items() if item is not None}
    if isinstance(value, list | tuple):
        return [_as_typed(item) for item in value]
    if isinstance(value, Quantity):
        return _written(value.value, parse_unit(value.unit))
    if isinstance(value, Physical):
        dimension = dimension_of(value)
        if getattr(amount(1.0, dimension), "dimensions", None) != value.dimensions:
            raise CalcdocError(f"{value} has a unit to a fractional power")
        unit = kind_of(dimension).si
        return _written(si_of(value) / unit.size, unit)
    if isinstance(value, bool) or not isinstance(value, Real):
        return value
    return int(value) if isinstance(value, Integral) else decimal.Decimal(f"{float(value):.15g}")
