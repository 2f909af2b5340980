"""What a sheet comes to, in words that every output shares."""

from collections.abc import Collection, Sequence

from calcdoc.sheet.digits import utilisation_text
from calcdoc.sheet.entries import Check, Decision, LimitState, Step
from calcdoc.sheet.sheet import Sheet
from calcdoc.sheet.symbols import without_hints

_FOR_SCRIPTS = {"FAIL": "fail", "INCOMPLETE": "incomplete", "PASS": "pass", "NO CHECKS": "none"}
_TELLING = (LimitState.TRANSFER, LimitState.SERVICE, LimitState.DEFLECTION, LimitState.OWN)


def checks_made(sheet: Sheet) -> list[Check]:
    return [check for check in sheet.checks if not check.is_condition]


def broken_conditions(sheet: Sheet) -> list[Check]:
    return [check for check in sheet.checks if check.is_condition and not check.passed]


def shown_checks(sheet: Sheet, *, is_whole: bool = False) -> list[Check]:
    """A condition that is met says nothing of the member."""
    checks = [check for check in sheet.checks if not (check.is_condition and check.passed)]
    if is_whole or sheet.leading is None:
        return checks
    rising = sorted(checks, key=lambda check: check.utilisation or 0)
    led = {check.state for check in checks if check.name in sheet.leading} - set(_TELLING)
    highest = {check.state: check.number for check in rising if check.state not in led}
    return [
        check
        for check in checks
        if not check.passed
        or check.name in sheet.leading
        or check.state is LimitState.OWN
        or check.number == highest.get(check.state)
    ]


def verdict(sheet: Sheet) -> str:
    """A sheet that checked nothing has not passed anything."""
    if not sheet.passed:
        return "FAIL"
    if sheet.unchecked:
        return "INCOMPLETE"
    return "PASS" if checks_made(sheet) else "NO CHECKS"


def joint_verdict(sheets: Sequence[Sheet]) -> str:
    return min(map(verdict, sheets), key=list(_FOR_SCRIPTS).index)


def verdict_code(sheet: Sheet) -> str:
    return _FOR_SCRIPTS[verdict(sheet)]


def claimed_states(sheet: Sheet) -> set[LimitState]:
    """A pass claims only those in which a check was made, and no verdict one wholly unchecked."""
    if verdict(sheet) == "PASS":
        return {check.state for check in checks_made(sheet) if check.state}
    unmade = {item.state for item in sheet.unchecked} - {check.state for check in sheet.checks}
    return (sheet.covers - unmade) or sheet.covers


def listed(states: Collection[LimitState], last: str = "and") -> str:
    names = [state.value for state in LimitState if state in states]
    last = f", {last}" if len(names) > 2 and f" {last} " in names[-1] else f" {last}"
    return f"{last} ".join(filter(None, [", ".join(names[:-1]), *names[-1:]]))


def scope(sheet: Sheet) -> str:
    states = claimed_states(sheet)
    built_in = listed(states - {LimitState.OWN})
    parts = [f"{built_in} {sheet.extent}".strip()] if built_in else []
    return ", and ".join(parts + [LimitState.OWN.value] * (LimitState.OWN in states))


def counted(number: int, noun: str) -> str:
    return f"{number} {noun}{'s' * (number != 1)}"


def tally(sheet: Sheet) -> str:
    made, broken = checks_made(sheet), len(broken_conditions(sheet))
    checks, failed = counted(len(made), "check"), sum(not check.passed for check in made)
    parts = [f"{counted(broken, 'condition')} not met"] if broken else []
    if made:
        parts.append(f"{failed} of {checks} failed" if failed else f"{checks} passed")
    unchecked = [f"{len(sheet.unchecked)} not checked"] if sheet.unchecked else []
    return "; ".join([*(parts or ["results only"]), *unchecked])


def failed_tally(sheet: Sheet) -> str:
    """For a sheet that leaves out the checks that passed."""
    failed = sum(not check.passed for check in checks_made(sheet))
    broken = len(broken_conditions(sheet))
    parts = [f"{counted(broken, 'condition')} not met"] * bool(broken)
    return "; ".join(parts + [f"{counted(failed, 'check')} failed"] * bool(failed))


def tally_and_scope(sheet: Sheet) -> str:
    return ". Scope: ".join(filter(None, [tally(sheet), scope(sheet)]))


def named(check: Check) -> str:
    return f"{check.name} ({check.remark})" if check.remark else check.name


def failures(sheet: Sheet) -> list[str]:
    """Each by name, after words that stop a name from reading as a fact. Like advice is shared."""
    names: dict[str, list[str]] = {}
    for check in sheet.checks:
        if not check.passed:
            said = f"at step {check.number}: {named(check)}"
            names.setdefault(check.advice, []).append(said)
    return [f"Not met {'; '.join(said)}. {advice}".strip() for advice, said in names.items()]


def governing(sheet: Sheet) -> Check | None:
    """A failure before any pass, and then the highest utilisation."""

    def rank(check: Check) -> tuple[bool, bool, float]:
        # A jack or a spacing is set at its limit by choice, and says nothing of a beam's reserve.
        is_telling = sheet.leading is None or check.name in sheet.leading or check.state in _TELLING
        return not check.passed, is_telling, check.utilisation or 0

    return max(checks_made(sheet), key=rank, default=None)


def deciding(sheet: Sheet) -> tuple[str, str]:
    """The governing check and its utilisation, unless conditions alone fail the sheet."""
    check, broken = governing(sheet), broken_conditions(sheet)
    if broken and (check is None or check.passed):
        return f"Condition not met: {'; '.join(map(named, broken))}", ""
    return (named(check), utilisation_text(check)) if check else ("", "")


def all_warnings(sheet: Sheet) -> list[str]:
    """Each once, and with no hint."""
    said = (*map(without_hints, sheet.warnings), unverified_notice(sheet))
    return list(dict.fromkeys(filter(None, said)))


def unverified_notice(sheet: Sheet) -> str:
    clauses = [e.clause for e in sheet.entries if isinstance(e, Step | Decision | Check)]
    references = dict.fromkeys(clause.reference for clause in clauses if not clause.verified)
    if not references:
        return ""
    return (
        f"Rules marked unverified ({'; '.join(references)}) have not been checked against a "
        "published source. Confirm them in the code itself."
    )
