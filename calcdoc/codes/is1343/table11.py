"""The approximate method of Appendix B, extended to flanged sections by iteration."""

from typing import NamedTuple

from calcdoc.codes.common import (
    USE_STRAIN_COMPATIBILITY,
    check_prestress,
    check_tension_zone,
    not_covered,
)
from calcdoc.codes.is1343.block import (
    ARM,
    RECTANGLE,
    Overhang,
    ParabolicBlock,
    is_plain_tee,
    narrowest,
)
from calcdoc.codes.is1343.materials import POST_IS_ASSUMED
from calcdoc.codes.topics import Choices
from calcdoc.mechanics.flexure.bending import Bending, web_width
from calcdoc.mechanics.flexure.block import Compression
from calcdoc.mechanics.flexure.equilibrium import Split, Ultimate
from calcdoc.mechanics.flexure.moment import FLANGE_STEEL, WEB_STEEL
from calcdoc.mechanics.flexure.tension import Pull, Reinforcement, Tension, pull_alone
from calcdoc.mechanics.interpolation import interpolated
from calcdoc.sections.properties import MEASURED
from calcdoc.sheet import Formula, Requirement, Sheet, Term, Value, is_true, phrase
from calcdoc.sheet.procedures import Search, iterate
from calcdoc.units.kinds import LENGTH, NUMBER

CODE_NAME, _TABLE = "IS 1343:1980", "Table 11"
# Table 11 by reinforcement index: f_pu / (0.87 f_p) and x_u / d. The first row is the origin.
_INDEX = ("0", "0.025", "0.05", "0.10", "0.15", "0.20", "0.25", "0.30", "0.40")
_STRESS_RATIO = {
    "pre": ("1.0", "1.0", "1.0", "1.0", "1.0", "1.0", "1.0", "1.0", "0.9"),
    "post": ("1.0", "1.0", "1.0", "1.0", "1.0", "0.95", "0.90", "0.85", "0.75"),
}
_DEPTH_RATIO = {
    "pre": ("0", "0.054", "0.109", "0.217", "0.326", "0.435", "0.542", "0.655", "0.783"),
    "post": ("0", "0.054", "0.109", "0.217", "0.316", "0.414", "0.488", "0.558", "0.653"),
}
ENOUGH_PRESTRESS = Requirement(
    "f_pe >= 0.45 * f_p",
    "Prestress allows Table 11",
    "B-1",
    USE_STRAIN_COMPATIBILITY,
    is_condition=True,
)
INDEX = Formula(
    "omega_p = A_p * f_p / (b_f * d * f_ck)", "Reinforcement index of the rectangle", _TABLE
)
WEB_INDEX = Formula(
    "omega_pw = A_pw * f_p / (b_w * d * f_ck)", "Reinforcement index of the web", _TABLE
)
WITHIN_TABLE = Requirement(
    "omega <= 0.40",
    "Reinforcement index lies within Table 11",
    _TABLE,
    "Table 11 ends at 0.40, so only the steel that brings the index to that is counted. Use less "
    "steel or more concrete.",
    is_condition=True,
)
STRESS = Formula("f_pu = k_f * 0.87 * f_p", "Tendon stress at failure", _TABLE)
AXIS = Formula("x_u = k_x * d", "Depth of the neutral axis", _TABLE)
TENSION = Formula("T = A_p * f_pu", "Tension in the tendons")
COUNTED = Formula("A_p_eff = 0.40 * b_f * d * f_ck / f_p", "Tendon area that is counted")
LAST_ROW = Formula("omega = 0.40", "The table's last row", _TABLE)
WEB_COUNTED = Formula("A_pw = omega * b_w * d * f_ck / f_p", "Web steel that is counted")
WEB_FORCE = Formula("C_w = A_pw * f_pu", "Force in the web couple")


class _Pass(NamedTuple):
    trial: Value
    stress: Value
    axis: Value
    flange_depth: Value
    flange_force: Value
    split: Split
    web_index: Value


