from calcdoc.codes.common import MEAN_PRESTRESS
from calcdoc.codes.en1992.materials import early_tension, mean_tension, proof_ratio
from calcdoc.codes.topics import Choices, Limits, TendonLimit
from calcdoc.mechanics.materials import Concrete, Steel
from calcdoc.sheet import Formula, Sheet, Value

AT_TRANSFER = Formula("f_ci = 0.6 * f_ck_t", "Compression limit at transfer", "5.10.2.2(5)")
AFTER_TRANSFER = Formula("f = min(0.75 * f_pk, 0.85 * k_p * f_pk)", clause="5.10.3(2)")
IN_SERVICE = Formula("f = 0.75 * f_pk", clause="7.2(5)")
CHARACTERISTIC = Formula(
    "f_cs = 0.6 * f_ck", "Compression limit, characteristic combination", "7.2(2)"
)
QUASI_PERMANENT = Formula(
    "f_cp = 0.45 * f_ck", "Compression limit, quasi-permanent combination", "7.2(3)"
)


def limits(sheet: Sheet, concrete: Concrete, steel: Steel) -> Limits:
    sheet.assume(MEAN_PRESTRESS)
    sheet.assume(
        "Unless a share of the live load is given for it, the quasi-permanent combination is the "
        "permanent load alone."
    )
    early = early_tension(concrete)
    tension = mean_tension(concrete).named("f_ts", "Tension at which the section cracks in service")
    tension = tension._replace(clause="7.1(2)")
    return Limits(AT_TRANSFER, early, CHARACTERISTIC, tension, (early, tension), QUASI_PERMANENT)


def tendon_limits(
    sheet: Sheet, steel: Steel, strength: Value, choices: Choices
) -> tuple[TendonLimit, TendonLimit | None]:
    early = AFTER_TRANSFER.of(f_pk=strength, k_p=proof_ratio(sheet, steel, choices))
    late = TendonLimit(IN_SERVICE.of(f_pk=strength), IN_SERVICE.clause)
    return TendonLimit(early, AFTER_TRANSFER.clause), late
