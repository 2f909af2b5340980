"""Going down a printed sheet with the reader, as a checking engineer would."""

import re
from collections import namedtuple
from contextlib import contextmanager
from functools import cache

from latex_reader import (
    Misprint,
    from_text,
    is_result,
    last_digit,
    read,
    require_result,
    require_true,
)
from random_inputs import random_input
from set_problems import set_problem
from support import SHEETS, example, sheet_of

from calcdoc.render.view.sheet import view_of
from calcdoc.typeset.latex import symbol_latex

# Thirty give each worksheet each code and shape; the others each print a step that those do not.
SEEDS = [*range(30), 30, 36, 41, 44, 50, 51, 52, 55]
_ACI_19 = {"code": "ACI 318-19"}
_HEAVY = {"tendons.area": "7 in^2"}
# Branches that plausible random beams seldom take.
CORNERS = {
    "over-reinforced flange": ("flanged-aci", _HEAVY),
    "over-reinforced thick flange": ("flanged-aci", _HEAVY | {"section.top_thickness": "13 in"}),
    "over-reinforced with bars": (
        "flanged-aci",
        _HEAVY | {"bars": [{"area": "1 in^2", "height": "2 in", "yield_strength": "60 ksi"}]},
    ),
    "over-reinforced composite": (
        "composite",
        {"tendons.area": "9000 mm^2", "slab.strength": "25 MPa"},
    ),
    "no equivalent flange": ("flanged-is", {"options.equivalent_flange": False}),
    "no prestress given": ("double-tee", {"tendons.effective_stress": None}),
    "no girder moment": ("final-design", {"moments.girder": "0 kip*ft"}),
    "no live load": ("composite", {"moments.live": "0 kN*m"}),
    "tendon above the kern": ("final-design", {"tendons.min_height": "30 in", "revise": None}),
    "steel in the compression zone": ("flanged-aci", {"moments.factored": "-100 kip*ft"}),
    "AASHTO flanged": ("flanged-aci", {"code": "AASHTO LRFD", "tendons.area": "5 in^2"}),
    "transition": ("flanged-aci", {"code": "ACI 318-19", "tendons.area": "4.2 in^2"}),
    "self-weight with an effective flange": (
        "flanged-aci",
        _ACI_19
        | {
            "span": {"length": "50 ft", "spacing": "6 ft"},
            "loads.live": "1 klf",
            "concrete.unit_weight": "150 pcf",
        },
    ),
    "beyond Table 11": (
        "flanged-is",
        {"section": {"shape": "rectangle", "width": "140 mm", "depth": "900 mm"}},
    ),
    "Table 11 with a weaker slab": (
        "composite",
        {"code": "IS 1343:1980", "slab.strength": "30 MPa"},
    ),
    "cracked in service": ("composite", _ACI_19 | {"moments.live": "1300 kN*m"}),
    "girder cracks alone": ("composite", {"moments.slab": "900 kN*m"}),
    "interface without strength": (
        "composite",
        _ACI_19 | {"tendons.strength": None, "interface.shear": "300 kN"},
    ),
    "factored curve": ("i-beam-en1992", {"tendons.curve": "power"}),
    "no section in range": ("final-design", {"revise.limit": "16 in"}),
}
SET = {f"set problem {seed}": seed for seed in range(0, 72, 3)}
NAMES = [*SHEETS, *CORNERS, *SEEDS, *SET]
_SECOND_UNIT = re.compile(r"(.*)\\ \\left\( (.*) \\right\)")


@cache
def sheet_named(name):
    """An example or a corner by its name, or a random input by its seed."""
    if isinstance(name, int):
        return sheet_of(random_input(name))
    if name in SET:
        return sheet_of(set_problem(SET[name]))
    return sheet_of(example(*CORNERS.get(name, [name])))


@cache
def view_named(name):
    return view_of(sheet_named(name))


def misprints(view):
    """Everything on the page that does not add up."""
    page, found = _Page(), []
    for given in view.givens:
        if given.value[0].isalpha():
            continue
        number, unit = re.fullmatch("([^ °]+) ?(.*)", given.value.partition(" (")[0]).groups()
        page.symbols[symbol_latex(given.symbol)] = read(from_text(number, unit))
    for block in view.blocks:
        try:
            if block.kind == "table":
                page.table(block)
            elif block.kind == "note":
                page.note("".join(span.text for span in block.paragraphs[0].spans))
            elif block.kind == "step" and block.line:
                with page.at(block.text if block.outcome else ""):
                    page.line(block.line, is_step=bool(block.symbol))
        except Misprint as error:
            found.append(f"{block.kind} {getattr(block, 'number', '')}: {error}")
    return found


_Place = namedtuple("_Place", "unit at")


