"""A member's materials and steel, from the input onto the sheet."""

from calcdoc.inputs.keys import given_keys
from calcdoc.mechanics.materials import Concrete, Graded, Steel
from calcdoc.mechanics.member import Bars
from calcdoc.sheet import Sheet, Value, hint
from calcdoc.units.kinds import LENGTH, Kind
from calcdoc.units.quantity import Quantity
from calcdoc.worksheets.common.code_keys import ONE_CODE
from calcdoc.worksheets.common.tables import MemberInput

AFTER_LOSSES = "Tendon stress after losses"


def give(
    sheet: Sheet, symbol: str, quantity: Quantity | None, description: str, kind: Kind | None = None
) -> Value | None:
    return sheet.given(symbol, quantity, description, kind=kind) if quantity else None


def give_strength(
    sheet: Sheet, symbol: str, quantity: Quantity | None, description: str
) -> Value | None:
    return sheet.given(symbol, quantity, description, is_material=True) if quantity else None


def give_concrete(sheet: Sheet, beam: MemberInput, at_transfer: Quantity | None = None) -> Concrete:
    table, code, notation = beam.concrete, beam.design_code, beam.notation
    words = f"Concrete strength ({beam.specimen})"
    strength = give_strength(sheet, notation.concrete_strength, table.strength, words)
    early = give_strength(
        sheet, notation.transfer_strength, at_transfer, "Concrete strength at transfer"
    )
    modulus = give(sheet, "E_c", table.modulus, "Concrete modulus")
    weight = give(sheet, "w_c", table.unit_weight, "Unit weight of the concrete")
    concrete = (
        Graded(strength, early, modulus, weight)
        if strength
        else Concrete(None, early, modulus, weight)
    )
    if code and not concrete.is_lightweight:
        sheet.assume("The concrete is of normal weight.")
    return concrete


def open_sheet(sheet: Sheet, beam: MemberInput) -> None:
    """Its extent and its references, and any option that is another code's."""
    code, sheet.extent = beam.design_code, "at one section"
    for reference in code.references if code else ():
        sheet.cite(reference)
    for key, _, value in given_keys(beam):
        if key in ONE_CODE and value is not True and not beam.is_acting(key):
            words, owner = ONE_CODE[key]
            sheet.warn(f"{words}{hint(key)} belongs to {owner}, and is not used.")


def give_steel(sheet: Sheet, beam: MemberInput, initial: Quantity | None = None) -> Steel:
    """The properties of the tendons, as opposed to how much of them there is."""
    tendons, notation = beam.tendons, beam.notation
    tensioning = f"{tendons.tensioning}-tensioned" if tendons.tensioning else ""
    words = ("bonded" if tendons.bonded else "unbonded", tensioning, tendons.type)
    sheet.basis["Tendons"] = ", ".join(word for word in words if word)
    return Steel(
        give_strength(sheet, notation.tendon_strength, tendons.strength, "Tendon strength"),
        give(sheet, "f_o", initial, "Tendon stress just after transfer"),
        give(sheet, notation.prestress, tendons.effective_stress, AFTER_LOSSES),
        give(sheet, "E_p", tendons.modulus, "Tendon modulus"),
        give(sheet, "epsilon_dec", tendons.decompression_strain, "Tendon strain at decompression"),
        tendons.bonded,
        tendons.type,
        tendons.tensioning,
        tendons.curve,
    )


def give_bars(sheet: Sheet, beam: MemberInput) -> tuple[Bars, ...]:
    return tuple(
        Bars(
            f"Bars {n}",
            f"_{n}",
            sheet.given(f"A_s_{n}", bars.area, f"Bars {n}: area"),
            sheet.given(f"y_s_{n}", bars.height, f"Bars {n}: height above the soffit"),
            sheet.given(
                f"f_y_{n}", bars.yield_strength, f"Bars {n}: yield strength", is_material=n == 1
            ),
        )
        for n, bars in enumerate(beam.bars, 1)
    )


def unnamed(value: Value) -> Value:
    return Value("", value.si, LENGTH, value.typed)
