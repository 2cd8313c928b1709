"""The judges of lesson 08."""

from functools import cache, partial
from typing import Any

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray
from skimage import data

from umbral.messages import _
from umbral.samples import degraded_page
from umbral.scores import score
from umbral.teaching.checking import (
    Answer,
    Choice,
    Exercise,
    Function,
    Goal,
    as_mask,
    call,
    in_parts,
)


def _window_mean(image: NDArray[Any], w: int, mode: Any = "reflect") -> NDArray[Any]:
    return sliding_window_view(np.pad(image, w // 2, mode), (w, w)).mean(axis=(2, 3))


def _image_and_side(rng: np.random.Generator, size: int) -> tuple[NDArray[Any], int]:
    image = rng.integers(0, 256, rng.integers(size + 1, size + 4, 2), dtype=np.uint8)
    return image, 2 * int(rng.integers(1, min(image.shape))) + 1


@cache
def _pages() -> list[Any]:
    pens = [(16, 3.5), (16, 3.5), (70, 36), (70, 36)]
    return [
        degraded_page(seed, size=size, stroke=stroke, light=0.7, stains=0, bleed=0)
        for seed, (size, stroke) in enumerate(pens, 1)
    ]


def _f_on_pages(find_ink: Any) -> dict[str, float]:
    names = [_("thin strokes 1"), _("thin strokes 2"), _("wide strokes 1"), _("wide strokes 2")]
    return {
        name: score(as_mask(call(find_ink, image), image.shape).ravel(), truth.ravel()).f_measure
        for name, (image, truth) in zip(names, _pages(), strict=True)
    }


EXERCISES: dict[str, Exercise] = {
    "weakest_light": Answer(
        80,
        _("Find the level of the brightest ink. Which illumination gives the paper that level?"),
        [
            (72, _("That is the brightest ink. Which illumination gives the paper that level?")),
            (720, _("That is above the strongest illumination. Did you invert the ratio?")),
            (3, _("That is the largest ratio. Use it to find the weakest illumination.")),
            (60, _("That is for reflectances of 0.8 and 0.2. Use the new values.")),
        ],
        tolerance=0.01,
    ),
    "mirror": Answer(
        [70, 20, 90, 20, 70],
        _("The window covers columns -2 to 2. Column -1 is a copy of column 1."),
        [
            ([20, 90, 90, 20, 70], _("The border pixel is not copied, so the 90 appears once.")),
            ([90, 90, 90, 20, 70], _("That repeats the border pixel. Mirror the row instead.")),
            ([0, 0, 90, 20, 70], _("Zeros would be a black frame. Mirror the row instead.")),
            ([20, 70, 90, 20, 70], _("Mirroring reverses the order of the copied pixels.")),
        ],
    ),
    "window_mean": Function(
        _window_mean,
        [
            (np.array([[10, 60], [40, 90]], np.uint8), 3),
            (np.array([[10, 60, 110], [40, 90, 140]], np.uint8), 3),
            (np.array([[10, 60, 110], [40, 90, 140]], np.uint8), 1),
            (data.page()[10:34, 5:45], 15),
        ],
        _("Pad by w // 2. The window then starts at the same row and column of the padded image."),
        slips=[
            (partial(_window_mean, mode="constant"), _("That pads with zeros. Mirror the image.")),
            *(
                (
                    partial(_window_mean, mode=mode),
                    _('That repeats the border pixel. Use np.pad with mode="reflect".'),
                )
                for mode in ("symmetric", "edge")
            ),
            (
                lambda image, w: _window_mean(image, w).astype(image.dtype),
                _("Your means have lost their decimals. Store them in an array of floats."),
            ),
        ],
        tolerance=1e-4,
        random_case=_image_and_side,
    ),
    "subtract": in_parts(
        near_lamp=Answer(-150, _("Take the ink's level minus the paper's level. Keep the sign.")),
        in_shadow=Answer(-30, _("Take the ink's level minus the paper's level. Keep the sign.")),
        operation=Choice(
            "divide", {"subtract": _("Your two differences are not equal. Try the two ratios.")}
        ),
    ),
    "find_ink": Goal(
        _f_on_pages,
        "F",
        _(
            "Look at your masks. If the strokes have empty centers, use a wider window. "
            "If the shadow is black, divide by a background estimate from a smaller window."
        ),
        at_least=0.92,
        digits=2,
    ),
}
