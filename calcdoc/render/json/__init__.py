"""A calculation as JSON, for scripts."""

from typing import Any

from calcdoc.render.view.verdict import scope, verdict_code
from calcdoc.sheet.digits import Digits
from calcdoc.sheet.entries import Check, Step, Value
from calcdoc.sheet.sheet import Sheet
from calcdoc.sheet.symbols import plain_text
from calcdoc.typeset.latex import working
from calcdoc.worksheets.calculation import Calculation

FORMAT = 1


def quantity(sheet: Sheet, value: Value) -> dict[str, Any]:
    unit = sheet.units.unit(value.kind)
    return {"value": value.si / unit.size, "unit": unit.name, "si": value.si}


def as_json(calculation: Calculation) -> dict[str, Any]:
    sheet, digits = calculation.sheet, calculation.digits
    return {
        "format": FORMAT,
        "worksheet": calculation.worksheet.name,
        "code": calculation.input.code,
        "title": sheet.title,
        "passed": sheet.passed,
        "verdict": verdict_code(sheet),
        "scope": scope(sheet),
        "warnings": [plain_text(warning) for warning in sheet.warnings],
        "results": {name: quantity(sheet, step.value) for name, step in sheet.results.items()},
        **({"stations": _stations(sheet)} if sheet.stations else {}),
        "checks": [_check(sheet, check) for check in sheet.checks],
        "not_checked": [
            {"name": plain_text(item.name), "reason": plain_text(item.reason)}
            for item in sheet.unchecked
        ],
        "steps": [_step(sheet, step, digits) for step in sheet.steps],
    }


def _stations(sheet: Sheet) -> list[dict[str, Any]]:
    return [
        {"x": quantity(sheet, x), "results": {n: quantity(sheet, v) for n, v in results.items()}}
        for x, results in sheet.stations
    ]


def _check(sheet: Sheet, check: Check) -> dict[str, Any]:
    return {
        "name": plain_text(check.name),
        "clause": check.clause.reference,
        "verified": check.clause.verified,
        "utilisation": check.utilisation,
        "passed": check.passed,
        "condition": check.is_condition,
        **({"x": quantity(sheet, check.at)} if check.at else {}),
    }


def _step(sheet: Sheet, step: Step, digits: Digits) -> dict[str, Any]:
    value, latex = step.value, working(step.value, digits)
    return {
        "number": step.number,
        "symbol": value.symbol,
        "description": plain_text(step.description),
        "clause": step.clause.reference,
        "verified": step.clause.verified,
        "formula": value.expression.text if value.expression else plain_text(step.source),
        **quantity(sheet, value),
        "latex": {
            "symbolic": latex.symbolic,
            "substituted": latex.substituted,
            "result": latex.result,
        },
    }
