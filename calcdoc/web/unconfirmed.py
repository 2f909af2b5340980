"""What a switch of worksheet or code leaves in doubt keeps the sheet from passing until settled."""

import re
from collections.abc import Mapping, Sequence
from typing import Any

from calcdoc.codes import code_named
from calcdoc.inputs.model import CODE
from calcdoc.web.editing import Edit
from calcdoc.worksheets.catalogue import WORKSHEET

KEY = "unconfirmed"
_LOAD = re.compile(r"(?:loads|moments)\.\w+|bridge\.live_load|interface\.shear")
_LEFT_OUT = "given before the worksheet or the code was changed, and now left out"
_STRENGTHS = ("concrete.strength", "concrete.strength_at_transfer", "slab.strength")


def unconfirmed(
    before: Mapping[str, Any], after: Mapping[str, Any], aside: Sequence[str], edits: Sequence[Edit]
) -> list[str]:
    """From the dotted values on each side of `edits`, and the keys that are now set aside."""
    if any(edit.action == "forget" for edit in edits):
        return []
    old = before.get(KEY)
    entries = dict(str(e).partition(": ")[::2] for e in old) if isinstance(old, list) else {}
    typed = {edit.key for edit in edits}
    doubts = {key: why for key, why in entries.items() if why != _LEFT_OUT and key not in typed}
    was, now = _specimen(before), _specimen(after)
    for key in _STRENGTHS if was and now and was != now else ():
        is_plain = key in before and not str(before[key]).strip().upper().startswith(("C", "M"))
        if doubts.pop(key, None) is None and is_plain and key not in typed:
            doubts[key] = f"given as a {was} strength, and now read as a {now} strength"
    doubts |= dict.fromkeys(_loads_lost(after, aside), _LEFT_OUT)
    return [f"{key}: {why}" for key, why in doubts.items()]


def _specimen(values: Mapping[str, Any]) -> str:
    code = CODE.find(values.get("code"))
    return code_named(code).specimen if code else ""


def _loads_lost(values: Mapping[str, Any], aside: Sequence[str]) -> list[str]:
    worksheet = WORKSHEET.find(values.get("worksheet"))
    loads = [found[0] for key in aside if (found := _LOAD.match(key))]
    return [
        key
        for key in loads
        if worksheet != "custom"
        and not (worksheet == "stresses" and key.endswith(".factored"))
        and key.replace("moments.", "loads.") not in values
    ]
