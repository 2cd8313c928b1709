"""What may decide a global threshold in place of the objects: outliers, the scale, or noise."""

import math
from collections.abc import Callable, Iterator
from contextlib import suppress
from typing import Any

import numpy as np

from umbral._diagnostics.outliers import MOST, Levels, Outliers, find_fill, find_outliers, is_noise
from umbral._engine.level_scale import bin_tops
from umbral._engine.sample import thinned
from umbral.core.counting import Source, histogram
from umbral.core.errors import ThresholdError, UmbralWarning, is_quiet, quietly, warn
from umbral.core.histogram import Histogram
from umbral.core.pixels import Pixels, as_pixels, is_lazy
from umbral.messages import _

Rerun = Callable[[Histogram], Any]  # The method again. It gives one threshold, or several.
Doubt = UmbralWarning | None
_TOLERANCE = 0.2  # A repair must move this fraction of the smaller class.


def warn_about_threshold(
    name: str, source: Source, mask: Any, h: Histogram, t: Any, rerun: Rerun, **needs: bool
) -> None:
    """Warn if `t`, which a method found for an image with the histogram `h`, is in doubt."""
    if isinstance(source, Histogram) or is_quiet():
        return
    pixels = as_pixels(source, mask)
    scale = (
        [_offset]
        if needs.get("needs_zero")
        else [_empty_levels]
        if needs.get("reads_shape")
        else []
    )
    with quietly():
        doubts = (doubt(name, pixels, h, t, rerun) for doubt in (_outliers, *scale, _noise))
        warning = next(filter(None, doubts), None)
    warn(warning)


def explain_failure(
    error: ThresholdError, source: Source, mask: Any, h: Histogram, rerun: Rerun
) -> ThresholdError:
    """The `error`, with a remedy if the method has an answer without the image's outliers."""
    if not isinstance(source, Histogram):
        with quietly(), suppress(ValueError):
            for found, rest in _without_outliers(as_pixels(source, mask), h):
                rerun(rest)
                warning = found.warning(_("That is the cause."))
                error = ThresholdError(f"{error} {warning}")
                error.cause = warning.cause
                break
    return error


def _outliers(name: str, pixels: Pixels, h: Histogram, t: Any, rerun: Rerun) -> Doubt:
    for found, rest in _without_outliers(pixels, h):
        if not _plainly_right(_levels(rest), t) and _changes(rest, t, rerun):
            return found.warning(_("That decided the threshold of {name}.").format(name=name))
    return None


def _offset(name: str, pixels: Pixels, h: Histogram, t: Any, rerun: Rerun) -> Doubt:
    first, last = np.flatnonzero(h.counts)[[0, -1]]
    low, high = h.levels[[first, last]].tolist()
    if high <= 255 or low < 2 * (high - low):
        return None
    if not _changes(Histogram(h.counts[first:], h.levels[first:] - low), t - low, rerun):
        return None
    message = _(
        "The levels run from {low:g} to {high:g}, and that offset decided the threshold "
        "of {name}, which takes 0 for black. Subtract it: pass image - image.min()."
    )
    return UmbralWarning(message.format(low=low, high=high, name=name), "scale", subtract=low)


