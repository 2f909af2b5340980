"""Loads that are absent, or that do not fit the rest of the beam."""

from collections.abc import Collection

from calcdoc.sheet import LimitState, Sheet, Value, hint
from calcdoc.units.kinds import SPAN
from calcdoc.worksheets.beam.actions import Loaded


def doubt_loads(sheet: Sheet, loaded: Loaded, parts: Collection[str]) -> None:
    _tell_absent(sheet, loaded, parts)
    if loaded.beam.loads.has("factored"):
        _doubt_factored(sheet, loaded)


def _tell_absent(sheet: Sheet, loaded: Loaded, parts: Collection[str]) -> None:
    """Each is zero, and keeps the sheet from passing if any check depends on it."""
    beam, loads = loaded.beam, loaded.beam.loads
    is_judged = any(part in parts for part in ("stresses", "deflection")) or (
        any(part in parts for part in ("strength", "shear")) and not loads.has("factored")
    )
    weight = "or concrete.unit_weight"
    absent = {
        "the girder's weight": (not loads.has("girder"), f"loads.girder, {weight}"),
        "the slab's weight": (beam.slab and not loads.has("slab"), f"loads.slab, {weight}"),
        "live load": (is_judged and not loaded.has_variable, "loads.live, roof or snow"),
    }
    for cause, (is_absent, keys) in absent.items():
        if is_absent and (is_judged or "losses" in parts):
            sheet.warn(
                f"Nothing is given for {cause}{hint(keys)}, so it is taken as zero.",
                taken_as=f"Take {cause} as zero.",
            )
        if is_absent and is_judged:
            sheet.skip(f"The effect of {cause}", "needs that load")


def _doubt_factored(sheet: Sheet, loaded: Loaded) -> None:
    for tenth in range(1, 10):
        x = Value("x_s", loaded.beam.span.si * tenth / 10, SPAN)
        moments = loaded.station(sheet.quiet(), x).moments
        if moments.factored and moments.factored.si < 0.995 * loaded.by_code(sheet, moments):
            sheet.warn(
                "The factored load that is given is less than the code's combination of the "
                "other loads. Strength and shear are checked against the lower."
            )
            with sheet.checking(LimitState.STRENGTH):
                sheet.skip("Strength under the code's combination", "a lower load is given")
            return
