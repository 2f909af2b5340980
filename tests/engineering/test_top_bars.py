"""AASHTO's higher limit on tension at transfer, where bars carry that tension."""

from math import sqrt

import pytest
from pgsuper import row
from support import example, sheet_of
from test_bridge_girders import KSI, STRAIGHT, check, sides


@pytest.mark.parametrize(("area", "limit"), [(3.0, 0.2), (3.5, 0.24 * sqrt(6))])
def test_the_limit_rises_only_with_enough_bars(area, limit):
    """The tension is about 97 kip, and a bar counts at 30 ksi."""
    bars = [{"area": f"{area} in^2", "height": "70 in", "yield_strength": "60 ksi"}]
    changes = {"parts": ["stresses"], "bars": bars, "tendons.layers": [row(10, 2), row(8, 4)]}
    sheet = sheet_of(example("beam-bulb-tee", STRAIGHT | changes))
    assert sides(sheet, "At transfer: tension", KSI)[1] == pytest.approx(limit)
    assert check(sheet, "At transfer: tension").passed == (limit > 0.2)
