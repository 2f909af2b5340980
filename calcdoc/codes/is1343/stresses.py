from calcdoc.codes.is1343.materials import POST_IS_ASSUMED, RUPTURE
from calcdoc.codes.topics import Choices, Limits, TendonLimit
from calcdoc.mechanics.materials import Concrete, Steel
from calcdoc.sheet import Formula, Sheet, Value, unverified

_TRANSFER = "Compression limit at transfer", unverified("22.8.2.1")
PRETENSIONED = Formula(
    "f_ci = (0.51 - 0.07 * min(1, max(0, (f_ck / MPa - 40) / 20))) * f_ck_i", *_TRANSFER
)
POST_TENSIONED = Formula(
    "f_ci = (0.54 - 0.17 * min(1, max(0, (f_ck / MPa - 30) / 30))) * f_ck_i", *_TRANSFER
)
TRANSFER_TENSION = Formula("f_ti = 0 * MPa", "Tension limit at transfer, Type 1 member", "22.7.1")
ZONE_II = Formula(
    "f_cs = (0.34 - 0.07 * min(1, max(0, (f_ck / MPa - 30) / 30))) * f_ck",
    "Compression limit in service, Zone II (the lower)",
    unverified("Fig. 7"),
)
SERVICE_TENSION = Formula("f_ts = 0 * MPa", "Tension limit in service, Type 1 member", "22.7.1")
EARLY_RUPTURE = RUPTURE._replace(text="f_r = 0.7 * sqrt(f_ck_i / MPa) * MPa")
INITIAL = Formula("f = 0.80 * f_p", clause=unverified("18.5.1"))


def limits(sheet: Sheet, concrete: Concrete, steel: Steel) -> Limits:
    transfer = PRETENSIONED if steel.tensioning == "pre" else POST_TENSIONED
    if steel.tensioning is None:
        transfer = transfer._replace(warning=POST_IS_ASSUMED)
    return Limits(transfer, TRANSFER_TENSION, ZONE_II, SERVICE_TENSION, (EARLY_RUPTURE, RUPTURE))


def tendon_limits(
    sheet: Sheet, steel: Steel, strength: Value, choices: Choices
) -> tuple[TendonLimit, TendonLimit | None]:
    limit = INITIAL.of(f_p=strength)
    return TendonLimit(limit, INITIAL.clause, "held to the limit for stressing"), None
