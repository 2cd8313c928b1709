"""What the goals of the local methods' lessons share: a function, scored on known pages."""

from collections.abc import Callable, Mapping
from typing import Any

from umbral.messages import _
from umbral.samples.pages import Page, degraded_page
from umbral.scores import score
from umbral.teaching.checking import Mistake, as_mask, call


def page_name(number: int) -> str:
    """What a verdict calls one of the pictures that were tried."""
    return _("image {number}").format(number=number)


def numbered_pages(**damage: Any) -> dict[str, Page]:
    """Three pages of one kind, none of them the lessons' own page of seed 0."""
    return {page_name(seed): degraded_page(seed, **damage) for seed in (1, 2, 3)}


def f_on(pages: Callable[[], Mapping[str, Page]]) -> Callable[[Any], dict[str, float]]:
    """A measure for a `Goal`: the F-measure of a function's mask on each of the pages."""

    def measure(function: Any) -> dict[str, float]:
        scores = {}
        for name, (image, truth) in pages().items():
            mask = as_mask(call(function, image), truth.shape)
            if score(~mask, truth).f_measure > 0.7:
                raise Mistake(_("This mask is True on the paper. Make it True on the ink."))
            scores[name] = score(mask, truth).f_measure
        return scores

    return measure
