"""Exercises of the review. Every wrong answer names a section to reread."""

from typing import Any

import numpy as np

from umbral._released.illustrations.lesson19 import SHAPE, plate, scene
from umbral.scores import score
from umbral.teaching.checking import (
    Answer,
    Choice,
    Exercise,
    Function,
    Goal,
    Mistake,
    Verdict,
    as_mask,
    call,
    in_parts,
)

# Each topic's lesson and heading.
SECTIONS = {
    "noise": ("01", "Noise fills the valley"),
    "side": ("01", "A threshold is a comparison"),
    "between": ("02", "A shorter formula"),
    "failures": ("03", "Three ways to fail"),
    "small": ("03", "1. The object is small"),
    "scores": ("04", "How good is a mask?"),
    "mistakes": ("06", "The cut with the fewest mistakes"),
    "light": ("08", "A page with no right threshold"),
    "window": ("09", "Choosing the window"),
    "blank": ("09", "Niblack"),
    "margin": ("09", "Sauvola"),
    "ratio": ("10", "Dim light and glare"),
    "testing": ("13", "Tune here, test there"),
    "blocks": ("15", "Windows overlap"),
    "mixing": ("16", "A pixel can be both"),
}
# What each cause would look like, for one who names it wrongly.
_SIGNS = {
    "noise": "Noise blurs two classes into one hill, and peppers objects and background alike.",
    "small": "Small objects make a tiny hill of their own, and the threshold halves the large one.",
    "light": "Uneven light makes a mask right in one part of the frame, and solid in another.",
    "window": "A window that is too small leaves the rims of objects and hollows their middles.",
    "blank": "A window with nothing in it gives false marks far from the objects, but not near.",
    "side": "With the wrong side marked, the outline is good and black and white are swapped.",
}
_MOST_FALSE_PIXELS = 10


def _rereading(topic: str, judge: Exercise) -> Exercise:
    def with_pointer(answer: Any) -> Verdict:
        verdict = judge(answer)
        if verdict.status != "wrong" or "\nReread " in verdict.message:
            return verdict
        return Verdict(
            "wrong", '{}\nReread lesson {}, "{}".'.format(verdict.message, *SECTIONS[topic])
        )

    return with_pointer


def _diagnosis(cause: str, clue: str) -> Exercise:
    others = {other: f"{sign} {clue}" for other, sign in _SIGNS.items() if other != cause}
    return _rereading(cause, Choice(cause, others))


def _f(mask: Any, truth: Any) -> float:
    return score(as_mask(mask, SHAPE), truth).f_measure


def _repair(letter: str, topic: str, hint: str) -> Exercise:
    def f(mask: Any) -> float:
        return _f(mask, scene(letter).truth)

    swapped = (lambda mask: f(np.logical_not(mask)) > 0.5, "That marks the ground, not the discs.")
    return _rereading(topic, Goal(f, f"F on {letter}", hint, 0.9, slips=[swapped], digits=2))


def _inspected(find_pits: Any) -> dict[str, float]:
    plates = {f"{n} pits": plate(10 + i, n) for i, n in enumerate([2, 5, 9, 14])}
    scores = {name: _f(call(find_pits, p.image), p.truth) for name, p in plates.items()}
    for seed in (20, 21, 22):
        marked = as_mask(call(find_pits, plate(seed, 0).image), SHAPE).sum()
        if marked > 0.15 * np.prod(SHAPE):
            raise Mistake(
                f"It marks {marked:,} pixels of a flawless plate. A method that always splits the "
                "pixels in two cannot answer that there is nothing. Which ones demand a margin?"
            )
        if marked > _MOST_FALSE_PIXELS:
            raise Mistake(
                f"It marks {marked:,} pixels of a flawless plate: noise crosses your margin. "
                "Calm the noise first, then set the margin at about half of a pit's contrast."
            )
    return scores


_SHARES = [(0.5, 40, 200), (0.1, 50, 150), (0.8, 0, 10), (0.0, 30, 90)]

