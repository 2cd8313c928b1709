"""A question, and the two ways in which a generator makes one: `number` and `choice`."""

import random
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, TypeVar

from umbral.messages import _, ngettext
from umbral.quiz.exhibits import Block, figures

T = TypeVar("T")
SLACK = 0.005  # The relative error allowed for rounding along the way.


class Dice:
    """Draws that rest on `random.random` alone, which Python keeps the same in every version."""

    def __init__(self, seed: bytes | None = None) -> None:
        self._next = random.Random(seed).random

    def whole(self, low: int, high: int, step: int = 1) -> int:
        """One of low, low + step, ..., high."""
        return low + step * int(self._next() * ((high - low) // step + 1))

    def hundredths(self, low: int, high: int, step: int = 1) -> float:
        return self.whole(low, high, step) / 100

    def several(self, count: int, low: int, high: int, step: int = 1) -> list[int]:
        return [self.whole(low, high, step) for _each in range(count)]

    def pick(self, *options: T) -> T:
        return options[self.whole(0, len(options) - 1)]

    def shuffled(self, items: Iterable[T]) -> list[T]:
        return sorted(items, key=lambda item: self._next())


class Degenerate(Exception):
    """These numbers make a poor question, so the generator is run again."""


def require(condition: object) -> None:
    if not condition:
        raise Degenerate


def clear_best(scores: Mapping[int, float], margin: float) -> int:
    """The key of the largest score, which must beat each other score by `margin`."""
    first, second, *_others = sorted(scores, key=scores.__getitem__, reverse=True)
    require(scores[first] - scores[second] >= margin)
    return first


@dataclass(frozen=True)
class Question:
    """One variant, in the reader's language. Its texts are plain, with x_B for a subscript."""

    body: tuple[Block, ...]
    solution: tuple[Block, ...]
    given: Mapping[str, Any]  # What was drawn. It is the same in every language.
    answer: float  # With options, the position of the right one.
    places: int = 0
    tolerance: float = 0
    options: tuple[str, ...] = ()

    @property
    def key(self) -> str:
        """The answer as a marker reads it."""
        if self.options:
            return letter(int(self.answer))
        text = f"{self.answer:.{self.places}f}".replace("-", "−")
        return f"{text} ± {self.tolerance:.{self.places}f}" if self.tolerance else text

    def accepts(self, value: float) -> bool:
        return abs(value - self.answer) <= self.tolerance + 1e-9


Generator = Callable[[Dice], Question]


def letter(position: int) -> str:
    return chr(ord("A") + position)


def _filled(text: str, given: Mapping[str, Any]) -> str:
    return text.format(**{name: figures(value) for name, value in given.items()})


def number(
    text: str,
    why: str,
    answer: float,
    *work: Block,
    places: int = 0,
    show: Sequence[Block] = (),
    unlike: Iterable[float] = (),
    **given: Any,
) -> Question:
    """Ask for a number. `given` fills `text`, and `why` and `work` are the solution.

    `unlike` lists what the usual mistakes give. None of them may earn the mark.
    """
    body = [_filled(text, given), *show]
    tolerance = 0.0
    if places:
        tolerance = round(max(10**-places, SLACK * abs(answer)), places)
        require(abs(answer) >= 20 * tolerance)  # Otherwise a guess would do.
        note = ngettext("Give {count} decimal place.", "Give {count} decimal places.", places)
        body.append(note.format(count=places))
    rounded = round(float(answer), places)
    question = Question(tuple(body), (why, *work), given, rounded, places, tolerance)
    require(not any(abs(slip - rounded) <= 2 * tolerance for slip in unlike))
    return question


def choice(
    dice: Dice,
    text: str,
    why: str,
    right: str,
    options: Mapping[str, str],
    show: Sequence[Block] = (),
    **given: Any,
) -> Question:
    """Ask for one of `options`, of which `right` is the key. They are shuffled."""
    order = dice.shuffled(options)
    return Question(
        (_filled(text, given), *show),
        (why,),
        {**given, "order": order},
        order.index(right),
        options=tuple(options[name] for name in order),
    )


def conventions() -> str:
    """What holds for every question."""
    return _(
        "A pixel at exactly the threshold is dark. log is the natural logarithm. Keep four"
        " significant digits while you calculate."
    )
