"""Running a local method on any image: first learn about all of it, then go block by block."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from functools import cached_property, partial
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from umbral._engine import masked_windows
from umbral._engine.blocks import map_blocks, reduce_blocks
from umbral._engine.global_rule import no_true_zero
from umbral._engine.gray_scale import GrayScale
from umbral._engine.image_stats import (
    ANY_BYTES,
    ImageStats,
    checked,
    merge_surveys,
    survey,
    survey_block,
)
from umbral._engine.regions import Region, cut, whole
from umbral._engine.sample import Sample, clearer, sample_of
from umbral.core.histogram import Histogram
from umbral.core.parameters import Number, argument_checker, parameters_of
from umbral.core.patch import Patch
from umbral.core.pixels import Pixels, as_pixels, channel_advice, is_lazy, labeled_like
from umbral.messages import _

Array = NDArray[Any]
Distance = Callable[[Mapping[str, Any]], int]  # In pixels, given the parameters.
Afterwards = Callable[["Run", "ImageContext", Sample, Array | None], None]
MAX_WINDOW_3D = 255


class ImageContext(NamedTuple):
    """All that a block must know of the whole image."""

    stats: ImageStats
    scale: GrayScale
    largest_deviation: float | None = None


@dataclass(frozen=True)
class LocalRule:
    """A local method's function, and what it needs."""

    function: Callable[..., Array]
    afterwards: Afterwards  # What looks for a reason to warn.
    reach: Distance = lambda values: values["window"] // 2  # Each block gets this much margin.
    grid: Distance = lambda values: 1  # Blocks start at multiples of this.
    volumes: bool = False  # Its window may be a cube.
    needs_zero: bool = False  # It takes a fraction of a level, so none may be negative.
    needs_extremes: bool = False  # It reads ``patch.scale.low`` or ``.high``.
    needs_largest_deviation: bool = False
    whole_image: str | None = None  # Why it must see everything at once, if it must.
    sees_holes: bool = True  # If not, it gets them filled with a mirror image of their borders.

    @cached_property
    def name(self) -> str:
        """The method's name in the catalog."""
        return self.function.__name__.partition("_")[2]

    @cached_property
    def needs_scale(self) -> bool:
        """Whether its result depends on which levels are black and white."""
        ranges = (parameter.range for parameter in parameters_of(self.function).values())
        return self.needs_zero or any(isinstance(r, Number) and r.gray for r in ranges)

    def apply(self, image: Any, values: dict[str, Any]) -> Pixels:
        """The function's result for all of `image`."""
        pixels, run = self._prepare(image, values)
        if is_lazy(pixels):
            return labeled_like(image, run.lazily(pixels))
        context = run.learn(pixels)
        if self.whole_image:
            result = run.block(pixels, context)
        elif pixels.size <= 2**18 and type(pixels) is np.ndarray:
            result = run.block(np.pad(pixels, run.margin, mode="reflect"), context)
        else:
            result = map_blocks(partial(run.block, context=context), pixels, *run.layout)
        self.afterwards(run, context, sample_of(pixels, run.bright), pixels)
        return labeled_like(image, result)

    def stages(self, image: Any, region: Region | None = None, **given: Any) -> dict[str, Array]:
        """For a figure: the "mask", the working "pixels", and all that the function records.

        A `region` must start on the method's grid, and needs a method of bounded reach.
        """
        pixels, run = self._prepare(image, argument_checker(self.function)((), given))
        pixels = pixels.compute() if is_lazy(pixels) else pixels
        context, block = run.learn(pixels), cut(pixels, region or whole(pixels.shape), run.margin)
        stages = {"pixels": Patch.of(block, run.margin, context.scale).pixels}
        mask = run.block(block, context, stages)
        self.afterwards(run, context, sample_of(pixels, run.bright), pixels)
        if "threshold" in stages:  # Minus infinity, which stands for no object, cannot be drawn.
            stages["threshold"] = np.where(
                stages["threshold"] > -np.inf, stages["threshold"], stages["pixels"]
            )
        return stages | {"mask": mask}

    def _prepare(self, image: Any, values: dict[str, Any]) -> tuple[Pixels, "Run"]:
        if isinstance(image, Histogram):
            message = _("{name} is a local method: it needs the image, not a Histogram.")
            raise TypeError(message.format(name=self.name))
        pixels = as_pixels(image, values.pop("mask"))
        advice = channel_advice(pixels.shape)
        if pixels.ndim != 2 and (advice or pixels.ndim != 3 or not self.volumes):
            message = _(
                "{name} needs a 2-D image, not one of shape {shape}. For a stack, "
                "umbral.binarize(stack, method, slices=True) takes one slice at a time."
            )
            raise ValueError(
                " ".join([message.format(name=self.name, shape=pixels.shape), advice or ""]).strip()
            )
        if pixels.ndim == 3 and values["window"] > MAX_WINDOW_3D:
            message = _(
                "In a stack, window can be {most} at most. Use a smaller one, or slices=True."
            )
            raise ValueError(message.format(most=MAX_WINDOW_3D))
        if self.whole_image and is_lazy(pixels):
            message = _(
                "{name} cannot work on a Dask array chunk by chunk, because its reach has no "
                "bound. {reason} Call .compute() on the image first, or use sauvola."
            )
            raise ValueError(message.format(name=self.name, reason=_(self.whole_image)))
        data_range, bright = values.pop("data_range"), values.pop("objects") == "bright"
        return pixels, Run(self, values, data_range, bright)


