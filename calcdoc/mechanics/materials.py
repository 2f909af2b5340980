"""Concrete and prestressing steel, as far as they are known."""

from dataclasses import dataclass
from typing import Literal, NamedTuple

from calcdoc.sheet import Formula, Sheet, Value, hint, is_true, phrase
from calcdoc.units.quantity import Quantity

SteelType = Literal["low-relaxation", "stress-relieved", "bar"]
CurvePoints = tuple[tuple[Quantity, Quantity], ...]

SLAB = "_slab"
"""Ends the symbols of a slab whose concrete differs from the girder's."""
EARLY = "i"
"""Ends the symbols of the girder's concrete at transfer."""
YIELD_RATIOS = {"low-relaxation": "0.90", "stress-relieved": "0.85", "bar": "0.80"}
"""f_py / f_pu (ASTM A416 and A722)."""


@dataclass(frozen=True, eq=False)
class Concrete:
    strength: Value | None
    transfer_strength: Value | None = None
    modulus: Value | None = None
    unit_weight: Value | None = None
    tag: str = ""

    @property
    def is_lightweight(self) -> bool:
        """As ACI 318 and AASHTO define it."""
        return self.unit_weight is not None and is_true("w_c <= 135 * pcf", w_c=self.unit_weight)

    def own(self, formula: Formula) -> Formula:
        """The formula, with its result marked as this concrete's."""
        return formula.named(
            formula.symbol + self.tag,
            formula.description + {SLAB: ", slab", EARLY: " at transfer"}.get(self.tag, ""),
        )


@dataclass(frozen=True, eq=False)
class Graded(Concrete):
    """One whose strength is known."""

    strength: Value


class Steel(NamedTuple):
    """`effective` and `initial` are its stresses after all losses and just after transfer."""

    strength: Value | None
    initial: Value | None
    effective: Value | None
    modulus: Value | None
    decompression_strain: Value | None
    is_bonded: bool
    type: SteelType | None
    tensioning: Literal["pre", "post"] | None
    curve: Literal["power", "PCI"] | CurvePoints | None

    @property
    def kind(self) -> SteelType:
        """Its type, or else the usual one for its strength: no strand is as weak as a bar."""
        is_weak = self.strength is not None and is_true("f_pu < 1250 * MPa", f_pu=self.strength)
        return self.type or ("bar" if is_weak else "low-relaxation")


def steel_type(sheet: Sheet, steel: Steel) -> SteelType:
    if steel.type is None:
        assumed = "bars are" if steel.kind == "bar" else "low-relaxation strand is"
        sheet.warn(
            f"The type of tendon is not given{hint('tendons.type')}, so {assumed} assumed.",
            taken_as=f"The tendons are {assumed.rpartition(' ')[0]}.",
        )
    return steel.kind


def yield_strength(sheet: Sheet, steel: Steel, strength: Value) -> Value:
    ratio = YIELD_RATIOS[steel_type(sheet, steel)]
    formula = Formula("f_py = k * f_pu", "Tendon yield strength")
    return sheet.apply(formula, k=phrase(ratio), f_pu=strength)
