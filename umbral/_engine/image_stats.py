"""A first look at an image: its extremes, its holes, and the gray scale that it is on."""

import math
import sys
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from umbral._engine.blocks import reduce_blocks
from umbral.core.errors import ThresholdError
from umbral.core.pixels import Floats, Pixels, usable_values
from umbral.messages import _

FEWEST_STEPS = 8  # With fewer distinct values than this, even spacing is no evidence of anything.
RINGING = 0.35  # How far resampling can overshoot an edge, as a share of its height.


@dataclass(frozen=True)
class ImageStats:
    """What one pass over the pixels reveals."""

    low: float
    high: float
    missing: int  # NaN, infinite or masked pixels
    values: NDArray[Any] | None  # The distinct values, if there are at most 256.
    dtype: np.dtype[Any]
    bits: int = 1  # Those that are set in any pixel, if they are whole numbers.

    @property
    def data_range(self) -> float:
        """The value of full white, when the user does not state it."""
        if step := self.eight_bit_step():
            return round(255 * step)
        for white in (1, 255, 4095, 65535):
            if self.overshoots(white):
                return white
        step = self.bits & -self.bits  # 16 if the lowest four bits are never used.
        if step > 1 and self.low >= 0 and (self.values is None or self.values.size >= FEWEST_STEPS):
            return step * default_range(self.low / step, self.high / step, fractions=False)
        return default_range(self.low, self.high, self.dtype.kind == "f")

    def overshoots(self, white: float) -> bool:
        """Whether these are floats from 0 to `white` that resampling has pushed a little past."""
        if self.dtype.kind != "f" or (self.low >= 0 and self.high <= white) or self.low >= white:
            return False
        if white > 255 and self.high <= white / 2:  # Too dim to say that this is its scale.
            return False
        above = max(RINGING * (white - max(self.low, 0)), 0.05 * white)
        return self.high - white <= above and -self.low <= RINGING * min(self.high, white)

    def eight_bit_step(self) -> float | None:
        """If this is an 8-bit picture stored otherwise, what one of its levels became."""
        if self.low < 0 or self.high > 65535:
            return None
        if self.dtype.kind in "iu" and self.high <= 255:
            return 1
        if self.values is None:
            return None
        fractions = self.dtype.kind in "bf" and self.high <= 1
        step = 1 / 255 if fractions else 1 if self.high <= 255 else 257
        levels = self.values.astype(np.float64) / step
        nearest = np.rint(levels)
        # Division by 255 rounds, and may have done so in float32 before any later conversion.
        slack = (1e-3 if self.dtype == np.float16 else 3e-7) if fractions else 0
        on_levels = np.all(np.abs(levels - nearest) <= slack * nearest)
        return step if on_levels and np.all(np.diff(nearest) > 0) else None

    def eight_bit_levels(self) -> Floats | None:
        """The 256 levels of an 8-bit picture, exactly as this image stores them."""
        step = self.eight_bit_step()
        if step is None:
            return None
        levels = np.arange(256, dtype=np.float64) * step
        if self.values is not None:
            levels[np.rint(self.values.astype(np.float64) / step).astype(int)] = self.values
        return levels


ANY_BYTES = ImageStats(0, 255, 0, None, np.dtype(np.uint8))
"""What can be said of a uint8 image without looking at it."""


def default_range(low: float, high: float, fractions: bool) -> float:
    """1 for fractions within [0, 1]; otherwise the first of 255, 511, 1023, ... that suffices."""
    if fractions and low >= 0 and high <= 1:
        return 1
    extent = math.ceil(max(high, 0)) - math.floor(min(low, 0))
    return float(min(2 ** max(extent.bit_length(), 8) - 1, sys.float_info.max))


def survey(pixels: Pixels) -> ImageStats:
    """Look at every pixel once."""
    return checked(reduce_blocks(survey_block, merge_surveys, pixels))


def checked(found: ImageStats) -> ImageStats:
    """Refuse an image that has no usable pixel, or none that floats can tell apart."""
    if found.low > found.high:
        raise ValueError(
            _("All {missing:,} pixels are NaN, infinite or masked.").format(missing=found.missing)
        )
    if found.low != found.high and float(found.low) == float(found.high):
        raise ThresholdError(
            _(
                "Values near {low:.3g} that differ by {found_low} are too close for a float "
                "threshold to separate. Subtract the image's minimum first."
            ).format(low=found.low, found_low=found.high - found.low)
        )
    return found


def survey_block(block: NDArray[Any]) -> ImageStats:
    """ImageStats one block."""
    values = usable_values(block)
    missing = block.size - values.size
    if values.size == 0:
        return ImageStats(math.inf, -math.inf, missing, values, block.dtype, 0)
    low, high = values.min().item(), values.max().item()
    distinct = None
    if block.dtype.kind == "b":
        distinct = np.unique([low, high])
    elif block.dtype.itemsize > 1 and _few(values[:2048]) is not None:  # A sample often settles it.
        distinct = _few(values)
    bits = 1
    if block.dtype.kind in "iu" and block.dtype.itemsize > 1 and not (values[:64] & 1).any():
        bits = int(np.bitwise_or.reduce(values))
    return ImageStats(low, high, missing, distinct, block.dtype, bits)


def merge_surveys(a: ImageStats, b: ImageStats) -> ImageStats:
    """The survey of two blocks together."""
    values = None if a.values is None or b.values is None else _few(np.append(a.values, b.values))
    low, high = min(a.low, b.low), max(a.high, b.high)
    return ImageStats(low, high, a.missing + b.missing, values, a.dtype, a.bits | b.bits)


def _few(values: NDArray[Any]) -> NDArray[Any] | None:
    distinct = np.unique(values)
    return distinct if distinct.size <= 256 else None
