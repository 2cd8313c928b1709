"""What the editions of all three assignments are drawn with."""

import hashlib
from collections.abc import Callable, Sequence
from random import Random
from statistics import mean
from typing import Any, NamedTuple, TypeVar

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

    words: str
    code: str
    pick: Callable[..., Any]


MEAN_OF_TIES = TieRule("their mean", "np.mean", mean)
TIE_RULES = [TieRule("the lowest of them", "min", min), TieRule("the highest of them", "max", max)]
