"""The keys that act under one design code alone."""

from typing import NamedTuple


class Owned(NamedTuple):
    words: str
    code: str


ONE_CODE = {
    "national": Owned("The table of national values", "EN 1992-1-1"),
    "concrete.exposure": Owned("The exposure class", "EN 1992-1-1"),
    "tendons.release": Owned("The manner of release", "EN 1992-1-1"),
    "options.cot_theta": Owned("The angle of the struts", "EN 1992-1-1"),
    "options.service_live_factor": Owned("The Service III factor on live load", "AASHTO LRFD"),
    "bridge": Owned("The bridge", "AASHTO LRFD"),
    "ends.confinement_area": Owned("The confinement", "AASHTO LRFD"),
    "ends.confinement_spacing": Owned("The spacing of the confinement", "AASHTO LRFD"),
    "span.end_region": Owned("The length of the end region", "ACI 318-19"),
    "options.shear_method": Owned("The choice of method for shear", "ACI 318-19"),
    "ends.anchor_depth": Owned("The depth of the anchorage", "ACI 318-19"),
    "options.equivalent_flange": Owned("The choice of the flange's full depth", "IS 1343:1980"),
}
