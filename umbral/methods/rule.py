"""What turns a formula over a histogram into a global method that takes any input."""

import inspect
import reprlib
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from umbral._engine.level_scale import LevelScale, regrouped, without_undershoot
from umbral.core.counting import Source, as_histogram
from umbral.core.errors import ThresholdError
from umbral.core.histogram import Histogram
from umbral.core.parameters import (
    DATA_RANGE,
    Number,
    Parameter,
    parameters_of,
    require_known,
    rescaled,
    settle,
)
from umbral.methods.doubts import mind_the_offset, mind_unused_levels, minding_strays

Formula = Callable[..., float]

_SHARED_DOC = """
Other Parameters
----------------
source : array or Histogram
    Gray pixels in any number of dimensions, or their histogram.
bins, mask : optional
    How to count an image: see `histogram`.

Returns
-------
float
    The threshold t, which separates ``image <= t`` from ``image > t``.

Raises
------
ThresholdError
    If the method has no answer for this histogram.
"""


class OneLevelError(ThresholdError):
    """Every pixel has the same value."""


@dataclass(frozen=True)
class GlobalRule:
    """A formula, with the checks and conversions that every global method needs."""

    formula: Formula
    parameters: Mapping[str, Parameter]
    needs_zero: bool
    reads_shape: bool

    def run(
        self, source: Source, bins: int | None, mask: Any, white: float | None, values: Any
    ) -> float:
        """Find the threshold, and warn if something other than the picture has decided it."""
        name = self.formula.__name__.removeprefix("threshold_")
        h = as_histogram(source, bins, mask)

        def threshold(_: Source, counted: Histogram) -> float:
            return self.threshold(self.histogram(counted), white, values)

        t = minding_strays(name, source, mask, h, threshold)
        if self.needs_zero and not isinstance(source, Histogram):
            mind_the_offset(name, h, t, threshold)
        if self.reads_shape and not isinstance(source, Histogram):
            mind_unused_levels(name, h, t, threshold)
        return t

    def histogram(self, source: Source, bins: int | None = None, mask: Any = None) -> Histogram:
        """The histogram that the formula sees, in the image's own units."""
        h = as_histogram(source, bins, mask)
        if self.needs_zero:
            h = without_undershoot(h)
        require_two_levels(h)
        darkest = h.levels[np.flatnonzero(h.counts)[0]]
        if self.needs_zero and darkest < 0:
            raise ValueError(
                f"{self.formula.__name__} needs a true zero, but there are negative levels, down "
                f"to {darkest:g}. Subtract the minimum, or use threshold_otsu."
            )
        coarse = regrouped(h) if self.reads_shape else h
        return coarse if coarse.candidates.any() else h

    def threshold(self, h: Histogram, data_range: float | None, values: dict[str, Any]) -> float:
        """Run the formula on plain levels, and return its answer in the image's units."""
        ruler = LevelScale(h, self.needs_zero)
        plain = ruler.plain
        try:
            t = self.formula(plain, **rescaled(self.parameters, values, ruler.white(data_range)))
            require_candidate(plain, t)
        except ThresholdError as reason:
            if np.count_nonzero(h.counts) > 2:
                raise no_answer(self.formula.__name__, reason) from None
            t = plain.best(np.zeros(len(h.counts)))  # Two levels have only one split.
        return ruler.value(t)


def global_method(
    *, needs_zero: bool = False, reads_shape: bool = False
) -> Callable[[Formula], Formula]:
    """Decorate ``formula(h, *, parameters)`` so that it takes an image or a histogram.

    Parameters
    ----------
    needs_zero : bool
        The formula takes logarithms or ratios of levels, so negative ones are refused.
    reads_shape : bool
        The formula looks at the histogram's outline, so it gets at most 256 bins.
    """

    def decorate(formula: Formula) -> Formula:
        rule = GlobalRule(formula, parameters_of(formula), needs_zero, reads_shape)
        shared: dict[str, Any] = {"bins": None, "mask": None}
        if any(isinstance(p.range, Number) and p.range.gray for p in rule.parameters.values()):
            shared["data_range"] = None

        def method(source: Source, *unnamed: Any, **given: Any) -> float:
            require_keywords(method, unnamed, given)
            bins, mask, white = (given.pop(key, None) for key in ("bins", "mask", "data_range"))
            white = None if white is None else DATA_RANGE.check("data_range", white)
            values = settle(rule.parameters, given)
            return rule.run(source, bins, mask, white, values)

        return publish(method, formula.__name__, rule, "source", shared, _SHARED_DOC)

    return decorate


def require_keywords(function: Any, unnamed: tuple[Any, ...], given: Iterable[str]) -> None:
    """Refuse a parameter that comes without a name, or with one that `function` lacks."""
    first, *known = inspect.signature(function).parameters
    if unnamed:
        call = f"{function.__name__}({first}, {known[0]}={reprlib.repr(unnamed[0])})"
        raise TypeError(f"Give each parameter with its name, as in {call}.")
    require_known(given, known)


def require_two_levels(h: Histogram) -> None:
    """Refuse a histogram that no threshold can split."""
    if not h.candidates.any():
        raise OneLevelError(
            f"Every pixel has the same level, {h.levels[h.counts.argmax()]:g}, so there is nothing "
            "for any method to separate. To compare with a level of your own, use image <= t."
        )


def require_candidate(h: Histogram, t: float) -> int:
    """Return the position of `t` among the levels, if it leaves pixels on both sides."""
    i = h.index(t)
    if i < 0 or not h.candidates[i]:
        raise ThresholdError("it arrives at a threshold that puts every pixel in one class")
    return i


def no_answer(name: str, reason: object) -> ThresholdError:
    """Word a method's failure, with a way forward."""
    return ThresholdError(
        f"{name.removeprefix('threshold_')} has no answer here: {reason}. "
        "Try otsu, which splits any two or more levels."
    )


def publish(
    function: Any, name: str, rule: Any, first: str, shared: Mapping[str, Any], doc: str
) -> Any:
    """Give a wrapper the name, signature, help and source that its formula deserves."""
    keywords = {name: p.default for name, p in rule.parameters.items()} | dict(shared)
    kind = inspect.Parameter
    function.__signature__ = inspect.Signature(
        [kind(first, kind.POSITIONAL_OR_KEYWORD)]
        + [kind(key, kind.KEYWORD_ONLY, default=value) for key, value in keywords.items()]
    )
    story, heading, examples = (inspect.getdoc(rule.formula) or "").partition("\nExamples\n")
    lines = [
        f"{key} : {p.range.allowed}, default {p.default!r}\n    {p.range.meaning}"
        for key, p in rule.parameters.items()
    ]
    listing = "\n".join(["\nParameters\n----------", *lines, ""]) if lines else ""
    doc = doc if lines else doc.replace("Other Parameters\n------", "Parameters\n")
    function.__doc__ = story.rstrip() + "\n" + listing + doc + heading + examples
    function.__name__ = function.__qualname__ = name
    function.__module__ = rule.formula.__module__
    function.__wrapped__ = rule.formula
    function.rule = rule
    return function
