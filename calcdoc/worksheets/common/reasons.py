"""Why a check cannot be made. Each hint names the keys that would let it, the likeliest first."""

from calcdoc.mechanics.member import Member
from calcdoc.sheet import hint
from calcdoc.worksheets.common.tables import MemberInput, PlacedTendons

A_CODE = f"a design code{hint('code')}"
THE_STRENGTH = f"the concrete's strength{hint('concrete.strength')}"


def lacks_for_code(beam: MemberInput, *, with_concrete: bool = False) -> str:
    """Which of the inputs that a code's rules need are absent, or nothing."""
    absent = []
    if beam.code is None:
        absent.append(A_CODE)
    if with_concrete and beam.concrete.strength is None:
        absent.append(THE_STRENGTH)
    if beam.tendons.strength is None:
        absent.append(f"the tendons' strength{hint('tendons.strength')}")
    if len(absent) > 1:
        return f"needs {', '.join(absent[:-1])} and {absent[-1]}"
    return f"needs {absent[0]}" if absent else ""


def lacks_for_strength(beam: MemberInput, member: Member | None) -> str:
    """Why strength cannot be worked out, or nothing."""
    if member is None:
        return f"needs the tendons' area{_area_hint(beam)}"
    if not member.girder.section.bands:
        return f"needs the section's shape{hint('section.shape')}, not only its properties"
    return lacks_for_code(beam, with_concrete=True)


def lacks_for_stress(beam: MemberInput) -> str:
    tendons = beam.tendons
    is_force = isinstance(tendons, PlacedTendons) and not (tendons.area or tendons.layers)
    keys = _area_hint(beam) if is_force else hint("tendons.effective_stress")
    return f"needs the prestress as a stress{keys}"


def lacks_for_cracking(beam: MemberInput) -> str:
    absent = [A_CODE] * (beam.code is None) + [THE_STRENGTH] * (beam.concrete.strength is None)
    rupture = f"the modulus of rupture{hint('concrete.modulus_of_rupture')}"
    return f"needs {' and '.join(absent)}, or {rupture}"


def load_hint(beam: MemberInput, name: str) -> str:
    """A load is asked for in the table that the input has used."""
    first, second = ("loads", "moments") if beam.loads.model_fields_set else ("moments", "loads")
    weighed = "" if name == "live" else ", or span.length and concrete.unit_weight"
    return hint(f"{first}.{name} or {second}.{name}{weighed}")


def _area_hint(beam: MemberInput) -> str:
    """A design finds the area from the stress."""
    is_given = isinstance(beam.tendons, PlacedTendons)
    return hint("tendons.area" if is_given else "tendons.effective_stress")
