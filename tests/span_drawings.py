"""Drawings of whole beams: three typical members, and seeded ones."""

from math import nan
from random import Random

from calcdoc.sections.outline import measures, regions, strand_markers
from calcdoc.sections.shapes import named_section
from calcdoc.sheet import drawings as d
from calcdoc.sheet.digits import Digits
from calcdoc.sheet.entries import Value
from calcdoc.sheet.sheet import Sheet
from calcdoc.units.kinds import FORCE, LENGTH, MOMENT, SPAN, STRESS, UnitSystem, kind_of
from calcdoc.units.quantity import parse_quantity

FOOT, INCH = 0.3048, 0.0254


def digits(system):
    return Digits(Sheet(units=UnitSystem(system)))


def value(text, symbol="", kind=None):
    typed = parse_quantity(text, kind)
    return Value(symbol, typed.si, kind or kind_of(typed.unit.dimension), typed)


def along(text, symbol=""):
    return value(text, symbol, SPAN)


def shape(name, cells=1, **sizes):
    return named_section(name, {key: parse_quantity(s, None) for key, s in sizes.items()}, cells)


DOUBLE_TEE = shape(
    "double-T", depth="32 in", top_width="120 in", top_thickness="2 in", web_width="7.75 in",
    web_width_bottom="4.75 in", web_spacing="60 in",
)  # fmt: skip
BULB_TEE = shape("BT-72")
I_BEAM = shape(
    "I", depth="1200 mm", web_width="200 mm", top_width="800 mm", top_thickness="150 mm",
    bottom_width="500 mm", bottom_thickness="250 mm",
)  # fmt: skip
HOLLOW_CORE = shape("hollow-core", 6, width="1200 mm", depth="200 mm", void_diameter="150 mm")
BOX = shape(
    "box", depth="39 in", web_width="5 in", top_width="48 in", top_thickness="5.5 in",
    bottom_width="48 in", bottom_thickness="5.5 in",
)  # fmt: skip
SECTIONS = (DOUBLE_TEE, BULB_TEE, I_BEAM, HOLLOW_CORE, BOX)


def outline(section, rows, debonded=(), *, has_sizes=False):
    levels = [
        d.Level(y, f"{count} strands" if count else "tendon", Value("", y, LENGTH))
        for y, count in rows
    ]
    return d.Outline(
        regions(section),
        tuple(measures(section)) if has_sizes else (),
        tuple(strand_markers(section, rows, debonded)),
        tuple(levels),
    )


def straight(y, span, overhang, debonded=None):
    return d.TendonLine(((-overhang, y), (span + overhang, y)), debonded)


def harped(end, middle, span, overhang, harp):
    xs = -overhang, harp - overhang, span + overhang - harp, span + overhang
    return d.TendonLine(tuple(zip(xs, (end, middle, middle, end), strict=True)))


def arch(span, rise, base=0.0, count=41):
    shares = [n / (count - 1) for n in range(count)]
    return tuple((s * span, base + 4 * rise * s * (1 - s)) for s in shares)


def zones(stops, area, spacings):
    return tuple(
        d.StirrupRun(start, end, value(area, "A_v"), value(spacing, "s"))
        for start, end, spacing in zip(stops, stops[1:], spacings, strict=False)
    )


def double_tee():
    span, end = 60 * FOOT, 6 * INCH
    rows = 3, 3, 5, 7, 9
    sleeves = None, along("5 ft", "l_1"), along("10 ft", "l_2"), None, None
    return d.Elevation(
        along("60 ft", "L"), along("0.5 ft", "a"), 32 * INCH, 34 * INCH,
        tuple(straight(y * INCH, span, end, s) for y, s in zip(rows, sleeves, strict=True)),
        loads=(
            value("0.641 kip/ft", "w_g"), value("0.25 kip/ft", "w_s"),
            value("0.1 kip/ft", "w_D"), value("0.4 kip/ft", "w_L"),
        ),
        stirrups=zones([0, 10 * FOOT, 50 * FOOT, span], "0.08 in^2", ["12 in", "24 in", "12 in"]),
    )  # fmt: skip


