"""Stray pixels: a few hot or dead ones, whose levels lie far from all the others."""

import math
import operator
from collections.abc import Iterator
from functools import partial
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from umbral._engine.blocks import reduce_blocks
from umbral._engine.level_scale import LevelScale, bin_tops
from umbral.core.counting import histogram
from umbral.core.errors import quietly
from umbral.core.histogram import Histogram
from umbral.core.pixels import Pixels, as_pixels, usable
from umbral.core.windows import window_sums

MOST = 0.01  # The largest share of the pixels that can be strays, at each end.
MOST_IN_CLUMPS = 0.001  # The same, if they touch one another as the pixels of an object do.
_REMOTE = 10  # Clumps too may be `MOST`, if they lie this many spans of the rest away from it.
_FEWEST_PIXELS = 400  # In a smaller image, no pixel is rare.
_GAPS_TRIED = 4


class Strays(NamedTuple):
    """The pixels outside ``low < image <= high``."""

    low: float
    high: float
    number: int | None  # If they were counted.
    rest: Histogram  # Of all the other pixels.

    def hidden_in(self, pixels: Pixels) -> Pixels:
        """The image with the strays masked."""
        return _between(pixels, self.low, self.high)

    def advice(self, effect: str) -> str:
        """Name the cause of this `effect`, and the remedy."""
        tests = [f"image {op} {x}" for op, x in ((">", self.low), ("<=", self.high)) if _finite(x)]
        keep = tests[0] if len(tests) == 1 else " & ".join(f"({test})" for test in tests)
        kinds = [kind for kind, x in (("hot", self.high), ("dead", self.low)) if _finite(x)]
        outliers = {None: "Some outliers", 1: "1 outlier"}.get(self.number)
        outliers = outliers or f"{self.number:,} outliers"
        return (
            f"{outliers} far from all other levels ({' or '.join(kinds)} pixels?) {effect}. "
            f"Leave such pixels out with mask={keep}, or clip the image to that range."
        )


def find_strays(pixels: Pixels, h: Histogram) -> Strays | None:
    """Find the strays of an image whose histogram is `h`. Most images are cleared by `h` alone."""
    found, number = None, 0
    # Far strays squeeze all the other floats into a few bins, which may hide nearer ones.
    for _ in range(3 if h.total >= _FEWEST_PIXELS else 0):
        low, high = (found.low, found.high) if found else (-math.inf, math.inf)
        top = next((x for x in _gaps(h, 1) if _are_strays(pixels, h, x, 1)), high)
        top = min(top, _tail(pixels, h, top))
        bottom = next((x for x in _gaps(h, -1) if _are_strays(pixels, h, x, -1)), low)
        if (bottom, top) == (low, high):
            break
        with quietly():
            rest = histogram(_between(pixels, bottom, top))
        if not rest.candidates.any():  # Marks on a blank ground are all that there is to find.
            break
        number += round(h.total - rest.total)
        found, h = Strays(bottom, top, number, rest), rest
    return found


def strays_around(part: NDArray[Any], low: float, high: float) -> Strays | None:
    """Judge from one `part` of an image whether its extremes, `low` and `high`, are strays."""
    h = histogram(part)
    h = found.rest if (found := find_strays(part, h)) else h
    first, last = h.levels[np.flatnonzero(h.counts)[[0, -1]]].tolist()
    room = _REMOTE * (last - first)
    bottom = _round_number(first - room / 2, first - room) if low < first - room else -math.inf
    top = _round_number(last + room / 2, last + room) if high > last + room else math.inf
    return Strays(bottom, top, None, h) if room and (_finite(bottom) or _finite(top)) else None


