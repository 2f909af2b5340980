"""What verifying a report found, and where."""

from collections.abc import Iterable
from dataclasses import dataclass, field

from calcdoc.submittal.boxes import Box

_MM = 25.4 / 72
_MOST_PER_PAGE = 8


@dataclass(frozen=True)
class Difference:
    page: int
    """Counted from 1."""
    box: Box | None
    what: str
    is_fault: bool = True

    def __str__(self) -> str:
        if self.box is None:
            return f"page {self.page} {self.what}"
        left, top = (round(max(edge, 0) * _MM) for edge in self.box[:2])
        return f"page {self.page}, {left} mm from the left and {top} mm down: {self.what}"


@dataclass
class Findings:
    faults: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    scope: str = ""
    """What was compared."""
    is_incomplete: bool = False
    has_failed: bool = False
    differences: list[Difference] = field(default_factory=list)

    def add(self, differences: Iterable[Difference]) -> None:
        """Every one is kept for the marked copy, but only a page's first few are told."""
        groups: dict[tuple[int, bool], list[Difference]] = {}
        for difference in dict.fromkeys(differences):
            self.differences.append(difference)
            groups.setdefault((difference.page, difference.is_fault), []).append(difference)
        for (page, is_fault), group in sorted(groups.items()):
            lines = self.faults if is_fault else self.notes
            lines += map(str, group[:_MOST_PER_PAGE])
            if len(group) > _MOST_PER_PAGE:
                lines.append(f"page {page}: and {len(group) - _MOST_PER_PAGE} more")
