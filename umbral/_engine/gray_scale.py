"""The gray scale on which local methods work, fixed once for the whole image."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from umbral._engine.image_stats import ImageStats
from umbral.core.pixels import Floats


@dataclass(frozen=True)
class GrayScale:
    """How stored pixels become working ones, in which objects are always dark.

    An 8-bit picture works as uint8 however it was stored, other integers as uint16 if they
    fit, and the rest as float64. White and the image's extremes are in working units.
    """

    white: float
    low: float
    high: float
    factor: float  # Working units in one stored unit.
    dtype: type[np.generic]
    inverted: bool
    clipped: bool = False  # Values that overshoot black or white are taken as those.

    @classmethod
    def of(
        cls, found: ImageStats, data_range: float | None, inverted: bool, clip: bool = False
    ) -> "GrayScale":
        """Choose the scale for a surveyed image. Only a slight overshoot is ever clipped."""
        dtype: type[np.generic] = np.float64
        factor, low, high = 1.0, float(found.low), float(found.high)
        if step := found.eight_bit_step():
            dtype, factor, low, high = np.uint8, 1 / step, round(low / step), round(high / step)
        elif found.dtype.kind in "iu" and low >= 0 and high <= 65535:
            dtype = np.uint16
        elif (size := max(-low, high)) > 1e60:  # Squares would overflow.
            factor = math.ldexp(1, -math.frexp(size)[1])
            low, high = low * factor, high * factor
        white = (data_range or found.data_range) * factor
        if math.isclose(white, 255):
            white = 255
        if clipped := clip and found.overshoots(data_range or found.data_range):
            low, high = max(low, 0), min(high, white)
        if inverted:
            low, high = white - high, white - low
        return cls(white, low, high, factor, dtype, inverted, clipped)

    @property
    def flat(self) -> bool:
        """Whether the whole image has a single level."""
        return self.low == self.high

    def working(self, block: NDArray[Any]) -> NDArray[Any]:
        """Convert stored pixels."""
        pixels = np.ma.getdata(block)
        if self.factor != 1:
            pixels = pixels * np.float64(self.factor)
            pixels = pixels if self.dtype is np.float64 else np.rint(pixels)
        pixels = pixels.astype(self.dtype, copy=False)
        if self.clipped:
            pixels = pixels.clip(0, self.white)
        if not self.inverted:
            return pixels
        top = {np.uint8: 255, np.uint16: 65535}.get(self.dtype, -1)
        fits = self.low >= 0 and self.white <= top and self.white % 1 == 0
        return int(self.white) - pixels if fits else np.float64(self.white) - pixels

    def stored(self, levels: Floats) -> Floats:
        """Convert working levels back to the image's own units."""
        return (self.white - levels if self.inverted else levels) / self.factor
