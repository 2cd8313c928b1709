"""The same block-by-block work as in `blocks`, for a Dask array.

Every chunk borrows a margin from its neighbors and is then treated as a small image of its
own, so the result does not depend on how the array was chunked.
"""

from collections.abc import Callable
from functools import cached_property, partial, reduce
from typing import Any

import dask
import dask.array as da
import numpy as np
from numpy.typing import DTypeLike, NDArray

from umbral.core.blocks import Region, T, Work, blocks_of, cut
from umbral.core.pixels import Mask, Pixels, require_known_shape
from umbral.core.survey import survey

_FAN_IN = 16  # Summaries merged by one task.


def reduce_chunks(work: Work[T], merge: Callable[[T, T], T], image: Pixels, margin: int) -> T:
    """Summarize every chunk where it lives, and bring back only the merged summary."""
    wide, depths = _with_margins(image, margin) if margin else (image, [0] * image.ndim)
    summarize = dask.delayed(partial(_summarize, work, merge, margin, depths, wide.numblocks))
    parts = [summarize(chunk, place) for place, chunk in np.ndenumerate(wide.to_delayed())]
    gather = dask.delayed(partial(_gather, merge))
    while len(parts) > 1:
        parts = [gather(parts[i : i + _FAN_IN]) for i in range(0, len(parts), _FAN_IN)]
    summaries = parts[0].compute()
    if not summaries:
        raise ValueError("The image is empty.")
    return summaries[0]


def map_chunks(
    work: Work[NDArray[Any]], image: Pixels, dtype: DTypeLike, margin: int, grid: int
) -> Pixels:
    """Describe the result chunk by chunk, computing nothing yet."""
    if margin or grid > 1:
        image = _rechunked(image, margin, grid)
    wide, depths = _with_margins(image, margin) if margin else (image, [0] * image.ndim)

    def fill(chunk: NDArray[Any], block_id: tuple[int, ...]) -> NDArray[Any]:
        own = _own_part(chunk, depths, block_id, wide.numblocks)
        result = np.empty(chunk.shape, dtype)
        for region in blocks_of(own, margin, grid):
            result[region] = work(cut(chunk, region, margin))
        return result[own]

    meta = np.empty((0,) * image.ndim, dtype)
    return da.map_blocks(fill, wide, chunks=image.chunks, dtype=dtype, meta=meta)


def unless_flat(mask: Pixels, image: Pixels) -> Pixels:
    """Clear a lazy `mask` if all of `image` has one level, but do not look until that matters.

    It matters only to a chunk that is object throughout, which is rare.
    """
    levels = _Levels(image)
    if dask.config.get("scheduler", None) == "dask.distributed":  # Workers get no whole image.
        return da.zeros_like(mask) if levels.flat else mask
    return da.map_blocks(_clear_if_flat, mask, levels=levels, dtype=bool, meta=mask._meta)


class _Levels:
    """An image that Dask carries along unopened."""

    def __init__(self, image: Pixels) -> None:
        self._image = image

    def __dask_tokenize__(self) -> str:
        return str(self._image.name)

    @cached_property
    def flat(self) -> bool:
        """Whether the image has one level. A look at its middle nearly always says no."""
        image = self._image
        middle = tuple(slice(n // 2, n // 2 + 512) for n in image.shape)
        return all(found.low == found.high for found in map(survey, (image[middle], image)))


def _clear_if_flat(chunk: Mask, levels: _Levels) -> Mask:
    return np.zeros_like(chunk) if chunk.all() and levels.flat else chunk


def _rechunked(image: Pixels, margin: int, grid: int) -> Pixels:
    """Move chunk borders onto the grid, and merge chunks too thin to lend a whole margin."""
    require_known_shape(image)
    chunks = []
    for sizes, n in zip(image.chunks, image.shape, strict=True):
        borders = [0]
        for border in np.cumsum(sizes) // grid * grid:
            if border - borders[-1] > margin and n - border > margin:
                borders.append(int(border))
        chunks.append(tuple(np.diff([*borders, n]).tolist()))
    return image.rechunk(tuple(chunks))


def _with_margins(image: Pixels, margin: int) -> tuple[Pixels, list[int]]:
    image = _rechunked(image, margin, 1)
    depths = [margin if count > 1 else 0 for count in image.numblocks]
    return da.overlap.overlap(image, dict(enumerate(depths)), boundary="none"), depths


def _own_part(
    chunk: NDArray[Any], depths: list[int], place: tuple[int, ...], counts: tuple[int, ...]
) -> Region:
    """The part of a chunk that it did not borrow. There is nothing to borrow at the border."""
    return tuple(
        slice(depth * (i > 0), n - depth * (i < count - 1))
        for n, depth, i, count in zip(chunk.shape, depths, place, counts, strict=True)
    )


def _summarize(
    work: Work[T],
    merge: Callable[[T, T], T],
    margin: int,
    depths: list[int],
    counts: tuple[int, ...],
    chunk: NDArray[Any],
    place: tuple[int, ...],
) -> list[T]:
    """Return the chunk's summary in a list, which is empty if the chunk is."""
    regions = blocks_of(_own_part(chunk, depths, place, counts), margin)
    return [reduce(merge, (work(cut(chunk, r, margin)) for r in regions))] if regions else []


def _gather(merge: Callable[[T, T], T], parts: list[list[T]]) -> list[T]:
    summaries = [summary for part in parts for summary in part]
    return [reduce(merge, summaries)] if summaries else []
