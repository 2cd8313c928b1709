"""Working through an image one block at a time, on threads or with Dask.

Blocks keep the temporary arrays small, which is several times quicker than working on a whole
image, and they can be shared among threads. Each block arrives with a *margin* of its
neighbors' pixels, mirrored where the image ends, so no seam shows in the result.
"""

import os
import threading
from collections.abc import Callable, Sequence
from concurrent.futures import CancelledError, ThreadPoolExecutor
from functools import reduce
from typing import Any, TypeVar

import numpy as np
from numpy.typing import DTypeLike, NDArray

from umbral._engine.regions import RUN, Region, blocks_of, cut, split, whole
from umbral.core.pixels import Mask, Pixels, holes_in, is_lazy

__all__ = [
    "Region",
    "blocks_of",
    "compare_blocks",
    "cut",
    "in_parallel",
    "map_blocks",
    "reduce_blocks",
    "split",
    "stop_if_interrupted",
    "whole",
]

T = TypeVar("T")
Work = Callable[[NDArray[Any]], T]

_MAX_THREADS = 4  # Binder reports dozens of cores, but grants one gigabyte.
_worker = threading.local()


def in_parallel(work: Callable[[Region], T], regions: Sequence[Region]) -> list[T]:
    """Run `work` on every region. NumPy lets threads compute side by side."""
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    threads = min(cores or 1, _MAX_THREADS, len(regions) // 4)
    if threads < 2:
        return [work(region) for region in regions]
    # This thread takes its share, from the far end: starting another costs as much as a quick job.
    ended, own = threading.Event(), {}
    pool = ThreadPoolExecutor(threads - 1, initializer=lambda: setattr(_worker, "ended", ended))
    try:
        jobs = [pool.submit(work, region) for region in regions]
        for i in reversed(range(len(jobs))):
            if jobs[i].cancel():
                own[i] = work(regions[i])
        return [own[i] if i in own else job.result() for i, job in enumerate(jobs)]
    finally:
        ended.set()
        pool.shutdown(cancel_futures=True)


def stop_if_interrupted() -> None:
    """Ctrl+C reaches only the main thread. Slow work calls this, so that the others stop too."""
    if hasattr(_worker, "ended") and _worker.ended.is_set():
        raise CancelledError


def reduce_blocks(work: Work[T], merge: Callable[[T, T], T], image: Pixels, margin: int = 0) -> T:
    """Summarize each block with `work`, and `merge` the summaries two at a time."""
    if is_lazy(image):
        from umbral._engine import dask_blocks

        return dask_blocks.summary(work, merge, image, margin).compute()
    if image.size <= RUN and not margin:
        return work(image)
    regions = blocks_of(whole(image.shape), margin, run=_run_for(image))
    shares = [slice(i, None, 16) for i in range(min(16, len(regions)))]

    def summarize(share: Region) -> T:
        return reduce(merge, (work(cut(image, region, margin)) for region in regions[share[0]]))

    return reduce(merge, in_parallel(summarize, [(share,) for share in shares]))


def compare_blocks(compare: np.ufunc, image: Pixels, limit: Any) -> Pixels:
    """Mark the usable pixels for which ``compare(pixel, limit)`` holds. A Dask array stays lazy."""

    def mark(block: NDArray[Any], out: Mask | None = None) -> Mask:
        mask: Mask = compare(np.ma.getdata(block), limit, out=out)
        if (missing := holes_in(block)) is not None:
            mask[missing] = False
        return mask

    if is_lazy(image):
        return map_blocks(mark, image, bool)
    result = np.empty(image.shape, bool)  # Written in place: a copy would double the time.
    in_parallel(
        lambda at: mark(image[at], result[at]),
        blocks_of(whole(image.shape), 0, run=_run_for(image)),
    )
    return result


def map_blocks(
    work: Work[NDArray[Any]], image: Pixels, dtype: DTypeLike, margin: int = 0, grid: int = 1
) -> Pixels:
    """Assemble a new image from `work` done on each block. A Dask array stays lazy.

    Blocks start at multiples of `grid`, for the methods that lay tiles of their own.
    """
    if is_lazy(image):
        from umbral._engine import dask_blocks

        return dask_blocks.map_chunks(work, image, dtype, margin, grid)
    result = np.empty(image.shape, dtype)

    def fill(region: Region) -> None:
        result[region] = work(cut(image, region, margin))

    in_parallel(fill, blocks_of(whole(image.shape), margin, grid))
    return result


def _run_for(image: Pixels) -> int:
    """Bytes are so quick to work on that they go in longer runs, though still in eight or more."""
    return min(max(image.size // 8, RUN), 4 * RUN) if image.itemsize == 1 else RUN
