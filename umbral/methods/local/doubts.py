"""Noticing that a local method has missed plain objects because of the image's gray scale.

A warning is never a guess. It takes the part of the image where objects are plainest, sees that
the mask lacks them, tries the remedy there, and speaks only if the remedy finds them.
"""

import math
from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from umbral._diagnostics.outliers import find_strays, strays_around
from umbral._engine.gray_scale import GrayScale
from umbral._engine.image_stats import ImageStats, survey
from umbral._engine.regions import Region, cut, whole
from umbral.core.counting import histogram
from umbral.core.errors import quietly, warn
from umbral.core.patch import Patch
from umbral.core.pixels import Mask, usable

Trial = Callable[[NDArray[Any], float], Mask]  # The method, on some pixels and a data_range.

_SIDE = 160  # Of the part that is looked at.
_SAMPLE = 2**14  # Pixels searched for that part.
_WINDOW = 31  # A plain object differs from the mean of this window ...
_NOISES = 5  # ... by this many standard deviations of the noise.
_GAIN = 1.3  # A remedy finds at least this many times as much.
_HARDLY_ANY = 0.2  # A mask with under this share of the plain objects has only crumbs of them.
_FEWEST = 25  # Pixels of plain objects that are worth a warning.


class Glimpse(NamedTuple):
    """The part of an image in which objects stand out the most."""

    depth: float  # How far they stand out, or minus infinity if the other side has the objects.
    span: float  # Of the levels of nearly all the image.
    region: Region
    pixels: NDArray[Any]


