"""What `grade` lists for the lecturer."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Notice:
    """Something for the lecturer to look at."""

    student: str
    place: str
    text: str

    def __str__(self) -> str:
        return ": ".join(part for part in (self.place, self.student, self.text) if part)
