"""Pages that cannot be set again: each number and verdict on them must come from the inputs."""

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise

from calcdoc.errors import quoted
from calcdoc.inputs.source import leaves
from calcdoc.job import Job
from calcdoc.publishing.package import package_front
from calcdoc.render.view.coursework import answers_of, question_of, solution_view
from calcdoc.render.view.sheet import TableView
from calcdoc.render.view.verdict import joint_verdict
from calcdoc.submittal.findings import Difference
from calcdoc.submittal.ledger import Ledger, SheetLedger, first_trial
from calcdoc.submittal.numerals import Numeral, numerals
from calcdoc.submittal.page_text import dense
from calcdoc.submittal.viewing import SeenPage
from calcdoc.worksheets.calculation import Calculation

FIRST_VERSION = "0.1.0"
_VERDICT = re.compile(r"\b(PASS(?:ED|ES)?|FAIL(?!: a check)|INCOMPLETE|NO CHECKS)\b")
_OUTCOME = re.compile(r"\b(pass|FAIL)\b(?= utilisation|\s*$)")
_FOOTER = re.compile(r"calcdoc \d\S* · input fingerprint \w{12}")
_Fault = tuple[int, int, str]


class Accounts:
    """Reads a report's pages in order."""

    def __init__(self, job: Job, version: str, style: str) -> None:
        self._is_first_version, self._is_package = version == FIRST_VERSION, bool(job.package)
        self._style = "calc" if job.package and style == "solution" else style
        typed = [str(value) for _, value in leaves(job.source.data)]
        self._members = [SheetLedger(member, typed, self._others(member)) for member in job.members]
        self._ranges = Ledger(answers_of(job.members[0]) if self._style == "solution" else [])
        self._front = [Ledger(package_front(job), typed), *self._members] if job.package else []
        self._titles = [member.sheet.title for member in job.members]
        self._joint = joint_verdict([member.sheet for member in job.members])
        self._place = -1 if job.package else 0
        self._texts: dict[int, list[str]] = {}
        self.count = 0
        self.corrections: set[str] = set()

    def _others(self, member: Calculation) -> list[object]:
        others = first_trial(member) if self._is_first_version else []
        if self._style == "solution":
            others += [solution_view(member), question_of(member, is_solved=True)]
        return others

    def read(self, page: SeenPage) -> Iterator[Difference]:
        text = _FOOTER.sub(lambda found: " " * len(found[0]), _with_powers_placed(page))
        following = self._place + 1
        if self._is_package and following < len(self._members):
            self._place += f"Subject{following + 1}." in dense(text)
        is_first = self._place not in self._texts
        self._texts.setdefault(self._place, []).append(text)
        member = self._members[self._place] if self._place >= 0 else None
        faults = [
            *self._numbers(text, [member] if member else self._front),
            *self._verdicts(text, member, is_first=is_first),
            *(_rows(text, member) if member else self._summary(text)),
        ]
        if member and is_first and self._style != "solution":
            faults += _bare_results(text, member)
        for start, end, what in faults:
            yield Difference(page.number, page.box_of(start, end), what)

    def _numbers(self, text: str, ledgers: Sequence[Ledger]) -> Iterator[_Fault]:
        found = [each for each in numerals(text) if each.has_unit or each.has_point]
        self.count += len(found)
        for numeral in found:
            before, after = text[: numeral.start].rstrip(), text[numeral.end :].lstrip()
            is_range = before.endswith(" to") or after.startswith("to ")
            if is_range and self._ranges.accounts_for(numeral):
                continue
            if not any(ledger.accounts_for(numeral) for ledger in ledgers):
                what = f"{quoted(numeral.text)} does not follow from the inputs"
                yield numeral.start, numeral.end, what
        for one, other in pairwise(found):
            if _is_conversion(text, one, other) and not _agree(one, other):
                yield one.start, other.end, f"{quoted(one.text)} is not {quoted(other.text)}"

    def _spellings(self, verdict: str) -> set[str]:
        """The first version had no INCOMPLETE."""
        is_renamed = self._is_first_version and verdict == "INCOMPLETE"
        return {verdict, "PASS", "NO CHECKS"} if is_renamed else {verdict}

    def _verdicts(
        self, text: str, member: SheetLedger | None, *, is_first: bool
    ) -> Iterator[_Fault]:
        verdict = member.view.verdict if member else self._joint
        members = [member] if member else self._members
        allowed = self._spellings(verdict)
        if member or not is_first:
            for each in members:
                allowed |= self._spellings(each.view.verdict) | set(_VERDICT.findall(each.words))
        words = list(_VERDICT.finditer(text))
        for word in words:
            if word[0] not in allowed:
                yield *word.span(), f"it says {word[0]}, but the inputs give {verdict}"
            elif word[0] == "PASS" and verdict == "INCOMPLETE" and self._is_first_version:
                self.corrections.add(
                    f"calcdoc {FIRST_VERSION} printed PASS where a check could not be made; such "
                    "a sheet is now INCOMPLETE"
                )
        is_owed = is_first and (self._style != "solution" or verdict == "FAIL")
        if is_owed and not self._spellings(verdict) & {word[0] for word in words}:
            yield 0, 0, f"does not show its verdict, {verdict}"

    def _summary(self, text: str) -> Iterator[_Fault]:
        for number, (title, member) in enumerate(zip(self._titles, self._members, strict=True), 1):
            for row in re.finditer(rf"^{number} {re.escape(title)} .*", text, re.MULTILINE):
                for word in _VERDICT.finditer(text, row.start() + len(title), row.end()):
                    if word[0] not in self._spellings(member.view.verdict):
                        yield *word.span(), f"{title} is {member.view.verdict}, not {word[0]}"
                has_failed = any(not check.passed for check in member.view.checks)
                if has_failed and " pass" in row[0] and "FAIL" not in row[0]:
                    yield *row.span(), f"{title} has a check that failed, which this row hides"

    def omissions(self, *, is_this_version: bool) -> Iterator[str]:
        """Once every page is read."""
        for place, (title, member) in enumerate(zip(self._titles, self._members, strict=True)):
            if place not in self._texts:
                yield f"{title}: its pages are not there"
            elif is_this_version and self._style == "calc":
                yield from _missing_rows(title, member, " ".join(self._texts[place]))


