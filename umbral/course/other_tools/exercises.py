"""The exercises of lesson 18."""

from collections.abc import Callable, Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy import ndimage
from skimage import filters

from umbral.course.other_tools.conventions import fiji_sauvola, opencv_mean
from umbral.messages import _
from umbral.methods.catalog import binarize
from umbral.samples import load
from umbral.teaching.checking import (
    Answer,
    Exercise,
    Function,
    Goal,
    Mistake,
    Split,
    Verdict,
    as_mask,
)


def _settings(given: Any) -> dict[str, Any]:
    if not isinstance(given, Mapping):
        raise Mistake(_("Give the keywords as a dict: dict(name=value, ...)."))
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
    mode: str = "nearest", sign: int = 1, rounds: bool = True
) -> Callable[..., NDArray[np.bool_]]:
    def mask(image: NDArray[Any], block: int, c: int) -> NDArray[np.bool_]:
        mean = ndimage.uniform_filter(image.astype(float), block, mode=mode)
        return image > (mean.round() if rounds else mean) - sign * c

    return mask


def _apart_from_fiji(mask: Any) -> float:
    page = load("page")
    return 100 * float(np.mean(as_mask(mask, page.shape) != fiji_sauvola(page, 12)))


def _is_near(mask: Any, **settings: Any) -> bool:
    other = ~binarize(load("page"), "sauvola", **settings)
    return bool(np.mean(as_mask(mask, other.shape) != other) < 0.001)


class _WithoutOpenCV(Function):
    """Refuses a function that only calls the one that it should reproduce."""

    def __call__(self, answer: Any) -> Verdict:
        if "adaptiveThreshold" in getattr(getattr(answer, "__code__", None), "co_names", ()):
            return Verdict("wrong", _("Write the steps yourself, without adaptiveThreshold."))
        return super().__call__(answer)


def _random_image(rng: np.random.Generator, size: int) -> tuple[NDArray[np.uint8], int, int]:
    """The levels are close together, so that many pixels equal their threshold."""
    image = rng.integers(95, 105, (2 + size, 3 + size), dtype=np.uint8)
    return image, 2 * int(rng.integers(1, 4)) + 1, int(rng.integers(-3, 4))


_RANDOM = np.random.default_rng(18)

EXERCISES: dict[str, Exercise] = {
    "imagej_range": Split(
        89,
        np.arange(256),
        _(
            "ImageJ's range includes both of its ends. Which is the highest level "
            "that it leaves out?"
        ),
        slips=[(90, _("ImageJ takes level 90 itself, and image > 90 does not."))],
    ),
    "niblack": Goal(
        _niblack_in_umbral,
        _("Pixels that differ"),
        _("Both libraries take the side of the window. Compare the two formulas for k."),
        at_most=0,
        slips=[(lambda s: s["k"] > 0, _("scikit-image subtracts k·s, and umbral adds it."))],
        digits=0,
    ),
    "sauvola": Goal(
        _sauvola_in_skimage,
        _("Pixels that differ"),
        _(
            "The keywords are window_size, k and r. Sauvola's k has the same sign "
            "in both libraries."
        ),
        at_most=5,
        slips=[
            (
                lambda s: "r" not in s,
                _(
                    "For floats, scikit-image's r defaults to 1. Convert umbral's 128 to a "
                    "scale from 0 to 1."
                ),
            ),
            (
                lambda s: s["r"] > 1,
                _("scikit-image takes r in the image's own units. Here the levels go from 0 to 1."),
            ),
        ],
        digits=0,
    ),
    "adaptive": _WithoutOpenCV(
        opencv_mean,
        [
            (_RANDOM.integers(90, 110, shape, dtype=np.uint8), block, c)
            for shape, block, c in [((2, 4), 3, 2), ((9, 9), 5, -3), ((20, 30), 7, 1)]
        ],
        _("Take the mean in floats, round it, subtract C, and keep the pixels above that."),
        slips=[
            (_adaptive(mode="reflect"), _('Only the border is wrong: see the mode "nearest".')),
            (_adaptive(mode="mirror"), _('Only the border is wrong: see the mode "nearest".')),
            (_adaptive(sign=-1), _("C is subtracted from the mean.")),
            (_adaptive(rounds=False), _("OpenCV rounds the mean to a whole level.")),
            (
                lambda *case: opencv_mean(case[0], case[1], case[2] + 1),
                _("A pixel that equals its threshold is not kept: use >, not >=."),
            ),
            (lambda *case: ~opencv_mean(*case), _("THRESH_BINARY marks the bright side.")),
        ],
        random_case=_random_image,
    ),
    "fiji": Goal(
        _apart_from_fiji,
        _("Percent of the pixels that differ"),
        _("Translate three things: the radius, the default k, and which class is white."),
        at_most=0.2,
        slips=[
            (lambda mask: _apart_from_fiji(mask) > 50, _("Fiji's white is the complement: ~mask.")),
            (lambda mask: _is_near(mask, window=25), _("A 0 means Fiji's default k, not ours.")),
            (lambda mask: _is_near(mask, window=13, k=0.5), _("12 is a radius, not a side.")),
        ],
        digits=2,
        praise=_("The remaining pixels differ because Fiji's window is a disc."),
    ),
    "report": Answer(
        {"A", "C", "D"},
        _("For each question, decide whether its answer could change a pixel of the mask."),
        slips=[
            (
                {"A", "C"},
                _("One letter is missing. Would one threshold for all images give the same masks?"),
            ),
            (
                {"C", "D"},
                _(
                    "One letter is missing. Did every histogram of the 16-bit coins give "
                    "the same threshold?"
                ),
            ),
            (
                {"A", "D"},
                _("One letter is missing. The threshold was computed after the smoothing."),
            ),
            ({"A", "B", "C", "D"}, _("Otsu's threshold does not depend on the size of a pixel.")),
            (
                {"A", "C", "D", "E"},
                _("They kept the pixels above the threshold. That answers one of the questions."),
            ),
        ],
    ),
}
