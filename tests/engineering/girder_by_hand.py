"""The example's BT-72 to AASHTO LRFD in plain floats: kip, inches and ksi; traffic in feet."""

from functools import cache
from itertools import product
from math import atan, hypot, radians, sin, sqrt, tan
from types import SimpleNamespace

TRUCK, TANDEM = [(8, 0), (32, 14), (32, 28)], [(25, 0), (25, 4)]
PRESENCE = {1: 1.2, 2: 1.0, 3: 0.85}
A, I, YB, H, HC = 767.0, 545857.0, 36.604, 72.0, 80.5  # noqa: E741
PERIMETER = 26 + 42 + 2 * (6 + hypot(10, 4.5) + 54 + hypot(2, 2) + hypot(16, 2) + 3.5)
EC, ECI, ED = (120000 * 0.15**2 * f**0.33 for f in (7.5, 6, 4))
EP, STRAND, SPAN = 28500, 0.217, 1440
_PARTS = [(A, YB, I), *((ED / EC * b * t, y, ED / EC * b * t**3 / 12)
                        for b, t, y in ((108, 8, 76.5), (42, 0.5, 72.25)))]  # fmt: skip
AC = sum(area for area, _, _ in _PARTS)
YC = sum(area * y for area, y, _ in _PARTS) / AC
IC = sum(own + area * (y - YC) ** 2 for area, y, own in _PARTS)
GIRDER, SLAB, BARRIER, SURFACE = (w / 12 for w in (0.15 * A / 144, 0.15 * 885 / 144, 0.1, 0.2))


def rolled(vehicle, influence, span):
    """The most that it gives, driven across both ways a quarter of a foot at a time."""
    return max(
        sum(p * influence(a) for p, at in vehicle if 0 <= (a := step / 4 + way * at) <= span)
        for step, way in product(range(-200, int(4 * span) + 200), (1, -1))
    )


def moment_line(x, span):
    return lambda a: min(a, x) * (span - max(a, x)) / span


@cache
def lane_moment(x, span):
    vehicle = max(rolled(own, moment_line(x, span), span) for own in (TRUCK, TANDEM))
    return 1.33 * vehicle + 0.32 * x * (span - x)


@cache
def lane_shear(x, span):
    """With a heavy axle just past the section, wherever that is."""
    vehicle = max(
        rolled(own, lambda a: max(0, span - x - a) / span, span - x) for own in (TRUCK, TANDEM)
    )
    return 1.33 * vehicle + 0.32 * (span - x) ** 2 / span


def lever(spacing, lanes, edge=None):
    """Trucks anywhere in their 12 ft lanes. An interior girder's lanes may lie anywhere."""
    if edge is not None:
        wheels = [edge - 12 * lane - at for lane in range(lanes) for at in (2, 8)]
        return PRESENCE[lanes] * sum(max(0, 1 + at / spacing) for at in wheels) / 2

    def share(start):
        return max(
            sum(max(0, 1 - abs(start + at + gauge) / spacing) for gauge in (0, 6))
            for at in (2, 3, 4)
        )

    most = max(sum(share(start + 12 * n) for n in range(lanes)) for start in range(-40, 10))
    return PRESENCE[lanes] * most / 2


