"""Whether pages look as they should: against pages set again, or against their own text."""

from collections.abc import Iterable, Iterator

import numpy as np
import shapely
from pypdf import PdfReader

from calcdoc.errors import quoted
from calcdoc.submittal.annotations import may_print_otherwise, undrawn_covers
from calcdoc.submittal.boxes import Box, grown, meet, window
from calcdoc.submittal.findings import Difference
from calcdoc.submittal.ink import InkChanges, compare_ink
from calcdoc.submittal.page_text import dense
from calcdoc.submittal.viewing import Pixels, SeenPage, SeenPdf

_NUMERALS = frozenset("0123456789.,-−–")
_FAINTEST_TEXT = 190
_MOST_DESCRIBED = 200


def _views(reader: PdfReader, page: SeenPage) -> list[Pixels]:
    screen = page.pixels()
    if not may_print_otherwise(reader, page.number):
        return [screen]
    paper = page.pixels(is_printed=True)
    return [screen] if np.array_equal(screen, paper) else [screen, paper]


def compare_pages(
    reader: PdfReader, actual: SeenPdf, expected: SeenPdf, numbers: Iterable[int]
) -> Iterator[Difference]:
    homes = {dense(text): number for number, text in enumerate(expected.texts, 1)}
    for number in numbers:
        with actual.page(number) as found, expected.page(number) as wanted:
            text = dense(found.text)
            if text != dense(wanted.text) and text in homes:
                yield Difference(number, None, f"holds what should be page {homes[text]}")
            else:
                yield from compare_page(reader, found, wanted)


def compare_page(
    reader: PdfReader, found: SeenPage, wanted: SeenPage, within: Box | None = None
) -> Iterator[Difference]:
    if not np.allclose(found.size, wanted.size, atol=1):
        yield Difference(found.number, None, "has been cropped or resized")
        return
    yield from undrawn_covers(reader, found)
    model = wanted.pixels()
    for view in _views(reader, found):
        if within:
            inside = window(within, wanted.scale)
            view, whole = model.copy(), view
            view[inside] = whole[inside]
        if not np.array_equal(view, model):
            yield from _described(compare_ink(view, model, wanted), found, wanted)


def _described(changes: InkChanges, found: SeenPage, wanted: SeenPage) -> Iterator[Difference]:
    for box in changes.hidden[:_MOST_DESCRIBED]:
        should, does = wanted.words_in(box), found.words_in(box)
        what = f"{quoted(should) if should else 'a line or a picture'} is hidden or changed"
        if should and does and dense(should) not in dense(does):
            what = f"it reads {quoted(does)}, but should read {quoted(should)}"
        yield Difference(found.number, box, what)
    for box in changes.altered[:_MOST_DESCRIBED]:
        near = wanted.words_in((box[0] - 7, box[1], box[2] + 7, box[3]))
        yield Difference(found.number, box, f"a mark on or against {quoted(near)} changes it")
    for box in changes.added[:_MOST_DESCRIBED]:
        old = wanted.words_in(box).split()
        words = " ".join(word for word in found.words_in(box).split() if word not in old)
        what = f"{quoted(words) if words else 'a mark'} was added later, and hides nothing"
        yield Difference(found.number, box, what, is_fault=False)


def illegible_text(reader: PdfReader, page: SeenPage) -> Iterator[Difference]:
    """Where a page does not show the text that it holds. It leaves the page with only its text."""
    if page.is_oversized:
        yield Difference(page.number, None, "is larger than any paper that calcdoc prints on")
        return
    yield from undrawn_covers(reader, page)
    yield from _intruders(page)
    views = _views(reader, page)
    bare = page.pixels(has_annotations=False) if page.has_annotations else views[0]
    if not np.array_equal(views[0], bare) or len(views) > 1:
        for view in views:
            yield from _described(compare_ink(view, bare, page), page, page)
    text = page.text_pixels()
    changes = compare_ink(bare, text, page, is_text_only=True)
    unseen = [
        index
        for index, box in page.boxes.items()
        if page.text[index].isalnum()
        and text[window(box, page.scale)].min(initial=255) > _FAINTEST_TEXT
    ]
    if unseen:
        # A failure is printed white on a dark ground, and is checked as a negative.
        negative = 255 - page.pixels(has_annotations=False, paper=0)
        white = {
            index: grown(box, 3)
            for index in unseen
            if negative[window(box := page.boxes[index], page.scale)].min(initial=255) < 128
        }
        unseen = [index for index in unseen if index not in white]

        def is_white(box: Box) -> bool:
            return any(meet(box, other) for other in white.values())

        hidden = compare_ink(255 - bare, negative, page, is_text_only=True).hidden
        changes = InkChanges(
            [*changes.hidden, *filter(is_white, hidden)],
            [box for box in changes.altered if not is_white(box)],
            [],
        )
    yield from _described(changes, page, page)
    if unseen:
        box = page.boxes[unseen[0]]
        what = f"{len(unseen)} characters do not show, from {quoted(page.words_in(box))} on"
        yield Difference(page.number, box, what)


def _intruders(page: SeenPage) -> Iterator[Difference]:
    """A digit, point or sign that stands in a number, but was not written with it."""
    numerals = [index for index in page.boxes if page.text[index] in _NUMERALS]
    if not numerals:
        return
    left, top, right, bottom = np.array([page.boxes[index] for index in numerals]).T
    reach, inset = 0.6 * (bottom - top), 0.02 * (bottom - top)
    zones = shapely.box(left - reach, top + inset, right + reach, bottom - inset)
    tree = shapely.STRtree(np.asarray(shapely.box(left, top, right, bottom)))
    for one, other in tree.query(zones).T:
        digit, mark = numerals[one], numerals[other]
        middle = (top[other] + bottom[other]) / 2
        is_in_line = top[one] + 10 * inset[one] < middle < bottom[one] + 5 * inset[one]
        if page.text[digit].isdecimal() and abs(digit - mark) > 12 and is_in_line:
            first, last = sorted((digit, mark))
            number = quoted(page.words_in(page.boxes[first]))
            yield Difference(page.number, page.boxes[last], f"{number} has been written against")
