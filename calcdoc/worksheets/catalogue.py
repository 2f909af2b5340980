"""Every worksheet, and one model with the keys of them all."""

from functools import cache
from typing import Annotated, Any, cast

from calcdoc.inputs.fields import Choice, key
from calcdoc.inputs.keys import all_keys
from calcdoc.inputs.merging import merged
from calcdoc.inputs.model import Input
from calcdoc.worksheets import beam, composite, custom, final_design, flanged, stresses
from calcdoc.worksheets.worksheet import Worksheet

WORKSHEETS: dict[str, Worksheet[Any]] = {
    folder.WORKSHEET.name: folder.WORKSHEET
    for folder in (stresses, flanged, composite, final_design, beam, custom)
}
WORKSHEET = Choice(tuple(WORKSHEETS))


class ChoosingInput(Input):
    worksheet: Annotated[str | None, WORKSHEET] = key("The calculation", after="format")


ANY_INPUT = cast(
    type[ChoosingInput], merged([ChoosingInput, *(w.model for w in WORKSHEETS.values())])
)
"""It reads every input, and gives the schema, the form and the key reference."""


def readers_of(key: str) -> list[str]:
    """The worksheets that read a key."""
    return [name for name in WORKSHEETS if key in _keys_of(name)]


@cache
def _keys_of(name: str) -> set[str]:
    return {"", "worksheet", *dict(all_keys(WORKSHEETS[name].model))}