def factors(s=9.0, girders=6, edge=1.5, skew=0, *, is_exterior=False, has_frames=True):
    """For moment and for shear."""
    k = EC / ED * (I + A * (76.5 - YB) ** 2) / (12 * 120 * 8**3)
    width = (girders - 1) * s + 2 * edge
    lanes = int(width // 12)
    moment = [0.06 + (s / 14) ** 0.4 * (s / 120) ** 0.3 * k**0.1]
    moment += [0.075 + (s / 9.5) ** 0.6 * (s / 120) ** 0.2 * k**0.1]
    shear = [0.36 + s / 25, 0.2 + s / 12 - (s / 35) ** 2]
    levers = [lever(s, n, edge if is_exterior else None) for n in range(1, min(lanes, 3) + 1)]
    levers = [levers[0], max(levers[1:])]
    if is_exterior:
        moment = [levers[0], (0.77 + edge / 9.1) * moment[1]]
        shear = [levers[0], (0.6 + edge / 10) * shear[1]]
    if s > 16:
        moment = shear = levers
    elif girders == 3:
        moment, shear = list(map(min, moment, levers)), levers
    places = [(n - (girders - 1) / 2) * s for n in range(girders)]
    rigid = [
        PRESENCE.get(n, 0.65)
        * sum(
            1 / girders + places[-1] * (width / 2 - 5 - 12 * lane) / sum(x * x for x in places)
            for lane in range(n)
        )
        for n in range(1, lanes + 1)
        if is_exterior and has_frames
    ]
    slope = tan(radians(skew))
    relief = 0.25 * k**0.25 * (s / 120) ** 0.5 * slope**1.5 * (skew >= 30 and girders > 3)
    return max(moment + rigid) * (1 - relief), max(shear + rigid) * (1 + 0.2 * k**-0.3 * slope)


def _creep(t, loaded):
    size, time = max(1, 1.45 - 0.13 * A / PERIMETER), t / (12 * (100 - 24) / 26 + t)
    common = size * 5 / 7 * time
    return 1.9 * common * (1.56 - 0.56) * loaded**-0.118, 0.48e-3 * common * (2 - 0.98)


def prestress(feet, *, is_refined=True):
    x, end = 12 * feet, 12 * feet + 9
    harped, passed = 65 - 60 * min(end / 582, 1), min(end / 36, 1)
    area, e = passed * 34 * STRAND, YB - (96 + 8 * harped) / 34
    bent, own, stress = x * (SPAN - x) / 2, GIRDER * end * (SPAN + 18 - end) / 2, 202.5
    for _ in range(30):
        beside = area * stress * (1 / A + e * e / I) - own * e / I
        stress = 202.5 - EP / ECI * beside
    found = SimpleNamespace(harped=harped, passed=passed, area=area, e=e, bent=bent, own=own)
    found.initial = stress
    if not is_refined:
        found.effective = stress - (10 * 202.5 * area / A + 12) * (1.7 - 0.7) * 5 / 7 - 2.4
        return found
    (final, dried), (early, drying) = _creep(19999, 1), _creep(89, 1)
    late, arm = _creep(19910, 90)[0], e + YC - YB
    k_id = 1 / (1 + EP / ECI * area / A * (1 + A * e * e / I) * (1 + 0.7 * final))
    k_df = 1 / (1 + EP / ECI * area / AC * (1 + AC * arm * arm / IC) * (1 + 0.7 * final))
    relaxed = stress / 30 * (stress / 243 - 0.55)
    first = (drying * EP + EP / ECI * beside * early) * k_id + relaxed
    change = -first * area * (1 / A + e * e / I)
    change -= bent * (SLAB * e / I + (BARRIER + SURFACE) * arm / IC)
    second = (dried - drying) * EP + EP / ECI * beside * (final - early) + EP / EC * change * late
    found.at_deck, found.effective = stress - first, stress - first - second * k_df - relaxed
    return found


def _bent(rows, caps=None):
    """The tendons' stress and the moment, by the stress block in the slab."""
    area = sum(a for a, _ in rows)
    depth, axis = HC - sum(a * y for a, y in rows) / area, 5.0
    for _ in range(50):
        stress = min(270 * (1 - 0.28 * axis / depth), caps or 270)
        axis = area * stress / (0.85 * 4 * 0.85 * 108)
    return stress, area * stress * (depth - 0.85 * axis / 2)


def ultimate(feet, stirrups):
    """`stirrups` is their area per inch."""
    here, (for_moment, for_shear) = prestress(feet), factors()
    end, f_pe = 12 * feet + 9, here.effective
    full = _bent([(34 * STRAND, 4)])[0]
    length = 1.6 * (full - 2 / 3 * f_pe) * 0.6
    cap = f_pe * end / 36 if end < 36 else f_pe + (full - f_pe) * (end - 36) / (length - 36)
    rows = [(26 * STRAND, 96 / 26), *[(8 * STRAND, here.harped)] * (here.harped <= 0.75 * HC)]
    stress, nominal = _bent(rows, cap if end < length else None)
    low = [(a, y) for a, y in rows if y < HC / 2]
    area = sum(a for a, _ in low)
    d_e = HC - sum(a * y for a, y in low) / area
    d_v = max(nominal / (stress * sum(a for a, _ in rows)), 0.9 * d_e, 0.72 * HC)
    dead = 1.25 * (GIRDER + SLAB + BARRIER) + 1.5 * SURFACE
    m_u = dead * here.bent + 1.75 * for_moment * 12 * lane_moment(feet, 120)
    v_u = dead * (SPAN / 2 - 12 * feet) + 1.75 * for_shear * lane_shear(feet, 120)
    v_p = here.passed * 8 * STRAND * f_pe * sin(atan(60 / 582)) * (end < 582)
    developed = area * min(cap / full, 1)
    force = max(m_u / d_v, v_u - v_p) + v_u - v_p - developed * 189 * here.passed
    lower_half = 156 + 72 + 6 * (HC / 2 - 10.5)
    strain = min(max(force / (EP * developed + EC * lower_half * (force < 0)), -4e-4), 6e-3)
    cot = 1 / tan(radians(29 + 3500 * strain))
    v_c = 0.0316 * 4.8 / (1 + 750 * strain) * sqrt(7.5) * 6 * d_v
    v_s = stirrups * 60 * d_v * cot
    v_n = min(v_c + v_s, 0.25 * 7.5 * 6 * d_v) + v_p
    return SimpleNamespace(
        length=length, m_n=nominal, m_u=m_u, v_u=v_u, v_p=v_p, d_v=d_v, cot=cot, v_c=v_c, v_s=v_s,
        v_n=v_n, steel=area * stress,
    )  # fmt: skip
