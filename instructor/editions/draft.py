"""A source that is being turned into an edition."""

from collections.abc import Sequence
from dataclasses import dataclass
from random import Random
from textwrap import dedent, indent
from typing import Any, TypeVar

import numpy as np

from marking import Refusal
from marking.course import Assignment

T = TypeVar("T")


@dataclass
class Draft:
    assignment: Assignment
    dice: Random
    hidden_seed: int  # What ``teacher_seed()`` will return while this class is marked.

    def pick(self, choices: Sequence[T]) -> T:
        """Of `Random`'s methods, only ``random`` is promised to stay the same in every Python."""
        return choices[int(self.dice.random() * len(choices))]

    def read(self, name: str) -> str:
        return next((cell.source for cell in self.assignment.source.cells if cell.id == name), "")

    def write(self, name: str, source: str) -> None:
        for cell in self.assignment.source.cells:
            if cell.id == name:
                cell.source = source

    def _find(self, name: str, text: str, start: int = 0) -> int:
        place = self.read(name).find(text, start)
        if place < 0:
            raise Refusal(
                f"The cell '{name}' of source/{self.assignment.name} lacks the text {text!r}."
                " Make the edition from the unchanged source, and then edit the one in edition/."
            )
        return place

    def swap(self, name: str, *pairs: str) -> None:
        """In one cell, replace each first text of a pair by the second."""
        for old, new in zip(pairs[::2], pairs[1::2], strict=True):
            self._find(name, old)
            self.write(name, self.read(name).replace(old, new))

    def rewrite(self, name: str, first: str, until: str, lines: str) -> None:
        """Replace the lines from the one with `first` to just before the one with `until`."""
        source = self.read(name)
        start = self._find(name, first)
        end = source.rfind("\n", 0, self._find(name, until, start)) + 1
        margin = source[source.rfind("\n", 0, start) + 1 : start]
        self.write(
            name,
            source[: start - len(margin)]
            + indent(dedent(lines).lstrip("\n"), margin)
            + source[end:],
        )

    def model(self, name: str, function: str) -> Any:
        """Return a function of the model solution, as it stands."""
        from scipy import ndimage

        names = {"np": np, "ndimage": ndimage}
        exec(self.read(name), names)
        return names[function]
