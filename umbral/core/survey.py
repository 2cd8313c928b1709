"""A first look at an image: its extremes, its holes, and the gray scale that it is on."""

import math
import sys
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from umbral.core.blocks import reduce_blocks
from umbral.core.errors import ThresholdError
from umbral.core.pixels import Floats, Pixels, usable_values


@dataclass(frozen=True)
class Survey:
    """What one pass over the pixels reveals."""

    low: float
    high: float
    missing: int  # NaN, infinite or masked pixels
    values: NDArray[Any] | None  # The distinct values, if there are at most 256.
    dtype: np.dtype[Any]

    @property
    def data_range(self) -> float:
        """The value of full white, when the user does not state it."""
        if step := self.eight_bit_step():
            return round(255 * step)
        return default_range(self.low, self.high, self.dtype.kind == "f")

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


ANY_BYTES = Survey(0, 255, 0, None, np.dtype(np.uint8))
"""What can be said of a uint8 image without looking at it."""


def default_range(low: float, high: float, fractions: bool) -> float:
    """1 for fractions within [0, 1]; otherwise the first of 255, 511, 1023, ... that suffices."""
    if fractions and low >= 0 and high <= 1:
        return 1
    extent = math.ceil(max(high, 0)) - math.floor(min(low, 0))
    return float(min(2 ** max(extent.bit_length(), 8) - 1, sys.float_info.max))


def survey(pixels: Pixels) -> Survey:
    """Look at every pixel once."""
    found = reduce_blocks(_survey_block, _merge, pixels)
    if found.low > found.high:
        raise ValueError(f"All {found.missing:,} pixels are NaN, infinite or masked.")
    if found.low != found.high and float(found.low) == float(found.high):
        raise ThresholdError(
            f"Values near {found.low:.3g} that differ by {found.high - found.low} are too close "
            "for a float threshold to separate. Subtract the image's minimum first."
        )
    return found


def _survey_block(block: NDArray[Any]) -> Survey:
    values = usable_values(block)
    missing = block.size - values.size
    if values.size == 0:
        return Survey(math.inf, -math.inf, missing, values, block.dtype)
    low, high = values.min().item(), values.max().item()
    distinct = None
    if block.dtype.kind == "b":
        distinct = np.unique([low, high])
    elif block.dtype.itemsize > 1 and _few(values[:2048]) is not None:  # A sample often settles it.
        distinct = _few(values)
    return Survey(low, high, missing, distinct, block.dtype)


def _merge(a: Survey, b: Survey) -> Survey:
    values = None if a.values is None or b.values is None else _few(np.append(a.values, b.values))
    return Survey(min(a.low, b.low), max(a.high, b.high), a.missing + b.missing, values, a.dtype)


def _few(values: NDArray[Any]) -> NDArray[Any] | None:
    distinct = np.unique(values)
    return distinct if distinct.size <= 256 else None
