"""What the editions of all three assignments are drawn with."""

import hashlib
from collections.abc import Callable, Sequence
from random import Random
from statistics import mean
from typing import Any, NamedTuple, TypeVar

from umbral.messages import N_
from umbral.teaching.homework.checks import seed_of

T = TypeVar("T")


class Dice:
    """The random choices of one class, for one assignment."""

    def __init__(self, name: str, seed: bytes, kept: dict[str, Any]) -> None:
        self.random = Random(hashlib.sha256(name.encode() + seed).digest()).random
        self.hidden_seed = seed_of(seed.hex())  # What ``teacher_seed()`` returns in marking.
        self.kept = kept  # Values that are slow to find. They are stored with the edition.

    def pick(self, choices: Sequence[T]) -> T:
        """Of `Random`'s methods, only ``random`` is promised to stay the same in every Python."""
        return choices[int(self.random() * len(choices))]


class TieRule(NamedTuple):
    """Which of several best thresholds to return: in the task's words, in code, and here."""

    sentence: str
    code: str
    pick: Callable[..., Any]

    @property
    def name(self) -> str:
        return self.pick.__name__


MEAN_OF_TIES = TieRule(N_("Then return their mean."), "np.mean", mean)
TIE_RULES = [
    TieRule(N_("Then return the lowest of them."), "min", min),
    TieRule(N_("Then return the highest of them."), "max", max),
]
