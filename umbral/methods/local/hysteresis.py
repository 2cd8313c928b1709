"""Two thresholds, and the regions that join what passes one to what passes both."""

from typing import Annotated, Any

import numpy as np

from umbral.core.counting import histogram
from umbral.core.parameters import Level
from umbral.core.patch import as_patch
from umbral.core.pixels import Image, Pixels
from umbral.messages import N_, _
from umbral.methods.decorators import local_method
from umbral.methods.otsu import threshold_multiotsu


def two_levels(image: Pixels, weak: Any, strong: Any, bright: bool) -> tuple[float, float]:
    """`weak` and `strong` in the right order, with three-class Otsu's in place of any None."""
    given = {"weak": weak, "strong": strong}
    levels = dict(given)
    if weak is None or strong is None:
        h = histogram(image)
        classes = min(3, int(np.count_nonzero(h.counts)))
        if classes == 1:
            return h.mean, h.mean
        t = threshold_multiotsu(image, classes)
        otsus = {"weak": t[0], "strong": t[-1]} if bright else {"weak": t[-1], "strong": t[0]}
        levels = {name: otsus[name] if level is None else level for name, level in given.items()}
    weak, strong = levels.values()
    if weak > strong if bright else weak < strong:
        message = (
            _(
                "weak={weak:g} is past strong={strong:g}. "
                "For bright objects weak must be at or below strong."
            )
            if bright
            else _(
                "weak={weak:g} is past strong={strong:g}. "
                "For dark objects weak must be at or above strong."
            )
        ).format(weak=weak, strong=strong)
        if None in given.values():
            message += " " + _("The level that was not given is three-class Otsu's.")
        raise ValueError(message)
    return weak, strong


@local_method(whole_image=N_("A region is kept for one strong pixel, however far away."))
def binarize_hysteresis(
    image: Image,
    *,
    weak: Annotated[Any, Level(N_("the lenient threshold, which outlines regions"))] = None,
    strong: Annotated[Any, Level(N_("the strict threshold, which confirms them"))] = None,
    objects: str = "dark",
    data_range: float | None = None,
    mask: Any = None,
) -> Image:
    """Hysteresis: keep each region past a lenient threshold that holds a pixel past a strict one.

    Past means at or below for dark objects, and above for bright ones. Regions are 4-connected.
    Both thresholds are levels of the image itself, whatever `data_range` is, and default to
    three-class Otsu's. In an image of only two levels, both default to Otsu's one.

    Origin: Canny, "A computational approach to edge detection" (1986).

    Examples
    --------
    >>> binarize_hysteresis([[200, 120, 40, 200, 120, 200]], weak=150, strong=50).astype(int)
    array([[0, 1, 1, 0, 0, 0]])
    """
    from scipy.ndimage import label

    patch = as_patch(image, objects, data_range, mask)
    bright, image = patch.scale.inverted, np.ma.getdata(patch.stored)
    weak, strong = two_levels(patch.stored, weak, strong, bright)
    past = np.greater if bright else np.less_equal
    likely, sure = past(image, np.float64(weak)), past(image, np.float64(strong))
    if patch.valid is not None:
        likely, sure = likely & patch.valid, sure & patch.valid
    regions, count = label(likely)
    kept = np.zeros(count + 1, bool)
    kept[regions[sure]] = True
    patch.record(past_weak=likely, past_strong=sure)
    return kept[regions]
