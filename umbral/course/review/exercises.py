"""The exercises of lesson 19."""

from typing import Any

import numpy as np

from umbral.course.review.figures import SHAPE, plate, scene
from umbral.messages import _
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

# The lesson that teaches each topic.
LESSON_OF = {
    "noise": "01",
    "side": "01",
    "between": "02",
    "failures": "03",
    "small": "03",
    "scores": "03b",
    "valley": "05",
    "light": "08",
    "ratio": "08",
    "window": "09",
    "blank": "09",
    "margin": "09",
    "testing": "13",
    "costs": "13b",
    "blocks": "15",
    "stacks": "15b",
    "hue": "15c",
    "mixing": "16",
}
# What each cause would look like, for one who names it wrongly.
_SIGNS = {
    "noise": _("Noise joins the two peaks, and it makes specks in both classes."),
    "small": _(
        "A small foreground makes a very small peak, and the threshold divides the large peak."
    ),
    "light": _("Uneven illumination makes a mask correct in one region and black in another."),
    "window": _("A small window keeps the edges of objects and loses their centers."),
    "blank": _("Blank windows give false positives far from the objects, but not near them."),
    "side": _("With the wrong class, the outline is good, but black and white are exchanged."),
}
_MOST_FALSE_PIXELS = 10


def _rereading(topic: str, judge: Exercise) -> Exercise:
    """The judge, with a lesson to read after a wrong answer. The innermost topic is named."""

    def pointer(number: str) -> str:
        return _("Read lesson {number} again.").format(number=number)

    def with_pointer(answer: Any) -> Verdict:
        verdict = judge(answer)
        has_one = verdict.message.endswith(tuple(map(pointer, LESSON_OF.values())))
        if verdict.status != "wrong" or has_one:
            return verdict
        return Verdict("wrong", "\n".join([verdict.message, pointer(LESSON_OF[topic])]))

    return with_pointer


def _diagnosis(cause: str, clue: str) -> Exercise:
    others = {other: "\n".join([sign, clue]) for other, sign in _SIGNS.items() if other != cause}
    return _rereading(cause, Choice(cause, others))


def _f(mask: Any, truth: Any) -> float:
    return score(as_mask(mask, SHAPE), truth).f_measure


def _repair(letter: str, topic: str, hint: str) -> Exercise:
    def f(mask: Any) -> float:
        return _f(mask, scene(letter).truth)

    swapped = (
        lambda mask: f(np.logical_not(mask)) > 0.5,
        _("That mask selects the background, not the discs."),
    )
    return _rereading(
        topic,
        Goal(
            f, _("F on image {letter}").format(letter=letter), hint, 0.9, slips=[swapped], digits=2
        ),
    )


def _inspected(find_pits: Any) -> dict[str, float]:
    plates = {
        _("pits: {count}").format(count=n): plate(10 + i, n) for i, n in enumerate([2, 5, 9, 14])
    }
    scores = {name: _f(call(find_pits, p.image), p.truth) for name, p in plates.items()}
    for seed in (20, 21, 22):
        marked = as_mask(call(find_pits, plate(seed, 0).image), SHAPE).sum()
        if marked > 0.15 * np.prod(SHAPE):
            raise Mistake(
                _(
                    "A plate without pits has {count} false positives. A method that always splits "
                    "the pixels into two classes cannot give an empty mask."
                ).format(count=marked)
            )
        if marked > _MOST_FALSE_PIXELS:
            raise Mistake(
                _(
                    "A plate without pits has {count} false positives, because noise crosses your "
                    "threshold. Smooth first. Then put the threshold halfway between metal and pit."
                ).format(count=marked)
            )
    return scores


_SHARES = [(0.5, 40, 200), (0.1, 50, 150), (0.8, 0, 10), (0.0, 30, 90)]

