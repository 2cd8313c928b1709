"""One run of a local method: first what it must know of the whole image, then block by block."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from functools import partial
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import DTypeLike, NDArray

from umbral._engine import masked_windows
from umbral._engine.blocks import map_blocks, reduce_blocks
from umbral._engine.gray_scale import GrayScale
from umbral._engine.image_stats import (
    ANY_BYTES,
    ImageStats,
    checked,
    merge_surveys,
    survey,
    survey_block,
)
from umbral.core.errors import is_quiet, quietly, warn
from umbral.core.parameters import Number, Parameter, rescaled
from umbral.core.patch import Patch
from umbral.core.pixels import Mask, Pixels
from umbral.methods.local.doubts import Doubt, Glimpse, glimpse, plainer

Stages = dict[str, NDArray[Any]]
Formula = Callable[..., Stages]
Distance = Callable[[Mapping[str, Any]], int]  # In pixels, given the parameters.
Overall = Callable[[NDArray[Any], GrayScale, Mapping[str, Any]], dict[str, Any]]
Pick = Callable[[Stages, Patch], NDArray[Any]]  # The result, given the stored pixels too.
Look = tuple[ImageStats, Glimpse]
ONE_LEVEL = "Every pixel has the same level, so no object was found."


@dataclass(frozen=True)
class Recipe:
    """A formula and what it needs, as `local_method` describes them."""

    formula: Formula
    parameters: Mapping[str, Parameter]
    reach: Distance
    grid: Distance
    needs_zero: bool
    needs_extremes: bool
    whole_image: str | None
    overall: Overall | None
    sees_holes: bool

    @property
    def name(self) -> str:
        """The method's name in the catalog."""
        return self.formula.__name__.removeprefix("binarize_")

    @property
    def needs_scale(self) -> bool:
        """Whether its result depends on which levels are black and white."""
        ranges = (parameter.range for parameter in self.parameters.values())
        return self.needs_zero or any(isinstance(r, Number) and r.gray for r in ranges)


class Setting(NamedTuple):
    """All that a block must know of the whole image."""

    found: ImageStats
    scale: GrayScale
    values: dict[str, Any]  # The formula's keyword arguments.


