"""Comparing two pictures of a page: which ink was hidden or altered, and what was only added."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import reduce
from typing import Any

import numpy as np
from numpy.typing import NDArray

from calcdoc.submittal.boxes import Box, grown, meet, window
from calcdoc.submittal.patches import Mask, extent, patches
from calcdoc.submittal.viewing import Pixels, SeenPage

_NOISE = 24
_INK = 90
"""The least contrast with its surroundings, of 255, that counts as ink."""
_STILL_LEGIBLE = 0.3
"""The share of its contrast that ink must keep under a highlight or a seal."""
_BLACK = 110
_PALE = 200
_REACH = 0.85
"""How near a number, in heights of its digits, a mark reads as part of it."""
_TALLEST_CHARACTER = 1.6
_LONGEST_CROSSING = 8.0


@dataclass(frozen=True)
class InkChanges:
    hidden: list[Box]
    altered: list[Box]
    """Marks that join a character, or stand hard against a number."""
    added: list[Box]


def _spread(values: NDArray[Any], reach: int, choose: np.ufunc = np.maximum) -> NDArray[Any]:
    """The greatest, or least, within `reach` pixels of each."""
    for _ in range(2):
        source, values = values, values.copy(order="K")
        for shift in range(1, reach + 1):
            choose(values[shift:], source[:-shift], out=values[shift:])
            choose(values[:-shift], source[shift:], out=values[:-shift])
        values = values.swapaxes(0, 1)
    return values


def _of_colours(pixels: Pixels, choose: np.ufunc) -> Pixels:
    chosen: Pixels = reduce(choose, np.moveaxis(pixels, 2, 0))
    return chosen


def _contrast(pixels: Pixels) -> Pixels:
    return _of_colours(_spread(pixels, 3) - pixels, np.maximum)


def _number_zones(page: SeenPage) -> Iterator[Box]:
    for index, (left, top, right, bottom) in page.boxes.items():
        if page.text[index].isdecimal():
            reach = _REACH * (bottom - top)
            yield left - reach, top, right + reach, bottom


def compare_ink(
    found: Pixels, wanted: Pixels, page: SeenPage, *, is_text_only: bool = False
) -> InkChanges:
    """`page` places the characters of `wanted`, which may lack the page's rules and figures."""
    rows, columns = (min(sides) for sides in zip(found.shape[:2], wanted.shape[:2], strict=True))
    found, wanted, scale = found[:rows, :columns], wanted[:rows, :columns], page.scale
    if is_text_only:
        # Green stands for brightness, and a whole page is then a third of the work.
        found, wanted = found[..., 1:2].copy(), wanted[..., 1:2].copy()
    apart = _of_colours(np.maximum(found, wanted) - np.minimum(found, wanted), np.maximum) > _NOISE
    if not apart.any():
        return InkChanges([], [], [])
    lost, new, black, strokes = (np.zeros_like(apart) for _ in range(4))
    for box in patches(apart, scale, 8):
        # A pixel is judged by those around it, so a margin is looked at but not judged.
        here, near = window(box, scale), window(grown(box, 4), scale)
        inner = tuple(
            slice(a.start - b.start, a.stop - b.start) for a, b in zip(here, near, strict=True)
        )
        classes = _classify(found[near], wanted[near])
        for whole, part in zip((lost, new, black, strokes), classes, strict=True):
            whole[here] = part[inner]
    lettered = _covering(page.boxes.values(), apart, scale)
    hidden = [
        box
        for box in patches(lost & apart, scale, 4)
        if not _is_rule_crossed(box, found, lost, lettered, scale)
    ]
    zones = list(_number_zones(page))
    beside = _covering(zones, apart, scale)
    # Without the page's own lines to go by, only a mark as small as a character is suspect.
    altered = [] if is_text_only else patches(black & (lettered | beside), scale, 4)
    for patch in _lines(strokes, wanted, lettered, scale) if (strokes & beside).any() else ():
        here = window(patch, scale)
        if (strokes[here] & beside[here]).sum() < 2 or any(meet(patch, seen) for seen in altered):
            continue
        box = extent(strokes, here, scale)
        height = max((zone[3] - zone[1] for zone in zones if meet(zone, box)), default=0)
        is_short = not is_text_only or box[2] - box[0] <= _TALLEST_CHARACTER * height
        if is_short and box[3] - box[1] <= _TALLEST_CHARACTER * height:
            altered.append(box)
    altered = [box for box in altered if not any(meet(box, other) for other in hidden)]
    added = [] if is_text_only else patches(new, scale, 10)
    faults = hidden + altered
    return InkChanges(hidden, altered, [a for a in added if not any(meet(a, f) for f in faults)])


def _covering(boxes: Iterable[Box], like: Mask, scale: float) -> Mask:
    mask = np.zeros_like(like)
    for box in boxes:
        mask[window(box, scale)] = True
    return mask


def _is_rule_crossed(box: Box, found: Pixels, lost: Mask, lettered: Mask, scale: float) -> bool:
    """A pen's stroke across one of the page's rules hides nothing."""
    here = window(box, scale)
    return bool(
        not (lost[here] & lettered[here]).any()
        and max(box[2] - box[0], box[3] - box[1]) < _LONGEST_CROSSING
        and (_of_colours(found[here], np.minimum)[lost[here]] < _PALE).all()
    )


def _lines(strokes: Mask, wanted: Pixels, lettered: Mask, scale: float) -> list[Box]:
    """A seal's line is still one line where it passes under a character."""
    under = _spread(strokes, round(3 * scale)) & (_of_colours(wanted, np.minimum) < _PALE)
    return patches(strokes | (under & lettered), scale, 1)


def _classify(found: Pixels, wanted: Pixels) -> tuple[Mask, Mask, Mask, Mask]:
    """Ink lost; anything new; what is new and black; and what is new and drawn like a letter.

    A pixel's slip is allowed for, since another program may round positions as it saves.
    """
    before, after = _contrast(wanted), _spread(_contrast(found), 1)
    was, now = _of_colours(wanted, np.minimum), _of_colours(found, np.minimum)
    faded = 255 - _spread(now, 1, np.minimum) < _STILL_LEGIBLE * (255 - was)
    lost = ((before > _INK) & (after < _STILL_LEGIBLE * before)) | ((255 - was > _INK) & faded)
    darkest, lightest = _spread(wanted, 1, np.minimum), _spread(wanted, 1)
    darkened = _of_colours(darkest - np.minimum(darkest, found), np.maximum)
    lightened = _of_colours(np.maximum(lightest, found) - lightest, np.maximum)
    lost |= (_of_colours(lightest, np.maximum) < _BLACK) & (lightened > 255 * (1 - _STILL_LEGIBLE))
    black = (darkened > _INK) & (_of_colours(found, np.maximum) < _BLACK)
    # A highlight is broad, and a character is not: what a broad brush would fill is set aside.
    ground = _spread(_spread(found, 4), 4, np.minimum)
    strokes = (darkened > _INK) & (_of_colours(ground - found, np.maximum) > _INK)
    # Another program may draw the page's own thin lines a little darker.
    is_clear = _of_colours(lightest - darkest, np.maximum) <= _NOISE
    return lost, (darkened > _INK) | (is_clear & (darkened > _NOISE)), black, strokes
