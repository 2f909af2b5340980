"""How many digits each number prints with, so that the printed numbers add up.

A quantity keeps the same digits wherever it appears, under any symbol and with either sign. It
starts with four significant figures and gains more while a step that uses it, keyed into a
calculator, would miss its printed result.
"""

from collections.abc import Iterable
from dataclasses import dataclass
from decimal import ROUND_HALF_UP, Context, Decimal
from functools import cached_property
from itertools import filterfalse

from calcdoc.sheet.entries import Check, Comparison, Decision, Table, Value
from calcdoc.sheet.evaluator import evaluate_si, holds
from calcdoc.sheet.expression import FormulaError, Negation, Node, Number, Operation, UnitName
from calcdoc.sheet.sheet import Sheet
from calcdoc.sheet.symbols import with_symbols, without_hints
from calcdoc.units.kinds import NUMBER, UnitSystem
from calcdoc.units.unit import NO_UNIT, TO_SUPERSCRIPT, Unit

FIGURES = 4
_MOST_FIGURES = 14
_AGREEMENT = 0.0007
"""Inside the promised 0.1 %."""
_LEAST_SHARE = 1e-7
"""A difference that is at least this share of its terms keeps two figures of its own."""
_WIDE = Context(prec=200)


@dataclass(frozen=True)
class Printed:
    """A number as it stands on the page."""

    number: Decimal
    unit: Unit

    @cached_property
    def si(self) -> float:
        return float(self.number) * self.unit.size

    @property
    def parts(self) -> tuple[str, int]:
        """Digits and power of ten; the power is 0 for a number written out."""
        power = self.number.adjusted()
        if not self.number or -5 < power < 6:
            return f"{self.number:f}", 0
        return f"{self.number.scaleb(-power, _WIDE):f}", power

    @property
    def digits(self) -> str:
        mantissa, power = self.parts
        suffix = f"×10{str(power).translate(TO_SUPERSCRIPT)}" if power else ""
        return mantissa.replace("-", "−") + suffix

    def __str__(self) -> str:
        return f"{self.digits}{self.unit.gap}{self.unit.text}"


def rounded(si: float, unit: Unit, place: int | None = None) -> Printed:
    """`si` in `unit`, to the digit worth 10**place; by default four figures, or fewer if exact."""
    number = _exact(si, unit)
    place = _usual_place(number) if place is None else place
    if number.adjusted() < 6:
        # Written out, it would be padded with zeros that read as digits.
        place = min(place, 0)
    result = number.quantize(Decimal(1).scaleb(place), ROUND_HALF_UP, _WIDE)
    return Printed(result if result else abs(result), unit)


def _exact(si: float, unit: Unit) -> Decimal:
    return Decimal(f"{si / unit.size:.{_MOST_FIGURES}g}")


def _last_place(number: Decimal) -> int:
    return int(number.as_tuple().exponent)


def _place_for(number: Decimal, figures: int) -> int:
    place = number.adjusted() - figures + 1
    return min(place, 0) if number.adjusted() < 6 else place


def _usual_place(number: Decimal, exact_figures: int = FIGURES + 1) -> int:
    shortest = Decimal(f"{number:.12g}").normalize()
    if len(shortest.as_tuple().digits) <= exact_figures:
        return _place_for(shortest, len(shortest.as_tuple().digits))
    return _place_for(number, FIGURES)


def shared_place(values: Iterable[Value], units: UnitSystem, figures: int = FIGURES) -> int:
    """One last digit for numbers that are read together, set by the largest of them."""
    numbers = [_exact(value.si, units.unit(value.kind)) for value in values]
    place = _place_for(max(map(abs, numbers)), figures)
    return max(place, min(_usual_place(number, 12) for number in numbers))


def as_written(value: Value) -> Printed | None:
    """The number in a formula that is nothing more, such as `0.90` or `-70 * MPa`."""
    return _literal(value.expression.tree) if value.expression else None


def _literal(node: Node) -> Printed | None:
    match node:
        case Number(text) if text != "pi":
            return Printed(Decimal(text), NO_UNIT)
        case Negation(Number() as operand) if number := _literal(operand):
            return Printed(number.number.copy_negate(), NO_UNIT)
        case Operation("*", Number() | Negation() as left, UnitName(unit)) if number := _literal(
            left
        ):
            return Printed(number.number, unit)
    return None


def _is_worked(table: Table) -> bool:
    return any(column.formula for column in table.columns)


def _key(value: Value) -> object:
    """A table or a figure often holds a copy of a step's value. Zeros have nothing in common."""
    return (value.kind, f"{abs(value.si):.9e}") if value.si else value


