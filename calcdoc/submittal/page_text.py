"""Comparing what a report's pages say with what they should say."""

import re
from collections.abc import Iterator, Sequence
from difflib import SequenceMatcher
from typing import Any

from pypdf import PdfReader

from calcdoc.errors import quoted
from calcdoc.publishing.record import Record, digits_in

_MOST_PER_PAGE = 5
_LONGEST_PAGE = 20_000
_BARE_NUMBER = re.compile(r"[−-]?(0|[1-9][\d,]*)(\.\d+)?(\s*(k[Nis]|[MG]Pa|psi|mm|in\b|ft\b)\S*)?")


def page_texts(reader: PdfReader) -> list[str]:
    return [page.extract_text() for page in reader.pages]


def _dense(text: str) -> str:
    """Spacing is the extractor's guess, and changes when another program saves the file."""
    return "".join(text.split())


def annotations(reader: PdfReader) -> Iterator[str]:
    for number, page in enumerate(reader.pages, 1):
        items: Any = page.annotations or []
        for annotation in (item.get_object() for item in items):
            subtype = annotation.get("/Subtype")
            if subtype == "/Popup" or (subtype == "/Link" and "/AP" not in annotation):
                continue
            field = annotation.get("/Parent", annotation).get_object()
            is_signature = "/Sig" in (field.get("/FT"), annotation.get("/FT"))
            kind = (
                "signature"
                if is_signature
                else "stamp"
                if subtype == "/Stamp"
                else "comment or mark"
            )
            text = f": {quoted(annotation['/Contents'])}" if annotation.get("/Contents") else ""
            yield f"page {number}: a {kind} was added later{text}"
    form: Any = reader.root_object.get("/AcroForm")
    if form and form.get_object().get("/SigFlags"):
        yield "the file has a digital signature, whose validity calcdoc does not judge"


def compare_pages(actual: Sequence[str], expected: Sequence[str]) -> tuple[list[str], list[str]]:
    """Faults, and notes of text that was added around intact pages."""
    faults, notes = [], []
    if len(actual) != len(expected):
        faults.append(f"there are {len(actual)} pages, but there should be {len(expected)}")
    homes = {_dense(text): number for number, text in enumerate(expected, 1)}
    for number, (found, wanted) in enumerate(zip(actual, expected, strict=False), 1):
        if _dense(found) == _dense(wanted):
            continue
        if _dense(found) in homes:
            faults.append(f"page {number} holds what should be page {homes[_dense(found)]}")
        elif _dense(wanted) in _dense(found):
            added = _added_lines(found, wanted)
            # A bare number is no stamp: it is how a printed one is covered and replaced.
            faults += [
                f"page {number}: the number {quoted(line)} was written onto it"
                for line in added
                if _BARE_NUMBER.fullmatch(line)
            ]
            notes.append(
                f"page {number}: text was added later, such as a stamp: {quoted(' '.join(added))}"
            )
        else:
            faults += [f"page {number}: {change}" for change in _changes(found, wanted)]
    return faults, notes


def _added_lines(found: str, wanted: str) -> list[str]:
    start = _dense(found).index(_dense(wanted))
    marks = [index for index, char in enumerate(found) if not char.isspace()]
    around = found[: marks[start]] + "\n" + found[marks[start + len(_dense(wanted)) - 1] + 1 :]
    return [line.strip() for line in around.splitlines() if line.strip()]


def _changes(found: str, wanted: str) -> list[str]:
    ours, theirs = wanted.split(), found[:_LONGEST_PAGE].split()
    changes = []
    for action, i, j, k, m in SequenceMatcher(None, ours, theirs, autojunk=False).get_opcodes():
        should, does = " ".join(ours[i:j]), " ".join(theirs[k:m])
        if action != "equal" and _dense(should) != _dense(does):
            after = quoted(" ".join(ours[max(i - 8, 0) : i])[-50:])
            changes.append(
                f"after {after} it reads {quoted(does)}, but should read {quoted(should)}"
            )
    more = [f"and {len(changes) - _MOST_PER_PAGE} more changes"] * (len(changes) > _MOST_PER_PAGE)
    return [*changes[:_MOST_PER_PAGE], *more] or ["its text is not what it should be"]


def missing_numbers(actual: Sequence[str], record: Record) -> Iterator[str]:
    """The check that needs no layout: sheets in order, and each step's result after the last."""
    for number, text in enumerate(actual, 1):
        printed = re.findall(r"sheet\s*(\d+)\s*of\s*(\d+)", text)
        if printed and (str(number), str(len(actual))) not in printed:
            yield f"page {number} of {len(actual)} is marked sheet {' of '.join(printed[-1])}"
    # Each result is printed after an equals sign, and runs to the next letter at least.
    results = [digits_in(part) for part in "".join(actual).split("=")]
    whole, position = digits_in("".join(actual)), 0
    for member in record.members:
        if record.style == "summary":
            lines = [line for line in member.lines if line.kind == "given" or line.kind == "check"]
            yield from (
                f"{member.title}: {line.key}: {line.shown} is not on the pages"
                for line in lines
                if digits_in(line.shown) not in whole
            )
            continue
        numbers = member.page_numbers
        for line in member.lines:
            if line.kind != "step" or line.number not in numbers:
                continue
            wanted = digits_in(line.shown)
            nearby = range(position, len(results))
            index = next((index for index in nearby if results[index].startswith(wanted)), None)
            if index is None:
                yield (
                    f"{member.title}: step {numbers[line.number]} ({line.key}) should read "
                    f"{line.shown}, which is not on the pages"
                )
            else:
                position = index + 1
