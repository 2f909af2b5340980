"""An assignment's folder: what it remembers, and which of its files may be replaced.

Folders already handed out hold this format. Fields may be added with defaults.
"""

import json
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from pydantic import BaseModel, ConfigDict, ValidationError

from calcdoc.errors import CalcdocError
from calcdoc.inputs.files import LARGEST_FILE, Files, UnreadableError, read_bytes
from calcdoc.job import read_job
from calcdoc.output import write_atomically
from calcdoc.publishing.record import digest
from calcdoc.teaching.platforms import Platform
from calcdoc.teaching.roster import Enrolment
from calcdoc.teaching.variants import Variation
from calcdoc.version import VERSION

FORMAT = 1
NAME = "assignment.json"


class Assignment(BaseModel):
    model_config = ConfigDict(ser_json_bytes="base64", val_json_bytes="base64")

    format: int = FORMAT
    calcdoc: str = VERSION
    seed: int
    main: str
    students: dict[str, dict[str, Any]]
    """Each id's own values. They are kept, not redrawn, so no later version can change them."""
    written: dict[str, list[str]] = {}
    """Digests of the tables that calcdoc wrote, which have no room for a seal."""
    files: dict[str, bytes]
    platform: Platform = ""
    roster: dict[str, Enrolment] = {}
    items: dict[str, str] = {}
    """As in `ClassList`."""
    item: str = ""
    """The gradebook's column for these marks, once the lecturer has named it."""

    def enrolments(self) -> dict[str, Enrolment]:
        return {student: self.roster.get(student, Enrolment()) for student in self.students}

    def variation(self) -> Variation:
        return Variation(read_job(Files(held=self.files), self.main).members[0], self.seed)

    def is_untouched(self, path: Path) -> bool:
        """Whether `path` is absent, or just as calcdoc wrote it."""
        if not path.exists():
            return True
        try:
            return digest(read_bytes(path, 10 * LARGEST_FILE)) in self.written.get(path.name, [])
        except UnreadableError:
            return False

    def require_untouched(self, folder: Path, *names: str) -> None:
        for name in names:
            if not self.is_untouched(folder / name):
                raise CalcdocError(
                    f"{folder / name}: was edited, or is not calcdoc's; move it aside first"
                )

    def save(self, folder: Path, tables: Mapping[str, bytes]) -> None:
        """Old digests are kept until the new tables are down, in case the run is cut short."""
        for name, content in tables.items():
            self.written[name] = list(
                dict.fromkeys([*self.written.get(name, [])[-1:], digest(content)])
            )
        write_atomically(folder / NAME, self.model_dump_json(indent=1).encode())
        for name, content in tables.items():
            write_atomically(folder / name, content)


def open_assignment(folder: Path) -> Assignment:
    path = folder / NAME
    try:
        content = read_bytes(path, LARGEST_FILE)
        if json.loads(content)["format"] > FORMAT:
            raise CalcdocError(f"{path}: was made by a newer calcdoc; upgrade to read it")
        return Assignment.model_validate_json(content)
    except UnreadableError as error:
        raise CalcdocError(f"{path}: {error}; name a folder that `calcdoc assign` made") from None
    except (ValueError, KeyError, TypeError, RecursionError, ValidationError):
        raise CalcdocError(f"{path}: is damaged, or is not calcdoc's") from None
