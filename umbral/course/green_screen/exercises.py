"""The judges of lab 4."""

from collections.abc import Callable
from typing import Any

import numpy as np

from umbral.chroma.matte import Matte, over
from umbral.course.green_screen.photos import Array, marked, photograph, scores
from umbral.messages import _
from umbral.teaching.checking import Choice, Exercise, Goal, Mistake, brief, call


def _fractions(value: Any, shape: tuple[int, ...], what: str) -> Array:
    values = np.asarray(value)
    if values.shape != shape:
        raise Mistake(
            _("{name} must have the shape {shape}, and this is {value}.").format(
                name=what, shape=shape, value=brief(value)
            )
        )
    if values.dtype == np.uint8 and values.max() > 1:
        values = values / 255
    if not (values.min() >= -1e-6 and values.max() <= 1 + 1e-6):
        raise Mistake(
            _("{name} must lie between 0 and 1. Clip it, and look for a 0/0.").format(name=what)
        )
    return values.astype(np.float32)


def _alpha(name: str, value: Any) -> Array:
    return _fractions(value, photograph(name).shape[:2], "alpha")


def _soft(alpha: Array) -> Array:
    if ((alpha > 0.05) & (alpha < 0.95)).sum() < 300:
        raise Mistake(
            _("That is a hard mask, and its outline would show steps. Keep the fractions.")
        )
    return alpha


def _any_light(keyer: Any) -> dict[str, float]:
    """As shot, and again mirrored and dimmer, so that no place or level can be written in."""
    photo = photograph("wrinkles")
    first = _alpha("wrinkles", call(keyer, photo))
    second = _alpha("wrinkles", call(keyer, 0.4 * photo[:, ::-1]))[:, ::-1]
    dimmer = {f"{name}, dimmer": score for name, score in scores("wrinkles", second).items()}
    _soft(first)
    fade = np.linspace(0, 1, photo.shape[1], dtype=np.float32)[:, None]
    veiled = photo.copy()
    veiled[:40] = 0.4 * fade + (1 - fade) * photo[:40, :185].mean(axis=(0, 1))
    veil = _alpha("wrinkles", call(keyer, veiled))[20]
    if ((veil > 0.05) & (veil < 0.95)).mean() < 0.04:
        raise Mistake(
            _(
                "Where cloth fades slowly into gray, your alpha jumps from 0 "
                "to 1. Take the fractions "
                "from each pixel's color, with a ramp. A blurred mask is not enough."
            )
        )
    return scores("wrinkles", first) | dimmer


def _only_the_actor(answer: Any) -> dict[str, float]:
    alpha = _soft(_alpha("armor", answer))
    return scores("armor", alpha) | {
        "clear beside him": (marked("armor", "beside him", alpha) < 0.05).mean(),
        "blade kept": (marked("armor", "blade", alpha) > 0.5).mean(),
    }


