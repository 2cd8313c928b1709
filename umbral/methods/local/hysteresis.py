"""Two thresholds, and the regions that join what passes one to what passes both."""

from collections.abc import Mapping
from typing import Annotated, Any

import numpy as np
from numpy.typing import NDArray

from umbral._engine.gray_scale import GrayScale
from umbral.core.counting import histogram
from umbral.core.parameters import Level
from umbral.core.patch import Patch
from umbral.core.pixels import Pixels
from umbral.methods.local.rule import Stages, local_method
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
        first, second = (
            f"{name}={level:g}" + (given[name] is None) * " (three-class Otsu's)"
            for name, level in levels.items()
        )
        objects, side = ("bright", "below") if bright else ("dark", "above")
        raise ValueError(
            f"{first} is past {second}. For {objects} objects weak must be at or {side} strong, "
            "so that it lets more pixels through."
        )
    return weak, strong


def _in_own_units(image: Pixels, scale: GrayScale, values: Mapping[str, Any]) -> dict[str, Any]:
    """The two levels are the stored image's, so the formula compares them with that."""
    weak, strong = two_levels(image, values["weak"], values["strong"], scale.inverted)
    return {"image": np.ma.getdata(image), "weak": weak, "strong": strong}


@local_method(
    whole_image="a region is kept for one strong pixel, however far away",
    overall=_in_own_units,
    sees_holes=True,
)
def binarize_hysteresis(
    patch: Patch,
    *,
    weak: Annotated[Any, Level("the lenient threshold, which outlines regions")] = None,
    strong: Annotated[Any, Level("the strict threshold, which vouches for them")] = None,
    image: NDArray[Any],
) -> Stages:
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

    past = np.greater if patch.scale.inverted else np.less_equal
    likely, sure = past(image, np.float64(weak)), past(image, np.float64(strong))
    if patch.valid is not None:
        likely, sure = likely & patch.valid, sure & patch.valid
    regions, count = label(likely)
    kept = np.zeros(count + 1, bool)
    kept[regions[sure]] = True
    return {"past weak": likely, "past strong": sure, "mask": kept[regions]}
