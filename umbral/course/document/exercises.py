"""The judges of lesson 14."""

from functools import cache, partial
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy import ndimage
from skimage import data

from umbral.course.page_goals import f_on, numbered_pages
from umbral.messages import _
from umbral.samples.pages import Page
from umbral.teaching.checking import Answer, Exercise, Function, Goal, in_parts


def _depth(image: NDArray[Any], w: int, slip: str = "") -> Any:
    estimate = ndimage.maximum_filter if slip == "maximum" else ndimage.grey_closing
    b = estimate(image.astype(float), w)
    return {"difference": b - image, "ratio": 255 * image.astype(float) / b}.get(
        slip, 255 * (b - image) / b
    )


def _sharp(mask: Any, contrast: Any, least: float, corners: bool = True, of: Any = np.mean) -> Any:
    labels, count = ndimage.label(mask, np.ones((3, 3)) if corners else None)
    return np.isin(labels, [n for n in range(1, count + 1) if of(contrast[labels == n]) > least])


@cache
def _ruled_pages() -> dict[str, Page]:
    pages = numbered_pages(stroke=5, size=22, stains=0, bleed=0, fading=0, noise=2)
    for image, _truth in pages.values():
        lines = np.arange(len(image)) % 16 < 3
        image[lines] = 0.75 * image[lines]
    return pages


EXERCISES: dict[str, Exercise] = {
    "ink_depth": Function(
        _depth,
        [
            (np.array([[200, 200, 80, 200, 200]], np.uint8), 3),
            (np.array([[200, 60, 200, 200, 120, 120, 120, 200]], np.uint8), 3),
            (np.maximum(data.page(), 1), 15),
        ],
        _("Convert the image to float. B is ndimage.grey_closing of it, with the window w."),
        [
            (partial(_depth, slip="difference"), _("Divide by B too, and multiply by 255.")),
            (partial(_depth, slip="ratio"), _("Paper must have depth 0. Use B − I, not I.")),
            (partial(_depth, slip="maximum"), _("A closing also needs the window minimum.")),
        ],
        _("Your function also gives the right depth for the photograph."),
        tolerance=1e-3,
        random_case=lambda rng, size: (
            rng.integers(1, 256, (size + 2, size + 4)).astype(np.uint8),
            int(rng.choice([3, 5])),
        ),
    ),
    "two_thresholds": Answer(
        (90, 30),
        _("First compute the fraction 1/2 − k/4. Multiply P − G by it, and add G."),
        [
            ((80, 20), _("Add the grain G to the result.")),
            ((84, 24), _("The slope starts at the grain, not at 0.")),
            ((110, 35), _("That is the middle of the slope, for k = 0.")),
        ],
    ),
    "keep_sharp": Function(
        _sharp,
        [
            (np.array([[1, 1, 0, 1]], bool), np.array([[9, 3, 9, 4]]), 5),
            (np.array([[1, 1, 0, 1]], bool), np.array([[9, 1, 9, 6]]), 5),
            (np.eye(2, dtype=bool), np.array([[9, 0], [0, 3]]), 5),
            (np.zeros((2, 2), bool), np.full((2, 2), 9), 5),
        ],
        _("Label the mask. Keep the labels from 1 up whose mean contrast is greater than least."),
        [
            (lambda m, c, least: m & (c > least), _("Keep or remove each component as a whole.")),
            (partial(_sharp, corners=False), _("Pixels that touch at a corner are connected too.")),
            (partial(_sharp, of=np.max), _("Use the mean of the component, not its maximum.")),
        ],
        random_case=lambda rng, size: (
            rng.random((size + 1, size + 3)) < 0.35,
            rng.integers(0, 10, (size + 1, size + 3)),
            int(rng.integers(3, 7)),
        ),
    ),
    "which_step": in_parts(
        hollow=Answer(1, _("Which step computes the depth?")),
        unfocused=Answer(4, _("Which step removes components from the strokes?")),
        bold=Answer(3, _("Which step decides where a stroke ends?")),
    ),
    "without_lines": Goal(
        f_on(_ruled_pages),
        "F",
        _("Set faintest between the depth of the lines and that of the ink. Then try a lower k."),
        at_least=0.9,
    ),
}
