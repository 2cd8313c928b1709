"""A small italic hand, drawn with arithmetic alone so that every machine draws the same pixels.

Font files are no use for that: their rendering changes with the version of FreeType.
"""

from collections.abc import Iterator
from functools import cache
from itertools import cycle

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]

# Each letter is its width, then its pen strokes, as x,y points that a smooth curve joins.
# The baseline is y = 0, and the top of an "x" is y = 10.
_BOWL = "7,9 4,10 1,7 0,3 2,0 5,2 7,7"
_TAIL = "7,10 7,3 8,0 10,1 12,4"
_LOOP = "-1,3 2,10 4,17 3,20 1,18 0,10"
_LETTERS = {
    "a": (11, f"{_BOWL} | {_TAIL}"),
    "b": (10, f"{_LOOP} 0,3 3,0 6,2 7,7 5,10 1,7"),
    "c": (8, "6,8 4,10 1,8 0,3 3,0 6,1 9,4"),
    "d": (11, f"{_BOWL} | 9,20 7,17 7,10 7,3 8,0 10,1 12,4"),
    "e": (8, "-1,3 3,5 6,8 4,10 1,8 0,3 3,0 6,1 9,4"),
    "f": (7, "8,18 6,20 3,17 2,8 2,-4 0,-9 -3,-8 | -1,9 3,9.5 7,10"),
    "g": (11, f"{_BOWL} | 7,10 7,0 6,-7 3,-10 0,-8 3,-3 8,1 12,4"),
    "h": (11, f"{_LOOP} 0,0 | 0,4 3,9 6,10 7,7 7,2 8,0 10,1 12,4"),
    "i": (6, "-1,5 0,8 1,10 | 1,10 1,3 2,0 4,1 7,4 | 1,15 1.6,14.4"),
    "j": (6, "-1,5 1,8 2,10 | 2,10 2,0 1,-7 -2,-10 -4,-8 0,-3 7,4 | 2,15 2.6,14.4"),
    "k": (10, f"{_LOOP} 0,0 | 0,5 4,10 7,9 5,6 1,5 | 2,5 5,2 7,0 9,1 11,4"),
    "l": (6, f"{_LOOP} 0,4 2,0 4,1 7,4"),
    "m": (17, "-1,7 1,10 1,6 1,0 | 1,4 4,9 6,10 7,7 7,0 | 7,4 10,9 12,10 13,7 13,2 15,0 18,4"),
    "n": (12, "-1,7 1,10 1,6 1,0 | 1,4 4,9 7,10 8,7 8,2 9,0 11,1 13,4"),
    "o": (10, "4,10 1,8 0,3 3,0 6,2 7,7 4,10 | 4,10 7,8 11,8"),
    "p": (11, "-1,5 0,8 1,11 | 1,11 1,0 1,-10 | 1,5 4,9 7,10 8,6 6,1 3,0 1,1"),
    "q": (11, f"{_BOWL} | 7,10 7,0 7,-10 | 7,-1 10,1 12,4"),
    "r": (9, "-1,7 1,10 1,6 1,0 | 1,4 3,8 6,10 8,8"),
    "s": (9, "7,9 4,10 1,8 3,5 6,3 5,0.5 2,0 0,1"),
    "t": (7, "2,16 1,9 1,3 3,0 5,1 8,4 | -2,10 2,10 7,10.5"),
    "u": (11, f"-1,7 1,10 0.5,6 0.5,2 2,0 5,2 7,7 | {_TAIL}"),
    "v": (10, "-1,8 1,10 2,5 3,0 | 3,0 6,3 8,8 7,10"),
    "w": (15, "-1,8 1,10 1,4 2,0 5,3 7,9 | 7,9 7,3 9,0 12,3 13,8 12,10"),
    "x": (10, "0,9 2,10 4,5 6,0 9,1 11,4 | 8,10 4,5 0,0"),
    "y": (11, "-1,7 1,10 0.5,6 0.5,2 2,0 5,2 7,7 | 7,10 7,0 6,-7 3,-10 0,-8 3,-3 8,1 12,4"),
    "z": (10, "0,9 3,10 7,10 | 7,10 0,0 | 0,0 4,0.5 8,0 11,3"),
    "A": (16, "-2,1 0,0 4,6 10,19 | 10,19 11,8 12,1 14,0 17,4 | 2,7 7,8 13,8"),
    "T": (13, "0,15 2,18 8,18 16,19 | 8,18 7,8 6,2 3,0 0,2"),
    "W": (21, "-1,16 2,19 3,10 4,0 | 4,0 8,8 11,17 | 11,17 12,8 13,0 | 13,0 17,8 20,17 18,19"),
    ",": (4, "1,1 1,-1 -1,-4"),
    ".": (6, "1,0.8 1.6,0"),
    " ": (8, ""),
}