def _names(formula, symbol):
    return re.search(rf"(?<![\w{{]){re.escape(symbol)}(?![\w^]|_)", formula.parts[0][1])


class _Page:
    """`symbols` holds what each symbol was last printed as."""

    def __init__(self):
        self.symbols = {}
        self.stations = []
        self.first = 0
        self.blanks = set()
        self.is_after_table = False

    def note(self, text):
        """Values restated for one station must be those of its row, where it has one."""
        where, is_restated, values = text.replace("\u00a0", " ").partition(", from above: ")
        row = self.row(where) if is_restated else {}
        for name, number, unit in re.findall(
            r"\$(\w+)\$ = ([^ ;]+?)(?: ([^;]+?))?(?:;|\.$)", values
        ):
            name, printed = symbol_latex(name), from_text(number, unit)
            self.symbols[name] = read(printed)
            if name in row:
                require_result(*sorted([row[name], printed], key=last_digit))

    def row(self, words):
        """What the tables show of the station that the words name."""
        place = re.search(
            r"(?i)(?:at|just (left|right) of) (?:midspan|(−?[\d.]+)\W(?:ft|m))\)?$", words
        )
        if not (place and self.stations):
            return {}
        middle = self.symbols[symbol_latex("L")].size / 2
        unit = self.stations[0][0].unit
        x = read(from_text(place[2], unit)).size if place[2] else middle
        nearest = min((own for own, *_ in self.stations), key=lambda own: abs(own.at - x))
        if abs(nearest.at - x) > 0.001 * abs(middle):
            return {}
        return self.shown(nearest.at, place[1] or "")

    def shown(self, x, side):
        found = {}
        for own, own_side, row in self.stations:
            if own.at == x and own_side in ("", side or own_side):
                found |= row
        return found

    @contextmanager
    def at(self, words):
        """A check after a table reads its values from that table's row."""
        outer = dict(self.symbols)
        if words and self.is_after_table:
            self.symbols |= {name: read(cell) for name, cell in self.row(words).items()}
            yield
            self.symbols = outer
        else:
            yield

    def line(self, line, is_step):
        sides, relations = [[line.head]], []
        for relation, part in line.parts:
            if relation != "=":
                sides.append([])
                relations.append(relation)
            sides[-1].append(part)
        if is_step:
            self.step(*sides[0])
            return
        (left, right), (relation,) = sides, relations
        for *workings, result in sides:
            self.equal(workings, result)
        require_true(left[-1], relation, right[-1])

    def step(self, symbol, *parts):
        *workings, result = parts
        if both := _SECOND_UNIT.fullmatch(result):
            result, second = both.groups()
            # Each is rounded from the exact value, so the coarser one sets the tolerance.
            require_result(*sorted([result, second], key=last_digit))
        self.symbols[symbol] = read(result)
        self.is_after_table = False
        self.equal(workings, result)

    def equal(self, workings, result):
        if not is_result(result):
            raise Misprint(f"{result} is not a number with its unit")
        for working in reversed(workings):
            require_result(working, result, self.symbols)

    def table(self, table):
        names = [symbol_latex(column.symbol) if column.symbol else "" for column in table.columns]
        rows = [
            {
                name: from_text(cell, column.unit)
                for name, cell, column in zip(names, row, table.columns, strict=True)
                if name and cell and column.is_numeric
            }
            for row in table.rows
        ]
        if names[0] == "k":
            for (k, *_), row in zip(table.rows, rows, strict=True):
                self.symbols |= {name.replace("{k}", f"{{{k}}}"): read(row[name]) for name in row}
        if table.rows[-1][0] == "Sum":
            for name, total in rows.pop().items():
                require_result(" + ".join(rf"\left( {row[name]} \right)" for row in rows), total)
        if not table.caption.endswith("continued"):
            self.blanks, self.first = set(), len(self.stations)
        formulas = [*table.formulas, *table.repeated]
        for cells, row in zip(table.rows, rows, strict=False):
            shown = row
            if table.is_by_station:
                index = names.index(symbol_latex("x_s"))
                x = _Place(table.columns[index].unit, read(row[names[index]]).size)
                side = cells[0] if cells[0] in ("left", "right") else ""
                self.stations.append((x, side, row))
                self.is_after_table, shown = True, self.shown(x.at, side)
            symbols = self.symbols | {name: read(cell) for name, cell in shown.items() if formulas}
            self.blanks |= set(names) if table.is_by_station else set()
            own = [r for at, *_, r in self.stations[self.first :] if at == self.stations[-1][0]]
            blank = [name for name in self.blanks if name and not any(name in r for r in own)]
            for formula in (formula for formula in formulas if formula.head in row):
                if not (table.is_by_station and any(_names(formula, name) for name in blank)):
                    require_result(formula.parts[0][1], row[formula.head], symbols)
