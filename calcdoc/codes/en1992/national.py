"""The values that a National Annex may change."""

from calcdoc.codes.topics import Choices
from calcdoc.sheet import Sheet, Value
from calcdoc.units.quantity import Quantity, parse_quantity

# Key: symbol, recommended value and description.
_VALUES = {
    "alpha_cc": ("alpha_cc", "1.0", "Long-term factor on concrete strength"),
    "gamma_c": ("gamma_c", "1.5", "Partial factor for concrete"),
    "gamma_s": ("gamma_s", "1.15", "Partial factor for steel"),
    "proof_ratio": ("k_p", "0.9", "Tendon 0.1 % proof stress over strength"),
    "unbonded_increase": ("Delta_sigma_p", "100 MPa", "Stress increase in unbonded tendons"),
    "gamma_g": ("gamma_G", "1.35", "Partial factor for permanent actions"),
    "gamma_q": ("gamma_Q", "1.5", "Partial factor for variable actions"),
    "psi_0": ("psi_0", "", "Share of a variable load that accompanies another"),
    "psi_1": ("psi_1", "", "Frequent share of the live load"),
    "psi_2": ("psi_2", "", "Quasi-permanent share of the live load"),
}


def national(sheet: Sheet, choices: Choices, key: str) -> Value:
    frequent, lasting = map(dict(choices.national).get, ("psi_1", "psi_2"))
    if key.startswith("psi") and frequent and lasting and frequent.si < lasting.si:
        sheet.warn(
            "The frequent share of the live load is less than the quasi-permanent share, which "
            "cannot be. They may have been swapped."
        )
    return sheet.once(_give, key, dict(choices.national).get(key))


def _give(sheet: Sheet, key: str, chosen: Quantity | None) -> Value:
    symbol, recommended, words = _VALUES[key]
    if chosen and recommended:
        ratio = chosen.si / parse_quantity(recommended).si
        if ratio < 0.999 if key.startswith("gamma") else ratio > 1.001:
            sheet.warn(
                f"The national value ${symbol}$ is less safe than the recommended {recommended}. "
                "Confirm it in the National Annex."
            )
    return sheet.given(symbol, chosen or recommended, words, source="" if chosen else "recommended")
