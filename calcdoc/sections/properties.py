"""A section on the sheet: its sizes as givens, and its properties as a table that adds up."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from calcdoc.sections.geometry import Band, Section, Void
from calcdoc.sections.slices import MOST_SLICES, sliced
from calcdoc.sheet import Formula, Sheet, Value
from calcdoc.sheet.entries import Column
from calcdoc.sheet.procedures import Row, Tabulated, tabulate
from calcdoc.units.kinds import AREA, INERTIA, LENGTH, NUMBER

MOST_CORNERS_LISTED = 40
MEASURED = "from the section"
"""The source of a step whose value is taken from the outline."""
FROM_MODULI = Formula("c_b = h * Z_t / (Z_t + Z_b)", "Centroid above the soffit")
FROM_MODULUS = Formula("I = Z_b * c_b", "Second moment of area")
_MOMENTS = ("Q_i = A_i * y_i", "J_i = I_i + A_i * y_i**2")
_VOIDS = ("A_i = n_i * pi * D_i**2 / 4", "Q_i = A_i * y_i", "J_i = A_i * (D_i**2 / 16 + y_i**2)")
_TOTALS = {
    "A_i": ("A_c", "Area of the section"),
    "Q_i": ("Q", "First moment of area about the soffit"),
    "J_i": ("J", "Second moment of area about the soffit"),
}


@dataclass(frozen=True, eq=False)
class Dimensioned:
    """A section with its sizes as values, each under the name that its shape gives it."""

    section: Section
    sizes: Mapping[str, Value]

    @property
    def depth(self) -> Value:
        return self.sizes["h"]

    @property
    def web(self) -> Value | None:
        """The width of its web, if it has just one."""
        return None if self.section.voids else self.sizes.get("b_w")

    @property
    def given_area(self) -> Value | None:
        return self.sizes.get("A_c")


class Properties(NamedTuple):
    area: Value
    inertia: Value
    to_bottom: Value
    to_top: Value

    @property
    def terms(self) -> dict[str, Value]:
        """Under the names that formulas know them by."""
        return {"A_c": self.area, "I": self.inertia, "c_b": self.to_bottom, "c_t": self.to_top}


def give_section(
    sheet: Sheet, section: Section, symbols: Mapping[str, str] | None = None
) -> Dimensioned:
    """`symbols` has those under which sizes print, where they are not the shape's own."""
    sizes = {}
    for size in (size for size in section.sizes if size.symbol):
        symbol = (symbols or {}).get(size.symbol, size.symbol)
        sizes[size.symbol] = sheet.given(
            symbol, size.quantity, size.description, source=size.source
        )
    if section.shape in ("L", "polygon"):
        sheet.assume(
            "The member is restrained laterally and against twist, so that it bends about the "
            "horizontal axis only."
        )
    return Dimensioned(section, sizes)


def length(si: float) -> Value:
    return Value("", si, LENGTH)


def work_properties(sheet: Sheet, girder: Dimensioned, prefix: str = "") -> Properties:
    sheet.heading(f"{prefix}Section properties")
    section, h = girder.section, girder.depth
    if section.shape == "rectangle" and not section.voids:
        b = girder.sizes["b_w"]
        area = sheet.apply(Formula("A_c = b * h", "Area of the section"), b=b, h=h)
        centroid = sheet.apply(Formula("c_b = h / 2", "Centroid above the soffit"), h=h)
        inertia = sheet.apply(Formula("I = b * h**3 / 12", "Second moment of area"), b=b, h=h)
    elif section.bands:
        if section.shape == "polygon":
            _list_corners(sheet, section.solid or section)
        area, centroid, inertia = _sum_parts(sheet, section)
    else:
        sizes = girder.sizes
        area, centroid = sizes["A_c"], sizes.get("c_b") or sheet.apply(FROM_MODULI, **sizes)
        inertia = sizes.get("I") or sheet.apply(FROM_MODULUS, Z_b=sizes["Z_b"], c_b=centroid)
    top = sheet.apply(Formula("c_t = h - c_b", "Centroid to the top fibre"), h=h, c_b=centroid)
    return Properties(area, inertia, centroid, top)