EXERCISES: dict[str, Exercise] = {
    "19.1": _rereading(
        "failures",
        in_parts(
            A=_diagnosis("noise", "Has A's histogram a valley? Is one part of its frame worse?"),
            B=_diagnosis("small", "Is there a threshold in B's histogram that would have worked?"),
            C=_diagnosis("light", "Where in the frame does C's mask go wrong?"),
        ),
    ),
    "19.2": _rereading(
        "failures",
        in_parts(
            mask_a=_repair(
                "A", "noise", "No threshold separates these levels. Change the picture."
            ),
            mask_b=_repair("B", "mistakes", "There is a valley. Which method allows a tiny class?"),
            mask_c=_repair("C", "light", "Judge each pixel by a window much wider than a disc."),
        ),
    ),
    "19.3": _rereading(
        "window",
        in_parts(
            D=_diagnosis("window", "Which part of each coin survives?"),
            E=_diagnosis("blank", "Is the shadowed side of E any worse? Where are the blotches?"),
            F=_diagnosis("side", "What is black in F's mask?"),
        ),
    ),
    "19.4": _rereading(
        "ratio",
        in_parts(
            fixed_level=Answer(True, "Paper at 200 falls to 100. Which side of 128 is it on now?"),
            otsu=Answer(False, "Every variance is divided by 4. Does the best split move?"),
            niblack=Answer(False, "The pixel, m and s are all halved. Does I ≤ m + k·s care?"),
            wellner=Answer(False, "Its margin is a percentage of the mean, and shrinks with it."),
            bernsen=Answer(True, "Its least contrast is in gray levels, and does not shrink."),
        ),
    ),
    "19.5": _rereading(
        "between",
        Function(
            lambda p, a, b: (b - a) * np.sqrt(p * (1 - p)),
            _SHARES,
            "Each class has one level, so all the variance is between the classes.",
            [
                (
                    lambda p, a, b: p * (1 - p) * (b - a) ** 2,
                    "That is the variance. Take its root.",
                ),
                (lambda p, a, b: p * (1 - p) * (b - a), "The root applies to the shares too."),
                (lambda p, a, b: (a - b) * np.sqrt(p * (1 - p)), "A deviation is never negative."),
            ],
        ),
    ),
    "19.6": _rereading(
        "blank",
        Function(
            lambda k: 1 / (1 + k**2),
            [(-0.5,), (-0.2,), (-1.0,), (-3.0,)],
            "The mean is (1 − p)(b − a) above the ink. Set that equal to |k|·s, and square.",
            [
                (lambda k: k**2 / (1 + k**2), "That is the paper's share of the window."),
                (lambda k: 1 / (1 + abs(k)), "Squaring both sides squares k too."),
            ],
            unit="share",
            tolerance=0.002,
        ),
    ),
    "19.7": _rereading(
        "scores",
        in_parts(
            accuracy=Answer(
                0.989,
                "Count the wrong pixels of both kinds, out of 100,000.",
                [(0.991, "The missed pixels are wrong too."), (0.011, "That is the share wrong.")],
                tolerance=0.0006,
                unit="share",
            ),
            f=Answer(
                600 / 1700,
                "F is twice the hits, over the marked pixels plus the true ones.",
                [
                    (0.425, "F is not the plain mean of precision and recall."),
                    (0.25, "That is the precision."),
                    (0.6, "That is the recall."),
                ],
                tolerance=0.005,
                unit="share",
            ),
        ),
    ),
    "19.8": _rereading(
        "blocks",
        Answer(
            20,
            "Follow one pixel of the mask back: how far does each step look from its center?",
            [
                (15, "That serves Sauvola. But the pixels that it reads must be smoothed rightly."),
                (42, "A window reaches only half its width from its center."),
                (21, "A window of 31 reaches 15 pixels past its center, not 15.5."),
                (40, "That is both sides together. Give the margin on one side."),
            ],
        ),
    ),
    "19.9": _rereading(
        "mixing",
        Answer(
            0.25,
            "The pixel is α·hair + (1 − α)·screen. Solve for α in any one channel.",
            [(0.75, "That is the screen's part. α is the subject's.")],
            tolerance=0.005,
            unit="share",
            also=[np.full(3, 0.25)],  # One for each channel.
        ),
    ),
    "19.10": _rereading(
        "margin",
        Goal(
            _inspected,
            "F",
            "The flawless plates pass. Is the window much wider than a pit, and the margin well "
            "under a pit's contrast? If noise forces a wide margin, smooth first.",
            at_least=0.9,
            praise="The flawless plates pass too.",
            digits=2,
        ),
    ),
    "19.11": _rereading(
        "testing",
        Choice(
            "C",
            {
                "A": "You chose the settings to suit those plates, so their score flatters them.",
                "B": "Almost every pixel is sound metal. What would an empty mask score?",
                "D": "Beating an untuned rival says little of how well either does the job.",
            },
        ),
    ),
}