def by_table_11(sheet: Sheet, bending: Bending, choices: Choices, crushing: Value) -> Ultimate:
    instead = 'use method = "strain-compatibility"'
    if bending.member.bars:
        raise not_covered(CODE_NAME, "bars", "bars with Table 11 are", instead)
    if not bending.face.is_rectangle:
        what = "Table 11 with a tapering compression face is"
        raise not_covered(CODE_NAME, "section.shape", what, instead)
    if bending.steel.tensioning is None:
        sheet.warn(POST_IS_ASSUMED)
    sheet.heading("Rectangle or flanged section" if bending.flange else "Condition for Table 11")
    check_prestress(sheet, bending, ENOUGH_PRESTRESS)
    block = _block(sheet, bending, choices)
    sheet.heading("Tendon stress and neutral axis from Table 11")
    if block.overhang:
        state = _flanged(sheet, block, block.overhang, crushing)
    else:
        state = _rectangle(sheet, block, crushing)
    if len(bending.member.tendons.layers) > 1:
        check_tension_zone(sheet, state, "B-1")
    return state


def _terms(block: ParabolicBlock) -> dict[str, Value]:
    bending = block.bending
    return block.terms | {"A_p": bending.area, "f_p": bending.tendon_strength, "d": bending.depth}


def _read(column: tuple[str, ...], index: Value) -> Term:
    return interpolated(index, dict(zip(_INDEX, column, strict=True)))


def _read_stress(sheet: Sheet, bending: Bending, index: Value) -> Value:
    tensioning = bending.steel.tensioning or "post"
    ratio = Formula("k_f = k", f"Stress ratio for {tensioning}-tensioned, bonded tendons", _TABLE)
    k_f = sheet.apply(ratio, k=_read(_STRESS_RATIO[tensioning], index))
    return sheet.apply(STRESS, k_f=k_f, f_p=bending.tendon_strength)


def _read_depth(sheet: Sheet, bending: Bending, index: Value) -> Value:
    ratio = Formula("k_x = k", "Depth ratio of the neutral axis", _TABLE)
    k_x = sheet.apply(ratio, k=_read(_DEPTH_RATIO[bending.steel.tensioning or "post"], index))
    return sheet.apply(AXIS, k_x=k_x, d=bending.depth)


def _block(sheet: Sheet, bending: Bending, choices: Choices) -> ParabolicBlock:
    block, flange = ParabolicBlock(bending, bending.face.concrete.strength), bending.flange
    weakest = min((concrete.strength for concrete in bending.concretes), key=lambda f: f.si)
    safe = "That errs on the safe side; strain compatibility counts the rest."
    if flange is None or narrowest(bending) >= bending.face.start_width * (1 - 1e-9):
        if weakest is not block.strength:
            sheet.assume(
                f"For Table 11 the section is taken as a rectangle of its weakest concrete. {safe}"
            )
        return block._replace(strength=weakest)
    if is_plain_tee(bending):
        web = sheet.once(web_width, bending)
    else:
        words = "Least width below the flange"
        web = sheet.record("b_min", narrowest(bending), LENGTH, words, MEASURED)
    overhang, terms = Overhang(web, flange, choices.equivalent_flange), _terms(block)
    with sheet.scope("flange test"):
        sheet.note(
            "Try the neutral axis at the underside of the flange, which makes the section a "
            "rectangle."
        )
        stress = _read_stress(sheet, bending, sheet.apply(INDEX, **terms))
        terms["T"] = sheet.apply(TENSION, f_pu=stress, **terms)
        full = Formula(RECTANGLE.text, "Compression with $x_u$ at $D_f$")
        terms["C"] = sheet.apply(full, x_u=phrase("D_f", D_f=flange), **terms)
        if not overhang.is_needed(sheet, "0.40", **terms):
            return block
    if is_plain_tee(bending):
        return block._replace(overhang=overhang)
    sheet.assume(
        "For Table 11 the section is taken as a plain T of its least web width and its weakest "
        f"concrete. {safe}"
    )
    return ParabolicBlock(bending, weakest, overhang)