def bulb_tee():
    span, end, harp = 120 * FOOT, 6 * INCH, 48.5 * FOOT
    axles = ("43.67 ft", "8 kip"), ("57.67 ft", "32 kip"), ("71.67 ft", "32 kip")
    return d.Elevation(
        along("120 ft", "L"), along("0.5 ft", "a"), 72 * INCH, 80.5 * INCH,
        (
            *(straight(y * INCH, span, end) for y in (2, 4, 6)),
            harped(65 * INCH, 13 * INCH, span, end, harp),
        ),
        along("48.5 ft", "x_h"),
        (value("1.62 kip/ft", "w_DC"), value("0.2 kip/ft", "w_DW"), value("0.64 kip/ft", "w_lane")),
        tuple(d.Force(along(at), value(size)) for at, size in axles),
        zones(
            [x * FOOT for x in (0, 20, 100, 120)], "0.4 in^2", ["6 in", "18 in", "6 in"]
        ),
    )  # fmt: skip


def post_tensioned():
    return d.Elevation(
        along("20 m", "L"), along("0.3 m", "a"), 1.2, 1.2,
        (d.TendonLine(tuple((x - 0.3, y) for x, y in arch(20.6, -0.5, 0.65))),),
        loads=(value("10.1 kN/m", "g_1"), value("6 kN/m", "g_2"), value("12 kN/m", "q")),
        forces=(
            d.Force(along("6.5 m"), value("120 kN", "Q_1")),
            d.Force(along("13.5 m"), value("80 kN", "Q_2")),
        ),
        stirrups=zones([0, 4, 16, 20], "157 mm^2", ["150 mm", "300 mm", "150 mm"]),
    )  # fmt: skip


def diagrams(span):
    def level(y):
        return (0, y), (span, y)

    def ramp(y):
        return (0, 0), (0.04 * span, y), (0.96 * span, y), (span, 0)

    steps = (0, 9), (0.2, 9), (0.2, 5), (0.45, 5), (0.5, nan), (0.55, 5), (0.8, 5), (0.8, 9), (1, 9)
    return d.Strips(0, span, (
        d.Strip("Prestress", FORCE, (
            d.Curve(ramp(4.2e6), "at transfer"), d.Curve(ramp(3.4e6), "after all losses", "heavy"),
        )),
        d.Strip("Stresses in service", STRESS, (
            d.Curve(arch(span, -14e6, 1e6, 100), "top"),
            d.Curve(arch(span, 19e6, -17e6, 100), "bottom", "heavy"),
            d.Curve(level(3.3e6), "limits", "dashed"), d.Curve(level(-24e6), "", "dashed"),
        )),
        d.Strip("Moment", MOMENT, (
            d.Curve(arch(span, 9e6), "$M_u$", "heavy"), d.Curve(ramp(11e6), "$phi_M_n$", "dashed"),
            d.Curve(ramp(7e6), "1.2 $M_cr$", "dotted"),
        )),
        d.Strip("Shear", FORCE, (
            d.Curve(((0, 7e5), (span / 2, 1e5), (span, 7e5)), "$V_u$", "heavy"),
            d.Curve(tuple((x * span, y * 1e5) for x, y in steps), "$phi_V_n$", "dashed"),
        )),
        d.Strip("Camber", LENGTH, (
            d.Curve(arch(span, 0.05), "at release"), d.Curve(arch(span, -0.012), "final", "chain"),
        )),
    ))  # fmt: skip


def bridge(**changes):
    given = {
        "girder": d.Outline(regions(BULB_TEE)), "count": 6, "spacing": along("9 ft", "S"),
        "overhang": along("3 ft", "o"), "deck": value("8 in", "t_s"),
        "barrier": along("1.5 ft", "b_r"), "wheels": (along("2 ft"), along("8 ft")),
    }  # fmt: skip
    return d.BridgeSection(**given | changes)


