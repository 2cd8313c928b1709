"""What the goals of lessons 08 to 12 share: a student's function, scored on known pages."""

from collections.abc import Callable, Mapping
from typing import Any

from umbral.samples.pages import Page
from umbral.scores import score
from umbral.teaching.checking import Mistake, as_mask, call


def f_on(pages: Callable[[], Mapping[str, Page]]) -> Callable[[Any], dict[str, float]]:
    """A measure for a `Goal`: the F-measure of a function's mask on each of the pages."""

    def measure(function: Any) -> dict[str, float]:
        scores = {}
        for name, (image, truth) in pages().items():
            mask = as_mask(call(function, image), truth.shape)
            if score(~mask, truth).f_measure > 0.7:
                raise Mistake("This mask is True on the paper. Make it True on the ink.")
            scores[name] = score(mask, truth).f_measure
        return scores

    return measure