@dataclass(frozen=True)
class Run:
    """A rule with the user's choices."""

    rule: LocalRule
    values: dict[str, Any]
    data_range: float | None
    bright: bool

    @cached_property
    def margin(self) -> int:
        """What each block borrows from its neighbors."""
        return 0 if self.rule.whole_image else self.rule.reach(self.values)

    @property
    def layout(self) -> tuple[type, int, int]:
        """The result's dtype, and the margin and the grid of its blocks."""
        surface = self.rule.function.__name__.startswith("threshold_")
        return np.float64 if surface else bool, self.margin, self.rule.grid(self.values)

    def block(self, block: Array, context: ImageContext, stages: Any = None) -> Array:
        """Call the function. No hole is object, and nor is any pixel of an image of one level."""
        patch = Patch.of(block, self.margin, context.scale, context.largest_deviation, stages)
        valid = patch.valid_around(0)
        if valid is None or self.rule.sees_holes:
            result = self.rule.function(patch, **self.values)
        else:
            result = self._with_holes_filled(patch, valid)
        if result.dtype != bool:
            return patch.stored_thresholds(result)
        if context.scale.flat:
            return np.zeros_like(result)
        return result if valid is None else result & valid

    def learn(self, pixels: Array, stats: ImageStats | None = None) -> ImageContext:
        """The context of an image in memory."""
        context = self._context(stats or survey(pixels))
        if not self.rule.needs_largest_deviation:
            return context
        work = partial(self._deviation, context=context)
        return context._replace(largest_deviation=reduce_blocks(work, max, pixels, self.margin))

    def lazily(self, pixels: Pixels) -> Pixels:
        """The result for a Dask array. The context is part of its graph, so nothing is read yet."""
        from umbral._engine.dask_blocks import fact, map_chunks, summary

        if pixels.dtype == np.uint8 and self.data_range == 255 and not self.rule.needs_extremes:
            work = partial(self.block, context=self._context(ANY_BYTES))
            return map_chunks(work, pixels, *self.layout)

        def look(block: Array) -> tuple[ImageStats, Sample]:
            return survey_block(block), sample_of(block, self.bright)

        def merge(a: Any, b: Any) -> tuple[ImageStats, Sample]:
            return merge_surveys(a[0], b[0]), clearer(a[1], b[1])

        def learn(seen: Any) -> ImageContext:
            return self._context(checked(seen[0]))

        def examine(seen: Any, *deviation: float) -> ImageContext:
            context = ImageContext(*learn(seen)[:2], *deviation)
            self.rule.afterwards(self, context, seen[1], None)
            return context

        facts = [summary(look, merge, pixels, 0)]
        if self.rule.needs_largest_deviation:
            facts.append(summary(self._deviation, max, pixels, self.margin, fact(learn, *facts)))
        return map_chunks(self.block, pixels, *self.layout, fact(examine, *facts))

    def _deviation(self, block: Array, context: ImageContext) -> float:
        return Patch.of(block, self.margin, context.scale).largest_deviation(self.values["window"])

    def _context(self, stats: ImageStats) -> ImageContext:
        rule, scale = self.rule, GrayScale.of(stats, self.data_range, self.bright)
        negative = rule.needs_zero and min(stats.low, scale.low) < 0
        guessed = (rule.needs_scale or rule.needs_extremes) and self.data_range is None
        if negative or (guessed and stats.dtype.kind == "f"):
            scale = GrayScale.of(stats, self.data_range, self.bright, clip=True)
        if negative and not scale.clipped:
            if stats.low < 0:
                raise no_true_zero(rule.name, stats.low, "niblack")
            message = _(
                "{name} needs a true zero, but values up to {high:g} exceed data_range, "
                "so the negative image falls below it. Raise data_range."
            )
            raise ValueError(message.format(name=rule.name, high=stats.high))
        return ImageContext(stats, scale)

    def _with_holes_filled(self, patch: Patch, valid: Array) -> Array:
        """Call a function that knows nothing of holes, on the box that holds the valid pixels."""
        inside = masked_windows.bounds(valid)
        filled = masked_windows.mirrored_in(patch.padded[inside], valid[inside])
        around = [(axis.start, n - axis.stop) for axis, n in zip(inside, valid.shape, strict=True)]
        stages: dict[str, Array] = {}
        mask = self.rule.function(
            replace(patch, padded=filled, valid=None, stages=stages), **self.values
        )
        if patch.stages is not None:
            patch.record(
                **{k: np.pad(x, around) if np.ndim(x) == 2 else x for k, x in stages.items()}
            )
        return np.pad(mask, around)
