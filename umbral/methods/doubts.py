"""Noticing that stray pixels or an odd scale, and not the picture, have set a global threshold."""

from collections.abc import Callable
from contextlib import suppress
from typing import Any, TypeVar

import numpy as np

from umbral._diagnostics.outliers import find_strays, plain_split
from umbral._engine.level_scale import bin_tops
from umbral.core.counting import Source
from umbral.core.errors import ThresholdError, is_quiet, quietly, warn
from umbral.core.histogram import Histogram
from umbral.core.pixels import as_pixels

T = TypeVar("T")  # One threshold, or several.
_TOLERANCE = 0.2  # The share of the smaller class that strays may move in silence.
_FEWEST_LEVELS = 16  # With fewer, a threshold at the end is nothing odd.
_OFFSET = 2  # Levels that start this many times their own span above 0 have an offset.


def minding_strays(
    name: str, source: Source, mask: Any, h: Histogram, run: Callable[[Source, Histogram], T]
) -> T:
    """Return ``run(image, h)``, and warn if the image without its strays is split otherwise."""
    if isinstance(source, Histogram):
        return run(source, h)
    pixels = as_pixels(source, mask)
    strays = None if is_quiet() else find_strays(pixels, h)
    if strays is None:
        return run(pixels, h)
    try:
        with quietly():
            without = run(strays.hidden_in(pixels), strays.rest)
    except ValueError:
        without = None
    try:
        t = run(pixels, h)
    except ThresholdError as error:
        if without is None:
            raise
        raise ThresholdError(f"{error} {strays.advice('are the cause')}") from None
    if _differ(strays.rest, t, without) and not _is_plainly_right(strays.rest, t):
        warn(strays.advice(f"decided {name}'s threshold"))
    return t


def mind_the_offset(
    name: str, h: Histogram, t: float, run: Callable[[Source, Histogram], float]
) -> None:
    """Warn if a method that measures from black was given deep levels that start far above it."""
    occupied = np.flatnonzero(h.counts)
    low, high = h.levels[occupied[[0, -1]]].tolist()
    if high <= 255 or low < _OFFSET * (high - low):
        return
    lowered = Histogram(h.counts[occupied[0] :], h.levels[occupied[0] :] - low)
    if _differ(h, t, run(lowered, lowered) + low):
        warn(
            f"The levels run from {low:g} to {high:g}, and that offset decided {name}'s threshold, "
            "since it takes 0 for black. Subtract it: pass image - image.min()."
        )


def mind_unused_levels(
    name: str, h: Histogram, t: float, run: Callable[[Source, Histogram], float]
) -> None:
    """Warn if the empty part of a dim picture's scale has pushed `t` to its very end."""
    occupied = np.flatnonzero(h.counts)
    if len(occupied) < _FEWEST_LEVELS or occupied[-1] >= len(h.counts) / 2:
        return
    if h.index(t) < occupied[-2]:
        return
    used = slice(occupied[0], occupied[-1] + 1)
    trimmed = Histogram(h.counts[used], h.levels[used])
    with suppress(ThresholdError):
        if _differ(h, t, run(trimmed, trimmed)):
            warn(
                f"The levels run only from {trimmed.levels[0]:g} to {trimmed.levels[-1]:g}, and "
                f"the empty rest of the scale decided {name}'s threshold. "
                f"Count just those levels, with bins={len(trimmed.counts)}."
            )


def _is_plainly_right(rest: Histogram, t: Any) -> bool:
    """Strays can also push a method that would have failed onto the one plain split."""
    split = plain_split(rest)
    return np.ndim(t) == 0 and split is not None and not _differ(rest, t, split)


def _differ(rest: Histogram, t: Any, without: Any) -> bool:
    """Whether two thresholds split these pixels differently. None stands for no answer."""
    below = np.append(0, np.cumsum(rest.counts))
    a = below[np.searchsorted(bin_tops(rest), t, side="right")]
    if without is None:
        return bool(np.any((a == 0) | (a == rest.total)))
    b = below[np.searchsorted(bin_tops(rest), without, side="right")]
    smaller = np.minimum(np.maximum(a, b), rest.total - np.minimum(a, b))
    return bool(np.any(np.abs(a - b) > _TOLERANCE * smaller))
