"""Whole beams from a seed: plausible, but not all of them sound."""

import random

CODES = ("ACI 318-19", "EN 1992-1-1", "IS 1343:1980", "AASHTO LRFD")


def _section(rng, depth, *, is_bridge):
    """The table, and the area in mm²."""

    def mm(size):
        return f"{round(size)} mm"

    shape = "I" if is_bridge else rng.choice(["rectangle", "T", "I", "double-T", "hollow-core"])
    web, top, thick = rng.uniform(160, 300), rng.uniform(700, 1300), rng.uniform(90, 150)
    flanged = {"depth": mm(depth), "web_width": mm(web), "top_width": mm(top)}
    flanged |= {"shape": shape, "top_thickness": mm(thick)}
    area = web * depth + (top - web) * thick
    if shape == "rectangle":
        return {"shape": shape, "width": mm(1.6 * web), "depth": mm(depth)}, 1.6 * web * depth
    if shape == "hollow-core":
        cores = {"width": mm(2 * depth), "cells": 2, "void_diameter": mm(0.65 * depth)}
        return {"shape": shape, "depth": mm(depth), **cores}, 1.33 * depth**2
    if shape == "I":
        return flanged | {"bottom_width": "600 mm", "bottom_thickness": "160 mm"}, area + 60_000
    if shape == "double-T":
        stems = {
            "top_width": "2400 mm",
            "web_spacing": "1200 mm",
            "web_width_bottom": mm(0.7 * web),
        }
        return flanged | stems, 1.7 * web * depth + 2000 * thick
    return flanged, area


