"""What a switch of worksheet or code leaves in doubt keeps the sheet from passing until settled."""

import re
from collections.abc import Collection, Iterable, Mapping
from typing import Any

from calcdoc.inputs.keys import is_under
from calcdoc.inputs.model import specimen_of
from calcdoc.web.editing import with_list, without_key
from calcdoc.worksheets.catalogue import WORKSHEET

KEY = "unconfirmed"
STRENGTHS = ("concrete.strength", "concrete.strength_at_transfer", "slab.strength")
_LOAD = re.compile(r"(?:loads|moments)\.\w+|bridge\.live_load|interface\.shear|slab\b")
_LEFT_OUT = "given before the worksheet or the code was changed, and now left out"


def doubts_in(values: Mapping[str, Any]) -> dict[str, str]:
    """By key, each with its reason."""
    entries = values.get(KEY)
    return dict(str(e).partition(": ")[::2] for e in entries) if isinstance(entries, list) else {}


def with_doubts(text: str, doubts: Mapping[str, str]) -> str:
    entries = [f"{key}: {why}" for key, why in doubts.items()]
    return with_list(text, KEY, entries) if entries else without_key(text, KEY)


def of_strengths(
    doubts: Mapping[str, str], strengths: Mapping[str, object], old_code: object, new_code: object
) -> dict[str, str]:
    """A code that tests the other specimen puts a strength in doubt, or takes it out again."""
    was, now, found = specimen_of(old_code), specimen_of(new_code), dict(doubts)
    for key, strength in strengths.items() if was != now else ():
        is_grade = str(strength).strip("\"' ").upper().startswith(("C", "M"))
        if found.pop(key, None) is None and not is_grade:
            found[key] = f"given as a {was} strength, and now read as a {now} strength"
    return found


def of_loads(
    doubts: Mapping[str, str], values: Mapping[str, Any], aside: Iterable[str], *, is_switch: bool
) -> dict[str, str]:
    """Only a switch puts a load in doubt, so one that was confirmed stays so until the next."""
    lost = [key for key in _lost(values, aside) if is_switch or key in doubts]
    others = {key: why for key, why in doubts.items() if why != _LEFT_OUT}
    return others | dict.fromkeys(lost, _LEFT_OUT)


def _lost(values: Mapping[str, Any], aside: Iterable[str]) -> Collection[str]:
    worksheet = WORKSHEET.find(values.get("worksheet"))
    loads = [found[0] for key in aside if (found := _LOAD.match(key))]
    return [
        key
        for key in loads
        if worksheet != "custom"
        and not (worksheet == "stresses" and key.endswith(".factored"))
        and not any(is_under(other, key.replace("moments", "loads")) for other in values)
    ]
