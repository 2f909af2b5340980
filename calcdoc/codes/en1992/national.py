"""The values that a National Annex may change."""

from calcdoc.codes.topics import Choices
from calcdoc.mechanics.materials import Steel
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
    "r_sup": ("r_sup", "1.05", "Factor on the greatest prestress"),
    "r_inf": ("r_inf", "0.95", "Factor on the least prestress"),
}
_FOR_BONDED_POST_TENSIONING = {"r_sup": "1.10", "r_inf": "0.90"}
_SAFER_IF_HIGHER = ("gamma_c", "gamma_s", "gamma_g", "gamma_q", "r_sup")


def national(sheet: Sheet, choices: Choices, key: str) -> Value:
    frequent, lasting = map(dict(choices.national).get, ("psi_1", "psi_2"))
    if key.startswith("psi") and frequent and lasting and frequent.si < lasting.si:
        sheet.warn(
            "The frequent share of the live load is less than the quasi-permanent share, which "
            "cannot be. They may have been swapped."
        )
    return sheet.once(_give, key, dict(choices.national).get(key))


def force_factors(sheet: Sheet, choices: Choices, steel: Steel) -> tuple[Value, Value]:
    """On the greatest and the least prestress, for stresses."""
    is_grouted = steel.is_bonded and steel.tensioning != "pre"
    usual = _FOR_BONDED_POST_TENSIONING if is_grouted else {}
    high, low = (
        _give(sheet, key, dict(choices.national).get(key), usual.get(key), "5.10.9")
        for key in ("r_sup", "r_inf")
    )
    return high, low


def _give(
    sheet: Sheet,
    key: str,
    chosen: Quantity | None,
    recommended: str | None = None,
    source: str = "recommended",
) -> Value:
    symbol, usual, words = _VALUES[key]
    recommended = recommended or usual
    if chosen and recommended:
        ratio = chosen.si / parse_quantity(recommended).si
        if ratio < 0.999 if key in _SAFER_IF_HIGHER else ratio > 1.001:
            sheet.warn(
                f"The national value ${symbol}$ is less safe than the recommended {recommended}. "
                "Confirm it in the National Annex."
            )
    return sheet.given(symbol, chosen or recommended, words, source="" if chosen else source)
