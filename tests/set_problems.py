"""Seeded problems as a first course sets them: with only what the question gives."""

from random import Random

from random_inputs import CODES


def set_problem(seed):
    """In turn stresses, composite and final design; in N and mm until typed."""
    random = Random(seed)
    between, pick = random.uniform, random.choice

    def chance(probability):
        return random.random() < probability

    worksheet = ("stresses", "composite", "stresses", "final-design")[seed % 4]
    h = round(between(300, 1100), -1)
    section, area = _section(seed // 4 % 5, h)
    span, force = round(h * between(14, 20), -2), area * between(4, 7)
    whole = force * h * between(0.3, 0.45)
    data = {"worksheet": worksheet, "section": section, "span": {"length": f"{span / 1e3:g} m"}}
    concrete = data["concrete"] = {}
    # The shift lets every third seed, too, pair each worksheet with each code.
    code = (None, *CODES)[(seed // 4 + seed // 24) % 6]
    if code:
        data["code"] = code
        concrete |= {"strength": f"{pick((45, 50, 60))} MPa", "strength_at_transfer": "38 MPa"}
    if code == "EN 1992-1-1" and chance(0.7):
        concrete["exposure"] = pick(("XC1", "XC3", "XD1"))
        data["national"] = {"psi_1": 0.7, "psi_2": pick((0.3, 0.6))}
    if code is None:
        limits = {"transfer_compression": 22, "service_compression": 20, "transfer_tension": 1.5}
        limits["service_tension"] = pick((0, 2.5))
        data["allowable"] = {name: f"{size} MPa" for name, size in limits.items()}
        if worksheet != "final-design" and chance(0.5):
            concrete["modulus_of_rupture"] = "4 MPa"

    tendons = data["tendons"] = {"loss": f"{pick((15, 20))} %"}
    tendons["eccentricity"] = f"{h * between(0.12, 0.22):.0f} mm"
    if worksheet == "final-design":
        tendons |= pick(({}, {"effective_stress": "1100 MPa", "strand": "100 mm^2"}))
    elif chance(0.5):
        tendons[pick(("initial_force", "effective_force"))] = f"{force / 1e3:.0f} kN"
    else:
        tendons |= {"area": f"{force / 1300:.0f} mm^2", "initial_stress": "1300 MPa"}
        tendons |= {"strength": "1860 MPa", "type": "low-relaxation", "tensioning": "post"}
        if chance(0.4):
            data["options"] = {"properties": pick(("net", "transformed"))}
            tendons |= {"duct_diameter": "50 mm", "modular_ratio": 6}
    if code == "AASHTO LRFD" and worksheet != "final-design" and chance(0.6):
        data.setdefault("options", {})["service_live_factor"] = 0.8

    concrete["unit_weight"] = "24 kN/m^3"
    line = 8 * whole / span**2
    loads = data["loads"] = {"live": f"{0.35 * line:.3g} kN/m"}
    if chance(0.4):
        data["span"]["spacing"] = "2 m"
        loads["superimposed"] = f"{0.05 * line:.2g} kN/m^2"
    if chance(0.3):
        point = {"load": "superimposed", "force": f"{line * span / 3e4:.2g} kN"}
        loads["points"] = [point | {"at": f"{span / 2e3:g} m"}]
    if worksheet == "composite":
        data["slab"] = {"width": f"{1.3 * h:g} mm", "thickness": "80 mm"}
        data["slab"] |= {"modular_ratio": 0.85} if chance(0.5) else {}
        if chance(0.3):
            data["shrinkage"], concrete["modulus"] = {"strain": 0.0001}, "32 GPa"
    elif worksheet == "stresses":
        _vary_span(data, span, pick(("", "", "parabolic", "harped", "cantilever")), chance)
    return data


def _vary_span(data, span, kind, chance):
    tendons = data["tendons"]
    if kind == "cantilever":
        data["span"] |= {"supports": kind, "length": f"{span / 2e3:g} m"}
        tendons["eccentricity"] = "-" + tendons["eccentricity"]
    elif kind:
        tendons["profile"] = kind
    if chance(0.3):
        data["span"]["at"] = f"{span * (0.05 if kind == 'cantilever' else 0.4) / 1e3:g} m"


def _section(kind, h):
    def sized(shape, **sizes):
        return {"shape": shape} | {name: f"{size:g} mm" for name, size in sizes.items()}

    if kind == 0:
        return sized("rectangle", width=0.4 * h, depth=h), 0.4 * h * h
    if kind == 1:
        cores = sized("hollow-core", width=3 * h, depth=h, void_diameter=0.55 * h)
        return cores | {"cells": 3}, 2.3 * h * h
    if kind == 2:
        void = {"height": f"{0.55 * h:g} mm", "diameter": f"{0.3 * h:g} mm"}
        return sized("rectangle", width=0.6 * h, depth=h) | {"voids": [void]}, 0.53 * h * h
    if kind == 3:
        moduli = {"top_modulus": f"{0.07 * h**3:g} mm^3", "bottom_modulus": f"{0.06 * h**3:g} mm^3"}
        return sized("properties", depth=h) | moduli | {
            "area": f"{0.3 * h * h:g} mm^2"
        }, 0.3 * h * h
    corners = [[-0.2 * h, 0], [0.2 * h, 0], [0.3 * h, h], [-0.3 * h, h]]
    return {
        "shape": "polygon",
        "unit": "mm",
        "points": [[round(x), round(y)] for x, y in corners],
    }, 0.5 * h * h
