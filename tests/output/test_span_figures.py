"""Elevations, sections side by side, diagrams along a span and bridges' cross-sections."""

import io
from dataclasses import replace
from itertools import combinations, pairwise
from math import dist, nan
from xml.etree import ElementTree

import pytest
import span_drawings as made
from PIL import Image
from pytest import approx
from shapely import Point, Polygon, box, multilinestrings
from span_drawings import BOX, BULB_TEE, DOUBLE_TEE, FOOT, HOLLOW_CORE, INCH
from support import calculation, example, page_texts

from calcdoc.figures import draw
from calcdoc.figures.canvas import SHADES
from calcdoc.figures.raster import png
from calcdoc.figures.svg import svg
from calcdoc.render.html.report import report
from calcdoc.render.tex.tikz import tikz
from calcdoc.render.view.sheet import FIGURE_WIDTH, cover_view, report_view
from calcdoc.sections.outline import strand_markers
from calcdoc.sheet import drawings as d
from calcdoc.sheet.entries import Figure
from calcdoc.sheet.needs import values_in
from calcdoc.typeset.picture import Path, Run
from calcdoc.units.kinds import FORCE

BEAMS = [(made.double_tee, "US"), (made.bulb_tee, "US"), (made.post_tensioned, "SI")]
SEEDED = [made.random_elevation, made.random_sections, made.random_strips, made.random_bridge]


def picture(drawing, system="US"):
    return draw(drawing, made.digits(system), FIGURE_WIDTH).picture()


def paths(drawn, **wanted):
    found = (mark for mark in drawn.marks if isinstance(mark, Path))
    return [path for path in found if all(getattr(path, k) == v for k, v in wanted.items())]


def bounds(path):
    xs, ys = zip(*(point for line in path.lines for point in line), strict=True)
    return min(xs), min(ys), max(xs), max(ys)


def says(drawn, words):
    text = "".join(mark.characters for mark in drawn.marks if isinstance(mark, Run))
    return words.replace(" ", "") in text.replace(" ", "")


@pytest.mark.parametrize("seed", [*range(30), 40, 50])
@pytest.mark.parametrize("make", SEEDED)
def test_no_label_lies_on_a_line_or_another_label(make, seed):
    canvas = draw(make(seed), made.digits("US" if seed % 2 else "SI"), FIGURE_WIDTH)
    labels, lines = [box(*label) for label in canvas.labels], multilinestrings(canvas.segments)
    assert not any(a.intersects(b) for a, b in combinations(labels, 2))
    assert not any(label.intersects(lines) for label in labels)
    assert canvas.picture().width <= FIGURE_WIDTH + 1


@pytest.mark.parametrize(("make", "system"), BEAMS)
def test_an_elevation_is_a_low_band_across_the_first_page(make, system):
    cover = cover_view(Figure(0, "", make()), made.digits(system)).picture
    assert 400 <= cover.width <= FIGURE_WIDTH
    assert 100 <= cover.height <= 130


@pytest.mark.parametrize(("make", "system"), BEAMS)
def test_depths_are_exaggerated_by_what_the_note_says(make, system):
    beam = make()
    drawn = picture(beam, system)
    left, top, right, bottom = bounds(paths(drawn, fill=SHADES["light"])[0])
    across = (right - left) / (beam.span.si + 2 * beam.overhang.si)
    assert says(drawn, f"exaggerated ×{(bottom - top) / beam.depth / across:g}")


def test_axles_and_harp_points_stand_where_they_are():
    drawn = picture(made.bulb_tee())
    left, _, right, _ = bounds(paths(drawn, fill=SHADES["light"])[0])
    feet = 121 / (right - left)
    axles = [(bounds(path)[0] - left) * feet - 0.5 for path in paths(drawn, width=1.0)]
    assert axles == approx([43.67, 57.67, 71.67])
    rings = [bounds(path) for path in paths(drawn, fill=1.0, width=0.6)[:2]]
    assert [((a + c) / 2 - left) * feet for a, _, c, _ in rings] == approx([48.5, 72.5])
    assert says(drawn, "8 kip at 43.67 ft") and says(drawn, "1 in 2 drawn")


