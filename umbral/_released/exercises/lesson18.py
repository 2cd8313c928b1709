"""Lesson 18: other tools."""

from collections.abc import Callable, Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy import ndimage
from skimage import filters

from umbral._released.illustrations.lesson18 import fiji_sauvola, opencv_mean
from umbral.methods.catalog import binarize
from umbral.methods.otsu import threshold_otsu
from umbral.samples import load
from umbral.teaching.checking import (
    Answer,
    Choice,
    Exercise,
    Function,
    Goal,
    Mistake,
    Split,
    as_mask,
    in_parts,
)


def _gap(levels: Any) -> float:
    image = np.asarray(levels)
    if image.dtype.kind not in "uif" or not np.isin(image, range(256)).all():
        raise Mistake("Give whole levels from 0 to 255.")
    image = image.astype(np.uint8).reshape(1, -1)
    if image.min() == image.max():
        raise Mistake("Otsu needs at least two different levels.")
    return abs(threshold_otsu(image) - float(filters.threshold_otsu(image)))


def _settings(given: Any) -> dict[str, Any]:
    if not isinstance(given, Mapping):
        raise Mistake("Give the keywords as a dict: dict(name=value, ...).")
    return dict(given)


def _niblack_in_umbral(settings: Any) -> int:
    page = load("page")
    theirs = page <= filters.threshold_niblack(page, window_size=45, k=0.3)
    return int(np.sum(binarize(page, "niblack", **_settings(settings)) != theirs))


def _sauvola_in_skimage(settings: Any) -> int:
    page = load("page")
    theirs = page / 255 <= filters.threshold_sauvola(page / 255, **_settings(settings))
    return int(np.sum(binarize(page, "sauvola", window=21, k=0.3) != theirs))


def _adaptive(
    mode: str = "nearest", sign: int = 1, digits: int = 0
) -> Callable[..., NDArray[np.bool_]]:
    def mask(image: NDArray[Any], block: int, c: int) -> NDArray[np.bool_]:
        mean = ndimage.uniform_filter(image.astype(float), block, mode=mode)
        return image > mean.round(digits) - sign * c

    return mask


def _apart_from_fiji(mask: Any) -> float:
    page = load("page")
    return 100 * float(np.mean(as_mask(mask, page.shape) != fiji_sauvola(page, 12)))


def _is_near(mask: Any, **settings: Any) -> bool:
    other = ~binarize(load("page"), "sauvola", **settings)
    return bool(np.mean(as_mask(mask, other.shape) != other) < 0.001)


_RANDOM = np.random.default_rng(18)

EXERCISES: dict[str, Exercise] = {
    "18.1": Split(
        89,
        np.arange(256),
        "ImageJ's range includes both of its ends. Which is the highest level that it leaves out?",
        slips=[(90, "ImageJ takes level 90 itself, and image > 90 does not.")],
    ),
    "18.2": Goal(
        _gap,
        "Levels between the two thresholds",
        "They differ by half the length of the run of tied thresholds. What makes that run long?",
        at_least=100,
        digits=1,
        praise="And yet the two masks are the same.",
    ),
    "18.3": Goal(
        _niblack_in_umbral,
        "Pixels that differ",
        "Both windows are sides. Compare the two formulas for k.",
        at_most=0,
        slips=[(lambda s: s["k"] > 0, "scikit-image subtracts k·s, and umbral adds it.")],
        digits=0,
    ),
    "18.4": Goal(
        _sauvola_in_skimage,
        "Pixels that differ",
        "Its keywords are window_size, k and r. Sauvola's k has the same sign in both.",
        at_most=5,
        slips=[
            (lambda s: "r" not in s, "For floats its r defaults to 1. What is our 128, over 255?"),
            (lambda s: s["r"] > 1, "Its r is in the picture's own units, which run from 0 to 1."),
        ],
        digits=0,
    ),
    "18.5": Function(
        opencv_mean,
        [
            (_RANDOM.integers(90, 110, shape, dtype=np.uint8), block, c)
            for shape, block, c in [((2, 4), 3, 2), ((9, 9), 5, -3), ((20, 30), 7, 1)]
        ],
        "Take the mean in floats, round it, subtract C, and keep the pixels above that.",
        slips=[
            (_adaptive(mode="reflect"), 'Only the border is wrong: see the mode "nearest".'),
            (_adaptive(mode="mirror"), 'Only the border is wrong: see the mode "nearest".'),
            (_adaptive(sign=-1), "C is subtracted from the mean."),
            (_adaptive(digits=9), "OpenCV rounds the mean to a whole level."),
            (
                lambda *case: opencv_mean(case[0], case[1], case[2] + 1),
                "A pixel that equals the surface is not kept: use >, not >=.",
            ),
            (lambda *case: ~opencv_mean(*case), "THRESH_BINARY marks the bright side."),
        ],
    ),
    "18.6": in_parts(
        block_size=Answer(41, "blockSize is the side of the window, like ours."),
        C=Answer(-8, "Solve mean − C = mean + 8.", slips=[(8, "OpenCV subtracts C.")]),
        kind=Choice(
            ["THRESH_BINARY", "cv2.THRESH_BINARY"],
            {"THRESH_BINARY_INV": "That marks the pixels at or below the surface."},
        ),
    ),
    "18.7": Goal(
        _apart_from_fiji,
        "Percent of the pixels that differ",
        "Three things need translating: the radius, the default k, and which side is white.",
        at_most=0.2,
        slips=[
            (lambda mask: _apart_from_fiji(mask) > 50, "Fiji's white is the complement: ~mask."),
            (lambda mask: _is_near(mask, window=25), "A 0 means Fiji's default k, not ours."),
            (lambda mask: _is_near(mask, window=13, k=0.5), "12 is a radius, not a side."),
        ],
        digits=2,
        praise="What is left is the disc against the square.",
    ),
    "18.8": Answer(
        {"A", "C", "D"},
        "For each one, ask whether changing it could change a pixel of the mask.",
        slips=[
            ({"A", "C"}, "One more. Would one threshold for all pictures give the same masks?"),
            ({"C", "D"}, "One more. Did all the tools agree on the 16-bit coins?"),
            ({"A", "D"}, "One more. Otsu saw the picture only after the smoothing."),
            ({"A", "B", "C", "D"}, "Otsu's threshold does not depend on the size of a pixel."),
            ({"A", "C", "D", "E"}, "They kept the pixels above the threshold. That answers one."),
        ],
    ),
}
