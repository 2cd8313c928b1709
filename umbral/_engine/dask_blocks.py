"""The same block-by-block work as in `blocks`, for a Dask array.

Every chunk borrows a margin from its neighbors and is then treated as a small image of its
own, so the result does not depend on how the array was chunked.

What a block must know of the whole image is a *fact*: a task of the same graph, which `work`
receives after its block. So no task ever computes another graph, and it does not matter when
or where the result is computed.
"""

from collections.abc import Callable
from functools import partial, reduce
from typing import Any, TypeVar

import dask
import dask.array as da
import numpy as np
from dask.delayed import Delayed
from numpy.typing import DTypeLike, NDArray

from umbral._engine.dask_graph import reread
from umbral._engine.regions import Region, blocks_of, cut
from umbral.core.pixels import Pixels, require_known_shape
from umbral.messages import _

T = TypeVar("T")
_FAN_IN = 16  # Summaries merged by one task.


def fact(function: Callable[..., Any], *facts: Delayed) -> Delayed:
    """A fact that follows from others."""
    return dask.delayed(function)(*facts)


def summary(
    work: Callable[..., T], merge: Callable[[T, T], T], image: Pixels, margin: int, *facts: Delayed
) -> Delayed:
    """A fact made by summarizing every chunk where it lives, and merging the summaries."""
    wide, depths = _with_margins(reread(image, facts) if facts else image, margin)
    summarize = dask.delayed(partial(_summarize, work, merge, margin, depths, wide.numblocks))
    parts = [summarize(chunk, place, *facts) for place, chunk in np.ndenumerate(wide.to_delayed())]
    gather = dask.delayed(partial(_gather, merge))
    while len(parts) > 1:
        parts = [gather(parts[i : i + _FAN_IN]) for i in range(0, len(parts), _FAN_IN)]
    return fact(_only, parts[0])


def map_chunks(
    work: Callable[..., NDArray[Any]],
    image: Pixels,
    dtype: DTypeLike,
    margin: int,
    grid: int,
    *facts: Delayed,
) -> Pixels:
    """Describe the result chunk by chunk, computing nothing yet."""
    image = reread(image, facts) if facts else image
    if margin or grid > 1:
        image = _rechunked(image, margin, grid)
    wide, depths = _with_margins(image, margin)
    counts = wide.numblocks

    def fill(chunk: NDArray[Any], *known: Any, block_id: tuple[int, ...]) -> NDArray[Any]:
        own = _own_part(chunk, depths, block_id, counts)
        result = np.empty(chunk.shape, dtype)
        for region in blocks_of(own, margin, grid):
            result[region] = work(cut(chunk, region, margin), *known)
        return result[own]

    meta = np.empty((0,) * image.ndim, dtype)
    return da.map_blocks(fill, wide, *facts, chunks=image.chunks, dtype=dtype, meta=meta)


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
    if not margin:
        return image, [0] * image.ndim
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
    work: Callable[..., T],
    merge: Callable[[T, T], T],
    margin: int,
    depths: list[int],
    counts: tuple[int, ...],
    chunk: NDArray[Any],
    place: tuple[int, ...],
    *facts: Any,
) -> list[T]:
    """Return the chunk's summary in a list, which is empty if the chunk is."""
    regions = blocks_of(_own_part(chunk, depths, place, counts), margin)
    summaries = (work(cut(chunk, region, margin), *facts) for region in regions)
    return [reduce(merge, summaries)] if regions else []


def _gather(merge: Callable[[T, T], T], parts: list[list[T]]) -> list[T]:
    summaries = [summary for part in parts for summary in part]
    return [reduce(merge, summaries)] if summaries else []


def _only(summaries: list[T]) -> T:
    if not summaries:
        raise ValueError(_("The image is empty."))
    return summaries[0]
