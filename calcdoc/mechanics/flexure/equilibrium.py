"""Finding the neutral axis at which the steel's tension balances the concrete's compression."""

from collections.abc import Callable
from typing import NamedTuple

from calcdoc.mechanics.flexure.bending import Bending, web_width
from calcdoc.mechanics.flexure.block import MIDDLE, Block, Compression, UniformBlock
from calcdoc.mechanics.flexure.tension import Reinforcement, Tension, pull_alone
from calcdoc.sheet import Formula, Requirement, Sheet, Value
from calcdoc.sheet.procedures import BALANCE, Search, iterate
from calcdoc.units.kinds import LENGTH

EQUILIBRIUM = Requirement(
    f"abs(T - C) <= {BALANCE} * C", "Equilibrium of forces", "Statics", is_condition=True
)
AREA_NEEDED = Formula("A_cc = T / (sigma)", "Area of concrete in compression")
IN_FLANGE = Formula("a = A_cc / b", "Depth of the stress block")
IN_WEB = Formula("a = h_f + (A_cc - b * h_f) / b_w", "Depth of the stress block")
_NO_BALANCE = (
    "No depth of the neutral axis balances the tension: the concrete cannot resist this much "
    "steel. Use less steel or a larger section."
)


class Split(NamedTuple):
    """The tendons' area, shared between the flange overhangs and the web."""

    flange: Value
    web: Value


class Ultimate(NamedTuple):
    """A section as its concrete crushes."""

    steel: Reinforcement
    block: Block
    compression: Compression
    tension: Tension
    split: Split | None = None

    @property
    def bending(self) -> Bending:
        return self.steel.bending


def one_pass(sheet: Sheet, block: Block, steel: Reinforcement, trial: Value) -> Ultimate:
    compression = block.compress(sheet, trial)
    return Ultimate(steel, block, compression, steel.pull(sheet, compression.axis))


def search(block: Block, steel: Reinforcement) -> Search[Ultimate]:
    symbol, name, deepest = block.unknown
    return Search(
        symbol,
        LENGTH,
        f"Depth of the {name}",
        lambda sheet, trial: one_pass(sheet, block, steel, trial),
        lambda state: (state.tension.total, state.compression.force),
        (deepest * 1e-7, deepest),
        min(steel.bending.depth.si, deepest) / 4,
    )


def balance(sheet: Sheet, block: Block, steel: Reinforcement) -> Ultimate:
    """Iterate to equilibrium, and close it in print."""

    def shown(state: Ultimate) -> list[Value | None]:
        lowest = max(state.tension.tendons, key=lambda pull: pull.depth.si)
        return [lowest.strain, lowest.stress, state.tension.total, state.compression.force]

    caption = "Passes until the tension $T$ equals the compression $C$"
    state = iterate(sheet, search(block, steel), caption, shown, _NO_BALANCE)
    sheet.require(EQUILIBRIUM, T=state.tension.total, C=state.compression.force)
    return state


def solve(
    sheet: Sheet, block: Block, steel: Reinforcement, directly: Callable[[Sheet], Ultimate | None]
) -> Ultimate:
    """By a closed form if it holds, as for a rectangle or a T with no bars; else by iteration."""
    is_plain = steel.is_one_force and steel.bending.face.is_rectangle
    if is_plain and directly(sheet.quiet()) and (state := directly(sheet)):
        return state
    return balance(sheet, block, steel)


def balance_at(sheet: Sheet, block: UniformBlock, steel: Reinforcement, stress: Value) -> Ultimate:
    """For a tendon stress that is known beforehand."""
    return solve(sheet, block, steel, lambda own: _directly(own, block, steel, stress))


def _directly(
    sheet: Sheet, block: UniformBlock, steel: Reinforcement, stress: Value
) -> Ultimate | None:
    bending, tension = steel.bending, pull_alone(sheet, steel.bending, stress)
    needed = sheet.apply(
        AREA_NEEDED._replace(clause=block.clause), T=tension.total, sigma=block.stress
    )
    sizes, h_f = {"A_cc": needed, "b": bending.width}, bending.flange
    if h_f and sheet.decide(block.reaches_web("A_cc > b * h_f"), h_f=h_f, **sizes):
        if bending.web is None:
            return None
        a = sheet.apply(IN_WEB, h_f=h_f, b_w=sheet.once(web_width, bending), **sizes)
    else:
        a = sheet.apply(IN_FLANGE, **sizes)
    if block.is_rectangle(a):
        compression = Compression(
            block.axis_at(sheet, a), a, tension.total, MIDDLE.of(a=a), None, True
        )
        return Ultimate(steel, block, compression, tension)
    return Ultimate(steel, block, block.forces(sheet, a), tension) if block.is_tee(a) else None
