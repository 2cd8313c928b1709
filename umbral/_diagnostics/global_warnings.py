"""What may decide a global threshold in place of the objects: outliers, the scale, or noise."""

import math
from collections.abc import Callable, Iterator
from contextlib import suppress
from typing import Any

import numpy as np

from umbral._diagnostics.outliers import Levels, Outliers, find_fill, find_outliers, is_noise
from umbral._engine.level_scale import bin_tops
from umbral._engine.sample import thinned
from umbral.core.counting import Source, histogram
from umbral.core.errors import ThresholdError, UmbralWarning, is_quiet, quietly, warn
from umbral.core.histogram import Histogram
from umbral.core.pixels import Pixels, as_pixels, is_lazy
from umbral.messages import _

Rerun = Callable[[Histogram], Any]  # The method again. It gives one threshold, or several.
_TOLERANCE = 0.2  # A repair must move this fraction of the smaller class.


def warn_about_threshold(
    name: str, source: Source, mask: Any, h: Histogram, t: Any, rerun: Rerun, **needs: bool
) -> None:
    """Warn if `t`, which a method found for an image with the histogram `h`, is in doubt."""
    if isinstance(source, Histogram) or is_quiet():
        return
    pixels = as_pixels(source, mask)
    with quietly():
        warning = _doubt(name, pixels, h, t, rerun, needs)
    warn(warning)


def explain_failure(
    error: ThresholdError, source: Source, mask: Any, h: Histogram, rerun: Rerun
) -> ThresholdError:
    """The `error`, with a remedy if the method has an answer without the image's outliers."""
    if not isinstance(source, Histogram):
        with quietly(), suppress(ValueError):
            for found, rest in _without_outliers(_levels(h), as_pixels(source, mask), h):
                rerun(rest)
                return ThresholdError(f"{error} {found.warning(_('That is the cause.'))}")
    return error


def _doubt(
    name: str, pixels: Pixels, h: Histogram, t: Any, rerun: Rerun, needs: dict[str, bool]
) -> UmbralWarning | None:
    def changes(repaired: Histogram, shift: float = 0) -> bool:
        levels = _levels(repaired)
        if (
            np.ndim(t) == 0
            and levels.two_classes()
            and not _differ(levels, t - shift, levels.otsu())
        ):
            return False  # Whatever the method does after the repair, this mask is plainly right.
        try:
            return _differ(levels, np.subtract(t, shift), rerun(repaired))
        except ValueError:  # With no second answer, it is enough that the first splits nothing.
            return bool(np.any((t - shift < levels.x[0]) | (t - shift >= levels.x[-1])))

    levels = _levels(h)
    low, high = levels.x[[0, -1]].tolist()
    for found, rest in _without_outliers(levels, pixels, h):
        if changes(rest):
            return found.warning(_("That decided the threshold of {name}.").format(name=name))
    if needs.get("needs_zero") and high > 255 and low >= 2 * (high - low):
        first = np.flatnonzero(h.counts)[0]
        if changes(Histogram(h.counts[first:], h.levels[first:] - h.levels[first]), low):
            message = _(
                "The levels run from {low:g} to {high:g}, and that offset decided the threshold "
                "of {name}, which takes 0 for black. Subtract it: pass image - image.min()."
            )
            return UmbralWarning(
                message.format(low=low, high=high, name=name), "scale", subtract=low
            )
    if needs.get("reads_shape") and 16 <= len(levels.x) <= min(len(h.counts), 256) / 2:
        bins = 1 + round((high - low) / np.diff(levels.x)[_middle(levels)].mean())
        cuts_nothing = min(levels.counts[levels.x <= t].sum(), levels.counts[levels.x > t].sum())
        if (
            cuts_nothing < 0.001 * h.total
            and bins > 1
            and changes(histogram(thinned(pixels, 2**18), bins))
        ):
            message = _(
                "Only {used} of the {levels} levels hold pixels, and the empty ones decided the "
                "threshold of {name}. Count only the levels in use: pass bins={bins}."
            ).format(used=len(levels.x), levels=len(h.counts), name=name, bins=bins)
            return UmbralWarning(message, "scale", bins=bins)
    scattered = np.ndim(t) == 0 and not is_lazy(pixels) and is_noise(pixels, t)
    if scattered and not levels.two_classes(t) and not levels.two_classes():
        message = _(
            "There seems to be one class only: the mask of {name} is scattered noise. "
            "The picture may be empty. If it has faint objects, smooth it first."
        )
        return UmbralWarning(message.format(name=name), "one class")
    return None


def _levels(h: Histogram) -> Levels:
    occupied = np.flatnonzero(h.counts)
    return Levels(bin_tops(h)[occupied].astype(np.float64), h.counts[occupied])


def _middle(levels: Levels) -> Any:
    """Which of the steps between levels lie where most of the pixels are."""
    low, high = levels.quantiles(0.05, 0.6)
    return (levels.x[1:] >= low) & (levels.x[:-1] <= high)


def _without_outliers(
    levels: Levels, pixels: Pixels, h: Histogram
) -> Iterator[tuple[Outliers, Histogram]]:
    """Each kind of pixel that is no part of the scene, and the histogram of all the others."""
    binned = bin_tops(h) is not h.levels
    if not math.isfinite(float(levels.x[-1]) - float(levels.x[0])) or math.isnan(pixels.size):
        return
    if binned:  # An outlier squeezes all the other pixels into a few bins.
        low, high = levels.quantiles(0.01, 0.99)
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
