"""What turns a formula over a `Patch` into a local method that takes any image.

A formula returns its *stages*: a dict of arrays the size of the patch. "mask" is the result,
"threshold" is the surface if the method has one, and any others are there to be drawn.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import DTypeLike, NDArray

from umbral.core.blocks import Region, cut, map_blocks, whole
from umbral.core.errors import warn
from umbral.core.grayscale import GrayScale
from umbral.core.histogram import Histogram
from umbral.core.parameters import DATA_RANGE, OBJECTS, Parameter, parameters_of, rescaled, settle
from umbral.core.patch import Patch
from umbral.core.pixels import Floats, Pixels, as_pixels, is_lazy, is_lazy_bytes
from umbral.core.survey import ANY_BYTES, Survey, survey
from umbral.methods.rule import publish, require_keywords

Stages = dict[str, NDArray[Any]]
Formula = Callable[..., Stages]
Distance = Callable[[Mapping[str, Any]], int]  # In pixels, given the parameters.
Overall = Callable[[Pixels, GrayScale, Mapping[str, Any]], dict[str, Any]]
ONE_LEVEL = "Every pixel has the same level, so no object was found."

_SHARED = {"objects": "dark", "data_range": None}
_SHARED_DOC = """
Other Parameters
----------------
image : 2-D array
    Gray pixels, none of them NaN, infinite or masked. Borders are mirrored.
objects : "dark" or "bright"
    For bright objects the rule is applied to the negative image.
data_range : float, optional
    The value of full white, to which parameters in gray levels (0-255) are rescaled. By
    default 1 for floats within [0, 1], otherwise the first of 255, 511, ... that suffices.

Returns
-------
"""
_MASK_DOC = "array of bool\n    True on the object.\n"
_SURFACE_DOC = """array of float
    Each pixel's threshold t. Dark objects are ``image <= t``, bright ones ``image > t``.
"""


def half_window(values: Mapping[str, Any]) -> int:
    """The reach of a method that looks at one centered window."""
    return int(values["window"]) // 2


@dataclass(frozen=True)
class LocalRule:
    """A formula, with the checks, conversions and tiling that every local method needs."""

    formula: Formula
    parameters: Mapping[str, Parameter]
    reach: Distance
    grid: Distance
    needs_zero: bool
    needs_extremes: bool
    whole_image: str | None
    overall: Overall | None

    @property
    def name(self) -> str:
        """The method's name in the catalog."""
        return self.formula.__name__.removeprefix("binarize_")

    def mask(self, image: Any, **options: Any) -> Pixels:
        """True on the object."""
        pixels, found, scale, values = self._prepare(image, options, may_assume=True)
        mask = self._run(pixels, scale, values, bool, lambda stages, _: stages["mask"])
        if found is not ANY_BYTES:
            return mask
        from umbral.core.lazy import unless_flat

        return unless_flat(mask, pixels)

    def surface(self, image: Any, **options: Any) -> Pixels:
        """Each pixel's threshold, in the image's own units."""
        pixels, _, scale, values = self._prepare(image, options)
        return self._run(pixels, scale, values, np.float64, _agreeing_surface)

    def stages(self, image: Any, region: Region | None = None, **options: Any) -> Stages:
        """All the stages, for a figure. "pixels" is the working image, with dark objects.

        A `region` must start on the method's grid, and needs a method of bounded reach.
        """
        pixels, _, scale, values = self._prepare(image, options)
        margin = 0 if self.whole_image else self.reach(values)
        block = cut(np.asarray(pixels), region or whole(pixels.shape), margin)
        patch = Patch(scale.working(block), margin, scale)
        return {"pixels": patch.pixels} | self._apply(patch, values)

    def _run(
        self,
        pixels: Pixels,
        scale: GrayScale,
        values: dict[str, Any],
        dtype: DTypeLike,
        pick: Callable[[Stages, Patch], Any],
    ) -> Pixels:
        margin = 0 if self.whole_image else self.reach(values)

        def work(block: NDArray[Any]) -> NDArray[Any]:
            if np.ma.is_masked(block):  # A Dask array need not declare that it has masked chunks.
                raise self._holes("some")
            stages = self._apply(Patch(scale.working(block), margin, scale), values)
            return pick(stages, Patch(np.ma.getdata(block), margin, scale))

        if self.whole_image:
            return work(pixels)
        return map_blocks(work, pixels, dtype, margin, self.grid(values))

    def _apply(self, patch: Patch, values: dict[str, Any]) -> Stages:
        stages = self.formula(patch, **values)
        if patch.scale.flat:
            stages["mask"] = np.zeros_like(stages["mask"])
        return stages

    def _prepare(
        self, image: Any, options: dict[str, Any], may_assume: bool = False
    ) -> tuple[Pixels, Survey, GrayScale, dict[str, Any]]:
        given = _SHARED | options
        inverted = OBJECTS.check("objects", given.pop("objects")) == "bright"
        white, mask = given.pop("data_range"), given.pop("mask", None)
        white = None if white is None else DATA_RANGE.check("data_range", white)
        values = settle(self.parameters, given)
        pixels = self._plane(image, mask)
        assume = may_assume and is_lazy_bytes(pixels) and white in (None, 255)
        found = ANY_BYTES if assume and not self.needs_extremes else survey(pixels)
        scale = GrayScale.of(found, white, inverted)
        self._require_usable(found, scale)
        if scale.flat:
            warn(ONE_LEVEL)
        values = rescaled(self.parameters, values, scale.white)
        if self.overall:
            values |= self.overall(pixels, scale, values)
        return pixels, found, scale, values

    def _plane(self, image: Any, mask: Any) -> Pixels:
        if isinstance(image, Histogram):
            raise TypeError(f"{self.name} is a local method: it needs the image, not a Histogram.")
        pixels = as_pixels(image, mask)
        if pixels.ndim != 2:
            raise ValueError(
                f"{self.name} needs a 2-D image, not one of shape {pixels.shape}. "
                "Pass one plane at a time, or use a global method."
            )
        if self.whole_image and is_lazy(pixels):
            raise ValueError(
                f"{self.name} cannot work on a Dask array chunk by chunk, because its reach has "
                f"no bound: {self.whole_image}. Call .compute() on the image first, or use sauvola."
            )
        return pixels

    def _holes(self, how_many: str) -> ValueError:
        verb = "is" if how_many == "1" else "are"
        return ValueError(
            f"{self.name} needs every pixel, but {how_many} of them {verb} NaN, infinite or "
            "masked. Fill them in, or use a global method, which leaves them out."
        )

    def _require_usable(self, found: Survey, scale: GrayScale) -> None:
        if found.missing:
            raise self._holes(f"{found.missing:,}")
        if self.needs_zero and found.low < 0:
            raise ValueError(
                f"{self.name} needs a true zero, but there are negative values, down to "
                f"{found.low:g}. Subtract the minimum, or use niblack or bernsen."
            )
        if self.needs_zero and scale.low < 0:
            raise ValueError(
                f"{self.name} needs a true zero, but values up to {found.high:g} exceed "
                "data_range, so the negative image falls below it. Raise data_range."
            )


