"""The same block-by-block work as in `blocks`, for a Dask array.

Every chunk borrows a margin from its neighbors and is then treated as a small image of its
own, so the result does not depend on how the array was chunked.
"""

import math
from collections.abc import Callable
from functools import partial, reduce
from typing import Any

import dask
import dask.array as da
import numpy as np
from numpy.typing import DTypeLike, NDArray

from umbral.core.blocks import Region, T, Work, blocks_of, cut
from umbral.core.pixels import Pixels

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


def _rechunked(image: Pixels, margin: int, grid: int) -> Pixels:
    """Move chunk borders onto the grid, and merge chunks too thin to lend a whole margin."""
    if math.isnan(image.size):
        raise ValueError("The array's chunk sizes are unknown: call .compute_chunk_sizes() on it.")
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
