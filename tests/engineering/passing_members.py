"""Members that pass, for a test to spoil in one way."""

from beams import mm2, rectangle
from support import changed

BLOCK, PCF = rectangle(400, 900), 1.570875e-7
UNBONDED = {"tendons.bonded": False, "span.length": "18 m"}


def bars(area, height, grade):
    return [{"area": mm2(area), "height": f"{height} mm", "yield_strength": grade}]


def composite(code, changes=None):
    data = {
        "worksheet": "composite",
        "code": code,
        "section": rectangle(300, 700),
        "concrete": {"strength": "50 MPa", "strength_at_transfer": "40 MPa"},
        "slab": {"width": "1500 mm", "thickness": "150 mm"},
        "tendons": {
            "area": "1100 mm^2",
            "height": "160 mm",
            "strength": "1860 MPa",
            "type": "low-relaxation",
            "initial_stress": "1300 MPa",
            "effective_stress": "1100 MPa",
            "tensioning": "pre",
        },
        "moments": {"girder": "150 kN*m", "slab": "100 kN*m", "live": "150 kN*m"},
    }
    return changed(data, changes or {})


def soffit(precast, later):
    """Of `composite`, after losses."""
    force, area, slab = 1100 * 1100, 300 * 700, 1500 * 150
    centroid = (area * 350 + slab * 775) / (area + slab)
    inertia = area * (700**2 / 12 + (centroid - 350) ** 2) + slab * (
        150**2 / 12 + (775 - centroid) ** 2
    )
    return -force / area + (precast - force * 190) / (300 * 700**2 / 6) + later * centroid / inertia


def design(code, changes=None):
    data = changed(
        composite(code),
        {"slab": None, "tendons.area": None, "tendons.height": None, "moments.slab": None},
    )
    return changed(
        data,
        {"worksheet": "final-design", "tendons.min_height": "70 mm", "moments.live": "300 kN*m"}
        | (changes or {}),
    )
