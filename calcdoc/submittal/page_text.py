"""What a report's pages must say, however they are laid out."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence

from calcdoc.errors import quoted
from calcdoc.publishing.record import Record, digits_in

_WORD = re.compile(r"[A-Za-z]{3,}|\d+\.\d+")


def dense(text: str) -> str:
    """Spacing is the extractor's guess, and changes when another program saves the file."""
    return "".join(text.split())


def missing_words(actual: Sequence[str], expected: Sequence[str]) -> Iterator[str]:
    """Another layout moves words, and repeats other headings, but it loses none."""
    found, wanted = (Counter(_WORD.findall(" ".join(texts))) for texts in (actual, expected))
    whole = dense("".join(actual))
    for word, count in wanted.items():
        is_counted = word[0].isdigit() and len(actual) == len(expected)
        if word not in whole or (is_counted and max(found[word], whole.count(word)) < count):
            yield f"{quoted(word)} is on the pages less often than it should be"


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
