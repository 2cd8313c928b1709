"""Whether two values say the same thing, however they were typed."""

import numbers
from collections.abc import Iterable, Mapping, Set
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike, NDArray

from umbral.teaching.checking import words

# What the expected value is. Either way, an answer may be given as a share or as a percentage.
Unit = Literal["share", "percent"] | None
_SINGLE_PRECISION = 1e-5


def same(given: Any, expected: Any, tolerance: float = 1e-9, unit: Unit = None) -> bool:
    """Compare values, forgiving rounding, spelling, and one kind of container for another."""
    if isinstance(expected, Exception) or isinstance(given, Exception):
        return type(given) is type(expected)
    yes_or_no = isinstance(expected, bool | np.bool_) and isinstance(given, str)
    if isinstance(expected, str) or yes_or_no:
        return words.word(_alone(given)) == words.word(expected)
    if isinstance(expected, Mapping):
        if not isinstance(given, Mapping) or len(given) != len(expected):
            return False
        return all(
            any(same(key, name) and same(a, b, tolerance, unit) for key, a in given.items())
            for name, b in expected.items()
        )
    if isinstance(expected, list | tuple | Set):
        parts = as_parts(given, len(expected))
        if parts is None:
            return False
        if isinstance(expected, Set):
            return all(any(same(a, b, tolerance, unit) for a in parts) for b in expected)
        return all(same(a, b, tolerance, unit) for a, b in zip(parts, expected, strict=True))
    if not isinstance(expected, numbers.Real | np.bool_ | np.ndarray):
        return type(given) is type(expected) and bool(given == expected)
    return any(_close(x, np.asarray(expected), tolerance) for x in _readings(given, unit))


def same_split(given: Any, expected: float, levels: ArrayLike) -> bool:
    """Tell whether two thresholds put the same `levels` in the dark class."""
    dark = np.less_equal(levels, expected)
    thresholds = [t.item() for t in _readings(given, None) if t.size == 1 and not np.isnan(t)]
    return any(np.array_equal(np.less_equal(levels, t), dark) for t in thresholds)


def as_parts(given: Any, count: int) -> list[Any] | None:
    """The items of any ordinary container, if there are `count` of them."""
    if isinstance(given, str):
        given = words.items(given, count)
    elif isinstance(given, Mapping):
        given = given.values()
    elif not isinstance(given, Iterable) or getattr(given, "ndim", 1) == 0:
        given = [given]
    elif isinstance(given, np.ndarray) and given.shape == (1, count):
        given = given[0]
    parts = list(given)
    return parts if len(parts) == count else None


def _alone(given: Any) -> Any:
    """The one item of a container that holds one."""
    parts = as_parts(given, 1) if isinstance(given, list | tuple | Set | np.ndarray) else None
    return given if parts is None else parts[0]


def _readings(given: Any, unit: Unit) -> list[NDArray[Any]]:
    """The numbers that an answer may stand for."""
    if isinstance(given, str):
        typed = words.numbers(given.strip().removesuffix("%"))
        if given.strip().endswith("%"):
            return [np.asarray(value if unit == "percent" else value / 100) for value in typed]
        return [reading for value in typed for reading in _readings(value, unit)]
    if given is None:
        return []
    single = getattr(given, "dtype", None) == np.float32
    try:
        values: NDArray[Any] = np.asarray(given, np.float32 if single else np.float64)
    except (TypeError, ValueError, OverflowError):
        return []
    if unit is None:
        return [values]
    return [values, np.asarray(values / 100 if unit == "share" else values * 100)]


def _close(given: NDArray[Any], expected: NDArray[Any], tolerance: float) -> bool:
    if given.size == expected.size == 1 or (expected.ndim, given.shape) == (1, (1, expected.size)):
        given = given.reshape(expected.shape)
    if given.shape != expected.shape:
        return False
    if expected.dtype == bool and given.ndim and np.isin(given, (0, 255)).all():
        given = given > 0  # A mask as OpenCV writes it.
    exact = expected.astype(np.float64)
    if given.dtype == np.float32:
        tolerance = max(tolerance, _SINGLE_PRECISION / 10)
    # A count must be exact, however large. Other numbers may have passed through float32.
    count = expected.dtype.kind in "biu" and given.dtype != np.float32
    relative = 1e-12 if count else _SINGLE_PRECISION
    return bool(np.allclose(given, exact, rtol=relative, atol=tolerance, equal_nan=True))