def _gaps(h: Histogram, side: int) -> Iterator[float]:
    """A level in each wide gap that has few pixels beyond it, from the innermost outward.

    `side` is 1 for the bright end, and -1 for the dark one.
    """
    occupied = np.flatnonzero(h.counts)[::side]
    place, share = side * occupied, np.cumsum(h.counts[occupied]) / h.total
    span = place - place[np.searchsorted(share, MOST)] + 1
    wide = (np.diff(place) > 1 + span[:-1] / 4) & (place[-1] - place[:-1] > span[:-1] / 2)
    for i in np.flatnonzero(wide & (share[:-1] >= 1 - MOST))[:_GAPS_TRIED]:
        below, above = sorted(occupied[i : i + 2])
        tops = bin_tops(h)
        near, far = float(tops[below]), float(tops[above - 1])
        yield _round_number(near, far) if side > 0 else _round_number(far, near)


def _tail(pixels: Pixels, h: Histogram, top: float) -> float:
    """Where a trail of single hot pixels begins, if it has no gap and runs on below `top`."""
    ends = np.searchsorted(np.cumsum(h.counts), [MOST * h.total, (1 - MOST) * h.total])
    span, tops = ends[1] - ends[0] + 1, bin_tops(h)
    start = ends[1] + span // 2
    if pixels.ndim not in (2, 3) or not h.counts[start + 2 * span :].any():
        return math.inf
    limit = _round_number(float(tops[start]), float(tops[start + span]))
    if limit >= top or not h.counts[(tops > limit) & (tops <= top)].any():
        return math.inf
    number, touching = reduce_blocks(partial(_crowding, limit, 1, 0), operator.add, pixels, 1)
    if touching > number / 4:
        return math.inf
    with quietly():
        rest = histogram(_between(pixels, -math.inf, limit))
    return math.inf if plain_split(rest) is None else limit


def _round_number(near: float, far: float) -> float:
    """A number of few digits between these two, close to the first."""
    reach = far / 16 - near / 16
    if reach:
        digits = -math.floor(math.log10(abs(reach)))
        near = round(near + math.copysign(10.0**-digits, reach), digits) if digits < 300 else near
    return int(near) if near.is_integer() and abs(near) < 1e15 else near


def _are_strays(pixels: Pixels, h: Histogram, limit: float, side: int) -> bool:
    """Tell faults of the sensor from small objects, which are rare and far away too."""
    beyond = (bin_tops(h) > limit) == (side > 0)
    if pixels.ndim in (2, 3):
        number, crowded = reduce_blocks(partial(_crowding, limit, side, 3), operator.add, pixels, 1)
        if crowded <= number / 4:
            return True
    far, near = (np.flatnonzero(h.counts * where) for where in (beyond, ~beyond))
    gap = max(far[0] - near[-1], near[0] - far[-1])
    if h.counts[far].sum() > MOST_IN_CLUMPS * h.total and gap < _REMOTE * (np.ptp(near) + 1):
        return False
    with quietly():
        rest = histogram(_between(pixels, *sorted((limit, -side * math.inf))))
    return plain_split(rest) is not None


def _crowding(limit: float, side: int, most: int, block: NDArray[Any]) -> NDArray[Any]:
    """Count the pixels beyond `limit`, and those of them with over `most` such neighbors."""
    beyond = ((np.ma.getdata(block) > np.float64(limit)) == (side > 0)) & usable(block)
    own = beyond[(slice(1, -1),) * block.ndim]
    return np.array([own.sum(), (window_sums(beyond, 3)[own] > most + 1).sum()])


def plain_split(h: Histogram) -> float | None:
    """Otsu's threshold, if its classes lie farther apart than halves of noise or shading do."""
    if np.count_nonzero(h.counts) < 2:
        return None
    dark, bright = LevelScale(h).plain.classes()
    distance = bright.mean - dark.mean
    i = np.nanargmax(dark.share * bright.share * distance**2)
    larger = dark if dark.share[i] > 0.5 else bright
    apart = distance[i] > 4.5 * math.sqrt(larger.variance[i] + 1 / 12)
    return float(bin_tops(h)[i]) if apart else None


def _between(pixels: Pixels, low: float, high: float) -> Pixels:
    return as_pixels(pixels, (pixels > np.float64(low)) & (pixels <= np.float64(high)))


def _finite(x: float) -> bool:
    return abs(x) != math.inf
