"""An outline of very many corners, as a few slices."""

from collections.abc import Sequence
from functools import lru_cache
from itertools import pairwise

from calcdoc.sections.geometry import Band

MOST_SLICES = 24


def sliced(bands: Sequence[Band]) -> list[Sequence[Band]]:
    """Runs of neighbouring bands, parted where the width departs most from a straight line."""
    runs = [bands]
    while len(runs) < min(MOST_SLICES, len(bands)):
        partings = [_parting(run) for run in runs]
        worst = max(range(len(runs)), key=partings.__getitem__)
        at = partings[worst][1]
        runs[worst : worst + 1] = runs[worst][:at], runs[worst][at:]
    return runs


def _parting(run: Sequence[Band]) -> tuple[float, int]:
    """How much area is at stake, and the band before which to part it."""
    chord = Band(run[-1].bottom, run[0].top, run[-1].bottom_width, run[0].top_width)

    def departure(above: Band, below: Band) -> float:
        widths, line = (above.bottom_width, below.top_width), chord.width_at(below.top)
        return max(abs(width - line) for width in widths) + abs(widths[0] - widths[1])

    found = ((departure(*pair), n) for n, pair in enumerate(pairwise(run), 1))
    size, at = max(found, default=(-1.0, 0))
    return size * (chord.top - chord.bottom), at


@lru_cache(maxsize=4)
def trapezoids(bands: Sequence[Band]) -> tuple[Band, ...]:
    """Each has its slice's area and, as far as a trapezoid can, its centroid."""
    fitted = []
    for number, run in enumerate(sliced(bands), 1):
        bottom, top = run[-1].bottom, run[0].top
        mean = sum(band.moment(0) for band in run) / (top - bottom)
        taper = 6 * sum(band.moment(1, (top + bottom) / 2) for band in run) / (top - bottom) ** 2
        taper = max(-mean, min(mean, taper))
        fitted.append(Band(bottom, top, mean - taper, mean + taper, f"Slice {number}"))
    return tuple(fitted)