def _empty_levels(name: str, pixels: Pixels, h: Histogram, t: Any, rerun: Rerun) -> Doubt:
    """A dim picture leaves the top of the scale empty, and a stretched one leaves gaps."""
    levels = _levels(h)
    if not 16 <= len(levels.x) <= min(0.7 * len(h.counts), 256) or _plainly_right(levels, t):
        return None
    low, high = levels.quantiles(0.05, 0.6)
    steps = np.diff(levels.x / 2)[(levels.x[1:] >= low) & (levels.x[:-1] <= high)]
    finest = 1 + round(np.ptp(levels.x / 2) / steps.mean())
    dim = levels.x[-1] < h.levels[len(h.levels) // 2] and t >= levels.x[-2]
    gaps = len(steps) > 4 and finest < 0.8 * np.ptp(np.flatnonzero(h.counts))
    if finest < 6 or not (dim or (gaps and levels.two_classes())):
        return None
    sample = levels.x.repeat(np.ceil(levels.counts * min(2**16 / h.total, 1)).astype(int))
    for bins in (finest, finest // 2, finest // 3):  # Rounding leaves ripples in the finest.
        with suppress(ValueError):
            other = rerun(histogram(sample, bins))
            if _differ(levels, t, other) and (dim or _plainly_right(levels, other)):
                message = _(
                    "Only {used} of the {levels} levels hold pixels, and the empty ones decided "
                    "the threshold of {name}. Count only the levels in use: pass bins={bins}."
                ).format(used=len(levels.x), levels=len(h.counts), name=name, bins=bins)
                return UmbralWarning(message, "scale", bins=bins)
    return None


def _noise(name: str, pixels: Pixels, h: Histogram, t: Any, rerun: Rerun) -> Doubt:
    """Noise cannot be repaired. It shows in a mask whose neighboring pixels do not agree."""
    if np.ndim(t) or is_lazy(pixels) or not is_noise(pixels, t):
        return None
    if (levels := _levels(h)).two_classes(t) or levels.two_classes():
        return None
    message = _(
        "The mask of {name} is scattered noise, so there may be one class only, as in an empty "
        "picture. If there are objects, try triangle for rare ones, or smoothing for faint ones."
    )
    return UmbralWarning(message.format(name=name), "one class")


def _changes(repaired: Histogram, t: Any, rerun: Rerun) -> bool:
    """Whether the method splits the `repaired` histogram otherwise than `t` does."""
    levels = _levels(repaired)
    try:
        return _differ(levels, t, rerun(repaired))
    except ValueError:  # With no second answer, it is enough that the first splits nothing.
        return bool(np.any((t < levels.x[0]) | (t >= levels.x[-1])))


def _plainly_right(levels: Levels, t: Any) -> bool:
    """Whether there are two clear classes, and `t` separates them."""
    return np.ndim(t) == 0 and levels.two_classes() and not _differ(levels, t, levels.otsu())


def _levels(h: Histogram) -> Levels:
    occupied = np.flatnonzero(h.counts > 0)
    return Levels(bin_tops(h)[occupied].astype(np.float64), h.counts[occupied])


def _without_outliers(pixels: Pixels, h: Histogram) -> Iterator[tuple[Outliers, Histogram]]:
    """Each kind of pixel that is no part of the scene, and the histogram of all the others."""
    levels, binned = _levels(h), bin_tops(h) is not h.levels
    if not math.isfinite(float(levels.x[-1]) - float(levels.x[0])) or math.isnan(pixels.size):
        return
    if binned:  # An outlier squeezes all the other pixels into a few bins.
        low, high = levels.quantiles(MOST, 1 - MOST)
        if high - low > np.ptp(levels.x) / 2 and levels.counts[[0, -1]].max() < 0.01 * h.total:
            return
        part = thinned(pixels, 2**18 if pixels.size <= 2**18 else 2**16)
        seen = Levels.of(part)
        ends = [x for x in h.levels[[0, -1]] if not (len(seen.x) and seen.x[0] <= x <= seen.x[-1])]
        levels = Levels.of(part, ends)
    for find in (find_outliers, find_fill):
        if (found := find(levels, pixels)) is None:
            continue
        if binned:
            yield found._replace(number=None), histogram(found.hidden_in(part))
        else:
            inside = slice(*np.searchsorted(h.levels, found[:2], side="right"))
            yield found, Histogram(h.counts[inside], h.levels[inside])


def _differ(levels: Levels, t: Any, other: Any) -> bool:
    """Whether two thresholds split these pixels differently."""
    below = np.append(0, np.cumsum(levels.counts))
    a, b = (below[np.searchsorted(levels.x, x, side="right")] for x in (t, other))
    smaller = np.minimum(np.maximum(a, b), below[-1] - np.minimum(a, b))
    return bool(np.any(np.abs(a - b) > _TOLERANCE * smaller))