def test_debonded_lengths_are_dashed_from_each_end():
    drawn = picture(made.double_tee())
    left, _, right, _ = bounds(paths(drawn, fill=SHADES["light"])[0])
    dashed = [path.lines[0] for path in paths(drawn) if path.dashes][:4]
    ends = sorted((line[-1][0] - left) * 61 / (right - left) for line in dashed)
    assert ends == approx([5, 10, 51, 56])
    assert says(drawn, "debonded for 5 ft, 10 ft from each end")


def test_labels_are_in_the_sheets_units():
    assert says(picture(made.post_tensioned(), "SI"), "120 kN at 6.5 m")
    assert says(picture(made.post_tensioned(), "US"), "26.98 kip at 21.33 ft")


def test_loads_too_many_to_label_in_place_are_all_in_the_key():
    forces = [d.Force(made.along(f"{n} m"), made.value(f"{100 + n} kN")) for n in range(1, 16)]
    drawn = picture(replace(made.post_tensioned(), forces=tuple(forces)), "SI")
    assert all(says(drawn, f"{100 + n} kN at {n} m") for n in range(1, 16))
    assert says(drawn, "10.1 kN/m")


def test_sections_side_by_side_share_a_scale_and_their_strands_do_not_touch():
    rows = [(2 * INCH, 12), (4 * INCH, 12)]
    pair = ("Girder", made.outline(BULB_TEE, rows)), ("Box", made.outline(BOX, rows))
    drawn = picture(d.SideBySide(pair))
    girder, other = (bounds(path) for path in paths(drawn, fill=SHADES["light"]))
    assert (girder[3] - girder[1]) / 72 == approx((other[3] - other[1]) / 39)
    assert girder[3] == approx(other[3]) and girder[2] < other[0]
    strands = [Polygon(path.lines[0]) for path in paths(drawn, fill=0.0)]
    assert len(strands) == 48
    assert min(a.distance(b) for a, b in combinations(strands, 2)) > 0.8


def test_strips_share_an_axis_and_take_little_height():
    drawn = picture(made.diagrams(120 * FOOT))
    frames = [bounds(path) for path in paths(drawn, closed=True, width=0.5)]
    assert len(frames) == 5 and len({(left, right) for left, _, right, _ in frames}) == 1
    assert all(65 < b[1] - a[1] < 76 for a, b in pairwise(frames))
    assert says(drawn, "Shear (kip)") and says(drawn, "span (ft)")


def test_a_curve_steps_and_breaks():
    points = (0, 2e3), (2, 2e3), (2, 1e3), (4, 1e3), (5, nan), (6, 1e3), (10, 1e3)
    drawn = picture(d.Strips(0, 10, (d.Strip("V", FORCE, (d.Curve(points, "", "heavy"),)),)), "SI")
    left, _, right, zero = bounds(paths(drawn, closed=True, width=0.5)[0])
    first, second = (path.lines[0] for path in paths(drawn, width=1.4))
    assert [10 * (x - left) / (right - left) for x, _ in first + second] == approx(
        [0, 2, 2, 4, 6, 10]
    )
    assert zero - first[1][1] == approx(2 * (zero - first[2][1]))


@pytest.mark.parametrize("curves", [(), (d.Curve(((0, 0), (10, 0))),), (d.Curve(((0, nan),)),)])
def test_a_strip_with_nothing_to_show_is_still_drawn(curves):
    assert says(picture(d.Strips(0, 10, (d.Strip("Shear", FORCE, curves),))), "Shear")


def test_a_bridge_is_to_scale_with_its_girder_marked():
    drawn = picture(made.bridge(designed=1))
    left, top, right, bottom = bounds(paths(drawn, fill=SHADES["medium"])[0])
    feet = 51 / (right - left)
    assert (bottom - top) * feet == approx(8 / 12)
    marked = bounds(paths(drawn, fill=SHADES["dark"])[0])
    assert ((marked[0] + marked[2]) / 2 - left) * feet == approx(12)
    assert (marked[3] - marked[1]) * feet == approx(6)
    assert [(bounds(p)[0] - left) * feet for p in paths(drawn, width=1.0)] == approx([3.5, 9.5])
    assert 90 < drawn.height < 112


