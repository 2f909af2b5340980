"""Raw input, from whichever kind of file, and where each of its keys was written."""

import hashlib
import json
import re
from collections.abc import Iterator, Mapping
from copy import deepcopy
from dataclasses import dataclass, field, replace
from typing import Any, TypeAlias

from calcdoc.errors import Fault
from calcdoc.sheet.drawings import Image

Data: TypeAlias = dict[str, Any]

# The keys inside these are the user's own symbols, whose case matters.
_VERBATIM = ("givens", "vary", "marks")
# Setting one of a group overrides an inherited other.
_ALTERNATIVES = (
    ("effective_stress", "effective_force"),
    ("initial_stress", "initial_force"),
    ("layers", "area"),
    ("layers", "height"),
)


@dataclass(frozen=True)
class Source:
    """Keys are dotted, with list items counted from 1: "bars.2.area"."""

    data: Data
    name: str = ""
    """The file, relative to the first input's folder."""
    places: Mapping[str, str] = field(default_factory=dict)
    """The empty key is the input as a whole."""
    warnings: tuple[str, ...] = ()
    origins: Mapping[str, str] = field(default_factory=dict)
    """The file that an inherited key came from."""
    images: Mapping[str, Image] = field(default_factory=dict)

    row: str = ""
    """Tells the beams of one schedule apart."""
    blanks: Mapping[str, str] = field(default_factory=dict)
    """Where keys that were not given would go."""

    @property
    def label(self) -> str:
        return f"{self.name}: {self.row}" if self.row else self.name

    def fault(self, key: str, message: str) -> Fault:
        if inside := re.fullmatch(r"(.*calculation)@(\d+):(\d+)", key):
            return self._fault_inside(inside[1], int(inside[2]), int(inside[3]), message)
        if key in self.blanks and key not in self.places:
            return Fault(self.blanks[key], key, message)
        known = key
        while known and known not in self.places:
            known = known.rpartition(".")[0]
        return Fault(self.places.get(known, ""), key, message)

    def _fault_inside(self, key: str, line: int, column: int, message: str) -> Fault:
        """`places` has a key's lines only if its text spans lines of a file."""
        whole = self.fault(key, message).place
        place = (
            self.places.get(f"{key}@{line}") or f"{whole}{whole and ', '}line {line} of the text"
        )
        return Fault(f"{place}, column {column}", key, message, (line, column))

    @property
    def fingerprint(self) -> str:
        """Of the values alone: comments, order and encoding do not change it."""
        canonical = json.dumps(self.data, sort_keys=True, default=str)
        return hashlib.sha256(canonical.encode()).hexdigest()[:12]

    def over(self, base: "Source") -> "Source":
        """This input, with whatever it leaves out taken from `base`."""
        own = {key for key, _ in leaves(self.data)}
        inherited = {key: base.origins.get(key, base.name) for key, _ in leaves(base.data)}
        return replace(
            self,
            data=_merged(base.data, self.data),
            places={**base.places, **self.places},
            warnings=(*base.warnings, *self.warnings),
            origins={key: name for key, name in inherited.items() if key not in own},
        )

    def with_values(self, values: Mapping[str, object]) -> "Source":
        data = deepcopy(self.data)
        for key, value in values.items():
            put(data, key, value)
        return replace(self, data=data)

    def without(self, *tables: str) -> "Source":
        return replace(self, data={k: v for k, v in self.data.items() if k not in tables})


def plain_key(key: str) -> str:
    return re.sub(r"[\s-]+", "_", key.strip().lower())


def plain_path(parts: list[str]) -> str:
    if parts and plain_key(parts[0]) in _VERBATIM:
        return ".".join([plain_key(parts[0]), *parts[1:]])
    return ".".join(map(plain_key, parts))


def with_plain_keys(value: Any, clashes: list[str], path: str = "") -> Any:
    """Keys in lower case. Two that differ only in case are added to `clashes`."""
    if isinstance(value, list | tuple):
        return [with_plain_keys(item, clashes, f"{path}{n}.") for n, item in enumerate(value, 1)]
    if not isinstance(value, Mapping):
        return value
    plain: Data = {}
    for key, item in value.items():
        name = str(key) if path.partition(".")[0] in _VERBATIM else plain_key(str(key))
        if name in plain:
            clashes.append(path + name)
        plain[name] = with_plain_keys(item, clashes, f"{path}{name}.")
    return plain


def leaves(value: Any, path: str = "") -> Iterator[tuple[str, Any]]:
    if isinstance(value, list) and value and all(isinstance(item, dict) for item in value):
        value = {str(n): item for n, item in enumerate(value, 1)}
    if not isinstance(value, dict):
        yield path, value
        return
    for key, item in value.items():
        yield from leaves(item, f"{path}.{key}" if path else key)


def put(data: Any, key: str, value: object) -> None:
    """Set a dotted key, making the tables and list items on the way."""
    first, _, rest = key.partition(".")
    if (
        not rest
        and isinstance(data, dict)
        and isinstance(data.get(first), dict)
        and "value" in data[first]
    ):
        # A custom sheet's given keeps its description.
        rest = "value"
    empty: Any = [] if rest.partition(".")[0].isdecimal() else {}
    slot: Any = first
    if isinstance(data, list):
        slot = int(first) - 1
        data.extend({} for _ in range(slot + 1 - len(data)))
    elif rest and not isinstance(data.get(slot), type(empty)):
        data[slot] = empty
    if rest:
        put(data[slot], rest, value)
    else:
        data[slot] = value


def _merged(base: Data, own: Data) -> Data:
    merged = dict(base)
    for first, second in _ALTERNATIVES:
        for given, other in ((first, second), (second, first)):
            if given in own:
                merged.pop(other, None)
    if "shape" in own and plain_key(str(own["shape"])) != plain_key(
        str(base.get("shape", own["shape"]))
    ):
        merged = {}
    for key, value in own.items():
        if (
            isinstance(merged.get(key), dict)
            and "value" in merged[key]
            and not isinstance(value, dict)
        ):
            value = {"value": value}
        inherits = isinstance(value, dict) and isinstance(merged.get(key), dict)
        merged[key] = _merged(merged[key], value) if inherits else value
    return merged
