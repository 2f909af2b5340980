"""EN 1992-1-1 for a whole beam."""

from calcdoc.codes.en1992 import ageing, bond, chord, deflection, losses, shear
from calcdoc.codes.en1992.materials import proof_ratio, usual_tendon_modulus
from calcdoc.codes.en1992.national import national
from calcdoc.codes.span.design import Beam
from calcdoc.codes.span.rules import SpanRules
from calcdoc.codes.topics import Choices, TendonLimit
from calcdoc.sheet import Formula, Sheet, Value, hint

AT_JACK = Formula("f = min(0.8 * f_pk, 0.9 * k_p * f_pk)", clause="5.10.2.1(1)")


def _jack_limit(sheet: Sheet, beam: Beam) -> TendonLimit:
    ratio = proof_ratio(sheet, beam.steel, beam.choices)
    return TendonLimit(AT_JACK.of(f_pk=beam.tendon_strength, k_p=ratio), AT_JACK.clause)


def _accompanying(sheet: Sheet, choices: Choices) -> Value | None:
    if "psi_0" in dict(choices.national):
        return national(sheet, choices, "psi_0")
    sheet.assume(f"Live load and load on the roof act together in full{hint('national.psi_0')}.")
    return None


RULES = SpanRules(
    losses=losses,
    bond=bond,
    development=bond,
    shear=shear.resist,
    deflection=deflection.check,
    ends=bond.check_ends,
    jack_limit=_jack_limit,
    tendon_modulus=lambda _, steel: usual_tendon_modulus(steel)[0],
    not_covered=("crack widths", "end zones", "ledges", "lifting"),
    chord=chord.check,
    matured=ageing.matured,
    accompanying=_accompanying,
    shear_symbol="V_Ed",
)
