"""A kind of question, and how to draw its variants."""

from collections.abc import Callable
from dataclasses import dataclass

from umbral.messages import _
from umbral.quiz.question import Degenerate, Dice, Generator, Question

MOST_DRAWS = 20_000
MOST_REPEATS = 50  # After so many in a row, a kind has probably no new variant left.


@dataclass(frozen=True)
class Kind:
    lesson: str
    english_title: str
    generator: Generator

    @property
    def name(self) -> str:
        return self.generator.__name__

    @property
    def title(self) -> str:
        return f"{self.lesson} {_(self.english_title)}"

    def draw(self, dice: Dice) -> Question:
        for _attempt in range(MOST_DRAWS):
            try:
                return self.generator(dice)
            except Degenerate:
                continue
        raise RuntimeError(f"{self.name} rejects everything that it draws.")

    def variants(self, seed: bytes, count: int) -> list[Question]:
        """Variants that differ while the kind allows it. Asking for more keeps the first ones."""
        dice = Dice(seed + b"/" + self.name.encode())
        seen: set[str] = set()
        drawn: list[Question] = []
        repeats = 0
        while len(drawn) < count:
            question = self.draw(dice)
            if repr(question.given) in seen and (repeats := repeats + 1) < MOST_REPEATS:
                continue
            seen.add(repr(question.given))
            drawn.append(question)
            repeats = 0
        return drawn


REGISTERED: list[Kind] = []


def kind(lesson: str, title: str) -> Callable[[Generator], Generator]:
    """Register a generator. Its name enters the seed, so renaming it changes the papers."""

    def register(generator: Generator) -> Generator:
        REGISTERED.append(Kind(lesson, title, generator))
        return generator

    return register
