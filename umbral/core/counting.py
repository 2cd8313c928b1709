"""Counting an image's pixels into a histogram."""

import operator
from typing import Any

import numpy as np

from umbral._engine.binning import binned_histogram, count_bytes
from umbral._engine.blocks import reduce_blocks
from umbral.core.errors import warn
from umbral.core.histogram import MAX_BINS, Histogram
from umbral.core.parameters import Number
from umbral.core.pixels import as_pixels, channel_advice
from umbral.messages import _

Source = Any  # An image or a Histogram.
_BINS = Number("number of bins", 2, MAX_BINS, whole=True)


def histogram(image: Any, bins: int | None = None, mask: Any = None) -> Histogram:
    """Count the pixels at each gray level.

    Parameters
    ----------
    image : array
        Gray pixels, in any number of dimensions. NaN, infinite and masked ones are left out.
        A Dask array is counted chunk by chunk.
    bins : int, optional
        Gather the values into this many equal bins between the lowest and the highest. By
        default an 8-bit picture gets 256 levels however it is stored, other integers get a bin
        for each level if 65,536 suffice, and everything else gets 256 bins. Values that come
        in even steps, like 12 bits stored in the top of 16, get a bin for each step.
    mask : array of bool, optional
        Count only where this is True.

    Returns
    -------
    Histogram
        Its ``levels`` are in the image's own units; a bin's level is its center.

    Examples
    --------
    >>> histogram([[0, 2], [2, 3]]).counts[:5]
    array([1, 0, 2, 1, 0])
    """
    pixels = as_pixels(image, mask)
    bins = None if bins is None else _BINS.check("bins", bins)
    if advice := channel_advice(pixels.shape):  # The shape looks like a color picture's.
        warn(
            _(
                "All the planes were counted together as gray levels. {advice} If it is a "
                "stack of gray pictures, pass image[..., None]."
            ).format(advice=advice)
        )
    if pixels.dtype == np.uint8 and bins in (None, 256):
        counts = reduce_blocks(count_bytes, operator.add, pixels)  # np.bincount, block by block.
        if counts.any():
            return Histogram(counts)
    return binned_histogram(pixels, bins)  # Other dtypes need their bins chosen first.


def as_histogram(source: Source, bins: int | None = None, mask: Any = None) -> Histogram:
    """Count an image; let a histogram through."""
    if not isinstance(source, Histogram):
        return histogram(source, bins, mask)
    if bins is not None or mask is not None:
        raise TypeError(_("bins and mask apply to an image, and this is already a Histogram."))
    return source
