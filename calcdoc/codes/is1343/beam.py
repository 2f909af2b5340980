"""IS 1343:1980 for a whole beam, as a Type 1 member."""

from calcdoc.codes.is1343 import bond, deflection, losses, shear
from calcdoc.codes.is1343.stresses import INITIAL
from calcdoc.codes.span.design import Beam
from calcdoc.codes.span.rules import SpanRules
from calcdoc.codes.topics import TendonLimit
from calcdoc.sheet import Sheet


def _jack_limit(sheet: Sheet, beam: Beam) -> TendonLimit:
    return TendonLimit(INITIAL.of(f_p=beam.tendon_strength), INITIAL.clause)


RULES = SpanRules(
    losses=losses,
    bond=bond,
    development=None,
    shear=shear.resist,
    deflection=deflection.check,
    ends=None,
    jack_limit=_jack_limit,
    tendon_modulus=lambda _, steel: "200000 MPa" if steel.kind == "bar" else "195000 MPa",
    not_covered=("Types 2 and 3", "end zones and anchorage", "ledges", "lifting"),
    is_averaged=True,
)
