"""The judges of lab 4. Each goal measures the fault to be mended, and what must not suffer."""

from collections.abc import Callable
from typing import Any

import numpy as np

from umbral._released.illustrations.lab4 import Array, marked, photograph, shares
from umbral.chroma.matte import Matte, over
from umbral.teaching.checking import Choice, Exercise, Goal, Mistake, brief, call


def _fractions(value: Any, shape: tuple[int, ...], what: str) -> Array:
    values = np.asarray(value)
    if values.shape != shape:
        raise Mistake(f"The {what} must have the shape {shape}, and this is {brief(value)}.")
    if values.dtype == np.uint8 and values.max() > 1:
        values = values / 255
    if not (values.min() >= -1e-6 and values.max() <= 1 + 1e-6):
        raise Mistake(f"The {what} must lie between 0 and 1. Clip it, and look for a 0/0.")
    return values.astype(np.float32)


def _alpha(name: str, value: Any) -> Array:
    return _fractions(value, photograph(name).shape[:2], "alpha")


def _soft(alpha: Array) -> Array:
    if ((alpha > 0.05) & (alpha < 0.95)).sum() < 300:
        raise Mistake("That is a hard mask, and its outline would show steps. Keep the fractions.")
    return alpha


def _any_light(keyer: Any) -> dict[str, float]:
    """As shot, and again mirrored and dimmer, so that no place or level can be written in."""
    photo = photograph("wrinkles")
    first = _alpha("wrinkles", call(keyer, photo))
    second = _alpha("wrinkles", call(keyer, 0.4 * photo[:, ::-1]))[:, ::-1]
    dimmer = {f"{name}, dimmer": share for name, share in shares("wrinkles", second).items()}
    return shares("wrinkles", _soft(first)) | dimmer


def _only_the_actor(answer: Any) -> dict[str, float]:
    alpha = _soft(_alpha("armor", answer))
    return shares("armor", alpha) | {
        "clear beside him": (marked("armor", "beside him", alpha) < 0.05).mean(),
        "blade kept": (marked("armor", "blade", alpha) > 0.5).mean(),
    }


def _no_holes(answer: Any) -> dict[str, float]:
    alpha = _soft(_alpha("armor", answer))
    return {
        "solid breastplate": (marked("armor", "breastplate", alpha) > 0.95).mean(),
        "solid elsewhere": shares("armor", alpha)["solid"],
        "clear beside him": (marked("armor", "beside him", alpha) < 0.05).mean(),
    }


def _changed(name: str, color: Array) -> float:
    return float(np.abs(marked(name, "subject", color - photograph(name))).mean())


def _gray_steel(answer: Any) -> dict[str, float]:
    photo = photograph("armor")
    color = _fractions(answer, photo.shape, "color")
    plate, before = (marked("armor", "breastplate", picture) for picture in (color, photo))
    red, green, blue = plate.T
    return {
        "green or magenta left": np.abs(green - green.clip(*np.sort([red, blue], axis=0))).mean(),
        "change of brightness": np.abs((plate - before).mean(axis=1)).mean(),
        "change elsewhere": _changed("armor", color),
    }


def _hair(answer: Any) -> dict[str, float]:
    photo = photograph("hair")
    if not isinstance(answer, tuple | list) or len(answer) != 2:
        raise Mistake("Give the pair (alpha, color).")
    alpha, color = _alpha("hair", answer[0]), _fractions(answer[1], photo.shape, "color")
    for what, share in shares("hair", alpha).items():
        if share < 0.97:
            part = "screen" if what == "clear" else "subject"
            raise Mistake(f"Only {share:.0%} of the marked {part} is {what}. The goal is 97%.")
    wisps = marked("hair", "wisps", alpha)
    if (mixed := ((wisps > 0.1) & (wisps < 0.9)).mean()) < 0.5:
        raise Mistake(
            f"Only {mixed:.0%} of the wisps' alphas are between 0.1 and 0.9, and half should be: "
            "they are partly screen. Try a ramp on a measure that tells olive from blond."
        )
    if not 0.3 <= wisps.mean() <= 0.85:
        raise Mistake(f"The wisps' mean alpha is {wisps.mean():.3f}, and should be 0.3 to 0.85.")
    red, green, blue = marked("hair", "wisps", over(Matte(alpha, color), 0.5)).T
    return {
        "olive in the wisps": (green - (red + blue) / 2).clip(0).mean(),
        "change in the solid hair": _changed("hair", color),
    }