def glimpse(image: NDArray[Any], bright: bool) -> Glimpse:
    """Look around the darkest spot, or the brightest, that is more than a single pixel."""
    step = math.ceil(math.sqrt(image.size / _SAMPLE))
    height, width = (max(n - 1, 1) for n in image.shape)
    pair = image[:height:step, :width:step], image[-height::step, -width::step]
    valid = usable(pair[0]) & usable(pair[1])
    if not valid.any():
        return Glimpse(-math.inf, 0, whole((0, 0)), image[:0, :0])
    halves = [np.ma.getdata(part)[valid] * np.float64(0.5 if bright else -0.5) for part in pair]
    both = np.minimum(*halves)
    low, middle, high = np.sort(both)[[both.size // 100, both.size // 2, -1 - both.size // 100]]
    center = np.unravel_index(np.flatnonzero(valid)[both.argmax()], valid.shape)
    starts = (
        max(min(step * int(i) - _SIDE // 2, n - _SIDE), 0)
        for i, n in zip(center, image.shape, strict=True)
    )
    region = tuple(slice(start, start + _SIDE) for start in starts)
    depth = both.max() - middle
    depth = depth if depth >= (middle - low) / 3 else -math.inf
    return Glimpse(depth, 2 * float(high - low), region, image[region].copy())


def plainer(a: Glimpse, b: Glimpse) -> Glimpse:
    """The better of two blocks' glimpses."""
    return b if b.depth > a.depth else a


class Doubt(NamedTuple):
    """One run of a method whose result depends on the image's gray scale."""

    name: str
    found: ImageStats
    scale: GrayScale
    trial: Trial

    def mind(self, seen: Glimpse, marked: Mask | None, image: NDArray[Any] | None) -> None:
        """Warn if `marked`, the mask of what was `seen`, lacks objects that a remedy finds.

        Unless the whole `image` is at hand, strays are judged by what was seen.
        """
        span = float(self.found.high) - float(self.found.low)
        stretched = seen.span < span / 3
        if seen.depth < 0 or seen.pixels.size < 16 * _FEWEST or not 1e-30 < span < 1e30:
            return
        if not stretched and not any(self._rescalings(self.found, self._white)):
            return
        with quietly():
            advice = self._advice(seen.pixels, marked, stretched, image)
        if advice:
            warn(advice)

    @property
    def _white(self) -> float:
        return self.scale.white / self.scale.factor

    @property
    def _at_home(self) -> bool:
        """Dark objects in 8 bits are what the parameters were made for, so only dimness counts."""
        return bool(self.found.eight_bit_step()) and not self.scale.inverted

    def _advice(
        self, part: NDArray[Any], marked: Mask | None, stretched: bool, image: Any
    ) -> str | None:
        plain = _plain_objects(part, self.scale.inverted)
        if plain.sum() < _FEWEST:
            return None
        share = (self.trial(part, self._white) if marked is None else marked)[plain].mean()
        if share >= (_HARDLY_ANY if self._at_home else 1 / _GAIN):
            return None

        def helps(pixels: NDArray[Any], white: float) -> bool:
            return bool(self.trial(pixels, white)[plain].mean() > max(_GAIN * share, 0.15))

        found, white, cause = self.found, self._white, ""
        effect = f"set the gray scale, so {self.name} missed plain objects"
        if stretched and image is None and (far := strays_around(part, found.low, found.high)):
            part = far.hidden_in(part)
            near = survey(part)
            scales = [(0, near.data_range), *self._rescalings(near, near.data_range)]
            return (
                far.advice(effect) if any(helps(_less(part, x), top) for x, top in scales) else None
            )
        strays = find_strays(image, histogram(image)) if stretched and image is not None else None
        if strays:
            found, part = survey(strays.hidden_in(image)), strays.hidden_in(part)
            white, cause = min(white, found.data_range), strays.advice(effect)
            if not usable(part).any():
                return None
        for offset, top in self._rescalings(found, white):
            if helps(lowered := _less(part, offset), top):
                remedy = f"Pass {f'image - {_exactly(offset)} with ' if offset else ''}"
                return (
                    f"{cause + ' Then: ' if cause else ''}{self.name} misses plain objects, "
                    f"because the levels run only from {found.low:g} to {found.high:g} on a scale "
                    f"of 0 to {white:g}: the picture is {'offset' if offset else 'dim'}. "
                    f"{remedy}data_range={self._cleanest(lowered, top, plain):g}."
                )
        return cause if strays and helps(part, white) else None

    def _cleanest(self, part: NDArray[Any], top: float, plain: Mask) -> float:
        """The tightest scale may turn the noise into objects. Then leave more room above."""
        levels = np.ma.getdata(part).astype(np.float64)
        paper, ink = np.median(levels[usable(part)]), np.median(levels[plain])
        ground = np.abs(levels - paper) < abs(ink - paper) / 3

        def agreement(white: float) -> float:
            mask = self.trial(part, white)
            found, noise = (mask & plain).sum(), (mask & ground & ~plain).sum()
            return float(2 * found / (found + noise + plain.sum()) + 0.1 * (white == top))

        return max((top, _two_digits(1.4 * top), _two_digits(1.8 * top)), key=agreement)

    def _rescalings(self, found: ImageStats, white: float) -> Iterator[tuple[float, float]]:
        """An offset to subtract and a data_range, if the levels use under half of the scale."""
        low, high = found.low, found.high
        if self._at_home and high >= white / 2:
            return
        if high - low < white / 2 and abs(low) > (high - low) / 2:
            yield low, _rounded_up(high - low)
        elif 0 < high < white / 2:
            yield 0, _rounded_up(high)


def _plain_objects(part: NDArray[Any], bright: bool) -> Mask:
    """The pixels that stand far out of the noise, on the objects' side, and not alone."""
    if not usable(part).any():
        return usable(part)
    if strays := find_strays(part, histogram(part)):
        part = strays.hidden_in(part)
    scale = GrayScale.of(survey(part), None, bright)
    patch = Patch.of(cut(part, whole(part.shape), _WINDOW // 2 + 1), _WINDOW // 2 + 1, scale)
    steps = np.abs(patch.pixels - patch.shifted(2, 2))[usable(part)]
    rounding = (scale.high - scale.low) / 100 if scale.dtype is np.float64 else 1
    noise = max(1.05 * np.median(steps), rounding)  # Half of all steps are under 0.95 σ.
    deep = patch.then(lambda p: p.mean(_WINDOW) - p.pixels > _NOISES * noise, _WINDOW // 2)
    return usable(part) & (deep.pixels > 0) & (deep.sum(3) >= 3)


def _less(part: NDArray[Any], offset: float) -> NDArray[Any]:
    return part - np.float64(offset) if offset else part


def _two_digits(x: float) -> float:
    return float(f"{x:.2g}")


def _rounded_up(x: float) -> float:
    """The next number that the format "g" prints in full."""
    return x if float(f"{x:g}") == x else float(f"{x * 1.01:.3g}")


def _exactly(offset: float) -> str:
    """A float, so that subtracting it cannot wrap whole numbers around."""
    return f"({float(offset)})" if offset < 0 else str(float(offset))
