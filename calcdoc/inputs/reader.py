"""What every kind of field does: read what was typed, and describe itself."""

from typing import Any, NamedTuple

from pydantic import ValidationInfo
from pydantic_core import core_schema

from calcdoc.errors import CalcdocError
from calcdoc.units.quantity import Quantity


class Context(NamedTuple):
    """What else in the file decides how a value is read."""

    specimen: str = "cylinder"
    is_format_1: bool = True
    point_unit: object = None


USUAL = Context()


class Reader:
    """Field metadata that turns what was typed into its value, or raises our own error."""

    def read(self, typed: object, context: Context = USUAL) -> Any:
        raise NotImplementedError

    def schema(self) -> dict[str, Any]:
        return {"type": "string"}

    def remarks(self, value: Any) -> list[str]:
        """Warnings about a value that was accepted."""
        return []

    def quantities(self, value: Any) -> list[Quantity]:
        """Those in a value that show which system of units its author works in."""
        return [value] if isinstance(value, Quantity) else []

    def __get_pydantic_core_schema__(self, *_: object) -> core_schema.CoreSchema:
        def validate(typed: object, info: ValidationInfo) -> Any:
            try:
                return None if typed is None else self.read(typed, info.context or USUAL)
            except CalcdocError as error:
                raise ValueError(error) from None

        return core_schema.with_info_plain_validator_function(validate)
