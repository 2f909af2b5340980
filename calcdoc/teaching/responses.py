"""Where in a row each part's answer is."""

import re
from collections import defaultdict
from dataclasses import replace

from calcdoc.errors import CalcdocError, Fault, InputError, quoted, suggestion
from calcdoc.inputs.cells import InputCell, InputRow
from calcdoc.inputs.grid import InputGrid, name_and_unit
from calcdoc.teaching.headings import Asked, PartFinder, without_markup
from calcdoc.teaching.notice import Notice
from calcdoc.teaching.platforms import ClassTable, is_bookkeeping, words
from calcdoc.teaching.stamps import readings
from calcdoc.units.kinds import UnitSystem

Found = list[tuple[Asked, InputCell]]
_RESPONSE = re.compile(r"(?:response|answer) (\d{1,3})")
_FIRST_PART = re.compile(r"([^\W\d]+) ?1 ?:")
"""Moodle's "part 1: 236; part 2: 10.6", in any language."""
_UNANSWERED = ("-", "<Unanswered>")


def is_response(heading: str) -> bool:
    return bool(_RESPONSE.fullmatch(words(heading)))


def is_packed(text: str) -> bool:
    """Whether it is Moodle's list of a question's parts, or a piece of one."""
    return bool(re.match(r"part \d+:", text))


def one_row_each(table: ClassTable) -> ClassTable:
    """Blackboard's download by question and user, as its download by user."""
    question, answer = table.column("question"), table.column("answer")
    if question is None or answer is None:
        return table
    groups: dict[tuple[str, ...], list[tuple[str, InputRow]]] = defaultdict(list)
    repeats: dict[tuple[str, ...], int] = defaultdict(int)
    for place, row in table.grid.rows:
        who = tuple(row[n].text for n in table.kinds)
        # A question that comes round again belongs to another attempt.
        repeats[*who, row[question].text] += 1
        groups[*who, str(repeats[*who, row[question].text])].append((place, row))
    header, most = table.grid.header, max(map(len, groups.values()), default=0)
    kept = [replace(c, text="") if n in (question, answer) else c for n, c in enumerate(header)]
    added = [
        replace(header[n], text=f"{header[n].text} {count}")
        for count in range(1, most + 1)
        for n in (question, answer)
    ]
    rows = []
    for group in groups.values():
        place, first = group[0]
        cells = [row[n] for _, row in group for n in (question, answer)]
        cells += [InputCell("", place)] * (len(added) - len(cells))
        spilt = [cell for _, row in group for cell in row[len(header) :]]
        rows.append((place, [*first[: len(header)], *cells, *spilt]))
    return replace(table, grid=InputGrid(table.grid.place, kept + added, rows))


