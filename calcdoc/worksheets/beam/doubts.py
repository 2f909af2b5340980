"""Loads that are absent, or that do not fit the rest of the beam."""

from collections.abc import Collection, Iterator, Sequence

from calcdoc.codes.span.design import Beam
from calcdoc.mechanics.span.station import Effects, Station
from calcdoc.sheet import LimitState, Sheet, Value, hint
from calcdoc.units.kinds import SPAN
from calcdoc.worksheets.beam.actions import Loaded
from calcdoc.worksheets.common.doubts import HEAVIEST, LIGHTEST

_VARIABLE, _WEIGHT = "loads.live, loads.roof or loads.snow", "concrete.unit_weight"


def doubt_loads(sheet: Sheet, loaded: Loaded, parts: Collection[str]) -> None:
    _doubt_weights(sheet, loaded.beam)
    _tell_absent(sheet, loaded, parts)
    if loaded.beam.loads.has("factored") and ("strength" in parts or "shear" in parts):
        _doubt_factored(sheet, loaded, parts)


def _doubt_weights(sheet: Sheet, beam: Beam) -> None:
    unit, slab, lines = beam.concrete.unit_weight, beam.slab, beam.loads.lines
    low, high = (unit.si, unit.si) if unit else (LIGHTEST, HEAVIEST)
    if "girder" in lines and not 0.9 * low <= lines["girder"].si / beam.bare.area.si <= 1.1 * high:
        sheet.warn(
            "The girder's weight $w_G$ is unlike that of its section. Too little is unsafe in "
            "service, and too much at transfer."
        )
    if slab and "slab" in lines and lines["slab"].si < 0.9 * low * slab.deck.area.si:
        sheet.warn("The slab's weight $w_S$ is over 10 % less than that of its section.")


def _tell_absent(sheet: Sheet, loaded: Loaded, parts: Collection[str]) -> None:
    """Each is zero, and keeps the sheet from passing if any check depends on it."""
    beam, loads = loaded.beam, loaded.beam.loads
    is_judged = any(part in parts for part in ("stresses", "deflection")) or (
        any(part in parts for part in ("strength", "shear")) and not loads.has("factored")
    )
    absent = {
        "the girder's weight": (not loads.has("girder"), f"loads.girder or {_WEIGHT}"),
        "the slab's weight": (beam.slab and not loads.has("slab"), f"loads.slab or {_WEIGHT}"),
        "live load": (is_judged and not loaded.has_variable, _VARIABLE),
    }
    for cause, (is_absent, keys) in absent.items():
        if is_absent and (is_judged or "losses" in parts):
            sheet.warn(
                f"Nothing is given for {cause}{hint(keys)}, so it is taken as zero.",
                taken_as=f"Take {cause} as zero.",
            )
        if is_absent and is_judged:
            sheet.skip(f"The effect of {cause}", f"needs that load{hint(keys)}")


def _doubt_factored(sheet: Sheet, loaded: Loaded, parts: Collection[str]) -> None:
    """A load that gives enough moment may still give too little shear, beside a point load."""

    def given_and_code(cases: Sequence[Effects]) -> tuple[float, float]:
        given = max(case.factored.si if case.factored else 0.0 for case in cases)
        return given, max(loaded.by_code(sheet, case) for case in cases)

    samples = list(_samples(sheet, loaded))
    pairs = [given_and_code([here.moments]) for here in samples]
    if "shear" in parts:
        shears = [
            given_and_code([loaded.shears(sheet.quiet(), here, sense) for sense in (1, -1)])
            for here in samples
        ]
        # Where the shear passes through zero, any difference is a large share of it.
        least = 0.1 * max(by_code for _, by_code in shears)
        pairs += [(given, by_code) for given, by_code in shears if by_code > least]
    if any(given < 0.995 * by_code for given, by_code in pairs):
        sheet.warn(
            "The factored load that is given is less than the code's combination of the "
            "other loads. Strength and shear are checked against the lower."
        )
        with sheet.checking(LimitState.STRENGTH if "strength" in parts else LimitState.SHEAR):
            reason = f"a lower load is given{hint('loads.factored')}"
            sheet.skip("Strength under the code's combination", reason)


def _samples(sheet: Sheet, loaded: Loaded) -> Iterator[Station]:
    """The tenth points, and each side of each point load."""
    span, loads = loaded.beam.span.si, loaded.beam.loads
    places = {span * (tenth / 10) for tenth in range(11)}
    places |= {point.at.si for points in loads.points.values() for point in points}
    for x in places:
        here = loaded.station(sheet.quiet(), Value("x_s", x, SPAN))
        yield from (here._replace(side=side) for side, end in ((-1, 0), (1, span)) if x != end)
