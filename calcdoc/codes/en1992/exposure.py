"""Decompression of bonded tendons, 7.3.1(5). The soffit stands for 25 mm beyond any duct."""

from calcdoc.codes.en1992.national import force_factors as force_factors
from calcdoc.codes.en1992.national import national
from calcdoc.codes.topics import Choices
from calcdoc.mechanics.materials import Steel
from calcdoc.sheet import Requirement, Sheet, Term, Value, hint, is_true, phrase

# Table 7.1N: the combination under which each class asks for decompression, and its factor.
_COMBINATIONS = {
    "XC": ("quasi-permanent", "psi_2"),
    "XD": ("frequent", "psi_1"),
    "XS": ("frequent", "psi_1"),
}
_EXEMPT = ("X0", "XC1")
DECOMPRESSION = Requirement(
    "f <= 0",
    "Decompression",
    "Table 7.1N",
    "Raise the prestress, or move the tendons towards the tension face, until that face stays in "
    "compression.",
)


def _combination(choices: Choices) -> tuple[str, str]:
    return _COMBINATIONS.get((choices.exposure or "")[:2], ("", ""))


def lasting_share(sheet: Sheet, choices: Choices) -> Value | None:
    return national(sheet, choices, "psi_2") if "psi_2" in dict(choices.national) else None


def compressed_share(sheet: Sheet, steel: Steel, choices: Choices) -> Value | None:
    _, key = _combination(choices)
    is_asked = steel.is_bonded and choices.exposure not in _EXEMPT
    return national(sheet, choices, key) if is_asked and key in dict(choices.national) else None


def lacks_for_share(steel: Steel, choices: Choices) -> str:
    combination, key = _combination(choices)
    if not steel.is_bonded or choices.exposure in _EXEMPT or key in dict(choices.national):
        return ""
    if not key:
        return f"needs the exposure class{hint('concrete.exposure')}"
    return f"needs the {combination} share of the live load{hint(f'national.{key}')}"


def check(
    sheet: Sheet,
    steel: Steel,
    choices: Choices,
    permanent: Term,
    live: Term | None,
    whole: Term,
    face: str = "soffit",
) -> None:
    if choices.exposure:
        sheet.basis["Exposure"] = choices.exposure
    if not steel.is_bonded or choices.exposure in _EXEMPT:
        return
    combination, key = _combination(choices)
    if live and (share := compressed_share(sheet, steel, choices)):
        stress = phrase("f + k * f_L", f=permanent, k=share, f_L=live)
        sheet.require(DECOMPRESSION._replace(remark=f"{face}, {combination} combination"), f=stress)
    elif is_true(DECOMPRESSION.text, f=whole):
        sheet.require(DECOMPRESSION._replace(remark=f"{face}, under all the load"), f=whole)
    elif not key:
        when = "live load" if is_true(DECOMPRESSION.text, f=permanent) else "permanent load alone"
        reason = f"the {face} is in tension under {when}; {lacks_for_share(steel, choices)}"
        sheet.skip(DECOMPRESSION.name, reason)
    elif is_true(DECOMPRESSION.text, f=permanent):
        sheet.skip(DECOMPRESSION.name, lacks_for_share(steel, choices))
    else:
        sheet.require(DECOMPRESSION._replace(remark=f"{face}, under permanent load"), f=permanent)
