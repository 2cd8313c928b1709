"""What may decide a local method's mask in place of the objects: the gray scale that it assumed.

Outliers can set that scale, and a dim or offset picture uses little of it.
"""

import math
from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from umbral._diagnostics.outliers import MOST, Levels, Outliers, find_outliers
from umbral._engine.gray_scale import GrayScale
from umbral._engine.image_stats import ImageStats, default_range, survey
from umbral._engine.local_rule import ImageContext, Run
from umbral._engine.regions import cut, whole
from umbral._engine.sample import Sample
from umbral.core.errors import UmbralWarning, is_quiet, quietly, warn
from umbral.core.patch import Patch
from umbral.core.pixels import Mask, usable, usable_values
from umbral.messages import _

Array = NDArray[Any]
_WINDOW = 31  # A plain object differs from the mean of this window ...
_NOISES = 5  # ... by this many standard deviations of the noise.
_FEWEST = 9  # Pixels of plain objects that are worth a warning.
_SMALLEST = 400  # A smaller image says too little of its noise for its scale to be judged.
_CLEARLY = 0.1  # How much a repair must change the mask, or improve it, on a scale of 0 to 1.


def one_level() -> UmbralWarning:
    """The warning for a blank image."""
    return UmbralWarning(_("Every pixel has the same level, so no object was found."), "one class")


def warn_about_mask(run: Run, context: ImageContext, sample: Sample, image: Array | None) -> None:
    """Warn if a repair changes the mask of the `sample`. A lazy `image` is not at hand."""
    stats, rule = context.stats, run.rule
    if context.scale.flat:
        return warn(one_level())
    if is_quiet() or not (rule.needs_scale or rule.needs_extremes) or sample.depth < 0:
        return
    if 1e-30 < float(stats.high) - float(stats.low) < 1e30:
        with quietly():
            warning = _doubt(run, context, sample, sample.crop if image is None else image)
        warn(warning)


def _doubt(run: Run, context: ImageContext, sample: Sample, image: Array) -> UmbralWarning | None:
    stats, crop, name = context.stats, sample.crop, run.rule.name
    white = context.scale.white / context.scale.factor
    outliers = _outliers(run, context, sample, image)
    if outliers:
        crop = outliers.hidden_in(crop)
        rest = np.append(usable_values(crop), usable_values(outliers.hidden_in(sample.spread)))
        if not usable(crop).any() or (stats := survey(rest)).low == stats.high:
            return None
        white = run.data_range or stats.data_range
    offset, tops = _tighter_scales(stats, white, run.bright)
    if not (outliers or (tops and crop.size >= _SMALLEST)):
        return None
    objects, background = _plain_pixels(crop, run.bright)
    if objects.sum() < _FEWEST:
        return None

    def trial(offset: float, white: float) -> Mask:
        again, pixels = (
            replace(run, data_range=white),
            crop - np.float64(offset) if offset else crop,
        )
        lowered = replace(
            stats, low=stats.low - offset, high=stats.high - offset, values=None, dtype=pixels.dtype
        )
        return _mask(again, pixels, again.learn(pixels, lowered if offset else stats))

    def quality(mask: Mask) -> float:
        found, false = np.count_nonzero(mask & objects), np.count_nonzero(mask & background)
        return float(2 * found / (found + false + objects.sum()))

    mask = _mask(run, sample.crop, context) & usable(crop)
    repaired = trial(0, white) if outliers else mask
    effect = _("That set the gray scale, and so changed the mask of {name}.").format(name=name)
    first = outliers._replace(number=None).warning(effect) if outliers else None
    scores = {top: quality(trial(offset, top)) for top in tops} if quality(repaired) < 0.9 else {}
    if scores and max(scores.values()) > max(quality(repaired), quality(mask)) + _CLEARLY:
        top = max(tops, key=lambda top: scores[top] + _CLEARLY / 2 * (top == tops[0]))
        return _scale_warning(name, stats, white, offset, top, first)
    changed = np.count_nonzero(mask ^ repaired) > _CLEARLY * np.count_nonzero(mask | repaired)
    return first if changed and quality(repaired) > quality(mask) - _CLEARLY else None