class Digits:
    """How a sheet's numbers print, and with them its symbols."""

    def __init__(self, sheet: Sheet) -> None:
        self.units = sheet.units
        self._spellings = sheet.spellings
        self._places: dict[object, int] = {}
        self._printed: dict[Value, tuple[object, int | None, Printed]] = {}
        steps = [step.value for step in sheet.steps]
        comparisons = [
            entry.comparison
            for entry in sheet.entries
            if isinstance(entry, Check | Decision) and entry.comparison
        ]
        sides = [side for c in comparisons for side in (c.left, c.right) if not side.symbol]
        tables = [entry for entry in sheet.entries if isinstance(entry, Table) and entry.number]
        cells = self._start([given.value for given in sheet.givens], [*steps, *sides], tables)
        stepped = set(map(_key, steps))
        columns = [
            [cell for cell in column if isinstance(cell, Value) and _key(cell) not in stepped]
            for table in tables
            if table.is_by_station
            for column in zip(*table.rows, strict=True)
        ]
        worked, changed = [*steps, *sides, *cells], True
        while changed:
            # Lists, not generators: every step gets its turn in every round.
            changed = any([*map(self._mend_step, worked), *map(self._mend_comparison, comparisons)])
            changed = changed or any([*map(self._align, columns)])

    @classmethod
    def for_givens(cls, sheet: Sheet) -> "Digits":
        """Digits that no step has influenced, for givens that are shown without their steps."""
        bare = Sheet(units=sheet.units)
        bare.spellings = sheet.spellings
        return cls(bare)

    def symbol(self, name: str) -> str:
        """The symbol that `name` prints as."""
        return self._spellings.get(name, name)

    def words(self, text: str) -> str:
        """As a page has them: with no hint, and with their symbols as those print."""
        return with_symbols(without_hints(text), self._spellings)

    def of(self, value: Value) -> Printed:
        """Worked out again only once the value has been given another last digit."""
        kept = self._printed.get(value)
        key = kept[0] if kept else _key(value)
        place = self._places.get(key)
        if kept is None or kept[1] != place:
            kept = self._printed[value] = key, place, self._print(value)
        return kept[2]

    def second(self, value: Value) -> Printed | None:
        """The value in the other system of units, on a sheet that shows both."""
        unit = self.units.second_unit(value.kind)
        if unit is None or not value.si:
            return None
        if value.typed and value.typed.unit == unit:
            return Printed(value.typed.number, unit)
        return rounded(value.si, unit)

    def both(self, value: Value) -> str:
        second = self.second(value)
        return f"{self.of(value)} ({second})" if second else str(self.of(value))

    def in_column(self, value: Value, place: int) -> Printed:
        """Among numbers that end at `place`. One that is printed elsewhere keeps those digits."""
        if _key(value) in self._places:
            own = self.of(value)
            if not self._is_exact(value):
                return own
            place = min(place, _last_place(own.number))
        return rounded(value.si, self.units.unit(value.kind), place)

    def of_table(self, table: Table) -> list[list[Printed | str]]:
        places = self._table_places(table)
        return [
            [
                self.in_column(cell, places[cell]) if isinstance(cell, Value) else cell
                for cell in row
            ]
            for row in table.rows
        ]

    def _start(self, givens: list[Value], worked: list[Value], tables: list[Table]) -> list[Value]:
        """Give each number its first digits. Returns the cells of the tables that have formulas."""
        cells = []
        for value in (*givens, *worked):
            self._places[_key(value)] = self._place(value)
        for table in filter(_is_worked, tables):
            for cell, place in self._table_places(table).items():
                if _key(cell) not in self._places:
                    self._places[_key(cell)] = place
                elif not self._is_exact(cell):
                    self._places[_key(cell)] = min(place, self._place(cell))
                cells.append(cell)
        for operand in (operand for value in worked for operand in value.operands.values()):
            self._places[_key(operand)] = self._place(operand)
        for table in filterfalse(_is_worked, tables):
            for cell, place in self._table_places(table).items():
                self._places.setdefault(_key(cell), place)
        return cells

    def _print(self, value: Value) -> Printed:
        unit = self.units.unit(value.kind)
        if value.typed and value.typed.unit == unit:
            return Printed(value.typed.number, unit)
        written = as_written(value)
        if written and written.number and written.unit == unit:
            return written
        return rounded(value.si, unit, self._place(value))

    def _table_places(self, table: Table) -> dict[Value, int]:
        """Cells of one kind share their decimals; plain numbers share them by column."""
        groups: dict[object, list[Value]] = {}
        for row in table.rows:
            for index, cell in enumerate(row):
                if isinstance(cell, Value):
                    is_own = cell.kind is NUMBER or table.is_by_station
                    groups.setdefault(index if is_own else cell.kind, []).append(cell)

        def own_place(cell: Value, shared: int) -> int:
            if not cell.si:
                return min(shared, 0)
            if table.figures <= FIGURES:
                return shared
            # Rows are multiplied out by hand, so a small or a typed cell keeps figures of its own.
            unit = self.units.unit(cell.kind)
            is_typed = cell.typed is not None and cell.typed.unit == unit
            figures = _MOST_FIGURES if is_typed else FIGURES
            return min(shared, _usual_place(_exact(cell.si, unit), figures))

        places: dict[Value, int] = {}
        for group in groups.values():
            shared = shared_place(group, self.units, table.figures)
            places |= {cell: own_place(cell, shared) for cell in group}
        return places

    def _place(self, value: Value) -> int:
        if (place := self._places.get(_key(value))) is not None:
            return place
        unit = self.units.unit(value.kind)
        if value.typed and value.typed.unit == unit:
            return _last_place(value.typed.number)
        place = _usual_place(_exact(value.si, unit))
        if value.scale > 10 * abs(value.si):
            floor = _place_for(_exact(value.scale, unit), FIGURES + bool(value.si))
            if abs(value.si) > _LEAST_SHARE * value.scale:
                floor = min(floor, _place_for(_exact(value.si, unit), 2))
            return max(place, floor) if value.si else floor
        return place

    def _is_exact(self, value: Value) -> bool:
        return self._error(value) <= 1e-12 * abs(value.si)

    def _error(self, value: Value) -> float:
        return abs(self.of(value).si - value.si)

    def _add_digit(self, values: Iterable[Value]) -> bool:
        """Give one more digit to the first of `values` that is not yet exact."""
        for value in values:
            if self._error(value) > 10 ** (1 - _MOST_FIGURES) * abs(value.si):
                self._places[_key(value)] = self._place(value) - 1
                return True
        return False

    def _align(self, column: Iterable[Value]) -> bool:
        """Where one cell has gained a digit, so do the others."""
        cells = [cell for cell in column if cell.si and not self._is_exact(cell)]
        place = min(map(self._place, cells), default=0)
        shorter = [cell for cell in cells if self._place(cell) > place]
        self._places |= dict.fromkeys(map(_key, shorter), place)
        return bool(shorter)

    def _mend_step(self, value: Value) -> bool:
        expression = value.expression
        if expression is None:
            return False
        exact = {name: operand.si for name, operand in value.operands.items()}

        def miss(numbers: dict[str, float], target: float) -> float:
            try:
                return abs(evaluate_si(expression.tree, numbers) - target)
            except FormulaError:
                return float("inf")

        changed = False
        while True:
            shown = {name: self.of(operand).si for name, operand in value.operands.items()}
            result = self.of(value)
            last_digit = 10.0 ** min(_last_place(result.number), result.number.adjusted())
            # A whole number, such as a count of strands, must come out exactly.
            is_exact = bool(value.si) and self._is_exact(value)
            slack = 0.0 if is_exact else 0.95 * last_digit * result.unit.size
            if miss(shown, result.si) <= max(_AGREEMENT * abs(result.si), slack):
                return changed
            blame = {name: miss(exact | {name: shown[name]}, value.si) for name in exact}
            worst_first = sorted(exact, key=blame.__getitem__, reverse=True)
            if not self._add_digit(value.operands[name] for name in worst_first):
                return changed
            changed = True

    def _mend_comparison(self, comparison: Comparison) -> bool:
        """Add digits until the printed numbers compare as the exact ones do."""
        sides = comparison.left, comparison.right
        relation = comparison.relation
        # A strict limit that is exceeded must not print as merely reached.
        if (
            relation[0] in "<>"
            and not comparison.holds
            and not holds(sides[0].si, relation[0] + "=", sides[1].si)
        ):
            relation = relation[0] + "="
        changed = False
        while True:
            left, right = (self.of(side).si for side in sides)
            if holds(left, relation, right) == comparison.holds:
                return changed
            if not self._add_digit(sorted(sides, key=self._error, reverse=True)):
                return changed
            changed = True


def utilisation_text(check: Check) -> str:
    """Three decimals, or as many as it takes for a failure not to read as 1.000."""
    ratio = check.utilisation
    if ratio is None or check.is_condition:
        return "n/a"
    if ratio >= 10:
        return "10+"
    decimals = 3
    while not check.passed and ratio > 1 and round(ratio, decimals) <= 1 and decimals < 12:
        decimals += 1
    return f"{ratio:.{decimals}f}"
