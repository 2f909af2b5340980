import re
from decimal import Decimal

import pytest
from support import calculation, example

from calcdoc.errors import CalcdocError, InputError
from calcdoc.inputs.keys import all_keys, reader_of
from calcdoc.inputs.measures import Measure
from calcdoc.inputs.strands import StrandSize, TendonArea
from calcdoc.worksheets.catalogue import ANY_INPUT


def message(key, typed):
    with pytest.raises(InputError) as refusal:
        calculation(example("beam-double-tee", {key: typed}))
    return next(fault.message for fault in refusal.value.problems if fault.key == key)


@pytest.mark.parametrize(
    ("key", "typed", "expected"),
    [
        ("concrete.strength", 7000, '7000 has no unit; did you mean "7000 psi"?'),
        ("concrete.strength", "40", '40 has no unit; did you mean "40 MPa"?'),
        ("tendons.strength", 270, '270 has no unit; did you mean "270 ksi"?'),
        ("span.length", 50, '50 has no unit; did you mean "50 m" or "50 ft"?'),
        ("loads.live", 100, '"100 kN/m" or "100 lb/ft" or "100 psf"?'),
        ("tendons.area", "8 x 0.5", '0.5 has no unit; did you mean "0.5 in"?'),
        ("concrete.strength", 10**9, "write a stress, with a unit such as MPa or ksi"),
        ("concrete.strength", "high", "write a number with a unit such as MPa or ksi"),
        ("losses.humidity", 700, "700 is more than the whole"),
        (
            "concrete.unit_weight",
            "50 psf",
            '"50 psf" is a load per area, but a unit weight is needed, with a unit such as kN/m^3 '
            "or kip/ft^3",
        ),
    ],
)
def test_what_a_message_suggests(key, typed, expected):
    assert message(key, typed).endswith(expected)


def test_every_value_that_a_message_suggests_is_accepted():
    readers = (reader_of(field) for _, field in all_keys(ANY_INPUT))
    sized = {r for r in readers if isinstance(r, Measure | TendonArea | StrandSize)}
    numbers = [0, -36, *(Decimal(d).scaleb(n) for d in (1, 2.5, 7) for n in range(-3, 8))]
    suggested = 0
    for reader in sized:
        for typed in (f"{n:f} {unit}" for n in numbers for unit in ("", "mm", "psi", "kip", "psf")):
            try:
                reader.read(typed)
            except CalcdocError as error:
                for value in re.findall(r'"([^"]+)"', str(error).partition("did you mean")[2]):
                    reader.read(value)
                    suggested += 1
    assert suggested > 500
