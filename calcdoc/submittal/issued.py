"""An issued report: its pages, its record and the inputs inside it."""

import json
from dataclasses import dataclass
from pathlib import Path

from pydantic import ValidationError
from pypdf import PdfReader

from calcdoc.errors import CalcdocError
from calcdoc.inputs.files import MEGABYTE, UnreadableError, read_bytes
from calcdoc.publishing.record import FORMAT, RECORD_NAME, Record
from calcdoc.render.pdf.reading import open_pdf, reading

LARGEST_PDF = 400 * MEGABYTE


@dataclass(frozen=True)
class Report:
    name: str
    content: bytes
    reader: PdfReader
    record: Record
    files: dict[str, bytes]
    """The inputs that the record lists and the PDF holds, by name."""


def open_report(path: Path) -> Report:
    try:
        return read_report(read_bytes(path, LARGEST_PDF), str(path))
    except UnreadableError as error:
        raise CalcdocError(f"{path}: {error}") from None


def read_report(content: bytes, name: str) -> Report:
    reader = open_pdf(content, name)
    with reading(name):
        attached = {item.name: item for item in reader.attachment_list}
        if RECORD_NAME not in attached:
            raise CalcdocError(
                f"{name}: holds no calcdoc record. It is not a calcdoc report, or it was printed "
                "or saved by a program that drops attachments"
            )
        record = _parse(attached[RECORD_NAME].content, name)
        files, size = {}, 0
        for file in record.files:
            if file.attachment in attached:
                files[file.name] = attached[file.attachment].content
                size += len(files[file.name])
            if size > LARGEST_PDF:
                raise CalcdocError(f"{name}: its inputs exceed {LARGEST_PDF // MEGABYTE} MB")
    return Report(name, content, reader, record, files)


def _parse(content: bytes, name: str) -> Record:
    try:
        data = json.loads(content)
        if data["format"] > FORMAT:
            raise CalcdocError(f"{name}: was made by a newer calcdoc; upgrade to read its record")
        return Record.model_validate(data)
    except (ValueError, KeyError, TypeError, RecursionError, ValidationError):
        raise CalcdocError(f"{name}: its calcdoc record is damaged") from None
