"""Three WF74G girders of 120 ft, and what PGSuper 9.0.4 gives for them.

The runs are recorded in github.com/ayenewdemeke/allcon. PGSuper's moment is by strain
compatibility, up to 3.1 % above the stress block. Its 1.98 ksi of relaxation before transfer is
taken off both the jacking stress and its total loss.
"""

from support import changed

_HALF = [
    (18.1875, 0), (19.1875, 1), (19.1875, 5.125), (6.0625, 9.625), (3.0625, 12.625),
    (3.0625, 65), (6.0625, 68), (24.5, 71), (24.5, 74),
]  # fmt: skip
_OUTLINE = [*_HALF, *((-x, y) for x, y in reversed(_HALF))]


def row(count, height, **more):
    return {"area": f"{count} x 0.6 in", "height": f"{height} in", **more}


def stirrups(area, spacing, **more):
    return {"area": f"{area} in^2", "spacing": f"{spacing} in", "yield_strength": "60 ksi", **more}


def _diaphragms(force):
    return [{"load": "precast_dead", "force": f"{force} kip", "at": f"{x} ft"} for x in (40, 80)]


_STRAIGHT = {
    "format": 2,
    "worksheet": "beam",
    "code": "AASHTO LRFD",
    "parts": ["losses", "strength", "shear"],
    "section": {"shape": "polygon", "points": [[f"{x} in", f"{y} in"] for x, y in _OUTLINE]},
    "concrete": {
        "strength": "8.5 ksi",
        "strength_at_transfer": "7 ksi",
        "unit_weight": "150 pcf",
        "modulus": "5471.1 ksi",
        "modulus_at_transfer": "5131.5 ksi",
    },
    "slab": {"thickness": "8 in", "strength": "4 ksi", "modulus": "4266.2 ksi"},
    "tendons": {
        "strength": "270 ksi",
        "jacking_stress": "200.52 ksi",
        "type": "low-relaxation",
        "tensioning": "pre",
        "layers": [row(16, 2), row(14, 4)],
    },
    "losses": {
        "method": "refined",
        "humidity": "75 %",
        "transfer_age": "1 day",
        "slab_age": "123 days",
        "final_age": "2000 days",
    },
    "span": {"length": "120 ft", "end_distance": "20.5 in", "spacing": "8 ft"},
    "bridge": {"girders": 6, "overhang": "3.5 ft", "barrier_width": "13 in"},
    "loads": {
        "precast_dead": "0.15208 kip/ft",
        "barrier": "0.2300 kip/ft",
        "superimposed": "0.18681 kip/ft",
        "points": _diaphragms(3.9242),
    },
    "stirrups": [stirrups(0.62, 6, up_to="13 ft"), stirrups(0.62, 18)],
}
_HARPED = {
    "tendons.profile": "harped",
    "tendons.harp_point": "49.367 ft",
    "tendons.layers": [row(16, 2), row(14, 4), row(8, 3.997, end_height="66.982 in")],
}
_DEBONDED = {
    "tendons.layers": [
        row(12, 2), row(4, 2, debonded="10 ft"), row(12, 4), row(2, 4, debonded="15 ft")
    ],
    "bridge.position": "exterior",
    "loads.precast_dead": "0.14896 kip/ft",
    "loads.points": _diaphragms(1.9621),
}  # fmt: skip
GIRDERS = {
    "straight-interior": _STRAIGHT,
    "harped-interior": changed(_STRAIGHT, _HARPED),
    "debonded-exterior": changed(_STRAIGHT, _DEBONDED),
}
# Each result's unit, and how near it must come.
COLUMNS = {
    "girder_moment": ("kip*ft", 0.005),
    "live_moment": ("kip*ft", 0.005),
    "factored_moment": ("kip*ft", 0.005),
    "factored_shear": ("kip", 0.005),
    "elastic_loss": ("ksi", 0.005),
    "total_loss": ("ksi", 0.015),
    "nominal_moment": ("kip*ft", 0.035),
    "shear_depth": ("in", 0.01),
    "concrete_shear": ("kip", 0.03),
    "nominal_shear": ("kip", 0.02),
    "tendon_shear": ("kip", 0.005),
}
# By the distance from the bearing in feet.
PUBLISHED = {
    "straight-interior": {
        12: (623.4, 924.6, 3595.3, 303.53, 14.904, 37.29, 11239, 76.73, 228.8, 998.7),
        36: (1454.6, 2116.9, 8357.2, 187.68, 12.644, 31.22, 11239, 76.73, 100.5, 335.7),
        60: (1731.6, 2484.0, 9871.8, 71.30, 11.890, 29.22, 11239, 76.73, 81.3, 297.5),
    },
    "harped-interior": {
        12: (623.4, 924.6, 3595.3, 303.53, 13.866, 36.14, 12223, 71.16, 211.4, 956.4, 30.18),
        24: (1108.2, 1630.3, 6381.0, 245.06, 14.305, 35.52, 12832, 69.41, 199.9, 492.0, 30.29),
        36: (1454.6, 2116.9, 8357.2, 187.68, 15.032, 35.47, 13457, 72.53, 197.4, 498.3, 30.30),
        60: (1731.6, 2484.0, 9871.8, 71.30, 15.912, 35.75, 14038, 75.66, 163.9, 432.9),
    },
    "debonded-exterior": {
        12: (623.4, 1104.6, 3837.8, 297.54, 13.893, 35.75, 9994, 76.90, 219.2, 1000.9),
        24: (1108.2, 1947.7, 6801.1, 239.91, 13.586, 33.93, 11109, 76.57, 152.8, 419.7),
    },
}
