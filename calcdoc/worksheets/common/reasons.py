"""Why a check cannot be made. Each hint names the keys that would let it, the likeliest first."""

from calcdoc.mechanics.member import Member
from calcdoc.sheet import hint
from calcdoc.worksheets.common.tables import MemberInput


def lacks_for_code(beam: MemberInput, *, with_concrete: bool = False) -> str:
    """Which of the inputs that a code's rules need are absent, or nothing."""
    absent = []
    if beam.code is None:
        absent.append(f"a design code{hint('code')}")
    if with_concrete and beam.concrete.strength is None:
        absent.append(f"the concrete's strength{hint('concrete.strength')}")
    if beam.tendons.strength is None:
        absent.append(f"the tendons' strength{hint('tendons.strength')}")
    if len(absent) > 1:
        return f"needs {', '.join(absent[:-1])} and {absent[-1]}"
    return f"needs {absent[0]}" if absent else ""


def lacks_for_strength(beam: MemberInput, member: Member | None) -> str:
    """Why strength cannot be worked out, or nothing."""
    if member is None:
        return f"needs the tendons' area{hint('tendons.area, or a stress to find it from')}"
    if not member.girder.section.bands:
        return "needs the section's shape, not only its properties"
    return lacks_for_code(beam, with_concrete=True)


def lacks_for_stress(beam: MemberInput) -> str:
    return f"needs the prestress as a stress{hint('tendons.effective_stress, or area')}"
