"""The photographs that ship inside scikit-image, so that none needs a download."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from umbral.core.color import to_gray
from umbral.core.errors import unknown


class Photograph(NamedTuple):
    """What a sample shows, and whether its objects are "dark" or "bright"."""

    shows: str
    objects: str


PHOTOGRAPHS = {
    "camera": Photograph("a man in a dark coat, with a camera", "dark"),
    "coins": Photograph("Greek coins on an unevenly lit cloth", "bright"),
    "page": Photograph("a printed page, in shadow on the left", "dark"),
    "text": Photograph("handwriting on ruled paper", "dark"),
    "cell": Photograph("one cell under a microscope", "bright"),
    "moon": Photograph("craters, in low contrast", "dark"),
    "clock": Photograph("a wall clock, blurred by motion", "bright"),
    "brick": Photograph("bricks and mortar", "bright"),
    "grass": Photograph("blades of grass", "bright"),
    "gravel": Photograph("small stones", "bright"),
    "microaneurysms": Photograph("a detail of a retina", "dark"),
    "retina": Photograph("the back of an eye", "bright"),
    "immunohistochemistry": Photograph("stained tissue", "dark"),
    "hubble_deep_field": Photograph("distant galaxies", "bright"),
    "astronaut": Photograph("the astronaut Eileen Collins", "dark"),
    "chelsea": Photograph("a cat", "dark"),
    "coffee": Photograph("a cup of coffee", "dark"),
    "rocket": Photograph("a rocket on its launch pad", "bright"),
}


def load(name: str, *, color: bool = False) -> NDArray[np.uint8]:
    """Return a sample photograph as 8-bit gray, or as RGB with ``color=True``.

    Examples
    --------
    >>> load("coins").shape
    (303, 384)
    """
    from skimage import data

    if name not in PHOTOGRAPHS:
        raise ValueError(unknown("sample", name, PHOTOGRAPHS))
    image = getattr(data, name)()
    if not color:
        return to_gray(image)
    return image if image.ndim == 3 else np.dstack([image] * 3)