_SENTENCES = (
    "We left the harbor at first light, with a fair wind from the west.",
    "The rain came through the roof and spoiled a dozen of our books.",
    "A boy brought quinces and a jar of honey from the mill.",
    "The ink is nearly gone, so these lines must be few.",
    "We counted sixty lamps along the river before the fog rose.",
    "At noon the shadow of the tower just touched the threshold.",
    "The road over the pass will not open until the snow has melted.",
    "Write soon, and tell me whether the pear tree has flowered.",
    "The map shows an island here, but we have found only gray water.",
    "All the paper in the house has turned as brown as tea.",
)
_SLANT = 0.3
_LINE_SPACING = 3.1  # in heights of an "x"


def write(
    random: np.random.RandomState, shape: tuple[int, int], size: float, stroke: float
) -> Floats:
    """Fill a page with writing, and return the share of each pixel that the ink covers."""
    coverage = np.zeros(shape)
    for path in _pen_paths(random, shape, size):
        down = np.gradient(path[:, 0]) / np.hypot(*np.gradient(path, axis=0).T)
        # A quill spreads on the way down and leaves a thinner line on the way up.
        _stamp(coverage, path, radius=stroke / 2 * (0.75 + 0.25 * down))
    return coverage


def _pen_paths(
    random: np.random.RandomState, shape: tuple[int, int], size: float
) -> Iterator[Floats]:
    """Yield each stroke of the page as closely spaced (row, column) points."""
    height, width = shape
    margin, unit = min(1.8 * size, width / 10), size / 10
    words = cycle(" ".join(_SENTENCES[i] for i in random.permutation(len(_SENTENCES))).split())
    word = next(words)
    first = min(2.9 * size, 0.65 * height)
    for baseline in np.arange(first, max(height - 1.2 * size, first + 1), _LINE_SPACING * size):
        start = x = margin + random.uniform(0, 0.4 * size)
        tilt = random.normal(0, 0.12 * size / width)
        while x == start or x + unit * sum(_LETTERS[c][0] for c in word) < width - margin / 2:
            for letter in word + " ":
                scale = unit * random.uniform(0.93, 1.07)
                y = baseline + tilt * (x - width / 2) + random.normal(0, 0.3 * unit)
                slant = _SLANT + random.normal(0, 0.03)
                for across, up in _curves(letter, samples=int(size) + 2):
                    yield np.column_stack([y - scale * up, x + scale * (across + slant * up)])
                x += scale * _LETTERS[letter][0]
            word = next(words)


@cache
def _curves(letter: str, samples: int) -> list[Floats]:
    """A letter's strokes as smooth curves, each a row of x and a row of y."""
    from scipy.interpolate import CubicSpline

    curves = []
    for stroke in filter(None, _LETTERS[letter][1].split("|")):
        points = np.array([point.split(",") for point in stroke.split()], float)
        along = np.append(0, np.cumsum(np.sqrt(np.hypot(*np.diff(points, axis=0).T))))
        steps = np.linspace(0, along[-1], samples * len(points))
        curves.append(CubicSpline(along, points, bc_type="natural")(steps).T)
    return curves


def _stamp(coverage: Floats, path: Floats, radius: Floats) -> None:
    """Press a round nib on the page at each point of the path."""
    reach = radius.max() + 1
    top, left = np.clip(path.min(axis=0) - reach, 0, coverage.shape).astype(int)
    bottom, right = np.clip(path.max(axis=0) + reach + 1, 0, coverage.shape).astype(int)
    columns = np.arange(left, right)[:, None]
    for first in range(0, len(path), 128):  # in pieces, to bound the memory of large letters
        (y, x), r = path[first : first + 128].T, radius[first : first + 128]
        rows = np.arange(max(top, int(y.min() - reach)), min(bottom, int(y.max() + reach) + 1))
        distance = np.sqrt((rows[:, None, None] - y) ** 2 + (columns - x) ** 2)
        inked = np.clip((r - distance).max(axis=2) + 0.5, 0, 1)
        coverage[rows, left:right] = np.maximum(coverage[rows, left:right], inked)