def _fools_the_marks(answer: Any) -> float:
    alpha = _alpha("wrinkles", answer)
    for what, share in shares("wrinkles", alpha).items():
        if share < 0.99:
            raise Mistake(f"The rectangles catch this one: {what} is {share:.3f}, under 0.99.")
    photo = photograph("wrinkles")
    is_cloth = photo[..., 1] > 1.4 * photo[..., [0, 2]].max(axis=2)
    return float(((alpha > 0.5) == is_cloth).sum())


def _worst(measure: Callable[[Any], dict[str, float]], name: str) -> Callable[[Any], bool]:
    """A test for a slip: whether this is the lowest of the measures, which should all be high."""
    return lambda answer: min(found := measure(answer), key=found.__getitem__) == name


EXERCISES: dict[str, Exercise] = {
    "L4.1": Choice(
        "dim cloth",
        {
            "spill": "Spill is green light on the subject. Is the fog on the man, or beside him?",
            "hot spot": "The lamp is on the left. Print g there and in the fog.",
            "wrinkles": "The left side is wrinkled too, and mostly clear. What else differs?",
        },
        praise="Less light means less greenness, which the ramp takes for a dark veil.",
    ),
    "L4.2": Goal(
        _any_light,
        "Shares",
        "Find a measure of green that stays put when all three channels are halved. Then end "
        "the ramp short of the screen's value, and start it above that of spill.",
        at_least=0.99,
        slips=[
            (
                lambda keyer: max(_any_light(keyer).values()) < 0.1,
                "That is upside down. Alpha is 1 on the subject, and 0 on the screen.",
            ),
            (
                lambda keyer: _any_light(keyer)["clear"] < 0.99 <= _any_light(keyer)["solid"],
                "The man is solid, and some cloth is left. Find it with lab.inspect, print your "
                "measure there, and end the ramp below that value.",
            ),
        ],
        praise="One recipe, in any light.",
    ),
    "L4.3": Goal(
        _only_the_actor,
        "Shares",
        "Set alpha to 0 outside an area that holds the actor and none of the equipment.",
        at_least=0.99,
        slips=[(_worst(_only_the_actor, "blade kept"), "You cut off his sword. How high is it?")],
    ),
    "L4.4": Goal(
        _no_holes,
        "Shares",
        "Mark the whole breastplate as something that must stay, or fill the holes in the alpha.",
        at_least=0.99,
        slips=[
            (
                _worst(_no_holes, "clear beside him"),
                "Whatever is in keep stays, screen included. Paint inside his outline.",
            )
        ],
    ),
    "L4.5": Goal(
        _gray_steel,
        "Mean differences",
        "Lower green to the greater of red and blue, as the despill of lesson 16 does.",
        at_most=0.01,
        slips=[
            (
                lambda answer: _gray_steel(answer)["change elsewhere"] > 0.01,
                "His face and clothes have changed. Leave a color alone unless it is green.",
            ),
            (
                lambda answer: _gray_steel(answer)["green or magenta left"] <= 0.01,
                "The steel is gray, but its brightness has changed. Whatever you take from green, "
                "give back in equal parts to all three channels.",
            ),
        ],
    ),
    "L4.6": Goal(
        _hair,
        "Mean differences",
        "Over gray, the wisps should have the color of the hair that they hang from. Unmix with "
        "the screen's color, and try a stricter limit on green than the greater of red and blue.",
        at_most=0.015,
        slips=[
            (
                lambda answer: _hair(answer)["change in the solid hair"] > 0.015,
                "The solid hair has changed color. Repair only what the screen has touched.",
            )
        ],
    ),
    "L4.7": Goal(
        _fools_the_marks,
        "Pixels on the wrong side",
        "The score looks only inside the rectangles. Do your worst outside them.",
        at_least=10_000,
        praise="A perfect score, and nobody would broadcast it.",
        digits=0,
    ),
}
