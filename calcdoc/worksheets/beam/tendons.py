"""The tendons of a beam from its input: their rows, their course, and how they are stressed."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from calcdoc.errors import Refusal
from calcdoc.inputs.strands import Strands
from calcdoc.mechanics.member import ECCENTRICITY
from calcdoc.mechanics.profile import Profile
from calcdoc.mechanics.span.beam import Cable, TendonRow
from calcdoc.mechanics.span.friction import Duct
from calcdoc.sheet import NIL, Formula, Sheet, Term, Value, added, phrase
from calcdoc.sheet.evaluator import holds
from calcdoc.units.kinds import LENGTH, PER_SPAN, SPAN
from calcdoc.units.quantity import Quantity
from calcdoc.worksheets.beam.model import BeamInput, BeamTendons
from calcdoc.worksheets.common.givens import AFTER_LOSSES, give
from calcdoc.worksheets.common.prestress import (
    EFFECTIVE_FORCE,
    INITIAL_FORCE,
    INITIAL_STRESS,
    STRESS_OF,
    GivenTendons,
    Stages,
    give_tendons,
)

GROUP_AREA = Formula("A = A")
GROUP_HEIGHT = Formula("y = (Q) / A")
AT_MIDDLE = Formula("a_h = L / 2", "Harp point, from each end", kind=SPAN)
END_HEIGHT = Formula("y_e = c_b - e")


class Stressing(NamedTuple):
    """What is given of the prestress. There are forces only where the area is not known."""

    jacking: Value | None
    stresses: Stages
    forces: Stages
    loss: Value | None
    duct: Duct | None

    @property
    def has_initial(self) -> bool:
        return bool(self.stresses.initial or self.forces.initial)

    @property
    def has_effective(self) -> bool:
        return bool(self.stresses.effective or self.forces.effective)


class Course(NamedTuple):
    end: Value | None
    end_eccentricity: Value | None
    debonded: Value | None
    strands: int | None


class GivenCable(NamedTuple):
    tendons: GivenTendons
    courses: list[Course]
    profile: Profile
    harp: Value | None
    diameter: Value | None
    jacking: Value | None
    duct: Duct | None


def give_cable(sheet: Sheet, given: BeamInput) -> GivenCable:
    table, losses, courses = given.tendons, given.losses, []
    no_forces = table.model_copy(update={"initial_force": None, "effective_force": None})
    tendons = give_tendons(sheet, given.model_copy(update={"tendons": no_forces}), is_shifted=True)
    forces = Stages(
        give(sheet, "F_og", table.initial_force, f"{INITIAL_FORCE}, where fully bonded"),
        give(sheet, "F_g", table.effective_force, f"{EFFECTIVE_FORCE}, where fully bonded"),
    )
    for row, line in zip(tendons.rows, table.lines.values(), strict=True):
        name, tag = row.name, row.tag
        sleeve = line.debonded if line.debonded and line.debonded.number else None
        courses.append(
            Course(
                give(sheet, f"y_e{tag}", line.end_height, f"{name}: height at the ends"),
                give(
                    sheet, f"e_e{tag}", line.end_eccentricity, f"{name}: eccentricity at the ends"
                ),
                give(sheet, f"l_db{tag}", sleeve, f"{name}: debonded from each end", SPAN),
                line.area.count if isinstance(line.area, Strands) else None,
            )
        )
    harp = give(sheet, "a_h", table.harp_point, "Harp point, from each end", SPAN)
    is_pretensioned = table.tensioning == "pre"
    diameter = give(sheet, "d_b", _diameter(table) if is_pretensioned else None, "Strand diameter")
    words = "Tendon stress just before transfer" if is_pretensioned else "Tendon stress at the jack"
    jacking, duct = give(sheet, "f_j", table.jacking_stress, words), None
    if jacking and not (is_pretensioned or table.knows("initial")):
        duct = Duct(
            give(sheet, "mu", losses.friction, "Coefficient of friction"),
            give(sheet, "K_w", losses.wobble, "Friction per length", PER_SPAN),
            give(sheet, "k_w", losses.unintended_angle, "Unintended angle per length", PER_SPAN),
            give(sheet, "Delta_s", losses.anchor_set, "Set of the anchorage"),
            losses.jacked_from,
        )
    profile = table.profile or "straight"
    sheet.basis["Tendons"] += f", {profile}" + ", some debonded" * any(c.debonded for c in courses)
    return GivenCable(
        tendons._replace(forces=forces), courses, profile, harp, diameter, jacking, duct
    )


def _diameter(table: BeamTendons) -> Quantity | None:
    """The largest, where they differ."""
    sizes = [row.area.strand.size for row in table.rows.values() if isinstance(row.area, Strands)]
    known = [size for size in sizes if size.unit.dimension == LENGTH.dimension]
    return table.diameter or max(known, key=lambda size: size.si, default=None)


def lay_cable(sheet: Sheet, given: GivenCable, centroid: Value, length: Value) -> Cable:
    layout, rows = given.tendons.lay(sheet, lambda: centroid), []
    assert layout.centre, "the input's rules ask for the tendons' place"
    areas: Sequence[Value | None] = [layer.area for layer in layout.layers] or (None,)
    for row, course, area, height in zip(
        given.tendons.rows, given.courses, areas, layout.heights, strict=True
    ):
        end, words = course.end, f"{row.name}: height at the ends"
        if course.end_eccentricity or (not end and len(areas) == 1 and given.profile != "straight"):
            e = added([course.end_eccentricity])
            end = sheet.apply(END_HEIGHT.named(f"y_e{row.tag}", words), c_b=centroid, e=e)
            if e is NIL:
                sheet.assume("The tendons end at the centroid.")
        rows.append(
            TendonRow(row.name, row.tag, area, height, end, course.debonded, course.strands)
        )
    alike: dict[object, list[TendonRow]] = {}
    for line in rows:
        alike.setdefault((bool(line.end), line.debonded and line.debonded.si), []).append(line)
    whole = TendonRow("Tendons", "", layout.area, layout.centre, rows[0].end, rows[0].debonded)
    if len(rows) > 1 and any(row.end for row in rows):
        words = "Centroid of the tendons at the ends"
        whole = replace(
            whole, end=_centre(sheet, "y_e", words, rows, added([whole.area]), ends=True)
        )
    groups = {whole: tuple(rows)}
    if len(alike) > 1:
        groups = {_joined(sheet, own): tuple(own) for own in alike.values()}
    formula = ECCENTRICITY.named("e", "Eccentricity of the tendons at midspan")
    e = sheet.apply(formula, c_b=centroid, y_p=whole.height)
    harp = given.harp
    if given.profile == "harped" and harp is None:
        harp = sheet.apply(AT_MIDDLE, L=length)
    return Cable(tuple(rows), groups, whole, e, given.profile, harp, given.diameter)


def _joined(sheet: Sheet, rows: Sequence[TendonRow]) -> TendonRow:
    first = rows[0]
    if len(rows) == 1:
        return first
    name, tag = f"Tendons {', '.join(row.tag[1:] for row in rows)}", f"_g{first.tag[1:]}"
    area = sheet.apply(
        GROUP_AREA.named(f"A_p{tag}", f"{name}: area"), A=added(r.area for r in rows)
    )
    height = _centre(sheet, f"y_p{tag}", f"{name}: centroid", rows, area)
    end = first.end and _centre(sheet, f"y_e{tag}", "The same at the ends", rows, area, ends=True)
    return TendonRow(name, tag, area, height, end, first.debonded)


def _centre(
    sheet: Sheet,
    symbol: str,
    words: str,
    rows: Sequence[TendonRow],
    area: Term,
    *,
    ends: bool = False,
) -> Value:
    moments = (phrase("A * y", A=added([r.area]), y=(ends and r.end) or r.height) for r in rows)
    return sheet.apply(GROUP_HEIGHT.named(symbol, words), Q=added(moments), A=area)


def work_stressing(sheet: Sheet, given: GivenCable, area: Value | None) -> Stressing:
    tendons, forces = given.tendons, given.tendons.forces
    names = ("f_o", INITIAL_STRESS), (tendons.notation.prestress, AFTER_LOSSES)
    stresses = Stages(tendons.steel.initial, tendons.steel.effective)
    if area:
        stresses = Stages(
            *(
                sheet.apply(STRESS_OF.named(*name), F=force, A_ps=area) if force else stress
                for name, force, stress in zip(names, forces, stresses, strict=True)
            )
        ).completed(sheet, tendons.loss, *names)
        forces = Stages()
    forces = forces.completed(
        sheet, tendons.loss, ("F_og", INITIAL_FORCE), ("F_g", EFFECTIVE_FORCE)
    )
    if given.jacking and any(f and holds(f.si, ">", given.jacking.si) for f in stresses):
        raise Refusal("tendons.jacking_stress", "is less than the prestress that is left of it")
    return Stressing(given.jacking, stresses, forces, tendons.loss, given.duct)