@pytest.mark.parametrize("section", made.SECTIONS, ids=lambda section: section.shape)
@pytest.mark.parametrize("count", [None, 2, 4, 12, 30])
@pytest.mark.parametrize("share", [0.04, 0.13, 0.5, 0.97])
def test_strands_lie_symmetrically_in_the_concrete(section, count, share):
    points = [marker.point for marker in strand_markers(section, [(share * section.depth, count)])]
    concrete = Polygon(section.rings[0], section.rings[1:])
    assert len(points) == (count or section.webs)
    assert all(concrete.contains(Point(point)) for point in points)
    xs = sorted(x for x, _ in points)
    assert xs == approx([-x for x in reversed(xs)], abs=1e-9)
    assert all(dist(a, b) > 1e-3 for a, b in combinations(points, 2))


def test_strands_are_two_inches_apart_and_shared_among_the_webs():
    def across(section, *rows):
        return [marker.point[0] for marker in strand_markers(section, rows)]

    assert [b - a for a, b in pairwise(across(BULB_TEE, (0.05, 12)))] == approx([0.05] * 11)
    assert across(DOUBLE_TEE, (0.1, 2)) == approx([-30 * INCH, 30 * INCH])
    assert across(BULB_TEE, (0.05, 8), (0.05, 2)) == across(BULB_TEE, (0.05, 10))
    assert min(b - a for a, b in pairwise(across(HOLLOW_CORE, (0.04, 7)))) > 0.15


def test_debonded_strands_are_mirrored_and_not_the_outermost():
    markers = strand_markers(BULB_TEE, [(0.05, 12), (0.1, 4)], [4])
    bare = [marker.style == "debonded" for marker in markers]
    assert sum(bare) == 4 and bare[:12] == bare[11::-1] and not bare[0]


def test_a_section_known_by_its_properties_still_shows_its_strands():
    section = made.shape(
        "properties", area="0.4 m^2", inertia="0.05 m^4", centroid_height="0.5 m", depth="1 m"
    )
    drawn = picture(d.SideBySide((("At midspan", made.outline(section, [(0.1, 6)])),)), "SI")
    assert len(paths(drawn, fill=0.0)) == 6


def test_users_text_stays_text():
    text = r"<b>R&D</b> \input{x} 5% #1 $2"
    curve = d.Curve(((0, 0), (1, 1)), text)
    for drawing in (
        d.Strips(0, 1, (d.Strip(text, FORCE, (curve,)),), text),
        d.SideBySide(((text, made.outline(BOX, [])),)),
    ):
        drawn = picture(drawing)
        root = ElementTree.fromstring(svg(drawn))
        assert text in "".join(root.itertext())
        assert {node.tag.split("}")[1] for node in root} == {"path", "text"}
        assert r"\input" not in tikz(drawn) and r"5\%" in tikz(drawn)


@pytest.mark.parametrize("make", SEEDED)
def test_every_format_draws_them(make):
    drawn = picture(make(4))
    assert len(ElementTree.fromstring(svg(drawn))) == len(drawn.marks)
    assert "nan" not in tikz(drawn) and tikz(drawn).count(r"\path") == len(paths(drawn))
    assert Image.open(io.BytesIO(png(drawn))).getextrema() == (0, 255)


def test_a_shortened_sheet_sees_the_values_that_they_show():
    beam, bridge = made.bulb_tee(), made.bridge()
    assert {beam.harp, beam.forces[0].size, beam.stirrups[0].spacing} <= set(values_in(beam))
    assert {bridge.spacing, *bridge.wheels} <= set(values_in(bridge))


def test_an_elevation_is_printed_on_the_first_page():
    worked = calculation(example("double-tee"))
    worked.sheet.cover = Figure(0, "The beam", made.double_tee())
    without_steps = report(worked, view=report_view(worked, "summary"))
    assert "debonded for" in page_texts(without_steps.pdf().content)[0]
