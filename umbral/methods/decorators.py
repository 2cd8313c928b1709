"""What all methods share, so that each is left with its formula.

A method's function is right as it stands, for an ordinary picture. Its decorator adds three steps:
check the arguments, call the function on any input, and afterwards warn if there is cause.
"""

import functools
import inspect
from collections.abc import Callable
from typing import Any, TypeVar, cast

from umbral._diagnostics.global_warnings import explain_failure, warn_about_threshold
from umbral._diagnostics.local_warnings import warn_about_mask
from umbral._engine.global_rule import GlobalRule
from umbral._engine.local_rule import LocalRule
from umbral.core.counting import as_histogram
from umbral.core.errors import ThresholdError
from umbral.core.parameters import argument_checker, parameters_of
from umbral.core.patch import Patch

F = TypeVar("F", bound=Callable[..., Any])

_GLOBAL_DOC = """source : array or Histogram
    Gray pixels in any number of dimensions, or their histogram.
{own}bins, mask : optional
    How to count an image: see `histogram`.

Returns
-------
float
    The threshold t, which separates ``image <= t`` from ``image > t``. If the method has no
    answer, it raises `ThresholdError`.
"""
_LOCAL_DOC = """image : array
    Gray pixels. Borders are mirrored. NaN, infinite and masked pixels are left out of every
    window, and are never object.
{own}objects : "dark" or "bright"
    For bright objects the rule is applied to the negative image.
data_range : float, optional
    The value of full white, to which parameters in gray levels (0-255) are rescaled. By
    default 1 for floats within [0, 1], otherwise the first of 255, 511, ... that suffices.
mask : array of bool, optional
    Use only the pixels where this is True.

Returns
-------
array
    From ``binarize_``, a mask that is True on the object. From ``threshold_``, each pixel's
    threshold T: dark objects are ``image <= T``, and bright ones ``image > T``.
"""


def global_method(**needs: bool) -> Callable[[F], F]:
    """Decorate a function that finds one threshold. `GlobalRule` lists what it may need."""

    def decorate(function: F) -> F:
        rule, checked = GlobalRule(function, **needs), argument_checker(function)

        @functools.wraps(function)
        def method(source: Any, *unnamed: Any, **given: Any) -> float:
            values = checked(unnamed, given)
            mask = values.pop("mask")
            h = as_histogram(source, values.pop("bins"), mask)
            threshold = functools.partial(rule.threshold, values=values)
            try:
                t = threshold(h)
            except ThresholdError as error:
                raise explain_failure(error, source, mask, h, threshold) from None
            warn_about_threshold(rule.name, source, mask, h, t, threshold, **needs)
            return t

        return cast(F, _documented(method, rule, _GLOBAL_DOC))

    return decorate


def local_method(**needs: Any) -> Callable[[F], F]:
    """Decorate a function that decides for each pixel. `LocalRule` lists what it may need.

    The function is called on one block of the image at a time, which is several times quicker.
    """

    def decorate(function: F) -> F:
        rule, checked = LocalRule(function, warn_about_mask, **needs), argument_checker(function)

        @functools.wraps(function)
        def method(image: Any, *unnamed: Any, **given: Any) -> Any:
            if isinstance(image, Patch):  # One method is calling another, on its block.
                result = function(image, **given)
                image.record(threshold=result)
                return result
            return rule.apply(image, checked(unnamed, given))

        return cast(F, _documented(method, rule, _LOCAL_DOC))

    return decorate


def _documented(method: Any, rule: Any, shared: str) -> Any:
    """Add the parameters to a method's help."""
    story, heading, examples = (inspect.getdoc(method) or "").partition("\nExamples\n")
    own = "".join(
        f"{name} : {p.range.allowed}, default {p.default!r}\n    {p.range.meaning}\n"
        for name, p in parameters_of(method).items()
    )
    parameters = "\n\nParameters\n----------\n" + shared.format(own=own)
    method.__doc__, method.rule = story.rstrip() + parameters + heading + examples, rule
    return method