def _list_corners(sheet: Sheet, section: Section) -> None:
    if (count := sum(map(len, section.rings))) > MOST_CORNERS_LISTED:
        sheet.note(f"The section has {count} corners, too many to list; the input has them all.")
        return
    rows = [
        (f"Hole {index}" if index else "Outline", str(corner), length(x), length(y))
        for index, ring in enumerate(section.rings)
        for corner, (x, y) in enumerate(ring, 1)
    ]
    columns = [Column("Boundary"), Column("Corner"), Column("Across"), Column("Above the soffit")]
    sheet.table("Corners of the section", columns, rows, figures=5)


def _sum_parts(sheet: Sheet, section: Section) -> tuple[Value, Value, Value]:
    parts = _tabulate_bands(sheet, (section.solid or section).bands)
    voids = _tabulate_voids(sheet, section.voids) if section.voids else None

    def total(column: str) -> Value:
        symbol, words = _TOTALS[column]
        if voids is None:
            return parts.carry(sheet, column, symbol, words)
        solid = parts.carry(sheet, column, f"{symbol[0]}_sol", f"{words}, were it solid")
        lost = voids.carry(sheet, column, f"{symbol[0]}_void", "The same of the voids")
        return sheet.apply(Formula("x = x - y").named(symbol, words), x=solid, y=lost)

    area, first, second = map(total, _TOTALS)
    centroid = sheet.apply(Formula("c_b = Q / A_c", "Centroid above the soffit"), Q=first, A_c=area)
    shifted = Formula("I = J - A_c * c_b**2", "Second moment of area about the centroid")
    return area, centroid, sheet.apply(shifted, J=second, A_c=area, c_b=centroid)


def _tabulate_bands(sheet: Sheet, bands: Sequence[Band]) -> Tabulated:
    if len(bands) > MOST_SLICES:
        rows, own = [_slice_row(n, run) for n, run in enumerate(sliced(bands), 1)], []
        caption = (
            "The section in slices $h_i$ deep, each with its area, centroid and own second moment "
            "worked exactly from the corners"
        )
    elif all(band.is_rectangle for band in bands):
        rows = [_rectangle_row(band) for band in bands]
        own = ["A_i = b_i * h_i", "I_i = b_i * h_i**3 / 12"]
        caption = "Parts of the section; $y_i$ is a part's centroid above the soffit"
    else:
        rows = [_trapezoid_row(band) for band in bands]
        own = [
            "A_i = (b_1 + b_2) * h_i / 2",
            "y_i = y_1 + h_i * (b_1 + 2 * b_2) / (3 * (b_1 + b_2))",
            "I_i = h_i**3 * (b_1**2 + 4 * b_1 * b_2 + b_2**2) / (36 * (b_1 + b_2))",
        ]
        caption = (
            "The section as trapezoids, each $b_1$ wide at its base ($y_1$ above the soffit) "
            "and $b_2$ at its top"
        )
    return tabulate(sheet, caption, "Part", rows, [*own, *_MOMENTS], list(_TOTALS))


def _tabulate_voids(sheet: Sheet, voids: Sequence[Void]) -> Tabulated:
    alike = Counter((void.diameter, void.height) for void in voids)
    rows = [
        Row(f"Voids {n}", {"n_i": Value("", count, NUMBER), "D_i": length(size), "y_i": length(y)})
        for n, ((size, y), count) in enumerate(alike.items(), 1)
    ]
    caption = "Round voids: $n_i$ of diameter $D_i$, centred $y_i$ above the soffit"
    return tabulate(sheet, caption, "Part", rows, _VOIDS, list(_TOTALS))


def _slice_row(number: int, run: Sequence[Band]) -> Row:
    area = sum(band.moment(0) for band in run)
    centroid = sum(band.moment(1) for band in run) / area
    values = {"h_i": length(run[0].top - run[-1].bottom), "A_i": Value("", area, AREA)}
    own = Value("", sum(band.moment(2, centroid) for band in run), INERTIA)
    return Row(f"Slice {number}", values | {"y_i": length(centroid), "I_i": own})


def _rectangle_row(band: Band) -> Row:
    height, middle = band.top - band.bottom, (band.top + band.bottom) / 2
    return Row(
        band.name, {"b_i": length(band.top_width), "h_i": length(height), "y_i": length(middle)}
    )


def _trapezoid_row(band: Band) -> Row:
    sizes = band.bottom_width, band.top_width, band.top - band.bottom, band.bottom
    return Row(band.name, dict(zip(("b_1", "b_2", "h_i", "y_1"), map(length, sizes), strict=True)))
