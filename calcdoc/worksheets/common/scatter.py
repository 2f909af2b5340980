"""One section is worked with the mean prestress. A code may ask for the least and greatest too."""

from collections.abc import Callable

from calcdoc.mechanics.materials import Steel
from calcdoc.sheet import Formula, LimitState, Sheet, Value, hint
from calcdoc.worksheets.common.tables import MemberInput

_SCALED = Formula("F_r = r * F")


def scaled(sheet: Sheet, factor: Value, force: Value) -> Value:
    return sheet.apply(_SCALED.named(f"{force.symbol}_r"), r=factor, F=force)


def doubt_scatter(
    sheet: Sheet, given: MemberInput, steel: Steel, check: Callable[[Sheet, Value], None]
) -> None:
    """`check` repeats the checks of stress, on a quiet sheet, with a factor on the prestress."""
    exposure = given.design_code and given.design_code.exposure
    if not exposure:
        return
    is_chosen = {"r_sup", "r_inf"} & dict(given.choices.national).keys()
    factors = exposure.force_factors(sheet if is_chosen else sheet.quiet(), given.choices, steel)
    known = _shortfalls(sheet)
    for factor, key in zip(factors, ("r_sup", "r_inf"), strict=True):
        trial = sheet.quiet()
        check(trial, factor)
        for name, state in _shortfalls(trial).items():
            if name not in known:
                with sheet.checking(state or LimitState.SERVICE):
                    sheet.skip(
                        f"{name}, with {factor.si:g} times the prestress",
                        "may not be met with that factor of 5.10.9; check the whole beam, or give "
                        f"the National Annex's factor{hint(f'national.{key}')}",
                    )


def _shortfalls(sheet: Sheet) -> dict[str, LimitState | None]:
    failed = {check.name: check.state for check in sheet.checks if not check.passed}
    return failed | {item.name: item.state for item in sheet.unchecked}
