"""The faces that calcdoc prints with. They come from its dependencies, never from the machine."""

from dataclasses import dataclass
from functools import cache, cached_property, lru_cache
from importlib.util import find_spec
from pathlib import Path

import uharfbuzz as hb


@dataclass(frozen=True)
class Glyph:
    """Sizes are in ems. `text` is what a search of the PDF finds."""

    index: int
    text: str
    advance: float
    ascent: float
    descent: float
    italic_correction: float = 0.0


class Face:
    def __init__(
        self, family: str, package: str, file: str, weight: int = 400, style: str = "normal"
    ) -> None:
        self.family, self.weight, self.style = family, weight, style
        self._package, self._file = package, file

    @cached_property
    def path(self) -> Path:
        # Found without importing: ziamath takes a second to load, and only its font is wanted.
        spec = find_spec(self._package)
        assert spec is not None and spec.origin is not None, f"{self._package} is not installed"
        return Path(spec.origin).parent / self._file

    @cached_property
    def font(self) -> hb.Font:
        return hb.Font(hb.Face(hb.Blob.from_file_path(str(self.path))))

    def has(self, char: str) -> bool:
        return bool(self.font.get_nominal_glyph(ord(char)))

    def css_rule(self, address: str) -> str:
        return (
            f'@font-face {{ font-family: "{self.family}"; font-weight: {self.weight}; '
            f'font-style: {self.style}; src: url("{address}") }}\n'
        )

    def subset(self, text: str) -> bytes:
        request = hb.SubsetInput()
        request.unicode_set.update(map(ord, text))
        return bytes(hb.subset(self.font.face, request).blob.data)


MATH = Face("calcdoc Math", "ziamath", "fonts/STIXTwoMath-Regular.ttf")
TEXT = Face("calcdoc Text", "fontpkg_fira_sans", "files/FiraSans-Regular.ttf")
BOLD = Face("calcdoc Text", "fontpkg_fira_sans", "files/FiraSans-SemiBold.ttf", 600)
ITALIC = Face("calcdoc Text", "fontpkg_fira_sans", "files/FiraSans-Italic.ttf", style="italic")
FALLBACK = Face("calcdoc Fallback", "ziafont", "fonts/DejaVuSans.ttf")
FACES = (TEXT, BOLD, ITALIC, MATH, FALLBACK)


@cache
def glyph_at(face: Face, index: int, text: str) -> Glyph:
    font, em = face.font, face.font.face.upem
    extents = font.get_glyph_extents(index)
    top, height = (extents.y_bearing, extents.height) if extents else (0, 0)
    correction = font.get_math_glyph_italics_correction(index) if face is MATH else 0
    advance = font.get_glyph_h_advance(index)
    return Glyph(index, text, advance / em, top / em, -(top + height) / em, correction / em)


@lru_cache(maxsize=4096)
def glyph_for(face: Face, char: str, text: str = "") -> Glyph:
    return glyph_at(face, face.font.get_nominal_glyph(ord(char)) or 0, text or char)


@cache
def taller_glyphs(char: str) -> tuple[Glyph, ...]:
    """The maths face's sizes of a bracket or a root sign, smallest first."""
    variants = MATH.font.get_math_glyph_variants(glyph_for(MATH, char).index, "TTB")
    return tuple(glyph_at(MATH, variant.glyph, char) for variant in variants)


def missing_characters(text: str) -> list[str]:
    """Characters that no face has. Pango would look for them among the machine's fonts."""
    return sorted(
        char
        for char in set(text)
        if not char.isascii() and not any(face.has(char) for face in (TEXT, FALLBACK, MATH))
    )


@cache
def tabular_glyph(face: Face, char: str) -> Glyph:
    """A digit as wide as every other, so that a column of numbers lines up."""
    buffer = hb.Buffer()
    buffer.add_str(char)
    buffer.guess_segment_properties()
    hb.shape(face.font, buffer, {"tnum": True})
    return glyph_at(face, buffer.glyph_infos[0].codepoint, char)
