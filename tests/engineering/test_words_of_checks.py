"""What a check says: its clause, its advice, and the keys that it names off the page."""

import ast
import re

import pytest
from random_inputs import random_input
from support import ROOT, sheet_of

from calcdoc.inputs.keys import all_keys
from calcdoc.sheet.symbols import plain_text, without_hints
from calcdoc.worksheets.catalogue import ANY_INPUT


@pytest.mark.parametrize("seed", range(30))
def test_every_check_cites_a_clause_and_no_key_reaches_the_page(seed):
    sheet = sheet_of(random_input(seed))
    assert all(str(check.clause) and (check.state or check.is_condition) for check in sheet.checks)
    assert all(check.advice for check in sheet.checks if not check.passed)
    words = [
        *sheet.warnings,
        *sheet.assumptions,
        *sheet.exclusions,
        *(u.reason for u in sheet.unchecked),
    ]
    for entry in sheet.entries:
        words += [getattr(entry, part, "") for part in ("description", "source", "advice", "text")]
    page = plain_text(without_hints(" ".join(words)))
    assert not re.findall(r'[a-z]{4,}\.[a-z_]{4,}|\[\[?[a-z]+\]|\w+ = "', page)


def test_every_key_that_a_rule_names_is_a_key():
    """The editor finds from them the fields that a check lacks."""
    keys = {key for key, _ in all_keys(ANY_INPUT)}
    tables = "|".join({key.split(".")[0] for key in keys if "." in key})
    named = {
        key
        for package in ("codes", "mechanics")
        for path in (ROOT / "calcdoc" / package).rglob("*.py")
        for node in ast.walk(ast.parse(path.read_text("utf-8")))
        if isinstance(node, ast.Constant) and isinstance(node.value, str)
        for key in re.findall(rf"\b(?:{tables})(?:\.\w+)+", node.value)
    }
    assert "stirrups.spacing" in named
    assert named <= keys