def _check_index(sheet: Sheet, index: Value) -> bool:
    sheet.result("reinforcement_index", index)
    return sheet.require(WITHIN_TABLE, omega=index)


def _rectangle(sheet: Sheet, block: ParabolicBlock, crushing: Value) -> Ultimate:
    bending, index = block.bending, sheet.apply(INDEX, **_terms(block))
    area = bending.area if _check_index(sheet, index) else sheet.apply(COUNTED, **_terms(block))
    stress, axis = _read_stress(sheet, bending, index), _read_depth(sheet, bending, index)
    force = sheet.apply(TENSION, A_p=area, f_pu=stress)
    tension = Tension([Pull(bending.member.tendons.whole, bending.depth, force, stress)], [], force)
    compression = Compression(axis, axis, force, ARM.of(x_u=axis), None, True)
    return Ultimate(Reinforcement(bending, crushing, stress, {}), block, compression, tension)


def _flanged(sheet: Sheet, block: ParabolicBlock, overhang: Overhang, crushing: Value) -> Ultimate:
    bending, terms = block.bending, _terms(block) | {"b_w": overhang.web}

    def one_pass(sheet: Sheet, trial: Value, symbol: str = "A_pw") -> _Pass:
        stress, axis = _read_stress(sheet, bending, trial), _read_depth(sheet, bending, trial)
        depth, force = overhang.push(sheet, block, axis)
        flange = sheet.apply(FLANGE_STEEL, C_f=force, f_ps=stress)
        rest = WEB_STEEL.named(symbol, "Tendon area left for the web")
        web = sheet.apply(rest, A_ps=bending.area, A_pf=flange)
        index = sheet.apply(WEB_INDEX, A_pw=web, **terms)
        return _Pass(trial, stress, axis, depth, force, Split(flange, web), index)

    def shown(p: _Pass) -> list[Value | None]:
        return [
            p.stress,
            p.axis,
            p.flange_depth if overhang.is_equivalent else None,
            *p.split,
            p.web_index,
        ]

    # 0.15 is the largest index at which every tendon still has its full design stress.
    words, last = "Trial index with which the table is read", float(_INDEX[-1])
    search = Search(
        "omega", NUMBER, words, one_pass, lambda p: (p.web_index, p.trial), (0, last), 0.15
    )
    if search.attempt(sheet, last).web_index.si > last:
        found = one_pass(sheet, sheet.apply(LAST_ROW), "A_p_rest")
        _check_index(sheet, found.web_index)
        split = found.split._replace(web=sheet.apply(WEB_COUNTED, omega=found.trial, **terms))
    else:
        caption = (
            "Passes through Table 11, until the web's index $omega_pw$ returns the trial "
            "index $omega$"
        )
        found = iterate(sheet, search, caption, shown, USE_STRAIN_COMPATIBILITY)
        _check_index(sheet, found.web_index)
        split = found.split
    axis, web = found.axis, sheet.apply(WEB_FORCE, A_pw=split.web, f_pu=found.stress)
    if is_true("x_u < D_f", x_u=axis, D_f=overhang.depth):
        sheet.note(
            "Table 11 implies a fuller stress block than the flange test does, so near the "
            "boundary $x_u$ comes out a little less than $D_f$. The flanged result is the lower, "
            "and is kept."
        )
    # The two couples give the moment, so the whole forces are not printed.
    tee, quiet = overhang.tee(axis, web, found.flange_depth, found.flange_force), sheet.quiet()
    compression = Compression(axis, axis, *tee.resultant(quiet), tee)
    steel = Reinforcement(bending, crushing, found.stress, {})
    return Ultimate(steel, block, compression, pull_alone(quiet, bending, found.stress), split)
