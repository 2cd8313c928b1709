"""Chroma keying: lesson 16."""

from collections.abc import Sequence

from umbral.messages import N_, _
from umbral.quiz.exhibits import formula
from umbral.quiz.kind import kind
from umbral.quiz.question import Dice, Question, number, require


def _screen(dice: Dice) -> list[float]:
    return [dice.hundredths(10, 30, 10), dice.hundredths(70, 90, 10), dice.hundredths(10, 30, 10)]


def _greenness(color: Sequence[float]) -> float:
    return color[1] - max(color[0], color[2])


@kind("16", N_("The compositing equation"))
def composite(dice: Dice) -> Question:
    subject, screen = [tenths / 10 for tenths in dice.several(3, 1, 6)], _screen(dice)
    alpha = dice.hundredths(10, 90, 10)
    c, b = subject[1], screen[1]
    return number(
        _(
            "A subject with the RGB color C = ({subject}) has α = {alpha} in one pixel. The"
            " screen behind it is B = ({screen}). Find the green channel of the pixel."
        ),
        _("In each channel, I = α C + (1 − α) B."),
        alpha * c + (1 - alpha) * b,
        formula("{} · {} + {} · {}", alpha, c, 1 - alpha, b),
        places=2,
        unlike=[alpha * b + (1 - alpha) * c],
        subject=subject,
        screen=screen,
        alpha=alpha,
    )


@kind("16", N_("Alpha from greenness"))
def ramp_alpha(dice: Dice) -> Question:
    screen, gray, alpha = _screen(dice), dice.hundredths(20, 90, 10), dice.hundredths(20, 90, 10)
    require(screen[0] != screen[2])
    pixel = [round(alpha * gray + (1 - alpha) * channel, 2) for channel in screen]
    return number(
        _(
            "A gray subject partly covers a screen with the RGB color B = ({screen}). The pixel"
            " is I = ({pixel}). Find α."
        ),
        _(
            "Greenness is green minus the larger of red and blue. A gray subject has none, so all"
            " of it comes from the screen."
        ),
        alpha,
        formula("α = 1 − g(I) / g(B) = 1 − {} / {}", _greenness(pixel), _greenness(screen)),
        places=2,
        unlike=[1 - alpha],
        screen=screen,
        pixel=pixel,
    )


@kind("16", N_("Despill"))
def despill(dice: Dice) -> Question:
    pixel = [value / 100 for value in dice.several(3, 20, 90, 5)]
    require(_greenness(pixel) > 0 and pixel[0] != pixel[2])
    return number(
        _(
            "A pixel has the RGB color ({pixel}). Despill removes all its greenness, and changes"
            " only the green channel. Find the new green."
        ),
        _("Green is limited to the larger of red and blue."),
        max(pixel[0], pixel[2]),
        formula("max({}, {})", pixel[0], pixel[2]),
        places=2,
        pixel=pixel,
    )
