"""The section on page 1, to scale."""

from collections.abc import Sequence

from calcdoc.mechanics.composite import Topping
from calcdoc.mechanics.member import CrossSection
from calcdoc.sections.outline import measures
from calcdoc.sections.properties import Properties
from calcdoc.sheet import Sheet, Value
from calcdoc.sheet.drawings import DimensionLine, Level, Outline
from calcdoc.sheet.entries import Figure
from calcdoc.worksheets.common.givens import unnamed

CAPTION = "The section, to scale"


def draw_cover(
    sheet: Sheet,
    drawn: CrossSection,
    centre: Value | None,
    extra: Sequence[DimensionLine] = (),
    levels: Sequence[Level] = (),
) -> None:
    """`centre` is the height of the tendons' centroid, which stands for many layers."""
    heights = [unnamed(height) for height in (*drawn.tendons, *drawn.bars)]
    heights = [centre] if centre and len(heights) > 3 else heights
    steel = [DimensionLine("right", 0, height.si, height) for height in heights]
    lines = (*measures(drawn.girder.section), *steel, *extra)
    outline = Outline(drawn.regions, lines, drawn.markers, tuple(levels))
    sheet.cover = Figure(0, CAPTION, outline)


def draw_composite_cover(
    sheet: Sheet, drawn: CrossSection, centre: Value | None, bare: Properties, topping: Topping
) -> None:
    slab = topping.slab
    (left, _), (right, _), *_ = slab.regions[-1].rings[0]
    lines = [DimensionLine("above", left, right, unnamed(slab.deck.width))]
    for band, plate in zip(slab.bands, filter(None, (slab.deck, slab.haunch)), strict=True):
        lines.append(DimensionLine("left", band.bottom, band.top, unnamed(plate.thickness)))
    centroids = {"girder centroid": bare.to_bottom, "composite centroid": topping.section.centroid}
    draw_cover(sheet, drawn, centre, lines, [Level(y.si, name) for name, y in centroids.items()])
