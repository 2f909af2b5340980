"""ACI 318-19 for a whole beam, with PCI's practice where the code has no rule."""

from calcdoc.codes.aci318_19 import bond, deflection, ends, losses, shear
from calcdoc.codes.aci318_19.stresses import AT_JACK
from calcdoc.codes.span.design import Beam
from calcdoc.codes.span.rules import SpanRules
from calcdoc.codes.topics import TendonLimit
from calcdoc.mechanics.materials import yield_strength
from calcdoc.sheet import Formula, Sheet

END_COMPRESSION = Formula(
    "f_ci_e = 0.70 * f_prime_ci", "Compression limit at transfer, at the ends", "Table 24.5.3.1"
)
END_TENSION = Formula(
    "f_ti_e = 6 * sqrt(f_prime_ci / psi) * psi",
    "Tension limit at transfer, at the ends",
    "Table 24.5.3.2",
    metric="f_ti_e = 0.5 * sqrt(f_prime_ci / MPa) * MPa",
)
AT_ANCHORAGE = Formula("f = 0.70 * f_pu", clause="Table 20.3.2.5.1")


def _jack_limit(sheet: Sheet, beam: Beam) -> TendonLimit:
    strength = beam.tendon_strength
    limit = AT_JACK.of(f_py=sheet.once(yield_strength, beam.steel, strength), f_pu=strength)
    return TendonLimit(limit, AT_JACK.clause)


RULES = SpanRules(
    losses=losses,
    bond=bond,
    development=bond,
    shear=shear.resist,
    deflection=deflection.check,
    ends=ends.check,
    jack_limit=_jack_limit,
    tendon_modulus=lambda sheet, _: "28500 ksi" if sheet.units.is_us else "196500 MPa",
    not_covered=("Class C", "ledges", "lifting"),
    anchorage_limit=AT_ANCHORAGE,
    end_limits=(END_COMPRESSION, END_TENSION),
    has_mean_web=True,
)
