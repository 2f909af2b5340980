"""Which entries, givens and warnings of a finished sheet lead to some of its steps."""

from collections.abc import Iterable, Iterator
from itertools import pairwise

from calcdoc.sheet.drawings import Image
from calcdoc.sheet.entries import (
    Check,
    Decision,
    Entry,
    Figure,
    Heading,
    LimitState,
    Note,
    Step,
    Table,
)
from calcdoc.sheet.needs import SEARCHES, Need, Needs, values_in
from calcdoc.sheet.sheet import Sheet


def _always_stays(entry: Entry) -> bool:
    if isinstance(entry, Check):
        return entry.counts and (not entry.passed or entry.state is LimitState.OWN)
    return isinstance(entry, Figure) and isinstance(entry.drawing, Image)


def _chooses(entry: Entry) -> bool:
    return isinstance(entry, Decision) or (
        isinstance(entry, Check) and entry.is_condition and entry.passed
    )


class Selection:
    def __init__(self, sheet: Sheet, asked: Iterable[Step]) -> None:
        self.needs, self._entries = Needs(sheet), sheet.entries
        entries = list(enumerate(sheet.entries))
        starts = {0, len(entries), *(at for at, e in entries if isinstance(e, Heading))}
        self._sections = [range(*ends) for ends in pairwise(sorted(starts))]
        self._sourced = {
            at for step in sheet.steps for at in self.needs.cited(step.source, with_tables=True)
        }
        self.kept = set[Need]()
        more: set[Need] = {
            *map(self.needs.place, asked),
            *(a for a, e in entries if _always_stays(e)),
        }
        while more:
            self.kept |= self.needs.closure(more)
            warned = (at for text in sheet.warnings for at in self._for(text))
            more = set[Need]([*self._support(), *self._notes(), *warned]) - self.kept
        self.kept |= set(self._summaries())
        self.kept |= {
            section[0]
            for section in self._sections
            if isinstance(self._entries[section[0]], Heading) and self.kept.intersection(section)
        }

    def dangles(self, text: str) -> bool:
        """Whether words name a step that is left out."""
        return not self.kept >= self._steps_in(text)

    def holds(self, shown: object) -> bool:
        """Whether every step that a part of a drawing shows stays."""
        return all(self.needs.step_of(value) in {None, *self.kept} for value in values_in(shown))

    def is_in_reach(self, at: int) -> bool:
        """Whether anything that stays can rest on what was said before the entry `at`."""
        last = max(need for need in self.kept if isinstance(need, int))
        return at <= last + 1 or any(last in part and at in part for part in self._sections)

    def _steps_in(self, text: str) -> set[int]:
        return {n for n in self.needs.named(text) if isinstance(n, int)} | self.needs.cited(text)

    def _for(self, warning: str) -> set[int]:
        """A warning brings back the steps that it names if one of them stays, or if it only
        compares with values that take no further working, such as a modulus of rupture.
        """
        steps = self._steps_in(warning)
        further = {n for n in self.needs.closure(steps) if isinstance(n, int)} - steps - self.kept
        return steps if steps & self.kept or not (further or self.needs.cited(warning)) else set()

    def _is_work(self, at: int) -> bool:
        entry = self._entries[at]
        return at in self.kept and isinstance(entry, Step | Check) and not _chooses(entry)

    def _is_summary(self, entry: Entry) -> bool:
        return isinstance(entry, Table) and any(map(self.needs.is_step, values_in(entry.rows)))

    def _support(self) -> Iterator[int]:
        """Decisions, conditions and tables of data, where work that stays follows from them."""
        in_section = in_sheet = False
        for section in reversed(self._sections):
            # What closes a section chooses the next one.
            is_closing, in_section = in_section, False
            for at in reversed(section):
                entry = self._entries[at]
                is_closing &= _chooses(entry) or isinstance(entry, Note)
                if self._is_work(at):
                    in_section = in_sheet = True
                elif _chooses(entry):
                    is_text = isinstance(entry, Decision) and entry.comparison is None
                    if in_section or is_closing or (is_text and in_sheet):
                        yield at
                elif isinstance(entry, Table) and not entry.number:
                    if in_section:
                        yield at
                elif isinstance(entry, Table) and not (
                    at in self._sourced or self._is_summary(entry)
                ):
                    is_trials = entry.columns[0].heading in SEARCHES
                    if in_section or (is_trials and in_sheet):
                        yield at

    def _notes(self) -> Iterator[int]:
        """A note goes with what stands under it; one that ends a section, with what it follows."""
        for section in self._sections:
            body = [at for at in section if not isinstance(self._entries[at], Heading | Note)]
            stays, is_under_note = not body or body[-1] in self.kept, False
            for at in reversed(section):
                if isinstance(self._entries[at], Note):
                    is_under_note = True
                    if stays:
                        yield at
                else:
                    is_fresh = is_under_note or [at] == body[-1:]
                    stays, is_under_note = at in self.kept or (stays and not is_fresh), False

    def _summaries(self) -> Iterator[int]:
        """Figures, and tables of results, that show nothing but what stays."""
        for section in self._sections:
            steps = {at for at in section if isinstance(self._entries[at], Step)}
            for at in section if not steps or steps & self.kept else ():
                if isinstance(self._entries[at], Figure) or self._is_summary(self._entries[at]):
                    shown = {need for need in self.needs.of(at) if isinstance(need, int)}
                    if (shown or steps) and shown <= self.kept:
                        yield at