EXERCISES: dict[str, Exercise] = {
    "global_causes": _rereading(
        "failures",
        in_parts(
            A=_diagnosis(
                "noise", _("Does A's histogram have a valley? Is one region of its mask worse?")
            ),
            B=_diagnosis(
                "small", _("Is there a threshold in B's histogram that would have worked?")
            ),
            C=_diagnosis("light", _("In which region is C's mask wrong?")),
        ),
    ),
    "repair": _rereading(
        "failures",
        in_parts(
            mask_a=_repair(
                "A", "noise", _("No threshold separates these levels. Change the image.")
            ),
            mask_b=_repair(
                "B",
                "valley",
                _("There is a valley. Which method finds it when one class is very small?"),
            ),
            mask_c=_repair(
                "C", "light", _("Use a local method, with a window much wider than a disc.")
            ),
        ),
    ),
    "local_causes": _rereading(
        "window",
        in_parts(
            D=_diagnosis("window", _("Which part of each coin is in the mask?")),
            E=_diagnosis(
                "blank", _("Is the shadowed side of E worse? Where are the black patches?")
            ),
            F=_diagnosis("side", _("What is black in F's mask?")),
        ),
    ),
    "half_light": _rereading(
        "ratio",
        in_parts(
            mask_1=Answer(True, _("Paper at 200 falls to 100. Which side of 128 is it on now?")),
            mask_2=Answer(False, _("Every variance is divided by 4. Does the best split move?")),
            mask_3=Answer(
                False, _("I, m and s are all divided by 2. Does that change I ≤ m + k·s?")
            ),
            mask_4=Answer(
                False, _("This rule uses a percentage of the window mean. Divide both sides by 2.")
            ),
            mask_5=Answer(
                True, _("This rule has a constant in gray levels, which is not divided by 2.")
            ),
        ),
    ),
    "deviation": _rereading(
        "between",
        Function(
            lambda p, a, b: (b - a) * np.sqrt(p * (1 - p)),
            _SHARES,
            _("Each class has one level, so all the variance is between the classes."),
            [
                (
                    lambda p, a, b: p * (1 - p) * (b - a) ** 2,
                    _("That is the variance. Take its root."),
                ),
                (
                    lambda p, a, b: p * (1 - p) * (b - a),
                    _("The square root also applies to p(1 − p)."),
                ),
                (
                    lambda p, a, b: (a - b) * np.sqrt(p * (1 - p)),
                    _("A deviation is never negative."),
                ),
            ],
            random_case=lambda rng, size: (
                round(rng.random(), 2),
                int(rng.integers(100)),
                int(rng.integers(100, 256)),
            ),
        ),
    ),
    "most_ink": _rereading(
        "blank",
        Function(
            lambda k: 1 / (1 + k**2),
            [(-0.5,), (-0.2,), (-1.0,), (-3.0,)],
            _("The mean is (1 − p)(b − a) above the ink. Set that equal to |k|·s, and square."),
            [
                (lambda k: k**2 / (1 + k**2), _("That is the fraction of paper in the window.")),
                (lambda k: 1 / (1 + abs(k)), _("Squaring both sides squares k too.")),
            ],
            unit="share",
            tolerance=0.002,
            random_case=lambda rng, size: (-round(rng.uniform(0.1, size / 2), 2),),
        ),
    ),
    "scores": _rereading(
        "scores",
        in_parts(
            accuracy=Answer(
                0.989,
                _("Count the wrong pixels of both kinds, out of 100,000."),
                [
                    (0.991, _("The false negatives are wrong too.")),
                    (0.011, _("That is the fraction of wrong pixels.")),
                ],
                tolerance=0.0006,
                unit="share",
            ),
            f=Answer(
                600 / 1700,
                _("Find TP, FP and FN. Then F = 2 TP / (2 TP + FP + FN)."),
                [
                    (0.425, _("F is not the plain mean of precision and recall.")),
                    (0.25, _("That is the precision.")),
                    (0.6, _("That is the recall.")),
                ],
                tolerance=0.005,
                unit="share",
            ),
        ),
    ),
    "overlap": _rereading(
        "blocks",
        Answer(
            20,
            _("Find the radius of each window, and add the radii."),
            [
                (
                    15,
                    _(
                        "That is enough for Sauvola's method alone. The smoothed pixels also "
                        "need neighbors."
                    ),
                ),
                (42, _("A window extends only half its width from its center.")),
                (21, _("A window of 31 has a radius of 15, not 15.5.")),
                (40, _("That is both sides together. Give the overlap on one side.")),
            ],
        ),
    ),
    "beyond_gray": _rereading(
        "costs",
        in_parts(
            probability=Answer(
                0.1,
                _("At the threshold, both decisions have the same expected cost: 9·t = 1 − t."),
                [(0.9, _("False negatives are expensive, so the threshold must be low."))],
                unit="share",
            ),
            stack_rule=_rereading(
                "stacks",
                Choice("noise", {"otsu": _("What does Otsu's method do with an empty slice?")}),
            ),
            red=_rereading(
                "hue", Choice(["or", "|"], {"and": _("No hue is both below 0.05 and above 0.95.")})
            ),
        ),
    ),
    "alpha": _rereading(
        "mixing",
        Answer(
            0.25,
            _("The pixel is α·hair + (1 − α)·screen. Solve for α in any one channel."),
            [(0.75, _("That is the screen's part. α is the hair's part."))],
            tolerance=0.005,
            unit="share",
            also=[np.full(3, 0.25)],  # One for each channel.
        ),
    ),
    "pits": _rereading(
        "margin",
        Goal(
            _inspected,
            "F",
            _(
                "The plates without pits pass. Use a window much wider than a pit, and "
                "a threshold halfway between metal and pit. If there are specks, smooth"
                " first."
            ),
            at_least=0.9,
            praise=_("The plates without pits also pass."),
            digits=2,
        ),
    ),
    "evidence": _rereading(
        "testing",
        Choice(
            "C",
            {
                "A": _(
                    "You chose the settings on those plates, so their scores are too optimistic."
                ),
                "B": _("Almost every pixel is background. What is the accuracy of an empty mask?"),
                "D": _(
                    "The other methods are untuned, and this comparison does not say "
                    "whether yours is good enough."
                ),
            },
        ),
    ),
}
