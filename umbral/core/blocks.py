"""Working through an image one block at a time, on threads or with Dask.

Blocks keep the temporary arrays small, which is several times quicker than working on a whole
image, and they can be shared among threads. Each block arrives with a *margin* of its
neighbors' pixels, mirrored where the image ends, so no seam shows in the result.
"""

import itertools
import math
import os
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from functools import reduce
from typing import Any, TypeVar

import numpy as np
from numpy.typing import DTypeLike, NDArray

from umbral.core.pixels import Pixels, is_lazy

T = TypeVar("T")
Region = tuple[slice, ...]
Work = Callable[[NDArray[Any]], T]

# Pixels in a block that has a margin. On smaller ones, threads mostly wait for Python's lock.
_BLOCK = 2**18
_RUN = 2**19  # Pixels in a block that has none.
_MAX_THREADS = 4  # Binder reports dozens of cores, but grants one gigabyte.


def whole(shape: Sequence[int]) -> Region:
    """The region that covers an array of this shape."""
    return tuple(slice(0, n) for n in shape)


def split(region: Region, sides: Sequence[int]) -> list[Region]:
    """Divide `region` into blocks with these `sides`; the last on each axis may be shorter."""
    spans = [
        [slice(start, min(start + side, axis.stop)) for start in range(axis.start, axis.stop, side)]
        for axis, side in zip(region, sides, strict=True)
    ]
    return list(itertools.product(*spans))


def cut(image: NDArray[Any], region: Region, margin: int) -> NDArray[Any]:
    """Return `region` with `margin` more pixels all round, mirrored beyond the image."""
    wanted = [(axis.start - margin, axis.stop + margin) for axis in region]
    block = image[tuple(slice(max(start, 0), stop) for start, stop in wanted)]
    for axis, ((start, stop), n) in enumerate(zip(wanted, image.shape, strict=True)):
        if start < 0 or stop > n:
            period = max(2 * (n - 1), 1)  # 0 1 2 3 2 1, 0 1 2 3 2 1, ...
            index = np.arange(start, stop) % period
            block = block.take(np.minimum(index, period - index) - max(start, 0), axis)
    return block


def in_parallel(work: Callable[[Region], T], regions: Sequence[Region]) -> list[T]:
    """Run `work` on every region. NumPy lets threads compute side by side."""
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    threads = min(cores or 1, _MAX_THREADS, len(regions) // 4)
    if threads < 2:
        return [work(region) for region in regions]
    with ThreadPoolExecutor(threads) as pool:
        return list(pool.map(work, regions))


def reduce_blocks(work: Work[T], merge: Callable[[T, T], T], image: Pixels, margin: int = 0) -> T:
    """Summarize each block with `work`, and `merge` the summaries two at a time."""
    if is_lazy(image):
        from umbral.core import lazy

        return lazy.reduce_chunks(work, merge, image, margin)
    regions = blocks_of(whole(image.shape), margin)
    shares = [slice(i, None, 16) for i in range(min(16, len(regions)))]

    def summarize(share: Region) -> T:
        return reduce(merge, (work(cut(image, region, margin)) for region in regions[share[0]]))

    return reduce(merge, in_parallel(summarize, [(share,) for share in shares]))


def map_blocks(
    work: Work[NDArray[Any]], image: Pixels, dtype: DTypeLike, margin: int = 0, grid: int = 1
) -> Pixels:
    """Assemble a new image from `work` done on each block. A Dask array stays lazy.

    Blocks start at multiples of `grid`, for the methods that lay tiles of their own.
    """
    if is_lazy(image):
        from umbral.core import lazy

        return lazy.map_chunks(work, image, dtype, margin, grid)
    result = np.empty(image.shape, dtype)

    def fill(region: Region) -> None:
        result[region] = work(cut(image, region, margin))

    in_parallel(fill, blocks_of(whole(image.shape), margin, grid))
    return result


def blocks_of(region: Region, margin: int, grid: int = 1) -> list[Region]:
    """Divide `region` into blocks of a size that is quick to work on."""
    extents = [axis.stop - axis.start for axis in region]
    sides: list[int] = []
    if margin == 0 and grid == 1:  # Whole rows lie together in memory.
        for extent in reversed(extents):
            sides.insert(0, max(1, min(extent, _RUN // math.prod(sides))))
        return split(region, sides)
    # Square blocks have the least margin; those of a thin strip grow lengthwise instead.
    side = max(round(_BLOCK ** (1 / len(region))), min(5 * margin, 1024))
    stretch = max(1, side // max(1, min(extents) + 2 * margin)) if len(region) == 2 else 1
    return split(region, [math.ceil(side * stretch / grid) * grid] * len(region))
