"""Keys that take several values."""

import re
from dataclasses import dataclass
from typing import Any

from calcdoc.errors import CalcdocError
from calcdoc.inputs.fields import Text
from calcdoc.inputs.reader import USUAL, Context, Reader

MOST_ITEMS = 40


@dataclass(frozen=True)
class Several(Reader):
    """As a list, or as one text parted by semicolons, or by commas that are not in a number."""

    each: Reader
    example: str

    def schema(self) -> dict[str, Any]:
        return {"type": ["string", "array"], "examples": [self.example]}

    def read(self, typed: object, context: Context = USUAL) -> tuple[Any, ...]:
        if isinstance(typed, str):
            typed = re.sub(r'[]["]', "", typed) if typed.lstrip().startswith("[") else typed
        items = re.split(r";|,(?!\d)|(?<!\d),", typed) if isinstance(typed, str) else typed
        if not isinstance(items, list) or not 0 < len(items) <= MOST_ITEMS:
            raise CalcdocError(f"must be a list of 1 to {MOST_ITEMS} items, such as {self.example}")
        return tuple(self.each.read(item, context) for item in items)

    def remarks(self, value: tuple[Any, ...]) -> list[str]:
        return [remark for item in value for remark in self.each.remarks(item)]


@dataclass(frozen=True)
class Texts(Reader):
    most: int

    def schema(self) -> dict[str, Any]:
        return {"type": "array", "items": {"type": "string"}, "maxItems": self.most}

    def read(self, typed: object, context: Context = USUAL) -> tuple[str, ...]:
        if not isinstance(typed, list) or len(typed) > self.most:
            raise CalcdocError(f'must be a list of at most {self.most} texts, such as ["a", "b"]')
        return tuple(Text(2000).read(item, context) for item in typed)
