"""Trying larger sections until one works."""

from collections.abc import Iterator
from contextlib import suppress
from itertools import count
from typing import NamedTuple

from calcdoc.errors import Refusal
from calcdoc.sections.faults import size_faults, void_faults
from calcdoc.sections.geometry import Section
from calcdoc.sections.girders import GIRDERS, standard_girder
from calcdoc.sections.outline import measures, regions
from calcdoc.sections.properties import Dimensioned
from calcdoc.sections.shapes import named_section
from calcdoc.sheet import Halted, LimitState, Sheet, Value, hint
from calcdoc.sheet.drawings import Outline
from calcdoc.sheet.entries import Cell, Column, Figure
from calcdoc.sheet.evaluator import holds
from calcdoc.units.kinds import AREA, FORCE, LENGTH
from calcdoc.units.quantity import Quantity
from calcdoc.worksheets.common.cover import CAPTION
from calcdoc.worksheets.final_design.brief import NEEDS_PRESTRESS, Brief
from calcdoc.worksheets.final_design.model import DesignInput, varied
from calcdoc.worksheets.final_design.start import Start
from calcdoc.worksheets.final_design.trial import Design, publish, work_design, work_trial

MOST_TRIALS = 200
_COLUMNS = {"A_c": AREA, "e": LENGTH, "F": FORCE, "A_b": AREA, "A_t": AREA}


class _Outcome(NamedTuple):
    label: Cell
    section: Section
    figures: list[Value | None]
    failure: str


def _sections(sheet: Sheet, beam: DesignInput, start: Start) -> Iterator[tuple[Cell, Section]]:
    """Each trial, with what tells it from the others."""
    revise, cells = beam.revise, beam.section.cells
    if not start.shape:
        girders = sorted(map(standard_girder, GIRDERS), key=lambda girder: girder.area)
        fitting = [g for g in girders if not revise.limit or holds(g.depth, "<=", revise.limit.si)]
        if not fitting:
            raise Refusal(
                "revise.limit", "is less than the depth of the shallowest standard girder"
            )
        yield from ((girder.shape, girder) for girder in fitting)
        return
    if beam.section.shape and not revise.vary:
        yield "", beam.section.shaped(start.shape)
        return
    names, step = varied(start.shape, revise.size), revise.growth(sheet.units)
    largest = revise.limit.si if revise.limit else 3 * start.sizes[names[0]].si
    for number in count():
        sizes = dict(start.sizes)
        for name in names if number else ():
            sizes[name] = Quantity.from_si(sizes[name].si + number * step.si, sizes[name].unit)
        is_past = number >= MOST_TRIALS or any(holds(sizes[n].si, ">", largest) for n in names)
        if number and (is_past or any(size_faults(start.shape, sizes, cells))):
            return
        section = beam.section.voided(named_section(start.shape, sizes, cells))
        # A flange that rises with the depth leaves its voids behind.
        if beam.section.voids and any(void_faults(section)):
            return
        size = sizes[names[0]]
        yield Value("", size.si, LENGTH, size), section


def _adopt(
    sheet: Sheet, start: Start, section: Section, source: str = "", prefix: str = ""
) -> Dimensioned:
    """Put on the sheet those sizes that differ from the first trial's."""
    sizes = dict(start.known)
    for size in (size for size in section.sizes if size.symbol):
        old, si = sizes.get(size.symbol), size.quantity.si
        if old is None or abs(old.si / si - 1) > 1e-12:
            if sizes == start.known:
                sheet.heading(f"{prefix}Sizes")
            if old:
                sheet.retire(old)
            sizes[size.symbol] = sheet.record(size.symbol, si, LENGTH, size.description, source)
    return Dimensioned(section, sizes)


def _try(sheet: Sheet, brief: Brief, start: Start, label: Cell, section: Section) -> _Outcome:
    trial = work_trial(sheet, brief, _adopt(sheet, start, section))
    figures: list[Value | None] = [trial.section.area, None, None, None, None]
    with suppress(Halted):
        found = work_design(sheet, trial)
        figures[1:] = (
            found.least.eccentricity,
            found.least.effective,
            found.bottom_area,
            found.top_area,
        )
    failed = [check.name for check in sheet.checks if not check.passed]
    failure = NEEDS_PRESTRESS if NEEDS_PRESTRESS in failed else next(iter(failed), "")
    return _Outcome(label, section, figures, failure)


def run_trials(sheet: Sheet, beam: DesignInput, brief: Brief, start: Start) -> Design:
    """List the trials in a table, and print and return the last."""

    def in_print(number: int, prefix: str) -> Design:
        section = trials[number - 1].section
        girder = _adopt(
            sheet, start, section, f"trial {number}" if start.shape else section.shape, prefix
        )
        return work_design(sheet, work_trial(sheet, brief, girder, prefix), prefix)

    trials: list[_Outcome] = []
    for label, section in _sections(sheet, beam, start):
        trials.append(_try(sheet.quiet(), brief, start, label, section))
        if trials[-1].failure in ("", NEEDS_PRESTRESS):
            break
    last, prefix = trials[-1].section, f"Trial {len(trials)}. " * (len(trials) > 1)
    if prefix:
        # The hand method revises a section in the light of its first trial.
        if beam.section.shape and start.shape and not brief.limits.allows_tension:
            with sheet.scope("trial 1", is_superseded=True), suppress(Halted):
                in_print(1, "Trial 1. ")
        _tabulate(sheet, beam, trials)
    sheet.basis["Section"] = last.shape + (f", trial {len(trials)}" if prefix else "")
    sheet.cover = Figure(0, CAPTION, Outline(regions(last), tuple(measures(last))))
    design = in_print(len(trials), prefix)
    publish(sheet, design)
    for symbol, first in start.known.items():
        if first.typed and (size := design.trial.girder.sizes[symbol]) is not first:
            sheet.superseded[first] = size
    if trials[-1].failure and (prefix or beam.revise.vary):
        with sheet.checking(LimitState.SERVICE):
            sheet.fail(
                "A section in range works",
                _advice(len(trials), has_voids=bool(beam.section.voids)),
                brief.limits.clause,
            )
    return design


def _advice(count: int, *, has_voids: bool) -> str:
    tried = f"None of the {count} trials works" if count > 1 else "The one trial does not work"
    stop = " The trials stop where a void would lie outside the section." * has_voids
    return (
        f"{tried}; the last one's failed checks say why.{stop} Vary another size, let it grow "
        f"further{hint('revise.limit')}, or allow higher stresses."
    )


def _tabulate(sheet: Sheet, beam: DesignInput, trials: list[_Outcome]) -> None:
    sheet.heading("All trials")
    rows: list[list[Cell]] = []
    for number, (label, _, figures, failure) in enumerate(trials, 1):
        kinds = zip(figures, _COLUMNS.values(), strict=True)
        values: list[Cell] = [Value("", value.si, kind) if value else "" for value, kind in kinds]
        rows.append(
            [str(number), label, *values, f"fails: {failure.lower()}" if failure else "works"]
        )
    size = beam.revise.size.replace("_", " ").capitalize()
    columns = [
        Column("Trial"),
        Column(size),
        *(Column(symbol=s) for s in _COLUMNS),
        Column("Outcome"),
    ]
    emphasised = [] if trials[-1].failure else [len(rows) - 1]
    sheet.table("The trials, in order", columns, rows, emphasised=emphasised)