def random_elevation(seed):
    dice = Random(seed)
    span = round(dice.uniform(4, 50), 2)
    end, depth = dice.choice([0, 0.15, 0.15, round(span / 8, 2)]), span / dice.uniform(6, 40)
    harp = dice.choice([0, 0.05, 0.4, 0.5]) * (span + 2 * end)
    sleeves = [None, Value("l", span / 10, SPAN), Value("l", span / 7, SPAN)]
    tendons = [straight(0.1 * depth, span, end, s) for s in sleeves[: dice.randint(0, 3)]]
    tendons += [harped(0.8 * depth, 0.2 * depth, span, end, harp)] * bool(harp)
    places = [dice.choice([0, span, *[dice.uniform(0, span)] * 5]) for _ in range(12)]
    stops = [0, *sorted(dice.uniform(0, span) for _ in range(dice.randint(0, 8))), span]
    spacings = [f"{dice.choice([50, 100, 150, 300, 600])} mm" for _ in stops]
    section = dice.choice(SECTIONS)
    return d.Elevation(
        Value("L", span, SPAN), Value("a", end, SPAN) if end else None,
        depth, depth * dice.choice([1, 1.12]), tuple(tendons),
        Value("x_h", harp, SPAN) if harp else None,
        tuple(value(f"{dice.uniform(1, 40):.2f} kN/m", "w_g") for _ in range(dice.randint(0, 8))),
        tuple(
            d.Force(Value("", x, SPAN), Value(f"P_{n}", dice.uniform(-5e4, 4e5), FORCE))
            for n, x in enumerate(places[: dice.choice([0, 1, 2, 3, 5, 12])], 1)
        ),
        zones(stops, "157 mm^2", spacings) if dice.random() < 0.8 else (),
        outline(section, [(0.05, 6)], has_sizes=True) if dice.random() < 0.2 else None,
    )  # fmt: skip


def random_sections(seed):
    dice = Random(seed)
    section = dice.choice(SECTIONS)

    def one(index):
        heights = dice.sample(range(1, int(section.depth / 0.05)), 2)
        heights = sorted({*heights, *range(1, min(dice.randint(1, 8), int(section.depth / 0.06)))})
        rows = [(0.05 * n, dice.choice([None, 2, 2, 4, 6])) for n in heights]
        return outline(section, rows, [2], has_sizes=not index and dice.random() < 0.6)

    titles = ["At midspan", "At the end", "At the harp point"][: dice.randint(1, 3)]
    return d.SideBySide(tuple((title, one(index)) for index, title in enumerate(titles)))


def random_strips(seed):
    dice = Random(seed)
    span = dice.uniform(4, 50)

    def strip():
        size, styles = 10 ** dice.uniform(2, 8), ["solid", "heavy", "dashed", "dotted", "chain"]
        kind = dice.choice([FORCE, MOMENT, STRESS])
        curves = [
            d.Curve(
                arch(span, size * dice.uniform(-1, 1), size * dice.uniform(-1, 1), 100),
                dice.choice(["", "$M_u$", "the limit under sustained load"]),
                style,
            )
            for style in styles[: dice.randint(1, 5)]
        ]
        return d.Strip("Stresses at transfer", kind, tuple(curves))

    return d.Strips(
        dice.choice([0, -0.15]), span, tuple(strip() for _ in range(dice.randint(1, 4)))
    )


def random_bridge(seed):
    dice = Random(seed)
    count, spacing = dice.randint(2, 14), round(dice.uniform(1.3, 3.8), 2)
    wheels = [0.6 + 1.8 * n for n in range(dice.randint(0, 6)) if 1.8 * n < (count - 1) * spacing]
    return bridge(
        girder=d.Outline(regions(dice.choice([BULB_TEE, BOX, I_BEAM]))),
        count=count,
        spacing=Value("S", spacing, SPAN),
        overhang=Value("o", dice.uniform(0.65, 1.6), SPAN),
        barrier=dice.choice([None, Value("b_r", 0.45, SPAN), Value("", 0.6, LENGTH)]),
        designed=dice.randrange(count),
        wheels=tuple(Value("", x, SPAN) for x in wheels),
        haunch=dice.choice([0, 0.05]),
    )
