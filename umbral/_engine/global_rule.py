"""Running a global method on any histogram, whatever its levels."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np

from umbral._engine.level_scale import LevelScale, regrouped, without_undershoot
from umbral.core.counting import Source, as_histogram
from umbral.core.errors import NegativeLevelsError, OneLevelError, ThresholdError
from umbral.core.histogram import Histogram
from umbral.messages import _


@dataclass(frozen=True)
class GlobalRule:
    """A global method's function, and what it needs."""

    function: Callable[..., float]
    needs_zero: bool = False  # It takes logarithms or ratios of levels, so none may be negative.
    reads_shape: bool = False  # It looks at the histogram's outline, so it gets at most 256 bins.

    @property
    def name(self) -> str:
        """The method's name in the catalog."""
        return self.function.__name__.removeprefix("threshold_")

    def threshold(self, h: Histogram, values: dict[str, Any]) -> float:
        """Call the function on levels 0, 1, 2, ..., and give its answer in the image's units."""
        scale = LevelScale(self.histogram(h), self.needs_zero)
        if "data_range" in values:
            values = values | {"data_range": scale.white(values["data_range"])}
        try:
            t = self.function(scale.plain, **values)
            require_candidate(scale.plain, t)
        except ThresholdError as reason:
            if np.count_nonzero(scale.plain.counts) > 2:
                raise no_answer(self.name, reason) from None
            t = scale.plain.best(np.zeros(len(scale.plain.counts)))  # Two levels have one split.
        return scale.value(t)

    def histogram(self, source: Source) -> Histogram:
        """The histogram that the function is to see, still in the image's own units."""
        h = without_undershoot(as_histogram(source)) if self.needs_zero else as_histogram(source)
        require_two_levels(h)
        if self.needs_zero and (darkest := h.levels[np.flatnonzero(h.counts)[0]]) < 0:
            raise no_true_zero(self.name, darkest, "otsu")
        coarse = regrouped(h) if self.reads_shape else h
        return coarse if coarse.candidates.any() else h


def require_two_levels(h: Histogram) -> None:
    """Refuse a histogram that no threshold can split."""
    if not h.candidates.any():
        message = _(
            "Every pixel has the same level, {level:g}, so there is nothing for any method to "
            "separate. To compare with a level of your own, use image <= t."
        )
        raise OneLevelError(message.format(level=h.levels[h.counts.argmax()]))


def require_candidate(h: Histogram, t: float) -> int:
    """Return the position of `t` among the levels, if it leaves pixels on both sides."""
    i = h.index(t)
    if i < 0 or not h.candidates[i]:
        raise ThresholdError(_("It arrives at a threshold that puts every pixel in one class."))
    return i


def no_answer(name: str, reason: object) -> ThresholdError:
    """Word a method's failure, with a way forward. The `reason` is a sentence."""
    message = _(
        "{name} has no answer here: {reason} Try otsu, which splits any two or more levels."
    )
    return ThresholdError(message.format(name=name, reason=reason))


def no_true_zero(name: str, low: float, other: str) -> NegativeLevelsError:
    """Word the refusal of negative levels."""
    message = _(
        "{name} needs a true zero, but there are negative values, down to {low:g}. "
        "Subtract the minimum, or use {other}."
    )
    return NegativeLevelsError(message.format(name=name, low=low, other=other))
