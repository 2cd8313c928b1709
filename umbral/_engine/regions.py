"""Where an image's blocks lie, and cutting one out with its margin."""

import itertools
import math
from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

Region = tuple[slice, ...]

# Pixels in a block that has a margin. On smaller ones, threads mostly wait for Python's lock.
_BLOCK = 2**18
RUN = 2**19  # Pixels in a block that has none.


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


def blocks_of(region: Region, margin: int, grid: int = 1, run: int = RUN) -> list[Region]:
    """Divide `region` into blocks of a size that is quick to work on."""
    extents = [axis.stop - axis.start for axis in region]
    sides: list[int] = []
    if margin == 0 and grid == 1:  # Whole rows lie together in memory.
        for extent in reversed(extents):
            sides.insert(0, max(1, min(extent, run // math.prod(sides))))
        return split(region, sides)
    # Square blocks have the least margin; those of a thin strip grow lengthwise instead.
    side = max(
        round(_BLOCK ** (1 / len(region))), min(5 * margin, 1024 if len(region) < 3 else 160)
    )
    stretch = max(1, side // max(1, min(extents) + 2 * margin)) if len(region) == 2 else 1
    sides = [side * stretch] * len(region)
    if len(region) == 2 and stretch == 1 and 5 * margin < side:  # Long rows are quicker to add.
        sides = [side // 2, side * 2]
    return split(region, [math.ceil(n / grid) * grid for n in sides])
