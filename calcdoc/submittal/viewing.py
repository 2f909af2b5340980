"""A PDF's pages as a reader sees them: upright, as pixels and as placed characters."""

import ctypes
from collections.abc import Iterator
from contextlib import closing, contextmanager
from functools import cached_property
from math import sqrt
from typing import Any

import numpy as np
import pypdfium2 as pdfium  # type: ignore[import-untyped, unused-ignore]
from numpy.typing import NDArray

from calcdoc.errors import CalcdocError
from calcdoc.submittal.boxes import Box, around

Pixels = NDArray[np.uint8]

_SCALE = 3.0
"""Pixels to the point, at which the smallest decimal point is two pixels wide."""
_MOST_PIXELS = 10_000_000
_MOST_PICTURE_PIXELS = 200_000_000
_MOST_CHARACTERS = 100_000
_DEEPEST_FORM = 64
_OFF_THE_PAGE = 1e6
_raw: Any = pdfium.raw


class SeenPage:
    def __init__(self, page: Any, number: int, name: str, *, can_turn: bool) -> None:
        self._page, self.number, self._name = page, number, name
        page.set_rotation(0)
        self._left, self._bottom, self._right, self._top = page.get_bbox()
        self._characters = page.get_textpage()
        count = self._characters.count_chars()
        if count > _MOST_CHARACTERS:
            raise CalcdocError(f"{name}: page {number} has more text than can be read")
        codes = (_raw.FPDFText_GetUnicode(self._characters.raw, index) for index in range(count))
        # One character for each of PDFium's, so that an index finds its box.
        self.text = "".join(chr(c) if 9 < c < 0xD800 else "-" if c == 2 else "?" for c in codes)
        self._turn = self._turn_of_footer() if can_turn else 0
        page.set_rotation(self._turn)
        self.size: tuple[float, float] = page.get_size()
        self.scale = min(
            _SCALE, sqrt(_MOST_PIXELS / max(self.size[0] * self.size[1], 1)), 8000 / max(self.size)
        )

    @property
    def is_oversized(self) -> bool:
        return self.scale < _SCALE

    @property
    def has_annotations(self) -> bool:
        return bool(_raw.FPDFPage_GetAnnotCount(self._page.raw))

    def _turn_of_footer(self) -> int:
        """Some programs turn a page by turning what is on it."""
        index, matrix = self.text.rfind("fingerprint"), _raw.FS_MATRIX()
        if index < 0 or not _raw.FPDFText_GetMatrix(self._characters.raw, index, matrix):
            return 0
        if abs(matrix.a) >= abs(matrix.b):
            return 0 if matrix.a > 0 else 180
        return 90 if matrix.b > 0 else 270

    def upright(self, x0: float, y0: float, x1: float, y1: float) -> Box:
        """A rectangle of the file's own, as it is seen."""
        left, right = min(x0, x1) - self._left, self._right - max(x0, x1)
        bottom, top = min(y0, y1) - self._bottom, self._top - max(y0, y1)
        margins, turns = (left, top, right, bottom), self._turn // 90
        left, top, right, bottom = margins[-turns:] + margins[:-turns]
        return left, top, self.size[0] - right, self.size[1] - bottom

    def in_file(self, box: Box) -> tuple[float, float, float, float]:
        margins = box[0], box[1], self.size[0] - box[2], self.size[1] - box[3]
        turns = self._turn // 90
        left, top, right, bottom = margins[turns:] + margins[:turns]
        return self._left + left, self._bottom + bottom, self._right - right, self._top - top

    @cached_property
    def boxes(self) -> dict[int, Box]:
        """Round the ink of each character of `text`."""
        left, right, bottom, top = (ctypes.c_double() for _ in range(4))
        boxes = {}
        for index, char in enumerate(self.text):
            if not char.isspace():
                if not _raw.FPDFText_GetCharBox(self._characters, index, left, right, bottom, top):
                    raise pdfium.PdfiumError("a character has no place")
                boxes[index] = self.upright(left.value, bottom.value, right.value, top.value)
        return boxes

    def box_of(self, start: int, end: int) -> Box | None:
        boxes = [self.boxes[index] for index in range(start, end) if index in self.boxes]
        return around(boxes) if boxes else None

    def words_in(self, box: Box) -> str:
        """Whole words, of which any part lies in `box`."""
        text, spans = self.text, {}
        for index, (left, top, right, bottom) in self.boxes.items():
            if left < box[2] and right > box[0] and box[1] - 2 < (top + bottom) / 2 < box[3] + 2:
                start, end = index, index
                while start - 1 in self.boxes:
                    start -= 1
                while end in self.boxes:
                    end += 1
                spans[start] = text[start:end]
        return " ".join(spans.values())

    def pixels(
        self, *, is_printed: bool = False, has_annotations: bool = True, paper: int = 255
    ) -> Pixels:
        """Red, green and blue, by row and column."""
        self._refuse_huge_pictures()
        bitmap = self._page.render(
            scale=self.scale,
            draw_annots=has_annotations,
            may_draw_forms=has_annotations,
            optimize_mode="print" if is_printed else None,
            fill_color=(paper, paper, paper, 255),
            rev_byteorder=True,
        )
        with closing(bitmap):
            return np.array(bitmap.to_numpy()[:, :, :3])

    def text_pixels(self) -> Pixels:
        """The page's own characters and nothing else. The rest is gone from the page afterwards."""
        for item in self._page.get_objects(max_depth=_DEEPEST_FORM):
            if item.type not in (_raw.FPDF_PAGEOBJ_TEXT, _raw.FPDF_PAGEOBJ_FORM):
                _raw.FPDFPageObj_Transform(item.raw, 1, 0, 0, 1, _OFF_THE_PAGE, _OFF_THE_PAGE)
        return self.pixels(has_annotations=False)

    @cached_property
    def pictures(self) -> list[Any]:
        return list(self._page.get_objects([_raw.FPDF_PAGEOBJ_IMAGE], max_depth=_DEEPEST_FORM))

    def _refuse_huge_pictures(self) -> None:
        width, height = ctypes.c_uint(), ctypes.c_uint()
        for picture in self.pictures:
            _raw.FPDFImageObj_GetImagePixelSize(picture.raw, width, height)
            if width.value * height.value > _MOST_PICTURE_PIXELS:
                raise CalcdocError(
                    f"{self._name}: page {self.number} has a picture too large to be read"
                )


class SeenPdf:
    """Pages are opened one at a time, so a long report takes no more memory than a short one."""

    def __init__(self, content: bytes, name: str, *, can_turn: bool = True) -> None:
        self._document, self._name = pdfium.PdfDocument(content), name
        self._can_turn = can_turn
        self._document.init_forms()

    def __len__(self) -> int:
        return len(self._document)

    def close(self) -> None:
        self._document.close()

    @contextmanager
    def page(self, number: int) -> Iterator[SeenPage]:
        with closing(self._document[number - 1]) as page:
            yield SeenPage(page, number, self._name, can_turn=self._can_turn)

    @cached_property
    def texts(self) -> list[str]:
        texts = []
        for number in range(1, len(self) + 1):
            with self.page(number) as page:
                texts.append(page.text)
        return texts
