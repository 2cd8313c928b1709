"""Judges of answers that are values: numbers, words, thresholds and choices."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from numpy.typing import ArrayLike

from umbral.messages import _
from umbral.teaching.checking.comparing import Unit, as_parts, same, same_split
from umbral.teaching.checking.verdicts import Exercise, Verdict, is_blank


@dataclass(frozen=True)
class Answer:
    """An exercise whose answer is a number, a word, or a sequence of them (a set: in any order).

    `slips` pairs each likely wrong answer with the hint that it calls for; any other gets `hint`.
    With a `unit`, 0.6, 60 and "60%" are one answer. `also` lists other right answers. A decimal
    comma will do, and so will rounding to three digits. If the student works from rounded figures,
    set `tolerance` to the error that those can cause.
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
        if _has_decimals(self.expected):
            answer = _joined_at_comma(answer)

        def says(value: Any) -> bool:
            return same(answer, value, self.tolerance, self.unit)

        def is_rounded_to(*digits: int) -> bool:
            return any(same(answer, rounded(self.expected, n), unit=self.unit) for n in digits)

        if any(map(says, [self.expected, *self.also])):
            return Verdict("right", self.praise)
        if hint := next((hint for slip, hint in self.slips if says(slip)), None):
            return Verdict("wrong", hint)
        if is_rounded_to(3, 4, 5):
            return Verdict("right", self.praise)
        if is_rounded_to(2):
            return Verdict("wrong", _("That is close. If you rounded it, give more digits."))
        return Verdict("wrong", self.hint)


def _has_decimals(value: Any) -> bool:
    return isinstance(value, float) and not value.is_integer()


def _joined_at_comma(answer: Any) -> Any:
    """Python reads ``x = 3,667`` as a pair of whole numbers."""
    if isinstance(answer, tuple) and list(map(type, answer)) == [int, int] and answer[1] >= 0:
        return float("{}.{}".format(*answer))
    return answer


def rounded(value: Any, digits: int) -> Any:
    """To so many significant digits, but never to a whole number: that may be another answer."""
    if isinstance(value, list | tuple):
        return [rounded(part, digits) for part in value]
    if _has_decimals(value) and _has_decimals(short := float(f"{value:.{digits}g}")):
        return short
    return value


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
        hint = _("Answer with one of {options}.").format(options=options)
        return Answer(first, hint, list(self.wrong.items()), self.praise, also=others)(answer)


def in_parts(**parts: Exercise) -> Exercise:
    """Judge several answers in order, and hint at the first that is wrong."""

    def judge(answer: object) -> Verdict:
        if isinstance(answer, Mapping) and answer.keys() == parts.keys():
            answer = [answer[name] for name in parts]
        values = as_parts(answer, len(parts))
        if values is None:
            text = _("Give {count} values: {names}.")
            return Verdict("wrong", text.format(count=len(parts), names=", ".join(parts)))
        verdicts = []
        for (name, part), value in zip(parts.items(), values, strict=True):
            if is_blank(value):
                return Verdict("wrong", _("Give {name} too.").format(name=name))
            verdicts.append(verdict := part(value))
            if verdict.status == "untried":
                return verdict
            if verdict.status == "wrong":
                text = _("Look again at {name}.").format(name=name)
                return Verdict("wrong", f"{text} {verdict.message}")
        return Verdict("right", " ".join(filter(None, (v.message for v in verdicts))))

    return judge
