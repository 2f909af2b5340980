"""Our fonts on their way through WeasyPrint: read where they are installed, and cut down by us."""

import atexit
import codecs
from collections.abc import Collection
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any

import uharfbuzz as hb
from weasyprint import CSS
from weasyprint.text.fonts import PREFERRED_ENCODING, FontConfiguration
from weasyprint.urls import URLFetcher

from calcdoc.typeset.fonts import FACES

_UNUSED_TABLES = (
    b"BASE", b"DSIG", b"EBDT", b"EBLC", b"EBSC", b"GPOS", b"GSUB", b"JSTF", b"LTSH", b"MATH",
    b"PCLT", b"SVG ",
)  # fmt: skip


@dataclass(frozen=True)
class _InPlace:
    """Stands for WeasyPrint's temporary folder, and for the copy of a font that it would put there.

    Copies outlast a process that is killed, and Windows will not delete them while they are in use.
    """

    path: Path

    def __truediv__(self, name: str) -> "_InPlace":
        return self

    def exists(self) -> bool:
        return False

    def write_bytes(self, content: bytes) -> None:
        pass

    def as_posix(self) -> str:
        return self.path.as_posix()


def font_configuration() -> Any:
    configuration = FontConfiguration()
    files_only = URLFetcher(allowed_protocols={"file"})
    # Fontconfig is told each path twice, in UTF-8 and in the system's encoding; they must agree.
    is_utf8 = codecs.lookup(PREFERRED_ENCODING).name == "utf-8"
    for face in FACES:
        rule = face.css_rule(face.path.as_uri())
        add = partial(CSS, string=rule, font_config=configuration, url_fetcher=files_only)
        if is_utf8 or str(face.path).isascii():
            folder, configuration._folder = configuration._folder, _InPlace(face.path)
            try:
                add()
            finally:
                configuration._folder = folder
        else:
            add()
    # A template's own fonts are still copied, and a frozen heap is never finalised.
    atexit.register(configuration.__del__)
    return configuration


class EmbeddedFonts(dict[object, Any]):
    """A document's fonts. Each is cut down by uharfbuzz, so that neither the time taken nor the
    bytes depend on whether the system has HarfBuzz-Subset, or on its version.
    """

    def __setitem__(self, key: object, font: Any) -> None:
        font.subset = partial(_subset, font)
        super().__setitem__(key, font)


def _subset(font: Any, glyphs: Collection[int], hinting: bool) -> None:
    if not glyphs:
        return
    flags = hb.SubsetFlags
    request = hb.SubsetInput()
    request.glyph_set.update(set(glyphs))
    request.drop_table_tag_set.update({int.from_bytes(tag) for tag in _UNUSED_TABLES})
    # The pages address glyphs by their numbers in the whole font.
    request.flags = (
        flags.RETAIN_GIDS
        | flags.PASSTHROUGH_UNRECOGNIZED
        | flags.DESUBROUTINIZE
        | (0 if hinting else flags.NO_HINTING)
        | (flags.NOTDEF_OUTLINE if font.missing else 0)
    )
    whole = hb.Face(font.file_content, font.index)
    font.file_content = bytes(hb.subset(whole, request).blob.data)
