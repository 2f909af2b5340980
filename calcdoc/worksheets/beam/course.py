"""Where the tendons lie at a station, and how much of them bond has brought to act."""

from calcdoc.codes.span.design import Beam
from calcdoc.mechanics.span.beam import TendonRow
from calcdoc.mechanics.span.station import Acting, Station
from calcdoc.sheet import NIL, ONE, Formula, Sheet, Term, Value, added, phrase
from calcdoc.sheet.evaluator import holds
from calcdoc.units.kinds import AREA, LENGTH, NUMBER

DRAPED_HEIGHT = Formula("y = y")
TO_HARP = Formula("y = y_e + (y_m - y_e) * min(x / a, 1)")
BONDED_SHARE = Formula("k = min(max((l) / l_t, 0), 1)")
ACTING_AREA = Formula("A_x = A", "Area of the tendons, as far as bond makes them act", kind=AREA)
ACTING_PLACE = Formula("e = c_b - y", "Eccentricity of the prestress")


def row_height(beam: Beam, here: Station, row: TendonRow) -> Term:
    drape = beam.drape(row)
    height = drape.at(here.near) if here.cut.x else row.height
    if drape.profile != "harped" or height is row.height:
        return height
    return TO_HARP.of(y_e=drape.end, y_m=drape.middle, x=here.near, a=drape.reach)


def height_step(sheet: Sheet, row: TendonRow, height: Term) -> Value:
    if isinstance(height, Value):
        return height
    return sheet.apply(DRAPED_HEIGHT.named(f"y_x{row.tag}", f"{row.name}: height here"), y=height)


def place_tendons(sheet: Sheet, beam: Beam, here: Station) -> Station:
    heights = {g: height_step(sheet, g, row_height(beam, here, g)) for g in beam.cable.groups}
    return here._replace(heights=heights)


def work_acting(
    sheet: Sheet, beam: Beam, here: Station, length: Value | None, tag: str = ""
) -> Acting:
    """The force builds up evenly over `length`; at once, if that is not known."""
    cable, shares = beam.cable, dict[TendonRow, Term]()
    reached = {
        group: here.cut.x is None or holds(here.bonded(group).si, ">=", length.si if length else 0)
        for group in cable.groups
    }
    for group, is_reached in reached.items():
        shares[group] = ONE if is_reached else NIL
        if length and not all(reached.values()):
            words = f"{group.name}: share of the prestress that has been passed on"
            formula = BONDED_SHARE.named(_share_symbol(group, tag), words)
            shares[group] = sheet.apply(formula, l=here.bonded(group), l_t=length)
    area, is_whole = cable.whole.area, all(reached.values())
    if is_whole and all(here.heights[group] is group.height for group in shares):
        return Acting(shares, area, cable.eccentricity)
    parts = {
        group: phrase("k * A", k=share, A=group.area)
        for group, share in shares.items()
        if group.area and share is not NIL
    }
    if area and not is_whole:
        area = sheet.apply(ACTING_AREA.named(f"A_x{tag}"), A=added(parts.values()))
    height: Term = here.heights[next(iter(parts or shares))]
    if area and area.si and len(parts) > 1:
        moments = added(phrase("A * y", A=part, y=here.heights[g]) for g, part in parts.items())
        height = phrase("(Q) / A", Q=moments, A=area)
    if height is cable.whole.height:
        return Acting(shares, area, cable.eccentricity)
    e = sheet.apply(ACTING_PLACE.named(f"e{tag}"), c_b=beam.bare.to_bottom, y=height)
    return Acting(shares, area, e)


def _share_symbol(group: TendonRow, tag: str) -> str:
    return f"k_b{group.tag}{tag}"


def course_values(beam: Beam, here: Station) -> list[Value]:
    """For a table, under the symbols that they have wherever they take a step."""
    values = [Value(f"y_x{g.tag}", y.si, LENGTH) for g, y in here.heights.items() if g.end]
    pulls = [pull for pull in (here.effective, here.initial) if pull]
    actings = list({id(pull.acting): pull.acting for pull in pulls}.values())
    for acting, tag in zip(actings, ("", "_o"), strict=False):
        if beam.is_pretensioned:
            values += [Value(_share_symbol(g, tag), k.si, NUMBER) for g, k in acting.shares.items()]
            values += [Value(f"A_x{tag}", acting.area.si, AREA)] if acting.area else []
        values.append(Value(f"e{tag}", acting.eccentricity.si, LENGTH))
    return values