class ResponseReader:
    def __init__(self, table: ClassTable, finder: PartFinder, units: UnitSystem) -> None:
        self._table, self._finder, self._units = table, finder, units
        self._headed: dict[int, Asked] = {}
        self._paired: dict[int, int] = {}
        """Each column of answers that has its question's text in another, with that other."""
        self._packed: list[int] = []
        self._unused: list[int] = []
        header = table.grid.header
        numbered = {
            n: int(match[1])
            for n, cell in enumerate(header)
            if (match := _RESPONSE.fullmatch(words(cell.text)))
        }
        questions = {n: table.column(f"question {count}") for n, count in numbered.items()}
        for index, cell in enumerate(header):
            if index in table.kinds or index in questions.values() or not cell.text:
                continue
            self._sort(index, questions.get(index))
        # The quiz's numbers are the sheet's only if the quiz has those questions and no others.
        if sorted(numbered.values()) == list(range(1, len(finder.parts) + 1)) and not (
            self._headed or self._packed or self._paired
        ):
            self._headed = {n: Asked(finder.parts[count - 1], "") for n, count in numbered.items()}
            self._unused = [n for n in self._unused if n not in numbered]

    def _sort(self, index: int, question: int | None) -> None:
        heading, rows = self._table.grid.header[index], self._table.rows
        if words(heading.text).startswith("right answer"):
            return
        asked = self._asked(heading)
        texts = [row[index].text for _, row in rows if row[index].text not in ("", *_UNANSWERED)]
        if texts and all(map(_FIRST_PART.match, texts)):
            self._packed.append(index)
        elif asked:
            self._headed[index] = asked
        elif question is not None and any(self._asked(row[question]) for _, row in rows):
            self._paired[index] = question
        else:
            self._unused.append(index)

    def _asked(self, question: InputCell) -> Asked | None:
        try:
            if asked := self._finder.find(question.text):
                asked.unit_in(self._units)
        except CalcdocError as error:
            raise InputError([Fault(question.place, quoted(question.text), str(error))]) from None
        return asked

    def found(self, row: InputRow) -> Found:
        found = [(asked, row[index]) for index, asked in self._headed.items()]
        for index, question in self._paired.items():
            if asked := self._asked(row[question]):
                found.append((asked, row[index]))
        for index in self._packed:
            found += self._unpacked(row[index])
        names = [asked.part.name for asked, _ in found]
        for n, (asked, cell) in enumerate(found):
            if asked.part.name in names[:n]:
                other = found[names.index(asked.part.name)][1].place.rpartition(", ")[2]
                message = f"has two columns, this and {other}; keep one"
                raise InputError([Fault(cell.place, asked.part.name, message)])
        found.sort(key=lambda pair: pair[0].part.step.number)
        return [(asked, _as_typed(cell)) for asked, cell in found]

    def _unpacked(self, cell: InputCell) -> Found:
        if not (first := _FIRST_PART.match(cell.text)):
            return []
        parts = self._finder.parts
        _, *pieces = re.split(rf"(?:^|;\s*){first[1]} ?(\d{{1,3}}) ?:", cell.text)
        counts, texts = [int(count) for count in pieces[::2]], pieces[1::2]
        # Among several questions, theirs is the one with the sheet's parts that they answered.
        if len(self._packed) > 1 and (len(counts) != len(parts) or not "".join(texts).strip()):
            return []
        if len(set(counts)) < len(counts) or not all(0 < n <= len(parts) for n in counts):
            message = (
                f"has parts {', '.join(pieces[::2])}, but the sheet has {len(parts)}; is this the "
                "right quiz?"
            )
            raise InputError([Fault(cell.place, "", message)])
        return [
            (Asked(parts[count - 1], ""), replace(cell, text=text.strip()))
            for count, text in zip(counts, texts, strict=True)
        ]

    def covered(self) -> set[str]:
        """The parts that have a place in the table."""
        return {asked.part.name for asked in self._headed.values()} | {
            asked.part.name for _, row in self._table.rows for asked, _ in self.found(row)
        }

    def account(self) -> list[str]:
        """How columns were taken, other than those headed with a result's name or number."""
        title, header = self._table.title, self._table.grid.header
        lines = [
            f"{title(n)} is {asked.part.label}, {asked.part.name}"
            for n, asked in self._headed.items()
            if name_and_unit(header[n].text)[0] not in (asked.part.name, asked.part.label)
        ]
        lines += [f"{title(n)} answers what {title(q)} asks" for n, q in self._paired.items()]
        lines += [f"{title(n)} holds the parts in the sheet's order" for n in self._packed]
        return [f"  {line}" for line in lines]

    def unused(self) -> list[Notice]:
        names = [part.name for part in self._finder.parts]
        notices, rows = [], self._table.rows
        for index in self._unused:
            cell = self._table.grid.header[index]
            name = name_and_unit(cell.text)[0]
            is_times = bool(rows) and all(readings(row[index].text) for _, row in rows)
            if name and not (name in self._finder.others or is_bookkeeping(cell.text) or is_times):
                text = f"column {quoted(name)} is not marked{suggestion(name, names)}"
                notices.append(Notice("", cell.place, text))
        return notices


def _as_typed(cell: InputCell) -> InputCell:
    text = without_markup(cell.text) if "<" in cell.text or "&" in cell.text else cell.text
    return replace(cell, text="" if text in _UNANSWERED else text)
