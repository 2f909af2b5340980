"""From a source to a finished calculation."""

import re
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from calcdoc.errors import InputError, Refusal, suggestion
from calcdoc.inputs.keys import all_keys, given_keys, is_under, reader_of, value_at, without_numbers
from calcdoc.inputs.merging import missing, narrowed
from calcdoc.inputs.model import Input
from calcdoc.inputs.source import Source
from calcdoc.inputs.teaching import PENALTY
from calcdoc.inputs.validation import MISSING, Objection, needed, unknown_key, validate
from calcdoc.own.lines import given_line
from calcdoc.own.sheet import OwnSheet
from calcdoc.sheet import Halted, Sheet
from calcdoc.sheet.digits import Digits
from calcdoc.sheet.drawings import Elevation, Outline
from calcdoc.sheet.entries import Figure
from calcdoc.sheet.expression import FormulaError
from calcdoc.sheet.symbols import hint, key_or_words, spelled_out
from calcdoc.units.kinds import SystemName, UnitSystem
from calcdoc.units.unit import parse_unit
from calcdoc.worksheets import own_steps
from calcdoc.worksheets.catalogue import ANY_INPUT, WORKSHEETS, ChoosingInput, readers_of
from calcdoc.worksheets.worksheet import Worksheet


@dataclass(frozen=True)
class Calculation:
    source: Source
    worksheet: Worksheet[Any]
    input: Input
    sheet: OwnSheet

    @cached_property
    def digits(self) -> Digits:
        return Digits(self.sheet)

    @property
    def statement(self) -> str:
        sentences = [*self.worksheet.statement(self.input, self.sheet), "Use the data below."]
        return self.input.statement or " ".join(filter(None, sentences))

    @property
    def figure(self) -> Figure | None:
        """The cover drawing, less whatever was worked out."""
        cover = self.sheet.cover and self.sheet.cover.drawing
        drawn = isinstance(cover, Outline | Elevation) and self.worksheet.figure(self.input, cover)
        caption = "The beam" if isinstance(drawn, Elevation) else "The section"
        return Figure(0, caption, drawn) if drawn else None

    def rerun(self, overrides: Mapping[str, float]) -> OwnSheet:
        """The same sheet, carrying other values (by step key, in SI) forward."""
        return _work(self.worksheet, self.input, self.source, self.sheet.units, overrides)


def calculate(source: Source) -> Calculation:
    read = validate(source, ANY_INPUT, _faults)
    worksheet = WORKSHEETS[read.worksheet or ""]
    beam, moment = narrowed(worksheet.model, read), read.options.moment_unit
    units = UnitSystem(
        read.units or _typed_system(read), parse_unit(moment) if moment else None, bool(read.units)
    )
    try:
        sheet = _work(worksheet, beam, source, units, {})
    except Refusal as refusal:
        raise InputError(source.fault(one.key, one.message) for one in refusal.all) from None
    except FormulaError as error:
        message = f"these values cannot be worked through: {error}. Check them for a slip"
        raise InputError([source.fault("", message)]) from None
    if faults := [source.fault(*fault) for fault in _unknown_marks(beam, sheet)]:
        raise InputError(faults)
    sheet.warnings[:0] = _remarks(read, source)
    return Calculation(source, worksheet, beam, sheet)


def _work(
    worksheet: Worksheet[Any],
    beam: Input,
    source: Source,
    units: UnitSystem,
    overrides: Mapping[str, float],
) -> OwnSheet:
    sheet = OwnSheet(beam.title or worksheet.title, units, overrides)
    sheet.is_format_1 = beam.format == 1
    if code := beam.design_code:
        sheet.basis["Code"] = code.edition if units.is_us else code.metric_edition or code.edition
    with suppress(Halted):
        worksheet.work(sheet, beam)
        own_steps.work(sheet, beam, source.images)
    for entry in beam.unconfirmed:
        key, _, why = entry.partition(": ")
        sheet.skip(_in_words(key), f"{why or 'to be confirmed'}{hint(key)}")
    return sheet


def _faults(read: ChoosingInput) -> Iterator[Objection]:
    yield from needed(read, "worksheet")
    if worksheet := WORKSHEETS.get(read.worksheet or ""):
        beam = narrowed(worksheet.model, read)
        yield from needed(beam, *missing(beam))
        yield from (*worksheet.faults(beam), *own_steps.faults(beam), *_vary_faults(read))


def _vary_faults(read: Input) -> Iterator[Objection]:
    for key in read.vary:
        known = {key for key, field in all_keys(ANY_INPUT) if reader_of(field)}
        if key.partition(".")[0] == "givens":
            symbol = spelled_out(key.removeprefix("givens."))
            if symbol not in read.givens and not given_line(read.calculation, symbol):
                yield f"vary.{key}", f"{MISSING} from [givens]"
        elif without_numbers(key) not in known - {"vary", "marks", "format"}:
            yield f"vary.{key}", unknown_key(key, ANY_INPUT)
        else:
            try:
                value_at(read, key)
            except (AttributeError, IndexError, ValueError):
                yield (
                    f"vary.{key}",
                    "must name a layer that exists, counting from 1, as in bars.1.area",
                )


def _unknown_marks(beam: Input, sheet: Sheet) -> Iterator[Objection]:
    worked = [name for name, step in sheet.results.items() if step.number]
    was_halted = sheet.is_halted or any(check.comparison is None for check in sheet.checks)
    for name in beam.marks.by_result:
        if name not in worked and name.lower() not in worked and not was_halted:
            near = suggestion(name, [*worked, "tolerance", PENALTY])
            near = near or f"; it has {', '.join(worked) or 'none'}"
            yield f"marks.{name}", f"is not a result that this sheet works out{near}"


def _remarks(read: ChoosingInput, source: Source) -> list[str]:
    """Warnings: unusual values, doubtful spellings, and keys that this worksheet does not read."""
    found, unused = list(source.warnings), ""
    for key, field, value in given_keys(read):
        if unused and is_under(key, unused):
            continue
        if read.worksheet not in readers_of(without_numbers(key)):
            unused = key
            if not any(is_under(shared, unused) for shared in source.origins):
                found.append(f"{_named(key)} is not used by the {read.worksheet} worksheet.")
        elif (reader := reader_of(field)) and value is not None:
            found += [f"{_named(key)}: {remark}" for remark in reader.remarks(value)]
    return found


def _named(key: str) -> str:
    return key_or_words(key, _in_words(key))


def _in_words(key: str) -> str:
    return "The entry for " + re.sub(r"\.(?=\d)|_", " ", key).replace(".", ", ")


def _typed_system(read: Input) -> SystemName:
    """That of the first value with a unit, which for a member is a size of its section."""
    keys = ((reader_of(field), value) for _, field, value in given_keys(read) if value is not None)
    typed = (q for reader, value in keys if reader for q in reader.quantities(value))
    # In format 1 a percentage counted as an SI unit.
    units = (
        q.unit for q in typed if any(q.unit.dimension[:2]) or (q.unit.name, read.format) == ("%", 1)
    )
    return "US" if next((unit.is_us for unit in units), False) else "SI"