def _outliers(run: Run, context: ImageContext, sample: Sample, image: Array) -> Outliers | None:
    """Hot or dead pixels, or else the very few for whose sake a larger scale was guessed."""
    stats, values = context.stats, usable_values(sample.spread)
    low, high = np.sort(values)[[tail := int(MOST * values.size), -1 - tail]].tolist()
    if max(stats.high - high, low - stats.low) > high - low:
        levels = Levels.of(values, sample.crop, [stats.low, stats.high])
        if found := find_outliers(levels, image):
            return found
    if run.data_range is None and run.rule.needs_scale and stats.dtype.kind != "f":
        smaller = default_range(stats.low, high, fractions=False)
        if smaller == 255 < stats.high and np.sum(image > smaller) <= max(image.size / 10_000, 1):
            return Outliers(-math.inf, 255)
    return None


def _tighter_scales(stats: ImageStats, white: float, bright: bool) -> tuple[float, list[float]]:
    """An offset and some values of data_range, if the levels use under half of the scale.

    The tightest may turn noise into objects, so two looser ones are offered too. Pale ink in
    8 bits is a matter for the method's parameters.
    """
    low, high = stats.low, stats.high
    offset = low if abs(low) > (high - low) / 2 else 0
    pale_ink = high >= white / 2 and not bright and stats.eight_bit_step()
    if pale_ink or not 0 < (top := high - offset) < white / 2:
        return 0, []
    top = top if float(f"{top:g}") == top else float(f"{top * 1.01:.3g}")  # As it will be printed.
    return offset, [top, *(float(f"{room * top:.2g}") for room in (1.4, 1.8))]


def _mask(run: Run, crop: Array, context: ImageContext) -> Mask:
    """The method's mask of a crop, even if the call was for thresholds."""
    result = run.block(cut(crop, whole(crop.shape), run.margin), context)
    if result.dtype == bool:
        return result
    return (np.greater if run.bright else np.less_equal)(np.ma.getdata(crop), result)


def _plain_pixels(crop: Array, bright: bool) -> tuple[Mask, Mask]:
    """The pixels that are plainly object, whatever the scale, and those that plainly are not."""
    scale, valid = GrayScale.of(survey(crop), None, bright), usable(crop)
    margin = _WINDOW // 2 + 1
    patch = Patch.of(cut(crop, whole(crop.shape), margin), margin, scale)
    pixels = patch.pixels
    steps = np.abs(pixels - np.roll(pixels, 2, axis=-1))[valid]
    rounding = (scale.high - scale.low) / 100 if scale.dtype is np.float64 else 1
    noise = max(1.05 * np.median(steps), rounding)  # Half of all steps are under 0.95 σ.
    deep = patch.then(lambda p: p.mean(_WINDOW) - p.pixels > _NOISES * noise, _WINDOW // 2)
    objects = valid & (deep.pixels > 0) & (deep.sum(3) >= 3)
    paper, ink = np.median(pixels[valid]), np.median(pixels[objects if objects.any() else valid])
    return objects, valid & ~objects & (pixels > paper - abs(paper - ink) / 3)


def _scale_warning(
    name: str,
    stats: ImageStats,
    white: float,
    offset: float,
    top: float,
    first: UmbralWarning | None,
) -> UmbralWarning:
    cause = _(
        "The levels run only from {low:g} to {high:g}, on a scale of 0 to {white:g}. The picture "
        "is too dim or too offset for {name} to tell plain objects from their background."
    ).format(low=stats.low, high=stats.high, white=white, name=name)
    lowered = f"image - ({float(offset)})" if offset < 0 else f"image - {float(offset)}"
    remedy = _("Pass {image} with data_range={top:g}.") if offset else _("Pass data_range={top:g}.")
    message = " ".join([str(first or ""), cause, remedy.format(image=lowered, top=top)]).strip()
    numbers = (first.remedy if first else {}) | {"subtract": offset, "data_range": top}
    return UmbralWarning(message, first.cause if first else "scale", **numbers)
