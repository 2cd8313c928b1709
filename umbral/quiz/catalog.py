"""The kinds of question, by lesson, and how to draw their variants."""

from collections.abc import Callable, Iterable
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


_REGISTERED: list[Kind] = []


def kind(lesson: str, title: str) -> Callable[[Generator], Generator]:
    """Register a generator. Its name enters the seed, so renaming it changes the papers."""

    def register(generator: Generator) -> Generator:
        _REGISTERED.append(Kind(lesson, title, generator))
        return generator

    return register


def all_kinds() -> list[Kind]:
    import umbral.quiz.kinds  # noqa: F401

    return sorted(_REGISTERED, key=lambda each: each.lesson)


def kinds_of(lessons: Iterable[str | int]) -> list[Kind]:
    """The kinds of those lessons, in the course's order. "core" stands for the core path."""
    from umbral.course.outline import OUTLINE

    known = dict.fromkeys(each.lesson for each in all_kinds())
    wanted = set()
    for lesson in " ".join(map(str, lessons)).lower().replace(",", " ").split():
        padded = lesson.zfill(2 if lesson.isdigit() else 3)
        if lesson == "core":
            wanted |= {each.number for each in OUTLINE if each.core}
        elif padded in known:
            wanted.add(padded)
        else:
            message = _("There are no questions on lesson {lesson}. Choose from: {lessons}")
            raise ValueError(message.format(lesson=lesson, lessons=" ".join([*known, "core"])))
    return [each for each in all_kinds() if each.lesson in wanted]
