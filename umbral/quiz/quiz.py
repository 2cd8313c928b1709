"""A quiz: some kinds of question, and the variants of each that a class's seed gives."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby, zip_longest

from umbral.messages import _
from umbral.quiz.kind import Kind
from umbral.quiz.question import Dice, Question


@dataclass(frozen=True)
class Quiz:
    title: str
    variants: dict[Kind, list[Question]]

    @property
    def papers(self) -> list[tuple[Question, ...]]:
        """Paper n has variant n of each kind."""
        return list(zip(*self.variants.values(), strict=True))


def make_quiz(
    seed: bytes, kinds: Sequence[Kind], count: int, most: int | None = None, round_: int = 1
) -> Quiz:
    """Other lessons or another round give other numbers, so no exam repeats a weekly quiz."""
    lessons = " ".join(dict.fromkeys(kind.lesson for kind in kinds))
    seed += f"/{lessons}/{round_}".encode()
    chosen = _spread(kinds, Dice(seed))[:most]
    title = _("Quiz on {lessons}") if round_ == 1 else _("Quiz on {lessons}, round {round}")
    return Quiz(
        title.format(lessons=lessons, round=round_),
        {kind: kind.variants(seed, count) for kind in kinds if kind in chosen},
    )


def _spread(kinds: Sequence[Kind], dice: Dice) -> list[Kind]:
    """The kinds in a random order that takes one from each lesson in turn."""
    piles = [dice.shuffled(pile) for _lesson, pile in groupby(kinds, lambda kind: kind.lesson)]
    return [kind for turn in zip_longest(*dice.shuffled(piles)) for kind in turn if kind]
