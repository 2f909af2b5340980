"""Gathering the marked pixels of a page into boxes."""

import numpy as np
from numpy.typing import NDArray

from calcdoc.submittal.boxes import Box

Mask = NDArray[np.bool_]


def extent(mask: Mask, part: tuple[slice, slice], scale: float) -> Box:
    """Of the marked pixels in `part`, which must hold one."""
    (top, bottom), (left, right) = (
        (np.flatnonzero(mask[part].any(axis=1 - axis))[[0, -1]] + part[axis].start).tolist()
        for axis in (0, 1)
    )
    return left / scale, top / scale, (right + 1) / scale, (bottom + 1) / scale


def patches(mask: Mask, scale: float, gap: float) -> list[Box]:
    """A box round each group of pixels that lie within about `gap` points of one another."""
    if not mask.any():
        return []
    cell = max(round(gap * scale), 1)
    boxes = [
        extent(mask, (slice(top * cell, bottom * cell), slice(left * cell, right * cell)), scale)
        for left, top, right, bottom in _groups(_coarse(mask, cell))
    ]
    return sorted(boxes, key=lambda box: (box[1], box[0]))


def _coarse(mask: Mask, cell: int) -> Mask:
    """Whether each square of `cell` pixels holds a marked one."""
    for _ in range(2):
        merged = mask[::cell].copy()
        for offset in range(1, cell):
            rows = mask[offset::cell]
            merged[: len(rows)] |= rows
        mask = merged.T
    return mask


def _groups(cells: Mask) -> list[tuple[int, int, int, int]]:
    """The bounds of each group of cells that touch, if only at a corner."""
    width = cells.shape[1] + 2
    edges = np.flatnonzero(np.diff(np.pad(cells, [(0, 0), (1, 1)]).ravel()))
    starts, ends = edges[::2], edges[1::2]
    # For each run of cells along a row, the runs of the next row that touch it.
    firsts = np.searchsorted(ends, starts + width).tolist()
    lasts = np.searchsorted(starts, ends + width, side="right").tolist()
    leaders = list(range(len(starts)))

    def leader(run: int) -> int:
        while leaders[run] != run:
            leaders[run] = leaders[leaders[run]]
            run = leaders[run]
        return run

    for run, (first, last) in enumerate(zip(firsts, lasts, strict=True)):
        for below in range(first, last):
            leaders[leader(below)] = leader(run)
    bounds: dict[int, tuple[int, int, int, int]] = {}
    for run, (start, end) in enumerate(zip(starts.tolist(), ends.tolist(), strict=True)):
        group, row = leader(run), start // width
        left, top, right, _ = bounds.get(group, (width, row, 0, 0))
        bounds[group] = min(left, start % width), top, max(right, end % width), row + 1
    return list(bounds.values())
