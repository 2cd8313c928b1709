"""The vocabulary of the local methods: a pixel, its neighbors and its window's statistics."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from umbral.core.blocks import cut, whole
from umbral.core.grayscale import GrayScale
from umbral.core.median import window_medians
from umbral.core.pixels import Floats
from umbral.core.sliding import window_extremes, window_moments, window_sums

COMPASS = ((0, 1), (-1, 1), (-1, 0), (-1, -1), (0, -1), (1, -1), (1, 0), (1, 1))
"""Row and column steps to the 8 neighbors, counterclockwise from the right."""


@dataclass(frozen=True)
class Patch:
    """A block of an image, with enough margin to see the window of each of its pixels.

    Every statistic comes as a float array the size of the block, without the margin, so a
    formula written for one pixel works on all of them at once.
    """

    padded: NDArray[Any]
    margin: int
    scale: GrayScale

    @property
    def pixels(self) -> Floats:
        """The pixels themselves."""
        return self.shifted(0, 0)

    def shifted(self, down: int, right: int) -> Floats:
        """For each pixel, the one that lies so many rows down and columns to the right."""
        top, left = self.margin + down, self.margin + right
        height, width = (n - 2 * self.margin for n in self.padded.shape)
        return self.padded[top : top + height, left : left + width].astype(np.float64)

    def neighbors(self, distance: int = 1) -> Floats:
        """The 8 pixels around each pixel, in compass order, stacked along a first axis."""
        return np.stack([self.shifted(distance * y, distance * x) for y, x in COMPASS])

    def sum(self, window: int) -> Floats:
        """The sum of each window."""
        return window_sums(self.around(window // 2), window).astype(np.float64)

    def mean(self, window: int) -> Floats:
        """The mean of each window."""
        return window_sums(self.around(window // 2), window) / window**2

    def mean_and_deviation(self, window: int) -> tuple[Floats, Floats]:
        """The mean and the population standard deviation of each window."""
        mean, variance = window_moments(self.around(window // 2), window)
        return mean, np.sqrt(variance)

    def minimum(self, window: int) -> Floats:
        """The darkest pixel of each window."""
        return window_extremes(self.around(window // 2), window, np.minimum).astype(np.float64)

    def maximum(self, window: int) -> Floats:
        """The brightest pixel of each window."""
        return window_extremes(self.around(window // 2), window, np.maximum).astype(np.float64)

    def median(self, window: int) -> Floats:
        """The median of each window."""
        return window_medians(self.around(window // 2), window).astype(np.float64)

    def gaussian(self, window: int) -> Floats:
        """The mean of each window, weighted by a Gaussian whose σ is a sixth of its side."""
        from scipy.ndimage import gaussian_filter1d

        radius = window // 2
        smooth = self.around(radius).astype(np.float64)
        for _ in range(2):  # Along the rows, then along the columns.
            smooth = gaussian_filter1d(smooth, window / 6, radius=radius)
            smooth = smooth[:, radius : smooth.shape[1] - radius].T
        return smooth

    def around(self, reach: int) -> NDArray[Any]:
        """The block in its working dtype, with `reach` pixels of margin."""
        if reach > self.margin:  # A whole image has no margin, and mirrors itself instead.
            assert self.margin == 0, "the method reaches farther than it declares"
            return cut(self.padded, whole(self.padded.shape), reach)
        spare = self.margin - reach
        height, width = self.padded.shape
        return self.padded[spare : height - spare, spare : width - spare]

    def then(self, step: Callable[["Patch"], NDArray[Any]], reach: int = 0) -> "Patch":
        """Apply a `step` that looks `reach` pixels away, and keep the rest of the margin."""
        result = step(Patch(self.padded, reach, self.scale))
        return Patch(result, self.margin - reach, self.scale)
