"""The pictures of lab 2, and the rough truths that stand in where nobody has drawn one."""

from collections.abc import Iterable
from functools import cache
from typing import NamedTuple

import numpy as np
from scipy import ndimage

from umbral.core.pixels import Mask, Pixels
from umbral.files import read_image
from umbral.samples import field
from umbral.teaching.ranking.scoreboard import Case

TUNING = ("2009_H04", "2009_P02", "2011_H04", "2011_P08", "2016_H07", "2016_H10")
TESTING = ("2009_H03", "2009_H05", "2009_P04", "2011_H01", "2011_P07", "2016_H09")
CROPS = {
    "thesis": np.s_[780:2250, 700:3000],
    "cookbook": np.s_[500:1700, 450:2250],
    "graph_paper": np.s_[300:1650, 400:1400],
}
# The rows of the cropped graph paper that each line of writing lies in (model-labelled).
LINES = {
    "pencil": (40, 200),
    "marker": (215, 380),
    "red pen": (480, 600),
    "black pen": (605, 715),
    "green pen": (725, 845),
    "mechanical pencil": (935, 1085),
    "dull pencil": (1095, 1260),
}


class Sure(NamedTuple):
    """The pixels that are beyond doubt. The rims of the strokes are in neither mask."""

    ink: Mask
    paper: Mask


def manuscripts(names: Iterable[str]) -> dict[str, Case]:
    """Each contest page in gray, with its truth, which is True on the ink."""
    folder = field.fetch("manuscripts")
    return {
        name: (read_image(folder / f"{name}.png"), read_image(folder / f"{name}_truth.png") < 128)
        for name in names
    }


@cache
def photograph(name: str) -> Pixels:
    """The part of a picture that the lab works on: the books in gray, the notes in color."""
    picture = read_image(field.fetch("phone") / f"{name}.jpg", color=name == "graph_paper")
    return picture[CROPS[name]].copy()


@cache
def sure(name: str) -> Sure:
    """Ink is far darker than the paper near it, in some channel. Paper is well away from any."""
    channels = np.atleast_3d(photograph(name)).astype(np.float32)
    soft = ndimage.uniform_filter(channels, (3, 3, 1))
    depth = (1 - soft / ndimage.grey_closing(soft, (81, 81, 1))).max(axis=2)
    core = depth > 0.65 * ndimage.maximum_filter(depth, 9)
    return Sure(core & (depth > 0.33), ~ndimage.maximum_filter(depth > 0.25, 9))
