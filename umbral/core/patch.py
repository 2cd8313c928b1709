"""The vocabulary of the local methods: a pixel, its neighbors and its window's statistics."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from umbral._engine import masked_windows
from umbral._engine.gray_scale import GrayScale
from umbral._engine.image_stats import survey
from umbral._engine.median import window_medians
from umbral._engine.regions import cut, whole
from umbral.core.pixels import Floats, Mask, as_pixels, holes_in
from umbral.core.windows import window_extremes, window_gaussians, window_moments, window_sums

Array = NDArray[Any]
COMPASS = ((0, 1), (-1, 1), (-1, 0), (-1, -1), (0, -1), (1, -1), (1, 0), (1, 1))
"""Row and column steps to the 8 neighbors, counterclockwise from the right."""


def as_patch(image: Any, objects: str, data_range: float | None, mask: Any) -> "Patch":
    """Make a patch of a whole image. A block that is a patch already is let through."""
    if isinstance(image, Patch):
        return image
    pixels = as_pixels(image, mask)  # `survey` finds their range, and `GrayScale` their white.
    return Patch.of(pixels, 0, GrayScale.of(survey(pixels), data_range, objects == "bright"))


@dataclass(frozen=True)
class Patch:
    """A block of an image, with enough margin to see the window of each of its pixels.

    Objects are dark in it: a picture of bright objects has been made negative. Every statistic
    comes as a float array the size of the block, so a formula written for one pixel works on all
    of them at once. Each leaves out the *holes*: the pixels that are NaN, infinite or masked.
    """

    padded: Array  # The pixels, and `margin` more on every side.
    margin: int
    scale: GrayScale
    valid: Mask | None = None  # False in the holes of `padded`, if it has any.
    stored: Any = None  # The same pixels, as the image has them.
    deviation_of_image: float | None = None
    stages: dict[str, Array] | None = None  # Where `record` puts things, if anyone wants them.

    @classmethod
    def of(cls, stored: Array, margin: int, scale: GrayScale, *known: Any) -> "Patch":
        """Make a patch of pixels as the image stores them."""
        if (missing := holes_in(stored)) is None:
            return cls(scale.working(stored), margin, scale, None, stored, *known)
        working = scale.working(np.where(missing, stored.dtype.type(0), np.ma.getdata(stored)))
        working = np.where(missing, working.dtype.type(scale.low), working)
        return cls(working, margin, scale, ~missing, stored, *known)

    @property
    def pixels(self) -> Floats:
        """The pixels themselves."""
        return self.around(0).astype(np.float64)

    def level(self, value: float) -> float:
        """A number of gray levels, given for 8 bits, on the scale of this image."""
        return value * (self.scale.white / 255)

    def mean_and_deviation(self, window: int) -> tuple[Floats, Floats]:
        """The mean and the population standard deviation of each window."""
        mean, variance = self._moments(window)  # `window_moments`, in windows.py, computes them.
        deviation = np.sqrt(variance, out=variance)
        self.record(mean=mean, deviation=deviation)
        return mean, deviation

    def largest_deviation(self, window: int) -> float:
        """The largest standard deviation of any window in the whole image."""
        if self.deviation_of_image is not None:
            return self.deviation_of_image
        variance, valid = self._moments(window)[1], self.valid_around(0)
        return float(np.sqrt(variance.max(where=True if valid is None else valid, initial=0)))

    def sum(self, window: int) -> Floats:
        """The sum of each window."""
        block, valid = self._windows(window)
        return window_sums(block if valid is None else block * valid, window).astype(np.float64)

    def mean(self, window: int) -> Floats:
        """The mean of each window."""
        block, valid = self._windows(window)
        if valid is not None:
            return masked_windows.means(block, valid, window)
        return window_sums(block, window) / window**block.ndim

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
            return window_gaussians(block, window)
        weight = np.where(window_sums(~valid, window), window_gaussians(valid, window), 1)
        return window_gaussians(block * valid, window) / np.where(weight > 0, weight, 1)

    def shifted(self, down: int, right: int) -> Floats:
        """For each pixel, the one so many rows down and columns right; itself if that is a hole."""
        reach = max(abs(down), abs(right))
        block, valid = self.around(reach), self.valid_around(reach)
        height, width = block.shape
        there = np.s_[reach + down : height - reach + down, reach + right : width - reach + right]
        others = block[there].astype(np.float64)
        return others if valid is None else np.where(valid[there], others, self.pixels)

    def neighbors(self, distance: int = 1) -> Floats:
        """The 8 pixels around each pixel, in compass order, stacked along a first axis."""
        return np.stack([self.shifted(distance * y, distance * x) for y, x in COMPASS])

    def then(self, step: Callable[["Patch"], Array], reach: int = 0) -> "Patch":
        """Apply a `step` that looks `reach` pixels away, and keep the rest of the margin."""
        wider = replace(self, margin=min(reach, self.margin), stages=None)
        return Patch(step(wider), self.margin - wider.margin, self.scale, wider.valid_around(0))

    def record(self, **stages: Any) -> None:
        """Keep steps of the calculation for `umbral.explain` to draw. It changes no result."""
        if self.stages is not None:
            self.stages.update({name.replace("_", " "): x for name, x in stages.items()})

    def around(self, reach: int) -> Array:
        """The block in its working dtype, with `reach` pixels of margin."""
        if reach > self.margin:  # A whole image has no margin, and mirrors itself instead.
            assert self.margin == 0, "the method reaches farther than it declares"
            return cut(self.padded, whole(self.padded.shape), reach)
        spare = self.margin - reach
        return self.padded[tuple([slice(spare, n - spare) for n in self.padded.shape])]

    def valid_around(self, reach: int) -> Mask | None:
        """Which pixels of ``around(reach)`` count, or None if they all do."""
        return None if self.valid is None else replace(self, padded=self.valid).around(reach)

    def stored_thresholds(self, t: Floats) -> Floats:
        """Thresholds in the image's own units, which give exactly the mask that `t` gives here."""
        dark = ((self.pixels <= t) & (not self.scale.flat)) != self.scale.inverted
        pixels = replace(self, padded=np.ma.getdata(self.stored)).pixels
        with np.errstate(over="ignore", invalid="ignore"):
            t = agreeing(self.scale.stored(np.where(t > -np.inf, t, self.pixels)), pixels, dark)
        return t if (valid := self.valid_around(0)) is None else np.where(valid, t, np.nan)

    def _windows(self, window: int) -> tuple[Array, Mask | None]:
        return self.around(window // 2), self.valid_around(window // 2)

    def _moments(self, window: int) -> tuple[Floats, Floats]:
        block, valid = self._windows(window)
        if valid is not None:
            return masked_windows.moments(block, valid, window, self.scale.low)
        return window_moments(block, window, self.scale.low)

    def _extreme(self, window: int, pick: np.ufunc) -> Floats:
        block, valid = self._windows(window)
        if valid is not None:
            return masked_windows.extremes(block, valid, window, pick).astype(np.float64)
        return window_extremes(block, window, pick).astype(np.float64)


def agreeing(t: Floats, pixels: Floats, dark: Mask) -> Floats:
    """Move `t` by a rounding error, where that is needed for ``pixels <= t`` to equal `dark`."""
    wrong = (pixels <= t) != dark
    t[wrong] = np.where(dark[wrong], pixels[wrong], np.nextafter(pixels[wrong], -np.inf))
    return t
