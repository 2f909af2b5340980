"""What the rest of calcdoc knows of a worksheet."""

from collections.abc import Callable, Collection, Iterable, Mapping
from dataclasses import dataclass
from typing import Any, Generic, TypeVar

from calcdoc.inputs.model import Input
from calcdoc.inputs.validation import Objection
from calcdoc.sheet import Sheet
from calcdoc.sheet.drawings import Elevation, Outline

Own = TypeVar("Own", bound=Input)


@dataclass(frozen=True)
class Worksheet(Generic[Own]):
    name: str
    title: str
    model: type[Own]
    faults: Callable[[Own], Iterable[Objection]]
    work: Callable[[Sheet, Own], None]
    statement: Callable[[Own, Sheet], list[str]]
    """The problem in sentences, made from the givens alone."""
    figure: Callable[[Own, Any], Outline | Elevation | None]
    """The problem's drawing, from the cover's."""
    marks: Callable[[Collection[str]], Mapping[str, float]]
    """The usual marks, for a sheet with these results. Any that it lacks are passed over."""
    premises: Callable[[Own, Sheet], list[str]]
    """The choices and defaults that the answers rest on, and that no given or assumption shows."""
    refuses: tuple[str, ...] = ()
    """Keys that it reads only to say why it cannot take them."""
