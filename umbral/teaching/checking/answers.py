"""Judges of answers that are values: numbers, words, thresholds and choices."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from numpy.typing import ArrayLike

from umbral.teaching.checking.comparing import Unit, as_parts, same, same_split
from umbral.teaching.checking.verdicts import Exercise, Verdict, is_blank

_MORE_DIGITS = "That is close. If you rounded it, give more digits."


@dataclass(frozen=True)
class Answer:
    """An exercise whose answer is a number, a word, or a sequence of them (a set: in any order).

    `slips` pairs each likely wrong answer with the hint that it calls for; any other gets `hint`.
    With a `unit`, 0.6, 60 and "60%" are one answer. `also` lists other right answers.
    """

    expected: Any
    hint: str
    slips: Sequence[tuple[Any, str]] = ()
    praise: str = ""
    tolerance: float = 1e-9
    unit: Unit = None
    also: Sequence[Any] = ()

    def __call__(self, answer: Any) -> Verdict:
        """Judge an answer."""

        def says(value: Any) -> bool:
            return same(answer, value, self.tolerance, self.unit)

        if any(map(says, [self.expected, *self.also])):
            return Verdict("right", self.praise)
        otherwise = _MORE_DIGITS if self._is_rounded(answer) else self.hint
        return Verdict("wrong", next((hint for slip, hint in self.slips if says(slip)), otherwise))

    def _is_rounded(self, answer: Any) -> bool:
        """Tell whether it is the right number, cut to two or three significant digits."""
        if not isinstance(self.expected, float):
            return False
        roundings = (float(f"{self.expected:.{digits}g}") for digits in (2, 3))
        return any(same(answer, x, unit=self.unit) for x in roundings if not x.is_integer())


@dataclass(frozen=True)
class Split:
    """An exercise whose answer is a threshold: any that divides `levels` as `expected` does.

    `levels` is the picture, or the levels that occur in it.
    """

    expected: float
    levels: ArrayLike
    hint: str
    slips: Sequence[tuple[float, str]] = ()
    praise: str = ""

    def __call__(self, answer: Any) -> Verdict:
        """Judge an answer."""
        if same_split(answer, self.expected, self.levels):
            return Verdict("right", self.praise)
        hints = (hint for slip, hint in self.slips if same_split(answer, slip, self.levels))
        return Verdict("wrong", next(hints, self.hint))


@dataclass(frozen=True)
class Choice:
    """An exercise with a few options. `right` is one, or a list of those that will do.

    `wrong` gives each other option its hint.
    """

    right: str | Sequence[str]
    wrong: Mapping[str, str]
    praise: str = ""

    def __call__(self, answer: Any) -> Verdict:
        """Judge an answer."""
        first, *others = [self.right] if isinstance(self.right, str) else self.right
        options = ", ".join(f'"{o}"' for o in sorted([first, *self.wrong], key=str.lower))
        hint, slips = f"Answer with one of {options}.", list(self.wrong.items())
        return Answer(first, hint, slips, self.praise, also=others)(answer)


def in_parts(**parts: Exercise) -> Exercise:
    """Judge several answers in order, and hint at the first that is wrong."""

    def judge(answer: object) -> Verdict:
        if isinstance(answer, Mapping) and answer.keys() == parts.keys():
            answer = [answer[name] for name in parts]
        values = as_parts(answer, len(parts))
        if values is None:
            return Verdict("wrong", f"Give {len(parts)} values: {', '.join(parts)}.")
        verdicts = []
        for (name, part), value in zip(parts.items(), values, strict=True):
            if is_blank(value):
                return Verdict("wrong", f"Give {name} too.")
            verdicts.append(verdict := part(value))
            if verdict.status == "untried":
                return verdict
            if verdict.status == "wrong":
                return Verdict("wrong", f"Look again at {name}. {verdict.message}")
        return Verdict("right", " ".join(filter(None, (v.message for v in verdicts))))

    return judge
