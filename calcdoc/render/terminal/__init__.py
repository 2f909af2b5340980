"""A calculation as plain text."""

from collections.abc import Sequence

from calcdoc.render.view.verdict import (
    deciding,
    failures,
    named,
    shown_checks,
    tally_and_scope,
    unverified_notice,
    verdict,
)
from calcdoc.sheet.digits import Digits, utilisation_text
from calcdoc.sheet.sheet import Sheet
from calcdoc.sheet.symbols import plain_text


def aligned(rows: Sequence[Sequence[str]], indent: str = "  ") -> list[str]:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return [indent + "  ".join(map(str.ljust, row, widths)).rstrip() for row in rows]


def as_text(sheet: Sheet, name: str) -> str:
    digits = Digits(sheet)
    lines = [
        f"{name}: {sheet.title}",
        *aligned([(k, plain_text(v)) for k, v in sheet.basis.items()]),
    ]
    results = [
        (key, step.value.symbol, digits.both(step.value))
        for key, step in sheet.printed_results.items()
    ]
    if results:
        lines += ["", "Results", *aligned(results)]
    checks = []
    for check in shown_checks(sheet, is_whole=True):
        sides = [str(digits.of(side)) for side in check.demand_and_limit or ()]
        outcome = "pass" if check.passed else "FAIL"
        checks.append(
            (
                outcome,
                "Condition: " * check.is_condition + plain_text(named(check)),
                " against ".join(sides),
                "" if check.is_condition else utilisation_text(check),
                str(check.clause),
            )
        )
    if checks or sheet.unchecked:
        lines += ["", "Checks", *aligned(checks)]
    lines += [plain_text(f"  not checked: {item.name} ({item.reason})") for item in sheet.unchecked]
    notes = [*failures(sheet), unverified_notice(sheet)]
    lines += ["", *dict.fromkeys(plain_text(note) for note in notes if note)]
    return "\n".join([*lines, f"{verdict(sheet)}: {tally_and_scope(sheet)}"])


def as_table(sheets: Sequence[Sheet], name: str) -> str:
    """A row for each sheet."""
    rows = [("Member", "Governing check", "Utilisation", "Result")]
    for sheet in sheets:
        check, utilisation = deciding(sheet)
        rows.append(
            (
                sheet.title,
                plain_text(check),
                utilisation,
                f"{verdict(sheet)}: {tally_and_scope(sheet)}",
            )
        )
    return "\n".join([f"{name}:", *aligned(rows)])
