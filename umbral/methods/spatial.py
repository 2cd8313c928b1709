"""The Chen–Li criterion, in which each pixel's neighbors inform one global threshold."""

import math
import operator
from functools import partial
from typing import Annotated, Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from umbral._diagnostics.global_warnings import explain_failure, warn_about_threshold
from umbral._engine.blocks import reduce_blocks
from umbral._engine.global_rule import no_answer, require_two_levels
from umbral._engine.level_scale import LevelScale, bin_numbers, bin_tops
from umbral.core.counting import histogram
from umbral.core.errors import ThresholdError, warn
from umbral.core.histogram import Curve, Histogram
from umbral.core.parameters import MAX_WINDOW, OBJECTS, Number, parameters_of, settle
from umbral.core.pixels import Floats, Pixels, as_pixels, usable
from umbral.core.windows import window_sums
from umbral.messages import N_, _

_MAX_PADDED = 2**24  # Pixels in one window's worth of mirrored data.


class Neighborhoods(NamedTuple):
    """Three histograms over the levels: of the pixels, of their window means m, and of m²."""

    h: Histogram  # In the image's own units. The sums count levels as 0, 1, 2, ...
    sums: Floats
    squares: Floats


def neighborhoods(image: Any, window: int = 3, bins: int | None = None) -> Neighborhoods:
    """Gather all that the criterion needs from the pixels, for every threshold at once."""
    pixels: Pixels = as_pixels(image)
    h = histogram(pixels, bins)
    require_two_levels(h)
    if math.prod(min(n, window) + window - 1 for n in pixels.shape) > _MAX_PADDED:
        raise ValueError(
            _(
                "window={window} in {ndim} dimensions covers over {max_padded:,} pixels. Use a "
                "smaller window."
            ).format(window=window, ndim=pixels.ndim, max_padded=_MAX_PADDED)
        )
    sums, squares = reduce_blocks(partial(_sum_means, h, window), operator.add, pixels, window // 2)
    return Neighborhoods(h, sums, squares)


def mean_distances(found: Neighborhoods, lam: float, objects: str) -> tuple[Curve, Curve]:
    """The mean of e = lam·(I − μ)² + (1 − lam)(m − μ)² over the object, and over the rest."""
    h = Histogram(found.h.counts)
    inside, outside = (0, 1) if objects == "dark" else (1, 0)
    classes, sums, squares = h.classes(), h.sums(found.sums), h.sums(found.squares)
    mu = classes[inside].mean

    def mean_e(side: int) -> Curve:
        c = classes[side]
        of_pixels = c.variance + (c.mean - mu) ** 2
        of_means = np.maximum((squares[side] - 2 * mu * sums[side]) / c.count + mu**2, 0)
        return np.maximum(lam * of_pixels + (1 - lam) * of_means, np.finfo(np.float64).tiny)

    return mean_e(inside), mean_e(outside)


def chen_li_criterion(
    found: Neighborhoods, alpha: float = 1, lam: float = 0.25, objects: str = "dark"
) -> Curve:
    """log J for every threshold: the object's spread, against the background's distance."""
    spread, distance = mean_distances(found, lam, objects)
    dark, bright = found.h.sums(found.h.counts)
    sizes = bright / dark if objects == "dark" else dark / bright
    # J is written with sums of e. Taking their means has used up one power of the sizes.
    return (alpha - 1) * np.log(sizes) + np.log(spread) - np.log(distance)


def large_enough(h: Histogram, min_share: float) -> NDArray[np.bool_]:
    """The thresholds that leave at least `min_share` of the pixels in each class."""
    return np.minimum(*h.sums(h.counts)) / h.total >= min_share


def threshold_chen_li(
    image: Any,
    *,
    alpha: Annotated[float, Number(N_("reward for a larger object"), 0, slider=(0, 3, 0.05))] = 1,
    lam: Annotated[float, Number(N_("weight of the pixel against its window mean"), 0, 1)] = 0.25,
    window: Annotated[
        int, Number(N_("side of the window"), 1, MAX_WINDOW, (1, 31, 2), odd=True)
    ] = 3,
    min_share: Annotated[
        float, Number(N_("least fraction of a class"), 0, 0.5, (0, 0.3, 0.005))
    ] = 0.01,
    objects: Annotated[str, OBJECTS] = "dark",
    bins: int | None = None,
    mask: Any = None,
) -> float:
    """Chen–Li: make the object uniform, and ask nothing of the background but to be far off.

    With I a pixel, m its window mean, O the object, μ its mean and N the number of pixels::

        e = lam·(I − μ)² + (1 − lam)(m − μ)²
        J = ((N − |O|)/|O|)^alpha · Σ_O e / Σ_(not O) e

    The threshold minimizes J, which is D₀/D₁ for dark objects and alpha = 1. It suits a solid,
    noisy object of one gray, on a background of several; on a shaded object it keeps only the
    darkest part.

    The formula is reconstructed from a description in words, and was not checked against the
    paper. `min_share` is our own addition.

    Origin: Chen and Li, "Image binarization focusing on objects" (2006).

    Parameters
    ----------
    image : array
        Gray pixels. A histogram will not do, since it has forgotten each pixel's neighbors.
    alpha : float, at least 0
        Larger values favor a larger object.
    lam : float, from 0 to 1
        The weight of a pixel itself, against that of its window mean.
    window : odd int
        The side of the window, along every axis.
    min_share : float, from 0 to 0.5
        The least fraction of the pixels in each class. J tends to prefer a nearly empty object;
        a minimum that lies at this limit earns a warning.
    objects : "dark" or "bright"
    bins, mask : optional
        See `histogram`. Pixels that are left out take no part in any window mean.

    Returns
    -------
    float
        The threshold t, which separates ``image <= t`` from ``image > t``.

    Examples
    --------
    >>> threshold_chen_li([120, 50, 52, 50, 52, 120, 160, 200, 240, 200, 160], window=3)
    85.5
    """
    given = {"alpha": alpha, "lam": lam, "window": window, "min_share": min_share}
    window = settle(_PARAMETERS, given | {"objects": objects})["window"]
    if isinstance(image, Histogram):
        raise TypeError(_("chen_li needs the image itself: a Histogram has no neighbors in it."))
    found = neighborhoods(as_pixels(image, mask), window, bins)

    def threshold(found: Neighborhoods) -> float:
        log_j = chen_li_criterion(found, alpha, lam, objects)
        return _minimum(found.h, log_j, min_share)

    def without_outliers(rest: Histogram) -> float:
        pixels, ends = as_pixels(image, mask), np.flatnonzero(rest.counts)[[0, -1]]
        low, high = bin_tops(rest)[ends]
        return threshold(
            neighborhoods(as_pixels(pixels, (pixels >= low) & (pixels <= high)), window, bins)
        )

    try:
        t = threshold(found)
    except ThresholdError as error:
        raise explain_failure(error, image, mask, found.h, without_outliers) from None
    warn_about_threshold("chen_li", image, mask, found.h, t, without_outliers)
    return t


def _minimum(own: Histogram, log_j: Curve, min_share: float) -> float:
    scale = LevelScale(own)
    h = scale.plain
    if np.count_nonzero(h.counts) == 2:
        return scale.value(h.best(np.zeros(len(h.counts))))
    allowed = large_enough(h, min_share)
    if not allowed.any():
        reason = _("No split leaves min_share={min_share} in both classes.")
        raise no_answer("chen_li", reason.format(min_share=min_share))
    t = h.best(np.where(allowed, -log_j, np.nan))
    below = np.cumsum(h.counts)
    limits = [below[allowed][end] for end in (0, -1) if not allowed[h.candidates][end]]
    if below[h.index(t)] in limits:
        message = _(
            "chen_li's minimum lies at the limit min_share={min_share}, so that limit set the "
            "threshold. The object may not be uniform: change alpha, or try otsu."
        )
        warn(message.format(min_share=min_share))
    return scale.value(t)


_PARAMETERS = parameters_of(threshold_chen_li)


def _sum_means(h: Histogram, window: int, block: NDArray[Any]) -> Floats:
    valid = usable(block)
    levels = np.where(valid, bin_numbers(h, block), 0).astype(np.uint16)
    core = tuple(slice(window // 2, n - window // 2) for n in block.shape)
    counted = valid[core]
    means = window_sums(levels, window)[counted] / window_sums(valid, window)[counted]
    own = levels[core][counted]
    return np.stack([np.bincount(own, w, len(h.counts)) for w in (means, means**2)])