def _no_holes(answer: Any) -> dict[str, float]:
    alpha = _soft(_alpha("armor", answer))
    return {
        "solid breastplate": (marked("armor", "breastplate", alpha) > 0.95).mean(),
        "solid elsewhere": scores("armor", alpha)["solid"],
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


def _wisps(answer: Any) -> dict[str, float]:
    alpha = _alpha("hair", answer)
    wisps = marked("hair", "wisps", alpha)
    if (mixed := ((wisps > 0.1) & (wisps < 0.9)).mean()) < 0.5:
        message = _(
            _(
                "Only {mixed:.0%} of the wisps' alphas are between 0.1 and "
                "0.9, and half should be: "
                "they are partly screen. Try a ramp on a measure that separates olive from blond."
            )
        )
        raise Mistake(message.format(mixed=mixed))
    if not 0.3 <= wisps.mean() <= 0.85:
        message = _("The wisps' mean alpha is {mean:.3f}, and should be 0.3 to 0.85.")
        raise Mistake(message.format(mean=wisps.mean()))
    return scores("hair", alpha)


def hair_matte(answer: Any) -> dict[str, float]:
    if not isinstance(answer, tuple | list) or len(answer) != 2:
        raise Mistake(_("Give the pair (alpha, color)."))
    alpha = _alpha("hair", answer[0])
    color = _fractions(answer[1], photograph("hair").shape, "color")
    for what, score in _wisps(alpha).items():
        if score < 0.97:
            message = _("The score {name} is only {score:.0%}. The goal is 97%.")
            raise Mistake(message.format(name=what, score=score))
    red, green, blue = marked("hair", "wisps", over(Matte(alpha, color), 0.5)).T
    return {
        "olive in the wisps": (green - (red + blue) / 2).clip(0).mean(),
        "change in the solid hair": _changed("hair", color),
    }


def _fools_the_marks(answer: Any) -> float:
    alpha = _alpha("wrinkles", answer)
    for what, score in scores("wrinkles", alpha).items():
        if score < 0.99:
            raise Mistake(
                _("The rectangles detect this error: {name} is {score:.3f}, under 0.99.").format(
                    name=what, score=score
                )
            )
    photo = photograph("wrinkles")
    is_cloth = photo[..., 1] > 1.4 * photo[..., [0, 2]].max(axis=2)
    return float(((alpha > 0.5) == is_cloth).sum())


def _worst(measure: Callable[[Any], dict[str, float]], name: str) -> Callable[[Any], bool]:
    """A test for a slip: whether this is the lowest of the measures, which should all be high."""
    return lambda answer: min(found := measure(answer), key=found.__getitem__) == name


def _hair_color(color: Any) -> dict[str, float]:
    photo = photograph("hair")
    alpha = np.interp(photo[..., 0] - photo[..., 1], [-0.3, 0.1], [0, 1])
    alpha[:, :900] = 1
    return hair_matte((alpha, color))


def hair_goal(measure: Callable[[Any], dict[str, float]]) -> Goal:
    """The goal for the hair's color, whether the answer is the color or a whole matte."""
    return Goal(
        measure,
        _("Mean differences"),
        _(
            "Over gray, the wisps should have the color of the hair beside them. "
            "Limit green to the mean of red and blue."
        ),
        at_most=0.015,
        slips=[
            (
                lambda answer: measure(answer)["change in the solid hair"] > 0.015,
                _("The solid hair has changed color. Change only the columns from 900 on."),
            )
        ],
    )


EXERCISES: dict[str, Exercise] = {
    "fog": Choice(
        "dim cloth",
        {
            "spill": _(
                "Spill is green light on the subject. Is the fog on the man, or beside him?"
            ),
            "hot spot": _("The lamp is on the left. Print the greenness there and in the fog."),
            "wrinkles": _("The left side is wrinkled too, and mostly clear. What else differs?"),
        },
        praise=_("Less light gives less greenness, so the ramp's alpha stays above 0."),
    ),
    "any_light": Goal(
        _any_light,
        _("Fractions"),
        _(
            "Find a measure of green that stays the same when all three "
            "channels are halved. Then end "
            "the ramp below the screen's value, and start it above that of spill."
        ),
        at_least=0.99,
        slips=[
            (
                lambda keyer: max(_any_light(keyer).values()) < 0.1,
                _("That is inverted. Alpha is 1 on the subject, and 0 on the screen."),
            ),
            (
                lambda keyer: _any_light(keyer)["clear"] < 0.99 <= _any_light(keyer)["solid"],
                _(
                    "The man is solid, and some cloth is left. Find it with "
                    "lab.inspect, print your "
                    "measure there, and end the ramp below that value."
                ),
            ),
        ],
        praise=_("The same keyer works in both illuminations."),
    ),
    "garbage_matte": Goal(
        _only_the_actor,
        _("Fractions"),
        _("Set alpha to 0 outside an area that holds the actor and none of the equipment."),
        at_least=0.99,
        slips=[
            (_worst(_only_the_actor, "blade kept"), _("You cut off his sword. How high is it?"))
        ],
    ),
    "holes": Goal(
        _no_holes,
        _("Fractions"),
        _(
            "Mark the whole breastplate as something that must stay, or "
            "fill the holes in the alpha."
        ),
        at_least=0.99,
        slips=[
            (
                _worst(_no_holes, "clear beside him"),
                _("Everything in keep stays, even screen. Mark only pixels inside his outline."),
            )
        ],
    ),
    "steel": Goal(
        _gray_steel,
        _("Mean differences"),
        _("Lower green to the greater of red and blue, as the despill of lesson 16 does."),
        at_most=0.01,
        slips=[
            (
                lambda answer: _gray_steel(answer)["change elsewhere"] > 0.01,
                _("His face and clothes have changed. Change a color only if it is green."),
            ),
            (
                lambda answer: _gray_steel(answer)["green or magenta left"] <= 0.01,
                _(
                    "The steel is gray, but its brightness has changed. "
                    "Whatever you take from green, "
                    "give back in equal parts to all three channels."
                ),
            ),
        ],
    ),
    "hair_alpha": Goal(
        _wisps,
        _("Fractions"),
        _("Alpha must be 0 on the screen, and 1 on all the hair left of column 900."),
        at_least=0.97,
    ),
    "hair_color": hair_goal(_hair_color),
    "fool_the_score": Goal(
        _fools_the_marks,
        _("Pixels on the wrong side"),
        _("The score looks only inside the rectangles. Change the alpha outside them."),
        at_least=10_000,
        praise=_("A perfect score, and nobody would broadcast it."),
        digits=0,
    ),
}
