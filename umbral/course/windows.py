"""What the judges of rules with a sliding window share."""

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy import ndimage

from umbral.teaching.checking import same


def mean_and_deviation(image: NDArray[Any], window: int, mode: Any = "mirror") -> tuple[Any, Any]:
    """The mean and the standard deviation of every window. `mode` is SciPy's border rule."""
    levels = image.astype(float)
    m, squares = (ndimage.uniform_filter(x, window, mode=mode) for x in (levels, levels**2))
    return m, np.sqrt(np.maximum(squares - m**2, 0))


def random_window_case(rng: np.random.Generator, size: int) -> tuple[NDArray[np.uint8], int]:
    """An 8-bit image with no black pixel, and a window that fits in it."""
    shape = 2 + 2 * size, 3 + 3 * size
    image = rng.integers(rng.integers(1, 100), rng.integers(150, 256), shape, dtype=np.uint8)
    return image, 2 * int(rng.integers(1, 2 + size // 3)) + 1


def either_mirror(rule: Callable[..., Any], tolerance: float = 1e-9) -> Callable[..., bool]:
    """An `agree` that also takes `rule` with SciPy's "reflect", which is not NumPy's."""

    def agree(given: Any, expected: Any, *case: Any) -> bool:
        return same(given, expected, tolerance) or (
            same(given, rule(*case, mode="reflect"), tolerance) and same(expected, rule(*case))
        )

    return agree
