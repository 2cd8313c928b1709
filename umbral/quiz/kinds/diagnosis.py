"""Diagnose a picture: each variant has one fault, in lessons 03 and 09."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

import umbral
from umbral.messages import N_, _
from umbral.quiz.exhibits import image_and_mask
from umbral.quiz.kind import kind
from umbral.quiz.question import Dice, Question, choice

SHAPE = (96, 144)


def _photograph(dice: Dice, scene: NDArray[Any], noise: float) -> NDArray[np.uint8]:
    grain = np.random.RandomState(dice.whole(0, 10**9))  # NumPy never changes this stream.
    return np.clip(scene + grain.normal(0, noise, SHAPE), 0, 255).round().astype(np.uint8)


def _places(dice: Dice, count: int) -> list[tuple[int, int]]:
    """Centers for objects that do not touch."""
    cells = dice.shuffled((y, x) for y in (24, 72) for x in (24, 72, 120))[:count]
    return [(y + dice.whole(-4, 4), x + dice.whole(-4, 4)) for y, x in cells]


@kind("03", N_("Diagnose Otsu's mask"))
def diagnose_otsu(dice: Dice) -> Question:
    fault = dice.pick("shadow", "small", "noise", "inverted")
    y, x = np.indices(SHAPE)
    count, radius = (1, 4) if fault == "small" else (dice.whole(5, 6), dice.whole(14, 17))
    truth = np.any([np.hypot(y - cy, x - cx) <= radius for cy, cx in _places(dice, count)], axis=0)
    scene = np.where(truth, 170.0, 90.0)
    if fault == "shadow":
        scene = np.where(truth, 240, 160) * np.linspace(0.2, 1, SHAPE[1])[:: dice.pick(1, -1)]
    image = _photograph(dice, scene, {"noise": 40, "small": 13}.get(fault, 4))
    mask = (image > umbral.threshold_otsu(umbral.histogram(image))) ^ (fault == "inverted")
    seen = {
        "shadow": _(
            "One side of the image is darker. The mask loses the discs there, and marks the"
            " background on the other side."
        ),
        "small": _(
            "There is one tiny disc. The mask marks about half of the background, in specks."
        ),
        "noise": _(
            "The discs are large, and the image is very grainy. The mask has specks and holes"
            " everywhere."
        ),
        "inverted": _("The discs are clear. The mask marks everything except the discs."),
    }[fault]
    why = {
        "shadow": _(
            "The background in the light is brighter than the discs in the shadow. Divide by a"
            " background estimate first."
        ),
        "small": _(
            "For a tiny class, ω₀ω₁ is almost zero. So dividing the background's noise gives a"
            " larger σ_B²."
        ),
        "noise": _("No threshold separates classes that overlap. Smooth the image first."),
        "inverted": _("The threshold is good. A bright foreground needs the mask image > t."),
    }[fault]
    causes = {
        "shadow": _("The illumination is uneven."),
        "small": _("The foreground is too small for Otsu's criterion."),
        "noise": _("Noise makes two large classes overlap."),
        "inverted": _("The wrong class was taken as the foreground."),
    }
    return choice(
        dice,
        _(
            "We want the bright discs in the left image. The right image is the mask at Otsu's"
            " threshold, with the foreground in black. What is the main cause of its errors?"
        ),
        why,
        fault,
        causes,
        [image_and_mask(image, mask, seen)],
        image=image.tobytes(),
        mask=mask.tobytes(),
        truth=truth.tobytes(),
    )


@kind("09", N_("Diagnose Sauvola's mask"))
def diagnose_sauvola(dice: Dice) -> Question:
    fault = dice.pick("window", "high", "low")
    truth, scene = np.zeros(SHAPE, bool), np.full(SHAPE, 205.0)
    half = 8 if fault == "window" else 2
    for i, (y, x) in enumerate(_places(dice, dice.whole(5, 6))):
        tall, wide = dice.pick((half, 17), (17, half))
        stroke = np.s_[y - tall : y + tall, x - wide : x + wide]
        truth[stroke], scene[stroke] = True, 150 if fault == "high" and i % 2 else 60
    image = _photograph(dice, scene, 8 if fault == "low" else 2)
    window, k = {"window": (7, 0.2), "high": (25, 0.5), "low": (25, 0.04)}[fault]
    mask = image <= umbral.threshold_sauvola(image, window=window, k=k)
    seen = {
        "window": _("The strokes are wide, and the mask has only their outlines."),
        "high": _("The mask has the dark strokes, but it loses the pale ones."),
        "low": _("The mask has all the strokes, and many specks on the blank paper."),
    }[fault]
    why = {
        "window": _(
            "A small window inside a wide stroke holds only ink. Then s is small, and the method"
            " treats it as blank paper."
        ),
        "high": _(
            "T is almost a fraction k below the mean. So k must be smaller than the relative"
            " contrast of the ink."
        ),
        "low": _(
            "On blank paper, T is about a fraction k below the mean. With a small k, the noise"
            " reaches it."
        ),
    }[fault]
    remedies = {
        "window": _("Make the window larger."),
        "high": _("Make k smaller."),
        "low": _("Make k larger."),
    }
    return choice(
        dice,
        _(
            "We want the dark strokes in the left image. The right image is Sauvola's mask, with"
            " the foreground in black. Which change corrects it?"
        ),
        why,
        fault,
        remedies,
        [image_and_mask(image, mask, seen)],
        image=image.tobytes(),
        truth=truth.tobytes(),
        window=window,
        k=k,
    )
