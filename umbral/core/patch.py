"""The vocabulary of the local methods: a pixel, its neighbors and its window's statistics."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from umbral._engine import masked_windows
from umbral._engine.gray_scale import GrayScale
from umbral._engine.median import window_medians
from umbral._engine.regions import cut, whole
from umbral.core.pixels import Floats, Mask, holes_in
from umbral.core.windows import window_extremes, window_moments, window_sums

COMPASS = ((0, 1), (-1, 1), (-1, 0), (-1, -1), (0, -1), (1, -1), (1, 0), (1, 1))
"""Row and column steps to the 8 neighbors, counterclockwise from the right."""


@dataclass(frozen=True)
class Patch:
    """A block of an image, with enough margin to see the window of each of its pixels.

    Every statistic comes as a float array the size of the block, without the margin, so a
    formula written for one pixel works on all of them at once. Each leaves out the *holes*:
    the pixels that are NaN, infinite or masked.
    """

    padded: NDArray[Any]
    margin: int
    scale: GrayScale
    valid: Mask | None = None  # False in the holes of `padded`, if it has any.

    @classmethod
    def of(cls, stored: NDArray[Any], margin: int, scale: GrayScale) -> "Patch":
        """Make a patch of pixels as the image stores them."""
        missing = holes_in(stored)
        if missing is None:
            return cls(scale.working(stored), margin, scale)
        zeroed = np.where(missing, stored.dtype.type(0), np.ma.getdata(stored))
        working = scale.working(zeroed)
        working = np.where(missing, working.dtype.type(scale.low), working)
        return cls(working, margin, scale, ~missing)

    @property
    def pixels(self) -> Floats:
        """The pixels themselves."""
        return self.around(0).astype(np.float64)

    def shifted(self, down: int, right: int) -> Floats:
        """For each pixel, the one so many rows down and columns right; itself if that is a hole."""
        top, left = self.margin + down, self.margin + right
        height, width = (n - 2 * self.margin for n in self.padded.shape)
        there = np.s_[top : top + height, left : left + width]
        others = self.padded[there].astype(np.float64)
        return others if self.valid is None else np.where(self.valid[there], others, self.pixels)

    def neighbors(self, distance: int = 1) -> Floats:
        """The 8 pixels around each pixel, in compass order, stacked along a first axis."""
        return np.stack([self.shifted(distance * y, distance * x) for y, x in COMPASS])

    def sum(self, window: int) -> Floats:
        """The sum of each window."""
        block, valid = self._windows(window)
        return window_sums(block if valid is None else block * valid, window).astype(np.float64)

    def mean(self, window: int) -> Floats:
        """The mean of each window."""
        block, valid = self._windows(window)
        if valid is not None:
            return masked_windows.means(block, valid, window)
        return window_sums(block, window) / window**2

    def mean_and_variance(self, window: int) -> tuple[Floats, Floats]:
        """The mean and the population variance of each window."""
        block, valid = self._windows(window)
        if valid is not None:
            return masked_windows.moments(block, valid, window, self.scale.low)
        return window_moments(block, window)

    def mean_and_deviation(self, window: int) -> tuple[Floats, Floats]:
        """The mean and the population standard deviation of each window."""
        mean, variance = self.mean_and_variance(window)
        return mean, np.sqrt(variance, out=variance)

    def minimum(self, window: int) -> Floats:
        """The darkest pixel of each window."""
        return self._extreme(window, np.minimum)

    def maximum(self, window: int) -> Floats:
        """The brightest pixel of each window."""
        return self._extreme(window, np.maximum)

    def median(self, window: int) -> Floats:
        """The median of each window."""
        block, valid = self._windows(window)
        if valid is not None:
            return masked_windows.medians(block, valid, window)
        return window_medians(block, window).astype(np.float64)

    def gaussian(self, window: int) -> Floats:
        """The mean of each window, weighted by a Gaussian whose σ is a sixth of its side."""
        block, valid = self._windows(window)
        if valid is None:
            return _gaussian(block, window)
        weight = np.where(window_sums(~valid, window), _gaussian(valid, window), 1)
        return _gaussian(block * valid, window) / np.where(weight > 0, weight, 1)

    def around(self, reach: int) -> NDArray[Any]:
        """The block in its working dtype, with `reach` pixels of margin."""
        if reach > self.margin:  # A whole image has no margin, and mirrors itself instead.
            assert self.margin == 0, "the method reaches farther than it declares"
            return cut(self.padded, whole(self.padded.shape), reach)
        spare = self.margin - reach
        height, width = self.padded.shape
        return self.padded[spare : height - spare, spare : width - spare]

    def valid_around(self, reach: int) -> Mask | None:
        """Which pixels of ``around(reach)`` count, or None if they all do."""
        return None if self.valid is None else replace(self, padded=self.valid).around(reach)

    def then(self, step: Callable[["Patch"], NDArray[Any]], reach: int = 0) -> "Patch":
        """Apply a `step` that looks `reach` pixels away, and keep the rest of the margin."""
        wider = replace(self, margin=reach)
        return Patch(step(wider), self.margin - reach, self.scale, wider.valid_around(0))

    def _windows(self, window: int) -> tuple[NDArray[Any], Mask | None]:
        return self.around(window // 2), self.valid_around(window // 2)

    def _extreme(self, window: int, pick: np.ufunc) -> Floats:
        block, valid = self._windows(window)
        if valid is not None:
            return masked_windows.extremes(block, valid, window, pick).astype(np.float64)
        return window_extremes(block, window, pick).astype(np.float64)


def _gaussian(block: NDArray[Any], window: int) -> Floats:
    from scipy.ndimage import gaussian_filter1d

    radius, smooth = window // 2, block.astype(np.float64)
    for _ in range(2):  # Along the rows, then along the columns.
        smooth = gaussian_filter1d(smooth, window / 6, radius=radius)
        smooth = smooth[:, radius : smooth.shape[1] - radius].T
    return smooth
