"""Pixels that are no part of the scene: hot and dead ones, and areas filled with one level.

Small objects are rare and far from the other levels too. The difference is in what is left without
them: outliers leave a picture, and objects leave only their background.
"""

import math
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from umbral._engine.sample import thinned
from umbral.core.errors import UmbralWarning
from umbral.core.pixels import Pixels, as_pixels, is_lazy, usable, usable_values
from umbral.messages import _, ngettext

Array = NDArray[Any]
MOST = 0.03  # The largest fraction of the pixels that can be outliers, at each end.
_CLUMPS = 0.001  # The same, if they touch one another as the pixels of an object do ...
_REMOTE = 10  # ... unless they lie this many spans of the rest away from it.
_APART = 4.5  # Class means lie this many deviations apart. Halves of noise or shading do not.
_ALIKE = 0.15  # Neighbors in a mask of objects are more correlated than this.
_SMALL = 2000  # In a smaller image, a few far pixels may be the corner of an object.
_FEWEST = 50  # In a smaller image, no pixel is rare.


class Levels(NamedTuple):
    """The distinct levels of an image or of a sample, in order, and the pixels at each."""

    x: Array
    counts: Array

    @classmethod
    def of(cls, *parts: Any) -> "Levels":
        """Count some arrays of pixels together."""
        values = np.concatenate([usable_values(np.asanyarray(part)) for part in parts], dtype=float)
        return cls(*np.unique(values, return_counts=True))

    def within(self, low: float, high: float) -> "Levels":
        """Those in (low, high]."""
        inside = slice(*np.searchsorted(self.x, [low, high], side="right"))
        return Levels(self.x[inside], self.counts[inside])

    def quantiles(self, *fractions: float) -> list[float]:
        """The levels that have these fractions of the pixels at or below them."""
        below = np.cumsum(self.counts)
        return list(self.x[np.searchsorted(below, np.multiply(fractions, below[-1]))].tolist())

    def otsu(self) -> float:
        """Otsu's threshold."""
        x, w = (self.x - self.x[0]) / np.ptp(self.x), self.counts / self.counts.sum()
        dark = np.cumsum(w)[:-1]
        lag = np.cumsum(w * (x - w @ x))[:-1]
        return float(self.x[np.argmax(lag**2 / np.maximum(dark * (1 - dark), 1e-300))])

    def two_classes(self, t: float | None = None) -> bool:
        """Whether `t`, or else Otsu's threshold, lies between two clearly separate classes."""
        if len(self.x) < 2:
            return False
        x, dark = (self.x - self.x[0]) / np.ptp(self.x), self.x <= (self.otsu() if t is None else t)
        if dark.all() or not dark.any():
            return False
        small, large = sorted((dark, ~dark), key=lambda side: self.counts[side].sum())
        a, b = (np.average(x[side], weights=self.counts[side]) for side in (small, large))
        variance = np.average((x[large] - b) ** 2, weights=self.counts[large])
        return bool(abs(a - b) > _APART * math.sqrt(variance + np.diff(x).min() ** 2 / 12))


class Outliers(NamedTuple):
    """The pixels outside ``low < image <= high``."""

    low: float
    high: float
    number: int | None = None  # If they were counted.
    fill: bool = False

    def hidden_in(self, pixels: Pixels) -> Pixels:
        """The image with these pixels masked."""
        return as_pixels(
            pixels, (pixels > np.float64(self.low)) & (pixels <= np.float64(self.high))
        )

    def warning(self, effect: str) -> UmbralWarning:
        """Name the cause, its `effect`, which is a sentence, and the remedy."""
        limits = ((">", self.low), ("<=", self.high))
        tests = [f"image {op} {x}" for op, x in limits if math.isfinite(x)]
        keep = tests[0] if len(tests) == 1 else " & ".join(f"({test})" for test in tests)
        if self.fill:
            cause = _("A large area holds one extreme level, like the empty parts of a mosaic.")
        elif self.number is None:
            cause = _("A few outliers lie outside the usual levels (hot pixels, or dead ones?).")
        else:
            cause = ngettext(
                "{number:,} outlier lies far from all other levels (a hot pixel, or a dead one?).",
                "{number:,} outliers lie far from all other levels (hot pixels, or dead ones?).",
                self.number,
            ).format(number=self.number)
        remedy = _("Leave such pixels out with mask={keep}, or clip the image to that range.")
        message = " ".join([cause, effect, remedy.format(keep=keep)])
        return UmbralWarning(message, "fill" if self.fill else "outliers", keep=self[:2])


def find_outliers(levels: Levels, pixels: Pixels) -> Outliers | None:
    """Find the hot and dead pixels. Most images are cleared by their `levels` alone."""
    if levels.counts.sum() < _FEWEST:
        return None
    high = _fence(levels, 1, pixels)
    low = _fence(levels.within(-math.inf, high), -1, pixels)
    number = int(levels.counts.sum() - levels.within(low, high).counts.sum())
    return Outliers(low, high, number) if number else None


def outliers_in(image: Array) -> Outliers | None:
    """Find the hot and dead pixels of an image whose levels have not been counted."""
    values = usable_values(image)
    return find_outliers(Levels.of(thinned(image, 2**16), [values.min(), values.max()]), image)