@dataclass(frozen=True)
class Run:
    """A recipe with the user's choices."""

    recipe: Recipe
    values: dict[str, Any]
    data_range: float | None
    bright: bool

    @property
    def margin(self) -> int:
        """What each block borrows from its neighbors."""
        return 0 if self.recipe.whole_image else self.recipe.reach(self.values)

    def at_once(self, pixels: NDArray[Any], dtype: DTypeLike, pick: Pick) -> NDArray[Any]:
        """The result for an image in memory."""
        setting = self.setting(pixels)
        work = partial(self._block, pick, setting=setting)
        if self.recipe.whole_image:
            result = work(pixels)
        else:
            result = map_blocks(work, pixels, dtype, self.margin, self.recipe.grid(self.values))
        if doubt := self._doubt(setting):
            seen = glimpse(pixels, self.bright)
            doubt.mind(seen, result[seen.region] if dtype is bool else None, pixels)
        return result

    def lazily(self, pixels: Pixels, dtype: DTypeLike, pick: Pick) -> Pixels:
        """The result for a Dask array. The setting is part of its graph, so nothing is read yet."""
        from umbral._engine import dask_blocks

        recipe, work = self.recipe, partial(self._block, pick)
        layout = pixels, dtype, self.margin, recipe.grid(self.values)
        if pixels.dtype == np.uint8 and self.data_range == 255 and not recipe.needs_extremes:
            return dask_blocks.map_chunks(partial(work, setting=self._settle(ANY_BYTES)), *layout)
        setting = dask_blocks.fact(
            self._settle_look, dask_blocks.summary(self._look, _merge_looks, pixels, 0)
        )
        if recipe.overall:
            facts = dask_blocks.summary(self._overall, _largest, pixels, self.margin, setting)
            setting = dask_blocks.fact(_knowing, setting, facts)
        return dask_blocks.map_chunks(work, *layout, setting)

    def setting(self, pixels: NDArray[Any]) -> Setting:
        """Learn what the blocks must know of an image in memory."""
        setting = self._settle(survey(pixels))
        if not self.recipe.overall:
            return setting
        work = partial(self._overall, setting=setting)
        if self.recipe.whole_image:
            return _knowing(setting, work(pixels))
        return _knowing(setting, reduce_blocks(work, _largest, pixels, self.margin))

    def stages(self, patch: Patch, setting: Setting) -> Stages:
        """Apply the formula. No hole is object, and nor is any pixel of an image of one level."""
        recipe, valid = self.recipe, patch.valid_around(0)
        formula = partial(recipe.formula, **setting.values)
        with quietly():
            if valid is not None and recipe.whole_image and not recipe.sees_holes:
                stages = _with_holes_filled(formula, patch, valid)
            else:
                stages = formula(patch)
        if patch.scale.flat:
            stages["mask"] = np.zeros_like(stages["mask"])
        elif valid is not None:
            stages["mask"] = stages["mask"] & valid
        return stages

    def _block(self, pick: Pick, block: NDArray[Any], setting: Setting) -> NDArray[Any]:
        patch = Patch.of(block, self.margin, setting.scale)
        return pick(self.stages(patch, setting), replace(patch, padded=np.ma.getdata(block)))

    def _overall(self, block: NDArray[Any], setting: Setting) -> dict[str, Any]:
        assert self.recipe.overall
        return self.recipe.overall(block, setting.scale, setting.values)

    def _look(self, block: NDArray[Any]) -> Look:
        return survey_block(block), glimpse(block, self.bright)

    def _settle_look(self, look: Look) -> Setting:
        setting = self._settle(checked(look[0]))
        if doubt := self._doubt(setting):
            doubt.mind(look[1], None, None)
        return setting

    def _settle(self, found: ImageStats) -> Setting:
        recipe = self.recipe
        scale = GrayScale.of(found, self.data_range, self.bright)
        negative = recipe.needs_zero and min(found.low, scale.low) < 0
        if negative or ((recipe.needs_scale or recipe.needs_extremes) and self.data_range is None):
            scale = GrayScale.of(found, self.data_range, self.bright, clip=True)
        if negative and not scale.clipped:
            raise _no_true_zero(recipe.name, found)
        if scale.flat:
            warn(ONE_LEVEL)
        return Setting(found, scale, rescaled(recipe.parameters, self.values, scale.white))

    def _doubt(self, setting: Setting) -> Doubt | None:
        recipe = self.recipe
        if is_quiet() or setting.scale.flat or not (recipe.needs_scale or recipe.needs_extremes):
            return None

        def trial(part: NDArray[Any], white: float) -> Mask:
            run = replace(self, data_range=white)
            return run.at_once(part, bool, lambda stages, _: stages["mask"])

        return Doubt(recipe.name, setting.found, setting.scale, trial)


def _with_holes_filled(formula: Callable[[Patch], Stages], patch: Patch, valid: Mask) -> Stages:
    """Run a formula that knows nothing of holes, on the rectangle that holds the valid pixels."""
    inside = masked_windows.bounds(valid)
    filled = masked_windows.mirrored_in(patch.padded[inside], valid[inside])
    around = [(axis.start, n - axis.stop) for axis, n in zip(inside, valid.shape, strict=True)]
    stages = formula(Patch(filled, 0, patch.scale))
    return {name: np.pad(x, around) if np.ndim(x) == 2 else x for name, x in stages.items()}


def _no_true_zero(name: str, found: ImageStats) -> ValueError:
    if found.low < 0:
        return ValueError(
            f"{name} needs a true zero, but there are negative values, down to "
            f"{found.low:g}. Subtract the minimum, or use niblack or bernsen."
        )
    return ValueError(
        f"{name} needs a true zero, but values up to {found.high:g} exceed "
        "data_range, so the negative image falls below it. Raise data_range."
    )


def _merge_looks(a: Look, b: Look) -> Look:
    return merge_surveys(a[0], b[0]), plainer(a[1], b[1])


def _largest(a: dict[str, Any], b: dict[str, Any]) -> dict[str, Any]:
    return {name: max(a[name], b[name]) for name in a}


def _knowing(setting: Setting, facts: dict[str, Any]) -> Setting:
    return setting._replace(values=setting.values | facts)
