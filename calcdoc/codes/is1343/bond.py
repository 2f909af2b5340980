from calcdoc.codes.span.design import Beam
from calcdoc.codes.span.rules import Transfer
from calcdoc.mechanics.span.station import Station
from calcdoc.sheet import Formula, Sheet, unverified

TRANSMISSION = Formula("l_t = 30 * d_b", "Transmission length of strand", unverified("18.6.1"))


def transfer(sheet: Sheet, beam: Beam, middle: Station) -> Transfer:
    length = sheet.apply(TRANSMISSION, d_b=beam.diameter)
    sheet.assume("The tendons are strand; wire needs up to 100 diameters to pass its force on.")
    sheet.result("transfer_length", length)
    return Transfer(length, length)