def _with_powers_placed(page: SeenPage) -> str:
    """Only its height tells a power from a denominator, or from a number's last digit."""

    def joined(found: re.Match[str]) -> str:
        letter, digit = page.boxes[found.start() - 1], page.boxes[found.end() - 1]
        is_raised = -1 < digit[0] - letter[2] < 4 and 1 < letter[3] - digit[3] < 7
        return found[2] + " " * len(found[1]) if is_raised else found[0]

    def dropped(found: re.Match[str]) -> str:
        line = page.boxes[found.start()][3]
        low = sum(line - page.boxes[index][3] < 2 for index in range(*found.span()))
        return found[0] if found[0][:low] == "10" else found[0][:low].ljust(len(found[0]))

    text = re.sub(r"[0-9][0-9.]+", dropped, page.text)
    return re.sub(r"(?<=[a-z])(\s+)([2346])(?![\d.])", joined, text)


def _missing_rows(title: str, member: SheetLedger, text: str) -> Iterator[str]:
    def figures(words: str) -> str:
        return re.sub(r"[^0-9.−]", "", words)

    printed = figures(text)
    for table in member.view.blocks:
        if isinstance(table, TableView) and table.number:
            for row in table.rows:
                runs = "".join("\0" if re.search("[A-Za-z$]", cell) else cell for cell in row)
                if any(figures(run) not in printed for run in runs.split("\0")):
                    cells = quoted(" ".join(row))
                    yield f"{title}: Table {table.number} should have the row {cells}"


def _is_conversion(text: str, one: Numeral, other: Numeral) -> bool:
    return (
        text[one.end : other.start].strip() == "("
        and text[other.end :].lstrip().startswith(")")
        and one.has_unit
        and one.unit.dimension == other.unit.dimension
        and one.unit != other.unit
    )


def _agree(one: Numeral, other: Numeral) -> bool:
    first, second = one.number * one.unit.size, other.number * other.unit.size
    rounding = one.last_digit * one.unit.size + other.last_digit * other.unit.size
    return abs(first - second) <= max(rounding, 0.001 * abs(first))


def _bare_results(text: str, member: SheetLedger) -> Iterator[_Fault]:
    """A result that was taken out may have a picture of another in its place."""
    for row in member.view.results:
        values = list(numerals(row.value))
        line = re.search(rf"^{re.escape(row.description)}( [^A-Za-z].*)?\r?$", text, re.MULTILINE)
        if line and values and "$" not in row.description:
            following = "".join(text[line.start() :].splitlines(keepends=True)[:2])
            outside = re.sub(r"\([^()]*\)", "", following[len(row.description) :])
            if not any(map(member.beside[row.description].accounts_for, numerals(outside))):
                yield *line.span(), f"{quoted(row.description)} should read {values[0].text}"


def _rows(text: str, member: SheetLedger) -> Iterator[_Fault]:
    """A value or an outcome that stands beside a name must be that name's."""
    for line in re.finditer(r"[^\r\n]+", text):
        first = next(numerals(line[0]), None)
        name = line[0][: first.start].strip() if first else ""
        is_value = first and first.has_unit and name in member.beside
        if first and is_value and not member.beside[name].accounts_for(first):
            what = f"{quoted(first.text)} is not the value of {quoted(name)}"
            yield line.start() + first.start, line.start() + first.end, what
        if word := _OUTCOME.search(line[0]):
            label = re.sub(r"^\d+ (Check|Condition): ", "", line[0])
            name = max((n for n in member.outcomes if label.startswith(n)), key=len, default="")
            if name and word[0] not in member.outcomes[name]:
                what = f"{quoted(name)} is marked {word[0]}, which the inputs do not give"
                yield line.start() + word.start(), line.start() + word.end(), what
