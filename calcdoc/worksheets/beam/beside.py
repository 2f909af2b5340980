"""The stress in the concrete beside the tendons, on which their losses rest."""

from calcdoc.codes.span.design import Beam
from calcdoc.codes.span.losses import Beside
from calcdoc.mechanics.span.station import Acting, Station
from calcdoc.sheet import NIL, Formula, Sheet, Term, Value, added, phrase
from calcdoc.sheet.entries import Column
from calcdoc.units.kinds import SPAN, STRESS
from calcdoc.worksheets.beam.actions import Loaded
from calcdoc.worksheets.beam.course import place_tendons, work_acting

STIFFNESS = Formula(
    "k_c = A * (1 / A_c + e**2 / I)",
    "Compression in the concrete beside the tendons, per unit stress in them",
)
FROM_WEIGHT = Formula("f_cG = M * e / I", "Tension there from the girder's weight")
FROM_LATER = Formula("f_cD = f", "Tension there from later permanent load", kind=STRESS)
ON_BARE = Formula("f = (M) * e / I")
ON_COMPOSITE = Formula("f = (M) * (y_tr - c_b + e) / I_tr")
_SIMPSON = (1, 4, 2, 4, 2, 4, 2, 4, 2, 4, 1)


def at_transfer(sheet: Sheet, loaded: Loaded, here: Station, acting: Acting) -> Beside:
    if _is_averaged(loaded):
        return sheet.once(_mean_beside, loaded)
    return _local(sheet, loaded.beam, here, acting)


def from_later_load(sheet: Sheet, loaded: Loaded, here: Station, acting: Acting) -> Term:
    if _is_averaged(loaded):
        return sheet.once(_mean_beside, loaded).later
    return _local_later(sheet, loaded.beam, here, acting)


def _is_averaged(loaded: Loaded) -> bool:
    beam = loaded.beam
    return not beam.is_pretensioned and (loaded.rules.is_averaged or not beam.steel.is_bonded)


def _local(sheet: Sheet, beam: Beam, here: Station, acting: Acting) -> Beside:
    terms: dict[str, Term] = {"e": acting.eccentricity, **beam.bare.terms}
    stiffness = sheet.apply(STIFFNESS, A=acting.area or beam.tendon_area, **terms)
    if here.at_transfer is NIL:
        return Beside(stiffness, NIL, NIL)
    return Beside(stiffness, sheet.apply(FROM_WEIGHT, M=here.at_transfer, **terms), NIL)


def _local_later(sheet: Sheet, beam: Beam, here: Station, acting: Acting) -> Term:
    moments, exposure = here.moments, beam.code.exposure
    early: list[Term] = [*moments.each(*(name for name in beam.loads.early if name != "girder"))]
    late: list[Term] = [*moments.each(*beam.loads.late)]
    if moments.variable and exposure and (share := exposure.lasting_share(sheet, beam.choices)):
        (late if beam.composite else early).append(phrase("k * M", k=share, M=moments.variable))
    terms: dict[str, Term] = {"e": acting.eccentricity, **beam.bare.terms}
    parts = [ON_BARE.of(M=added(early), **terms)] if early else []
    if late and beam.composite:
        parts.append(ON_COMPOSITE.of(M=added(late), **terms, **beam.composite.terms))
    return sheet.apply(FROM_LATER, f=added(parts)) if parts else NIL


def _mean_beside(sheet: Sheet, loaded: Loaded) -> Beside:
    """A tendon that can slide in its duct feels the concrete's mean strain."""
    beam, rows = loaded.beam, []
    for tenth in range(len(_SIMPSON)):
        quiet, x = sheet.quiet(printable=True), Value("x_s", beam.span.si * tenth / 10, SPAN)
        here = place_tendons(quiet, beam, loaded.station(quiet, x))
        acting = work_acting(quiet, beam, here, None)
        stiffness, weight, _ = _local(quiet, beam, here, acting)
        local = stiffness, weight, _local_later(quiet, beam, here, acting)
        own = [acting.eccentricity, *(term for term in local if isinstance(term, Value))]
        rows.append([x, *(Value(value.symbol, value.si, value.kind) for value in own)])
    caption = (
        "The concrete beside the tendons: its compression $k_c$ per unit stress in them, and its "
        "tension from the girder's weight and from later permanent load"
    )
    table = sheet.table(caption, [Column(symbol=cell.symbol) for cell in rows[0]], rows)
    means: dict[str, Value] = {}
    for column in list(zip(*rows, strict=True))[2:]:
        mean = sum(k * cell.si for k, cell in zip(_SIMPSON, column, strict=True)) / sum(_SIMPSON)
        symbol, source = column[0].symbol, f"by Simpson's rule in {table}"
        words = f"Mean of ${symbol}$ along the span"
        means[symbol] = sheet.record(f"{symbol}_m", mean, column[0].kind, words, source)
    return Beside(means["k_c"], means.get("f_cG", NIL), means.get("f_cD", NIL))