def _tendons(rng, depth, span, area, *, is_pretensioned):
    count = max(8, round(area * rng.uniform(3, 5.5) / 1300 / 99))
    table = {"strength": "1860 MPa", "type": "low-relaxation"}
    table["tensioning"] = "pre" if is_pretensioned else "post"
    low, end = f"{round(0.1 * depth)} mm", f"{round(depth * rng.uniform(0.35, 0.6))} mm"
    profile = rng.choice(["straight", "harped", "debonded" if is_pretensioned else "parabolic"])
    if profile in ("harped", "parabolic"):
        table["profile"] = profile
    if profile == "harped" and rng.random() < 0.7:
        table["harp_point"] = f"{span * rng.uniform(0.25, 0.45):.2f} m"
    if profile == "debonded" or rng.random() < 0.5:
        counts = (count - 2 * (count // 4), count // 4, count // 4)
        heights = (low, low, f"{round(0.1 * depth) + 50} mm")
        rows = [
            {"area": f"{n} x 0.5 in", "height": y} for n, y in zip(counts, heights, strict=True)
        ]
        if profile == "debonded":
            rows[1]["debonded"] = f"{span * rng.uniform(0.04, 0.1):.2f} m"
            rows[2] |= rng.choice([{}, {"debonded": f"{span * 0.14:.2f} m"}])
        elif profile != "straight":
            for row in rows[rng.randrange(3) :]:
                row["end_height"] = end
        table["layers"] = rows
    else:
        table |= {"area": f"{count} x 0.5 in", "height": low}
        table |= {"end_height": end} if "profile" in table else {}
    return table | rng.choice(
        [{"jacking_stress": "1380 MPa"}] * 4
        + [
            {"initial_stress": "1270 MPa"},
            {"initial_stress": "1270 MPa", "effective_stress": "1080 MPa"},
            {"jacking_stress": "1380 MPa", "loss": "14 %"},
        ]
    )


def _losses(rng, code, *, is_pretensioned):
    table = {"transfer_age": f"{rng.choice([7, 14, 28])} days"}
    if code.startswith("IS"):
        table["relaxation"] = "70 MPa"
    else:
        table["humidity"] = f"{rng.randrange(45, 90)} %"
    if code.startswith(("EN", "AASHTO")) and rng.random() < 0.6:
        table["final_age"] = f"{rng.choice([2000, 20000])} days"
    if code.startswith("AASHTO"):
        table |= {"slab_age": "90 days", "slab_shrinkage": rng.choice(["0 %", "50 %"])}
    if not is_pretensioned:
        table |= {"friction": 0.2, "anchor_set": f"{rng.choice([0, 3, 8])} mm"}
        table[rng.choice(["wobble", "unintended_angle"])] = "0.003 /m"
        table["jacked_from"] = rng.choice(["left", "right", "both"])
    return table


def _loads(rng, span, area, *, is_bridge):
    weight = area * 25e-6
    table = {"superimposed": f"{weight * rng.uniform(0.1, 0.5):.2f} kN/m"}
    variable = ["barrier"] if is_bridge else rng.choice([["live"], ["live", "snow"], ["roof"]])
    table |= {name: f"{weight * rng.uniform(0.2, 0.8):.2f} kN/m" for name in variable}
    points = [
        {
            "load": rng.choice(["live", "superimposed", "precast_dead"]),
            "force": f"{weight * span * rng.uniform(0.05, 0.3):.1f} kN",
            "at": f"{span * rng.uniform(0.03, 0.97):.2f} m",
        }
        for _ in range(rng.choice([0, 0, 1, 3]))
    ]
    return table | ({"points": points} if points else {})


def random_beam(seed):
    rng = random.Random(seed)
    code = CODES[seed % len(CODES)]
    is_bridge = code == "AASHTO LRFD"
    is_pretensioned = is_bridge or rng.random() < 0.55
    depth = rng.uniform(900, 1800) if is_bridge else rng.uniform(500, 1300)
    span = round(depth * rng.uniform(14, 22) / 1000, 1)
    section, area = _section(rng, depth, is_bridge=is_bridge)
    data = {
        "format": 2,
        "worksheet": "beam",
        "code": code,
        "units": rng.choice(["US", "SI"]) if code.startswith("A") else "SI",
        "section": section,
        "concrete": {
            "strength": f"{rng.choice([45, 50, 60])} MPa",
            "strength_at_transfer": "36 MPa",
            "unit_weight": "24 kN/m^3",
        },
        "tendons": _tendons(rng, depth, span, area, is_pretensioned=is_pretensioned),
        "losses": _losses(rng, code, is_pretensioned=is_pretensioned),
        "span": {"length": f"{span} m"},
        "loads": _loads(rng, span, area, is_bridge=is_bridge),
    }
    if rng.random() < 0.7:
        data["span"] |= {"end_distance": "0.25 m", "bearing_length": "200 mm"}
    if not is_pretensioned:
        data["tendons"]["duct_diameter"] = "60 mm"
        data["tendons"]["bonded"] = code.startswith("IS") or rng.random() < 0.7
    if rng.random() < 0.5 and not code.startswith("IS"):
        data["bars"] = [{"area": "900 mm^2", "height": "50 mm", "yield_strength": "420 MPa"}]
    if rng.random() < 0.8:
        legs = {"area": "157 mm^2", "yield_strength": "420 MPa"}
        data["stirrups"] = [
            legs | {"spacing": "120 mm", "up_to": f"{span * rng.uniform(0.08, 0.3):.2f} m"},
            legs | {"spacing": f"{rng.choice([250, 400])} mm"},
        ]
    if is_bridge or rng.random() < 0.4:
        data["slab"] = {"thickness": "160 mm", "strength": "32 MPa"}
        data["slab"] |= {} if is_bridge else {"width": "2400 mm"}
        data["interface"] = {"roughened": rng.random() < 0.8, "stirrups": "stirrups" in data}
        data["construction"] = "propped" if rng.random() < 0.2 else "unpropped"
    if is_bridge:
        data["span"]["spacing"] = f"{rng.uniform(1.6, 2.6):.2f} m"
        data["bridge"] = {
            "girders": rng.choice([4, 6]),
            "overhang": "1 m",
            "barrier_width": "0.4 m",
        }
        data["bridge"]["position"] = rng.choice(["interior", "exterior"])
        data["bridge"]["skew"] = rng.choice(["0 deg", "20 deg", "40 deg"])
    if code.startswith("EN") and rng.random() < 0.7:
        data["concrete"]["exposure"] = rng.choice(["XC1", "XC3", "XD1"])
        data["national"] = {"psi_0": 0.7, "psi_1": 0.5, "psi_2": 0.3}
    if code.startswith("ACI") and is_pretensioned and rng.random() < 0.3:
        data["method"] = "strain-compatibility"
    if rng.random() < 0.15:
        data["span"]["at"] = f"{span * rng.choice([0.15, 0.8]):.2f} m"
    return data
