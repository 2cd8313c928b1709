"""What turns a formula over a `Patch` into a local method that takes any image.

A formula returns its *stages*: a dict of arrays the size of the patch. "mask" is the result,
"threshold" is the surface if the method has one, and any others are there to be drawn.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import DTypeLike

from umbral._engine.regions import Region, cut, whole
from umbral.core.histogram import Histogram
from umbral.core.parameters import DATA_RANGE, OBJECTS, parameters_of, settle
from umbral.core.patch import Patch
from umbral.core.pixels import Floats, Pixels, as_pixels, channel_advice, is_lazy, labeled_like
from umbral.methods.local.run import Distance, Formula, Overall, Pick, Recipe, Run, Stages
from umbral.methods.rule import publish, require_keywords

__all__ = ["LocalRule", "Stages", "half_window", "local_method", "surface_of"]

_SHARED = {"objects": "dark", "data_range": None, "mask": None}
_SHARED_DOC = """
Other Parameters
----------------
image : 2-D array
    Gray pixels. Borders are mirrored. NaN, infinite and masked pixels are left out of every
    window, as are those where `mask` is False, and they are never object.
objects : "dark" or "bright"
    For bright objects the rule is applied to the negative image.
data_range : float, optional
    The value of full white, to which parameters in gray levels (0-255) are rescaled. By
    default 1 for floats within [0, 1], otherwise the first of 255, 511, ... that suffices.
mask : array of bool, optional
    Use only the pixels where this is True.

Returns
-------
"""
_MASK_DOC = "array of bool\n    True on the object.\n"
_SURFACE_DOC = """array of float
    Each pixel's threshold t. Dark objects are ``image <= t``, bright ones ``image > t``.
    It is NaN at the pixels that were left out.
"""


def half_window(values: Mapping[str, Any]) -> int:
    """The reach of a method that looks at one centered window."""
    return int(values["window"]) // 2


@dataclass(frozen=True)
class LocalRule(Recipe):
    """A formula, with the checks, conversions and tiling that every local method needs."""

    def mask(self, image: Any, **options: Any) -> Pixels:
        """True on the object."""
        return self._result(image, options, bool, lambda stages, _: stages["mask"])

    def surface(self, image: Any, **options: Any) -> Pixels:
        """Each pixel's threshold, in the image's own units."""
        return self._result(image, options, np.float64, _agreeing_surface)

    def stages(self, image: Any, region: Region | None = None, **options: Any) -> Stages:
        """All the stages, for a figure. "pixels" is the working image, with dark objects.

        A `region` must start on the method's grid, and needs a method of bounded reach.
        """
        pixels, run = self._prepare(image, options)
        pixels = pixels.compute() if is_lazy(pixels) else pixels
        setting = run.setting(pixels)
        block = cut(pixels, region or whole(pixels.shape), run.margin)
        patch = Patch.of(block, run.margin, setting.scale)
        return {"pixels": patch.pixels} | run.stages(patch, setting)

    def _result(self, image: Any, options: dict[str, Any], dtype: DTypeLike, pick: Pick) -> Pixels:
        pixels, run = self._prepare(image, options)
        compute = run.lazily if is_lazy(pixels) else run.at_once
        return labeled_like(image, compute(pixels, dtype, pick))

    def _prepare(self, image: Any, options: dict[str, Any]) -> tuple[Pixels, Run]:
        given = _SHARED | options
        bright = OBJECTS.check("objects", given.pop("objects")) == "bright"
        white, mask = given.pop("data_range"), given.pop("mask")
        white = None if white is None else DATA_RANGE.check("data_range", white)
        values = settle(self.parameters, given)
        return self._plane(image, mask), Run(self, values, white, bright)

    def _plane(self, image: Any, mask: Any) -> Pixels:
        if isinstance(image, Histogram):
            raise TypeError(f"{self.name} is a local method: it needs the image, not a Histogram.")
        pixels = as_pixels(image, mask)
        if pixels.ndim != 2:
            advice = channel_advice(pixels.shape)
            raise ValueError(
                f"{self.name} needs a 2-D image, not one of shape {pixels.shape}. "
                + (advice or "Pass one plane at a time, or use a global method.")
            )
        if self.whole_image and is_lazy(pixels):
            raise ValueError(
                f"{self.name} cannot work on a Dask array chunk by chunk, because its reach has "
                f"no bound: {self.whole_image}. Call .compute() on the image first, or use sauvola."
            )
        return pixels


def local_method(
    *,
    reach: Distance = half_window,
    grid: Distance = lambda _: 1,
    needs_zero: bool = False,
    needs_extremes: bool = False,
    whole_image: str | None = None,
    overall: Overall | None = None,
    sees_holes: bool = False,
) -> Callable[[Formula], Callable[..., Pixels]]:
    """Decorate ``formula(patch, *, parameters)`` so that it takes an image and gives a mask.

    Parameters
    ----------
    reach : function of the parameters
        How far from a pixel the formula looks. Each patch gets that much margin.
    grid : function of the parameters
        Patches start at multiples of this.
    needs_zero : bool
        The formula takes a fraction of a gray level, so negative ones are refused.
    needs_extremes : bool
        The formula reads ``patch.scale.low`` or ``.high``.
    whole_image : str, optional
        Why the formula must see everything at once. Its patch is then the image, with no margin.
    overall : function of a stored block, the gray scale and the parameters, optional
        Finds what the formula must know of the whole image, as further keyword arguments. The
        block has the formula's margin, and of several blocks' values the largest is kept.
    sees_holes : bool
        A formula that takes the whole image leaves out what ``patch.valid`` excludes. Otherwise
        it gets the holes filled with a mirror image of their surroundings.
    """

    def decorate(formula: Formula) -> Callable[..., Pixels]:
        needs = (needs_zero, needs_extremes, whole_image, overall, sees_holes)
        rule = LocalRule(formula, parameters_of(formula), reach, grid, *needs)

        def method(image: Any, *unnamed: Any, **options: Any) -> Pixels:
            require_keywords(method, unnamed, options)
            return rule.mask(image, **options)

        return publish(method, formula.__name__, rule, "image", _SHARED, _SHARED_DOC + _MASK_DOC)

    return decorate


def surface_of(binarize: Any) -> Callable[..., Pixels]:
    """Make ``threshold_<name>`` for a local method whose stages include a "threshold"."""
    rule: LocalRule = binarize.rule

    def method(image: Any, *unnamed: Any, **options: Any) -> Pixels:
        require_keywords(method, unnamed, options)
        return rule.surface(image, **options)

    publish(method, f"threshold_{rule.name}", rule, "image", _SHARED, _SHARED_DOC + _SURFACE_DOC)
    return method


def _agreeing_surface(stages: Stages, stored: Patch) -> Floats:
    """Convert the surface to stored units, so that comparing with it gives exactly the mask.

    Where rounding or a flat window would decide otherwise, it moves to the pixel or just under.
    """
    pixels, dark = stored.pixels, stages["mask"] != stored.scale.inverted
    with np.errstate(over="ignore", invalid="ignore"):
        t = stored.scale.stored(stages["threshold"])
        t = np.where(dark, np.maximum(t, pixels), np.minimum(t, np.nextafter(pixels, -np.inf)))
    valid = stored.valid_around(0)
    return t if valid is None else np.where(valid, t, np.nan)
