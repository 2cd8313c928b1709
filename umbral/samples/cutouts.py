"""Four subjects lifted off scikit-image's photographs, as RGBA pictures.

The motorcycle is cut by its measured depth. The other outlines are model-traced, as "x,y" points
in the photograph's own pixels. An outline need not be exact: whatever it encloses *is* the
subject, so the truth of a scene stays true.
"""

from functools import cache

import numpy as np
from numpy.typing import NDArray
from PIL import Image, ImageDraw

HAIRLINE = """172,116 163,109 156,97 157,85 154,72 157,58 167,46 178,39 189,35 196,26 210,20
226,17 243,18 256,23 268,29 281,36 291,49 297,64 298,78 300,88 297,102 291,114 280,126"""
ASTRONAUT = f"""{HAIRLINE} 276,132 268,136 264,149 257,161 255,174 268,183 281,196 292,211 300,226
304,236 318,244 331,255 340,266 346,281 352,290 356,310 359,332 361,347 364,350 380,346 400,344
420,346 440,353 459,366 475,383 487,404 493,426 496,450 496,470 23,470 22,440 20,410 22,394 26,378
26,350 27,337 33,322 39,304 41,290 47,276 57,258 66,247 76,236 90,226 103,217 113,207 116,200
113,196 114,187 121,185 125,173 133,162 146,154 163,149 183,149 183,133 176,128"""
CHEEK = "357,76 357,92 361,108 364,124 361,145 357,166 348,186 335,204 320,219 314,234 313,256"
CHIN = "309,274 297,288 280,302"
EAR = "398,-2 390,10 381,22 377,38 372,55 364,68"
CAT = f"{EAR} {CHEEK} {CHIN} 260,330 0,330 0,-30 400,-30"
COFFEE = """183,68 193,54 208,41 228,29 254,21 284,18 312,20 340,28 364,40 383,55 396,70 404,68
414,68 421,72 423,79 420,92 416,104 430,115 447,134 461,155 472,180 477,203 478,224 475,250
467,275 455,298 439,320 419,340 394,358 364,374 330,385 295,389 260,387 226,380 193,368 162,352
136,333 114,311 97,286 85,260 78,233 77,208 80,183 88,159 101,135 118,114 138,96 160,80"""


def points(outline: str) -> NDArray[np.float64]:
    """Return an outline as rows of (x, y)."""
    return np.array([pair.split(",") for pair in outline.split()], float)


def _inside(outline: str, shape: tuple[int, ...]) -> NDArray[np.bool_]:
    """Return the pixels within an outline whose corners have been rounded."""
    from skimage.measure import subdivide_polygon

    corners = points(outline)
    curve = subdivide_polygon(subdivide_polygon(np.vstack([corners, corners[:1]])))
    mask = Image.new("1", (shape[1], shape[0]))
    ImageDraw.Draw(mask).polygon(curve.round().ravel().tolist(), fill=1)
    return np.asarray(mask)


def _nearest(known: NDArray[np.bool_]) -> tuple[NDArray[np.intp], ...]:
    """Return the index that replaces each pixel by the nearest known one."""
    from scipy.ndimage import distance_transform_edt

    return tuple(distance_transform_edt(~known, return_distances=False, return_indices=True))


def _motorcycle() -> tuple[NDArray[np.uint8], NDArray[np.bool_]]:
    """Return the photograph, and what stands nearer than both the floor and the shelves."""
    from scipy.ndimage import label
    from skimage import data

    photo, _, disparity = data.stereo_motorcycle()
    disparity = disparity[_nearest(np.isfinite(disparity))]
    y, x = np.indices(disparity.shape)
    floor = 0.17335 * y - 0.00213 * x - 28.7  # a plane fitted to the bare concrete
    pieces, _ = label(disparity > np.maximum(floor + 1.2, 33))
    return photo, pieces == pieces[300, 380]


@cache
def cutout(name: str) -> Image.Image:
    """Return a subject on a transparent ground. The picture is shared: do not draw on it."""
    from scipy.ndimage import binary_erosion, gaussian_filter
    from skimage import data

    if name == "motorcycle":
        photo, mask = _motorcycle()
    else:
        source, outline = {
            "astronaut": (data.astronaut, ASTRONAUT),
            "cat": (data.chelsea, CAT),
            "coffee": (data.coffee, COFFEE),
        }[name]
        photo = source()
        mask = _inside(outline, photo.shape)
    # The outermost pixels still hold some of the old background, so they take a color from inside.
    colors = photo[_nearest(binary_erosion(mask, border_value=1))]
    alpha = np.clip(2.5 * gaussian_filter(mask.astype(float), 1.1) - 0.95, 0, 1)
    return Image.fromarray(np.dstack([colors, (255 * alpha).round().astype(np.uint8)]))
