"""What docs/architecture.md says of the package's shape."""

import ast
from collections import Counter
from graphlib import TopologicalSorter
from importlib import import_module

import pytest
from support import ROOT, calculation, example

from calcdoc.errors import InputError
from calcdoc.inputs.keys import all_keys
from calcdoc.inputs.merging import missing, narrowed
from calcdoc.inputs.source import leaves
from calcdoc.sheet import Formula, Question, Requirement
from calcdoc.sheet.expression import parse_assignment, parse_condition
from calcdoc.worksheets.catalogue import ANY_INPUT, WORKSHEETS

TREES = {
    ".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__"): ast.parse(
        path.read_text("utf-8")
    )
    for path in (ROOT / "calcdoc").rglob("*.py")
}


def imported(tree):
    for node in ast.walk(tree):
        if isinstance(node, ast.ImportFrom):
            for alias in node.names:
                yield (
                    f"{node.module}.{alias.name}"
                    if f"{node.module}.{alias.name}" in TREES
                    else node.module
                )


def test_no_files_import_each_other():
    graph = {name: set(imported(tree)) & TREES.keys() for name, tree in TREES.items()}
    assert len(list(TopologicalSorter(graph).static_order())) == len(TREES)


def test_no_two_classes_share_a_name():
    classes = Counter(
        node.name
        for name, tree in TREES.items()
        for node in tree.body
        if isinstance(node, ast.ClassDef)
        and not node.name.startswith("_")
        and name != "calcdoc.api"
    )
    assert [name for name, count in classes.items() if count > 1] == []


def test_every_rule_is_a_whole_formula_in_both_systems_of_units():
    modules = [
        import_module(name)
        for name in TREES
        if name.split(".")[1:2] in (["codes"], ["mechanics"], ["worksheets"])
    ]
    rules = [
        rule
        for module in modules
        for rule in vars(module).values()
        if isinstance(rule, Formula | Question | Requirement)
    ]
    assert len(rules) > 200
    for rule in rules:
        parse = parse_assignment if isinstance(rule, Formula) else parse_condition
        texts = [parse(text) for text in (rule.text, rule.metric) if text]
        assert not isinstance(rule, Formula) or len({symbol for symbol, _ in texts}) == 1


def test_the_model_that_reads_any_input_has_every_worksheets_keys():
    own = {key for worksheet in WORKSHEETS.values() for key, _ in all_keys(worksheet.model)}
    assert {key for key, _ in all_keys(ANY_INPUT)} == own | {"worksheet"}


@pytest.mark.parametrize(
    "name", ["flanged-aci", "double-tee", "bulb-tee", "composite", "final-design", "magnel"]
)
def test_any_key_may_be_left_out_without_a_traceback(name):
    worked = calculation(example(name))
    required = set(missing(narrowed(worked.worksheet.model, ANY_INPUT.model_validate({}))))
    keys = [key for key, _ in leaves(example(name)) if not any(map(str.isdecimal, key.split(".")))]
    assert required <= set(keys)
    refused = set()
    for key in keys:
        try:
            calculation(example(name, {key: None}))
        except InputError as error:
            refused |= {fault.key for fault in error.problems} & {key}
    assert refused and required <= refused
