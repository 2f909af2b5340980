"""Whether another PDF's pages can be bound in without ending our claim to PDF/A-3.

This is no validator. It takes a file's own claim, and then looks for what most often belies it:
a stamp added afterwards, or colours that suit its output intent but not ours.
"""

import re
from collections.abc import Iterator
from typing import Any

from pypdf import PdfReader, PdfWriter
from pypdf.generic import ArrayObject, DictionaryObject, IndirectObject, StreamObject

_PART = re.compile(rb"""(?:pdfaid:part\s*=\s*["']|<pdfaid:part(?:\s[^>]*)?>)\s*(\d)""")
_OUR_CLAIM = re.compile(rb"<rdf:Description [^>]*pdfaid:part=[^>]*/>| xmlns:pdfaid=\"[^\"]*\"")
_FONT_FILES = ("/FontFile", "/FontFile2", "/FontFile3")
_LEADS_AWAY = ("/Parent", "/P", "/Metadata", "/PieceInfo")
_CMYK = "has CMYK colours"


def obstacle(reader: PdfReader) -> str:
    """Why a package that holds these pages is not PDF/A-3; empty if nothing is found."""
    try:
        return next(_obstacles(reader), "")
    except Exception:
        # pypdf meets damage with any kind of exception, and the pages may still be good to bind.
        return "is not sound PDF/A"


def withdraw_claim(writer: PdfWriter) -> None:
    metadata: Any = writer.root_object["/Metadata"]
    metadata.set_data(_OUR_CLAIM.sub(b"", metadata.get_data()))


def _obstacles(reader: PdfReader) -> Iterator[str]:
    root: Any = reader.root_object
    claim = _PART.search(root["/Metadata"].get_data()) if "/Metadata" in root else None
    if claim is None or reader.is_encrypted:
        yield "is not PDF/A"
    elif claim[1] not in b"123":
        yield f"is PDF/A-{claim[1].decode()}, which allows more than PDF/A-3"
    for intent in _at(root, "/OutputIntents") or []:
        if _at(_at(intent.get_object(), "/DestOutputProfile") or {}, "/N") == 4:
            yield _CMYK
    for item in _shown(reader):
        kind = _at(item, "/Subtype")
        if kind in ("/Type1", "/MMType1", "/TrueType", "/CIDFontType0", "/CIDFontType2"):
            if not any(key in (_at(item, "/FontDescriptor") or {}) for key in _FONT_FILES):
                yield "has a font that is not embedded"
        elif kind == "/Image" and getattr(_at(item, "/Interpolate"), "value", False):
            yield "has a smoothed picture, which PDF/A forbids"
        if "/DeviceCMYK" in (_at(item, "/ColorSpace"), _at(item, "/CS")):
            yield _CMYK
        if isinstance(item, StreamObject) and "/LZWDecode" in str(_at(item, "/Filter")):
            yield "has LZW compression, which PDF/A forbids"


def _at(dictionary: Any, key: str) -> Any:
    """Unlike `get`, follows a reference."""
    return dictionary[key] if key in dictionary else None  # noqa: SIM401


def _shown(reader: PdfReader) -> Iterator[DictionaryObject]:
    """Every dictionary that the pages and their stamps draw on."""
    waiting: list[Any] = []
    for page in reader.pages:
        annotations: Any = page.annotations or []
        waiting += [page.get("/Resources"), *(a.get_object().get("/AP") for a in annotations)]
    seen = set()
    while waiting:
        item = waiting.pop()
        if isinstance(item, IndirectObject):
            if item.idnum not in seen:
                seen.add(item.idnum)
                waiting.append(item.get_object())
        elif isinstance(item, DictionaryObject):
            yield item
            waiting += [value for key, value in item.items() if key not in _LEADS_AWAY]
        elif isinstance(item, ArrayObject):
            waiting += item
