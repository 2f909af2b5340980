"""A cell of a CSV or xlsx file, which knows its place."""

import re
from dataclasses import dataclass

from calcdoc.errors import CalcdocError, quoted

MOST_ROWS = 20_000
MOST_COLUMNS = 500
_GROUPED = re.compile(r"[-−+]?[1-9]\d{0,2}\.\d{3}(?!\d)")


@dataclass(frozen=True)
class InputCell:
    text: str
    place: str
    fault: str = ""
    """Why the cell has no usable value, if it has none."""
    has_decimal_comma: bool = False
    is_mark_unknown: bool = False
    """Its file has semicolons, as where decimal commas are used, and no number that tells."""

    @property
    def doubt(self) -> str:
        if not (self.is_mark_unknown and _GROUPED.match(self.text)):
            return ""
        return (
            f"The schedule's {quoted(self.text)} is read with a decimal point. If the point marks "
            "thousands, leave it out."
        )

    @property
    def is_blank(self) -> bool:
        return not self.text and not self.fault

    @property
    def figures(self) -> str:
        """The text for a quantity, with the file's decimal mark made a point."""
        if not self.has_decimal_comma:
            return self.text
        if "," not in self.text and _GROUPED.match(self.text):
            raise CalcdocError(
                f"{quoted(self.text)} could have a thousands point or a decimal one, in a file "
                "with decimal commas; leave the point out, or make it a comma"
            )
        return (
            self.text.replace(",", ".") if re.fullmatch(r"[^.,]*,[^.,]*", self.text) else self.text
        )


InputRow = list[InputCell]


def column_letters(index: int) -> str:
    return (column_letters(index // 26 - 1) if index >= 26 else "") + chr(ord("A") + index % 26)
