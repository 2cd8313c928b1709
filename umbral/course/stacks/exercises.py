"""The exercises of lesson 15b."""

from collections.abc import Callable
from functools import cache
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy import ndimage
from skimage import data

from umbral.messages import _
from umbral.teaching.checking import Choice, Exercise, Function, Goal, as_mask, call, in_parts

Array = NDArray[Any]


def _noise_threshold(values: Array, factor: float, scale: float = 1.48) -> float:
    level = np.median(values)
    return float(level + factor * scale * np.median(np.abs(values - level)))


def _same_threshold(given: Any, expected: float, values: Array, factor: float) -> bool:
    """SciPy's factor of 1.4826 is as good as the lesson's 1.48."""
    return bool(abs(given - expected) <= 0.003 * abs(expected - np.median(values)) + 1e-6)


def _volumes(voxel: Callable[[Any], Any], first: int = 1) -> Callable[[Array, Any], Array]:
    return lambda mask, spacing: (
        np.sort(np.bincount(ndimage.label(mask)[0].ravel())[first:]) * voxel(spacing)
    )


def _mask_and_spacing(rng: np.random.Generator, size: int) -> tuple[Any, ...]:
    mask = rng.random((3, size + 1, 3)) < 0.3
    mask[:2, 0, 0] = True
    return mask, tuple(rng.choice([0.25, 0.5, 2, 3], 3).tolist())


@cache
def _video(noise: int) -> tuple[Array, Array]:
    """Two squares cross a photograph, after five empty frames. More noise, more contrast."""
    rng = np.random.RandomState(noise)
    scene = 100 + 0.25 * data.camera()[100 + 20 * noise :: 4, ::4][:48, :96]
    change = np.zeros((24, *scene.shape))
    for n in range(5, 24):
        change[n, 6:18, 4 * n - 16 : 4 * n - 4] = 10 * noise
        change[n, 28:40, 96 - 4 * n : 108 - 4 * n] = -10 * noise
    gains = rng.uniform(0.8, 1.1, (24, 1, 1))
    video = (scene + change + rng.normal(0, noise, change.shape)) * gains
    return video.round().clip(0, 255).astype(np.uint8), change


def _motion_found(moving_mask: Any) -> dict[str, float]:
    scores = {}
    for number, (video, change) in enumerate(map(_video, (1, 3, 7)), start=1):
        mask, truth = as_mask(call(moving_mask, video), video.shape), change != 0
        name = _("video {number}").format(number=number)
        scores[name] = float(2 * np.sum(mask & truth) / (mask.sum() + truth.sum()))
    return scores


def _misses_dark_object(moving_mask: Any) -> bool:
    video, change = _video(3)
    mask = moving_mask(video.copy())
    return bool(mask[change < 0].mean() < 0.1 and mask[change > 0].mean() > 0.9)


EXERCISES: dict[str, Exercise] = {
    "one_or_each": in_parts(
        bleaching=Choice(
            "each", {"one": _("With one threshold, darker cells seem to become smaller.")}
        ),
        switching_on=Choice("one", {"each": _("What does Otsu's method do with an empty image?")}),
    ),
    "noise_threshold": Function(
        _noise_threshold,
        [(np.array([18.0, 19, 20, 22, 200]), 5), (data.hubble_deep_field()[::16, ::16, 1], 3)],
        _(
            "Subtract the median of all the values, and take the median of the absolute "
            "differences. Multiply it by 1.48 and by the factor, and add the first median."
        ),
        slips=[
            (
                lambda values, factor: _noise_threshold(values, factor, scale=1),
                _("The MAD is smaller than the standard deviation. Multiply it by 1.48."),
            ),
            (
                lambda values, factor: np.median(values) + factor * np.std(values),
                _("The ordinary standard deviation includes the objects. Use the MAD."),
            ),
        ],
        agree=_same_threshold,
        random_case=lambda rng, size: (
            rng.exponential(20, (size, 2, 3)).round(),
            int(rng.integers(2, 7)),
        ),
    ),
    "volumes": Function(
        _volumes(np.prod),
        [(np.array([[[1, 0, 1]], [[1, 0, 0]]], bool), (2.0, 0.5, 0.5))],
        _(
            "Label the whole stack at once, and count the voxels of each label. Sort the counts, "
            "and multiply by the volume of one voxel."
        ),
        slips=[
            (_volumes(np.prod, first=0), _("Label 0 is the background.")),
            (_volumes(lambda spacing: 1), _("Those are numbers of voxels. Use the spacing.")),
            (
                _volumes(lambda spacing: spacing[2] ** 3),
                _("The voxels are not cubes. Multiply all three spacings."),
            ),
        ],
        random_case=_mask_and_spacing,
    ),
    "parked_car": Choice(
        "first 20",
        {
            "last 80": _("What does the median show, if the car is in 80 of the 100 frames?"),
            "none": _("The space has two appearances. The median can equal only one of them."),
        },
    ),
    "moving_mask": Goal(
        _motion_found,
        "F",
        _(
            "Correct the flicker first. Then subtract the median background, and take the "
            "threshold from the noise of this video."
        ),
        at_least=0.9,
        slips=[
            (_misses_dark_object, _("The dark object is missing. Use the absolute difference."))
        ],
        digits=2,
    ),
}