def find_fill(levels: Levels, pixels: Pixels) -> Outliers | None:
    """Find a solid area of exactly the lowest or the highest level, beside a scene of many."""
    for end, side in ((0, -1), (-1, 1)):
        if len(levels.x) < 16 or levels.counts[end] <= 0.01 * levels.counts.sum():
            continue
        rest = Levels(*(np.delete(array, end) for array in levels))
        near, far = rest.quantiles(0.01, 0.99)[::-side]
        if abs(levels.x[end] - near) > abs(far - near) / 2:
            limit = _round_number(levels.x[end], near / 2 + levels.x[end] / 2)
            low, high = sorted((limit, -side * math.inf))
            found = Outliers(low, high, fill=True)
            if levels.within(*found[:2]).two_classes():
                filled = np.ma.getdata(thinned(pixels, 2**12)) == levels.x[end]
                if filled.any() and _correlation(filled) > 0.5:
                    return found
    return None


def is_noise(pixels: Pixels, t: float) -> bool:
    """Whether `t` marks scattered pixels, which say nothing of their neighbors."""
    if pixels.ndim < 2 or pixels.shape[-1] < 16 or not pixels.size >= 1024:
        return False
    rows = pixels.reshape(-1, pixels.shape[-1])
    rows = rows[:: math.ceil(min(rows.size / 2**15, len(rows) / 16))]
    rows = rows.compute() if is_lazy(rows) else rows
    marked = np.ma.getdata(rows) > np.float64(t)
    marked = marked if usable(rows).all() else marked[usable(rows)]
    count = np.count_nonzero(marked)
    return bool(min(count, marked.size - count) >= 30 and _correlation(marked) < _ALIKE)


def _fence(levels: Levels, side: int, pixels: Pixels) -> float:
    """The innermost level beyond which there are only outliers. `side` is 1 for the bright end."""
    x, counts = side * levels.x[::side], levels.counts[::side]
    below = np.cumsum(counts)
    total, start = below[-1], x[np.searchsorted(below, MOST * below[-1], side="right")]
    tails = np.append(MOST * total / 3.0 ** np.arange(12), 1)
    for i in np.unique(np.searchsorted(below, total - np.maximum(tails, 1))):
        span = x[i] - start
        if not 0 < span < x[-1] - x[i] < 1e150:
            continue
        near, far = np.searchsorted(x, [x[i] + span / 4, x[i] + span], side="right") - 1
        last = far if x[far + 1] - x[far] > _REMOTE * span else near  # Cut at a wide gap, if any.
        gap, few = x[last + 1] - x[last], total - below[last] <= max(_CLUMPS * total, 1)
        if total < _SMALL and gap <= _REMOTE * span:
            continue
        room = min(gap, span)
        limit = _round_number(side * (x[last] + room / 2), side * (x[last] + room))
        rest = levels.within(*sorted((limit, -side * math.inf)))
        classes = rest.two_classes()
        if classes and gap > (span / 4 if few else _REMOTE * span):
            return limit
        if classes or (gap > span / 4 and not is_noise(pixels, rest.otsu())):
            beyond = (np.greater if side > 0 else np.less_equal)(pixels, _exactly(limit, pixels))
            if _are_single(beyond, neighbors=2 if gap > span / 4 else 0):
                return limit
    return side * math.inf


def _are_single(beyond: Pixels, neighbors: int) -> bool:
    """Whether most pixels of this mask have no more than so many `neighbors` in it.

    Those of a hot column have two. Those of the smallest object, a 2 × 2 square, have three.
    """
    if beyond.ndim < 2:
        return False
    rows = beyond.reshape(-1, beyond.shape[-1])
    found = np.flatnonzero(np.ma.filled(_computed(rows.any(axis=1)), False))
    found = found[:: len(found) // 32 + 1]
    near = found[:, None] + [-1, 0, 1]
    bands = np.ma.filled(_computed(rows[near.clip(0, len(rows) - 1).ravel()]), False)
    bands = bands.reshape(-1, 3, rows.shape[1]) & ((near >= 0) & (near < len(rows)))[..., None]
    columns = np.pad(bands.sum(axis=1), [(0, 0), (1, 1)])
    crowded = (columns[:, :-2] + columns[:, 1:-1] + columns[:, 2:])[bands[:, 1]] > 1 + neighbors
    return bool(crowded.sum() <= crowded.size / 4)


def _exactly(limit: float, pixels: Pixels) -> Any:
    """A limit that needs no conversion of whole pixels, and loses no precision with floats."""
    return math.floor(limit) if pixels.dtype.kind in "iu" else np.float64(limit)


def _computed(array: Pixels) -> Array:
    return array.compute() if is_lazy(array) else array


def _correlation(mask: Array) -> float:
    """How much better than chance a pixel of a mask predicts the next one, from 0 to 1."""
    p = np.count_nonzero(mask) / mask.size
    changes = np.count_nonzero(mask[..., 1:] != mask[..., :-1]) / max(mask[..., 1:].size, 1)
    return float(1 - changes / max(2 * p * (1 - p), 1e-12))


def _round_number(near: float, far: float) -> float:
    """A number of few digits strictly between these two, close to the first."""
    near, reach = float(near), float(far / 2 - near / 2)
    if reach and (digits := -math.floor(math.log10(abs(reach)))) < 300:
        near = round(near + math.copysign(10.0**-digits, reach), digits)
    return int(near) if near.is_integer() and abs(near) < 1e15 else near