def local_method(
    *,
    reach: Distance = half_window,
    grid: Distance = lambda _: 1,
    needs_zero: bool = False,
    needs_extremes: bool = False,
    whole_image: str | None = None,
    overall: Overall | None = None,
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
        The formula reads ``patch.scale.low`` or ``.high``, so a Dask array is surveyed first.
    whole_image : str, optional
        Why the formula must see everything at once. Its patch is then the image, with no margin.
    overall : function of the stored image, its gray scale and the parameters, optional
        Finds what the formula must know of the whole image, as further keyword arguments.
    """

    def decorate(formula: Formula) -> Callable[..., Pixels]:
        needs = (needs_zero, needs_extremes, whole_image, overall)
        rule = LocalRule(formula, parameters_of(formula), reach, grid, *needs)

        def method(image: Any, *unnamed: Any, **options: Any) -> Pixels:
            require_keywords(method, unnamed, options.keys() - {"mask"})
            return rule.mask(image, **options)

        return publish(method, formula.__name__, rule, "image", _SHARED, _SHARED_DOC + _MASK_DOC)

    return decorate


def surface_of(binarize: Any) -> Callable[..., Pixels]:
    """Make ``threshold_<name>`` for a local method whose stages include a "threshold"."""
    rule: LocalRule = binarize.rule

    def method(image: Any, *unnamed: Any, **options: Any) -> Pixels:
        require_keywords(method, unnamed, options.keys() - {"mask"})
        return rule.surface(image, **options)

    publish(method, f"threshold_{rule.name}", rule, "image", _SHARED, _SHARED_DOC + _SURFACE_DOC)
    return method


def _agreeing_surface(stages: Stages, stored: Patch) -> Floats:
    """Convert the surface to stored units, so that comparing with it gives exactly the mask.

    Where rounding or a flat window would decide otherwise, it moves to the pixel or just under.
    """
    pixels, dark = stored.pixels, stages["mask"] != stored.scale.inverted
    with np.errstate(over="ignore"):
        t = stored.scale.stored(stages["threshold"])
        return np.where(dark, np.maximum(t, pixels), np.minimum(t, np.nextafter(pixels, -np.inf)))
